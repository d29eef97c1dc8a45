import { CLIMATE_REACH_KM } from '../analysis/outage/climate.ts';
import type { LocalClimate } from '../analysis/outage/climate.ts';
import { grouped } from '../base/text.ts';
import type { Climate } from '../plan/types.ts';

export function climateSourceText(climate: LocalClimate, own: Climate = {}): string {
  const city = `${climate.city}, ${grouped(Math.round(climate.cityKm))} km away`;
  const source = climate.cityApplies
    ? `Climate of ${city}`
    : `No listed climate within ${CLIMATE_REACH_KM} km (the nearest is ${city})`;
  return Object.keys(own).length > 0 ? `${source}, with the plan’s own values` : source;
}
