import { METRES_PER_DEGREE } from '../../base/geo.ts';
import type { LonLat } from '../../base/geo.ts';
import { RADIANS_PER_DEGREE, clamp, mix } from '../../base/math.ts';

/** Values at the nodes of a grid that goes round the world, row by row. */
export interface WorldGrid {
  readonly rows: number;
  readonly columns: number;
  readonly firstLatDeg: number;
  readonly firstLonDeg: number;
  /** Rows run from the first one's pole towards the other. */
  readonly stepDeg: number;
  readonly values: ArrayLike<number>;
}

/** At most towns, this much of the world table's rate is at least ITU's (docs/models.md). */
export const WORLD_RAIN_FACTOR = 1.25;

export type MapKind = 'rain' | 'dN1' | 'olderDN1' | 'logK' | 'dN75';

/** One of ITU's digital maps, as the user gave it. */
export interface ClimateMap extends WorldGrid {
  readonly kind: MapKind;
  readonly fileName: string;
}

export type ClimateMaps = Readonly<Partial<Record<MapKind, ClimateMap>>>;

/** Bilinear. NaN beside a node that has no value. */
export function valueAt(grid: WorldGrid, [lon, lat]: LonLat): number {
  const { rows, columns, firstLatDeg, stepDeg, values } = grid;
  const y = clamp((Math.sign(firstLatDeg) * (firstLatDeg - lat)) / stepDeg, 0, rows - 1);
  const x = ((((lon - grid.firstLonDeg) % 360) + 360) % 360) / stepDeg;
  const [row, column] = [Math.min(Math.floor(y), rows - 2), Math.floor(x)];
  const along = (start: number): number =>
    mix(values[start + column], values[start + ((column + 1) % columns)], x - column);
  return mix(along(row * columns), along((row + 1) * columns), y - row);
}

/** A later map takes the place of an earlier one of its kind. */
export function mapsOf(maps: readonly ClimateMap[]): ClimateMaps {
  return Object.fromEntries(maps.map((map) => [map.kind, map]));
}

/** The least that any place within a circle reads. NaN if a node there has no value. */
export function leastWithin(grid: WorldGrid, [lon, lat]: LonLat, radiusKm: number): number {
  const { firstLatDeg, firstLonDeg, stepDeg } = grid;
  const reachDeg = (1000 * radiusKm) / METRES_PER_DEGREE;
  const widest = Math.cos(Math.min(90, Math.abs(lat) + reachDeg) * RADIANS_PER_DEGREE);
  // A bilinear surface is least at a node, a corner of the box, or where a grid line leaves it.
  const lines = (centre: number, halfDeg: number, firstDeg: number): number[] => {
    const found = [centre - halfDeg, centre + halfDeg];
    const start = firstDeg + stepDeg * Math.ceil((centre - halfDeg - firstDeg) / stepDeg);
    for (let at = start; at < centre + halfDeg; at += stepDeg) found.push(at);
    return found;
  };
  const lons = lines(lon, Math.min(180, reachDeg / widest), firstLonDeg);
  let least = Infinity;
  for (const y of lines(lat, reachDeg, firstLatDeg))
    for (const x of lons) least = Math.min(least, valueAt(grid, [x, y]));
  return least;
}
