import Queue from 'tinyqueue';
import { edgesAt, otherEnd } from './problem.ts';
import type { Network, Priced, Problem } from './problem.ts';

/** A tree over every place that can be reached. A branch that serves no site is not built. */
export class Tree {
  readonly problem: Problem;
  readonly at: readonly Priced[][];
  /** The edge above each place. */
  readonly above: (Priced | undefined)[];
  parents: number[] = [];
  depths: number[] = [];
  /** The sites at and below each place, and their traffic. */
  sites: number[] = [];
  loadsMbps: number[] = [];
  /** Every place, parents first. */
  order: number[] = [];

  /** `edges` form a tree that holds the hub and every site. */
  constructor(problem: Problem, edges: Iterable<Priced>) {
    this.problem = problem;
    this.at = edgesAt(problem.places.length, problem.edges);
    this.above = problem.places.map(() => undefined);
    const own = edgesAt(problem.places.length, edges);
    const queue = [problem.hub];
    for (const place of queue) {
      for (const edge of own[place]) {
        const next = otherEnd(edge, place);
        if (next === problem.hub || this.above[next]) continue;
        this.above[next] = edge;
        queue.push(next);
      }
    }
    this.refresh();
    this.hangIdle();
  }

  get network(): Network {
    const built = this.order.filter((place) => this.above[place] && this.sites[place] > 0);
    return new Map(built.map((place) => [this.above[place] as Priced, this.loadsMbps[place]]));
  }

  /** Call it after changing `above`. */
  refresh(): void {
    const { places, hub } = this.problem;
    const children = places.map((): number[] => []);
    this.parents = this.above.map((edge, place) => (edge ? otherEnd(edge, place) : -1));
    this.parents.forEach((parent, place) => children[parent]?.push(place));
    [this.order, this.depths] = [[hub], places.map(() => 0)];
    for (const place of this.order) {
      for (const child of children[place]) {
        this.depths[child] = this.depths[place] + 1;
        this.order.push(child);
      }
    }
    this.sites = places.map(({ needed }) => Number(needed));
    this.loadsMbps = places.map(({ demandMbps }) => demandMbps);
    for (let index = this.order.length - 1; index > 0; index--) {
      const place = this.order[index];
      this.sites[this.parents[place]] += this.sites[place];
      this.loadsMbps[this.parents[place]] += this.loadsMbps[place];
    }
  }

  /** Hangs each unused candidate by its cheapest way to the built tree, as `weigh` counts a price. */
  hangIdle(weigh = (price: number): number => price): void {
    const { places } = this.problem;
    const built = this.order.filter((place) => this.sites[place] > 0);
    const costs = places.map(() => Infinity);
    for (const place of built) costs[place] = 0;
    const queue = new Queue(
      built.map((place) => [0, place]),
      (a, b) => a[0] - b[0],
    );
    for (let entry = queue.pop(); entry; entry = queue.pop()) {
      const [cost, place] = entry;
      for (const edge of cost > costs[place] ? [] : this.at[place]) {
        const next = otherEnd(edge, place);
        const total = cost + weigh(edge.price + places[next].price) + 1e-12 * edge.lengthKm;
        if (total >= costs[next]) continue;
        [costs[next], this.above[next]] = [total, edge];
        queue.push([total, next]);
      }
    }
    this.refresh();
  }

  /** The places on the way up from each of two, short of where the ways meet. */
  sides(a: number, b: number): [number[], number[]] {
    const sides: [number[], number[]] = [[], []];
    while (a !== b) {
      const side = this.depths[a] >= this.depths[b] ? 0 : 1;
      sides[side].push(side ? b : a);
      if (side) b = this.parents[b];
      else a = this.parents[a];
    }
    return sides;
  }
}

/** Each site at its fewest hops from the hub, by the cheapest such edge. */
export function shallowTree(problem: Problem, depths: readonly number[]): Priced[] {
  return edgesAt(problem.places.length, problem.edges).flatMap((own, place) => {
    const upward = own.filter((edge) => depths[otherEnd(edge, place)] < depths[place]);
    const priceOf = (edge: Priced): number =>
      edge.price + problem.places[otherEnd(edge, place)].price;
    return upward.sort((one, other) => priceOf(one) - priceOf(other)).slice(0, 1);
  });
}
