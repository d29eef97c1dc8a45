import { InputError } from '../../base/errors.ts';
import { stage } from '../../base/job.ts';
import type { Job } from '../../base/job.ts';
import type { Site } from '../../plan/types.ts';
import { ITU_EARTH_RADIUS_KM } from '../../propagation/clearance.ts';
import { patchesOf, placesIn } from '../../terrain/frame.ts';
import type { Frame } from '../../terrain/frame.ts';
import { readSurroundings } from '../../terrain/surroundings.ts';
import type { Surroundings } from '../../terrain/surroundings.ts';
import { Sight, viewshed } from '../../terrain/viewshed.ts';
import type { Survey } from './survey.ts';

export interface CoverageRequest {
  /** One site, or a hop's two ends. */
  readonly viewers: readonly { readonly site: Site; readonly heightM: number }[];
  readonly targetHeightM: number;
  readonly radiusKm: number;
  readonly kFactor: number;
}

interface View extends Omit<Surroundings, 'heightsM'> {
  readonly sights: Uint8Array;
}

/** Where a mast would have a line of sight to every viewer. */
export type Coverage = readonly View[];

export async function coverageOf(
  survey: Survey,
  request: CoverageRequest,
  job: Job = {},
): Promise<Coverage> {
  const { viewers, targetHeightM } = request;
  const radiusM = request.radiusKm * 1000;
  const earthRadiusM = ITU_EARTH_RADIUS_KM * 1000 * request.kFactor;
  const views: View[] = [];
  for (const [index, { site, heightM }] of viewers.entries()) {
    const part = stage(job, index / viewers.length, (index + 1) / viewers.length);
    const around = await readSurroundings(survey.surface, site.position, radiusM, part);
    const { groundAslM } = await survey.ground(site);
    if (!around || groundAslM === null) {
      throw new InputError(
        `There is no terrain at ${site.name}. Drop in an elevation file, or go online.`,
      );
    }
    const { heightsM, ...frame } = around;
    views.push({
      ...frame,
      sights: viewshed(around, {
        antennaAslM: groundAslM + heightM,
        targetHeightM,
        radiusM,
        earthRadiusM,
      }),
    });
  }
  return views;
}

/** A `Sight` for each place of a frame: the least that any viewer has of it. */
export function sightsIn(coverage: Coverage, frame: Frame): Uint8Array {
  const sights = new Uint8Array(frame.width * frame.height).fill(Sight.visible);
  for (const view of coverage) {
    const { origin, stride, raster } = view;
    for (const patch of patchesOf(frame)) {
      const pixels = placesIn(frame, patch)(raster);
      for (let i = 0; i < patch.width * patch.height; i++) {
        const x = pixels
          ? Math.round((raster.columnNear(pixels.columns[i], origin[0]) - origin[0]) / stride)
          : -1;
        const y = pixels ? Math.round((pixels.rows[i] - origin[1]) / stride) : -1;
        const sight =
          x >= 0 && x < view.width && y >= 0 && y < view.height
            ? view.sights[y * view.width + x]
            : Sight.outside;
        const cell =
          (patch.top + Math.floor(i / patch.width)) * frame.width + patch.left + (i % patch.width);
        sights[cell] = Math.min(sights[cell], sight);
      }
    }
  }
  return sights;
}

export function visibleKm2(coverage: Coverage): number {
  const [view, ...others] = coverage;
  const theirs = others.length > 0 ? sightsIn(others, view) : view.sights;
  let cells = 0;
  for (let i = 0; i < theirs.length; i++)
    if (theirs[i] === Sight.visible && view.sights[i] === Sight.visible) cells++;
  return (cells * view.cellSizeM[0] * view.cellSizeM[1]) / 1e6;
}
