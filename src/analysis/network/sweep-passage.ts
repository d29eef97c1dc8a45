import { greatCircle, lonNear } from '../../base/geo.ts';
import { clamp, mix } from '../../base/math.ts';
import type { DustRun } from '../budget/dust-runs.ts';
import type { HopSpec } from '../path/hop-spec.ts';
import { piecesOf } from './sweep-track.ts';
import type { Piece, Track } from './sweep-track.ts';
import { alongAtKm } from './sweep-walls.ts';
import type { Wall } from './sweep-walls.ts';

/** A wall passes over `lengthKm` of a hop, evenly, while the storm travels from `startKm` to `endKm`. */
interface Pass {
  readonly wall: Wall;
  readonly lengthKm: number;
  readonly startKm: number;
  readonly endKm: number;
}

/** All that a storm does to a hop. Travel below 0 km is what it did before the sweep starts. */
export type Passage = readonly Pass[];

/** A pass shorter than this is a step: its slope would swamp the others' in a sum. */
const SUDDEN_KM = 1e-6;

const STRAY_KM = 5e-4;

/** How far along a piece a place across the track is. One that lies along the track is to one side. */
function shareAt({ from, to }: Piece, acrossKm: number): number {
  return to.acrossKm === from.acrossKm
    ? Number(acrossKm > from.acrossKm)
    : clamp((acrossKm - from.acrossKm) / (to.acrossKm - from.acrossKm), 0, 1);
}

/** The travel at which a wall reaches a point of a piece. */
function meetsAtKm({ from, to }: Piece, wall: Wall, share: number): number {
  const acrossKm = clamp(mix(from.acrossKm, to.acrossKm, share), wall.leftKm, wall.rightKm);
  return mix(from.alongKm, to.alongKm, share) - alongAtKm(wall.line, acrossKm);
}

export function passageOf(track: Track, walls: readonly Wall[], hop: HopSpec): Passage {
  const [start, end] = [hop.ends[0].position, hop.ends[1].position];
  const [pointAt, shiftDeg] = [greatCircle(start, end), track.shiftDeg(start[0])];
  const pieces = piecesOf((share) => {
    const [lon, lat] = pointAt(share);
    return track.pointOf([lonNear(lon, start[0]) + shiftDeg, lat]);
  }, STRAY_KM);
  const acrossKm = [pieces[0].from.acrossKm, ...pieces.map(({ to }) => to.acrossKm)];
  const [leastKm, mostKm] = [Math.min(...acrossKm), Math.max(...acrossKm)];
  const passes: Pass[] = [];
  for (const wall of walls) {
    if (wall.rightKm < leastKm || wall.leftKm > mostKm) continue;
    for (const piece of pieces) {
      const first = shareAt(piece, wall.leftKm);
      const last = shareAt(piece, wall.rightKm);
      if (first === last) continue;
      const firstKm = meetsAtKm(piece, wall, first);
      const lastKm = meetsAtKm(piece, wall, last);
      const startKm = Math.min(firstKm, lastKm);
      passes.push({
        wall,
        lengthKm: Math.abs(last - first) * piece.share * hop.lengthKm,
        startKm,
        endKm: Math.abs(lastKm - firstKm) < SUDDEN_KM ? startKm : Math.max(firstKm, lastKm),
      });
    }
  }
  return passes;
}

/** How far the storm travels before it has left the hop behind. 0 if it has already. */
export const clearedAtKm = (passage: Passage): number =>
  passage.reduce((mostKm, { endKm }) => Math.max(mostKm, endKm), 0);

/** The dust on the hop after so much travel. Its lengths are true, but not its places on the hop. */
export function runsAfter(passage: Passage, travelKm: number): DustRun[] {
  const lengthsKm = new Map<number, number>();
  const add = (visibilityKm: number, km: number): unknown =>
    lengthsKm.set(visibilityKm, (lengthsKm.get(visibilityKm) ?? 0) + km);
  for (const { wall, lengthKm, startKm, endKm } of passage) {
    if (travelKm <= startKm) continue;
    const passedKm = lengthKm * Math.min(1, (travelKm - startKm) / (endKm - startKm));
    add(wall.behindVisibilityKm, passedKm);
    add(wall.aheadVisibilityKm, -passedKm);
  }
  const runs: DustRun[] = [];
  for (const [visibilityKm, km] of lengthsKm) {
    const startKm = runs.at(-1)?.endKm ?? 0;
    if (visibilityKm < Infinity && km > 1e-9)
      runs.push({ startKm, endKm: startKm + km, visibilityKm });
  }
  return runs;
}

/**
 * Each travel at which the dust loss goes past one of `limitsDb`, either way. The loss is a sum of
 * ramps, so these are solved for, and no outage is too short to be found.
 */
export function crossingsKm(
  passage: Passage,
  dbPerKmAt: (visibilityKm: number) => number,
  limitsDb: readonly number[],
): number[] {
  const bends: { atKm: number; stepDb: number; slope: number }[] = [];
  for (const { wall, lengthKm, startKm, endKm } of passage) {
    const riseDb =
      lengthKm * (dbPerKmAt(wall.behindVisibilityKm) - dbPerKmAt(wall.aheadVisibilityKm));
    const slope = riseDb / (endKm - startKm);
    if (startKm === endKm) bends.push({ atKm: startKm, stepDb: riseDb, slope: 0 });
    else bends.push({ atKm: startKm, stepDb: 0, slope }, { atKm: endKm, stepDb: 0, slope: -slope });
  }
  bends.sort((a, b) => a.atKm - b.atKm);
  const found: number[] = [];
  let [lastKm, lossDb, slope] = [bends[0]?.atKm, 0, 0];
  const goTo = (atKm: number, nextDb: number): void => {
    for (const limitDb of limitsDb) {
      if (lossDb > limitDb !== nextDb > limitDb)
        found.push(mix(lastKm, atKm, (limitDb - lossDb) / (nextDb - lossDb)));
    }
    lastKm = atKm;
    lossDb = nextDb;
  };
  for (const bend of bends) {
    goTo(bend.atKm, lossDb + slope * (bend.atKm - lastKm));
    if (bend.stepDb !== 0) goTo(bend.atKm, lossDb + bend.stepDb);
    slope += bend.slope;
  }
  return found;
}
