import { floats } from '../../base/floats.ts';
import { clamp, mix } from '../../base/math.ts';
import type { Profile } from '../../terrain/profile.ts';
import type { TerrainCheck } from '../results.ts';

/** The stretch of a hop that lies within a building's footprint. */
export interface BuildingSpan {
  readonly startKm: number;
  readonly endKm: number;
  /** The ground that it stands on, on the section's own scale of height. */
  readonly baseM: number;
  /** Its flat roof, on the same scale. Null if its height is unknown. */
  readonly topM: number | null;
  /** Above its own ground. */
  readonly heightM: number | null;
  readonly name?: string;
  /** True for one that an end of the hop is on. It is not in the surface. */
  readonly own: boolean;
}

interface Relief {
  readonly distancesKm: Float64Array;
  readonly groundM: Float64Array;
  readonly surfaceM: Float64Array;
}

/** No sample may sit on an antenna, where the Fresnel zone has no width. */
export const END_CLEARANCE_KM = 1e-4;

export const isCounted = (span: BuildingSpan): boolean => span.topM !== null && !span.own;

export function buildingsCheckOf({ buildings, sources, groundM }: Profile): TerrainCheck {
  const check = buildings?.check ?? 'none';
  if (check === 'checked' || !sources.some((source) => source.holdsBuildings)) return check;
  const whole = sources.every((source) => source.holdsBuildings) && !groundM.includes(NaN);
  return whole ? 'checked' : 'partial';
}

/** A roof is flat, and stands on the highest ground under it. `bridgedM` has no gaps. */
export function buildingSpans(profile: Profile, bridgedM: Float64Array): BuildingSpan[] {
  const km = profile.distancesKm;
  const last = km.length - 1;
  const between = (i: number, atKm: number): number =>
    mix(bridgedM[i - 1], bridgedM[i], (atKm - km[i - 1]) / (km[i] - km[i - 1]));
  let first = 1;
  return (profile.buildings?.crossings ?? []).map((crossing) => {
    const { startKm, endKm, heightM, name, own } = crossing;
    while (first < last && km[first] < startKm) first++;
    let baseM = Number.isNaN(crossing.groundM) ? -Infinity : crossing.groundM;
    let i = first;
    for (; i < last && km[i] < endKm; i++) baseM = Math.max(baseM, bridgedM[i]);
    if (Number.isNaN(crossing.groundM))
      baseM = Math.max(baseM, between(first, startKm), between(i, endKm));
    // The site's panel offers this same roof, whichever way the hop leaves it.
    else if (own) baseM = crossing.groundM;
    const topM = heightM === null ? null : baseM + heightM;
    return { startKm, endKm, baseM, topM, heightM, name, own };
  });
}

/** A building may be narrower than a step, so its walls become samples. */
export function withRoofs(relief: Relief, spans: readonly BuildingSpan[]): Relief {
  const counted = spans.filter(isCounted);
  if (counted.length === 0) return relief;
  const { distancesKm: km, groundM: ground, surfaceM: surface } = relief;
  const farKm = km[km.length - 1] - END_CLEARANCE_KM;
  const inside = (atKm: number): number => clamp(atKm, END_CLEARANCE_KM, farKm);
  const wallsKm = floats(2 * counted.length);
  counted.forEach((span, i) => {
    wallsKm[2 * i] = inside(span.startKm);
    wallsKm[2 * i + 1] = inside(span.endKm);
  });
  if (wallsKm.some((atKm, i) => atKm < wallsKm[i - 1])) wallsKm.sort();
  const most = km.length + wallsKm.length;
  const [distancesKm, groundM, surfaceM] = [floats(most), floats(most), floats(most)];
  let count = 0;
  for (let i = 0, wall = 0; i < km.length; i++) {
    for (; wall < wallsKm.length && wallsKm[wall] <= km[i]; wall++) {
      const atKm = wallsKm[wall];
      if (atKm === km[i] || atKm === distancesKm[count - 1]) continue;
      distancesKm[count] = atKm;
      groundM[count] = mix(ground[i - 1], ground[i], (atKm - km[i - 1]) / (km[i] - km[i - 1]));
      const standingM = Math.min(surface[i - 1] - ground[i - 1], surface[i] - ground[i]);
      surfaceM[count] = groundM[count++] + standingM;
    }
    distancesKm[count] = km[i];
    groundM[count] = ground[i];
    surfaceM[count++] = surface[i];
  }
  let first = 0;
  for (const { startKm, endKm, topM } of counted) {
    while (distancesKm[first] < inside(startKm)) first++;
    for (let i = first; distancesKm[i] <= inside(endKm); i++)
      surfaceM[i] = Math.max(surfaceM[i], topM ?? -Infinity);
  }
  return {
    distancesKm: distancesKm.subarray(0, count),
    groundM: groundM.subarray(0, count),
    surfaceM: surfaceM.subarray(0, count),
  };
}
