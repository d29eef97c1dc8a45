import { InputError } from '../../base/errors.ts';
import { columnNamed } from '../text/column-choices.ts';
import type { ColumnChoice } from '../text/column-choices.ts';
import { readDelimited } from '../text/delimited.ts';
import { partByHeading } from './headings.ts';
import { ISD_LINE, isdTable } from './isd.ts';
import { wordsOf } from './kind.ts';
import { METAR_START, readMetar } from './metar.ts';
import { tableRows } from './table.ts';
import type { Rows } from './table.ts';
import { dayComesFirst, timeReader } from './times.ts';

/** Each report has its time before it, on its own line or, as NOAA writes them, on the line above. */
function metarRows(lines: readonly string[], choices: readonly ColumnChoice[]): Rows {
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
      report: line.slice(at),
    };
  });
  const order = choices.findLast(({ role }) => role.startsWith('time-'))?.role;
  const times = reports.map(({ time }) => time);
  const readTime = timeReader(order ? order === 'time-dmy' : dayComesFirst(times, '#1'));
  return {
    length: reports.length,
    columns: [
      { heading: '#1', takenAs: 'date and time' },
      { heading: '#2', takenAs: 'METAR report' },
    ],
    notes: [],
    warnings: [],
    timeMs: (index) => readTime(times[index]),
    aliases: () => [],
    observation: (index) => readMetar(reports[index].report) ?? {},
  };
}

function isHeader(row: readonly string[], choices: readonly ColumnChoice[]): boolean {
  if (row.filter(Boolean).length < 2 || METAR_START.test(row.join(' '))) return false;
  const roles = [
    ...row.map((cell) => partByHeading(wordsOf(cell))),
    ...choices.flatMap(({ role, heading }) =>
      !/^#?\d+$/.test(heading) && columnNamed(row, heading) >= 0 ? role : [],
    ),
  ].join(' ');
  return /\b(time|day)\b/.test(roles) && /\b(visibility|metar)\b/.test(roles);
}

/** Yearly files that were joined each bring a heading row, and NOAA's columns differ by year. */
function sections(
  rows: readonly string[][],
  choices: readonly ColumnChoice[],
): { header: string[]; body: string[][] }[] {
  const found = new Map<string, { header: string[]; body: string[][] }>();
  const [first] = rows;
  for (let at = 0; at < rows.length;) {
    let header = rows[at++];
    const next = rows[at] ?? [];
    const unitsBelow =
      !next.some((cell) => /\d/.test(cell)) &&
      next.some((cell) => /^\W*(km|m|mi|miles|met(er|re)s|ft)\W*$/i.test(cell));
    if (unitsBelow) header = header.map((cell, column) => `${cell} ${next[column] ?? ''}`.trim());
    const section = found.get(header.join()) ?? { header, body: [] };
    found.set(header.join(), section);
    for (at += Number(unitsBelow); at < rows.length; at++) {
      const row = rows[at];
      if (
        row[0]?.replace('\ufeff', '') === first[0] &&
        row[1] === first[1] &&
        isHeader(row, choices)
      )
        break;
      section.body.push(row);
    }
  }
  return [...found.values()];
}

export function readRows(written: string, choices: readonly ColumnChoice[]): Rows[] {
  const lines = written
    .split(/\r\n?|\n/)
    .filter((line) => !line.startsWith('#') && line.trim() !== '');
  if (lines.slice(0, 50).some((line) => ISD_LINE.test(line))) {
    const [header, ...body] = isdTable(lines);
    return [tableRows(header, body, choices)];
  }
  const rows = readDelimited(lines.join('\n')).filter((row) => row.some(Boolean));
  const at = rows.slice(0, 50).findIndex((row) => isHeader(row, choices));
  if (at >= 0)
    return sections(rows.slice(at), choices).map(({ header, body }) =>
      tableRows(header, body, choices),
    );
  if (lines.some((line) => METAR_START.test(line))) return [metarRows(lines, choices)];
  const dated = (row?: readonly string[]): boolean => /\d[-/.]\d+[-/.]\d/.test(row?.join() ?? '');
  if (dated(rows[0]) && rows.every((row) => row.length === 2))
    return [tableRows(['time', 'visibility'], rows, choices)];
  if (rows.length > 1 && choices.some(({ role }) => /^(visibility|metar)/.test(role)))
    return [
      dated(rows[0])
        ? tableRows(
            rows[0].map(() => ''),
            rows,
            choices,
          )
        : tableRows(rows[0], rows.slice(1), choices),
    ];
  throw new InputError(
    'it is not a weather record: no heading row names a time and a visibility. Give a file from the Iowa Environmental Mesonet or NOAA, time-stamped METAR lines, or a CSV with the columns time and visibility_km. In the command, --column time=HEADING and --column visibility-km=HEADING name them.',
  );
}
