import { ALLOWANCE_FROM_KM } from '../../analysis/path/section.ts';
import { EARTH_RADIUS_M, toVector } from '../../base/geo.ts';
import { pacer } from '../../base/job.ts';
import type { Job } from '../../base/job.ts';
import { planeAlong } from '../../base/plane.ts';
import { FIELDS } from '../../plan/fields.ts';
import { earthBulgeM, fresnelRadiusM } from '../../propagation/clearance.ts';
import { airBound } from './air-bound.ts';
import { readFloor, sourcesOver } from './floor.ts';
import type { Box, Floor } from './floor.ts';
import type { Judge, Judgement, Stop } from './judge.ts';
import { obstructionTest } from './sight-line.ts';
import type { Point } from './sight-line.ts';
import { leastToll } from './year-bound.ts';
import type { Toll } from './year-bound.ts';

export const SOURCE = 0;
export const TARGET = 1;

/** The hops between stops. Cheap bounds rule most of them out, and the rest are judged on demand. */
export interface Graph {
  /** The link's two ends, then the places for relays. */
  readonly stops: readonly Stop[];
  lengthKm(a: number, b: number): number;
  /** No hop of this length has more margin. */
  bestDb(lengthKm: number): number;
  /** At least the hop's true margin. −∞ only for a hop that is surely unusable. */
  hopeDb(a: number, b: number): number;
  /** At most the hop's true toll on the year. */
  leastToll(a: number, b: number, withMultipath: boolean): Toll;
  /** Null for an unusable hop. */
  hop(a: number, b: number): Promise<Judgement | null>;
}

/** With fewer stops than this, judging every hop is quicker than reading the whole area. */
const FLOOR_PAYS_FROM_STOPS = 40;
const MOST_STOPS_REMEMBERED = 8000;
const FLOOR_SLACK_M = 1;

const holds = (box: Box, [x, y]: readonly number[]): boolean =>
  x >= box.left && x <= box.right && y >= box.top && y <= box.bottom;

/** The floor under the stops, or under as much of them round the link as can be afforded. */
async function floorFor(
  judge: Judge,
  places: readonly [number, number][],
  job: Job,
): Promise<Floor | undefined> {
  const { surface } = judge.survey;
  const plane = planeAlong(judge.from.site.position, judge.to.site.position);
  const halfM = places[TARGET][0];
  for (let marginM = 200_000; marginM > 1000; marginM /= 2) {
    const near = places.filter((place) =>
      holds(
        { left: -halfM - marginM, right: halfM + marginM, top: -marginM, bottom: marginM },
        place,
      ),
    );
    const least = (axis: number, sign: number): number =>
      sign * near.reduce((low, place) => Math.min(low, sign * place[axis]), 0) - sign * 100;
    const box = { left: least(0, 1), right: least(0, -1), top: least(1, 1), bottom: least(1, -1) };
    const { resolutionM, affordable } = sourcesOver(surface, plane, box);
    if (affordable) return readFloor(surface, plane, box, Math.min(resolutionM, 1000), job);
  }
  return undefined;
}

