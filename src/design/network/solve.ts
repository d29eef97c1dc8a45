import { leastBy } from '../../base/math.ts';
import { ringBound, treeBound } from './bounds.ts';
import { hasTwoRoutes } from './bridges.ts';
import type { Clock } from './clock.ts';
import { cheapest, costOf, depthsOf, hasTraffic } from './problem.ts';
import type { Network, Priced, Problem } from './problem.ts';
import { withRings } from './protect.ts';
import { solveRings } from './ring-program.ts';
import { RingSearch } from './ring-search.ts';
import { steinerTree } from './steiner.ts';
import { solveTree } from './tree-program.ts';
import { TreeSearch } from './tree-search.ts';
import { Tree, shallowTree } from './tree.ts';

export interface Solved {
  /** What is left of the problem: the sites that are joined, and the edges open to them. */
  readonly problem: Problem;
  readonly network: Network;
  /** The traffic on the tree's edges while nothing has failed. */
  readonly usual: Network;
  /** No design that joins the same sites, in the same way, costs less. */
  readonly bound: number;
}

/** The solver is of use up to about this size. */
const MOST_SOLVED_EDGES = 1000;

interface Bounded {
  readonly network: Network;
  readonly bound: number;
}

const isPlain = (problem: Problem): boolean => problem.maxHops === Infinity && !hasTraffic(problem);
const allPriced = (edges: readonly Priced[]): boolean => edges.every((edge) => !edge.unpriced);
const isSmall = ({ edges }: Problem, hopeful: readonly Priced[]): boolean =>
  edges.length <= MOST_SOLVED_EDGES && allPriced(hopeful);

/** Without some sites, and then without those that are out of reach or too many hops away. */
function reduced(whole: Problem, without: ReadonlySet<number>): Problem {
  const { places, hub, maxHops } = whole;
  const open = whole.edges.filter(({ a, b }) => !without.has(a) && !without.has(b));
  const fewest = depthsOf(places.length, hub, open);
  const isIn = (place: number): boolean =>
    places[place].needed ? fewest[place] <= Math.min(maxHops, places.length) : true;
  const near = open.filter(({ a, b }) => isIn(a) && isIn(b));
  const depths = depthsOf(places.length, hub, near);
  return {
    ...whole,
    places: places.map((place, index) =>
      depths[index] < Infinity ? place : { ...place, needed: false, demandMbps: 0 },
    ),
    edges: near.filter(({ a }) => depths[a] < Infinity),
  };
}

const isOverloaded = (problem: Problem, network: Network): boolean =>
  costOf(problem, network)[0] === Infinity;

/** The sites to leave out so that one overloaded edge has room: one that fits nowhere, or else the outermost. */
function crowding(tree: Tree): number[] {
  const { problem, order, parents, above, loadsMbps } = tree;
  const { places, hub } = problem;
  const fits = (edge: Priced | undefined, mbps: number): boolean =>
    !edge || problem.priceAt(edge, mbps) < Infinity;
  const top =
    order.findLast((place) => tree.sites[place] > 0 && !fits(above[place], loadsMbps[place])) ??
    hub;
  const below = new Set([top]);
  for (const place of order) if (below.has(parents[place])) below.add(place);
  const largest = leastBy([...below], (place) => -places[place].demandMbps);
  const alone = problem.edges.filter((edge) => fits(edge, places[largest].demandMbps));
  if (depthsOf(places.length, hub, alone)[largest] > Math.min(problem.maxHops, places.length))
    return [largest];
  const out: number[] = [];
  let mbps = loadsMbps[top];
  for (const place of [...below].reverse()) {
    if (fits(above[top], mbps)) break;
    if (places[place].demandMbps > 0) out.push(place);
    mbps -= places[place].demandMbps;
  }
  return out.length > 0 ? out : [largest];
}

async function bestTree(
  problem: Problem,
  hopeful: readonly Priced[],
  clock: Clock,
): Promise<Bounded> {
  const { places, hub, maxHops } = problem;
  const ascent = treeBound(problem, hopeful);
  const plain = await steinerTree(problem, ascent, clock.part(isPlain(problem) ? 1 : 0.15));
  const floor = Math.max(
    ascent,
    plain.exact && allPriced(hopeful) ? costOf(problem, plain.network)[0] : 0,
  );
  if (isPlain(problem)) return { network: plain.network, bound: floor };

  const starts = [
    plain.network.keys(),
    shallowTree(problem, depthsOf(places.length, hub, problem.edges)),
  ]
    .map((edges) => new Tree(problem, edges))
    .filter(({ depths }) =>
      places.every(({ needed }, place) => !needed || depths[place] <= maxHops),
    );
  for (const [index, tree] of starts.entries())
    await new TreeSearch(tree).run(clock.part(1 / (starts.length - index)));
  const searched = cheapest(
    problem,
    starts.map((tree) => tree.network),
  );
  const solved =
    isSmall(problem, hopeful) &&
    costOf(problem, searched)[0] > floor &&
    (await solveTree(problem, clock.part(0.9)));
  if (!solved) return { network: searched, bound: floor };
  // The solver weighs only the price, so its tree is then shortened.
  const polished = solved.network && new Tree(problem, solved.network.keys());
  if (polished) await new TreeSearch(polished).run(clock);
  return {
    network: cheapest(problem, [searched, polished && polished.network]),
    bound: Math.max(floor, solved.bound),
  };
}

async function bestRings(
  tree: Tree,
  hopeful: readonly Priced[],
  twice: readonly boolean[],
  clock: Clock,
): Promise<Bounded> {
  const { problem } = tree;
  const ringed = withRings(tree, twice);
  const floor = ringBound(problem, hopeful, twice);
  // Traffic and depth rest on the tree, so with either the rings are only added to it.
  const free = isPlain(problem);
  const searched = free
    ? await new RingSearch(problem, ringed, twice).run(
        floor,
        clock.part(isSmall(problem, hopeful) ? 0.3 : 1),
      )
    : ringed;
  const solved = isSmall(problem, hopeful) ? await solveRings(problem, twice, clock) : undefined;
  return {
    network: cheapest(problem, [searched, (free && solved?.network) || null]),
    bound: Math.max(floor, solved?.bound ?? 0),
  };
}

/** `hopeful` are the problem's edges with any that are unpriced, at the least that they could cost. */
export async function solve(
  whole: Problem,
  hopeful: readonly Priced[],
  protect: boolean,
  clock: Clock,
): Promise<Solved> {
  // Sites that can be reached, but whose traffic found no room.
  const crowdedOut = new Set<number>();
  for (;;) {
    const problem = reduced(whole, crowdedOut);
    const { places, hub } = problem;
    const isOpen = (place: number): boolean => places[place].needed || !whole.places[place].needed;
    const open = hopeful.filter(({ a, b }) => isOpen(a) && isOpen(b));
    const { network: usual, bound } = await bestTree(problem, open, clock.part(protect ? 0.4 : 1));
    const tree = new Tree(problem, usual.keys());
    if (isOverloaded(problem, usual)) {
      for (const place of crowding(tree)) crowdedOut.add(place);
      continue;
    }
    const twice = hasTwoRoutes(places.length, hub, problem.edges);
    if (!protect || !places.some(({ needed }, place) => needed && twice[place] && place !== hub))
      return { problem, network: usual, usual, bound };
    const rings = await bestRings(tree, open, twice, clock);
    return { problem, usual, network: rings.network, bound: Math.max(bound, rings.bound) };
  }
}
