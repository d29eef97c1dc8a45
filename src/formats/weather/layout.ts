import { InputError } from '../../base/errors.ts';
import { leastBy } from '../../base/math.ts';
import { quoted } from '../../base/text.ts';
import { columnNamed } from '../text/column-choices.ts';
import type { ColumnChoice } from '../text/column-choices.ts';
import { temperatureIn } from './air.ts';
import { groupWeather, textWeather } from './codes.ts';
import { columnsOf, numberIn, shareOf } from './column.ts';
import type { Column } from './column.ts';
import { partByHeading, stationRank } from './headings.ts';
import type { Part } from './headings.ts';
import { METAR_TIME } from './metar.ts';
import { answer, twoReadings } from './question.ts';
import { CLOCK_ONLY, timeReader } from './times.ts';
import { amountIn } from './visibility-cell.ts';

/** What each column of a table was taken as. */
export interface Layout {
  readonly columns: readonly Column[];
  readonly parts: Map<Column, Part>;
  /** Those that the user named, whether or not for a part. */
  readonly chosen: ReadonlySet<Column>;
  readonly warnings: string[];
}

/** A role without the suffix that settles its unit, its order or its code table. */
const familyOf = (part: Part): string =>
  part.replace(/-(km|m|mi|ft|c|f|dmy|mdy|ww|wawa|sensor|flag)$/, '');

export function columnsAs({ columns, parts }: Layout, family: string): Column[] {
  return columns.filter((column) => {
    const part = parts.get(column);
    return part && familyOf(part) === family;
  });
}

const isNumber = (cell: string): boolean => !Number.isNaN(numberIn(cell));
const isCode = (cell: string): boolean => /^\d{1,2}(\.0+|,\w)?$/.test(cell);
const isTemperature = (cell: string): boolean => !Number.isNaN(temperatureIn(cell, true));
const [dayFirst, monthFirst] = [timeReader(true), timeReader(false)];
const isDate = (cell: string): boolean => !Number.isNaN(dayFirst(cell) || monthFirst(cell));

/** What most values under a heading must be like, for the heading to be believed. */
const FITS: Partial<Record<Part, (cell: string) => boolean>> = {
  visibility: (cell) => amountIn(cell) !== undefined,
  humidity: (cell) => numberIn(cell) <= 105 || /^999/.test(cell),
  temperature: isTemperature,
  'dew-point': isTemperature,
  'weather-ww': isCode,
  'weather-wawa': isCode,
  'weather-flag': (cell) => /^([01](\.0+)?|true|false|yes|no)$/i.test(cell),
  ...Object.fromEntries(['year', 'month', 'day', 'minute'].map((part) => [part, isNumber])),
};

const SKY = /^(clear|sunny|fair|overcast|(\w+ )?cloud[sy])$/i;
const PLACE = /\b(name|country|state|region|province|city|type|id|notes?|comments?)\b/;

/** A column under a heading that says nothing may still be reports, or weather. */
function partByValues(column: Column): Part | undefined {
  if (shareOf(column, (cell) => METAR_TIME.test(cell)) > 0.5) return 'metar';
  const values = [...column.values().keys()];
  if (PLACE.test(column.words) || values.length > 400) return undefined;
  const named = values.filter(
    (cell) =>
      SKY.test(cell) ||
      cell.split(' ').every(groupWeather) ||
      (/^[\p{L} ,/-]{3,40}$/u.test(cell) && cell.length > 2 && textWeather(cell)),
  );
  return named.length > 0.6 * values.length ? 'weather' : undefined;
}

function guess(column: Column, warnings: string[]): Part | undefined {
  const part = partByHeading(column.words);
  if (part === null) return undefined;
  if (part === undefined) return partByValues(column);
  if (part === 'hour' && shareOf(column, (cell) => cell.includes(':')) > 0.5) return 'clock';
  if (part === 'time' && shareOf(column, (cell) => CLOCK_ONLY.test(cell)) > 0.5) return 'clock';
  if (column.values().size === 0) return part;
  if (part === 'metar')
    return shareOf(column, (cell) => METAR_TIME.test(cell)) > 0 ? part : undefined;
  // LCD's "sky conditions" are layers of cloud.
  if (part === 'weather' && /\bsky\b/.test(column.words)) return partByValues(column);
  const fits = FITS[part];
  if (!fits || shareOf(column, fits) >= 0.5) return part;
  if (part.startsWith('weather') && partByValues(column) === 'weather') return 'weather';
  // Under "rain" or "snow", numbers are amounts, which say nothing of the moment.
  if (!/^(year|month|day|minute|rain|snow)$/.test(column.words)) {
    const [example] = [...column.values().keys()].filter((cell) => !fits(cell));
    warnings.push(
      `Column ${quoted(column.heading)} is not used: values such as ${quoted(example)} do not fit its heading.`,
    );
  }
  return undefined;
}

