import { quoted } from '../../base/text.ts';
import { plainText } from '../text/numbers.ts';
import { answer, twoReadings } from './question.ts';

const CLOCK = String.raw`(?:[T\s,_]+(\d{1,2})(?:[:.h]?(\d\d))(?::?(\d\d)(?:[.,]\d+)?)?\s*([AP]M)?)?\s*(?:Z|UTC|GMT)?\s*(?:([+-]\d\d):?(\d\d)?(?: UTC)?)?$`;
const YEAR_FIRST = new RegExp(String.raw`^(\d{4})[-/.](\d{1,2})[-/.](\d{1,2})${CLOCK}`, 'i');
const PACKED = new RegExp(
  String.raw`^(\d{4})(\d\d)(\d\d)${CLOCK.replace(String.raw`[T\s,_]+(\d{1,2})`, String.raw`[T\s_-]?(\d\d)`)}`,
  'i',
);
const YEAR_LAST = new RegExp(
  String.raw`^(\d{1,2}|[a-z]{3,9})[-/.\s]+(\d{1,2}|[a-z]{3,9})[-/.,\s]+(\d{4}|\d\d)${CLOCK}`,
  'i',
);
const MONTHS = ['jan', 'feb', 'mar', 'apr', 'may', 'jun', 'jul', 'aug', 'sep', 'oct', 'nov', 'dec'];
const MS_PER_DAY = 86_400_000;
/** Spreadsheets count days from here. */
const SERIAL_EPOCH_MS = Date.UTC(1899, 11, 30);

const monthOf = (text: string): number =>
  Number(text) || MONTHS.indexOf(text.slice(0, 3).toLowerCase()) + 1;

function timeOf(year: number, month: number, day: number, match: RegExpExecArray): number {
  const [hour, minute, second] = [4, 5, 6].map((group) => Number(match[group] ?? 0));
  const dateMs = Date.UTC(year, month - 1, day);
  const real =
    year >= 1900 &&
    month >= 1 &&
    month <= 12 &&
    new Date(dateMs).getUTCDate() === day &&
    hour <= 24 &&
    minute < 60;
  const hours = match[7] ? (hour % 12) + (/p/i.test(match[7]) ? 12 : 0) : hour;
  const zoneMinutes = match[8]
    ? (Math.abs(Number(match[8])) * 60 + Number(match[9] ?? 0)) *
      (match[8].startsWith('-') ? -1 : 1)
    : 0;
  return real ? dateMs + ((hours * 60 + minute - zoneMinutes) * 60 + second) * 1000 : NaN;
}

/** The whole column decides whether 01/02 is in January or February. */
export function dayComesFirst(texts: readonly string[], heading: string): boolean {
  let undecided: string | undefined;
  for (const text of texts) {
    const parts = /^(\d{1,2})([-/.])(\d{1,2})[-/.]\d/.exec(plainText(text));
    if (!parts) continue;
    const [first, second] = [Number(parts[1]), Number(parts[3])];
    if (first > 12 || second > 12 || parts[2] === '.') return second <= 12;
    if (first !== second) undecided ??= text;
  }
  if (undecided === undefined) return true;
  throw twoReadings(
    `its dates, such as ${quoted(undecided)}, could have the day or the month first.`,
    [answer('time-dmy', heading), answer('time-mdy', heading)],
  );
}

export const CLOCK_ONLY = /^(\d{1,2}[:.h]\d\d(:\d\d(\.\d+)?)?|\d{1,4})\s*([AP]M|Z|UTC)?$/i;

/** A time of day with its minutes. In a `packed` column 30 is 00:30, and in another 3 is 03:00. */
export function clockText(written: string, packed: boolean): string {
  const [, digits, rest] = /^(\d{1,4})(?:\.0)?\s*([AP]M|Z|UTC)?$/i.exec(plainText(written)) ?? [];
  if (!digits) return written || 'missing';
  return `${packed ? digits.padStart(4, '0').replace(/\d\d$/, ':$&') : `${digits}:00`} ${rest ?? ''}`;
}

/** Returns a reader for one column's times, giving milliseconds or NaN. No zone means UTC. */
export function timeReader(dayFirst: boolean): (text: string) => number {
  return (written) => {
    const text = plainText(written).replace(/<br ?\/?>$/, '');
    const iso = YEAR_FIRST.exec(text) ?? PACKED.exec(text);
    if (iso) return timeOf(Number(iso[1]), Number(iso[2]), Number(iso[3]), iso);
    const local = YEAR_LAST.exec(text);
    if (local) {
      const [day, month] =
        /\D/.test(local[2]) || (dayFirst && !/\D/.test(local[1]))
          ? [local[1], local[2]]
          : [local[2], local[1]];
      const year =
        Number(local[3]) + (local[3].length === 4 ? 0 : Number(local[3]) < 60 ? 2000 : 1900);
      return timeOf(year, monthOf(month), Number(day), local);
    }
    if (/^\d{9,10}$/.test(text)) return Number(text) * 1000;
    const [, serial, clock] = /^([2-6]\d{4}) (\d.*)$/.exec(text) ?? [];
    const ofDay = serial && YEAR_FIRST.exec(`1970-1-1 ${clock}`);
    if (ofDay) return SERIAL_EPOCH_MS + Number(serial) * MS_PER_DAY + timeOf(1970, 1, 1, ofDay);
    if (/^\d{13}$/.test(text)) return Number(text);
    return /^[2-6]\d{4}([.,]\d+)?$/.test(text)
      ? SERIAL_EPOCH_MS +
          Math.round(Number(text.replace(',', '.')) * 86_400) * (MS_PER_DAY / 86_400)
      : NaN;
  };
}
