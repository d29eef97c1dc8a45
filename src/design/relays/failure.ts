import { budgetOf } from '../../analysis/budget/budget.ts';
import { dustRuns } from '../../analysis/budget/dust-runs.ts';
import { longestHopKm } from '../../analysis/link/hop.ts';
import { profileView } from '../../analysis/path/profile-view.ts';
import type { LonLat } from '../../base/geo.ts';
import type { Job } from '../../base/job.ts';
import { leastBy } from '../../base/math.ts';
import { fixed, lengthText } from '../../base/text.ts';
import { LIMITS } from '../../plan/fields.ts';
import { SOURCE, TARGET } from './graph.ts';
import type { Graph } from './graph.ts';
import type { Judge, Stop } from './judge.ts';
import { reachable } from './search.ts';

/** Why there is no route. */
export interface Failure {
  readonly cause: 'range' | 'terrain' | 'atmosphere';
  /** The shortest stretch that nothing bridges. */
  readonly gap: readonly [LonLat, LonLat];
  readonly text: string;
  readonly help: string;
}

/** How far a hop like this one goes at the target margin, terrain aside. */
export async function reachOf(
  judge: Judge,
  from: Stop,
  to: Stop,
): Promise<{ reachKm: number; gasDb: number; dustDb: number }> {
  const { path } = await judge.judge(from, to);
  const conditions = {
    ...judge.conditions,
    thresholdDbm: judge.conditions.thresholdDbm + judge.plan.targetMarginDb,
  };
  const budget = budgetOf(conditions, path, dustRuns(conditions.storm, conditions.areas, path));
  return {
    reachKm: Math.min(LIMITS.hopKm, longestHopKm(conditions, path, budget)),
    gasDb: budget.gasDb ?? 0,
    dustDb: budget.dustDb,
  };
}

export async function explainGap(
  judge: Judge,
  from: Stop,
  to: Stop,
  anywhere: boolean,
): Promise<Failure> {
  const { path, marginDb } = await judge.judge(from, to);
  const { reachKm, gasDb, dustDb } = await reachOf(judge, from, to);
  const gap = [from.site.position, to.site.position] as const;
  const stretch = `the ${lengthText(path.lengthKm)} between ${from.site.name} and ${to.site.name}`;
  const elsewhere = anywhere
    ? 'a wider corridor or fewer no-build areas'
    : 'a candidate inside the gap, or a search anywhere';

  if (path.lengthKm <= reachKm) {
    const { both } = (await profileView(judge.survey, path, judge.plan.minClearanceF1)).masts;
    const masts = both ? `masts of ${both[0]} m at both sides of the gap, ` : '';
    const what = path.terrain === 'none' ? 'The earth’s curve' : 'Terrain';
    return {
      cause: 'terrain',
      gap,
      text: `${what} obstructs ${stretch}.`,
      help: `What would help: ${masts}${elsewhere}.`,
    };
  }
  const limit = `a hop reaches only ${lengthText(reachKm)} at the target margin, and nothing bridges ${stretch}.`;
  const shortDb =
    judge.plan.targetMarginDb - marginDb - (judge.plan.method === 'full' ? path.diffractionDb : 0);
  if (gasDb > dustDb && gasDb > shortDb / 2 && gasDb / path.lengthKm > 1) {
    const gas = path.oxygenDbPerKm > path.vapourDbPerKm ? 'oxygen' : 'water vapour';
    const text = `The atmosphere is the limit: ${gas} absorbs ${fixed(gasDb / path.lengthKm)} dB/km at ${path.frequencyGhz} GHz, so ${limit}`;
    return { cause: 'atmosphere', gap, text, help: 'What would help: another band.' };
  }
  const help = `What would help: ${fixed(shortDb)} dB more from dishes or power, a lower band, ${elsewhere}.`;
  return { cause: 'range', gap, text: `Range is the limit: ${limit}`, help };
}

export async function explainFailure(
  judge: Judge,
  graph: Graph,
  anywhere: boolean,
  job: Job,
): Promise<Failure> {
  const near = await reachable(graph, SOURCE, job);
  const nearSet = new Set(near);
  const far = (await reachable(graph, TARGET, job)).filter((stop) => !nearSet.has(stop));
  // Two stops on one spot are no gap to show.
  const widthKm = (a: number, b: number): number =>
    graph.lengthKm(a, b) < LIMITS.leastHopKm ? Infinity : graph.lengthKm(a, b);
  const gaps = near.map((a) => [a, leastBy(far, (b) => widthKm(a, b))]);
  const [from, to] = leastBy(gaps, ([a, b]) => widthKm(a, b));
  return explainGap(judge, graph.stops[from], graph.stops[to], anywhere);
}
