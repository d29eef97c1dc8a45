import type { Degradations } from '../interference/cases.ts';
import type { HopPath } from '../path/hop-path.ts';

/** For each hop of a link, the path of each of its beams. */
export type LinkPaths = readonly (readonly HopPath[])[];

const latest = new WeakMap<LinkPaths, { key: string; paths: LinkPaths }>();

/** The paths with interference on their receivers. They keep their identity while that stays the same. */
export function degraded(bare: LinkPaths, degradations: Degradations | undefined): LinkPaths {
  if (!degradations) return bare;
  const [key, before] = [degradations.join(';'), latest.get(bare)];
  if (before?.key === key) return before.paths;
  const paths = bare.map((beams, hop) =>
    beams.map((path, beam) => ({ ...path, degradationDb: degradations[hop]?.[beam] ?? null })),
  );
  latest.set(bare, { key, paths });
  return paths;
}

/** Null if none is known. */
export function worstDegradationDb(paths: readonly HopPath[]): number | null {
  let worstDb: number | null = null;
  for (const { degradationDb } of paths)
    if (degradationDb !== null) worstDb = Math.max(worstDb ?? 0, degradationDb);
  return worstDb;
}
