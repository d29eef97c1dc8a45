import { mostRestAmong } from '../../analysis/interference/hearing.ts';
import type { LinkPaths } from '../../analysis/link/degraded.ts';
import type { Analysis } from '../../analysis/link/evaluator.ts';
import { analyseLink, linkOver } from '../../analysis/link/link.ts';
import type { LinkAnalysis } from '../../analysis/link/link.ts';
import type { Survey } from '../../analysis/path/survey.ts';
import { sum } from '../../base/math.ts';
import { maxDegradationDbOf } from '../../plan/lookup.ts';
import type { Plan } from '../../plan/types.ts';
import { degradationDb } from '../../propagation/receiver.ts';
import { POLARISATIONS } from './problem.ts';
import type { Value } from './problem.ts';
import type { Tuning } from './result.ts';
import { ceilingDb, isSound } from './rooms.ts';
import type { Unit } from './units.ts';

export function tuningOf({ band }: Unit, { pair, highEnd, polarisation }: Value): Tuning {
  return {
    frequenciesMhz: highEnd === 1 ? [pair[0], pair[1]] : [pair[1], pair[0]],
    polarisation: band.dual ? 'both' : POLARISATIONS[polarisation],
  };
}

/** The evaluation counts the faintest transmitters at a bound, which can add this much. */
export function doubtDbOf({ links }: Plan): number {
  const hops = links.flatMap(({ hopEquipment = [] }) => hopEquipment);
  return degradationDb(mostRestAmong(sum(hops.map((own) => own.frequenciesMhz?.length ?? 0))));
}

/** The most that a receiver may be found to lose. One that was over the limit is given the doubt. */
export const toleratedDb = (plan: Plan, beforeDb: number, doubtDb: number): number =>
  ceilingDb(plan, beforeDb) + (beforeDb > maxDegradationDbOf(plan) ? doubtDb : 0);

const worsened = ({ hops }: LinkAnalysis, byDb: number): LinkPaths =>
  hops.map(({ paths }) =>
    paths.map((path) =>
      path.degradationDb === null ? path : { ...path, degradationDb: path.degradationDb + byDb },
    ),
  );

/**
 * By the evaluation's own figures: the links that lost their requirement, or have a receiver over
 * its limit. An evaluation that follows edits can differ from a fresh one within the doubt, so a
 * link that is as close as that must pass both.
 */
export async function spoiled(
  survey: Survey,
  before: Analysis,
  { plan, links }: Analysis,
): Promise<LinkAnalysis[]> {
  const [doubtDb, faults] = [doubtDbOf(plan), [] as LinkAnalysis[]];
  for (const [index, link] of links.entries()) {
    const was = before.links[index];
    if (link === was) continue;
    const isOver = ({ hops }: LinkAnalysis, moreDb: number): boolean =>
      hops.some(({ paths }, hop) =>
        paths.some(({ degradationDb: lostDb }, beam) => {
          const beforeDb = was.hops[hop].paths.at(beam)?.degradationDb ?? 0;
          return lostDb !== null && lostDb + moreDb > toleratedDb(plan, beforeDb, doubtDb);
        }),
      );
    const isSpoiled = (now: LinkAnalysis): boolean =>
      (isSound(was) && !isSound(now)) || isOver(now, 0);
    const own = plan.links[index];
    const isClose = (): boolean =>
      isOver(link, doubtDb) ||
      (isSound(was) && !isSound(linkOver(survey, plan, own, worsened(link, doubtDb))));
    if (isSpoiled(link)) faults.push(link);
    else if (isClose()) faults.push(...[await analyseLink(survey, plan, own)].filter(isSpoiled));
  }
  return faults;
}
