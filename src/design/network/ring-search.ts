import { networkRandom } from '../random.ts';
import { hasTwoRoutes } from './bridges.ts';
import type { Clock } from './clock.ts';
import { costOf, depthsOf, edgesAt, isBetter, newKm, otherEnd } from './problem.ts';
import type { Network, Priced, Problem } from './problem.ts';

/** Tries for each edge of the network, after which no more gain is expected. */
const PATIENCE = 60;

/** Improves a protected network that has no traffic and no limit on hops. */
export class RingSearch {
  readonly #problem: Problem;
  readonly #twice: readonly boolean[];
  readonly #open: readonly Priced[][];
  readonly #built: Set<Priced>;
  readonly #builtAt: Set<Priced>[];

  /** `twice` marks the places that can have two routes. */
  constructor(problem: Problem, network: Network, twice: readonly boolean[]) {
    const count = problem.places.length;
    this.#problem = problem;
    this.#twice = twice;
    this.#open = edgesAt(count, problem.edges);
    this.#built = new Set([
      ...network.keys(),
      ...problem.edges.filter(({ freeMbps }) => freeMbps >= 0),
    ]);
    this.#builtAt = edgesAt(count, this.#built).map((edges) => new Set(edges));
  }

  get #network(): Network {
    return new Map([...this.#built].map((edge) => [edge, 0]));
  }

  #toggle(edge: Priced): void {
    const verb = this.#built.has(edge) ? 'delete' : 'add';
    for (const set of [this.#built, this.#builtAt[edge.a], this.#builtAt[edge.b]]) set[verb](edge);
  }

  #hasSpare(place: number): boolean {
    return (
      !this.#problem.places[place].needed ||
      this.#builtAt[place].size > (this.#twice[place] ? 2 : 1)
    );
  }

  #serves(): boolean {
    const [{ places, hub }, edges] = [this.#problem, [...this.#built]];
    const two = hasTwoRoutes(places.length, hub, edges);
    if (places.some(({ needed }, place) => needed && this.#twice[place] && !two[place]))
      return false;
    const depths = depthsOf(places.length, hub, edges);
    return places.every(({ needed }, place) => !needed || depths[place] < Infinity);
  }

  /** Makes some changes, and takes them back if a site loses a route by them. */
  #attempt(...edges: Priced[]): boolean {
    edges.forEach((edge) => this.#toggle(edge));
    if (this.#serves()) return true;
    edges.forEach((edge) => this.#toggle(edge));
    return false;
  }

  /** Drops the edges at a place that no site needs, the dearest first. */
  #trim(place: number): void {
    const edges = [...this.#builtAt[place]].sort(
      (a, b) => b.price - a.price || newKm(b) - newKm(a),
    );
    for (const edge of edges) {
      const spare =
        this.#built.has(edge) &&
        edge.freeMbps < 0 &&
        this.#hasSpare(edge.a) &&
        this.#hasSpare(edge.b);
      if (!spare || !this.#attempt(edge)) continue;
      for (const end of [edge.a, edge.b]) if (!this.#problem.places[end].needed) this.#trim(end);
    }
  }

  /**
   * Swings an edge from a place that has one to spare to another place, which then has. Where two
   * such places meet, the edge between them can go.
   */
  async run(floorPrice: number, clock: Clock): Promise<Network> {
    const [{ places }, random] = [this.#problem, networkRandom()];
    const anyOf = <T>(items: readonly T[]): T => items[Math.floor(random() ** 2 * items.length)];
    places.forEach((_, place) => this.#trim(place));
    let [best, bestCost] = [this.#network, costOf(this.#problem, this.#network)];
    for (
      let tries = 0;
      tries < PATIENCE * best.size && bestCost[0] > floorPrice && (await clock.tick());
      tries++
    ) {
      const from = Math.floor(random() * places.length);
      const old = anyOf([...this.#builtAt[from]]) as Priced | undefined;
      if (!old || old.freeMbps >= 0 || !this.#hasSpare(from)) continue;
      const pivot = otherEnd(old, from);
      const next = anyOf(
        this.#open[pivot].filter(
          (edge) =>
            !this.#built.has(edge) &&
            edge.price <= 1.03 * old.price &&
            this.#builtAt[otherEnd(edge, pivot)].size > 0,
        ),
      ) as Priced | undefined;
      if (!next || !this.#attempt(old, next)) continue;
      this.#trim(otherEnd(next, pivot));
      if (!places[from].needed) this.#trim(from);
      const cost = costOf(this.#problem, this.#network);
      if (!isBetter(cost, bestCost)) continue;
      if (cost[0] < bestCost[0]) tries = 0;
      [best, bestCost] = [this.#network, cost];
    }
    return best;
  }
}
