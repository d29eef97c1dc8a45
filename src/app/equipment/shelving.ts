import { fingerprint } from '../../plan/fingerprint.ts';
import { usedBy } from '../../plan/hop-equipment.ts';
import { NO_EQUIPMENT, equipmentIn, merged } from '../../plan/stock.ts';
import type { Antenna, Equipment, Radio } from '../../plan/types.ts';
import { doc } from '../state/document.svelte.ts';
import { library } from '../state/library.svelte.ts';

type Item = Radio | Antenna;
type Kind = keyof Equipment;

/** Where an item lives decides what an edit of it changes. */
export interface ShelfEntry<T extends Item> {
  readonly key: string;
  readonly home: 'plan' | 'library' | 'preset';
  readonly item: T;
}

export const entriesOf = <T extends Item>(
  home: ShelfEntry<T>['home'],
  items: readonly T[],
): ShelfEntry<T>[] => items.map((item) => ({ key: `${home} ${item.id}`, home, item }));

const without = <T extends Item>(items: readonly T[], id: string): T[] =>
  items.filter((item) => item.id !== id);

export function isKept(kind: Kind, item: Item): boolean {
  return library.all[kind].some((other) => fingerprint(other) === fingerprint(item));
}

export function keepItem(kind: Kind, item: Item): Promise<void> {
  return library.change((own) => merged(own, { ...NO_EQUIPMENT, [kind]: [item] }));
}

/** Adds an item to the library, and returns its key. */
export async function createItem(kind: Kind, item: Item): Promise<string> {
  await keepItem(kind, item);
  return `library ${library.all[kind].at(-1)?.id}`;
}

export function isInUse(kind: Kind, { home, item }: ShelfEntry<Item>): boolean {
  return home === 'plan' && usedBy(doc.plan.links)[kind].has(item.id);
}

export async function replaceItem(
  kind: Kind,
  { home, item }: ShelfEntry<Item>,
  next: Item,
): Promise<void> {
  const swapped = (items: readonly Item[]): Item[] =>
    items.map((other) => (other.id === item.id ? next : other));
  if (home === 'library') await library.change((own) => ({ ...own, [kind]: swapped(own[kind]) }));
  else doc.apply((plan) => ({ ...plan, [kind]: swapped(equipmentIn(plan)[kind]) }));
}

export async function removeItem(kind: Kind, { home, item }: ShelfEntry<Item>): Promise<void> {
  if (home === 'library')
    await library.change((own) => ({ ...own, [kind]: without<Item>(own[kind], item.id) }));
  else doc.apply((plan) => ({ ...plan, [kind]: without<Item>(equipmentIn(plan)[kind], item.id) }));
}
