// The network as the searches see it: numbered places, and the hops that could join them.

export interface Edge {
  readonly a: number;
  readonly b: number;
  readonly lengthKm: number;
  /** The most that a hop of the plan carries between them. −1 if there is none. */
  readonly freeMbps: number;
  /** With no traffic behind it. Infinity if nothing will do, and undefined until it is worked out. */
  price?: number;
  /** True for a stand-in, whose price is only the least that its edge could cost. */
  readonly unpriced?: boolean;
}

/** An edge that can be used. */
export type Priced = Edge & { price: number };

export interface Place {
  /** True for a site, which must be joined. */
  readonly needed: boolean;
  readonly price: number;
  readonly demandMbps: number;
}

export interface Problem {
  readonly places: readonly Place[];
  readonly hub: number;
  readonly edges: readonly Priced[];
  /** Infinity for no limit. */
  readonly maxHops: number;
  /** It never falls as the traffic rises. */
  priceAt(edge: Edge, mbps: number): number;
}

/** The edges in use, each with the traffic that it must carry. */
export type Network = ReadonlyMap<Priced, number>;

export const otherEnd = ({ a, b }: Edge, place: number): number => (a === place ? b : a);

/** What a design adds in length. */
export const newKm = (edge: Edge, mbps = 0): number => (mbps <= edge.freeMbps ? 0 : edge.lengthKm);

export const hasTraffic = ({ places }: Problem): boolean =>
  places.some(({ demandMbps }) => demandMbps > 0);

export function edgesAt<T extends Edge>(count: number, edges: Iterable<T>): T[][] {
  const lists = Array.from({ length: count }, (): T[] => []);
  for (const edge of edges) for (const place of [edge.a, edge.b]) lists[place].push(edge);
  return lists;
}

export type Cost = readonly [price: number, lengthKm: number];

export function costOf(problem: Problem, network: Network): Cost {
  let [price, lengthKm] = [0, 0];
  const used = new Set<number>();
  for (const [edge, mbps] of network) {
    price += problem.priceAt(edge, mbps);
    lengthKm += newKm(edge, mbps);
    used.add(edge.a).add(edge.b);
  }
  for (const place of used) price += problem.places[place].price;
  return [price, lengthKm];
}

/** Sums of prices that are equal but for their order differ by less than this share. */
const SAME_PRICE = 1e-11;

/** The cheaper or, of equals, the shorter. */
export function isBetter([price, lengthKm]: Cost, [otherPrice, otherKm]: Cost): boolean {
  const slack = SAME_PRICE * Math.min(price, otherPrice);
  return price < otherPrice - slack || (price <= otherPrice + slack && lengthKm < otherKm - 1e-9);
}

export function cheapest(problem: Problem, networks: readonly (Network | null)[]): Network {
  return networks
    .filter((network) => network !== null)
    .reduce((best, network) =>
      isBetter(costOf(problem, network), costOf(problem, best)) ? network : best,
    );
}

/** The worth of a kilometre, in a search that needs one number: too little to outweigh a price. */
export function pricePerKm({ edges }: Problem): number {
  const least = edges.reduce(
    (low, { price }) => (price > 0 ? Math.min(low, price) : low),
    Infinity,
  );
  return 1e-8 * (Number.isFinite(least) ? least : 1);
}

/** Each place's fewest hops from the hub. Infinity where none lead. */
export function depthsOf(count: number, hub: number, edges: Iterable<Edge>): number[] {
  const [at, depths, queue] = [edgesAt(count, edges), Array<number>(count).fill(Infinity), [hub]];
  depths[hub] = 0;
  for (const place of queue) {
    for (const edge of at[place]) {
      const next = otherEnd(edge, place);
      if (depths[next] < Infinity) continue;
      depths[next] = depths[place] + 1;
      queue.push(next);
    }
  }
  return depths;
}

/** Sets of places that grow together. */
export class Groups {
  readonly #leaders: Int32Array;

  constructor(count: number) {
    this.#leaders = new Int32Array(count);
    this.reset();
  }

  reset(): void {
    for (let place = 0; place < this.#leaders.length; place++) this.#leaders[place] = place;
  }

  of(place: number): number {
    const leaders = this.#leaders;
    while (leaders[place] !== place) place = leaders[place] = leaders[leaders[place]];
    return place;
  }

  /** False if they were one already. */
  join(a: number, b: number): boolean {
    const [own, other] = [this.of(a), this.of(b)];
    this.#leaders[own] = other;
    return own !== other;
  }
}
