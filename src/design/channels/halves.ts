import { freeHops, usable } from './problem.ts';
import type { Problem } from './problem.ts';

/**
 * What holds each end of a hop to a half. An end sends high just if its lock's side, or the
 * opposite where `flipped`, is 1. A lock keeps its side for as long as any hop holds it.
 */
export interface Locks {
  /** For each end, or −1 for none. */
  readonly of: Int32Array;
  readonly flipped: Uint8Array;
  /** For each lock, the side that set channels give it, or −1. */
  readonly fixed: Int8Array;
}

const BOTH = 2;

/** A lock for each site. One that is set to send in both halves has none, and nor has `split`. */
export function siteLocks({ nodes, masts }: Problem, split = -1): Locks {
  const fixed = new Int8Array(masts).fill(-1);
  for (const { free, values, masts: ends } of nodes) {
    if (free || values[0].highEnd < 0) continue;
    ends.forEach((mast, end) => {
      const side = Number(end === values[0].highEnd);
      fixed[mast] = fixed[mast] < 0 || fixed[mast] === side ? side : BOTH;
    });
  }
  const of = Int32Array.from(
    nodes.flatMap((node) => node.masts),
    (mast) => (fixed[mast] === BOTH || mast === split ? -1 : mast),
  );
  return { of, flipped: new Uint8Array(of.length), fixed };
}

/** Sites joined into sets, each knowing whether it is in the same half as its set's root. */
class Parities {
  readonly #parents: Int32Array;
  readonly #differs: Uint8Array;

  /** The last member stands for the lower half, and those that are fixed are joined to it. */
  constructor(fixed: Int8Array) {
    const isFixed = (mast: number): boolean => fixed[mast] === 0 || fixed[mast] === 1;
    this.#parents = new Int32Array(fixed.length + 1).map((_, mast) =>
      isFixed(mast) ? fixed.length : mast,
    );
    this.#differs = new Uint8Array(fixed.length + 1).map((_, mast) => Number(fixed[mast] === 1));
  }

  rootOf(mast: number): [root: number, differs: number] {
    const [parents, differs] = [this.#parents, this.#differs];
    let total = 0;
    for (; parents[mast] !== mast; mast = parents[mast]) {
      const parent = parents[mast];
      differs[mast] ^= differs[parent];
      parents[mast] = parents[parent];
      total ^= differs[mast];
    }
    return [mast, total];
  }

  /** Puts two sites in opposite halves. False if they are in the same one already. */
  part(a: number, b: number): boolean {
    if (a < 0 || b < 0) return true;
    const [[rootA, sideA], [rootB, sideB]] = [this.rootOf(a), this.rootOf(b)];
    if (rootA === rootB) return sideA !== sideB;
    // The larger is the root, so that the lower half's member stays one.
    const child = Math.min(rootA, rootB);
    this.#parents[child] = Math.max(rootA, rootB);
    this.#differs[child] = sideA ^ sideB ^ 1;
    return true;
  }
}

function colour({ of, fixed }: Locks, hops: readonly number[]): [Parities, number[]] {
  const parities = new Parities(fixed);
  return [parities, hops.filter((hop) => !parities.part(of[2 * hop], of[2 * hop + 1]))];
}

export function shuffled<T>(items: readonly T[], random: () => number): T[] {
  const all = [...items];
  for (let i = all.length - 1; i > 0; i--) {
    const j = Math.floor(random() * (i + 1));
    [all[i], all[j]] = [all[j], all[i]];
  }
  return all;
}

export interface Halves {
  /** One lock for each set of sites that hops join, so that they can only turn over together. */
  readonly locks: Locks;
  /** The hops that can then join a high site to a low one, and have a channel to do it on. */
  readonly hops: readonly number[];
  /** No choice of halves leaves out fewer hops than this. */
  readonly leastLeftOut: number;
}

/** Hops that are joined in all, over every try. */
const MOST_WORK = 1_500_000;

/** True unless it is shown that leaving out `amount` of the hops cannot do. */
function couldDo(sites: Locks, hops: readonly number[], amount: number, from = 0): boolean {
  if (amount === 0) return colour(sites, hops)[1].length === 0;
  return hops.some((_, at) => at >= from && couldDo(sites, hops.toSpliced(at, 1), amount - 1, at));
}

/** Two-colours the sites, leaving out as few hops as it can find. That is the problem of the largest cut. */
export function chooseHalves(problem: Problem, random: () => number): Halves {
  const [sites, free] = [siteLocks(problem), freeHops(problem)];
  const all = free.filter((hop) => usable(problem.nodes[hop]).length > 0);
  let [parities, odd] = colour(sites, all);
  const tries = Math.min(MOST_WORK / all.length, 100 * odd.length);
  for (let round = 0; round < tries && odd.length > 0; round++) {
    // Taking one odd hop first moves the break elsewhere on its ring, where it may serve two rings.
    const [first, ...rest] = shuffled(odd, random);
    const isOdd = new Set(odd);
    const even = shuffled(
      all.filter((hop) => !isOdd.has(hop)),
      random,
    );
    const next = colour(sites, [first, ...even, ...rest]);
    if (next[1].length <= odd.length) [parities, odd] = next;
  }
  let least = Math.min(1, odd.length);
  while (least < odd.length && all.length ** (least + 1) < MOST_WORK && !couldDo(sites, all, least))
    least++;

  const roots = [...sites.of].map((mast) => (mast < 0 ? [-1, 0] : parities.rootOf(mast)));
  const fixed = new Int8Array(problem.masts + 1).fill(-1).fill(0, problem.masts);
  const isOdd = new Set(odd);
  return {
    locks: {
      of: Int32Array.from(roots, ([root]) => root),
      flipped: Uint8Array.from(roots, ([, differs]) => differs),
      fixed,
    },
    hops: all.filter((hop) => !isOdd.has(hop)),
    leastLeftOut: free.length - all.length + least,
  };
}
