import type { LonLat } from '../base/geo.ts';
import type { Raster } from './raster.ts';

/** One pixel that stands far above, or lies far below, all those round it. */
export interface Spike {
  readonly column: number;
  readonly row: number;
  readonly position: LonLat;
  /** Over the mean of its neighbours. Negative for a pit. */
  readonly riseM: number;
}

/** Less than this is within the usual error of a world terrain model. */
const LEAST_RISE_M = 10;
/** On a coarser grid, a real hill can be one pixel wide. */
const COARSEST_PIXEL_M = 150;
/** With fewer, the end of a ridge would pass for a spike. Three is all that a corner has. */
const LEAST_NEIGHBOURS = 3;

/** The known pixels on the square that lies `away` pixels out. */
function ringM(raster: Raster, column: number, row: number, away: number): number[] {
  const heightsM: number[] = [];
  for (let y = -away; y <= away; y++) {
    for (let x = -away; x <= away; x += Math.abs(y) === away ? 1 : 2 * away) {
      const heightM = raster.peek(column + x, row + y);
      if (!Number.isNaN(heightM)) heightsM.push(heightM);
    }
  }
  return heightsM;
}

const mean = (values: number[]): number => values.reduce((a, b) => a + b, 0) / values.length;

function spikeOn(raster: Raster, column: number, row: number): Spike | undefined {
  const heightM = raster.peek(column, row);
  // Nearly all ground is dismissed here, at the cost of a read or two.
  if (Number.isNaN(heightM)) return undefined;
  if (Math.abs(heightM - raster.peek(column + 1, row)) < LEAST_RISE_M) return undefined;
  if (Math.abs(heightM - raster.peek(column, row + 1)) < LEAST_RISE_M) return undefined;
  const near = ringM(raster, column, row, 1);
  if (near.length < LEAST_NEIGHBOURS) return undefined;
  const [lowM, highM, meanM] = [Math.min(...near), Math.max(...near), mean(near)];
  const beyondM = Math.max(heightM - highM, lowM - heightM);
  // A true summit, or hollow, carries on the slope of the ground further out.
  const slopeM = Math.sign(heightM - meanM) * (meanM - mean(ringM(raster, column, row, 2)));
  if (beyondM < LEAST_RISE_M + Math.max(0, slopeM || 0) || beyondM < (highM - lowM) / 2)
    return undefined;
  return { column, row, position: raster.grid.toLonLat(column, row), riseM: heightM - meanM };
}

/** A spike among the pixels that a place's height comes from. It loads nothing. */
export function spikeNear(raster: Raster, column: number, row: number): Spike | undefined {
  if (raster.grid.resolutionM > COARSEST_PIXEL_M) return undefined;
  for (let y = Math.floor(row); y <= Math.ceil(row); y++) {
    for (let x = Math.floor(column); x <= Math.ceil(column); x++) {
      const spike = spikeOn(raster, x, y);
      if (spike && liftM(spike, column, row) !== 0) return spike;
    }
  }
  return undefined;
}

/** What a spike adds to the bilinear height of a place. */
export function liftM(spike: Spike, column: number, row: number): number {
  const weight =
    Math.max(0, 1 - Math.abs(column - spike.column)) * Math.max(0, 1 - Math.abs(row - spike.row));
  return weight > 0.001 ? weight * spike.riseM : 0;
}
