import { round } from './math.ts';

/** A number for people to read, with a true minus sign. */
export function fixed(value: number | null, decimals = 1): string {
  if (value === null || !Number.isFinite(value)) return 'unknown';
  return round(value, decimals).toFixed(decimals).replace('-', '−');
}

export function withUnit(value: number | null, unit: string, decimals = 1): string {
  return value === null ? 'unknown' : `${fixed(value, decimals)} ${unit}`;
}

/** A margin. One just below 0 dB keeps its minus sign. */
export function signedDb(valueDb: number): string {
  return `${valueDb < 0 ? '−' : '+'}${fixed(Math.abs(valueDb))} dB`;
}

/** With commas between thousands. `toLocaleString` is far too slow to call for every hop. */
export function grouped(value: number): string {
  return String(value).replace(/^-?\d{4,}/, (whole) => whole.replace(/\B(?=(\d{3})+$)/g, ','));
}

export function significant(value: number, digits: number): string {
  return grouped(Number(value.toPrecision(digits))).replace(/^-/, '−');
}

/** Metres below 1 km, kilometres from there up. */
export function lengthText(lengthKm: number, digits = 3): string {
  return lengthKm < 0.9995
    ? `${significant(lengthKm * 1000, digits)} m`
    : `${significant(lengthKm, digits)} km`;
}

export function count(amount: number, one: string, many = `${one}s`): string {
  return `${grouped(amount)} ${amount === 1 ? one : many}`;
}

/** A user's value inside a message, kept short. */
export function quoted(value: unknown): string {
  const text = typeof value === 'number' ? String(value) : (JSON.stringify(value) ?? 'nothing');
  return text.length > 60 ? `${text.slice(0, 57)}…` : text;
}

/** A name must not be able to move a terminal's cursor, or to start a line of its own. */
export const printable = (text: string): string => text.replace(/\p{Cc}/gu, ' ');

/** Columns padded to their widest cell. All but the first `textColumns` are set to the right. */
export function aligned(rows: readonly (readonly string[])[], textColumns = 1): string[] {
  const widths = rows[0].map((_, column) => Math.max(...rows.map((row) => row[column].length)));
  return rows.map((row) =>
    row
      .map((cell, column) =>
        column < textColumns ? cell.padEnd(widths[column]) : cell.padStart(widths[column]),
      )
      .join('  ')
      .trimEnd(),
  );
}

/** "a, b and c". */
export function listed(items: readonly string[]): string {
  return items.length < 2 ? items.join('') : `${items.slice(0, -1).join(', ')} and ${items.at(-1)}`;
}
