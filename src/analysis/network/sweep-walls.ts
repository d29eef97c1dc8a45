import { pacer } from '../../base/job.ts';
import type { Job } from '../../base/job.ts';
import { clamp, mix, pairs, sum } from '../../base/math.ts';
import type { Rings } from '../../base/polygons.ts';
import type { Area, Storm } from '../../plan/types.ts';
import { piecesOf } from './sweep-track.ts';
import type { Track, TrackPoint } from './sweep-track.ts';

/** A straight line across the track. `left` has the lesser `acrossKm`. */
interface Line {
  readonly left: TrackPoint;
  readonly right: TrackPoint;
}

/** A stretch of a line at which the visibility changes. Clear air's is Infinity. */
export interface Wall {
  readonly line: Line;
  readonly leftKm: number;
  rightKm: number;
  readonly aheadVisibilityKm: number;
  readonly behindVisibilityKm: number;
}

interface Edge extends Line {
  readonly polygon: { readonly visibilityKm: number };
  /** The last wall that was made of it. */
  wall?: Wall;
}

export function alongAtKm({ left, right }: Line, acrossKm: number): number {
  const share = (acrossKm - left.acrossKm) / (right.acrossKm - left.acrossKm);
  return mix(left.alongKm, right.alongKm, share);
}

/** An error in an edge is one in the storm's depth, so a thin area's edges are followed more closely. */
function strayKmOf(ring: readonly TrackPoint[]): number {
  const edges = pairs(ring);
  const twiceAreaKm2 = sum(edges.map(([a, b]) => a.alongKm * b.acrossKm - b.alongKm * a.acrossKm));
  const roundKm = sum(
    edges.map(([a, b]) => Math.hypot(b.alongKm - a.alongKm, b.acrossKm - a.acrossKm)),
  );
  return clamp(Math.abs(twiceAreaKm2) / roundKm / 1000 || 0, 1e-5, 5e-4);
}

function edgesOf(track: Track, rings: Rings, visibilityKm: number): Edge[] {
  const polygon = { visibilityKm };
  const lons = rings[0].map(([lon]) => lon);
  const shiftDeg = track.shiftDeg(
    (lons.reduce((a, b) => Math.min(a, b)) + lons.reduce((a, b) => Math.max(a, b))) / 2,
  );
  const strayKm = strayKmOf(rings[0].map(([lon, lat]) => track.pointOf([lon + shiftDeg, lat])));
  return rings
    .flatMap((ring) => pairs(ring))
    .flatMap(([from, to]) =>
      // Exact at both ends, so that the edges which meet at a corner leave no gap.
      piecesOf(
        (share) =>
          track.pointOf([
            from[0] * (1 - share) + to[0] * share + shiftDeg,
            from[1] * (1 - share) + to[1] * share,
          ]),
        strayKm,
      ),
    )
    .flatMap(({ from, to }) => {
      if (from.acrossKm === to.acrossKm) return [];
      const [left, right] = from.acrossKm < to.acrossKm ? [from, to] : [to, from];
      return { left, right, polygon };
    });
}

/** Where across the track two lines cross, if they do. */
function crossingKm(a: Line, b: Line): number | undefined {
  const leftKm = Math.max(a.left.acrossKm, b.left.acrossKm);
  const rightKm = Math.min(a.right.acrossKm, b.right.acrossKm);
  const leftGapKm = alongAtKm(a, leftKm) - alongAtKm(b, leftKm);
  const rightGapKm = alongAtKm(a, rightKm) - alongAtKm(b, rightKm);
  return leftGapKm * rightGapKm < 0
    ? mix(leftKm, rightKm, leftGapKm / (leftGapKm - rightGapKm))
    : undefined;
}

/**
 * A storm's areas as the walls between its visibilities. Where areas overlap the thickest counts,
 * as in `dustRuns`. The storm is cut into strips along the track in which no edges end or cross,
 * and each strip is walked from its front to its back.
 */
export async function wallsOf(
  track: Track,
  storm: Storm,
  areas: readonly Area[],
  job: Job,
): Promise<Wall[]> {
  const edges = areas
    .flatMap(({ shape, visibilityKm = storm.visibilityKm }) =>
      shape.flatMap((rings) => edgesOf(track, rings, visibilityKm)),
    )
    .sort((a, b) => a.left.acrossKm - b.left.acrossKm);
  const pace = pacer(job);
  const cuts = new Set<number>();
  let open: Edge[] = [];
  for (const [index, edge] of edges.entries()) {
    open = open.filter(({ right }) => right.acrossKm > edge.left.acrossKm);
    for (const other of open) cuts.add(crossingKm(edge, other) ?? edge.left.acrossKm);
    cuts.add(edge.left.acrossKm).add(edge.right.acrossKm);
    open.push(edge);
    await pace(index / edges.length / 2);
  }

  const walls: Wall[] = [];
  const cutsKm = Float64Array.from(cuts).sort();
  let next = 0;
  open = [];
  for (let strip = 1; strip < cutsKm.length; strip++) {
    const [leftKm, rightKm] = [cutsKm[strip - 1], cutsKm[strip]];
    const middleKm = (leftKm + rightKm) / 2;
    while (next < edges.length && edges[next].left.acrossKm <= leftKm) open.push(edges[next++]);
    open = open
      .filter(({ right }) => right.acrossKm > leftKm)
      .sort((a, b) => alongAtKm(b, middleKm) - alongAtKm(a, middleKm));
    const inside = new Set<Edge['polygon']>();
    let aheadVisibilityKm = Infinity;
    for (const line of open) {
      if (!inside.delete(line.polygon)) inside.add(line.polygon);
      let behindVisibilityKm = Infinity;
      for (const { visibilityKm } of inside)
        behindVisibilityKm = Math.min(behindVisibilityKm, visibilityKm);
      if (behindVisibilityKm === aheadVisibilityKm) continue;
      if (
        line.wall?.rightKm === leftKm &&
        line.wall.aheadVisibilityKm === aheadVisibilityKm &&
        line.wall.behindVisibilityKm === behindVisibilityKm
      )
        line.wall.rightKm = rightKm;
      else
        walls.push((line.wall = { line, leftKm, rightKm, aheadVisibilityKm, behindVisibilityKm }));
      aheadVisibilityKm = behindVisibilityKm;
    }
    await pace(0.5 + strip / cutsKm.length / 2);
  }
  return walls;
}
