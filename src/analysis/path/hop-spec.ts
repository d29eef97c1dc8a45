import { distanceKm } from '../../base/geo.ts';
import type { LonLat } from '../../base/geo.ts';
import { interpolate, pairs } from '../../base/math.ts';
import { planeAlong } from '../../base/plane.ts';
import { beamsOf, kitsOf } from '../../plan/kit.ts';
import type { Band } from '../../plan/kit.ts';
import { hopHeightsM, stopsOf } from '../../plan/lookup.ts';
import type { Climate, Link, Obstacle, Plan, Polarisation, Site } from '../../plan/types.ts';
import type { Ground } from './ground.ts';

export interface HopEnd {
  readonly id: string;
  readonly position: LonLat;
  /** The antenna above ground. */
  readonly heightM: number;
  readonly groundAslM: number | null;
  /** Where the ground is unknown, a height to draw it at. It is never shown as a height ASL. */
  readonly assumedGroundM: number;
}

export interface ObstacleSpan extends Pick<Obstacle, 'id' | 'type' | 'heightM'> {
  readonly startKm: number;
  readonly endKm: number;
}

/** All that a hop's path depends on, terrain apart. It knows nothing of storms or power. */
export interface HopSpec {
  readonly ends: readonly [HopEnd, HopEnd];
  readonly lengthKm: number;
  readonly frequencyGhz: number;
  readonly polarisation: Polarisation;
  readonly kFactor: number;
  readonly allowanceM: number;
  readonly obstacles: readonly ObstacleSpan[];
  readonly climate?: Climate;
  /** 0 with no diversity. */
  readonly diversitySpacingM: number;
  readonly surface: Band['surface'];
}

function spansOf(
  obstacles: readonly Obstacle[],
  from: LonLat,
  to: LonLat,
  lengthKm: number,
): ObstacleSpan[] {
  if (obstacles.length === 0) return [];
  const plane = planeAlong(from, to);
  return obstacles.flatMap(({ id, type, heightM, widthM, position }) => {
    const [alongM, leftM] = plane.toPlane(position);
    const halfKm = Math.sqrt((widthM / 2) ** 2 - leftM ** 2) / 1000;
    if (!(halfKm > 0)) return [];
    const behind = alongM < plane.toPlane(from)[0];
    const atKm = distanceKm(from, plane.toLonLat(alongM, 0)) * (behind ? -1 : 1);
    const [startKm, endKm] = [Math.max(0, atKm - halfKm), Math.min(lengthKm, atKm + halfKm)];
    return startKm < endKm ? { id, type, heightM, startKm, endKm } : [];
  });
}

export function hopSpec(
  plan: Plan,
  {
    band,
    frequencyGhz,
  }: { band: Pick<Band, 'polarisation'> & Partial<Band>; frequencyGhz: number },
  from: HopEnd,
  to: HopEnd,
): HopSpec {
  const lengthKm = distanceKm(from.position, to.position);
  return {
    ends: [from, to],
    lengthKm,
    frequencyGhz,
    polarisation: band.polarisation,
    kFactor: plan.kFactor,
    allowanceM: plan.clearanceAllowanceM ?? 0,
    obstacles: spansOf(plan.obstacles, from.position, to.position, lengthKm),
    climate: plan.climate,
    diversitySpacingM: band.diversitySpacingM ?? 0,
    surface: band.surface,
  };
}

const keyOf = (spec: HopSpec): string =>
  JSON.stringify([
    spec.ends,
    spec.frequencyGhz,
    spec.polarisation,
    spec.kFactor,
    spec.allowanceM,
    spec.obstacles,
    spec.climate,
    spec.diversitySpacingM,
    spec.surface,
  ]);

/** The one among `known` that was made from just this spec. */
export function sameHop<T extends HopSpec>(known: readonly T[], spec: HopSpec): T | undefined {
  return known.find((other) => other.lengthKm === spec.lengthKm && keyOf(other) === keyOf(spec));
}

/** For each hop, a spec for each of its beams. */
export function hopSpecs(plan: Plan, link: Link, groundOf: (site: Site) => Ground): HopSpec[][] {
  let alongKm = 0;
  const stops = stopsOf(plan, link).map((site, index, all) => {
    if (index > 0) alongKm += distanceKm(all[index - 1].position, site.position);
    return { site, alongKm, groundAslM: groundOf(site).groundAslM };
  });
  const known = stops.flatMap((stop) =>
    stop.groundAslM === null ? [] : [[stop.alongKm, stop.groundAslM] as const],
  );
  const endOf = (
    { site, groundAslM, alongKm }: (typeof stops)[number],
    heightM: number,
  ): HopEnd => ({
    id: site.id,
    position: site.position,
    heightM,
    groundAslM,
    assumedGroundM: groundAslM ?? (known.length > 0 ? interpolate(known, alongKm) : 0),
  });
  const heightsM = hopHeightsM(plan, link);
  const kits = kitsOf(plan, link);
  return pairs(stops).map(([from, to], hop) =>
    beamsOf(kits[hop]).map((beam) =>
      hopSpec(plan, beam, endOf(from, heightsM[hop][0]), endOf(to, heightsM[hop][1])),
    ),
  );
}

export function withHeights<T extends HopSpec>(spec: T, [fromM, toM]: readonly number[]): T {
  const [from, to] = spec.ends;
  return {
    ...spec,
    ends: [
      { ...from, heightM: fromM },
      { ...to, heightM: toM },
    ],
  };
}
