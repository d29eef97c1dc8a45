import type { LinkAnalysis } from '../../analysis/link/link.ts';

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

export function diffLinks(
  before: readonly LinkAnalysis[],
  after: readonly LinkAnalysis[],
): LinksPatch {
  const indexes = new Map(before.map(({ id }, index) => [id, index]));
  return after.map((link) => {
    const index = indexes.get(link.id) ?? -1;
    const delta = deltaOf(before[index], link);
    return delta === undefined ? index : [index, delta];
  });
}

export function applyLinks(before: readonly LinkAnalysis[], patch: LinksPatch): LinkAnalysis[] {
  return patch.map((item) =>
    typeof item === 'number' ? before[item] : (applied(before[item[0]], item[1]) as LinkAnalysis),
  );
}
