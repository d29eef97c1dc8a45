import { InputError } from '../../base/errors.ts';
import { METRES_PER_FOOT } from '../../base/math.ts';
import { readDelimited } from '../text/delimited.ts';
import { readNumber } from '../text/numbers.ts';
import { KM_PER_MILE, METAR_START, humidityPct, readCodes, readMetar } from './metar.ts';
import type { Observation } from './metar.ts';

/** A record's rows. Their times are still text, since one row alone may not tell the format. */
export interface Rows {
  readonly times: readonly string[];
  observation(index: number): Observation;
  readonly note?: string;
}

const NOTHING: Observation = { dust: false, otherCause: false };
/** No record in kilometres or miles reaches this, and every record in metres does. */
const SURELY_METRES = 200;

const UNITS_KM: readonly (readonly [RegExp, number])[] = [
  [/km|kilomet/, 1],
  [/^vsby$|\b(mi|sm|miles?)\b/, KM_PER_MILE],
  [/\b(ft|feet)\b/, METRES_PER_FOOT / 1000],
  [/\b(m|met(re|er)s?)\b/, 0.001],
];

const wordsOf = (cell: string): string =>
  cell
    .replace(/([a-z])([A-Z])/g, '$1 $2')
    .toLowerCase()
    .replace(/[^a-z]+/g, ' ')
    .trim();
const isVisibility = (name: string): boolean => /^(vsby|vis|visib)\b|visibility/.test(name);
const isMetar = (name: string): boolean => /^(metar|raw( text| ob)?|report)$/.test(name);
const isTime = (name: string): boolean =>
  /^(valid|utc)\b|\b(time|date|datetime|timestamp)\b/.test(name);

function kmPerUnit(name: string, values: readonly string[]): { km: number; note?: string } {
  const stated = UNITS_KM.find(([pattern]) => pattern.test(name));
  if (stated) return { km: stated[1] };
  if (values.some((value) => /\d\s*[a-z]+$/i.test(value))) return { km: NaN };
  if (values.some((value) => readNumber(value, '.') >= SURELY_METRES))
    return { km: 0.001, note: 'Visibility has no unit, and is read as metres from its size.' };
  // Were they miles, this would overstate the outage, which is the safe way to be wrong.
  return {
    km: 1,
    note: 'Visibility has no unit, and is read as kilometres. If it is miles, name the column visibility_mi.',
  };
}

function finite(text: string): number | undefined {
  const value = readNumber(text, '.');
  return Number.isFinite(value) ? value : undefined;
}

/** A cell may name its own unit. */
function visibilityKmOf(cell: string, columnUnitKm: number): number | undefined {
  const [, amount, unitName] = /^(.*?)\s*([a-z]*)$/is.exec(cell) ?? [];
  const unitKm = unitName
    ? UNITS_KM.find(([pattern]) => pattern.test(unitName.toLowerCase()))?.[1]
    : columnUnitKm;
  // Only metres and feet run to thousands; in anything else a comma is the decimal mark.
  const grouped = unitKm !== undefined && unitKm < 0.01 && /^[1-9]\d?[.,]\d{3}$/.test(amount);
  const value = finite(grouped ? amount.replace(/[.,]/, '') : amount.replace(',', '.'));
  if (value === undefined || value < 0 || !unitKm) return undefined;
  return value === 9999 ? 10 : value * unitKm;
}

