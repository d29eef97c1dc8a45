import { arc, greatCircle, lonNear } from '../../base/geo.ts';
import type { LonLat } from '../../base/geo.ts';
import { pairs } from '../../base/math.ts';
import { contains, edgeCrossings } from '../../base/polygons.ts';
import type { Area, Storm } from '../../plan/types.ts';
import type { HopSpec } from '../path/hop-spec.ts';

/** A stretch of a hop in dust of one visibility. */
export interface DustRun {
  readonly startKm: number;
  readonly endKm: number;
  readonly visibilityKm: number;
}

const PIECE_KM = 2;
type Range = readonly [least: number, most: number];
const bounds = new WeakMap<Area, readonly [lon: Range, lat: Range]>();

function boundsOf(area: Area): readonly [lon: Range, lat: Range] {
  const rangeOf = (axis: number): Range =>
    area.shape
      .flat(2)
      .reduce<Range>(
        ([least, most], corner) => [Math.min(least, corner[axis]), Math.max(most, corner[axis])],
        [Infinity, -Infinity],
      );
  const known = bounds.get(area) ?? [rangeOf(0), rangeOf(1)];
  bounds.set(area, known);
  return known;
}

/** False only for an area that no part of the hop can be in. */
function mayTouch(area: Area, from: LonLat, to: LonLat, lengthKm: number): boolean {
  const [[west, east], [south, north]] = boundsOf(area);
  const reachDeg = lengthKm / 100;
  // Longitude runs one way along a great circle, so the ends bound it.
  const halfSpanDeg = (lonNear(to[0], from[0]) - from[0]) / 2;
  const middleLon = (west + east) / 2;
  const apartDeg = Math.abs(lonNear(from[0] + halfSpanDeg, middleLon) - middleLon);
  return (
    south <= from[1] + reachDeg &&
    north >= from[1] - reachDeg &&
    apartDeg <= (east - west) / 2 + Math.abs(halfSpanDeg) + 1e-6
  );
}

/** A storm with no areas is everywhere. Where its areas overlap, the thickest counts. */
export function dustRuns(
  storm: Storm | null,
  areas: readonly Area[],
  { ends, lengthKm }: HopSpec,
): DustRun[] {
  if (!storm) return [];
  if (areas.length === 0)
    return [{ startKm: 0, endKm: lengthKm, visibilityKm: storm.visibilityKm }];
  const [from, to] = [ends[0].position, ends[1].position];
  const near = areas.filter((area) => mayTouch(area, from, to, lengthKm));
  if (near.length === 0) return [];

  const path = arc(from, to, PIECE_KM);
  const crossings = near
    .flatMap((area) => edgeCrossings(area.shape, path))
    .filter((share) => share > 0 && share < 1);
  const pointAt = greatCircle(from, to);
  return pairs([0, ...crossings.sort((a, b) => a - b), 1]).flatMap(([start, end]) => {
    const over =
      end > start ? near.filter((area) => contains(area.shape, pointAt((start + end) / 2))) : [];
    const visibilityKm = Math.min(...over.map((area) => area.visibilityKm ?? storm.visibilityKm));
    return over.length > 0
      ? { startKm: start * lengthKm, endKm: end * lengthKm, visibilityKm }
      : [];
  });
}
