import Queue from 'tinyqueue';
import { sum } from '../../base/math.ts';
import { depthsOf, edgesAt } from './problem.ts';
import type { Priced, Problem } from './problem.ts';

/**
 * No tree that joins the sites costs less than this. It is Wong's dual ascent (1984): every set of
 * places that holds a site but not the hub must be entered, so the cheapest way in can be paid for.
 */
export function treeBound({ places, hub, maxHops }: Problem, edges: readonly Priced[]): number {
  const depths = depthsOf(places.length, hub, edges);
  const entries = edgesAt(places.length, edges).map((own, place) =>
    own
      .map((edge) => ({ from: edge.a + edge.b - place, left: edge.price + places[place].price }))
      .filter(({ from }) => depths[from] < maxHops),
  );
  const waiting = places.map(({ needed }, place) => needed && place !== hub);
  const queue = new Queue<[size: number, place: number]>(
    [...places.keys()].filter((place) => waiting[place]).map((place) => [0, place]),
    (a, b) => a[0] - b[0],
  );
  const marks = new Int32Array(places.length);
  let [bound, mark] = [0, 0];
  for (let entry = queue.pop(); entry; entry = queue.pop()) {
    const inside = [entry[1]];
    marks[entry[1]] = ++mark;
    // A set that the hub or another waiting site has a paid way into is done, or is that site's.
    const isDone = (): boolean => {
      for (const place of inside) {
        for (const { from, left } of entries[place]) {
          if (left > 0 || marks[from] === mark) continue;
          if (from === hub || waiting[from]) return true;
          marks[from] = mark;
          inside.push(from);
        }
      }
      return false;
    };
    const ways = isDone()
      ? []
      : inside.flatMap((place) => entries[place].filter(({ from }) => marks[from] !== mark));
    waiting[entry[1]] = ways.length > 0;
    if (ways.length === 0) continue;
    // The sets with the fewest ways in go first, which gives a higher bound.
    if (ways.length <= 1.25 * (queue.peek()?.[0] ?? Infinity) || ways.length <= entry[0]) {
      const paid = ways.reduce((least, { left }) => Math.min(least, left), Infinity);
      for (const way of ways) way.left -= paid;
      bound += paid;
    }
    queue.push([ways.length, entry[1]]);
  }
  return bound;
}

/** A site with two routes has two edges, and each edge is counted at both its ends. */
export function ringBound(
  { places }: Problem,
  edges: readonly Priced[],
  twice: readonly boolean[],
): number {
  const halves = edgesAt(places.length, edges).map((own, place) => {
    const prices = own.map((edge) => edge.price).sort((a, b) => a - b);
    return places[place].needed ? sum(prices.slice(0, twice[place] ? 2 : 1)) / 2 : 0;
  });
  return sum(halves);
}

/** The step that all these prices are whole multiples of. 0 if it is under a hundredth. */
export function priceStep(prices: Iterable<number>): number {
  const divisor = (a: number, b: number): number => (b === 0 ? a : divisor(b, a % b));
  let step = 0;
  for (const price of prices) {
    const hundredths = Math.round(100 * price);
    if (Math.abs(100 * price - hundredths) > 1e-6) return 0;
    step = divisor(step, hundredths);
  }
  return step / 100;
}
