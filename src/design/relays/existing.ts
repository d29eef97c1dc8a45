import { pairs } from '../../base/math.ts';
import { stopIds } from '../../plan/lookup.ts';
import { sharingFor } from '../../plan/shared-hops.ts';
import { SOURCE, TARGET } from './graph.ts';
import type { Graph } from './graph.ts';
import { Judge } from './judge.ts';
import type { Judgement, Stop } from './judge.ts';
import { tollOf } from './year-bound.ts';

/** The bounds of a search are for the link's own radio, and say nothing of another's. */
const UNBOUNDED_DB = 1000;

export interface SharingGraph extends Graph {
  /** The places in a route of the hops that were judged with the link's own equipment. */
  ownHops(relays: readonly Stop[]): Promise<number[]>;
}

/**
 * The graph with the other links' hops as they stand, wherever they meet this link's requirement.
 * Undefined if no other link has a hop between two of its stops.
 */
export function withExistingHops(judge: Judge, graph: Graph): SharingGraph | undefined {
  const { survey, plan, link, heedsTerrain } = judge;
  const stopOf = new Map(graph.stops.map(({ site }, stop) => [site.id, stop]));
  const keyOf = (a: number, b: number): number => a * graph.stops.length + b;
  const existing = new Set<number>();
  let longestKm = 0;
  for (const other of plan.links.filter(({ id, locked }) => id !== link.id && !locked)) {
    for (const [a, b] of pairs(stopIds(other).map((id) => stopOf.get(id)))) {
      // A link with no relay is a build of its own.
      if (a === undefined || b === undefined || Math.max(a, b) <= TARGET) continue;
      existing.add(keyOf(a, b)).add(keyOf(b, a));
      longestKm = Math.max(longestKm, graph.lengthKm(a, b));
    }
  }
  if (existing.size === 0) return undefined;

  const sharing = sharingFor(plan, link);
  const judged = new Map<number, Judgement | null>();
  const asItStands = async (a: number, b: number): Promise<Judgement | null> => {
    const [from, to] = [a, b].map((stop) => graph.stops[stop].site.id);
    const shared = existing.has(keyOf(a, b)) && sharing(from, to);
    if (!shared) return null;
    if (!judged.has(keyOf(a, b))) {
      const own = { hopEquipment: [shared.equipment], hopHeightsM: [shared.heightsM] };
      const alone = new Judge(
        survey,
        plan,
        { ...link, from, to, via: [], ...own },
        { heedsTerrain, keepsChannel: true },
      );
      judged.set(keyOf(a, b), (await alone.through([]))?.[0] ?? null);
    }
    return judged.get(keyOf(a, b)) ?? null;
  };
  return {
    ...graph,
    bestDb: (km) => (km <= longestKm ? UNBOUNDED_DB : graph.bestDb(km)),
    hopeDb: (a, b) => (existing.has(keyOf(a, b)) ? UNBOUNDED_DB : graph.hopeDb(a, b)),
    leastToll: (a, b, withMultipath) =>
      existing.has(keyOf(a, b)) ? tollOf(null) : graph.leastToll(a, b, withMultipath),
    hop: async (a, b) => (await asItStands(a, b)) ?? graph.hop(a, b),
    async ownHops(relays) {
      const stops = [SOURCE, ...relays.flatMap(({ site }) => stopOf.get(site.id) ?? []), TARGET];
      const shared = await Promise.all(pairs(stops).map(([a, b]) => asItStands(a, b)));
      return shared.flatMap((hop, index) => (hop ? [] : index));
    },
  };
}
