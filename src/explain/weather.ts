import {
  CLEAREST_REPORTED_KM,
  dustHoursPerYear,
  hoursBelow,
  hoursUnder,
} from '../analysis/outage/dust-outage.ts';
import { HOURS_PER_YEAR } from '../base/math.ts';
import { count, lengthText, significant } from '../base/text.ts';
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

function lengthDoubt(weather: Weather, visibilityKm: number): string | undefined {
  if (weather.observedHours < 0.9 * HOURS_PER_YEAR) {
    return `The weather record is too short for a yearly figure: ${observedText(weather)} observed, and dust is seasonal.`;
  }
  if (visibilityKm > CLEAREST_REPORTED_KM) {
    return `Reports stop at ${CLEAREST_REPORTED_KM} km of visibility and lighter dust is enough here, so dust outage is a lower bound.`;
  }
  const hours = hoursBelow(weather, visibilityKm, 'most');
  if (hours >= ENOUGH_HOURS) return undefined;
  const seen = hours === 0 ? 'no dust' : `only ${significant(hours, 2)} h of dust`;
  return `The weather record is too short to measure so rare an outage: its ${observedText(weather)} hold ${seen} that thick.`;
}

/** Hours a year below a visibility: one figure, or both ends where the record cannot resolve it. */
export function dustHoursText(weather: Weather, visibilityKm: number): string {
  const [least, most] = (['least', 'most'] as const).map((reading) =>
    significant(dustHoursPerYear(weather, visibilityKm, reading), 3),
  );
  return `${least === most ? '' : `${least} to `}${most} h a year`;
}

/** True if some of the hours below this visibility have nothing to tell dust from fog. */
export function mayBeFog(weather: Weather | undefined, visibilityKm: number | null): boolean {
  return !!weather?.blindHours && visibilityKm !== null && blindShare(weather, visibilityKm) > 0;
}

function blindShare(weather: Weather, visibilityKm: number): number {
  // Hours that may be below this visibility are listed at their reported one.
  const listedKm = (weather.dustRanges ?? []).reduce(
    (most, { km, leastKm }) => (leastKm < visibilityKm ? Math.max(most, km + 1e-6) : most),
    visibilityKm,
  );
  const all = hoursUnder(weather.dustHours, listedKm);
  return all > 0 ? hoursUnder(weather.blindHours ?? [], listedKm) / all : 0;
}

/** What the record lacks to tell dust from fog, where that bears on the hours below a visibility. */
export function fogDoubt(weather: Weather, visibilityKm: number): string | undefined {
  const share = blindShare(weather, visibilityKm);
  if (share > 0) {
    const part = share > 0.995 ? 'these hours' : `${Math.ceil(100 * share)} % of these hours`;
    return `The weather record cannot tell dust from fog: ${part} come from reports with neither weather nor humidity, so dust outage may be overstated.`;
  }
  return weather.uncoded && hoursBelow(weather, visibilityKm, 'most') > 0
    ? 'The weather record names no weather, so only humidity tells dust from fog, and smoke or rain may count as dust.'
    : undefined;
}

function rangeDoubt(weather: Weather, visibilityKm: number): string | undefined {
  const open = weather.dustRanges?.filter(
    ({ leastKm, mostKm, hours }) => leastKm < visibilityKm && visibilityKm <= mostKm && hours > 0,
  );
  if (!open?.length) return undefined;
  const coarse = open.find(({ mostKm }) => mostKm < CLEAREST_REPORTED_KM);
  const cause = !coarse
    ? 'Some of the weather record’s reports are doubtful'
    : `The weather record cannot resolve the visibility at which this fails: some reports say only ${coarse.leastKm === 0 ? 'under' : `${lengthText(coarse.leastKm)} to`} ${lengthText(coarse.mostKm)}`;
  return `${cause}. So dust outage is a range, ${dustHoursText(weather, visibilityKm)}, and is judged by its worse end.`;
}

/** Why the record cannot bear the figure for this visibility, if it cannot. */
export function recordDoubts(weather: Weather, visibilityKm: number): string[] {
  return [rangeDoubt, fogDoubt, lengthDoubt].flatMap((doubt) => doubt(weather, visibilityKm) ?? []);
}

export function recordDoubt(weather: Weather, visibilityKm: number): string | undefined {
  return recordDoubts(weather, visibilityKm).join(' ') || undefined;
}
