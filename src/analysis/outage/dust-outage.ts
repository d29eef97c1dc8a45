import { HOURS_PER_YEAR, round } from '../../base/math.ts';
import type { DustRange, Weather } from '../../plan/types.ts';
import type { Outage } from '../results.ts';

/** Reports give no visibility above this, so clearer dust is not on record. */
export const CLEAREST_REPORTED_KM = 10;

type Steps = Weather['dustHours'];

/** Where each reading of a record puts the hours that it cannot resolve. */
const READINGS = {
  least: (range: DustRange) => range.mostKm,
  // A rounded value is taken as written. A floor is no value, so it is taken at its worst.
  stated: (range: DustRange) => (range.mostKm === range.km ? range.leastKm : range.km),
  most: (range: DustRange) => range.leastKm,
};
export type Reading = keyof typeof READINGS;

const known = new WeakMap<Weather, Partial<Record<Reading, Steps>>>();

/** Hours of dust at each visibility, by the reading that gives the least outage, or the most. */
export function dustSteps(weather: Weather, reading: Reading): Steps {
  const { dustHours, dustRanges } = weather;
  if (!dustRanges) return dustHours;
  const readings = known.get(weather) ?? {};
  known.set(weather, readings);
  if (readings[reading]) return readings[reading];
  const hoursAt = new Map<number, number>();
  const add = (km: number, hours: number): unknown =>
    hoursAt.set(km, round((hoursAt.get(km) ?? 0) + hours, 4));
  for (const [km, hours] of dustHours) add(km, hours);
  for (const range of dustRanges) {
    const hours = Math.min(range.hours, hoursAt.get(range.km) ?? 0);
    add(range.km, -hours);
    add(READINGS[reading](range), hours);
  }
  return (readings[reading] = [...hoursAt].filter(([, hours]) => hours > 0));
}

export function hoursUnder(steps: Steps, visibilityKm: number): number {
  return steps.reduce((total, [atKm, hours]) => (atKm < visibilityKm ? total + hours : total), 0);
}

export function hoursBelow(
  weather: Weather,
  visibilityKm: number,
  reading: Reading = 'stated',
): number {
  return hoursUnder(dustSteps(weather, reading), visibilityKm);
}

export function dustHoursPerYear(
  weather: Weather,
  belowVisibilityKm: number,
  reading?: Reading,
): number {
  return (hoursBelow(weather, belowVisibilityKm, reading) / weather.observedHours) * HOURS_PER_YEAR;
}

/** A range where the record cannot resolve that visibility. */
export function dustOutageBelow(weather: Weather, visibilityKm: number): Outage {
  const pct = (reading: Reading): number =>
    (100 * dustHoursPerYear(weather, visibilityKm, reading)) / HOURS_PER_YEAR;
  const mostPct = pct('most');
  const leastPct = weather.dustRanges ? pct('least') : mostPct;
  // The two sums differ in their order, and so in their last digits.
  return { leastPct: mostPct - leastPct < 1e-10 ? mostPct : leastPct, mostPct };
}
