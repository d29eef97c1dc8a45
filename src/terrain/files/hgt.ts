import { InputError } from '../../base/errors.ts';
import { METRES_PER_DEGREE, lonNear } from '../../base/geo.ts';
import { METRES_PER_FOOT } from '../../base/math.ts';
import { HIGHEST_M, LOWEST_M } from '../source.ts';
import type { ByteSource, ElevationFile, Grid, HeightUnit } from '../source.ts';
import { meaningOf } from './meaning.ts';
import type { Sidecars } from './sidecars.ts';

const BAND_ROWS = 32;
const VOID = -32_768;
/** Columns and rows. The narrow one is 1″ data north of 50°. */
const SHAPES = [
  [1201, 1201],
  [3601, 3601],
  [1801, 3601],
  [7201, 7201],
];

function heightsOf(bytes: Uint8Array, length: number, metresPerUnit: number): Float32Array {
  const stored = bytes.length >> 1;
  const highest = Math.floor(HIGHEST_M / metresPerUnit);
  const heightsM = new Float32Array(length).fill(NaN, stored);
  for (let i = 0; i < stored; i++) {
    const value = ((bytes[2 * i] << 24) >> 16) | bytes[2 * i + 1];
    // A void is far below any ground, so it needs no test of its own.
    heightsM[i] = value >= LOWEST_M && value <= highest ? value * metresPerUnit : NaN;
  }
  return heightsM;
}

/** The slower way, for a tile whose sidecar may say what its values mean. */
function valuesOf(bytes: Uint8Array, length: number): Float64Array {
  const stored = bytes.length >> 1;
  const values = new Float64Array(length).fill(NaN, stored);
  for (let i = 0; i < stored; i++) values[i] = ((bytes[2 * i] << 24) >> 16) | bytes[2 * i + 1];
  return values;
}

/** An SRTM tile: one degree of big-endian 16-bit metres, placed by its name alone. */
export async function openHgt(
  file: ByteSource,
  sidecars: Sidecars,
  unit?: HeightUnit,
): Promise<ElevationFile> {
  const corner = /([NS])(\d\d)_?([EW])(\d\d\d)[^/\\]*$/i.exec(file.name);
  const south = corner ? Number(corner[2]) * (/s/i.test(corner[1]) ? -1 : 1) : NaN;
  const west = corner ? Number(corner[4]) * (/w/i.test(corner[3]) ? -1 : 1) : NaN;
  if (!(south >= -90 && south < 90 && west >= -180 && west < 180)) {
    throw new InputError(
      'an .hgt tile is placed by its name, and this name gives no corner. Give it back its first name, such as N24E046.hgt.',
    );
  }
  const shape = SHAPES.find(([columns, rows]) => 2 * columns * rows === file.sizeBytes);
  if (!shape) {
    throw new InputError(
      `${file.sizeBytes} bytes is not the size of an SRTM tile, so it is truncated or of another kind. Download it again.`,
    );
  }
  const [width, height] = shape;
  const band = { noData: VOID, unitName: 'm' };
  const meaning = await meaningOf({ name: file.name, band }, sidecars, unit);
  const grid: Grid = {
    width,
    height,
    blockWidth: width,
    blockHeight: BAND_ROWS,
    resolutionM: METRES_PER_DEGREE / (height - 1),
    periodColumns: 360 * (width - 1),
    toPixel: ([lon, lat]) => [
      (lonNear(lon, west) - west) * (width - 1),
      (south + 1 - lat) * (height - 1),
    ],
    toLonLat: (column, row) => [west + column / (width - 1), south + 1 - row / (height - 1)],
    async readBlock(_, strip) {
      const bytes = await file.read(2 * width * BAND_ROWS * strip, 2 * width * BAND_ROWS);
      return sidecars.aux
        ? meaning.toMetres(valuesOf(bytes, width * BAND_ROWS))
        : heightsOf(bytes, width * BAND_ROWS, unit === 'ft' ? METRES_PER_FOOT : 1);
    },
  };
  return {
    name: file.name,
    levels: [grid],
    unit: meaning.unit,
    unitFrom: meaning.unitFrom,
    ellipsoidal: meaning.ellipsoidal,
    notes: meaning.notes,
  };
}
