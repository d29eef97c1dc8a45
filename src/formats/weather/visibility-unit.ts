import { leastBy, sum, KM_PER_MILE } from '../../base/math.ts';
import { quoted } from '../../base/text.ts';
import type { Column } from './column.ts';
import { answer, twoReadings } from './question.ts';
import { KM_PER, unitNamed } from './visibility-cell.ts';
import type { Unit } from './visibility-cell.ts';

/** No visibility reaches this in kilometres or miles, and most do in metres. */
export const SURELY_METRES = 200;

export const UNIT_NAMES = { km: 'kilometres', m: 'metres', mi: 'miles', ft: 'feet' } as const;

export interface UnitClues {
  /** Each number that names no unit of its own, and how often it comes. */
  readonly values: readonly (readonly [value: number, times: number])[];
  /** Kilometres for each of the column's units, by the METAR reports in the same rows. */
  readonly reportedKm: readonly number[];
  /** What the rest of the table is measured in, if that is plain. */
  readonly system?: 'metric' | 'imperial';
}

/** What stations that measure in miles report below three of them, as tables round it. */
const MILE_STEPS = [
  0.06, 0.1, 0.12, 0.13, 0.125, 0.2, 0.25, 0.3, 0.5, 0.75, 0.8, 1.2, 1.25, 1.3, 1.5, 1.75, 1.8, 2.5,
];

function shareWhere({ values }: UnitClues, passes: (value: number) => boolean): number {
  const passed = sum(values.map(([value, times]) => (passes(value) ? times : 0)));
  return passed / (sum(values.map(([, times]) => times)) || 1);
}

function unitByReports({ reportedKm }: UnitClues): Unit | undefined {
  if (reportedKm.length < 3) return undefined;
  const median = [...reportedKm].sort((a, b) => a - b)[reportedKm.length >> 1];
  const miss = (unit: Unit): number => Math.abs(Math.log(KM_PER[unit] / median));
  const unit = leastBy(Object.keys(KM_PER) as Unit[], miss);
  return miss(unit) < 0.1 ? unit : undefined;
}

/** Whole miles leave 16.1 and 14.5 in kilometres, and whole kilometres 6.21 and 4.97 in miles. */
function unitBySteps(clues: UnitClues): Unit | undefined {
  if (shareWhere(clues, (value) => value === 16) > 0.5) return 'km';
  const converted = (factor: number, within: number): number =>
    shareWhere(clues, (value) => {
      const whole = Math.round(value / factor);
      return whole >= 3 && value % 0.5 !== 0 && Math.abs(value - whole * factor) < within;
    });
  const fromMiles = converted(KM_PER_MILE, 0.051);
  // Miles would understate the outage, so they need the closer fit, or the 6.2 of "10 km or more".
  const fromKm = converted(1 / KM_PER_MILE, 0.006) + shareWhere(clues, (value) => value === 6.2);
  if (fromMiles > 0.5 && fromMiles > fromKm) return 'km';
  return fromKm > 0.5 && fromKm > fromMiles ? 'mi' : undefined;
}

/** The unit of a column of visibility, and how it is known if its heading does not say. */
export function unitOf(column: Column, clues: UnitClues): { unit: Unit; note?: string } {
  const named = unitNamed(column.words);
  const ask = (doubt: string, ...units: Unit[]): never => {
    throw twoReadings(
      `column ${quoted(column.heading)} ${doubt}`,
      units.map((unit) => answer(`visibility-${unit}`, column.heading)),
    );
  };
  if (clues.values.length === 0) return { unit: named ?? 'km' };
  const large = shareWhere(clues, (value) => value >= SURELY_METRES);
  const reported = unitByReports(clues);
  if (named) {
    const said = `is headed as ${UNIT_NAMES[named]}, but`;
    const rows = sum(clues.values.map(([, times]) => times));
    if (KM_PER[named] >= 1) {
      if (shareWhere(clues, (value) => value >= SURELY_METRES && value !== 9999) > 0.2)
        ask(`${said} its values run to hundreds or thousands.`, 'm', named);
    } else if (rows >= 10 && shareWhere(clues, (value) => value > 100) < 0.01)
      ask(`${said} hardly a value is above 100.`, 'km', 'mi', named);
    if (reported && reported !== named && clues.reportedKm.length >= 10)
      ask(`${said} the reports beside it show ${UNIT_NAMES[reported]}.`, reported, named);
    return { unit: named };
  }
  const found = (unit: Unit, how: string): { unit: Unit; note: string } => ({
    unit,
    note: `Visibility has no unit, and is read as ${UNIT_NAMES[unit]}${how}.`,
  });
  if (reported) return found(reported, ', as the reports beside it show');
  if (large > 0.05) {
    const fractions = shareWhere(clues, (value) => value < 20 && value % 1 !== 0);
    if (large < 0.5 || fractions > 0.05)
      ask('has no unit, and mixes small values with large.', 'm', 'km', 'mi');
    if (shareWhere(clues, (value) => value === 52_800 || Math.abs(value - 32_808) < 1) > 0.2)
      return found('ft', ' from its steps');
    return found('m', ' from its size');
  }
  const stepped = unitBySteps(clues);
  if (stepped) return found(stepped, ' from its steps');
  if (clues.system) return found(clues.system === 'metric' ? 'km' : 'mi', ', like the other units');
  const unlikeMiles = shareWhere(
    clues,
    (value) =>
      value < SURELY_METRES && (value % 1 === 0 ? value > 10 : !MILE_STEPS.includes(value)),
  );
  if (unlikeMiles === 0)
    ask('has no unit, and its values fit both kilometres and miles.', 'km', 'mi');
  // Were they miles, this would overstate the outage, which is the safe way to be wrong.
  return found('km', '. If it is miles, name the column visibility_mi');
}
