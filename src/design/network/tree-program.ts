import { sum } from '../../base/math.ts';
import type { Clock } from './clock.ts';
import { hasTraffic } from './problem.ts';
import type { Network, Priced, Problem } from './problem.ts';
import { Program, times } from './solver.ts';
import type { Term } from './solver.ts';
import { Tree } from './tree.ts';

interface Level {
  readonly price: number;
  readonly mostMbps: number;
}

interface Arc {
  readonly edge: Priced;
  readonly parent: number;
  readonly child: number;
  /** One variable for each price that it can be built at. */
  readonly built: readonly number[];
  readonly flow: number;
  readonly count: number;
  /** For each number of hops that the child can be from the hub, from 1. */
  readonly layers: number[];
}

const MOST_LOADS = 4000;
const MOST_LAYERS = 8;

/** Every load that an edge could have or, if they are too many, a fine scale of them. */
function loadsOf({ places }: Problem): { loadsMbps: number[]; all: boolean } {
  let sums = new Set([0]);
  for (const { demandMbps } of places) {
    if (sums.size <= MOST_LOADS)
      sums = new Set(
        [...sums].flatMap((mbps) => [mbps, Math.round(1e6 * (mbps + demandMbps)) / 1e6]),
      );
  }
  const totalMbps = sum(places.map(({ demandMbps }) => demandMbps));
  const all = sums.size <= MOST_LOADS;
  return {
    all,
    loadsMbps: all
      ? [...sums].sort((a, b) => a - b)
      : Array.from({ length: MOST_LOADS + 1 }, (_, step) => (totalMbps * step) / MOST_LOADS),
  };
}

/** An edge's prices, each with the most that it carries. On a scale, that is rounded up, to keep the bound true. */
function levelsOf(
  problem: Problem,
  edge: Priced,
  { loadsMbps, all }: ReturnType<typeof loadsOf>,
): Level[] {
  const levels: Level[] = [];
  const last = loadsMbps.length - 1;
  const priceAt = (index: number): number => problem.priceAt(edge, loadsMbps[index]);
  for (let low = 0; low <= last && priceAt(low) < Infinity; low++) {
    const price = priceAt(low);
    if (priceAt(last) <= price) low = last;
    for (let high = last; high - low > 1;) {
      const middle = (low + high) >> 1;
      if (priceAt(middle) <= price) low = middle;
      else high = middle;
    }
    levels.push({ price, mostMbps: loadsMbps[all ? low : Math.min(last, low + 1)] });
  }
  return levels;
}

/** The cheapest tree under traffic and a limit on hops, as far as the solver gets in time. */
export async function solveTree(
  problem: Problem,
  clock: Clock,
): Promise<{ network: Network | null; bound: number } | null> {
  const { places, hub, maxHops } = problem;
  const [program, loads, arcs] = [new Program(), loadsOf(problem), [] as Arc[]];
  const siteCount = places.filter(({ needed }) => needed).length - 1;
  const layered = maxHops <= MOST_LAYERS;
  for (const edge of problem.edges) {
    if (!(await clock.tick())) return null;
    const levels = levelsOf(problem, edge, loads);
    const both = [
      [edge.a, edge.b],
      [edge.b, edge.a],
    ]
      .filter(([, child]) => child !== hub)
      .map(([parent, child]): Arc => {
        const { demandMbps, price } = places[child];
        const fit = levels.filter(({ mostMbps }) => mostMbps >= demandMbps);
        const built = fit.map((level) => program.choice(level.price + price));
        const [flow, count] = [program.amount(Infinity), program.amount(Infinity)];
        if (hasTraffic(problem)) {
          program.require(0, [
            [flow, -1],
            ...built.map((variable, at): Term => [variable, fit[at].mostMbps]),
          ]);
          program.require(0, [[flow, 1], ...times(-demandMbps, built)]);
        }
        if (!layered) program.require(0, [[count, -1], ...times(siteCount, built)]);
        const layers = Array.from({ length: layered ? maxHops : 0 }, (_, layer) =>
          program.amount(Number((parent === hub) === (layer === 0))),
        );
        if (layered) program.require(0, [...times(1, layers), ...times(-1, built)], 0);
        return { edge, parent, child, built, flow, count, layers };
      });
    program.require(
      0,
      times(
        1,
        both.flatMap(({ built }) => built),
      ),
      1,
    );
    arcs.push(...both);
  }
  const depths = places.map((_, place) =>
    program.amount(place === hub ? 0 : Math.min(maxHops, places.length)),
  );
  places.forEach(({ needed, demandMbps }, place) => {
    if (place === hub) return;
    const [up, down] = [
      arcs.filter(({ child }) => child === place),
      arcs.filter(({ parent }) => parent === place),
    ];
    const entered = times(
      1,
      up.flatMap(({ built }) => built),
    );
    const balance = (name: 'flow' | 'count', own: number): void =>
      program.require(
        own,
        [
          ...times(
            1,
            up.map((arc) => arc[name]),
          ),
          ...times(
            -1,
            down.map((arc) => arc[name]),
          ),
        ],
        own,
      );
    program.require(Number(needed), entered, 1);
    if (hasTraffic(problem)) balance('flow', demandMbps);
    if (!layered) balance('count', Number(needed));
    for (const { built, layers, child } of down) {
      if (!needed) program.require(0, [...entered, ...times(-1, built)]);
      const others = up.filter(({ parent }) => parent !== child);
      for (let layer = 1; layer < layers.length; layer++)
        program.require(0, [
          [layers[layer], -1],
          ...times(
            1,
            others.map((arc) => arc.layers[layer - 1]),
          ),
        ]);
    }
    // Miller, Tucker and Zemlin's rule: a child is deeper than its parent.
    if (!layered && maxHops < places.length)
      for (const { parent, built } of up)
        program.require(-maxHops, [
          [depths[place], 1],
          [depths[parent], -1],
          ...times(-maxHops - 1, built),
        ]);
  });
  const solution = await program.solve(clock);
  if (!solution) return null;
  const { values, bound } = solution;
  const chosen = arcs.filter(({ built }) =>
    built.some((variable) => values && values[variable] > 0.5),
  );
  return {
    bound,
    network:
      values &&
      new Tree(
        problem,
        chosen.map(({ edge }) => edge),
      ).network,
  };
}
