import { floats } from '../base/floats.ts';
import { arc, distanceKm } from '../base/geo.ts';
import type { LonLat } from '../base/geo.ts';
import { mix } from '../base/math.ts';
import type { PathBuildings } from './buildings/crossing.ts';
import type { Pixels, Raster } from './raster.ts';
import { liftM, spikeNear } from './spikes.ts';
import type { Spike } from './spikes.ts';
import type { Layer, Places, Surface } from './surface.ts';

export interface Profile {
  /** Rising from 0 to the path's length. */
  readonly distancesKm: Float64Array;
  /** Above sea level. NaN is a gap. */
  readonly groundM: Float64Array;
  readonly sources: readonly Layer[];
  /** Absent where there is no source of buildings. */
  readonly buildings?: PathBuildings;
  /** The one-pixel spike, if there is one, that bears on the ground at a distance. */
  readonly spikeAt?: (atKm: number) => SpikeOnPath | undefined;
}

export interface SpikeOnPath extends Spike {
  /** What it adds to each of the profile's heights. */
  readonly liftsM: Float64Array;
}

/** Every profile has at least this many steps, so that short hops and gaps have samples too. */
const LEAST_STEPS = 200;
/** Over this length a great circle is straight on any grid, to a few centimetres. */
const KNOT_KM = 1;
const LEAST_STEP_KM = 1e-5;
const ENDS = Float64Array.of(0, 1);

function knotsOn(raster: Raster, path: readonly LonLat[]): Pixels {
  const [columns, rows] = [floats(path.length), floats(path.length)];
  const longestStep = (20_000 * KNOT_KM) / raster.grid.resolutionM + 2;
  path.forEach((position, i) => {
    const [column, row] = raster.grid.toPixel(position);
    columns[i] = i > 0 ? raster.columnNear(column, columns[i - 1] || 0) : column;
    // A jump is the projection's cut, and nothing lies between its two sides.
    rows[i] = Math.abs(columns[i] - columns[i - 1]) > longestStep ? NaN : row;
  });
  return { columns, rows };
}

/** True if the whole path passes to one side of the grid. */
function liesBeside(raster: Raster, { columns, rows }: Pixels): boolean {
  const beyond = (values: Float64Array, size: number): boolean =>
    values.every((value) => value < -1) || values.every((value) => value > size);
  return (
    beyond(rows, raster.grid.height) ||
    (!raster.grid.periodColumns && beyond(columns, raster.grid.width))
  );
}

/** Lists that are done with before the next await, and so can serve every profile in turn. */
const scratch: Float64Array[] = [0, 1, 2].map(() => new Float64Array(4096));

function scratchOf(slot: number, length: number): Float64Array {
  if (scratch[slot].length < length) scratch[slot] = new Float64Array(2 * length);
  return scratch[slot];
}

/**
 * The rising fractions of the path at which it crosses a column, or a row, of pixel centres. The
 * ground's crests lie on those lines, so a ridge one pixel wide is met at its full height.
 */
function crossings(raster: Raster, knots: Pixels, axis: keyof Pixels): Float64Array {
  const { width, height } = raster.grid;
  const { columns, rows } = knots;
  const pieces = columns.length - 1;
  let [fractions, count] = [scratch[0], 0];
  for (let piece = 0; piece < pieces; piece++) {
    const x0 = raster.columnNear(columns[piece]);
    const x1 = x0 + columns[piece + 1] - columns[piece];
    const across = Math.max(x0, x1) >= -1 && Math.min(x0, x1) <= width;
    const down =
      Math.max(rows[piece], rows[piece + 1]) >= -1 &&
      Math.min(rows[piece], rows[piece + 1]) <= height;
    if (!across || !down) continue;
    const sign = Math.sign(knots[axis][piece + 1] - knots[axis][piece]);
    const from = sign * knots[axis][piece];
    const to = sign * knots[axis][piece + 1];
    if (count + to - from + 1 > fractions.length) {
      const sofar = fractions;
      (fractions = scratchOf(0, Math.ceil(count + to - from + 1))).set(sofar);
    }
    for (let line = Math.ceil(from); line < to; line++)
      fractions[count++] = (piece + (line - from) / (to - from)) / pieces;
  }
  return fractions.subarray(0, count);
}

/** Joins two rising lists, the first of which runs from 0 to 1, leaving out near repeats. */
function merged(a: Float64Array, b: Float64Array, leastStep: number): Float64Array {
  const all = scratchOf(a.buffer === scratch[1].buffer ? 2 : 1, a.length + b.length);
  let last = 0;
  all[0] = 0;
  for (let i = 1, j = 0; i < a.length;) {
    const next = j < b.length && b[j] < a[i] ? b[j++] : a[i++];
    if (next - all[last] > leastStep) all[++last] = next;
  }
  all[last] = 1;
  return all.subarray(0, last + 1);
}

