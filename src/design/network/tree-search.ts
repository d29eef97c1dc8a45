import { networkRandom } from '../random.ts';
import type { Clock } from './clock.ts';
import { newKm, otherEnd, pricePerKm } from './problem.ts';
import type { Priced } from './problem.ts';
import type { Tree } from './tree.ts';

/** Rounds in a row that may find nothing, each with the unused candidates hung afresh. */
const IDLE_ROUNDS = 3;

/** Improves a tree under traffic and a limit on hops, by moving one branch at a time to another edge. */
export class TreeSearch {
  readonly #tree: Tree;
  readonly #perKm: number;
  /** What each Mbit/s costs on an edge that cannot carry its load: more than any saving. */
  readonly #penalty: number;
  /** For each place, the hops down to its farthest site by its two deepest children. */
  #deepest: { child: number; hops: number; nextHops: number }[] = [];

  constructor(tree: Tree) {
    const { edges, places } = tree.problem;
    const dearest = edges.reduce((most, { price }) => Math.max(most, price), 1);
    const leastMbps = places.reduce(
      (least, { demandMbps }) => Math.min(least, demandMbps || least),
      1e6,
    );
    this.#tree = tree;
    this.#perKm = pricePerKm(tree.problem);
    this.#penalty = (100 * dearest) / leastMbps;
  }

  /** Of an edge, with the place below it. */
  #cost(edge: Priced | undefined, place: number, sites: number, mbps: number): number {
    if (!edge || sites === 0) return 0;
    const { problem } = this.#tree;
    const price = problem.priceAt(edge, mbps);
    return (
      (price < Infinity ? price : this.#penalty * mbps) +
      problem.places[place].price +
      this.#perKm * newKm(edge, mbps)
    );
  }

  /** What the edge above a place costs more with so many more sites, and so much more traffic. */
  #change(place: number, sites: number, mbps: number): number {
    const { above, sites: own, loadsMbps } = this.#tree;
    if (mbps === 0 && own[place] > 0 && own[place] + sites > 0) return 0;
    return (
      this.#cost(above[place], place, own[place] + sites, Math.max(0, loadsMbps[place] + mbps)) -
      this.#cost(above[place], place, own[place], loadsMbps[place])
    );
  }

  #measure(): void {
    const { order, parents, problem } = this.#tree;
    this.#deepest = problem.places.map(({ needed }) => ({
      child: -1,
      hops: needed ? 0 : -Infinity,
      nextHops: needed ? 0 : -Infinity,
    }));
    for (const child of order.slice(1).reverse()) {
      const [hops, own] = [this.#deepest[child].hops + 1, this.#deepest[parents[child]]];
      if (hops > own.hops) Object.assign(own, { child, hops, nextHops: own.hops });
      else own.nextHops = Math.max(own.nextHops, hops);
    }
  }

  /** Cuts the tree at the best place above `near[0]`, and hangs what falls from `edge`. */
  #tryEdge(edge: Priced, near: readonly number[], far: readonly number[]): boolean {
    const tree = this.#tree;
    const { above, sites, loadsMbps, problem } = tree;
    const newDepth = tree.depths[otherEnd(edge, near[0])] + 1;
    let [best, bestCut, reach] = [-this.#perKm * 1e-4, -1, -Infinity];
    for (const [cut, top] of near.entries()) {
      const { child, hops, nextHops } = this.#deepest[top];
      reach = Math.max(reach, cut + (cut > 0 && child === near[cut - 1] ? nextHops : hops));
      if (newDepth + reach > problem.maxHops) break;
      const [moved, mbps] = [sites[top], loadsMbps[top]];
      if (moved === 0) continue;
      let change = 0;
      near.forEach((place, step) => {
        if (step > cut) return void (change += this.#change(place, -moved, -mbps));
        change -= this.#cost(above[place], place, sites[place], loadsMbps[place]);
        if (step < cut)
          change += this.#cost(
            above[place],
            near[step + 1],
            moved - sites[place],
            Math.max(0, mbps - loadsMbps[place]),
          );
      });
      // Pricing an edge for more traffic is slow, so that waits until it could matter.
      if (change + edge.price >= best) continue;
      for (const place of far) change += this.#change(place, moved, mbps);
      if (change + edge.price >= best) continue;
      change += this.#cost(edge, near[0], moved, mbps);
      if (change < best) [best, bestCut] = [change, cut];
    }
    if (bestCut < 0) return false;
    for (let step = bestCut; step > 0; step--) above[near[step]] = above[near[step - 1]];
    above[near[0]] = edge;
    tree.refresh();
    this.#measure();
    return true;
  }

  async run(clock: Clock): Promise<void> {
    const [tree, random] = [this.#tree, networkRandom()];
    for (let idle = 0; idle < IDLE_ROUNDS; idle++) {
      this.#measure();
      for (const edge of tree.problem.edges) {
        if (tree.above[edge.a] === edge || tree.above[edge.b] === edge) continue;
        if (!(await clock.tick())) return;
        const [sideA, sideB] = tree.sides(edge.a, edge.b);
        if (
          (sideA.length > 0 && this.#tryEdge(edge, sideA, sideB)) ||
          (sideB.length > 0 && this.#tryEdge(edge, sideB, sideA))
        )
          idle = -1;
      }
      tree.hangIdle((price) => price * (1 + random()));
    }
  }
}