/** Numbers under "weather" could be from either of two tables, or from a service's own. */
function settleNumberedWeather(layout: Layout): void {
  const { parts, chosen, warnings } = layout;
  const all = columnsAs(layout, 'weather');
  const numbered = all.filter(
    (column) => parts.get(column) === 'weather' && shareOf(column, isNumber) > 0.5,
  );
  const hasOther = all.length > numbered.length || columnsAs(layout, 'metar').length > 0;
  for (const column of numbered) {
    const { heading } = column;
    if (shareOf(column, isCode) > 0.9 && (!hasOther || chosen.has(column)))
      throw twoReadings(
        `column ${quoted(heading)} gives the weather as numbers, which mean one thing at a manned station (WMO code 4677) and another at an automatic one (4680).`,
        [answer('weather-ww', heading), answer('weather-wawa', heading), answer('none', heading)],
      );
    parts.delete(column);
    warnings.push(
      `Column ${quoted(heading)} is not used: its weather codes are of no known table.`,
    );
  }
}

function settleTime(layout: Layout): void {
  const { parts, chosen } = layout;
  const drop = (...families: string[]): void => {
    for (const column of families.flatMap((family) => columnsAs(layout, family)))
      if (!chosen.has(column)) parts.delete(column);
  };
  const times = columnsAs(layout, 'time');
  const hasClock = (column: Column): boolean =>
    shareOf(column, (cell) => /\d:\d\d|\d{9}|\d[T ]\d{4}Z?$|^\d{5}[.,]\d/.test(cell)) > 0.5;
  const rank = (column: Column): number =>
    (shareOf(column, isDate) > 0.5 ? 0 : 4) +
    (hasClock(column) ? 0 : 2) +
    (/\b(utc|gmt|valid)\b/.test(column.words) ? 0 : 1);
  const best = times.length > 0 ? leastBy(times, rank) : undefined;
  const inParts = ['year', 'month', 'day'].every((part) => columnsAs(layout, part).length > 0);
  const time = best && (rank(best) < 4 || chosen.has(best) || !inParts) ? best : undefined;
  for (const column of times) if (column !== time) parts.delete(column);
  if (time) drop('year', 'month', 'day');
  if (time && hasClock(time) && shareOf(time, (cell) => /[T ]0?0:00/.test(cell)) < 1)
    drop('clock', 'hour', 'minute');
  if (columnsAs(layout, 'clock').length > 0) drop('hour', 'minute');
  if (!time && !inParts)
    throw new InputError(
      'no column holds the date and time. Head it "time", or name it with --column time=HEADING.',
    );
}

function settleStation(layout: Layout): void {
  const named = columnsAs(layout, 'station');
  if (named.length === 0) return;
  const best = leastBy(named, (column) => (column.values().size ? stationRank(column.words) : 9));
  for (const column of named) if (column !== best) layout.parts.set(column, 'station-alias');
}

export function layoutOf(
  header: readonly string[],
  rows: readonly string[][],
  choices: readonly ColumnChoice[],
): Layout {
  const columns = columnsOf(header, rows);
  const [parts, chosen] = [new Map<Column, Part>(), new Set<Column>()];
  const warnings: string[] = [];
  for (const { role, heading } of choices) {
    const column = columns[columnNamed(header, heading)];
    if (!column) continue;
    chosen.add(column);
    if (role === 'none') parts.delete(column);
    else parts.set(column, role as Part);
  }
  const settled = new Set([...parts.values()].map(familyOf));
  settled.delete('weather');
  for (const column of columns) {
    const part = chosen.has(column) ? undefined : guess(column, warnings);
    if (part && !settled.has(familyOf(part))) parts.set(column, part);
  }
  const layout = { columns, parts, chosen, warnings };
  settleNumberedWeather(layout);
  settleTime(layout);
  settleStation(layout);
  for (const family of ['clock', 'humidity', 'temperature', 'dew-point', 'metar']) {
    const all = columnsAs(layout, family);
    const used = all.find((column) => column.values().size > 0) ?? all[0];
    for (const column of all) if (column !== used) parts.delete(column);
  }
  return layout;
}
