import { InputError } from '../../base/errors.ts';
import { pacer } from '../../base/job.ts';
import type { Job } from '../../base/job.ts';
import { sum } from '../../base/math.ts';
import { count, quoted } from '../../base/text.ts';
import type { Weather } from '../../plan/types.ts';
import { columnNamed } from '../text/column-choices.ts';
import type { ColumnChoice } from '../text/column-choices.ts';
import { MS_PER_HOUR, weigh } from './doubts.ts';
import type { Report } from './doubts.ts';
import { once } from './observation.ts';
import { readRows } from './rows.ts';
import { summary } from './summary.ts';
import type { ColumnUse, Rows } from './table.ts';

export interface WeatherRecord {
  readonly weather: Weather;
  /** Every station in the file, the one with the most reports first. */
  readonly stations: readonly string[];
  readonly columns: readonly ColumnUse[];
  /** Those of the record's notes that may bear on its figures. */
  readonly warnings: readonly string[];
}

export interface WeatherOptions extends Job {
  /** The station's name, if the record gives none. */
  readonly name: string;
  readonly station?: string;
  readonly choices?: readonly ColumnChoice[];
}

interface Station {
  readonly reports: Map<number, Report>;
  readonly aliases: readonly string[];
}

const folded = (name: string): string =>
  name
    .normalize('NFKC')
    .toUpperCase()
    .replace(/[^\p{L}\p{N}]/gu, '') || name;

/** "Abha" and "ABHA." are one station, which keeps its first spelling. */
function spellings(): (name?: string) => string {
  const first = new Map<string, string>();
  return once((name) => {
    if (!first.has(folded(name))) first.set(folded(name), name);
    return first.get(folded(name)) ?? name;
  });
}

/** Rows that name no station belong to the only one named, if there is just one. */
function nameUnnamed(byStation: Map<string, Station>, name: string): void {
  const unnamed = byStation.get('');
  if (!unnamed) return;
  byStation.delete('');
  const [only] = byStation.values();
  if (byStation.size !== 1) byStation.set(name, unnamed);
  else
    for (const [timeMs, report] of unnamed.reports)
      if (!only.reports.has(timeMs)) only.reports.set(timeMs, report);
}

async function gather(
  runs: readonly Rows[],
  options: WeatherOptions,
): Promise<{ byStation: Map<string, Station>; notes: string[]; untimed: number; repeats: number }> {
  const pace = pacer(options);
  const total = sum(runs.map((rows) => rows.length));
  const byStation = new Map<string, Station>();
  const skipped = {
    'no readable time': 0,
    'no visibility': 0,
    'a visibility marked as erroneous': 0,
    'the same time as a later row': 0,
  };
  const spelt = spellings();
  let done = 0;
  for (const rows of runs) {
    for (let index = 0; index < rows.length; index++) {
      if (done++ % 2048 === 0) await pace(done / total);
      const timeMs = rows.timeMs(index);
      const seen = rows.observation(index);
      if (Number.isNaN(timeMs)) skipped['no readable time']++;
      else if (!seen.visibility) skipped['no visibility']++;
      else if (seen.quality === 'erroneous') skipped['a visibility marked as erroneous']++;
      else {
        const name = spelt(seen.station);
        const station = byStation.get(name) ?? { reports: new Map(), aliases: rows.aliases(index) };
        if (station.reports.has(timeMs)) skipped['the same time as a later row']++;
        station.reports.set(timeMs, Object.assign(seen, { timeMs }) as Report);
        byStation.set(name, station);
      }
    }
  }
  nameUnnamed(byStation, options.name);
  const notes = Object.entries(skipped).flatMap(([cause, amount]) =>
    amount > 0 ? `Skipped ${count(amount, 'row')} with ${cause}.` : [],
  );
  return {
    byStation,
    notes,
    untimed: skipped['no readable time'],
    repeats: skipped['the same time as a later row'],
  };
}

function columnsOf(runs: readonly Rows[], choices: readonly ColumnChoice[]): ColumnUse[] {
  const uses = new Map<string, ColumnUse>();
  for (const use of runs.flatMap((rows) => rows.columns))
    if (!uses.get(use.heading)?.takenAs) uses.set(use.heading, use);
  const headings = [...uses.keys()];
  // One that is set aside may be a list's, in the same import.
  const lost = choices.find(
    ({ role, heading }) => role !== 'none' && columnNamed(headings, heading) < 0,
  );
  if (lost)
    throw new InputError(
      `it has no column ${quoted(lost.heading)}. It has ${headings.slice(0, 40).join(', ')}.`,
    );
  return [...uses.values()];
}

function isDaily(reports: readonly Report[]): boolean {
  const apart = reports.filter(
    (report, index) => report.timeMs - reports[index - 1]?.timeMs === 24 * MS_PER_HOUR,
  );
  return apart.length > reports.length / 2;
}

/** Reads one station's record from a table, from NOAA's fixed-width lines or from METAR lines. */
export async function readWeather(
  texts: string | readonly string[],
  options: WeatherOptions,
): Promise<WeatherRecord> {
  const { choices = [] } = options;
  const runs = [texts].flat().flatMap((text) => readRows(text, choices));
  const columns = columnsOf(runs, choices);
  const { byStation, notes, untimed, repeats } = await gather(runs, options);
  const sizeOf = (name: string): number => byStation.get(name)?.reports.size ?? 0;
  const stations = [...byStation.keys()].sort(
    (a, b) => sizeOf(b) - sizeOf(a) || a.localeCompare(b),
  );
  const isWanted = (name: string): boolean => folded(name) === folded(options.station ?? '');
  const station = options.station
    ? (stations.find(isWanted) ??
      stations.find((name) => byStation.get(name)?.aliases.some(isWanted)))
    : stations[0];
  const named = `${stations.slice(0, 20).join(', ')}${stations.length > 20 ? ' and more' : ''}`;
  if (options.station && !station)
    throw new InputError(
      `it has no reports from ${quoted(options.station)}. It has ${named || 'none'}.`,
    );
  const all = [...(byStation.get(station ?? '')?.reports.values() ?? [])].sort(
    (a, b) => a.timeMs - b.timeMs,
  );
  if (!station || all.length < 2) {
    const hint =
      untimed > 0 ? ' Each report needs its full date and time, such as 2024-03-10 09:00.' : '';
    throw new InputError(
      `it has fewer than two usable reports from one station. ${notes.join(' ')}${hint}`.trim(),
    );
  }
  const { reports, doubted, warnings: doubts } = weigh(all);
  const warnings = [...new Set(runs.flatMap((rows) => rows.warnings)), ...doubts];
  if (station === options.name && repeats > 0.3 * all.length)
    warnings.push(
      'Many rows share their time, and none names its station. If they are of several stations, the figures mix them.',
    );
  if (isDaily(reports))
    warnings.push('It has one report a day. A daily mean hides storms: use hourly reports.');
  if (stations.length > 1)
    (options.station ? notes : warnings).push(
      `The file holds ${stations.length} stations: ${named}. Only ${station} is used; the reports of the others are skipped.`,
    );
  notes.push(...new Set(runs.flatMap((rows) => rows.notes)), ...warnings);
  return { weather: { station, ...summary(reports, doubted), notes }, stations, columns, warnings };
}
