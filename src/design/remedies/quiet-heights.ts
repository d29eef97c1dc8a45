import type { Hop } from '../../analysis/link/hop.ts';
import { deepestNull, mattersFromDb } from '../../analysis/link/nulls.ts';
import { echoOf } from '../../analysis/link/reflection.ts';
import { withHeights } from '../../analysis/path/hop-spec.ts';
import { LEAST_MAST_M, neededAtM } from '../../analysis/path/masts.ts';
import { FLAT_EARTH_K, mirrorFinder, mirrorsOf } from '../../analysis/path/mirrors.ts';
import type { Mirror } from '../../analysis/path/mirrors.ts';
import { sectionOf } from '../../analysis/path/section.ts';
import { pacer } from '../../base/job.ts';
import type { Job } from '../../base/job.ts';
import { kitsOf } from '../../plan/kit.ts';
import { hopHeightsM } from '../../plan/lookup.ts';
import type { HeightPair } from '../../plan/types.ts';
import { TALLEST_MAST_M } from './raise-masts.ts';
import { tryFix } from './remedy.ts';
import type { Case, Remedy } from './remedy.ts';

/** Antenna heights with which no null that matters falls in the range of k. */
export interface QuietHeights extends Pick<Remedy, 'fix' | 'result'> {
  readonly heightsM: HeightPair;
  /** `hidden`: no reflection to speak of is seen from both ends. `avoided`: one is, and it stays shallow. */
  readonly way: 'hidden' | 'avoided';
  readonly depthDb: number;
}

/** Fine near the present height, which may be a metre from a good one, and coarser far from it. */
function heightsAround(nowM: number, leastM: number): number[] {
  const heightsM = new Set([nowM]);
  for (let step = 1; step <= 6; step++) heightsM.add(nowM - step).add(nowM + step);
  for (let m = Math.ceil(leastM); m <= TALLEST_MAST_M; m += m < 20 ? 2 : m < 60 ? 4 : 6)
    heightsM.add(m);
  return [...heightsM].filter((m) => m >= leastM && m <= Math.max(TALLEST_MAST_M, nowM));
}

/** A ray with less of the field than this moves the level by under 2 dB. */
const FAINT_FIELD = 0.2;
/** Of so many that look good, none may hold once evaluated. */
const MOST_EVALUATED = 30;

/** The least change of each kind that costs the link no part of its requirement. It is a search on a grid. */
export async function quietHeights(at: Case, hop: Hop, job: Job = {}): Promise<QuietHeights[]> {
  const { survey, plan, link, now } = at;
  const [kit, { path, paths }] = [kitsOf(plan, link)[hop.index], hop];
  const section = sectionOf(
    path,
    await survey.profile(path.ends[0].position, path.ends[1].position),
  );
  const finders = paths.map((own) => mirrorFinder(own, section));
  const nowM = hopHeightsM(plan, link)[hop.index];
  const [fromsM, tosM] = nowM.map((m) => heightsAround(m, LEAST_MAST_M + path.diversitySpacingM));
  // Going up costs more than coming down.
  const costOf = (pair: HeightPair): number =>
    pair.reduce((total, m, end) => total + Math.max(m - nowM[end], (nowM[end] - m) / 2), 0);
  const pairs = fromsM
    .flatMap((fromM) => {
      const leastM = neededAtM(withHeights(path, [fromM, 0]), section, plan.minClearanceF1, 1);
      return tosM.filter((toM) => toM > leastM).map((toM): HeightPair => [fromM, toM]);
    })
    .sort((a, b) => costOf(a) - costOf(b));

  const [found, pace] = [new Map<QuietHeights['way'], QuietHeights>(), pacer(job)];
  let evaluated = 0;
  for (const [index, heightsM] of pairs.entries()) {
    await pace(index / pairs.length);
    const moved = paths.map((own, beam) => {
      const spec = withHeights(own, heightsM);
      return { ...spec, mirrors: mirrorsOf(spec, section, finders[beam]) };
    });
    const depthDb = Math.max(0, deepestNull(kit, moved)?.depthDb ?? 0);
    const isFaint = (mirror: Mirror): boolean =>
      (echoOf(kit[0], path, mirror, FLAT_EARTH_K)?.field ?? 0) < FAINT_FIELD;
    const way = moved.every(({ mirrors }) => mirrors.every(isFaint)) ? 'hidden' : 'avoided';
    if (found.has(way) || depthDb >= mattersFromDb(plan, hop.clearMarginDb) - 0.5) continue;
    const { fix, result, harms } = await tryFix(at, 'Masts', {
      heightsM: hopHeightsM(plan, link).with(hop.index, heightsM),
    });
    const holds = depthDb < mattersFromDb(plan, result.hops[hop.index].clearMarginDb);
    if (holds && !harms && result.unmet.every((need) => now.unmet.includes(need)))
      found.set(way, { heightsM, way, depthDb, fix, result });
    if (found.size === 2 || ++evaluated === MOST_EVALUATED) break;
  }
  return [...found.values()];
}
