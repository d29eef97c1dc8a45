import { InputError } from '../../base/errors.ts';
import { leastBy, round, toDb } from '../../base/math.ts';
import { listed, quoted } from '../../base/text.ts';
import { FIELDS, checkField } from '../../plan/fields.ts';
import type { FieldName } from '../../plan/fields.ts';
import type { Rows } from '../lists/columns/table.ts';
import { plainText, readNumber } from '../text/numbers.ts';
import type { DecimalMark } from '../text/numbers.ts';
import { essentialsIn, plainHeading } from './datasheet-columns.ts';

export interface Line {
  /** Such as "row 4". */
  readonly where: string;
  readonly cells: readonly string[];
}

/** A datasheet with a line for each mode, whichever way round it was written. */
export interface Sheet {
  readonly headings: readonly string[];
  readonly lines: readonly Line[];
  /** The text above the headings, a line at a time. */
  readonly above: readonly string[];
  readonly notes: readonly string[];
}

const UNIT = /^[([]?([^\d]{1,3}|text|dbm|dbw|db|m?w|[kmg]hz|[kmg](bit|b)(\/s|ps|s))[)\]]?$/i;
const USUAL_ORDER = ['Mode', 'Mbit/s', 'Threshold', 'Transmit power'];

function transposed(rows: Rows): string[][] {
  const width = rows.reduce((most, row) => Math.max(most, row.length), 0);
  return Array.from({ length: Math.min(width, 500) }, (_, column) =>
    rows.slice(0, 500).map((row) => row[column] ?? ''),
  );
}

function headerOf(rows: Rows): { row: number; essentials: number } {
  const scores = rows.slice(0, 30).map((cells, row) => ({ row, essentials: essentialsIn(cells) }));
  return leastBy(scores, ({ essentials }) => -essentials) ?? { row: 0, essentials: 0 };
}

export function sheetOf(written: Rows): Sheet {
  const turned = transposed(written);
  const across = headerOf(turned).essentials > headerOf(written).essentials;
  const rows = across ? turned : written;
  const header = headerOf(rows);
  const all = rows.map((cells, row) => ({
    where: `${across ? 'column' : 'row'} ${row + 1}`,
    cells,
  }));
  const filled = ({ cells }: Line): number => cells.filter(Boolean).length;
  if (header.essentials < 2) {
    const lines = all.filter(filled);
    if (lines.length === 0 || lines.some((line) => filled(line) !== USUAL_ORDER.length)) {
      throw new InputError(
        'it is no datasheet that Shamal can read. It needs a row for each mode, under headings for the mode, Mbit/s, threshold and transmit power.',
      );
    }
    return {
      headings: USUAL_ORDER,
      above: [],
      lines,
      notes: [`With no headings, the columns are taken as ${listed(USUAL_ORDER)}.`],
    };
  }
  const below = all.slice(header.row + 1).filter(filled);
  const units = below[0]?.cells.every((cell) => !cell || UNIT.test(cell))
    ? below.shift()?.cells
    : undefined;
  const headings = rows[header.row].map((heading, column) =>
    units?.[column] ? `${heading} ${units[column]}` : heading,
  );
  const isRemark = (line: Line): boolean =>
    filled(line) === 1 || line.cells.some((cell) => /^(grand |sub ?)?totals?:?$/i.test(cell));
  const remarks = below.filter(isRemark);
  const above = across ? [] : rows.slice(0, header.row);
  return {
    headings,
    above: above.map((cells) => cells.filter(Boolean).join(' ')).filter(Boolean),
    lines: below.filter(
      (line) => !isRemark(line) && String(line.cells) !== String(rows[header.row]),
    ),
    notes: remarks.map(
      ({ where, cells }) =>
        `Passed over ${where}, which is no mode: ${quoted(cells.find(Boolean))}.`,
    ),
  };
}

const toDbm = (milliwatts: number): number => round(toDb(milliwatts), 2);

/** Each unit's way to the one in use, by what is measured. */
const UNITS: Record<string, Readonly<Record<string, (value: number) => number>>> = {
  'Mbit/s': { mbit: (x) => x, gbit: (x) => 1000 * x, kbit: (x) => x / 1000 },
  dBm: { dbm: (x) => x, dbw: (x) => x + 30, mw: toDbm, w: (x) => toDbm(1000 * x) },
  MHz: { mhz: (x) => x, ghz: (x) => 1000 * x, khz: (x) => x / 1000 },
  GHz: { ghz: (x) => x, mhz: (x) => x / 1000 },
  ns: { ns: (x) => x, ps: (x) => x / 1000 },
  dB: { db: (x) => x },
};

const unitIn = (text: string): string[] =>
  plainHeading(text)
    .replace(/\b([kmg])b(it|ps|s| s)\w*/g, '$1bit')
    .split(' ');

/** Returns a reader of one column's numbers in a field's unit, which the cell or the heading may differ from. */
export function numberReader(
  sheet: Sheet,
  column: number,
  name: FieldName,
): (cell: string) => number {
  const numerals = sheet.lines.flatMap(({ cells }) =>
    cells.map((cell) => /^[^\p{L}]*\d([.,])\d{1,2}(\s*\p{L}.*)?$/u.exec(cell)?.[1]),
  );
  const marks = new Set(numerals.filter((mark) => mark !== undefined));
  const units = UNITS[FIELDS[name].unit] ?? {};
  const split = (cell: string): string[] =>
    /^(.*\d\.?)\s*([a-df-z][a-z/]*)$/i.exec(plainText(cell))?.slice(1) ?? [cell, ''];
  const others = sheet.lines
    .map(({ cells }) => split(cells[column] ?? '')[0])
    .filter((text) => /^\d+$/.test(text))
    .map(Number);
  return (cell) => {
    const [text, own] = split(name === 'price' ? cell.replace(/\p{Sc}|\b[A-Z]{3}\b/gu, '') : cell);
    // With no decimals to go by, "1,030" among rates of hundreds is a thousand and thirty.
    const thousands = /^\d+([.,])\d{3}$/.exec(text)?.[1];
    const isGrouped =
      thousands && others.length > 0 && others.every((other) => other > parseInt(text) + 1);
    const mark = isGrouped
      ? thousands === ','
        ? '.'
        : ','
      : marks.size === 1
        ? ([...marks][0] as DecimalMark)
        : undefined;
    const unit = unitIn(own || sheet.headings[column]).find((word) => Object.hasOwn(units, word));
    const value = own && !unit ? NaN : readNumber(text, mark);
    // No band that is planned in GHz is written with three figures and no unit, but one in MHz is.
    const inMhz = name === 'frequencyGhz' && !unit && value > 300;
    return checkField(name, unit ? units[unit](value) : inMhz ? value / 1000 : value, cell);
  };
}
