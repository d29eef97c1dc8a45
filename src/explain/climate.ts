import { WORLD_RAIN_FACTOR } from '../analysis/outage/climate-maps.ts';
import type { ClimateSource, LocalAir, LocalClimate } from '../analysis/outage/climate.ts';
import { USUAL_DN1 } from '../analysis/outage/outages.ts';
import { fixed, grouped, significant } from '../base/text.ts';
import { CLIMATE_REACH_KM } from '../plan/fields.ts';
import type { Climate } from '../plan/types.ts';

const cityText = ({ city, cityKm }: LocalAir): string =>
  `${city}, ${grouped(Math.round(cityKm))} km away`;

/** Where the air that absorbs comes from. */
export function airSourceText(air: LocalAir, own: Climate = {}): string {
  const source = air.cityApplies
    ? `Climate of ${cityText(air)}`
    : `No listed climate within ${CLIMATE_REACH_KM} km (the nearest is ${cityText(air)})`;
  const typed = own.temperatureC ?? own.vapourDensityGm3 ?? own.pressureHpa;
  return typed === undefined ? source : `${source}, with the plan’s own values`;
}

function sourceName(climate: LocalClimate, from: ClimateSource, files: string): string | undefined {
  if (from === 'estimate') return undefined;
  if (from === 'plan') return 'the plan’s own value';
  return from === 'map' ? `ITU’s ${files}` : `the climate of ${climate.city}`;
}

export function rainSource(climate: LocalClimate): string {
  return sourceName(climate, climate.rainFrom, climate.rainFiles) ?? 'the world table, an estimate';
}

export function multipathSource(climate: LocalClimate): string {
  return (
    sourceName(climate, climate.multipathFrom, climate.multipathFiles) ??
    `dN1 of ${USUAL_DN1.map((dN1) => fixed(dN1, 0)).join(' to ')}, an estimate`
  );
}

/** Where a hop's outage figures come from. */
export function outageSourceText(climate: LocalClimate): string {
  const { rainRateMmH, rainFrom, geoclimate, roughnessM } = climate;
  const upper =
    rainFrom === 'estimate' ? ` to ${significant(WORLD_RAIN_FACTOR * rainRateMmH, 3)}` : '';
  const method = geoclimate
    ? 'P.530-18'
    : `P.530-17${roughnessM === null ? '’s quick method' : ''}`;
  return `Rain: ${significant(rainRateMmH, 3)}${upper} mm/h, from ${rainSource(climate)}. Multipath: ${method}, from ${multipathSource(climate)}.`;
}

/** Each pair of sources once, with the figures of the wettest hop that it serves. */
export function outageSourceLines(climates: readonly LocalClimate[]): string[] {
  const bySource = new Map(
    climates
      .toSorted((a, b) => a.rainRateMmH - b.rainRateMmH)
      .map((climate) => [`${rainSource(climate)} ${multipathSource(climate)}`, climate]),
  );
  return [...bySource.values()].map((climate) =>
    outageSourceText(climate).replace('Rain:', climates.length > 1 ? 'Rain, at most:' : 'Rain:'),
  );
}
