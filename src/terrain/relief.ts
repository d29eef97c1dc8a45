import type { LonLat } from '../base/geo.ts';
import { RADIANS_PER_DEGREE, clamp } from '../base/math.ts';
import { readFrame } from './frame.ts';
import type { Frame } from './frame.ts';
import { TILE_SIDE, mercatorAt } from './mercator.ts';
import { pixelSizeM } from './source.ts';
import { rasterOf } from './surface.ts';
import type { Layer, Surface } from './surface.ts';

/** A file is left unshaded at a zoom where one tile would mean decoding more than this. */
const MOST_PIXELS_PER_TILE = 30e6;
const COARSEST_FILE_CELL_M = 2500;

const middleOf = (frame: Frame): LonLat => frame.toLonLat(frame.width / 2, frame.height / 2);
const cellSizeM = (frame: Frame): number => pixelSizeM(frame, frame.width / 2, frame.height / 2)[0];

export function tileFrame(zoom: number, x: number, y: number): Frame {
  const world = mercatorAt(zoom);
  return {
    width: TILE_SIDE,
    height: TILE_SIDE,
    toLonLat: (column, row) => world.toLonLat(x * TILE_SIDE + column, y * TILE_SIDE + row),
  };
}

/** Each source at the coarsest level that is fine enough for the frame. */
function layersFor(surface: Surface, frame: Frame): Layer[] {
  const cellM = cellSizeM(frame);
  const files = surface.files.flatMap(({ name, levels }): Layer[] => {
    const grid = levels.findLast((level) => level.resolutionM <= cellM) ?? levels[0];
    const pixels = Math.min(
      grid.width * grid.height,
      ((TILE_SIDE * cellM) / grid.resolutionM) ** 2,
    );
    const affordable = pixels <= MOST_PIXELS_PER_TILE && cellM <= COARSEST_FILE_CELL_M;
    return affordable ? [{ name, online: false, raster: rasterOf(grid) }] : [];
  });
  if (!surface.online) return files;
  const { name, shadingLevels: levels } = surface.online;
  const equatorCellM = cellM / Math.cos(middleOf(frame)[1] * RADIANS_PER_DEGREE);
  const coarser = Math.round(Math.log2(equatorCellM / levels[0].resolutionM));
  return [
    ...files,
    { name, online: true, raster: rasterOf(levels[clamp(coarser, 0, levels.length - 1)]) },
  ];
}

/** Starts any download that a tile's shading needs, and waits for it. */
export async function preloadRelief(surface: Surface, frame: Frame): Promise<void> {
  const levels = surface.online?.levels;
  await surface.heightsM([middleOf(frame)], layersFor(surface, frame));
  if (surface.online?.levels !== levels) await preloadRelief(surface, frame);
}

/** Shading lit from the north-west, as RGBA, for a frame of square cells. Gaps are clear. */
export async function reliefOf(
  surface: Surface,
  frame: Frame,
): Promise<Uint8ClampedArray<ArrayBuffer>> {
  const { width, height } = frame;
  const cellM = cellSizeM(frame);
  const heightsM = await readFrame(surface, frame, { layers: layersFor(surface, frame) });
  // Coarse cells flatten slopes, so they are steepened to keep ranges visible from afar.
  const steepening = clamp(Math.sqrt(cellM / 60), 1, 6);
  const rgba = new Uint8ClampedArray(4 * heightsM.length);
  const slope = (cell: number, at: number, size: number, step: number): number => {
    const back = at > 0 ? 1 : 0;
    const on = at < size - 1 ? 1 : 0;
    return (heightsM[cell + on * step] - heightsM[cell - back * step]) / ((back + on) * cellM);
  };
  for (let cell = 0; cell < heightsM.length; cell++) {
    const facingLight =
      slope(cell, cell % width, width, 1) + slope(cell, Math.floor(cell / width), height, width);
    const light = Math.tanh(1.5 * steepening * facingLight) || 0;
    if (light > 0) rgba[4 * cell] = rgba[4 * cell + 1] = rgba[4 * cell + 2] = 255;
    rgba[4 * cell + 3] = 255 * Math.abs(light);
  }
  return rgba;
}
