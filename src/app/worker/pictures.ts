import { transfer } from 'comlink';
import { coverageOf, sightsIn, visibleKm2 } from '../../analysis/path/coverage.ts';
import type { Coverage, CoverageRequest } from '../../analysis/path/coverage.ts';
import type { LonLat } from '../../base/geo.ts';
import { nextTask } from '../../base/job.ts';
import type { Frame } from '../../terrain/frame.ts';
import { TILE_SIDE } from '../../terrain/mercator.ts';
import { preloadRelief, reliefOf, tileFrame } from '../../terrain/relief.ts';
import { highestGround } from '../../terrain/surroundings.ts';
import { Sight } from '../../terrain/viewshed.ts';
import { runJob } from './jobs.ts';
import { session } from './session.ts';

const SIGHT_RGBA: Record<number, number[]> = {
  [Sight.visible]: [139, 76, 232, 150],
  [Sight.unknown]: [128, 128, 128, 110],
  [Sight.hidden]: [0, 0, 0, 18],
};

let shown: Coverage = [];

/** Computes the layer that `tile('coverage', …)` then draws, and returns its visible area. */
export async function coverage(request: CoverageRequest): Promise<number> {
  shown = await runJob('coverage', (job) => coverageOf(session.survey, request, job));
  return visibleKm2(shown);
}

function coverageRgba(frame: Frame): Uint8ClampedArray<ArrayBuffer> {
  const rgba = new Uint8ClampedArray(4 * TILE_SIDE * TILE_SIDE);
  if (shown.length > 0)
    sightsIn(shown, frame).forEach(
      (sight, cell) => sight in SIGHT_RGBA && rgba.set(SIGHT_RGBA[sight], 4 * cell),
    );
  return rgba;
}

let lastTile: Promise<unknown> = Promise.resolve();

/** Tiles are drawn one at a time with a pause between, so that an edit never waits for them all. */
function inTurn<T>(draw: () => T | Promise<T>): Promise<T> {
  const drawn = lastTile.then(nextTask).then(draw);
  lastTile = drawn.catch(() => undefined);
  return drawn;
}

export async function tile(layer: string, z: number, x: number, y: number): Promise<ImageBitmap> {
  const [{ surface }, frame] = [session.survey, tileFrame(z, x, y)];
  if (layer === 'relief') await preloadRelief(surface, frame);
  const rgba = await inTurn(() =>
    layer === 'relief' ? reliefOf(surface, frame) : coverageRgba(frame),
  );
  session.tellOfTiles();
  const bitmap = await createImageBitmap(new ImageData(rgba, TILE_SIDE), {
    // Firefox would leave it undone, and shade in white.
    premultiplyAlpha: 'premultiply',
  });
  return transfer(bitmap, [bitmap]);
}

export const highest = (centre: LonLat, radiusM: number): ReturnType<typeof highestGround> =>
  highestGround(session.survey.surface, centre, radiusM);
