import { InputError } from '../../base/errors.ts';
import { EARTH_RADIUS_M, METRES_PER_DEGREE, distanceKm, toVector } from '../../base/geo.ts';
import { grouped } from '../../base/text.ts';
import { LIMITS } from '../../plan/fields.ts';
import type { Site } from '../../plan/types.ts';

const MOST_PAIRS = 2_000_000;

/** Calls `visit` for each pair that may be within a distance, until it returns false. */
function sweep(
  sites: readonly Site[],
  maxKm: number,
  visit: (a: number, b: number) => boolean,
): boolean {
  const order = [...sites.keys()].sort((a, b) => sites[a].position[1] - sites[b].position[1]);
  const vectors = Float64Array.from(order.flatMap((index) => toVector(sites[index].position)));
  const lats = Float64Array.from(order, (index) => sites[index].position[1]);
  const reachDeg = (1000.001 * maxKm) / METRES_PER_DEGREE;
  // A chord is never longer than its arc.
  const chord2 = ((1000.001 * maxKm) / EARTH_RADIUS_M) ** 2;
  for (let i = 0; i < order.length; i++) {
    for (let j = i + 1; j < order.length && lats[j] - lats[i] <= reachDeg; j++) {
      const dx = vectors[3 * i] - vectors[3 * j];
      const dy = vectors[3 * i + 1] - vectors[3 * j + 1];
      const dz = vectors[3 * i + 2] - vectors[3 * j + 2];
      if (dx * dx + dy * dy + dz * dz <= chord2 && !visit(order[i], order[j])) return false;
    }
  }
  return true;
}

export function hasAtMostPairs(sites: readonly Site[], maxKm: number, most: number): boolean {
  let pairs = 0;
  return sweep(sites, maxKm, () => ++pairs <= most);
}

/** For each site, the later ones that may be within a distance of it, in the plan's order. */
export function laterNeighbours(sites: readonly Site[], maxKm: number): number[][] {
  if (!hasAtMostPairs(sites, maxKm, MOST_PAIRS))
    throw new InputError(
      `more than ${grouped(MOST_PAIRS)} pairs of sites lie within ${maxKm} km of each other. Choose a shorter longest hop, or split the plan by region.`,
    );
  const later = sites.map((): number[] => []);
  sweep(sites, maxKm, (a, b) => later[Math.min(a, b)].push(Math.max(a, b)) > 0);
  return later.map((list) => list.sort((a, b) => a - b));
}

/** Their distance, or undefined if no hop of at most `maxKm` can join them. */
export function hopLengthKm(a: Site, b: Site, maxKm: number): number | undefined {
  const lengthKm = distanceKm(a.position, b.position);
  return lengthKm >= LIMITS.leastHopKm && lengthKm <= maxKm ? lengthKm : undefined;
}
