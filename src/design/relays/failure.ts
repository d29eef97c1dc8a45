import { budgetOf } from '../../analysis/budget/budget.ts';
import { dustRuns } from '../../analysis/budget/dust-runs.ts';
import { longestHopKm } from '../../analysis/link/hop.ts';
import type { HopPath } from '../../analysis/path/hop-path.ts';
import { profileView } from '../../analysis/path/profile-view.ts';
import type { Job } from '../../base/job.ts';
import { leastBy, pairs, sum } from '../../base/math.ts';
import { LIMITS } from '../../plan/fields.ts';
import { carries } from '../../plan/modes.ts';
import type { Site } from '../../plan/types.ts';
import { SOURCE, TARGET } from './graph.ts';
import type { Graph } from './graph.ts';
import type { Judge, Stop } from './judge.ts';
import { bestRoute, hopsToTarget, reachable } from './search.ts';

/** What stops a route. */
export type Limit =
  | { readonly kind: 'channel' }
  | { readonly kind: 'capacity'; readonly requiredMbps: number }
  | { readonly kind: 'year'; readonly targetPct: number; readonly horizontal: boolean }
  | {
      readonly kind: 'terrain';
      readonly bareEarth: boolean;
      readonly building?: true;
      readonly mastsM: number | null;
    }
  | { readonly kind: 'range'; readonly reachKm: number; readonly shortDb: number }
  | {
      readonly kind: 'atmosphere';
      readonly reachKm: number;
      readonly gas: 'oxygen' | 'vapour';
      readonly gasDbPerKm: number;
      readonly frequencyGhz: number;
    };

/** Why there is no route. */
export interface Failure {
  readonly limit: Limit;
  /** The shortest stretch that nothing bridges. */
  readonly between: readonly [Site, Site];
}

/** How far a hop like this one goes at the target margin, terrain aside. */
export function reachOf(
  judge: Judge,
  path: HopPath,
): { reachKm: number; gasDb: number; dustDb: number } {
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

export function yearFailure({ plan, beam: { band } }: Judge, between: Failure['between']): Failure {
  const horizontal = band.polarisation === 'H' && !band.dual;
  return { between, limit: { kind: 'year', targetPct: plan.availabilityTargetPct, horizontal } };
}

/** No route helps a radio that has no mode fast enough. */
export function capacityFailure({
  setting: { requiredMbps },
  kit,
  from,
  to,
}: Judge): Failure | undefined {
  const mostMbps = sum(kit.map((band) => band.modes.at(-1)?.mbps ?? Infinity));
  if (requiredMbps === null || carries(mostMbps, requiredMbps)) return undefined;
  return { between: [from.site, to.site], limit: { kind: 'capacity', requiredMbps } };
}

export async function failureOver(judge: Judge, from: Stop, to: Stop): Promise<Failure> {
  const { path, marginDb } = await judge.judge(from, to);
  const { reachKm, gasDb, dustDb } = reachOf(judge, path);
  const between = [from.site, to.site] as const;
  if (path.lengthKm <= reachKm) {
    const { both } = (await profileView(judge.survey, path, judge.plan.minClearanceF1)).masts;
    const bareEarth = path.terrain === 'none';
    const building = path.crossed?.atTightest !== undefined;
    const mastsM = both && Math.max(...both);
    return {
      between,
      limit: { kind: 'terrain', bareEarth, ...(building && { building }), mastsM },
    };
  }
  const shortDb =
    judge.plan.targetMarginDb - marginDb - (judge.plan.method === 'full' ? path.diffractionDb : 0);
  const gasDbPerKm = gasDb / path.lengthKm;
  if (gasDb > dustDb && gasDb > shortDb / 2 && gasDbPerKm > 1) {
    const gas = path.oxygenDbPerKm > path.vapourDbPerKm ? 'oxygen' : 'vapour';
    const { frequencyGhz } = path;
    return { between, limit: { kind: 'atmosphere', reachKm, gas, gasDbPerKm, frequencyGhz } };
  }
  return { between, limit: { kind: 'range', reachKm, shortDb } };
}

export async function failureIn(judge: Judge, graph: Graph, job: Job): Promise<Failure> {
  if (judge.plan.requireAvailability) {
    const hopsLeft = await hopsToTarget(graph, job);
    const relays = await bestRoute(graph, hopsLeft, { mostHops: graph.stops.length }, job);
    // A route carries the storm, so the year is the limit, and its longest hop is where to start.
    if (relays) {
      const [a, b] = leastBy(pairs([SOURCE, ...relays, TARGET]), ([a, b]) => -graph.lengthKm(a, b));
      return yearFailure(judge, [graph.stops[a].site, graph.stops[b].site]);
    }
  }
  const near = await reachable(graph, SOURCE, job);
  const nearSet = new Set(near);
  const far = (await reachable(graph, TARGET, job)).filter((stop) => !nearSet.has(stop));
  // Two stops on one spot are no gap to show.
  const widthKm = (a: number, b: number): number =>
    graph.lengthKm(a, b) < LIMITS.leastHopKm ? Infinity : graph.lengthKm(a, b);
  const gaps = near.map((a) => [a, leastBy(far, (b) => widthKm(a, b))]);
  const [from, to] = leastBy(gaps, ([a, b]) => widthKm(a, b));
  return failureOver(judge, graph.stops[from], graph.stops[to]);
}
