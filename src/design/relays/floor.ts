import { pacer } from '../../base/job.ts';
import type { Job } from '../../base/job.ts';
import { sum } from '../../base/math.ts';
import type { Plane } from '../../base/plane.ts';
import { patchesOf, placesIn } from '../../terrain/frame.ts';
import type { Frame, Patch } from '../../terrain/frame.ts';
import type { Layer, Surface } from '../../terrain/surface.ts';

/** A rectangle of a link's plane, in metres. */
export interface Box {
  readonly left: number;
  readonly top: number;
  readonly right: number;
  readonly bottom: number;
}

export interface Lattice extends Frame {
  readonly box: Box;
  readonly cellM: number;
}

/** For each cell, a height that its ground is surely not below. NaN where that is not known. */
export interface Floor extends Lattice {
  readonly heightsM: Float32Array;
  /** True if no source has any height in the box. */
  readonly bare: boolean;
}

const MOST_CELLS = 1.5e6;
const MOST_FILE_PIXELS = 60e6;
/** About 200 tiles. */
const MOST_ONLINE_PIXELS = 13e6;

const areaM2 = (box: Box): number => (box.right - box.left) * (box.bottom - box.top);

/** The finest resolution among the sources near a box, and whether reading all of it is affordable. */
export function sourcesOver(
  surface: Surface,
  plane: Plane,
  box: Box,
): { resolutionM: number; affordable: boolean } {
  const centre = plane.toLonLat((box.left + box.right) / 2, (box.top + box.bottom) / 2);
  const radiusKm = Math.hypot(box.right - box.left, box.bottom - box.top) / 2000;
  const near = surface.layers.filter(({ raster }) => raster.isNear(centre, radiusKm));
  const shares = near.map(({ raster: { grid }, online }) => {
    const pixels = Math.min(grid.width * grid.height, areaM2(box) / grid.resolutionM ** 2);
    return pixels / (online ? MOST_ONLINE_PIXELS : MOST_FILE_PIXELS);
  });
  return {
    resolutionM: Math.min(...near.map(({ raster }) => raster.grid.resolutionM)),
    affordable: sum(shares) <= 1,
  };
}

/** The frame's whole numbers are the cells' first corners. */
export function latticeOver(
  plane: Plane,
  box: Box,
  leastCellM: number,
  mostCells: number,
): Lattice {
  const cellM = Math.max(leastCellM, Math.sqrt(areaM2(box) / mostCells));
  return {
    box,
    cellM,
    width: Math.floor((box.right - box.left) / cellM) + 1,
    height: Math.floor((box.bottom - box.top) / cellM) + 1,
    toLonLat: (x, y) => plane.toLonLat(box.left + x * cellM, box.top + y * cellM),
  };
}

/** Lowers each cell to the least pixel that any of its ground is interpolated from. */
async function lowerBy(
  { raster }: Layer,
  frame: Frame,
  patch: Patch,
  lowestM: Float32Array,
  covered: Uint8Array,
): Promise<void> {
  const across = patch.width + 1;
  const pixels = placesIn(frame, { ...patch, width: across, height: patch.height + 1 })(raster);
  if (!pixels) return;
  const { columns, rows } = pixels;
  const outer = [0, patch.width, rows.length - across, rows.length - 1];
  const [xs, ys] = [outer.map((i) => columns[i]), outer.map((i) => rows[i])];
  const [left, top] = [Math.floor(Math.min(...xs)) - 1, Math.floor(Math.min(...ys)) - 1];
  const [width, height] = [
    Math.ceil(Math.max(...xs)) + 2 - left,
    Math.ceil(Math.max(...ys)) + 2 - top,
  ];
  const home = Math.round(raster.columnNear(left));
  if (!(
    home < raster.grid.width &&
    home + width > 0 &&
    top < raster.grid.height &&
    top + height > 0
  ))
    return;
  const window = await raster.window(home, top, width, height);

  for (let cell = 0; cell < lowestM.length; cell++) {
    const a = cell + Math.floor(cell / patch.width);
    const [b, c, d] = [a + 1, a + across, a + across + 1];
    const x0 = Math.floor(Math.min(columns[a], columns[b], columns[c], columns[d])) - left;
    const x1 = Math.ceil(Math.max(columns[a], columns[b], columns[c], columns[d])) - left;
    const y1 = Math.ceil(Math.max(rows[a], rows[b], rows[c], rows[d])) - top;
    let whole = 1;
    for (let y = Math.floor(Math.min(rows[a], rows[b], rows[c], rows[d])) - top; y <= y1; y++) {
      for (let x = x0; x <= x1; x++) {
        const heightM = window[y * width + x];
        if (heightM < lowestM[cell]) lowestM[cell] = heightM;
        else if (Number.isNaN(heightM)) whole = 0;
      }
    }
    covered[cell] |= whole;
  }
}

export async function readFloor(
  surface: Surface,
  plane: Plane,
  box: Box,
  resolutionM: number,
  job: Job,
): Promise<Floor> {
  const lattice = latticeOver(plane, box, resolutionM / 2, MOST_CELLS);
  const heightsM = new Float32Array(lattice.width * lattice.height).fill(NaN);
  const pace = pacer(job);
  let bare = true;
  for (const patch of patchesOf(lattice)) {
    await pace(patch.top / lattice.height);
    const lowestM = new Float32Array(patch.width * patch.height).fill(Infinity);
    const covered = new Uint8Array(lowestM.length);
    for (const layer of surface.layers) {
      // Sources later in the order give no height to a cell that an earlier one covers.
      if (covered.includes(0)) await lowerBy(layer, lattice, patch, lowestM, covered);
    }
    for (let cell = 0; cell < lowestM.length; cell++) {
      if (lowestM[cell] < Infinity) bare = false;
      if (covered[cell])
        heightsM[
          (patch.top + Math.floor(cell / patch.width)) * lattice.width +
            patch.left +
            (cell % patch.width)
        ] = lowestM[cell];
    }
  }
  return { ...lattice, heightsM, bare };
}
