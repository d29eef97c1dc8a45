import { plainAngles, readAngle } from '../../text/angles.ts';
import { holdsPosition } from '../../text/coordinates.ts';
import { readAmount, readLock, readPolarisation } from './amounts.ts';
import { mostly, numberIn, numbersIn } from './draft.ts';
import type { Slot } from './draft.ts';
import type { Reading } from './ends.ts';
import { BARE_MAST, meaningOf } from './meaning.ts';
import type { Quantity, Role } from './roles.ts';
import { isUnit, unitsOf } from './units.ts';

/** Whether a column's values bear its heading out. */
export function bearsOut(role: Role, { meaning, values }: Slot): boolean {
  const quantity = meaning?.quantity;
  if (values.length === 0) return false;
  if (quantity === 'lat' || quantity === 'lon')
    return mostly(values, (cell) => Math.abs(readAngle(plainAngles(cell))?.degrees ?? NaN) <= 180);
  if (quantity === 'place') return mostly(values, holdsPosition);
  if (quantity === 'kind') return values.some((cell) => /^(site|candidate)$/i.test(cell));
  if (quantity === 'unit') return mostly(values, isUnit);
  if (quantity === 'polarisation') return values.some(readPolarisation);
  if (quantity === 'locked') return values.some((cell) => readLock(cell) !== undefined);
  const amounts = values.map((cell) =>
    readAmount(role, cell.split(/(?<=\d) ?\//)[0], undefined, '.'),
  );
  // A level that low is what the receiver gets.
  if (quantity === 'power') return mostly(amounts, (dbm) => dbm > -25);
  if (quantity === 'price') return amounts.every((price) => price >= 0);
  return unitsOf(role).length === 0 || mostly(amounts, Number.isFinite);
}

/** These stay in their role whatever they hold, so that each bad row is named. */
export function isBinding({ meaning, values }: Slot): boolean {
  if (!meaning) return false;
  if (/^(lat|lon|easting|northing)/.test(meaning.quantity)) return true;
  const isHeight = /^(antenna|antennaAsl|ground)$/.test(meaning.quantity);
  return (
    (isHeight && meaning.sure > BARE_MAST && values.some((cell) => /\d/.test(cell))) ||
    (values.length === 0 && !/^(place|kind|unit)$/.test(meaning.quantity))
  );
}

/** Some headings fit two things, and the values under them tell which. */
export function byValues(slot: Slot, reading: Reading, slots: readonly Slot[]): Reading {
  const { meaning } = reading;
  const as = (quantity: Quantity, sure: number): Reading => ({
    ...reading,
    meaning: { quantity, sure },
  });
  const isText = slot.values.length > 0 && !mostly(slot.values, (cell) => numberIn(cell) >= 0);
  if (meaning?.quantity === 'antenna' && meaning.sure === BARE_MAST && isText)
    return /antenna/.test(slot.words) ? as('antennaModel', 0) : as('name', 4);
  if (
    meaning?.quantity === 'place' &&
    /location/.test(slot.words) &&
    !mostly(slot.values, holdsPosition)
  )
    return as('name', 0);
  if (slot.words === 'band' && slot.values.every((cell) => /^[a-z]$/i.test(cell)))
    return as('band', 1);
  const isSide = slot.values.length > 0 && slot.values.every((cell) => /^[NSEWO]$/i.test(cell));
  if ((meaning?.quantity === 'lat' || meaning?.quantity === 'lon') && isSide)
    return as(`${meaning.quantity}Side`, 1);
  const [, axis, part] = /^(lat|lon)(Seconds|Minutes|Side)$/.exec(meaning?.quantity ?? '') ?? [];
  // "Latitude (S)" holds degrees south, unless another column holds the degrees.
  if (part && !slots.some(({ words }) => meaningOf(words)?.quantity === axis))
    return as(axis as 'lat' | 'lon', 2);
  const projected = mostly(numbersIn(slot), (value) => Math.abs(value) > 1000);
  if ((meaning?.quantity === 'lat' || meaning?.quantity === 'lon') && projected) {
    const zoned = slots.some(({ words }) => /\bzone\b/.test(words));
    if (zoned || meaning.sure === 1)
      return as(meaning.quantity === 'lat' ? 'northing' : 'easting', 0);
  }
  return reading;
}
