import { isBlank, readNumber } from '../text/numbers.ts';
import { wordsOf } from './kind.ts';

const MOST_SAMPLED = 20_000;

export interface Column {
  readonly index: number;
  /** As `--column` names it: by its number where its heading would not do. */
  readonly heading: string;
  readonly words: string;
  /** Its distinct values, from rows all through the file, with how often each came. No blanks. */
  values(): ReadonlyMap<string, number>;
}

export function tally(rows: readonly string[][], index: number, step = 1): Map<string, number> {
  const counts = new Map<string, number>();
  for (let at = 0; at < rows.length; at += step) {
    const cell = rows[at][index] ?? '';
    counts.set(cell, (counts.get(cell) ?? 0) + 1);
  }
  for (const cell of counts.keys()) if (cell.length < 8 && isBlank(cell)) counts.delete(cell);
  return counts;
}

export function columnsOf(header: readonly string[], rows: readonly string[][]): Column[] {
  // An odd step, so that a sample does not meet the same hours of every day.
  const step = 2 * Math.floor(rows.length / MOST_SAMPLED / 2) + 1;
  return header.map((heading, index) => {
    const alone = heading && header.indexOf(heading) === header.lastIndexOf(heading);
    let values: Map<string, number> | undefined;
    return {
      index,
      heading: alone ? heading : `#${index + 1}`,
      words: wordsOf(heading),
      values: () => (values ??= tally(rows, index, step)),
    };
  });
}

/** The share of a column's values that pass, judged on its first few hundred distinct ones. */
export function shareOf(column: Column, passes: (cell: string) => boolean): number {
  let [passed, all, distinct] = [0, 0, 0];
  for (const [cell, times] of column.values()) {
    all += times;
    if (passes(cell)) passed += times;
    if (++distinct === 400) break;
  }
  return passed / (all || 1);
}

/** A number with its unit or NOAA's "s" for suspect left off, or NaN. */
export function numberIn(cell: string): number {
  return readNumber(cell.replace(/\s*(%|°?\s*[CF]|s)$/, '').replace(',', '.'), '.');
}
