import { stage } from '../../base/job.ts';
import type { Job } from '../../base/job.ts';
import { pairs } from '../../base/math.ts';
import { SOURCE, TARGET } from './graph.ts';
import type { Graph } from './graph.ts';
import type { Judge, Judgement } from './judge.ts';
import { outlookOf } from './outlook.ts';
import type { Outlook } from './outlook.ts';
import { bestRoute, hopsToTarget } from './search.ts';
import type { RouteLimits } from './search.ts';
import { yearBudgetPct } from './year-bound.ts';
import { bestRouteInYear } from './year-search.ts';

type Finder = (limits: RouteLimits, job: Job) => Promise<number[] | null>;

/** Returns a search for the best route over a graph that meets the whole requirement. */
export async function routeFinder(judge: Judge, graph: Graph, setUp: Job): Promise<Finder> {
  const hopsLeft = await hopsToTarget(graph, setUp);
  let outlook: Outlook | undefined;
  const hopsOf = async (relays: readonly number[]): Promise<Judgement[]> => {
    const hops = await Promise.all(
      pairs([SOURCE, ...relays, TARGET]).map(([a, b]) => graph.hop(a, b)),
    );
    return hops.filter((hop) => hop !== null);
  };
  const accepts = async (relays: number[]): Promise<boolean> => judge.accepts(await hopsOf(relays));

  // The best route for the storm is quick to find, and is the answer if it meets the year too.
  const over = async (within: Graph, limits: RouteLimits, job: Job): Promise<number[] | null> => {
    const relays = await bestRoute(within, hopsLeft, limits, job);
    if (!relays || (await accepts(relays))) return relays;
    outlook ??= await outlookOf(graph, yearBudgetPct(judge.plan), stage(job, 0, 0.6));
    return bestRouteInYear(within, outlook, limits, accepts, stage(job, 0.6, 1));
  };
  const byMastRule: Graph = {
    ...graph,
    async hop(a, b) {
      const hop = await graph.hop(a, b);
      return hop?.meetsMastRule ? hop : null;
    },
  };
  return async (limits, job) => {
    const relays = await over(graph, limits, job);
    if (!relays || (await hopsOf(relays)).every((hop) => hop.meetsMastRule !== false))
      return relays;
    return (
      (await over(
        byMastRule,
        { ...limits, mostHops: relays.length + 1 },
        { signal: job.signal },
      )) ?? relays
    );
  };
}
