import type { LinkAnalysis } from '../../analysis/link/link.ts';
import { lowestMasts } from '../../analysis/path/masts.ts';
import { sectionOf } from '../../analysis/path/section.ts';
import { leastBy } from '../../base/math.ts';
import type { Fix } from '../../plan/route-edits.ts';
import type { HeightPair } from '../../plan/types.ts';
import { tryFix } from './remedy.ts';
import type { Case, Remedy, RemedyKind } from './remedy.ts';

export const TALLEST_MAST_M = 150;

/** Heights for every hop, the obstructed ones raised to the rule. Null if that takes too tall a mast. */
export async function clearingHeightsM(
  { survey, plan }: Case,
  { hops }: LinkAnalysis,
): Promise<HeightPair[] | null> {
  const heightsM: HeightPair[] = [];
  for (const { path, obstructed } of hops) {
    const now = [path.ends[0].heightM, path.ends[1].heightM] as const;
    if (!obstructed) {
      heightsM.push(now);
      continue;
    }
    const profile = await survey.profile(path.ends[0].position, path.ends[1].position);
    const { from, to, both } = lowestMasts(path, sectionOf(path, profile), plan.minClearanceF1);
    const options = [from, to, both].filter((pair) => pair !== null);
    const lowest = leastBy(options, (pair) => Math.max(...pair));
    if (options.length === 0 || Math.max(...lowest) > Math.max(TALLEST_MAST_M, ...now)) return null;
    heightsM.push(lowest);
  }
  return heightsM;
}

/** The fix, with higher masts if the path needs them. A lower band needs more room. */
export async function tryWithMasts(at: Case, kind: RemedyKind, fix: Fix): Promise<Remedy> {
  const tried = await tryFix(at, kind, fix);
  const heightsM = tried.result.obstructed && (await clearingHeightsM(at, tried.result));
  return heightsM ? tryFix(at, kind, { ...fix, heightsM }) : tried;
}
