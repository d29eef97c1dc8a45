import { fingerprint } from '../../../plan/fingerprint.ts';
import { numbering } from '../../../plan/lookup.ts';

/** Radios or antennas, which an import adds to without doubling one or taking another's id. */
export class Shelf<T extends { readonly id: string }> {
  readonly #byId: Map<string, T>;
  readonly #byPrint: Map<string, T>;
  readonly #presets: readonly T[];

  constructor(own: readonly T[], presets: readonly T[] = []) {
    this.#byId = new Map(own.map((item) => [item.id, item]));
    this.#byPrint = new Map(own.map((item) => [fingerprint(item), item]));
    this.#presets = presets;
  }

  get all(): T[] {
    return [...this.#byId.values()];
  }

  get(id: string): T | undefined {
    return this.#byId.get(id);
  }

  /** The item as the plan now has it. */
  take(item: T): T {
    const twin = this.#byPrint.get(fingerprint(item));
    if (twin) return twin;
    const preset = this.#presets.find(({ id }) => id === item.id);
    const clashes =
      this.#byId.has(item.id) || (preset && fingerprint(preset) !== fingerprint(item));
    const taken = [...this.#byId.keys(), ...this.#presets.map(({ id }) => id)];
    const own = clashes ? { ...item, id: numbering(`${item.id}-`, taken)() } : item;
    this.#byId.set(own.id, own);
    this.#byPrint.set(fingerprint(own), own);
    return own;
  }
}
