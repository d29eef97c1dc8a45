import { specBetween } from '../../analysis/network/sight.ts';
import { hopLengthKm } from '../../analysis/network/sight-pairs.ts';
import { neededAtM } from '../../analysis/path/masts.ts';
import { sectionOf } from '../../analysis/path/section.ts';
import type { Survey } from '../../analysis/path/survey.ts';
import { distanceKm } from '../../base/geo.ts';
import { LIMITS } from '../../plan/fields.ts';
import { equipLinks } from '../../plan/radio-edits.ts';
import type { Site } from '../../plan/types.ts';
import { Chooser } from '../equipment/choose.ts';
import type { Option } from '../equipment/options.ts';
import { RELAY_DEFAULTS } from '../relays/defaults.ts';
import { findRelays } from '../relays/find.ts';
import { TALLEST_MAST_M } from '../remedies/raise-masts.ts';
import type { Clock } from './clock.ts';
import type { Graph } from './graph.ts';
import type { Pricing } from './pricing.ts';
import { depthsOf, edgesAt, otherEnd } from './problem.ts';
import type { Solved } from './solve.ts';

export interface Unjoined {
  readonly id: string;
  /**
   * `distance`: nothing that reaches the hub is within the longest hop. `terrain`: nothing such is
   * in sight. `equipment`: some is, but nothing meets the requirement over that path. `hops`: it is
   * too many hops away. `traffic`: there is no room for its traffic, or for that of a site before it.
   */
  readonly cause: 'distance' | 'terrain' | 'equipment' | 'hops' | 'traffic';
  /** The nearest place that has a route, or that it sees if it sees any. */
  readonly nearest: string;
  /** The fewest hops in which it could be joined, if it can. */
  readonly fewestHops?: number;
  /** The lowest antenna at the site that would join it, and to whom. */
  readonly mast?: { readonly heightM: number; readonly to: string };
  /** New relays that would. Empty if none was found, and absent if there was no search. */
  readonly relays?: readonly Site[];
}

export interface Scene {
  readonly survey: Survey;
  readonly graph: Graph;
  readonly pricing: Pricing;
  readonly options: readonly Option[];
  readonly maxKm: number;
  readonly signal?: AbortSignal;
}

const NEIGHBOURS_TRIED = 30;
/** In a small plan, so many sites get a search for relays however late it is. */
const [SMALL_PLAN, SURE_SEARCHES] = [60, 4];
const MAST_STEP_M = 0.5;

async function lowestMast(
  { survey, pricing, options }: Scene,
  site: Site,
  others: readonly Site[],
): Promise<Unjoined['mast']> {
  const { plan } = pricing;
  const bandsGhz = [...new Set(options.map(({ radio }) => radio.frequencyGhz))];
  const tries: { heightM: number; other: Site }[] = [];
  for (const other of others) {
    const spec = specBetween(survey, plan, [site, other], bandsGhz[0]);
    const section = sectionOf(spec, await survey.read(site.position, other.position, 'held'));
    // Each band needs its own room, and it is not known which will do.
    for (const frequencyGhz of bandsGhz) {
      const neededM = neededAtM({ ...spec, frequencyGhz }, section, plan.minClearanceF1);
      if (neededM > 3 * TALLEST_MAST_M) break;
      tries.push({ other, heightM: MAST_STEP_M * Math.ceil(neededM / MAST_STEP_M + 1e-6) });
    }
  }
  const worth = tries.filter(
    ({ heightM }) => heightM > site.antennaHeightM && heightM <= TALLEST_MAST_M,
  );
  const distinct = new Map(worth.map((each) => [`${each.heightM} ${each.other.id}`, each]));
  for (const { heightM, other } of [...distinct.values()].sort((a, b) => a.heightM - b.heightM)) {
    const raised = { ...site, antennaHeightM: heightM };
    await survey.ground(raised);
    if ((await pricing.tariff(other, raised))(site.demandMbps ?? 0) < Infinity)
      return { heightM, to: other.id };
  }
  return undefined;
}

