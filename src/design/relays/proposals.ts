import { tidy } from '../../base/geo.ts';
import type { LonLat } from '../../base/geo.ts';
import { pacer } from '../../base/job.ts';
import type { Job } from '../../base/job.ts';
import { floorGuess } from './corridor.ts';
import type { Corridor } from './corridor.ts';
import type { Judge } from './judge.ts';
import { obstructionTest } from './sight-line.ts';
import type { Point } from './sight-line.ts';

export interface Spot extends Point {
  readonly position: LonLat;
  /** True on ground so exactly level that it may be a lake. */
  readonly level: boolean;
}

const FINE_SQUARES = 16_000;
const COARSE_SQUARES = 900;
/** How many spots of each ring of sight are looked on from. */
const LOOKOUTS = 60;
const RINGS = 4;

/** The best spot in each square of a given side. */
function bestBySquare(spots: Iterable<Spot>, sideM: number): Spot[] {
  const best = new Map<number, Spot>();
  for (const spot of spots) {
    const square = Math.floor(spot.x / sideM) * 1e5 + Math.floor(spot.y / sideM);
    const rival = best.get(square);
    // Among equals, as on a plain, the one nearest the direct line makes the shortest hops.
    if (
      !rival ||
      (spot.antennaAslM - rival.antennaAslM || Math.abs(rival.y) - Math.abs(spot.y)) > 0
    )
      best.set(square, spot);
  }
  return [...best.values()];
}

const squareSideM = ({ width, height, cellM }: Corridor, squares: number): number =>
  cellM * Math.sqrt((width * height) / squares);

/** The highest place that a mast could stand on, in each of many small squares. */
export function highSpots(corridor: Corridor, mastM: number): Spot[] {
  const { width, height, heightsM, box, cellM } = corridor;
  const side = Math.max(1, Math.round(squareSideM(corridor, FINE_SQUARES) / cellM));
  const groundM = (cell: number): number => (corridor.bare ? 0 : heightsM[cell]);
  const spots: Spot[] = [];
  for (let top = 0; top < height; top += side) {
    for (let left = 0; left < width; left += side) {
      let cell = top * width + left;
      for (let row = top; row < Math.min(top + side, height); row++) {
        for (
          let other = row * width + left;
          other < row * width + Math.min(left + side, width);
          other++
        ) {
          if (groundM(other) > groundM(cell) || Number.isNaN(groundM(cell))) cell = other;
        }
      }
      const [column, row] = [cell % width, Math.floor(cell / width)];
      const [x, y] = [box.left + column * cellM, box.top + row * cellM];
      const position = tidy(corridor.toLonLat(column, row));
      if (!corridor.holds(x, y) || !corridor.allows(position, heightsM[cell])) continue;
      spots.push({
        x,
        y,
        position,
        antennaAslM: groundM(cell) + mastM,
        level: isLevel(corridor, cell),
      });
    }
  }
  return spots;
}

/** Elevation models flatten lakes to one height. */
export function isLevel({ heightsM, width }: Corridor, cell: number): boolean {
  return [2, 4].every((reach) =>
    [-reach, reach, -reach * width, reach * width].every(
      (step) => (heightsM[cell + step] ?? heightsM[cell]) === heightsM[cell],
    ),
  );
}

/**
 * Thins the spots to a number that the exact search can take. Summits alone would not do: an end
 * in a valley sees only slopes. So sight is also followed outwards from each end, ring by ring,
 * and the best spots of each ring are kept, with every kind of spot where the rings meet.
 */
export async function shortlist(
  judge: Judge,
  corridor: Corridor,
  spots: readonly Spot[],
  reachKm: number,
  job: Job,
): Promise<Spot[]> {
  const sideM = Math.min(squareSideM(corridor, COARSE_SQUARES), (reachKm * 1000) / 4);
  const chosen = new Set(bestBySquare(spots, sideM));
  if (corridor.bare || judge.plan.method !== 'full') return [...chosen];

  const pace = pacer(job);
  const obstructed = obstructionTest(
    floorGuess(corridor, 0),
    { ...judge.plan, frequencyGhz: judge.conditions.frequencyGhz },
    0,
  );
  const sees = (a: Point, b: Point): boolean => {
    const lengthKm = Math.sqrt((a.x - b.x) ** 2 + (a.y - b.y) ** 2) / 1000;
    return lengthKm <= reachKm && !obstructed(a, b, lengthKm);
  };
  const ringOf = [new Map<Spot, number>(), new Map<Spot, number>()];
  for (const [side, { site, heightM }] of [judge.from, judge.to].entries()) {
    const [x, y] = corridor.plane.toPlane(site.position);
    let lookouts: readonly Point[] = [
      { x, y, antennaAslM: ((await judge.survey.ground(site)).groundAslM ?? NaN) + heightM },
    ];
    for (let ring = 1; ring <= RINGS && lookouts.length > 0; ring++) {
      const seen: Spot[] = [];
      for (const [index, spot] of spots.entries()) {
        if (index % 256 === 0) await pace((side + (ring - 1) / RINGS) / 2);
        if (!ringOf[side].has(spot) && lookouts.some((lookout) => sees(lookout, spot)))
          seen.push(spot);
      }
      seen.forEach((spot) => ringOf[side].set(spot, ring));
      bestBySquare(seen, ring === 1 ? sideM / 2 : sideM * 1.5).forEach((spot) => chosen.add(spot));
      let kept = seen;
      for (let keptSideM = sideM / 2; kept.length > LOOKOUTS; keptSideM *= 1.2)
        kept = bestBySquare(seen, keptSideM);
      kept.forEach((spot) => chosen.add(spot));
      lookouts = kept;
    }
  }
  const hopsThrough = (spot: Spot): number =>
    (ringOf[0].get(spot) ?? Infinity) + (ringOf[1].get(spot) ?? Infinity);
  const fewest = spots.reduce((least, spot) => Math.min(least, hopsThrough(spot)), Infinity);
  if (fewest < Infinity)
    bestBySquare(
      spots.filter((spot) => hopsThrough(spot) === fewest),
      sideM / 3,
    ).forEach((spot) => chosen.add(spot));
  return [...chosen];
}
