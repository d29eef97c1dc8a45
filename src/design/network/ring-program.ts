import { priceStep } from './bounds.ts';
import { ringGroups } from './bridges.ts';
import type { Clock } from './clock.ts';
import { Groups, cheapest, edgesAt, newKm } from './problem.ts';
import type { Network, Priced, Problem } from './problem.ts';
import { Program, times } from './solver.ts';

/** The sets of places that the chosen edges leave too few ways out of. */
function weakSets(
  { places, hub }: Problem,
  chosen: readonly Priced[],
  twice: readonly boolean[],
): Set<number>[] {
  const rings = ringGroups(places.length, chosen);
  const bridges = chosen.filter(({ a, b }) => rings.of(a) !== rings.of(b));
  const parts = [undefined, ...bridges].flatMap((lost) => {
    const groups = new Groups(places.length);
    for (const edge of chosen) if (edge !== lost) groups.join(edge.a, edge.b);
    const leaders = lost
      ? [groups.of(lost.a), groups.of(lost.b)]
      : [...places.keys()].filter((place) => groups.of(place) === place);
    return leaders
      .filter((leader) => leader !== groups.of(hub))
      .map((leader) => new Set([...places.keys()].filter((place) => groups.of(place) === leader)))
      .filter((set) => [...set].some((place) => places[place].needed && (!lost || twice[place])));
  });
  // Each ring apart from the hub's must be left twice too, and so must the hub's, if any site is outside.
  const all = [...places.keys()];
  const isShort = (place: number): boolean =>
    places[place].needed && twice[place] && rings.of(place) !== rings.of(hub);
  const leaders = new Set(all.filter(isShort).map((place) => rings.of(place)));
  const ringed = [...leaders]
    .map((leader) => all.filter((place) => rings.of(place) === leader))
    .filter((set) => set.length > 1);
  if (leaders.size > 0) ringed.push(all.filter((place) => rings.of(place) !== rings.of(hub)));
  return [...parts, ...ringed.map((set) => new Set(set))];
}

/**
 * The cheapest network in which the sites marked `twice` have two routes. The solver starts with a
 * rule for each place alone, and is given the rule for a set of places once it has broken it.
 */
export async function solveRings(
  problem: Problem,
  twice: readonly boolean[],
  clock: Clock,
): Promise<{ network: Network | null; bound: number }> {
  const { places, edges, hub } = problem;
  const program = new Program();
  // No design worth having has two edges for each place, so length never outweighs a step in price.
  const mostKm = 2 * places.length * Math.max(1, ...edges.map((edge) => newKm(edge)));
  const lengthWorth = 0.5 * (priceStep([...edges, ...places].map(({ price }) => price)) || 0.01);
  const built = new Map(
    edges.map((edge) => [edge, program.choice(edge.price + (lengthWorth * newKm(edge)) / mostKm)]),
  );
  const variablesOf = (some: readonly Priced[]): number[] =>
    some.map((edge) => built.get(edge) ?? 0);
  const leave = (set: ReadonlySet<number>): void =>
    program.require(
      [...set].some((place) => places[place].needed && twice[place]) ? 2 : 1,
      times(1, variablesOf(edges.filter(({ a, b }) => set.has(a) !== set.has(b)))),
    );
  edgesAt(places.length, edges).forEach((own, place) => {
    if (places[place].needed) return place === hub ? undefined : leave(new Set([place]));
    const used = program.choice(places[place].price);
    for (const variable of variablesOf(own))
      program.require(0, [
        [used, 1],
        [variable, -1],
      ]);
    program.require(0, [[used, -2], ...times(1, variablesOf(own))]);
  });
  leave(new Set([...places.keys()].filter((place) => place !== hub)));
  let [network, bound]: [Network | null, number] = [null, 0];
  // The price is settled first, which is much the quicker, and then the length.
  for (const nearEnough of [0.9 * lengthWorth, 0]) {
    for (let weak: Set<number>[] | undefined; weak?.length !== 0;) {
      const solution = await program.solve(clock, nearEnough);
      bound = Math.max(bound, (solution?.bound ?? 0) - lengthWorth);
      const values = solution?.values;
      if (!values) return { network, bound };
      const chosen = edges.filter((edge) => values[built.get(edge) ?? 0] > 0.5);
      weak = weakSets(problem, chosen, twice);
      weak.forEach(leave);
      if (weak.length === 0)
        network = cheapest(problem, [network, new Map(chosen.map((edge) => [edge, 0]))]);
    }
  }
  return { network, bound };
}
