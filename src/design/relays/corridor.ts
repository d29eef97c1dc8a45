import { METRES_PER_DEGREE, unwrapped } from '../../base/geo.ts';
import type { LonLat } from '../../base/geo.ts';
import type { Job } from '../../base/job.ts';
import { RADIANS_PER_DEGREE } from '../../base/math.ts';
import { planeAlong } from '../../base/plane.ts';
import type { Plane } from '../../base/plane.ts';
import { contains } from '../../base/polygons.ts';
import type { Plan } from '../../plan/types.ts';
import { readFrame } from '../../terrain/frame.ts';
import { landMask } from '../../terrain/land.ts';
import { latticeOver, sourcesOver } from './floor.ts';
import type { Floor, Lattice } from './floor.ts';
import type { Judge } from './judge.ts';

/** The ground in a strip round a link, with rounded ends. */
export interface Corridor extends Lattice {
  readonly plane: Plane;
  readonly heightsM: Float32Array;
  /** True if no source has any height in it. */
  readonly bare: boolean;
  holds(x: number, y: number): boolean;
  /** Whether a mast could stand at a place whose ground is `groundM`, NaN if unknown. */
  allows(position: LonLat, groundM: number): boolean;
}

const MOST_CELLS = 500_000;
const BARE_CELL_M = 200;
/** Off the coastline, ground this low is sea. Higher ground is land that the coastline misses. */
const SHORE_M = 2;

/** The corridor's heights as a floor: each stands for the cell round it, less `allowanceM`. */
export function floorGuess(corridor: Corridor, allowanceM: number): Floor {
  const { box, cellM, heightsM } = corridor;
  return {
    ...corridor,
    box: { ...box, left: box.left - cellM / 2, top: box.top - cellM / 2 },
    heightsM: heightsM.map((heightM) => heightM - allowanceM),
  };
}

export function inNoBuildArea(plan: Plan, position: LonLat): boolean {
  return plan.areas.some((area) => area.kind === 'no-build' && contains(area.shape, position));
}

/** The meridians between which a corridor lies, with room to spare. */
function lonsAround(ends: readonly LonLat[], widthM: number): [number, number] {
  const [from, to] = unwrapped(ends);
  const polewardDeg = Math.max(Math.abs(from[1]), Math.abs(to[1]));
  const roomDeg =
    polewardDeg > 80
      ? 180
      : (widthM + 1000) / METRES_PER_DEGREE / Math.cos(polewardDeg * RADIANS_PER_DEGREE);
  return [Math.min(from[0], to[0]) - roomDeg, Math.max(from[0], to[0]) + roomDeg];
}

export async function readCorridor(judge: Judge, widthM: number, job: Job): Promise<Corridor> {
  const { surface, buildings } = judge.survey;
  const ends = [judge.from.site.position, judge.to.site.position] as const;
  const plane = planeAlong(...ends);
  const [halfLengthM] = plane.toPlane(ends[1]);
  const halfM = widthM / 2;
  const box = {
    left: -halfLengthM - halfM,
    right: halfLengthM + halfM,
    top: -halfM,
    bottom: halfM,
  };
  const lattice = latticeOver(
    plane,
    box,
    Math.min(sourcesOver(surface, plane, box).resolutionM / 2, BARE_CELL_M, widthM / 10),
    MOST_CELLS,
  );
  const heightsM = await readFrame(surface, lattice, { job });
  const bare = heightsM.every(Number.isNaN);

  const mayBeWet = bare || heightsM.some((heightM) => heightM < SHORE_M);
  const mask = mayBeWet ? await landMask(...lonsAround(ends, widthM)) : undefined;
  const offLand = ([lon, lat]: LonLat): boolean => mask !== undefined && !mask(lon)(lat);
  // A link between platforms or small islands has only the sea to choose from.
  const atSea = ends.every(offLand);
  return {
    ...lattice,
    plane,
    heightsM,
    bare,
    holds: (x, y) => Math.hypot(Math.max(0, Math.abs(x) - halfLengthM), y) <= halfM,
    allows(position, groundM) {
      // Elevation models give the sea as exactly 0 m.
      const wet = bare
        ? !atSea && offLand(position)
        : groundM === 0 || (groundM < SHORE_M && offLand(position));
      return (
        (bare || !Number.isNaN(groundM)) &&
        !wet &&
        !inNoBuildArea(judge.plan, position) &&
        !buildings?.covers(position)
      );
    },
  };
}
