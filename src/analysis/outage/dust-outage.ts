import { HOURS_PER_YEAR } from '../../base/math.ts';
import type { Weather } from '../../plan/types.ts';

/** Reports give no visibility above this, so clearer dust is not on record. */
export const CLEAREST_REPORTED_KM = 10;

export function hoursBelow(weather: Weather, visibilityKm: number): number {
  return weather.dustHours.reduce(
    (total, [atKm, hours]) => (atKm < visibilityKm ? total + hours : total),
    0,
  );
}

export function dustHoursPerYear(weather: Weather, belowVisibilityKm: number): number {
  return (hoursBelow(weather, belowVisibilityKm) / weather.observedHours) * HOURS_PER_YEAR;
}
