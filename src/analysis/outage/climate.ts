import climates from '../../../data/climates.json' with { type: 'json' };
import { distanceKm, toVector } from '../../base/geo.ts';
import type { LonLat } from '../../base/geo.ts';
import { leastBy } from '../../base/math.ts';
import type { Climate } from '../../plan/types.ts';
import { ZERO_CELSIUS_K, standardAir } from '../../propagation/atmosphere.ts';

/** Farther than this, a listed city says nothing about the local climate. */
export const CLIMATE_REACH_KM = 300;
export const RAIN_ZONES_MM_H: Readonly<Record<string, number>> = climates.rainZonesMmH;

export interface LocalClimate {
  readonly city: string;
  readonly cityKm: number;
  readonly cityApplies: boolean;
  /** True if temperature or vapour comes from the standard atmosphere. */
  readonly standard: boolean;
  /** The height of the air that the hop passes through, assumed if no ground is known. */
  readonly altitudeM: number;
  readonly temperatureC: number;
  readonly pressureHpa: number;
  readonly vapourDensityGm3: number;
  readonly rainRateMmH: number | null;
  readonly dN1: number | null;
  readonly roughnessM: number | null;
}

type City = (typeof climates.cities)[number];

const CITY_VECTORS = climates.cities.map((city) => ({
  city,
  vector: toVector([city.position[0], city.position[1]]),
}));

const awayKm = (position: LonLat, { position: [lon, lat] }: City): number =>
  distanceKm(position, [lon, lat]);

export function climateAt(
  position: LonLat,
  heightAslM: number | null,
  own: Climate = {},
): LocalClimate {
  const [x, y, z] = toVector(position);
  const { city: nearest } = leastBy(
    CITY_VECTORS,
    ({ vector }) => -(vector[0] * x + vector[1] * y + vector[2] * z),
  );
  return climateOf(nearest, awayKm(position, nearest), heightAslM, own);
}

/** Every climate that some place within a circle could be given, and perhaps a few more. */
export function climatesWithin(
  centre: LonLat,
  radiusKm: number,
  heightAslM: number | null,
  own: Climate = {},
): LocalClimate[] {
  const nearestKm = Math.min(...climates.cities.map((city) => awayKm(centre, city)));
  const cities = climates.cities.filter(
    (city) =>
      awayKm(centre, city) <= Math.min(CLIMATE_REACH_KM + radiusKm, nearestKm + 2 * radiusKm),
  );
  const beyond =
    nearestKm + radiusKm > CLIMATE_REACH_KM
      ? [climateOf(climates.cities[0], Infinity, heightAslM, own)]
      : [];
  return [...cities.map((city) => climateOf(city, 0, heightAslM, own)), ...beyond];
}

function climateOf(
  nearest: City,
  cityKm: number,
  heightAslM: number | null,
  own: Climate,
): LocalClimate {
  const city = cityKm <= CLIMATE_REACH_KM ? nearest : undefined;
  // With nothing to go on, sea level has the thickest air and so the most loss.
  const altitudeM = heightAslM ?? city?.altitudeM ?? 0;
  const air = standardAir(altitudeM);
  return {
    city: nearest.name,
    cityKm,
    cityApplies: city !== undefined,
    standard: !city && (own.temperatureC === undefined || own.vapourDensityGm3 === undefined),
    altitudeM,
    temperatureC: own.temperatureC ?? city?.temperatureC ?? air.temperatureK - ZERO_CELSIUS_K,
    pressureHpa: own.pressureHpa ?? air.pressureHpa,
    vapourDensityGm3: own.vapourDensityGm3 ?? city?.vapourDensityGm3 ?? air.vapourDensityGm3,
    rainRateMmH: own.rainRateMmH ?? city?.rainRateMmH ?? null,
    dN1: own.dN1 ?? city?.dN1 ?? null,
    roughnessM: own.roughnessM ?? city?.roughnessM ?? null,
  };
}
