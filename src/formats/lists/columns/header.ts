import { plainText } from '../../text/numbers.ts';
import type { Rows, Table } from './table.ts';
import { isUnit } from './units.ts';

export interface Header {
  readonly headings: readonly string[];
  readonly firstRow: number;
}

/** A heading may hold a digit, as "Site 1" does, but does not start as a figure does. */
const isFigure = (cell: string): boolean =>
  /^[NSEW]?\s*[+-]?[.,]?\d/i.test(plainText(cell)) && !/^s[12]$|^\d+\s*\p{L}{4}/iu.test(cell);
export const isWordy = (row: readonly string[]): boolean =>
  row.some(Boolean) && !row.some(isFigure);

function joined(rows: Rows, filled: boolean): string[] {
  const width = Math.max(...rows.map((row) => row.length));
  const above = rows.map(() => '');
  return Array.from({ length: width }, (_, column) => {
    const parts = rows.map((row, at) => {
      const cell = row[column] ?? '';
      // Saved as text, a merged cell leaves empty ones on its right, over headings of their own.
      const spans =
        !filled && rows.slice(at + 1).some((below) => below[column] && !isUnitRow(below));
      if (cell) above.fill('', at + 1);
      above[at] = cell || (spans ? above[at] : '');
      return above[at];
    });
    return [...new Set(parts.filter(Boolean))].join(' ').replace(/\s+/g, ' ');
  });
}

function isUnitRow(row: readonly string[] = [], above: readonly string[] = []): boolean {
  const cells = row.filter((cell, column) => cell && cell !== above[column]);
  const units = cells.filter(isUnit).length;
  return (
    units > 0 && units >= cells.length - 1 && units > cells.length / 2 && !cells.some(isFigure)
  );
}

/** The ways that a header could be made of a row and its neighbours, the simplest first. */
export function headersAround({ rows, filled = false }: Table, row: number): Header[] {
  const isGroups = (at: number): boolean => {
    const cells = rows[at] ?? [];
    // One text from the first column on is a title.
    return isWordy(cells) && (new Set(cells.filter(Boolean)).size > 1 || !cells[0]);
  };
  const starts = [row];
  while (starts.length < 3 && isGroups(row - starts.length)) starts.push(row - starts.length);
  const ends = [row];
  while (ends.length < 3 && isWordy(rows[row + ends.length] ?? [])) ends.push(row + ends.length);
  return ends.flatMap((last) =>
    starts.map((start) => {
      const end = isUnitRow(rows[last + 1], rows[last]) ? last + 1 : last;
      return { headings: joined(rows.slice(start, end + 1), filled), firstRow: end + 1 };
    }),
  );
}

/** True for a report whose headings run down its first column. */
export function isTurned(rows: Rows): boolean {
  const labels = rows
    .slice(0, 60)
    .map(([first = '']) => first)
    .join('\n');
  return /^latitude/im.test(labels) && /^longitude/im.test(labels);
}
