import { InputError } from '../../base/errors.ts';
import { quoted } from '../../base/text.ts';
import type { ColumnChoice } from '../text/column-choices.ts';
import { celsiusReader, degreesNamed, degreesShown, humidityReader, isFraction } from './air.ts';
import type { Degrees } from './air.ts';
import { automaticWeather, mannedWeather, sensorWeather, textWeather } from './codes.ts';
import { shareOf } from './column.ts';
import type { Column } from './column.ts';
import { crossChecked } from './cross-check.ts';
import { DETAIL_LABELS } from './headings.ts';
import type { Part } from './headings.ts';
import { wordsOf } from './kind.ts';
import { columnsAs, layoutOf } from './layout.ts';
import type { Layout } from './layout.ts';
import { readMetar } from './metar.ts';
import { humidityPct, once } from './observation.ts';
import type { Observation } from './observation.ts';
import { answer, twoReadings } from './question.ts';
import { ROLE_LABELS } from './roles.ts';
import { clockText, dayComesFirst, timeReader } from './times.ts';
import { qualityIn } from './visibility-cell.ts';
import { UNIT_NAMES } from './visibility-unit.ts';
import type { UnitClues } from './visibility-unit.ts';
import { findVisibility } from './visibility.ts';

export interface ColumnUse {
  readonly heading: string;
  /** What it was taken as, in the screen's words. Absent if it is unused. */
  readonly takenAs?: string;
}

/** A run of rows with one layout. */
export interface Rows {
  readonly length: number;
  /** NaN if it cannot be read. */
  timeMs(index: number): number;
  observation(index: number): Observation;
  /** The other names and codes of a row's station. */
  aliases(index: number): string[];
  readonly columns: readonly ColumnUse[];
  readonly notes: readonly string[];
  readonly warnings: readonly string[];
}

type Row = readonly string[];

function timesOf(layout: Layout, rows: readonly Row[]): string[] {
  const [time, clock, year, month, day, hour, minute] = (
    ['time', 'clock', 'year', 'month', 'day', 'hour', 'minute'] as const
  ).map((family): Column | undefined => columnsAs(layout, family)[0]);
  const cell = (row: Row, column?: Column): string => (column && row[column.index]) ?? '';
  const whole = (row: Row, column?: Column): number => Number(cell(row, column) || NaN);
  const clockColumn = clock ?? (minute ? undefined : hour);
  const packed = !!clockColumn && shareOf(clockColumn, (text) => /^\d{3,4}Z?$/.test(text)) > 0;
  return rows.map((row) => {
    const date = time ? cell(row, time) : [year, month, day].map((at) => whole(row, at)).join('-');
    if (!clock && !hour) return date;
    const ofDay = clockColumn
      ? clockText(cell(row, clockColumn), packed)
      : `${whole(row, hour)}:${String(whole(row, minute)).padStart(2, '0')}`;
    return `${date.replace(/[T ]0?0:00(:00)?$/, '')} ${ofDay}`;
  });
}

function weatherReader(column: Column, part?: Part): (cell?: string) => number {
  if (part === 'weather-flag')
    return once((cell) => (/^(1|true|yes)/i.test(cell) ? textWeather(column.words) : 0));
  if (part === 'weather-ww') return once(mannedWeather);
  if (part === 'weather-wawa') return once(automaticWeather);
  return once(part === 'weather-sensor' ? sensorWeather : textWeather);
}

/** What the user, the values or a heading say of the unit of temperature, in that order. */
function degreesOf(layout: Layout, column: Column): Degrees | undefined {
  const part = layout.parts.get(column);
  if (part === 'temperature-c' || part === 'temperature-f')
    return part === 'temperature-c' ? '°C' : '°F';
  const [unit = ''] = columnsAs(layout, 'temperature-unit')[0]?.values().keys() ?? [];
  const named = degreesNamed(column.words) ?? degreesNamed(wordsOf(unit));
  const shown = degreesShown(column);
  if (named === '°C' && shown === '°F')
    throw twoReadings(
      `column ${quoted(column.heading)} is headed as °C, but its values look like °F.`,
      [answer('temperature-f', column.heading), answer('temperature-c', column.heading)],
    );
  return shown ?? named;
}

/** NOAA's Local Climatological Data was in miles and °F, until it took GHCN's station codes. */
function systemOf(layout: Layout, degrees?: Degrees): UnitClues['system'] {
  const [station] = columnsAs(layout, 'station');
  if (station && layout.columns.some(({ words }) => words === 'hourly visibility'))
    return shareOf(station, (id) => /^[A-Z]{2}\w{9}$/.test(id)) > 0.5 ? 'metric' : 'imperial';
  return degrees && (degrees === '°F' ? 'imperial' : 'metric');
}

/** Rows that share their times may be of several stations, under a heading that does not say so. */
function checkOneStation(layout: Layout, rows: readonly Row[], times: readonly string[]): void {
  const distinct = new Set(times).size;
  if (distinct > 0.7 * times.length) return;
  const parting = layout.columns.find(
    (column) =>
      !layout.parts.has(column) &&
      !layout.chosen.has(column) &&
      column.values().size <= (4 * times.length) / distinct &&
      new Set(rows.map((row, index) => `${times[index]} ${row[column.index]}`)).size >
        0.95 * times.length,
  );
  if (parting)
    throw twoReadings(
      `its times repeat, once for each value of column ${quoted(parting.heading)}, so it may hold several stations.`,
      [answer('station', parting.heading), answer('none', parting.heading)],
    );
}