function tableRows(header: readonly string[], body: readonly string[][]): Rows {
  const column = (test: RegExp | ((name: string) => boolean)): number =>
    header.findIndex((name) => (test instanceof RegExp ? test.test(name) : test(name)));
  const [time, visibility, metar] = [column(isTime), column(isVisibility), column(isMetar)];
  const [date, clock] = [column(/^date( utc)?$/), column(/^(time|hour)( utc)?$/)];
  const [station, codes, humidity] = [
    column(/^(station|icao)( id)?$/),
    column(/^(wx ?codes?|wx|wx string|(present )?weather|codes?)$/),
    column(/^(relh|rh)\b|humidity/),
  ];
  const [fahrenheit, dewFahrenheit] = [column(/^tmpf$/), column(/^dwpf$/)];
  const unit =
    visibility < 0
      ? { km: NaN }
      : kmPerUnit(
          header[visibility],
          body.map((row) => row[visibility] ?? ''),
        );
  return {
    note: unit.note,
    times: body.map((row) =>
      date >= 0 && clock >= 0 ? `${row[date]} ${row[clock]}` : (row[time] ?? ''),
    ),
    observation(index) {
      const row = body[index];
      const number = (at: number): number | undefined =>
        finite((row[at] ?? '').replace(/\s*%$/, '').replace(',', '.'));
      const report = readMetar(row[metar] ?? '') ?? NOTHING;
      const listed = readCodes((row[codes] ?? '').toUpperCase().split(/[\s,;]+/));
      const words = (row[codes] ?? '').toLowerCase();
      const [airC, dewC] = [fahrenheit, dewFahrenheit].map(
        (at) => ((number(at) ?? NaN) - 32) / 1.8,
      );
      return {
        station: row[station] || report.station,
        // The Mesonet rounds to a hundredth of a mile, while the report has the metres.
        visibilityKm: report.visibilityKm ?? visibilityKmOf(row[visibility] ?? '', unit.km),
        humidityPct:
          number(humidity) ?? report.humidityPct ?? (humidityPct(airC, dewC) || undefined),
        dust: report.dust || listed.dust || /dust|sand/.test(words),
        otherCause:
          report.otherCause ||
          listed.otherCause ||
          /fog|mist|smoke|rain|snow|drizzle|hail/.test(words),
      };
    },
  };
}

/** Each report has its time before it, on its own line or, as NOAA writes them, on the line above. */
function metarRows(lines: readonly string[]): Rows {
  const reports = lines.flatMap((line, index) => {
    const at = line.search(METAR_START);
    if (at < 0) return [];
    const before = line
      .slice(0, at)
      .replace(/\b(METAR|SPECI|COR)\b/g, '')
      .replace(/^[\s,;|"]+|[\s,;|"]+$/g, '');
    const ogimet = /^\w{4},(\d{4}),(\d\d),(\d\d),(\d\d),(\d\d)$/.exec(before);
    return {
      time:
        ogimet?.slice(1).join('') ??
        (before || (METAR_START.test(lines[index - 1] ?? '') ? '' : (lines[index - 1] ?? ''))),
      line,
    };
  });
  return {
    times: reports.map(({ time }) => time),
    observation: (index) => readMetar(reports[index].line) ?? NOTHING,
  };
}

export function readRows(written: string): Rows {
  const lines = written
    .split(/\r\n?|\n/)
    .filter((line) => !line.startsWith('#') && line.trim() !== '');
  const rows = readDelimited(lines.join('\n')).filter((row) => row.some(Boolean));
  const headers = rows.slice(0, 50).map((row) => row.map(wordsOf));
  const at = headers.findIndex(
    (names, i) =>
      names.some(isTime) &&
      names.length > 1 &&
      names.some((name) => isVisibility(name) || isMetar(name)) &&
      !METAR_START.test(rows[i].join(' ')),
  );
  if (at >= 0)
    return tableRows(
      headers[at],
      rows.slice(at + 1).filter((row) => row[0] !== rows[at][0] || row[1] !== rows[at][1]),
    );
  if (lines.some((line) => METAR_START.test(line))) return metarRows(lines);
  if (
    rows.length > 0 &&
    rows.every((row) => row.length === 2) &&
    /\d[-/.]\d+[-/.]\d/.test(rows[0][0])
  )
    return tableRows(['time', 'visibility'], rows);
  throw new InputError(
    'it is not a weather record. Give an Iowa Environmental Mesonet CSV, time-stamped METAR lines, or a CSV with the columns time and visibility_km.',
  );
}
