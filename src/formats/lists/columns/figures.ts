import { readAmount, splitAmount } from './amounts.ts';
import { mostly, numbersIn, titleOf } from './draft.ts';
import type { Answer, Draft, Slot } from './draft.ts';
import { meaningOf } from './meaning.ts';
import { quantityOf } from './roles.ts';
import type { Quantity, Role } from './roles.ts';
import { isHeight, unitHeaded, unitWritten, unitsOf } from './units.ts';

/** The column of units that is meant for a column: by its heading, or by standing next to it. */
function unitColumnOf(slot: Slot, role: Role, slots: readonly Slot[]): Slot | undefined {
  const fitting = slots.filter(
    (each) => each.role === 'unit' && mostly(each.values, (cell) => unitWritten(role, cell)),
  );
  const stemOf = ({ words }: Slot): string => words.replace(/ ?\b(units?|uom)\b( of)? ?/, '');
  const isGeneral = (each: Slot): boolean => /^(heights?|elevations?)?$/.test(stemOf(each));
  const isFor = (each: Slot): boolean =>
    isGeneral(each) || meaningOf(stemOf(each))?.quantity === quantityOf(role);
  const own =
    fitting.find((each) => stemOf(each) && ` ${slot.words} `.includes(` ${stemOf(each)} `)) ??
    fitting.find((each) => each.index === slot.index + 1 && isFor(each)) ??
    fitting.find((each) => !isGeneral(each) && isFor(each));
  const lengths = unitsOf(role).some(({ id }) => id === 'm');
  return (
    own ??
    (slot.unit || (lengths && !isHeight(role)) || fitting.length > 1
      ? undefined
      : fitting.find(isGeneral))
  );
}

/** Finds each column's unit: the user's, a column's, the heading's, or the one for all heights. */
export function findUnits(draft: Draft, heightUnit?: string): void {
  for (const slot of draft.slots) {
    const { role } = slot;
    if (!role || slot.unit) continue;
    slot.unit = unitHeaded(role, slot.words);
    slot.unitColumn = unitColumnOf(slot, role, draft.slots)?.index;
    if (heightUnit && isHeight(role)) slot.unit ??= unitWritten(role, heightUnit);
  }
  for (const slot of draft.slots) {
    const used = draft.slots.some(({ unitColumn }) => unitColumn === slot.index);
    if (slot.role === 'unit' && !used) slot.role = null;
  }
}

/** For bare numbers of a size that another unit fits as well or better: those units, the likelier first. */
const DOUBTS: Partial<Record<Quantity, (numbers: number[]) => string[] | false>> = {
  power: (numbers) =>
    (numbers.every((value) => value > 0 && value <= 5) && ['w', 'dbm']) ||
    (mostly(numbers, (value) => value > 50) && ['mw', 'dbm']),
  eirp: (numbers) => mostly(numbers, (value) => value < 40) && ['dbw', 'dbm'],
  dish: (numbers) =>
    (mostly(numbers, (value) => value > 15) && ['cm', 'in']) ||
    (numbers.every((value) => Number.isInteger(2 * value)) && ['ft', 'm']),
  capacity: (numbers) =>
    (numbers.every((value) => value <= 10) && ['gbps', 'mbps']) ||
    (mostly(numbers, (value) => value > 40_000) && ['kbps', 'mbps']),
};

/** Asks for the unit of a figure whose size leaves it in doubt, or belies its heading. */
export function checkFigures(draft: Draft): void {
  for (const slot of draft.slots) {
    const { role, unit, values } = slot;
    if (!role || slot.chosen || slot.unitColumn !== undefined) continue;
    const numbers = numbersIn(slot);
    if (numbers.length === 0 || values.some((cell) => splitAmount(cell)[1])) continue;
    const quantity = quantityOf(role);
    const belied =
      quantity === 'frequency' &&
      mostly(values, (cell) => {
        const mhz = readAmount(role, cell, unit);
        return mhz < 100 || mhz > 1e6;
      });
    const ids = belied
      ? ['ghz', 'mhz'].filter((id) => id !== unit?.id)
      : !unit && DOUBTS[quantity]?.(numbers);
    if (!ids) continue;
    const answers = ids.map((id): Answer => [
      unitsOf(role).find((each) => each.id === id)?.label ?? id,
      [`${role}-${id}`, slot],
    ]);
    draft.ask(
      belied
        ? `${titleOf(slot)} holds values such as ${values[0]}, which its unit does not fit. What are they in?`
        : `${titleOf(slot)} has no unit, and values such as ${values[0]}. What are they in?`,
      ...answers,
      ['Not to be used', ['none', slot]],
    );
  }
}
