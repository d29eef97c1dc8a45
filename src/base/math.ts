export const RADIANS_PER_DEGREE = Math.PI / 180;
export const METRES_PER_FOOT = 0.3048;
export const HOURS_PER_YEAR = 8766;

export function clamp(value: number, low: number, high: number): number {
  return Math.min(high, Math.max(low, value));
}

export function mix(from: number, to: number, fraction: number): number {
  return from + (to - from) * fraction;
}

/** Adding 0 turns −0 into 0. */
export function round(value: number, decimals: number): number {
  const scale = 10 ** decimals;
  return Math.round(value * scale) / scale + 0;
}

export function sum(values: readonly number[]): number {
  return values.reduce((total, value) => total + value, 0);
}

/** The first item with the lowest score. `items` must not be empty. */
export function leastBy<T>(items: readonly T[], score: (item: T) => number): T {
  let best = items[0];
  let bestScore = Infinity;
  for (const item of items) {
    const itemScore = score(item);
    if (!(itemScore < bestScore)) continue;
    best = item;
    bestScore = itemScore;
  }
  return best;
}

export function pairs<T>(items: readonly T[]): [T, T][] {
  return items.slice(1).map((item, index) => [items[index], item]);
}

/** Linear between the points, whose x must rise, and held beyond the first and the last. */
export function interpolate(points: readonly (readonly [number, number])[], x: number): number {
  const next = points.findIndex((point) => point[0] >= x);
  if (next === 0) return points[0][1];
  if (next < 0) return points[points.length - 1][1];
  const [[x0, y0], [x1, y1]] = [points[next - 1], points[next]];
  return mix(y0, y1, (x - x0) / (x1 - x0));
}

/** The last value, going from `holding` towards `failing`, at which `holds` is still true. */
export function bisect(
  holding: number,
  failing: number,
  holds: (value: number) => boolean,
  steps = 40,
): number {
  for (let step = 0; step < steps; step++) {
    const middle = (holding + failing) / 2;
    if (holds(middle)) holding = middle;
    else failing = middle;
  }
  return holding;
}

/** How many items pass, where all that do come first. */
export function countWhile<T>(items: readonly T[], passes: (item: T) => boolean): number {
  let [low, high] = [0, items.length];
  while (low < high) {
    const middle = (low + high) >> 1;
    if (passes(items[middle])) low = middle + 1;
    else high = middle;
  }
  return low;
}

/** Decibels as a ratio of powers, and back. */
export const fromDb = (db: number): number => Math.exp((db * Math.LN10) / 10);
export const toDb = (ratio: number): number => 10 * Math.log10(ratio);

export const KM_PER_MILE = 1.609344;
