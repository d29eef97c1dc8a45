import type { LonLat } from '../../base/geo.ts';
import { clamp, mix } from '../../base/math.ts';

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
