import { CLEAREST_REPORTED_KM } from '../../analysis/outage/dust-outage.ts';
import { leastBy, round } from '../../base/math.ts';
import { defined } from '../../plan/lookup.ts';
import type { DustRange, Weather } from '../../plan/types.ts';
import { MS_PER_HOUR, isBlind, isDust } from './doubts.ts';
import type { Report } from './doubts.ts';

const LONGEST_HOLD_HOURS = 3;

const iso = (report: Report): string => new Date(report.timeMs).toISOString();

function add<K>(hoursAt: Map<K, number>, key: K, hours: number): void {
  hoursAt.set(key, (hoursAt.get(key) ?? 0) + hours);
}

const listed = (hoursAt: Map<number, number>): (readonly [number, number])[] =>
  [...hoursAt].sort(([a], [b]) => a - b).map(([km, hours]) => [km, round(hours, 4)]);

/** Weighted by time: special reports cluster in bad weather, so counting rows would overstate it. */
export function summary(
  reports: readonly Report[],
  doubted: ReadonlySet<Report>,
): Omit<Weather, 'station' | 'notes'> {
  const [hoursAt, blindAt] = [new Map<number, number>(), new Map<number, number>()];
  const ranges = new Map<string, number>();
  const believed: Report[] = [];
  let observedHours = 0;
  reports.forEach((report, index) => {
    const nextMs = reports[index + 1]?.timeMs ?? report.timeMs;
    const hours = Math.min(LONGEST_HOLD_HOURS, (nextMs - report.timeMs) / MS_PER_HOUR);
    observedHours += hours;
    const km = round(report.visibility.km, 3);
    if (km >= CLEAREST_REPORTED_KM || !isDust(report)) return;
    add(hoursAt, km, hours);
    if (isBlind(report)) add(blindAt, km, hours);
    const [leastKm, mostKm] = report.visibility.between ?? [km, km];
    const clearestKm = doubted.has(report) ? CLEAREST_REPORTED_KM : mostKm;
    if (leastKm < clearestKm) add(ranges, [leastKm, km, clearestKm].join(), hours);
    if (!doubted.has(report)) believed.push(report);
  });
  const dustRanges = [...ranges]
    .map(([key, hours]): DustRange => {
      const [leastKm, km, mostKm] = key.split(',').map((text) => round(Number(text), 3));
      return { km, leastKm, mostKm, hours: round(hours, 4) };
    })
    .sort((a, b) => a.km - b.km);
  const worst = believed.length > 0 ? leastBy(believed, (each) => each.visibility.km) : undefined;
  return defined({
    firstTime: iso(reports[0]),
    lastTime: iso(reports[reports.length - 1]),
    reports: reports.length,
    observedHours: round(observedHours, 4),
    dustHours: listed(hoursAt),
    dustRanges: dustRanges.length > 0 ? dustRanges : undefined,
    blindHours: blindAt.size > 0 ? listed(blindAt) : undefined,
    uncoded: reports.every((report) => report.weather === undefined) || undefined,
    worstTime: worst && iso(worst),
    worstKm: worst && round(worst.visibility.km, 3),
  });
}
