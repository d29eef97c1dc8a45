import { CLEAREST_REPORTED_KM, hoursBelow } from '../analysis/outage/dust-outage.ts';
import { HOURS_PER_YEAR } from '../base/math.ts';
import { count, significant } from '../base/text.ts';
import type { Weather } from '../plan/types.ts';

/** With fewer hours than this below a level, one storm more or less changes the figure. */
const ENOUGH_HOURS = 10;

function observedText({ observedHours }: Weather): string {
  if (observedHours >= HOURS_PER_YEAR)
    return count(Number((observedHours / HOURS_PER_YEAR).toFixed(1)), 'year');
  return observedHours >= 48
    ? count(Math.round(observedHours / 24), 'day')
    : count(Number(observedHours.toFixed(1)), 'hour');
}

export function recordText(weather: Weather): string {
  const span = `${weather.firstTime.slice(0, 10)} to ${weather.lastTime.slice(0, 10)}`;
  return `${weather.station}: ${count(weather.reports, 'report')} from ${span}, ${observedText(weather)} observed.`;
}

/** Why the record cannot bear the figure for this visibility, if it cannot. */
export function recordDoubt(weather: Weather, visibilityKm: number): string | undefined {
  if (weather.observedHours < 0.9 * HOURS_PER_YEAR) {
    return `The weather record is too short for a yearly figure: ${observedText(weather)} observed, and dust is seasonal.`;
  }
  if (visibilityKm > CLEAREST_REPORTED_KM) {
    return `Reports stop at ${CLEAREST_REPORTED_KM} km of visibility and lighter dust is enough here, so dust outage is a lower bound.`;
  }
  const hours = hoursBelow(weather, visibilityKm);
  if (hours >= ENOUGH_HOURS) return undefined;
  const seen = hours === 0 ? 'no dust' : `only ${significant(hours, 2)} h of dust`;
  return `The weather record is too short to measure so rare an outage: its ${observedText(weather)} hold ${seen} that thick.`;
}
