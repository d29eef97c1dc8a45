import { arc, greatCircle } from '../../base/geo.ts';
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
const bounds = new WeakMap<Area, [south: number, north: number]>();

function latitudesOf(area: Area): [number, number] {
  const known =
    bounds.get(area) ??
    area.shape
      .flat(2)
      .reduce<[number, number]>(
        ([south, north], [, lat]) => [Math.min(south, lat), Math.max(north, lat)],
        [90, -90],
      );
  bounds.set(area, known);
  return known;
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
  const reachDeg = lengthKm / 100;
  const near = areas.filter(
    (area) =>
      latitudesOf(area)[0] <= from[1] + reachDeg && latitudesOf(area)[1] >= from[1] - reachDeg,
  );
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
