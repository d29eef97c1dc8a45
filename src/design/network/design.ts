import { hasAtMostPairs } from '../../analysis/network/sight-pairs.ts';
import type { Survey } from '../../analysis/path/survey.ts';
import { InputError } from '../../base/errors.ts';
import { stage } from '../../base/job.ts';
import type { Job } from '../../base/job.ts';
import { bisect, clamp, round, sum } from '../../base/math.ts';
import { LIMITS, checkField } from '../../plan/fields.ts';
import { ownLinks } from '../../plan/lock-edits.ts';
import { antennaName, numbering, stopIds } from '../../plan/lookup.ts';
import { equipLinks } from '../../plan/radio-edits.ts';
import type { Stock } from '../../plan/stock.ts';
import type { Link, Plan } from '../../plan/types.ts';
import { Chooser } from '../equipment/choose.ts';
import { optionsOf } from '../equipment/options.ts';
import type { Option } from '../equipment/options.ts';
import type { Proposal } from '../equipment/proposal.ts';
import { priceStep } from './bounds.ts';
import { hasTwoRoutes } from './bridges.ts';
import { Clock } from './clock.ts';
import { Graph } from './graph.ts';
import { Pricing } from './pricing.ts';
import { solve } from './solve.ts';
import type { Solved } from './solve.ts';
import { unjoinedSites } from './unjoined.ts';
import type { Scene, Unjoined } from './unjoined.ts';

export interface DesignLimits {
  /** The longest new hop. Absent: as long as the number of pairs allows. */
  readonly maxKm?: number;
  /** The most hops between a site and the hub. */
  readonly maxHops?: number;
  /** Gives two routes, with no hop in common, to every site that can have them. */
  readonly protect?: boolean;
  /** After about this long, the best design so far is returned. */
  readonly timeLimitS?: number;
}

export interface DesignRequest extends DesignLimits, Job {
  readonly stock: Stock;
}

export interface NetworkDesign {
  /** With the new links, which are its last. */
  readonly plan: Plan;
  readonly links: readonly Link[];
  /** The ids of the candidates that it builds on. */
  readonly candidates: readonly string[];
  readonly cost: number;
  /** No design that joins the same sites under the same limits costs less. */
  readonly lowerBound: number;
  readonly lengthKm: number;
  readonly maxKm: number;
  /** True if some pair is farther apart than that. */
  readonly leftOutPairs: boolean;
  /** How many sites it joins, the hub aside. */
  readonly joined: number;
  readonly unjoined: readonly Unjoined[];
  /** With `protect`, the sites that can have only one route. */
  readonly unprotected: readonly string[];
  /** Hops, by their ends, that cannot carry all that the loss of another would send them. */
  readonly tooSlowForBackup: readonly (readonly [string, string])[];
  /** The plan's links that miss the requirement, and so carry nothing. */
  readonly idleLinks: readonly string[];
  /** How many of the new links pass over unknown ground. */
  readonly unchecked: number;
  /** How many miss an availability target that is not required. */
  readonly missingYear: number;
  /** What was chosen with no price. */
  readonly unpriced: readonly string[];
  readonly hasPrices: boolean;
  /** True if the time limit cut the search short. */
  readonly timedOut: boolean;
}

/** Each longest hop, with the most pairs that it is chosen for. Online terrain must be fetched for them all. */
const REACHES = [
  [LIMITS.hopKm, 5000],
  [100, 20_000],
  [50, 30_000],
  [30, 500_000],
  [20, 500_000],
  [10, 500_000],
];
const ONLINE_REACH_KM = 50;

function usualMaxKm({ sites }: Plan, online: boolean): number {
  const reach = REACHES.find(
    ([km, pairs]) => !(online && km > ONLINE_REACH_KM) && hasAtMostPairs(sites, km, pairs),
  );
  return reach?.[0] ?? 5;
}

/** A small plan is given the time to prove its design the best, and seldom takes it all. */
const usualTimeLimitS = ({ sites }: Plan): number =>
  sites.length <= 100 ? 20 : clamp(sites.length / 60, 6, 40);

function checkedOptions(plan: Plan, stock: Stock): Option[] {
  if (plan.hub === undefined)
    throw new InputError('the plan has no hub. Name the site that all others are to reach.');
  const options = optionsOf(stock);
  if (options.length === 0)
    throw new InputError(
      'no radio has an antenna for its band. Add one, or allow the typical range.',
    );
  return options;
}

/** Each new hop with the cheapest equipment for its traffic or, on a ring, for as much of that as any carries. */
async function build(
  { survey, graph, pricing, options }: Scene,
  { network, usual }: Solved,
  clock: Clock,
): Promise<{ built: Map<Link, Proposal>; tooSlow: [string, string][] }> {
  const { plan } = pricing;
  const nextId = numbering(
    'l',
    plan.links.map(({ id }) => id),
  );
  const [built, tooSlow] = [new Map<Link, Proposal>(), [] as [string, string][]];
  for (const [edge, wantedMbps] of network) {
    const [from, to] = graph.endsOf(edge);
    const fits = (mbps: number): boolean => graph.priceAt(edge, mbps) < Infinity;
    const usualMbps = usual.get(edge) ?? 0;
    const mbps = fits(wantedMbps)
      ? wantedMbps
      : Math.max(usualMbps, Math.floor(bisect(usualMbps, wantedMbps, fits, 20) + 1e-2));
    if (mbps < wantedMbps) tooSlow.push([from.id, to.id]);
    if (mbps <= edge.freeMbps + 1e-9) continue;
    await clock.tick(built.size / network.size);
    const link = pricing.bareLink(nextId(), from, to, round(mbps, 6));
    const proposal = await new Chooser(survey, plan, link).best(options);
    if (!proposal) throw new Error(`A priced hop from ${from.id} to ${to.id} cannot be equipped.`);
    built.set(link, proposal);
  }
  return { built, tooSlow };
}

