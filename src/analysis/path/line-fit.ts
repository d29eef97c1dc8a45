import { floats } from '../../base/floats.ts';

/** The straight line nearest to a stretch of ground. */
export interface Line {
  readonly startKm: number;
  readonly endKm: number;
  /** Its height at the hop's start. */
  readonly originM: number;
  readonly slopeMPerKm: number;
  /** The root mean square of the ground's height about it. */
  readonly roughnessM: number;
}

function indexAt(distancesKm: Float64Array, atKm: number): number {
  let [low, high] = [0, distancesKm.length - 1];
  while (low < high) {
    const middle = (low + high) >> 1;
    if (distancesKm[middle] < atKm) low = middle + 1;
    else high = middle;
  }
  return low;
}

const SUMS = 6;

/** Returns a least-squares fit to any stretch of a profile, each at the same small cost. */
export function lineFitter(
  distancesKm: Float64Array,
  heightsM: Float64Array,
): (startKm: number, endKm: number) => Line {
  const last = distancesKm.length - 1;
  const baseM = heightsM[last >> 1];
  // Running sums of w, wx, wy, wx², wxy and wy², where w is the length that a sample stands for.
  const sums = floats(SUMS * (last + 2));
  for (let i = 0, at = 0; i <= last; i++, at += SUMS) {
    const x = distancesKm[i];
    const y = heightsM[i] - baseM;
    const w = distancesKm[i < last ? i + 1 : i] - distancesKm[i > 0 ? i - 1 : i];
    sums[at + 6] = sums[at] + w;
    sums[at + 7] = sums[at + 1] + w * x;
    sums[at + 8] = sums[at + 2] + w * y;
    sums[at + 9] = sums[at + 3] + w * x * x;
    sums[at + 10] = sums[at + 4] + w * x * y;
    sums[at + 11] = sums[at + 5] + w * y * y;
  }
  return (startKm, endKm) => {
    const first = Math.max(0, Math.min(indexAt(distancesKm, startKm) - 1, last - 2));
    const after = Math.min(last, Math.max(indexAt(distancesKm, endKm), first + 2)) + 1;
    const from = SUMS * first;
    const to = SUMS * after;
    const weight = sums[to] - sums[from];
    const x = (sums[to + 1] - sums[from + 1]) / weight;
    const y = (sums[to + 2] - sums[from + 2]) / weight;
    const xy = (sums[to + 4] - sums[from + 4]) / weight - x * y;
    const slopeMPerKm = xy / ((sums[to + 3] - sums[from + 3]) / weight - x * x);
    const variance = (sums[to + 5] - sums[from + 5]) / weight - y * y - slopeMPerKm * xy;
    return {
      startKm: distancesKm[first],
      endKm: distancesKm[after - 1],
      originM: baseM + y - slopeMPerKm * x,
      slopeMPerKm,
      roughnessM: Math.sqrt(Math.max(0, variance)),
    };
  };
}
