import { stage } from '../../base/job.ts';
import type { Job } from '../../base/job.ts';
import { SOURCE, TARGET } from './graph.ts';
import type { Graph } from './graph.ts';
import type { Judge, Stop } from './judge.ts';
import { routeFinder } from './route-finder.ts';

/** Relays nearer than this share of a mean hop stand on much the same ground. */
const SAME_PLACE_SHARE = 0.1;

/**
 * The best route, then others with at most one more relay. Each keeps clear of all the earlier
 * routes' relays if it can, and otherwise of one relay of each.
 */
export async function differentRoutes(
  judge: Judge,
  graph: Graph,
  mostRoutes: number,
  mostHops: number,
  job: Job,
): Promise<Stop[][]> {
  const search = await routeFinder(judge, graph, stage(job, 0, 0.4));
  const best = await search({ mostHops }, stage(job, 0.4, 0.7));
  if (!best) return [];
  const routes = [best];
  const apartKm = (SAME_PLACE_SHARE * graph.lengthKm(SOURCE, TARGET)) / (best.length + 1);
  const around = (relays: number[]): Set<number> =>
    new Set(
      [...graph.stops.keys()].filter(
        (stop) => stop > TARGET && relays.some((relay) => graph.lengthKm(stop, relay) <= apartKm),
      ),
    );

  while (best.length > 0 && routes.length < mostRoutes) {
    const bans = [
      routes.flat(),
      ...(best.length > 1 ? [routes.map((route) => route[route.length >> 1])] : []),
    ];
    let other: number[] | null = null;
    for (const relays of bans) {
      other ??= await search(
        { mostHops: best.length + 2, banned: around(relays) },
        stage(job, 0.55 + 0.15 * routes.length, 1),
      );
    }
    if (!other) break;
    routes.push(other);
  }
  return routes
    .sort((a, b) => a.length - b.length)
    .map((route) => route.map((stop) => graph.stops[stop]));
}
