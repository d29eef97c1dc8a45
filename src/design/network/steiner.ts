import Queue from 'tinyqueue';
import { networkRandom } from '../random.ts';
import type { Clock } from './clock.ts';
import { Groups, edgesAt, isBetter, newKm, otherEnd, pricePerKm } from './problem.ts';
import type { Cost, Network, Priced, Problem } from './problem.ts';

/** Every choice among so many candidates is tried. */
const MOST_ENUMERATED = 16;
const RESTARTS = 40;
const UNJOINED: Cost = [Infinity, Infinity];

/** Once the candidates are chosen, the best tree is the least spanning one, by Kruskal's rule. */
class Spanner {
  readonly #problem: Problem;
  readonly #groups: Groups;
  readonly edges: readonly Priced[];

  constructor(problem: Problem) {
    const { places } = problem;
    const sorted = problem.edges.toSorted(
      (one, other) => one.price - other.price || newKm(one) - newKm(other),
    );
    this.#problem = problem;
    this.#groups = new Groups(places.length);
    // An edge that closes a ring of sites is in no best tree, whichever candidates are used.
    this.edges = sorted.filter(
      ({ a, b }) => !places[a].needed || !places[b].needed || this.#groups.join(a, b),
    );
  }

  cost(used: Uint8Array, tree?: Priced[]): Cost {
    let [price, lengthKm, parts] = [0, 0, 0];
    this.#problem.places.forEach((place, index) => {
      parts += used[index];
      price += used[index] * place.price;
    });
    this.#groups.reset();
    for (const edge of this.edges) {
      if (parts === 1) break;
      if (!used[edge.a] || !used[edge.b] || !this.#groups.join(edge.a, edge.b)) continue;
      price += edge.price;
      lengthKm += newKm(edge);
      parts--;
      tree?.push(edge);
    }
    return parts === 1 ? [price, lengthKm] : UNJOINED;
  }

  /** Drops the candidates that lead nowhere. */
  pruned(used: Uint8Array): Priced[] {
    const { places } = this.#problem;
    for (;;) {
      const tree: Priced[] = [];
      this.cost(used, tree);
      const at = edgesAt(places.length, tree);
      const idle = [...places.keys()].filter(
        (place) => used[place] && !places[place].needed && at[place].length < 2,
      );
      if (idle.length === 0) return tree;
      for (const place of idle) used[place] = 0;
    }
  }
}

/** Joins the nearest site to the tree, again and again (Takahashi and Matsuyama, 1980). */
function byShortestPaths(
  problem: Problem,
  at: readonly Priced[][],
  start: number,
  priceOf: (place: number) => number,
): Uint8Array {
  const { places } = problem;
  const perKm = pricePerKm(problem);
  const [used, costs] = [
    new Uint8Array(places.length),
    Array<number>(places.length).fill(Infinity),
  ];
  const before = Array<number>(places.length).fill(start);
  const queue = new Queue<[number, number]>([[0, start]], (a, b) => a[0] - b[0]);
  [used[start], costs[start]] = [1, 0];
  for (let entry = queue.pop(); entry; entry = queue.pop()) {
    const [cost, place] = entry;
    if (cost > costs[place]) continue;
    if (places[place].needed && !used[place]) {
      for (let on = place; !used[on]; on = before[on]) {
        [used[on], costs[on]] = [1, 0];
        queue.push([0, on]);
      }
      continue;
    }
    for (const edge of at[place]) {
      const next = otherEnd(edge, place);
      const total = cost + edge.price + perKm * newKm(edge) + priceOf(next);
      if (used[next] || total >= costs[next]) continue;
      [costs[next], before[next]] = [total, place];
      queue.push([total, next]);
    }
  }
  return used;
}

/** Adds or drops one candidate at a time, for as long as that helps. */
async function improve(
  spanner: Spanner,
  used: Uint8Array,
  candidates: readonly number[],
  clock: Clock,
): Promise<Cost> {
  spanner.pruned(used);
  let best = spanner.cost(used);
  for (let [at, since] = [0, 0]; since < candidates.length && (await clock.tick()); at++, since++) {
    const place = candidates[at % candidates.length];
    const tried = used.with(place, used[place] ^ 1);
    if (spanner.cost(tried) === UNJOINED) continue;
    spanner.pruned(tried);
    const cost = spanner.cost(tried);
    if (!isBetter(cost, best)) continue;
    used.set(tried);
    [best, since] = [cost, 0];
  }
  return best;
}

/**
 * The cheapest tree that joins every site, all of which can be reached. With many candidates it is
 * a search, which stops early at `floorPrice`.
 */
export async function steinerTree(
  problem: Problem,
  floorPrice: number,
  clock: Clock,
): Promise<{ network: Network; exact: boolean }> {
  const { places } = problem;
  const spanner = new Spanner(problem);
  const at = edgesAt(places.length, spanner.edges);
  const candidates = [...places.keys()].filter(
    (place) => !places[place].needed && at[place].length > 1,
  );
  const exact = candidates.length <= MOST_ENUMERATED;
  let [best, bestCost]: [Uint8Array, Cost] = [new Uint8Array(), UNJOINED];
  const offer = (used: Uint8Array, cost: Cost): void => {
    if (isBetter(cost, bestCost)) [best, bestCost] = [used.slice(), cost];
  };
  if (exact) {
    const used = Uint8Array.from(places, ({ needed }) => Number(needed));
    for (let choice = 0; choice < 2 ** candidates.length; choice++) {
      candidates.forEach((place, bit) => (used[place] = (choice >> bit) & 1));
      offer(used, spanner.cost(used));
      if (choice % 1024 === 0) await clock.tick();
    }
  } else {
    const [random, sites] = [
      networkRandom(),
      [...places.keys()].filter((place) => places[place].needed),
    ];
    const usual = spanner.edges[spanner.edges.length >> 1].price;
    for (
      let round = 0;
      round === 0 || (round < RESTARTS && bestCost[0] > floorPrice && (await clock.tick()));
      round++
    ) {
      // Later rounds lean towards the best choice so far, and shake it.
      const prices = places.map(({ needed, price }, place) =>
        needed || round === 0 ? price : (price + 0.3 * usual) * random() * (best[place] ? 1.2 : 2),
      );
      const used = byShortestPaths(
        problem,
        at,
        round === 0 ? problem.hub : sites[Math.floor(random() * sites.length)],
        (place) => prices[place],
      );
      offer(used, await improve(spanner, used, candidates, clock));
    }
  }
  return { exact, network: new Map(spanner.pruned(best).map((edge) => [edge, 0])) };
}
