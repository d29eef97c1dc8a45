import Papa from 'papaparse';
import { InputError } from '../../base/errors.ts';
import { leastBy } from '../../base/math.ts';

const DELIMITERS = ['\t', ';', '|', '\u061b', ',', '\u060c'] as const;

/** The delimiter that splits the most lines into equally many cells, whatever stands above them. */
function delimiterOf(text: string): string | undefined {
  const scores = DELIMITERS.map((delimiter) => {
    const { data } = Papa.parse<string[]>(text.slice(0, 200_000), {
      delimiter,
      preview: 200,
      skipEmptyLines: 'greedy',
    });
    const linesByWidth = new Map<number, number>();
    for (const { length } of data)
      if (length > 1) linesByWidth.set(length, (linesByWidth.get(length) ?? 0) + 1);
    // Decimal commas split lines evenly too, so a comma wins only by splitting more of them.
    return {
      delimiter,
      lines: Math.max(0, ...linesByWidth.values()) * (delimiter === ',' ? 0.8 : 1),
    };
  });
  const best = leastBy(scores, ({ lines }) => -lines);
  return best.lines > 0 ? best.delimiter : undefined;
}

/** CSV or TSV as rows of trimmed cells. Empty rows stay, so that row numbers match the file's. */
export function readDelimited(written: string): string[][] {
  const declared = /^"?sep=(.)"?\r?\n/i.exec(written);
  const text = written.replace(/^"?sep=.*/i, '').replace(/\r\n?/g, '\n');
  const delimiter = declared?.[1] ?? delimiterOf(text);
  if (!delimiter) return text.split('\n').map((line) => line.trim().split(/ {2,}/));
  // A space before an opening quote would otherwise make the quote part of the cell.
  const snug = text.includes(`${delimiter} "`)
    ? text.replaceAll(`${delimiter} "`, `${delimiter}"`)
    : text;
  const { data, errors } = Papa.parse<string[]>(snug, { delimiter, newline: '\n' });
  const swallowing = errors.find(({ row = 0 }) =>
    data[row]?.some((cell) => cell.trim().includes('\n')),
  );
  if (swallowing)
    throw new InputError(
      `row ${(swallowing.row ?? 0) + 1} opens a quotation mark that is not closed, which hides the rows after it.`,
    );
  return data.map((row) => row.map((cell) => cell.trim()));
}

export type Cell = string | number | boolean | null | undefined;

const FORMULA_START = /^\s*[=+\-@\t\r]/;

/** With a byte-order mark, so that Excel reads UTF-8, and with no text that it would run. */
export function writeDelimited(rows: readonly (readonly Cell[])[]): string {
  const safe = rows.map((row) =>
    row.map((cell) => (typeof cell === 'string' && FORMULA_START.test(cell) ? `'${cell}` : cell)),
  );
  return `\ufeff${Papa.unparse(safe, { newline: '\r\n' })}\r\n`;
}

/** Undoes the guard that `writeDelimited` and spreadsheets put before text. */
export function unguarded(cell: string): string {
  return cell.startsWith("'") && FORMULA_START.test(cell.slice(1))
    ? cell.slice(1)
    : cell.replace(/^="(.*)"$/, '$1');
}