const LOOKS_LIKE_WEATHER = /\b(precip\w* type|dust|sand|fog|haze|obscur\w+|coco)\b/;

export function tableRows(
  header: Row,
  rows: readonly string[][],
  choices: readonly ColumnChoice[],
): Rows {
  const layout = layoutOf(header, rows, choices);
  const { parts, warnings } = layout;
  const one = (family: string): Column | undefined => columnsAs(layout, family)[0];
  const [temperature, dewPoint, humidity] = ['temperature', 'dew-point', 'humidity'].map(one);
  const known = temperature && degreesOf(layout, temperature);
  const system = systemOf(layout, known);
  const visibility = findVisibility(layout, rows, system);
  const [metar, station, cavok] = ['metar', 'station', 'cavok'].map(
    (family) => one(family)?.index ?? -1,
  );
  if (!visibility && metar < 0)
    throw new InputError(
      `no column holds the visibility. ${warnings.join(' ')} Name it with --column visibility-km=HEADING, or visibility-m or visibility-mi.`.replace(
        '  ',
        ' ',
      ),
    );

  const times = timesOf(layout, rows);
  const time = one('time');
  const order = time && parts.get(time);
  const readTime = timeReader(
    order === 'time-dmy' || (order !== 'time-mdy' && dayComesFirst(times, time?.heading ?? '#1')),
  );
  if (station < 0 && metar < 0) checkOneStation(layout, rows, times);

  const degrees = known ?? (visibility?.unit === 'mi' ? '°F' : '°C');
  const dewDegrees = (dewPoint && degreesNamed(dewPoint.words)) ?? degrees;
  const airReader = (column: Column | undefined, unit: Degrees, family: string) => {
    const [read, quality, qualityOf] = [celsiusReader(unit), one(family), once(qualityIn)];
    return (row: Row): number =>
      !column || (quality && qualityOf(row[quality.index]) === 'erroneous')
        ? NaN
        : read(row[column.index]);
  };
  const airC = airReader(temperature, degrees, 'temperature-quality');
  const dewC = airReader(dewPoint, dewDegrees, 'dew-point-quality');
  const fraction = !!humidity && isFraction(humidity);
  const readHumidity = humidityReader(fraction);
  const [quality, qualityOf] = [one('visibility-quality')?.index ?? -1, once(qualityIn)];
  const weathers = columnsAs(layout, 'weather').map(
    (column) => [column.index, weatherReader(column, parts.get(column))] as const,
  );
  const hasWeather = columnsAs(layout, 'weather').some((column) => column.values().size > 0);
  const aliases = columnsAs(layout, 'station-alias');

  if (!temperature !== !dewPoint) {
    const lone = (temperature ?? dewPoint) as Column;
    parts.delete(lone);
    if (lone === dewPoint && !humidity)
      warnings.push(
        `Column ${quoted(lone.heading)} is not used: a dew point gives humidity only with a temperature.`,
      );
  }
  for (const column of layout.columns) {
    const unused = !parts.has(column) && !layout.chosen.has(column);
    const told = warnings.some((warning) => warning.includes(quoted(column.heading)));
    if (unused && !told && LOOKS_LIKE_WEATHER.test(column.words) && column.values().size > 0)
      warnings.push(
        `Column ${quoted(column.heading)} is not used, though it may tell dust from fog.`,
      );
  }
  const labelOf = (column: Column): string | undefined => {
    const part = parts.get(column);
    if (column === visibility?.column)
      return visibility.unit ? `visibility in ${UNIT_NAMES[visibility.unit]}` : 'visibility';
    if (part && column === temperature) return `temperature in ${degrees}`;
    if (part && column === dewPoint) return `dew point in ${dewDegrees}`;
    if (column === humidity) return fraction ? 'humidity from 0 to 1' : 'humidity in %';
    if (part === 'time' && (one('clock') || one('hour'))) return 'date';
    return part && { ...ROLE_LABELS, ...DETAIL_LABELS }[part];
  };

  return {
    length: rows.length,
    columns: layout.columns.map((column) => ({
      heading: column.heading,
      takenAs: labelOf(column),
    })),
    notes: visibility?.notes ?? [],
    warnings,
    timeMs: (index) => readTime(times[index]),
    aliases: (index) => aliases.map((column) => rows[index][column.index] ?? ''),
    observation(index) {
      const row = rows[index];
      const report = metar < 0 ? undefined : readMetar(row[metar] ?? '');
      let weather = report?.weather ?? 0;
      for (const [at, read] of weathers) weather |= read(row[at]);
      const seen = crossChecked(visibility?.read(row), report, {
        weather,
        cavok: cavok >= 0 && /(^|,)(y|yes|true|1)$/i.test(row[cavok] ?? ''),
        exact: visibility?.unit === 'm',
      });
      return {
        station: (station >= 0 && row[station]) || report?.station,
        visibility: seen.visibility,
        contradicted: seen.contradicted,
        quality:
          visibility?.amount(row)?.quality ?? (quality < 0 ? undefined : qualityOf(row[quality])),
        humidityPct:
          (humidity && readHumidity(row[humidity.index])) ??
          (humidityPct(airC(row), dewC(row)) || report?.humidityPct),
        weather: report || hasWeather ? weather : undefined,
        windKt: report?.windKt,
      };
    },
  };
}
