import climates from '../../../data/climates.json' with { type: 'json' };
import worldRain from '../../../data/world-rain.json' with { type: 'json' };
import { distanceKm, toVector } from '../../base/geo.ts';
import type { LonLat } from '../../base/geo.ts';
import { leastBy } from '../../base/math.ts';
import { CLIMATE_REACH_KM } from '../../plan/fields.ts';
import type { Climate } from '../../plan/types.ts';
import { ZERO_CELSIUS_K, standardAir } from '../../propagation/atmosphere.ts';
import type { Geoclimate } from '../../propagation/multipath.ts';
import { WORLD_RAIN_FACTOR, leastWithin, valueAt } from './climate-maps.ts';
import type { ClimateMap, ClimateMaps, WorldGrid } from './climate-maps.ts';

/** The air that absorbs. */
export interface LocalAir {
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
}

/** In order of precedence. `estimate` is the world table for rain, and a range for multipath. */
export type ClimateSource = 'plan' | 'map' | 'city' | 'estimate';

export interface LocalClimate extends LocalAir {
  readonly rainRateMmH: number;
  readonly rainFrom: ClimateSource;
  /** The maps that were read, if any. */
  readonly rainFiles: string;
  readonly dN1: number | null;
  readonly roughnessM: number | null;
  /** If given, multipath follows P.530-18, and dN1 is not used. */
  readonly geoclimate: Geoclimate | null;
  readonly multipathFrom: ClimateSource;
  readonly multipathFiles: string;
}

let worldGrid: WorldGrid | undefined;

/** Made when first needed, so that code which never asks for it, as the page's, leaves it out. */
function worldRainGrid(): WorldGrid {
  return (worldGrid ??= { ...worldRain.grid, values: worldRain.rainRatesMmH.flat() });
}

type City = (typeof climates.cities)[number];

const CITY_VECTORS = climates.cities.map((city) => ({
  city,
  vector: toVector([city.position[0], city.position[1]]),
}));

const awayKm = (position: LonLat, { position: [lon, lat] }: City): number =>
  distanceKm(position, [lon, lat]);

function mapped(map: ClimateMap | undefined, position: LonLat): number | undefined {
  const value = map ? valueAt(map, position) : NaN;
  return Number.isNaN(value) ? undefined : value;
}

const sourceOf = (...[own, map, city]: unknown[]): ClimateSource =>
  own !== undefined ? 'plan' : map !== undefined ? 'map' : city ? 'city' : 'estimate';

export function climateAt(
  position: LonLat,
  heightAslM: number | null,
  own: Climate = {},
  maps: ClimateMaps = {},
): LocalClimate {
  const [x, y, z] = toVector(position);
  const { city: nearest } = leastBy(
    CITY_VECTORS,
    ({ vector }) => -(vector[0] * x + vector[1] * y + vector[2] * z),
  );
  const air = airOf(nearest, awayKm(position, nearest), heightAslM, own);
  const city = air.cityApplies ? nearest : undefined;

  const mapRateMmH = mapped(maps.rain, position);
  const [logK, dN75] = [mapped(maps.logK, position), mapped(maps.dN75, position)];
  const geoclimate =
    own.dN1 === undefined && logK !== undefined && dN75 !== undefined ? { logK, dN75 } : undefined;
  const gradients = maps.dN1 ?? maps.olderDN1;
  const mapDN1 = mapped(gradients, position);
  return Object.assign(air, {
    rainRateMmH:
      own.rainRateMmH ?? mapRateMmH ?? city?.rainRateMmH ?? valueAt(worldRainGrid(), position),
    rainFrom: sourceOf(own.rainRateMmH, mapRateMmH, city),
    rainFiles: maps.rain?.fileName ?? '',
    dN1: own.dN1 ?? mapDN1 ?? city?.dN1 ?? null,
    roughnessM: own.roughnessM ?? city?.roughnessM ?? null,
    geoclimate: geoclimate ?? null,
    multipathFrom: sourceOf(own.dN1, geoclimate ?? mapDN1, city),
    multipathFiles: geoclimate
      ? `${maps.logK?.fileName} and ${maps.dN75?.fileName}`
      : (gradients?.fileName ?? ''),
  });
}

/** The cities that some place within a circle could take its climate from, and whether some takes none. */
function citiesFor(centre: LonLat, radiusKm: number): { cities: City[]; beyond: boolean } {
  const nearestKm = Math.min(...climates.cities.map((city) => awayKm(centre, city)));
  const reachKm = Math.min(CLIMATE_REACH_KM + radiusKm, nearestKm + 2 * radiusKm);
  return {
    cities: climates.cities.filter((city) => awayKm(centre, city) <= reachKm),
    beyond: nearestKm + radiusKm > CLIMATE_REACH_KM,
  };
}

/** Every air that some place within a circle could be given, and perhaps a few more. */
export function airsWithin(
  centre: LonLat,
  radiusKm: number,
  heightAslM: number | null,
  own: Climate = {},
): LocalAir[] {
  const { cities, beyond } = citiesFor(centre, radiusKm);
  return [
    ...cities.map((city) => airOf(city, 0, heightAslM, own)),
    ...(beyond ? [airOf(climates.cities[0], Infinity, heightAslM, own)] : []),
  ];
}

/** No place within a circle has the upper end of its rain outage from a lower rate than this. */
export function leastRainRateMmH(
  centre: LonLat,
  radiusKm: number,
  own: Climate = {},
  maps: ClimateMaps = {},
): number {
  if (own.rainRateMmH !== undefined) return own.rainRateMmH;
  if (maps.rain) return leastWithin(maps.rain, centre, radiusKm) || 0;
  const { cities, beyond } = citiesFor(centre, radiusKm);
  return Math.min(
    ...cities.map((city) => city.rainRateMmH),
    beyond ? WORLD_RAIN_FACTOR * leastWithin(worldRainGrid(), centre, radiusKm) : Infinity,
  );
}

function airOf(nearest: City, cityKm: number, heightAslM: number | null, own: Climate): LocalAir {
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
  };
}
