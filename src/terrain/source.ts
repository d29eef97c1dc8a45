import { InputError } from '../base/errors.ts';
import { distanceKm } from '../base/geo.ts';
import type { LonLat } from '../base/geo.ts';

export type HeightUnit = 'm' | 'ft';

/** Where a raster lies. Whole numbers of column and row are pixel centres. */
export interface Georeference {
  /** NaN where the projection has no answer. */
  toPixel(position: LonLat): [number, number];
  toLonLat(column: number, row: number): LonLat;
  /** The columns in 360°, for a grid whose columns are meridians. */
  readonly periodColumns?: number;
}

/** Heights in metres. Whole ones with no void among them are kept as they were read. */
export type Block = Float32Array | Int16Array;

/** A raster of heights, read a block at a time. */
export interface Grid extends Georeference {
  readonly width: number;
  readonly height: number;
  readonly blockWidth: number;
  readonly blockHeight: number;
  readonly resolutionM: number;
  /** blockWidth × blockHeight heights in metres, NaN for no data. */
  readBlock(blockColumn: number, blockRow: number): Promise<Block>;
}

export interface ElevationSource {
  readonly name: string;
  /** The grid itself, then any coarser copies of it. */
  readonly levels: readonly Grid[];
}

/**
 * Only a tile tells how fine a server's tiles are. If it is finer than was thought, new levels take
 * the place of the old, which then give only gaps: whoever was reading must read again.
 */
export interface OnlineSource extends ElevationSource {
  /** The same ground, fetched only when no height is waited for. */
  readonly shadingLevels: readonly Grid[];
}

export interface ElevationFile extends ElevationSource {
  readonly unit: HeightUnit;
  readonly unitFrom: 'file' | 'user' | 'assumed';
  /** True if it says that its heights are above the ellipsoid, not sea level. */
  readonly ellipsoidal?: boolean;
  /** The names of the sidecars that it was read with. */
  readonly sidecars?: readonly string[];
  /** Doubts about the file that the user should hear of. */
  readonly notes: readonly string[];
  /** True if the user says that its heights are those of the roofs, where there are buildings. */
  readonly holdsBuildings?: boolean;
}

/** A file that can be read in parts, so that its size does not matter. */
export interface ByteSource {
  readonly name: string;
  readonly sizeBytes: number;
  /** A copy that the caller may alter, shorter than asked for at the end of the file. */
  read(offset: number, length: number): Promise<Uint8Array<ArrayBuffer>>;
}

export function byteSource(name: string, data: Blob | Uint8Array | ArrayBuffer): ByteSource {
  if (data instanceof Blob) {
    return {
      name,
      sizeBytes: data.size,
      read: async (offset, length) =>
        new Uint8Array(await data.slice(offset, offset + length).arrayBuffer()),
    };
  }
  const bytes = ArrayBuffer.isView(data) ? data : new Uint8Array(data);
  return {
    name,
    sizeBytes: bytes.length,
    read: async (offset, length) => new Uint8Array(bytes.subarray(offset, offset + length)),
  };
}

/** Damage that shows only when a later part of a file is read. */
export class DamagedFileError extends InputError {
  readonly fileName: string;

  constructor(fileName: string, cause: string) {
    super(`${fileName}: part of it cannot be read (${cause}). Download or save it again.`);
    this.fileName = fileName;
  }
}

/** No ground on earth lies outside these heights, so such a value marks a void. */
export const [LOWEST_M, HIGHEST_M] = [-11_100, 9000];

export function plausibleM(heightM: number): number {
  return heightM >= LOWEST_M && heightM <= HIGHEST_M ? heightM : NaN;
}

/** A pixel's width and height on the ground. */
export function pixelSizeM(
  place: Pick<Georeference, 'toLonLat'>,
  column: number,
  row: number,
): [number, number] {
  const here = place.toLonLat(column, row);
  return [
    1000 * distanceKm(here, place.toLonLat(column + 1, row)),
    1000 * distanceKm(here, place.toLonLat(column, row + 1)),
  ];
}

/** The outer edge of a grid, as a closed ring. */
export function outlineOf(grid: Pick<Grid, 'width' | 'height' | 'toLonLat'>): LonLat[] {
  const STEPS = 8;
  const shares = Array.from({ length: STEPS }, (_, step) => step / STEPS);
  const ring = [
    ...shares.map((share) => [share, 0]),
    ...shares.map((share) => [1, share]),
    ...shares.map((share) => [1 - share, 1]),
    ...shares.map((share) => [0, 1 - share]),
    [0, 0],
  ];
  return ring.map(([x, y]) => grid.toLonLat(x * grid.width - 0.5, y * grid.height - 0.5));
}
