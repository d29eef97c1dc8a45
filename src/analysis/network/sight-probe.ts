import { fromVector, toVector } from '../../base/geo.ts';
import type { LonLat, Vector } from '../../base/geo.ts';
import type { Plan } from '../../plan/types.ts';
import { earthBulgeM, fresnelRadiusM } from '../../propagation/clearance.ts';
import type { Raster } from '../../terrain/raster.ts';
import type { Surface } from '../../terrain/surface.ts';
import { ALLOWANCE_FROM_KM } from '../path/section.ts';

/** An antenna, with its place on each grid that its hops could cross. */
export interface Lookout {
  readonly vector: Vector;
  readonly antennaAslM: number;
  readonly pixels: Map<Raster, readonly [number, number]>;
}

/** A great circle on one grid, as a parabola in the share of the way along it. */
interface Track {
  raster: Raster;
  x: readonly [number, number, number];
  y: readonly [number, number, number];
}

/** Within these, a parabola follows a great circle to well under a metre. */
const [LONGEST_KM, FARTHEST_LAT_DEG] = [120, 70];
const SLACK_M = 1;
const MOST_PROBES = 127;

/** From coarse to fine (1/2, 1/4, 3/4, 1/8…), so that a ridge is met early. */
const SHARES = Float64Array.from({ length: MOST_PROBES }, (_, index) => {
  const level = 2 ** Math.floor(Math.log2(index + 1));
  return (2 * (index + 1 - level) + 1) / (2 * level);
});

const parabola = (start: number, middle: number, end: number): Track['x'] => [
  start,
  4 * middle - 3 * start - end,
  2 * (start + end) - 4 * middle,
];

export function lookoutAt(
  surface: Surface,
  position: LonLat,
  antennaAslM: number,
  maxKm: number,
): Lookout {
  const near = surface.layers
    .map(({ raster }) => raster)
    .filter((raster) => raster.isNear(position, maxKm));
  return {
    vector: toVector(position),
    antennaAslM: Math.abs(position[1]) < FARTHEST_LAT_DEG ? antennaAslM : NaN,
    pixels: new Map(near.map((raster) => [raster, raster.grid.toPixel(position)])),
  };
}

/** In the surface's order of precedence. Null if a grid does not hold the path in one piece. */
function tracksOf(a: Lookout, b: Lookout): Track[] | null {
  const middle = fromVector(
    a.vector[0] + b.vector[0],
    a.vector[1] + b.vector[1],
    a.vector[2] + b.vector[2],
  );
  const tracks: Track[] = [];
  for (const [raster, from] of a.pixels) {
    const to = b.pixels.get(raster);
    if (!to) continue;
    const half = raster.grid.toPixel(middle);
    const x = parabola(
      from[0],
      raster.columnNear(half[0], from[0]),
      raster.columnNear(to[0], from[0]),
    );
    const y = parabola(from[1], half[1], to[1]);
    if (!(Math.abs(x[2]) + Math.abs(y[2]) < 0.05 * (Math.abs(x[1]) + Math.abs(y[1])))) return null;
    tracks.push({ raster, x, y });
  }
  return tracks;
}

/**
 * Returns a quick test that is true only where the evaluation is sure to find too little clearance.
 * A profile has a sample on the edge of each cell that it crosses, and none there is lower than the
 * cell's lowest corner. So a cell whose four corners all reach into the beam's room blocks it.
 */
export function blockedTest(
  plan: Plan,
  frequencyGhz: number,
): (a: Lookout, b: Lookout, lengthKm: number) => boolean {
  const { minClearanceF1, kFactor, clearanceAllowanceM = 0 } = plan;
  const bulgePerKm2 = earthBulgeM(kFactor, 0.5, 1);
  const roomPerRootKm = minClearanceF1 * fresnelRadiusM(frequencyGhz, 0.5, 1);
  return (a, b, lengthKm) => {
    const riseM = b.antennaAslM - a.antennaAslM;
    const tracks = lengthKm <= LONGEST_KM && !Number.isNaN(riseM) && tracksOf(a, b);
    if (!tracks || tracks.length === 0) return false;
    const bulgeM = bulgePerKm2 * lengthKm * lengthKm;
    const roomM = roomPerRootKm * Math.sqrt(lengthKm);
    // A path meets the next column or row within this share of its length.
    let step = 0;
    for (const { x, y } of tracks)
      step = Math.max(step, 1.2 / Math.max(Math.abs(x[1] + x[2]), Math.abs(y[1] + y[2])));
    const slackM = SLACK_M + step * (Math.abs(riseM) + 4 * bulgeM);
    const bareShare = ALLOWANCE_FROM_KM / lengthKm + step;
    for (let i = 0; i < MOST_PROBES && i * step < 1; i++) {
      const share = SHARES[i];
      const fromEnd = Math.min(share, 1 - share);
      if (fromEnd < 3 * step) continue;
      const arch = 4 * share * (1 - share);
      const ceilingM =
        a.antennaAslM +
        riseM * share -
        bulgeM * arch +
        slackM -
        (roomM > 0 ? 0.8 * roomM * Math.sqrt(arch) : roomM) -
        (fromEnd > bareShare ? clearanceAllowanceM : 0);
      for (const { raster, x, y } of tracks) {
        const column = raster.columnNear(x[0] + share * (x[1] + share * x[2]));
        const row = y[0] + share * (y[1] + share * y[2]);
        if (
          column < -2 ||
          row < -2 ||
          column > raster.grid.width + 1 ||
          row > raster.grid.height + 1
        )
          continue;
        const [left, top] = [Math.floor(column), Math.floor(row)];
        if (
          raster.peek(left, top) > ceilingM &&
          raster.peek(left + 1, top) > ceilingM &&
          raster.peek(left, top + 1) > ceilingM &&
          raster.peek(left + 1, top + 1) > ceilingM
        )
          return true;
        // This grid may have data here, so those after it say nothing.
        break;
      }
    }
    return false;
  };
}