async function relaysTo(
  { survey, pricing, options, signal }: Scene,
  site: Site,
  other: Site,
): Promise<readonly Site[]> {
  if (!hopLengthKm(site, other, LIMITS.hopKm)) return [];
  const link = pricing.bareLink('joining', other, site, site.demandMbps);
  const chooser = new Chooser(survey, pricing.plan, link);
  const outfit =
    (await chooser.outfit('cleared', options)) ?? (await chooser.nearest(options)).outfit;
  const plan = equipLinks({ ...pricing.plan, links: [link] }, new Map([[link.id, outfit]]));
  const { routes } = await findRelays(survey, plan, {
    link: link.id,
    anywhere: true,
    mostRoutes: 1,
    signal,
  });
  return routes[0]?.relays ?? [];
}

/** The sites that a design leaves out, each with the reason and, as time allows, what would join it. */
export async function unjoinedSites(
  scene: Scene,
  { problem }: Solved,
  clock: Clock,
): Promise<Unjoined[]> {
  const { graph, maxKm } = scene;
  const { sites, places, hub } = graph;
  const [fewest, depths] = [graph.usable, problem.edges].map((edges) =>
    depthsOf(places.length, hub, edges),
  );
  const at = edgesAt(places.length, graph.edges);
  const hasRoom = (place: number): boolean =>
    depths[place] < Math.min(problem.maxHops, places.length);
  const anchors = [...places.keys()].filter(hasRoom);
  const found: Unjoined[] = [];
  for (const place of [...places.keys()].filter(
    (each) => places[each].needed && !problem.places[each].needed,
  )) {
    const site = sites[place];
    const near = anchors
      .map((other) => ({
        other: sites[other],
        awayKm: distanceKm(site.position, sites[other].position),
      }))
      .sort((a, b) => a.awayKm - b.awayKm);
    const seen = at[place].map((edge) => otherEnd(edge, place)).find(hasRoom);
    const reached = fewest[place] <= problem.maxHops ? 'traffic' : 'hops';
    const cause =
      fewest[place] < Infinity
        ? reached
        : seen !== undefined
          ? 'equipment'
          : near[0].awayKm > maxKm
            ? 'distance'
            : 'terrain';
    const others = near
      .slice(0, NEIGHBOURS_TRIED)
      .flatMap(({ other }) => (hopLengthKm(site, other, maxKm) ? other : []));
    const inTime = (await clock.tick()) || sites.length <= SMALL_PLAN;
    found.push({
      id: site.id,
      cause,
      nearest: (seen === undefined ? near[0].other : sites[seen]).id,
      fewestHops: cause === 'hops' ? fewest[place] : undefined,
      mast: inTime && cause !== 'traffic' ? await lowestMast(scene, site, others) : undefined,
    });
  }
  const byId = new Map(sites.map((site) => [site.id, site]));
  let searches = 0;
  for (const [index, each] of found.entries()) {
    // A mast no taller than a relay's is the smaller thing, and a relay only adds hops.
    if (
      each.cause === 'traffic' ||
      each.cause === 'hops' ||
      (each.mast?.heightM ?? Infinity) <= RELAY_DEFAULTS.maxMastM
    )
      continue;
    const sure = sites.length <= SMALL_PLAN && searches++ < SURE_SEARCHES;
    if (!(await clock.tick()) && !sure) break;
    const late = sure ? undefined : AbortSignal.timeout(Math.ceil(1000 * clock.leftS));
    const signal = AbortSignal.any([scene.signal, late].filter((own) => own !== undefined));
    const [site, nearest] = [each.id, each.nearest].map((id) => byId.get(id) as Site);
    const relays = await relaysTo({ ...scene, signal }, site, nearest).catch((error: unknown) => {
      if (!late?.aborted || scene.signal?.aborted) throw error;
      return undefined;
    });
    found[index] = { ...each, relays };
  }
  return found;
}