/** The fractions as distances, with more between any two that are far apart. */
function distancesAt(fractions: Float64Array, lengthKm: number): Float64Array {
  const distancesKm = floats(fractions.length + LEAST_STEPS);
  let count = 1;
  for (let i = 1; i < fractions.length; i++) {
    const width = fractions[i] - fractions[i - 1];
    const parts = Math.ceil(width * LEAST_STEPS);
    for (let part = parts - 1; part >= 0; part--)
      distancesKm[count++] = (fractions[i] - (width * part) / parts) * lengthKm;
  }
  return distancesKm.subarray(0, count);
}

function placesAlong(knots: Map<Raster, Pixels>, distancesKm: Float64Array): Places {
  return (raster) => {
    const on = knots.get(raster);
    if (!on) return null;
    const pieces = on.columns.length - 1;
    const piecesPerKm = pieces / distancesKm[distancesKm.length - 1];
    const [columns, rows] = [floats(distancesKm.length), floats(distancesKm.length)];
    for (let i = 0; i < distancesKm.length; i++) {
      const piece = Math.min(pieces - 1, Math.floor(distancesKm[i] * piecesPerKm));
      const share = distancesKm[i] * piecesPerKm - piece;
      columns[i] = on.columns[piece] + (on.columns[piece + 1] - on.columns[piece]) * share;
      rows[i] = on.rows[piece] + (on.rows[piece + 1] - on.rows[piece]) * share;
    }
    return { columns, rows };
  };
}

function spikeFinder(
  knots: Map<Raster, Pixels>,
  sources: readonly Layer[],
  distancesKm: Float64Array,
): Profile['spikeAt'] {
  return (atKm) => {
    for (const { raster } of sources) {
      const on = knots.get(raster);
      if (!on) continue;
      const along = (atKm * (on.rows.length - 1)) / distancesKm[distancesKm.length - 1];
      const piece = Math.min(on.rows.length - 2, Math.floor(along));
      const column = raster.columnNear(
        mix(on.columns[piece], on.columns[piece + 1], along - piece),
      );
      const row = mix(on.rows[piece], on.rows[piece + 1], along - piece);
      // The ground here is that of the first source with data.
      if (Number.isNaN(raster.peek(Math.round(column), Math.round(row)))) continue;
      const spike = spikeNear(raster, column, row);
      const pixels = spike && placesAlong(knots, distancesKm)(raster);
      if (!spike || !pixels) return undefined;
      const liftsM = pixels.rows.map((y, i) =>
        liftM(spike, raster.columnNear(pixels.columns[i]), y),
      );
      return { ...spike, liftsM };
    }
    return undefined;
  };
}

/** A profile that is one gap. */
export function blankProfile(lengthKm: number): Profile {
  const distancesKm = distancesAt(ENDS, lengthKm);
  return { distancesKm, groundM: floats(distancesKm.length).fill(NaN), sources: [] };
}

/** The ground under the great circle between two places, at the resolution of its sources. */
export async function readProfile(surface: Surface, from: LonLat, to: LonLat): Promise<Profile> {
  const lengthKm = distanceKm(from, to);
  if (surface.layers.length === 0) return blankProfile(lengthKm);
  const path = arc(from, to, KNOT_KM);
  const knots = new Map<Raster, Pixels>();
  let fractions: Float64Array = ENDS;

  const readWith = async (added: readonly Layer[]): Promise<Profile> => {
    for (const { raster } of added) {
      if (!raster.isNear(from, lengthKm) || !raster.isNear(to, lengthKm)) continue;
      const pixels = knotsOn(raster, path);
      if (liesBeside(raster, pixels)) continue;
      knots.set(raster, pixels);
      for (const axis of ['columns', 'rows'] as const)
        fractions = merged(fractions, crossings(raster, pixels, axis), LEAST_STEP_KM / lengthKm);
    }
    const distancesKm = distancesAt(fractions, lengthKm);
    if (surface.online) fractions = fractions.slice();
    const groundM = floats(distancesKm.length).fill(NaN);
    const sources = await surface.fill(placesAlong(knots, distancesKm), groundM);
    return { distancesKm, groundM, sources, spikeAt: spikeFinder(knots, sources, distancesKm) };
  };

  const fromFiles = await readWith(surface.fileLayers);
  if (!surface.online || !fromFiles.groundM.includes(NaN)) return fromFiles;
  const { levels } = surface.online;
  const fromAll = await readWith(surface.layers.filter((layer) => layer.online));
  if (surface.online.levels !== levels) return readProfile(surface, from, to);
  return fromAll.sources.some((source) => source.online) ? fromAll : fromFiles;
}