/** A `guess` at the floor saves reading it and rules more hops out, at the price of exactness. */
export async function graphOf(
  judge: Judge,
  relays: readonly Stop[],
  job: Job,
  guess?: Floor,
): Promise<Graph> {
  const { plan, survey } = judge;
  const stops = [judge.from, judge.to, ...relays];
  const positions = stops.map(({ site }) => site.position);
  const plane = planeAlong(positions[SOURCE], positions[TARGET]);
  const places = positions.map(plane.toPlane);
  const terrainCounts = plan.method === 'full' && plan.minClearanceF1 >= 0;
  const floor =
    terrainCounts && stops.length >= FLOOR_PAYS_FROM_STOPS
      ? (guess ?? (await floorFor(judge, places, job)))
      : undefined;

  const pace = pacer({ signal: job.signal });
  const points: (Point & { onFloor: boolean; read: boolean })[] = [];
  let [lowM, highM] = [Infinity, -Infinity];
  for (const [index, { site, heightM }] of stops.entries()) {
    await pace(0);
    const onFloor = floor !== undefined && holds(floor.box, places[index]);
    const read = onFloor || !survey.surface.online || stops.length < FLOOR_PAYS_FROM_STOPS;
    const antennaAslM = read ? ((await survey.ground(site)).groundAslM ?? NaN) + heightM : NaN;
    if (!read) [lowM, highM] = [FIELDS.groundM.min, FIELDS.groundM.max];
    else if (!Number.isNaN(antennaAslM))
      [lowM, highM] = [Math.min(lowM, antennaAslM), Math.max(highM, antennaAslM)];
    points.push({ x: places[index][0], y: places[index][1], antennaAslM, onFloor, read });
  }

  const air = airBound(judge, plane, positions, lowM <= highM ? [lowM, highM] : [0, 0]);
  const { frequencyGhz } = judge.conditions;
  const obstructed = floor && obstructionTest(floor, { ...plan, frequencyGhz }, FLOOR_SLACK_M);
  const surelyObstructed = (a: number, b: number, km: number): boolean => {
    if (!floor?.bare) return obstructed?.(points[a], points[b], km) ?? false;
    const roomM =
      (km > 2 * ALLOWANCE_FROM_KM ? (plan.clearanceAllowanceM ?? 0) : 0) +
      earthBulgeM(plan.kFactor, km / 2, km) +
      plan.minClearanceF1 * fresnelRadiusM(frequencyGhz, km / 2, km);
    return (
      points[a].onFloor &&
      points[b].onFloor &&
      (stops[a].heightM + stops[b].heightM) / 2 < roomM - 0.01
    );
  };

  const vectors = Float64Array.from(positions.flatMap(toVector));
  const diameterKm = EARTH_RADIUS_M / 500;
  const lengthKm = (a: number, b: number): number => {
    const x = vectors[3 * a] - vectors[3 * b];
    const y = vectors[3 * a + 1] - vectors[3 * b + 1];
    const z = vectors[3 * a + 2] - vectors[3 * b + 2];
    const half = Math.sqrt(x * x + y * y + z * z) / 2;
    // The first terms of the arcsine: quicker, and never above it.
    return diameterKm * half * (1 + (half * half) / 6);
  };

  const [UNTRIED, HOPEFUL, RULED_OUT] = [0, 1, 2];
  const tried =
    stops.length <= MOST_STOPS_REMEMBERED ? new Uint8Array(stops.length ** 2) : undefined;
  const judged = new Map<number, Judgement | null>();
  let toll: ReturnType<typeof leastToll> | undefined;
  return {
    stops,
    lengthKm,
    bestDb: air.marginDb,
    hopeDb(a, b) {
      const km = lengthKm(a, b);
      if (km > air.reachKm) return -Infinity;
      const pair = a < b ? a * stops.length + b : b * stops.length + a;
      let state = tried ? tried[pair] : UNTRIED;
      if (state === UNTRIED) state = surelyObstructed(a, b, km) ? RULED_OUT : HOPEFUL;
      const hopeDb =
        state === RULED_OUT ? -Infinity : air.marginBetweenDb(points[a], points[b], km);
      if (tried) tried[pair] = hopeDb >= plan.targetMarginDb ? HOPEFUL : RULED_OUT;
      return hopeDb >= plan.targetMarginDb ? hopeDb : -Infinity;
    },
    leastToll(a, b, withMultipath) {
      toll ??= leastToll(judge, plane.toLonLat(0, 0), air);
      return toll(
        stops[a],
        stops[b],
        lengthKm(a, b),
        withMultipath && points[a].read && points[b].read,
      );
    },
    async hop(a, b) {
      const key = a * stops.length + b;
      if (!judged.has(key)) judged.set(key, await judge.usable(stops[a], stops[b]));
      return judged.get(key) ?? null;
    },
  };
}
