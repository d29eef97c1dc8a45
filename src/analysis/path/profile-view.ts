import { leastBy, mix } from '../../base/math.ts';
import { earthBulgeM, fresnelRadiusM } from '../../propagation/clearance.ts';
import type { HopPath } from './hop-path.ts';
import { lowestMasts } from './masts.ts';
import type { LowestMasts } from './masts.ts';
import { allowanceAtM, antennasM, sectionOf } from './section.ts';
import type { BuildingSpan } from './section.ts';
import type { Survey } from './survey.ts';

export interface ProfilePoint {
  readonly atKm: number;
  readonly groundM: number;
  readonly bulgeM: number;
  /** Any building or trees. */
  readonly clutterM: number;
  readonly allowanceM: number;
  readonly beamM: number;
  readonly fresnelM: number;
  /** True where the ground is a guess. */
  readonly gap: boolean;
}

export interface ProfileView {
  readonly points: readonly ProfilePoint[];
  readonly gapsKm: readonly (readonly [number, number])[];
  /** The footprints that it crosses. Those of known height are in `clutterM` too. */
  readonly buildings: readonly BuildingSpan[];
  /** False if no ground is known at all, so that heights are not above sea level. */
  readonly aboveSeaLevel: boolean;
  readonly samples: number;
  readonly masts: LowestMasts;
}

const MOST_POINTS = 1200;

export function clearanceM(point: ProfilePoint): number {
  return point.beamM - point.groundM - point.clutterM - point.allowanceM - point.bulgeM;
}

/** A hop's profile, ready to draw. A long one is thinned in a way that keeps every crest. */
export async function profileView(
  survey: Survey,
  path: HopPath,
  minClearanceF1: number,
): Promise<ProfileView> {
  const section = sectionOf(
    path,
    await survey.profile(path.ends[0].position, path.ends[1].position),
  );
  const { distancesKm, groundM, surfaceM, gapsKm } = section;
  const [txM, rxM] = antennasM(path, section);
  const all = Array.from(distancesKm, (atKm, i): ProfilePoint => ({
    atKm,
    groundM: groundM[i],
    bulgeM: earthBulgeM(path.kFactor, atKm, path.lengthKm),
    clutterM: surfaceM[i] - groundM[i],
    allowanceM: allowanceAtM(path, atKm),
    beamM: mix(txM, rxM, atKm / path.lengthKm),
    fresnelM: fresnelRadiusM(path.frequencyGhz, atKm, path.lengthKm),
    gap: gapsKm.some(([startKm, endKm]) => atKm > startKm && atKm < endKm),
  }));
  const stride = Math.ceil(all.length / MOST_POINTS);
  const points = [all[0]];
  for (let i = 1; i < all.length - 1; i += stride)
    points.push(leastBy(all.slice(i, Math.min(i + stride, all.length - 1)), clearanceM));
  return {
    points: [...points, all[all.length - 1]],
    gapsKm,
    buildings: section.buildings,
    aboveSeaLevel: section.terrain !== 'none' || path.ends.some((end) => end.groundAslM !== null),
    samples: all.length,
    masts: lowestMasts(path, section, minClearanceF1),
  };
}
