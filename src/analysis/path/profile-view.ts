import { leastBy, mix } from '../../base/math.ts';
import { earthBulgeM, fresnelRadiusM, worstMonthKFactor } from '../../propagation/clearance.ts';
import type { BuildingSpan } from './building-spans.ts';
import { tightestOf } from './clearance.ts';
import type { Tightest } from './clearance.ts';
import type { HopPath } from './hop-path.ts';
import { lowestMasts } from './masts.ts';
import type { LowestMasts } from './masts.ts';
import { allowanceAtM, antennasM, sectionOf } from './section.ts';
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
  /** Between the upper antennas, when the air bends the beam least. */
  readonly worstMonth: Tightest & { readonly kFactor: number };
}

export type Stretch = readonly [startKm: number, endKm: number];

const MOST_POINTS = 1200;

export function clearanceM(point: ProfilePoint): number {
  return point.beamM - point.groundM - point.clutterM - point.allowanceM - point.bulgeM;
}

/** The points in a stretch and the nearest on either side, thinned in a way that keeps every crest. */
function thinned(
  all: readonly ProfilePoint[],
  [startKm, endKm]: Stretch,
  most: number,
): ProfilePoint[] {
  const near = all.filter(
    (_, i) => i > 0 && i < all.length - 1 && all[i + 1].atKm >= startKm && all[i - 1].atKm <= endKm,
  );
  const stride = Math.ceil(near.length / most);
  const points = [all[0]];
  for (let i = 0; i < near.length; i += stride)
    points.push(leastBy(near.slice(i, i + stride), clearanceM));
  return [...points, all[all.length - 1]];
}

/** A hop's profile, ready to draw. With a stretch, its points are that stretch's and the two ends. */
export async function profileView(
  survey: Survey,
  path: HopPath,
  minClearanceF1: number,
  stretchKm: Stretch = [0, path.lengthKm],
  mostPoints = MOST_POINTS,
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
  const kFactor = worstMonthKFactor(path.lengthKm);
  return {
    points: thinned(all, stretchKm, mostPoints),
    gapsKm,
    buildings: section.buildings,
    aboveSeaLevel: section.terrain !== 'none' || path.ends.some((end) => end.groundAslM !== null),
    samples: all.length,
    masts: lowestMasts(path, section, minClearanceF1),
    worstMonth: { ...tightestOf({ ...path, kFactor }, section), kFactor },
  };
}
