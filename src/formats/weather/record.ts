import { CLEAREST_REPORTED_KM } from '../../analysis/outage/dust-outage.ts';
import { InputError } from '../../base/errors.ts';
import { pacer } from '../../base/job.ts';
import type { Job } from '../../base/job.ts';
import { round } from '../../base/math.ts';
import { count, quoted } from '../../base/text.ts';
import { defined } from '../../plan/lookup.ts';
import type { Weather } from '../../plan/types.ts';
import type { Observation } from './metar.ts';
import { readRows } from './rows.ts';
import { timeReader } from './times.ts';

const LONGEST_HOLD_HOURS = 3;
const HUMID_PCT = 80;
const MS_PER_HOUR = 3_600_000;

interface Report {
  readonly timeMs: number;
  /** Infinity for a report with no dust, however far it sees. */
  readonly dustKm: number;
}

export interface WeatherRecord {
  readonly weather: Weather;
  /** Every station in the file, the one with the most reports first. */
  readonly stations: readonly string[];
}

function isDust({ dust, otherCause, humidityPct = 0 }: Observation): boolean {
  return dust || (!otherCause && humidityPct < HUMID_PCT);
}

/** Weighted by time: special reports cluster in bad weather, so counting rows would overstate it. */
function summary(reports: readonly Report[]): Omit<Weather, 'station' | 'notes'> {
  const hoursAt = new Map<number, number>();
  let observedHours = 0;
  reports.forEach(({ timeMs, dustKm }, index) => {
    const hours = Math.min(
      LONGEST_HOLD_HOURS,
      ((reports[index + 1]?.timeMs ?? timeMs) - timeMs) / MS_PER_HOUR,
    );
    observedHours += hours;
    if (dustKm < CLEAREST_REPORTED_KM) hoursAt.set(dustKm, (hoursAt.get(dustKm) ?? 0) + hours);
  });
  const dustHours = [...hoursAt]
    .sort(([a], [b]) => a - b)
    .map(([km, hours]) => [km, round(hours, 4)] as const);
  const iso = (report?: Report): string | undefined =>
    report && new Date(report.timeMs).toISOString();
  return defined({
    firstTime: iso(reports[0]) ?? '',
    lastTime: iso(reports.at(-1)) ?? '',
    reports: reports.length,
    observedHours: round(observedHours, 4),
    dustHours,
    worstTime: iso(reports.find((report) => report.dustKm === dustHours[0]?.[0])),
  });
}

/** Reads one station's record from a Mesonet CSV, time-stamped METAR lines or a plain CSV. */
export async function readWeather(
  text: string,
  options: Job & { name: string; station?: string },
): Promise<WeatherRecord> {
  const rows = readRows(text);
  const readTime = timeReader(rows.times);
  const pace = pacer(options);
  const byStation = new Map<string, Map<number, Report>>();
  const skipped = { 'no readable time': 0, 'no visibility': 0, 'the same time as a later row': 0 };
  for (const [index, time] of rows.times.entries()) {
    if (index % 2048 === 0) await pace(index / rows.times.length);
    const timeMs = readTime(time);
    const seen = rows.observation(index);
    if (Number.isNaN(timeMs)) skipped['no readable time']++;
    else if (seen.visibilityKm === undefined) skipped['no visibility']++;
    else {
      const station = seen.station ?? options.name;
      const reports = byStation.get(station) ?? new Map<number, Report>();
      if (reports.has(timeMs)) skipped['the same time as a later row']++;
      byStation.set(
        station,
        reports.set(timeMs, {
          timeMs,
          dustKm: isDust(seen) ? round(seen.visibilityKm, 3) : Infinity,
        }),
      );
    }
  }

  const notes = Object.entries(skipped).flatMap(([cause, amount]) =>
    amount > 0 ? `Skipped ${count(amount, 'row')} with ${cause}.` : [],
  );
  const sizeOf = (name: string): number => byStation.get(name)?.size ?? 0;
  const stations = [...byStation.keys()].sort(
    (a, b) => sizeOf(b) - sizeOf(a) || a.localeCompare(b),
  );
  const station = options.station
    ? stations.find((name) => name.toUpperCase() === options.station?.toUpperCase())
    : stations[0];
  if (options.station && !station)
    throw new InputError(
      `it has no reports from ${quoted(options.station)}. It has ${stations.slice(0, 20).join(', ') || 'none'}.`,
    );
  const reports = [...(byStation.get(station ?? '')?.values() ?? [])].sort(
    (a, b) => a.timeMs - b.timeMs,
  );
  if (!station || reports.length < 2) {
    const hint =
      skipped['no readable time'] > 0
        ? ' Each report needs its full date and time, such as 2024-03-10 09:00, before it.'
        : '';
    throw new InputError(
      `it has fewer than two usable reports from one station. ${notes.join(' ')}${hint}`.trim(),
    );
  }
  if (stations.length > 1)
    notes.push(
      `The file holds ${stations.length} stations. Only ${station} is used; the reports of the others are skipped.`,
    );
  if (rows.note) notes.push(rows.note);
  return { weather: { station, ...summary(reports), notes }, stations };
}
