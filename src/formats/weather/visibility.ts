import { sum, KM_PER_MILE } from '../../base/math.ts';
import { count, quoted } from '../../base/text.ts';
import { tally } from './column.ts';
import type { Column } from './column.ts';
import { wordsOf } from './kind.ts';
import { columnsAs } from './layout.ts';
import type { Layout } from './layout.ts';
import { readMetar } from './metar.ts';
import { UNLIMITED, floorAt, once } from './observation.ts';
import type { Visibility } from './observation.ts';
import { answer, twoReadings } from './question.ts';
import { KM_PER, amountIn, unitNamed } from './visibility-cell.ts';
import type { Amount, Unit } from './visibility-cell.ts';
import { SURELY_METRES, UNIT_NAMES, unitOf } from './visibility-unit.ts';
import type { UnitClues } from './visibility-unit.ts';

export interface VisibilityColumn {
  readonly column: Column;
  /** Undefined where each cell names its own. */
  readonly unit?: Unit;
  readonly notes: readonly string[];
  read(row: readonly string[]): Visibility | undefined;
  amount(row: readonly string[]): Amount | undefined;
}

/** The least that automatic stations in the United States report. */
const QUARTER_MILE_KM = KM_PER_MILE / 4;
/** "10 km or more" is written as 9999 m, as NOAA's 9,900 m, and as 6.21 miles. */
const NEARLY_UNLIMITED_KM = 9.89;

const sampled = <T>(rows: readonly T[], most: number): T[] =>
  rows.filter((_, index) => index % Math.ceil(rows.length / most) === 0);

function reportedKm(layout: Layout, column: Column, rows: readonly string[][]): number[] {
  const [metar] = columnsAs(layout, 'metar');
  return (metar ? sampled(rows, 500) : []).flatMap((row) => {
    const km = readMetar(row[metar.index] ?? '')?.visibilityKm;
    const value = amountIn(row[column.index] ?? '')?.value;
    return km && value ? km / value : [];
  });
}

function visibilityColumn(
  layout: Layout,
  column: Column,
  rows: readonly string[][],
  system: UnitClues['system'],
): VisibilityColumn {
  const amountOf = once(amountIn);
  const cells = [...tally(rows, column.index)].flatMap(([cell, times]) => {
    const amount = amountOf(cell);
    return amount && amount.value >= 0 ? { cell, times, ...amount } : [];
  });
  const bare = cells.filter((cell) => !cell.unit);
  const chosen = /^visibility-(\w+)/.exec(layout.parts.get(column) ?? '')?.[1] as Unit | undefined;
  const unitColumn = chosen ? undefined : columnsAs(layout, 'visibility-unit')[0];
  const unitIn = once((cell) => unitNamed(wordsOf(cell)));
  const stated = chosen ?? [...(unitColumn?.values().keys() ?? [])].map(unitIn).find(Boolean);
  if (unitColumn && !stated) {
    layout.parts.delete(unitColumn);
    layout.warnings.push(`Column ${quoted(unitColumn.heading)} is not used: it names no length.`);
  }
  // "10,000" is metres unless a heading says otherwise, but 16.093 is kilometres.
  const thousands =
    KM_PER[unitNamed(column.words) ?? 'km'] < 1 || bare.some((c) => c.value >= SURELY_METRES);
  const values = bare.map(
    ({ cell, value, grouped, times }) =>
      [grouped && (thousands || /,\d00$/.test(cell)) ? grouped : value, times] as const,
  );
  const { unit, note } = stated
    ? { unit: stated, note: undefined }
    : unitOf(column, { values, system, reportedKm: reportedKm(layout, column, rows) });

  const kmOf = ({ value, grouped }: Amount, own: Unit): number =>
    KM_PER[own] * (KM_PER[own] < 1 ? (grouped ?? value) : value);
  const real = cells.filter((cell) => kmOf(cell, cell.unit ?? unit) < SURELY_METRES);
  const kms = real.map((cell) => kmOf(cell, cell.unit ?? unit));
  // A few values such as 1.0 and 10.0 may be whole by chance, and the Mesonet never rounds so far.
  const whole =
    column.words !== 'vsby' &&
    real.every(({ value, unit: own = unit }) => value % 1 === 0 && KM_PER[own] >= 1) &&
    (real.length >= 5 || real.every(({ cell }) => !/[.,]/.test(cell)));
  const inMiles = unit === 'mi' || kms.some((km) => Math.abs(km - 10 * KM_PER_MILE) < 0.02);
  const isQuarter = (km: number): boolean => Math.abs(km - QUARTER_MILE_KM) < 0.004;
  const floored = inMiles && kms.every((km) => km > QUARTER_MILE_KM || isQuarter(km));

  function visibilityOf(amount: Amount | undefined, rowUnit: Unit): Visibility | undefined {
    if (!amount || Number.isNaN(amount.value)) return undefined;
    const own = amount.unit ?? rowUnit;
    const km = kmOf(amount, own);
    if (km >= SURELY_METRES || (km > NEARLY_UNLIMITED_KM && km < UNLIMITED.km)) return UNLIMITED;
    if (amount.below || (floored && isQuarter(km))) return floorAt(km);
    if (whole) return { km, between: [Math.max(0, km - KM_PER[own] / 2), km + KM_PER[own] / 2] };
    return km === 0 ? { km, between: [0, KM_PER[own] < 1 ? 0.05 : 0.1] } : { km };
  }

  const strays = cells.filter(
    (cell) => kmOf(cell, cell.unit ?? unit) >= SURELY_METRES && cell.value !== 9999,
  );
  const strayRows = sum(strays.map(({ times }) => times));
  const units = new Set(real.map((cell) => cell.unit ?? unit));
  const [common] = units;
  return {
    column,
    unit: units.size > 1 ? undefined : (common ?? unit),
    notes: [
      note,
      whole && common && `Visibility is in whole ${UNIT_NAMES[common]}, taken as rounded.`,
      strayRows > 0 &&
        `Took ${count(strayRows, 'impossible visibility', 'impossible visibilities')}, such as ${quoted(strays[0].cell)}, as clear air.`,
    ].filter((text) => typeof text === 'string'),
    amount: (row) => amountOf(row[column.index]),
    read: (row) =>
      visibilityOf(
        amountOf(row[column.index]),
        (unitColumn && unitIn(row[unitColumn.index])) ?? unit,
      ),
  };
}

/** The table's one column of visibility. Any second must say the same, or the user chooses. */
export function findVisibility(
  layout: Layout,
  rows: readonly string[][],
  system: UnitClues['system'],
): VisibilityColumn | undefined {
  const all = columnsAs(layout, 'visibility');
  const filled = all.filter((column) => column.values().size > 0);
  const [first, ...others] = (filled.length > 0 ? filled : all).map((column) =>
    visibilityColumn(layout, column, rows, system),
  );
  const sample = others.length > 0 ? sampled(rows, 2000) : [];
  for (const other of others) {
    const differing = sample.filter((row) => {
      const [a, b] = [first, other].map((each) => Math.min(10, each.read(row)?.km ?? NaN));
      return Math.abs(a - b) > 0.1 + 0.1 * a || (Number.isNaN(a) && b >= 0);
    });
    if (differing.length > 0.01 * sample.length)
      throw twoReadings(
        `columns ${quoted(first.column.heading)} and ${quoted(other.column.heading)} both hold a visibility, and they differ.`,
        [first, other].map(({ column }) => answer('visibility', column.heading)),
      );
  }
  for (const column of all) if (column !== first.column) layout.parts.delete(column);
  return first;
}
