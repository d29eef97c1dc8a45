import Queue from 'tinyqueue';
import { newKm, pricePerKm } from './problem.ts';
import type { Network, Priced } from './problem.ts';
import type { Tree } from './tree.ts';

/** An edge that closes a ring in the tree, with the places whose edges are on that ring. */
interface Ring {
  readonly edge: Priced;
  readonly sides: readonly [readonly number[], readonly number[]];
}

/** The places whose edge lies between the hub and a site that can have two routes. */
function exposedPlaces(tree: Tree, twice: readonly boolean[]): Set<number> {
  const exposed = new Set<number>();
  for (const site of tree.order.filter(
    (place) => twice[place] && tree.problem.places[place].needed,
  ))
    for (let place = site; tree.above[place] && !exposed.has(place); place = tree.parents[place])
      exposed.add(place);
  return exposed;
}

/** Closes rings until each exposed edge is on one, taking the least price for each edge first. */
function chooseRings(tree: Tree, exposed: ReadonlySet<number>): Ring[] {
  const { problem, above, sites, loadsMbps } = tree;
  const perKm = pricePerKm(problem);
  const [open, bought] = [new Set(exposed), new Set<number>()];
  const worthOf = ({ edge, sides }: Ring, withTraffic: boolean): number => {
    const all = sides.flat();
    const saved = all.filter((place) => open.has(place));
    const unbuilt = all.filter((place) => sites[place] === 0 && !bought.has(place));
    const mbps = withTraffic
      ? saved.reduce((most, place) => Math.max(most, loadsMbps[place]), 0)
      : 0;
    const priceOf = (own: Priced): number =>
      Math.min(problem.priceAt(own, mbps), 1e3 * (own.price + perKm * 1e8)) + perKm * newKm(own);
    const price = unbuilt.reduce(
      (total, place) => total + priceOf(above[place] as Priced) + problem.places[place].price,
      priceOf(edge),
    );
    return saved.length > 0 ? price / saved.length : Infinity;
  };
  const ringOf = (edge: Priced): Ring => ({ edge, sides: tree.sides(edge.a, edge.b) });
  const spare = problem.edges.filter((edge) => above[edge.a] !== edge && above[edge.b] !== edge);
  const queue = new Queue(
    spare.map((edge) => ({ edge, worth: worthOf(ringOf(edge), false) })),
    (a, b) => a.worth - b.worth || 0,
  );
  const rings: Ring[] = [];
  for (let entry = queue.pop(); entry && open.size > 0; entry = queue.pop()) {
    const ring = ringOf(entry.edge);
    const worth = worthOf(ring, true);
    if (worth === Infinity) continue;
    if (worth > (queue.peek()?.worth ?? Infinity)) {
      queue.push({ edge: entry.edge, worth });
      continue;
    }
    rings.push(ring);
    for (const place of ring.sides.flat()) {
      open.delete(place);
      bought.add(place);
    }
  }
  return rings;
}

/** Drops each ring whose exposed edges are all on other rings, the dearest first. */
function needful(rings: readonly Ring[], exposed: ReadonlySet<number>): Ring[] {
  const covers = new Map<number, number>();
  const count = ({ sides }: Ring, by: number): void =>
    sides.flat().forEach((place) => covers.set(place, (covers.get(place) ?? 0) + by));
  for (const ring of rings) count(ring, 1);
  const dearFirst = rings.toSorted(
    (a, b) => b.edge.price - a.edge.price || newKm(b.edge) - newKm(a.edge),
  );
  return dearFirst.filter((ring) => {
    const needed = ring.sides.flat().some((place) => exposed.has(place) && covers.get(place) === 1);
    if (!needed) count(ring, -1);
    return needed;
  });
}

/**
 * The tree with rings that give two routes to the sites marked `twice`. Each edge is sized for the
 * loss of any one other, when what was behind that goes round its ring.
 */
export function withRings(tree: Tree, twice: readonly boolean[]): Network {
  const { above, loadsMbps } = tree;
  const exposed = exposedPlaces(tree, twice);
  const rings = needful(chooseRings(tree, exposed), exposed).sort(
    (a, b) => a.sides.flat().length - b.sides.flat().length,
  );
  const network = new Map(tree.network);
  const carry = (edge: Priced | undefined, mbps: number): void =>
    void (edge && network.set(edge, Math.max(mbps, network.get(edge) ?? 0)));
  for (const { edge, sides } of rings) {
    for (const [near, far] of [sides, [sides[1], sides[0]]]) {
      for (const place of near) carry(above[place], 0);
      // The highest of the edges that this ring stands in for has the most behind it.
      const cut = near.findLastIndex((place) => exposed.has(place));
      if (cut < 0) continue;
      const mbps = loadsMbps[near[cut]];
      carry(edge, mbps);
      for (const place of near.slice(0, cut)) carry(above[place], mbps - loadsMbps[place]);
      for (const place of far) carry(above[place], mbps + loadsMbps[place]);
    }
    for (const place of sides.flat()) exposed.delete(place);
    carry(edge, 0);
  }
  return network;
}