/** The cheapest links that join a plan's sites to its hub, each meeting the whole requirement. */
export async function designNetwork(
  survey: Survey,
  plan: Plan,
  request: DesignRequest,
): Promise<NetworkDesign> {
  const { stock, protect = false, signal } = request;
  const options = checkedOptions(plan, stock);
  const maxKm = checkField('maxKm', request.maxKm ?? usualMaxKm(plan, !!survey.surface.online));
  const maxHops = request.maxHops === undefined ? Infinity : checkField('maxHops', request.maxHops);
  if (maxHops % 1 > 0)
    throw new InputError(`The most hops must be a whole number, not ${maxHops}.`);
  const limitMs = 1000 * checkField('timeLimitS', request.timeLimitS ?? usualTimeLimitS(plan));
  const pricing = new Pricing(survey, plan, options);
  const graph = new Graph(plan, pricing);
  const scene = { survey, graph, pricing, options, maxKm, signal };

  // The highest band needs the least room, unless the plan lets the ground into the beam.
  const bandsGhz = options.map(({ radio }) => radio.frequencyGhz);
  await graph.survey(
    survey,
    plan,
    maxKm,
    Math[plan.minClearanceF1 < 0 ? 'min' : 'max'](...bandsGhz),
    stage(request, 0, 0.3),
  );
  const startMs = performance.now();
  const clockTo = (share: number, from: number, to: number): Clock =>
    new Clock(startMs + share * limitMs, stage(request, from, to));

  const pricingClock = clockTo(0.55, 0.3, 0.6);
  const plain =
    maxHops === Infinity && !protect && graph.places.every(({ demandMbps }) => demandMbps === 0);
  await (plain ? graph.priceForTree(pricingClock) : graph.priceAround(pricingClock));
  await graph.priceReach(pricingClock, maxHops < Infinity);
  if (protect) await graph.priceRings(pricingClock);

  const searchClock = clockTo(0.85, 0.6, 0.85);
  const { places, sites, hub, priceAt, hopeful } = graph;
  const solved = await solve(
    { places, hub, maxHops, priceAt, edges: graph.usable },
    hopeful,
    protect,
    searchClock,
  );
  const { built, tooSlow } = await build(scene, solved, clockTo(1, 0.85, 0.9));
  const unjoined = await unjoinedSites(scene, solved, clockTo(1, 0.9, 1).part(0.7));

  const [links, proposals] = [[...built.keys()], [...built.values()]];
  const designed = equipLinks(
    { ...plan, links: [...plan.links, ...links] },
    new Map([...built].map(([{ id }, { outfit }]) => [id, outfit])),
  );
  const ends = new Set(links.flatMap(({ from, to }) => [from, to]));
  const standing = new Set(ownLinks(plan).flatMap(stopIds));
  const used = [...places.keys()].filter(
    (place) => !places[place].needed && ends.has(sites[place].id) && !standing.has(sites[place].id),
  );
  const cost = sum([...proposals, ...used.map((place) => places[place])].map(({ price }) => price));
  const step = priceStep([
    ...options.flatMap(({ radio, pairs }) => [
      radio.price ?? 1,
      ...pairs.map(({ price }) => price),
    ]),
    ...places.map(({ price }) => price),
  ]);
  const twice = hasTwoRoutes(places.length, hub, solved.problem.edges);
  const joined = [...places.keys()].filter(
    (place) => solved.problem.places[place].needed && place !== hub,
  );
  const chosen = proposals.flatMap(({ outfit }) => [...outfit.radios, ...outfit.antennas]);
  return {
    plan: designed,
    links: designed.links.slice(plan.links.length),
    candidates: used.map((place) => sites[place].id),
    cost,
    // Every design costs a whole number of steps.
    lowerBound: Math.min(
      cost,
      step > 0 ? round(step * Math.ceil(solved.bound / step - 1e-4), 2) : solved.bound,
    ),
    lengthKm: sum(proposals.map(({ result }) => result.distanceKm)),
    maxKm,
    leftOutPairs: hasAtMostPairs(sites, maxKm, (sites.length * (sites.length - 1)) / 2 - 1),
    joined: joined.length,
    unjoined,
    unprotected: protect
      ? joined.filter((place) => !twice[place]).map((place) => sites[place].id)
      : [],
    tooSlowForBackup: tooSlow,
    unchecked: proposals.filter(({ result }) => result.terrain !== 'checked').length,
    missingYear: proposals.filter(({ result }) => result.missesYear).length,
    idleLinks: graph.idleLinks,
    unpriced: [
      ...new Set(
        chosen
          .filter(({ price }) => price === undefined)
          .map((item) => ('gainDbi' in item ? antennaName(item) : item.name)),
      ),
    ],
    hasPrices: [...stock.radios, ...stock.antennas].some(({ price }) => price !== undefined),
    timedOut: pricingClock.ranOut || searchClock.ranOut,
  };
}
