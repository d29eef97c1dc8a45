import { ALLOWANCE_FROM_KM } from '../../analysis/path/section.ts';
import { earthBulgeM, fresnelRadiusM } from '../../propagation/clearance.ts';
import type { Lattice } from './floor.ts';

/** An antenna on a link's plane. */
export interface Point {
  readonly x: number;
  readonly y: number;
  /** NaN if unknown. */
  readonly antennaAslM: number;
}

interface Room {
  readonly frequencyGhz: number;
  readonly kFactor: number;
  readonly minClearanceF1: number;
  readonly clearanceAllowanceM?: number;
}

const MOST_PROBES = 512;

/** Shares of a path from coarse to fine (1/2, 1/4, 3/4, 1/8…), so that a ridge is met early. */
const SHARES = Float64Array.from({ length: MOST_PROBES - 1 }, (_, index) => {
  const level = 2 ** Math.floor(Math.log2(index + 1));
  return (2 * (index + 1 - level) + 1) / (2 * level);
});
/** Bulge and Fresnel radius at each share, as parts of their values in the middle. */
const BULGES = SHARES.map((share) => 4 * share * (1 - share));
const RADII = BULGES.map(Math.sqrt);

/** Returns a test for whether the lattice's heights reach more than `slackM` into a beam's room. */
export function obstructionTest(
  { box, cellM, width, height, heightsM }: Lattice & { heightsM: Float32Array },
  beam: Room,
  slackM: number,
): (a: Point, b: Point, lengthKm: number) => boolean {
  const bulgePerKm2 = earthBulgeM(beam.kFactor, 0.5, 1);
  const roomPerRootKm = beam.minClearanceF1 * fresnelRadiusM(beam.frequencyGhz, 0.5, 1);
  const allowanceM = beam.clearanceAllowanceM ?? 0;
  return (a, b, lengthKm) => {
    const x0 = (a.x - box.left) / cellM;
    const y0 = (a.y - box.top) / cellM;
    const dx = (b.x - a.x) / cellM;
    const dy = (b.y - a.y) / cellM;
    const riseM = b.antennaAslM - a.antennaAslM;
    const bulgeM = bulgePerKm2 * lengthKm * lengthKm;
    const roomM = roomPerRootKm * Math.sqrt(lengthKm);
    const bareShare = (1.01 * ALLOWANCE_FROM_KM) / lengthKm;
    // No probe comes within two cells of an end, where the profile has no sample to either side.
    const probes = Math.min(SHARES.length, (lengthKm * 1000) / cellM / 4 - 1);
    for (let i = 0; i < probes; i++) {
      const share = SHARES[i];
      const x = x0 + dx * share;
      const y = y0 + dy * share;
      if (x < 0 || y < 0 || x >= width || y >= height) continue;
      const ceilingM = a.antennaAslM + riseM * share - bulgeM * BULGES[i] - roomM * RADII[i];
      const overM = share > bareShare && share < 1 - bareShare ? allowanceM : 0;
      if (heightsM[(y | 0) * width + (x | 0)] + overM > ceilingM + slackM) return true;
    }
    return false;
  };
}
