import type { LinkAnalysis } from '../../analysis/link/link.ts';
import { clamp } from '../../base/math.ts';

type Members = Record<string, unknown>;

/** What differs between two results: a new value in a list of one, or the members that differ. */
type Delta = [unknown] | { readonly [name: string]: Delta } | number | undefined;

const isComposite = (value: unknown): value is Members =>
  typeof value === 'object' && value !== null;
const lengthOf = (value: Members): unknown => (Array.isArray(value) ? value.length : -1);

function deltaOf(before: unknown, after: unknown): Delta {
  if (before === after) return undefined;
  if (typeof after === 'number') return after;
  if (!isComposite(before) || !isComposite(after) || lengthOf(before) !== lengthOf(after))
    return [after];
  let changes: Record<string, Delta> | undefined;
  for (const name in after) {
    const delta = deltaOf(before[name], after[name]);
    if (delta !== undefined) (changes ??= {})[name] = delta;
  }
  if (!Array.isArray(after)) for (const name in before) if (!(name in after)) return [after];
  return changes;
}

function applied(before: unknown, delta: Delta): unknown {
  if (delta === undefined) return before;
  if (typeof delta === 'number') return delta;
  if (Array.isArray(delta)) return delta[0];
  const after = (Array.isArray(before) ? [...before] : { ...(before as Members) }) as Members;
  for (const name in delta) after[name] = applied(after[name], delta[name]);
  return after;
}

/**
 * Each link as the index of its last result and what differs from that. Another storm changes a
 * tenth of a result, and copying all of it between threads would take longer than computing it.
 */
export type LinksPatch = readonly (number | readonly [number, Delta])[];

function diffLinks(before: readonly LinkAnalysis[], after: readonly LinkAnalysis[]): LinksPatch {
  const indexes = new Map(before.map(({ id }, index) => [id, index]));
  return after.map((link) => {
    const index = indexes.get(link.id) ?? -1;
    const delta = deltaOf(before[index], link);
    return delta === undefined ? index : [index, delta];
  });
}

function applyLinks(before: readonly LinkAnalysis[], patch: LinksPatch): LinkAnalysis[] {
  return patch.map((item) =>
    typeof item === 'number' ? before[item] : (applied(before[item[0]], item[1]) as LinkAnalysis),
  );
}

/** Beyond this many results in all, those of the storm seen longest ago are forgotten. */
const MOST_KEPT = 25_000;
const MOST_STORMS = 12;

/**
 * The last results in each storm. Both threads keep one in step, so going to a storm whose results
 * have crossed before sends only what has been edited since.
 */
export class ResultsByStorm {
  readonly #kept = new Map<string | null, readonly LinkAnalysis[]>();
  #latest: readonly LinkAnalysis[] = [];

  /** On the worker's side. */
  send(storm: string | null, links: readonly LinkAnalysis[]): LinksPatch {
    const patch = diffLinks(this.#kept.get(storm) ?? this.#latest, links);
    this.#keep(storm, links);
    return patch;
  }

  /** On the page's side, for every patch that is sent, in order. */
  receive(storm: string | null, patch: LinksPatch): LinkAnalysis[] {
    const links = applyLinks(this.#kept.get(storm) ?? this.#latest, patch);
    this.#keep(storm, links);
    return links;
  }

  #keep(storm: string | null, links: readonly LinkAnalysis[]): void {
    this.#kept.delete(storm);
    this.#kept.set(storm, (this.#latest = links));
    const most = clamp(MOST_KEPT / links.length, 1, MOST_STORMS);
    for (const oldest of this.#kept.keys()) if (this.#kept.size > most) this.#kept.delete(oldest);
  }
}
