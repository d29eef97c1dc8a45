import { linkSchema, siteSchema } from '../../../plan/schema.ts';
import { HOP_COLUMNS, SITE_RESULTS } from '../../plan/result-properties.ts';
import { plainAngles, readAngle } from '../../text/angles.ts';
import { holdsPosition } from '../../text/coordinates.ts';
import { readAmount, readPolarisation } from './amounts.ts';
import { mostly, numberIn, numbersIn } from './draft.ts';
import type { Draft, Slot } from './draft.ts';
import { readEnds, readEndsBy } from './ends.ts';
import type { Reading } from './ends.ts';
import { BARE_MAST, meaningOf } from './meaning.ts';
import { isEndQuantity, isOfLink, isOfPlace, namesEnd, placesEnd, roleAt } from './roles.ts';
import type { Role } from './roles.ts';
import type { Table } from './table.ts';
import { isUnit, unitsOf } from './units.ts';

const PARTS = [
  ['min', /^(min|minutes|m|mm)( \d)?$/],
  ['sec', /^(sec|seconds|s|ss)( \d)?$/],
  ['dir', /^(dir|direction|hem|hemisphere)( \d)?$/],
] as const;

/** Minutes, seconds and a hemisphere may follow their degrees under a bare heading, or under none. */
function nameParts(slots: readonly Slot[]): void {
  slots.forEach((degrees, at) => {
    if (!/^(lat|lon)$/.test(meaningOf(degrees.words)?.quantity ?? '')) return;
    const stem = degrees.words.replace(/ (d|deg|degrees?)\b/, '');
    let [next, whole] = [at + 1, numbersIn(degrees).every(Number.isInteger)];
    for (const [part, heading] of PARTS) {
      const slot = slots[next] as Slot | undefined;
      if (!slot) return;
      const fits = (cell: string): boolean =>
        part === 'dir'
          ? /^[NSEWO]$/i.test(cell)
          : whole && numberIn(cell) >= 0 && numberIn(cell) <= 60;
      const unheaded =
        (!slot.heading || slot.heading === degrees.heading) &&
        slot.values.length > 0 &&
        mostly(slot.values, fits);
      if (!unheaded && !heading.test(slot.words)) continue;
      slot.words = `${stem} ${part}`;
      whole = numbersIn(slot).every(Number.isInteger);
      next++;
    }
  });
}

/** Shamal's own exports hold results, which no input may be taken from. */
function markResults(slots: readonly Slot[]): void {
  const isOwn = slots.some(({ heading }) => /^(longestHop|groundSour)/.test(heading));
  const inputs = ['from', 'to', ...Object.keys({ ...siteSchema.entries, ...linkSchema.entries })];
  const results = [
    ...Object.keys(SITE_RESULTS),
    ...HOP_COLUMNS,
    'linkAvailabilityPct',
    'linkUnmet',
  ];
  const link = slots.find(({ heading }) => isOwn && heading === 'link');
  if (link) link.words = 'link id';
  for (const slot of slots)
    slot.result =
      isOwn && !slot.chosen && results.includes(slot.heading) && !inputs.includes(slot.heading);
}

/** Whether a column's values bear its heading out. */
function bearsOut(role: Role, { meaning, values }: Slot): boolean {
  const quantity = meaning?.quantity;
  if (values.length === 0) return false;
  if (quantity === 'lat' || quantity === 'lon')
    return mostly(values, (cell) => Math.abs(readAngle(plainAngles(cell))?.degrees ?? NaN) <= 180);
  if (quantity === 'place') return mostly(values, holdsPosition);
  if (quantity === 'kind') return values.some((cell) => /^(site|candidate)$/i.test(cell));
  if (quantity === 'unit') return mostly(values, isUnit);
  if (quantity === 'polarisation') return values.some(readPolarisation);
  const amounts = values.map((cell) =>
    readAmount(role, cell.split(/(?<=\d) ?\//)[0], undefined, '.'),
  );
  // A level that low is what the receiver gets.
  if (quantity === 'power') return mostly(amounts, (dbm) => dbm > -25);
  if (quantity === 'price') return amounts.every((price) => price >= 0);
  return unitsOf(role).length === 0 || mostly(amounts, Number.isFinite);
}

/** These stay in their role whatever they hold, so that each bad row is named. */
function isBinding({ meaning, values }: Slot): boolean {
  if (!meaning) return false;
  if (/^(lat|lon|easting|northing)/.test(meaning.quantity)) return true;
  const isHeight = /^(antenna|antennaAsl|ground)$/.test(meaning.quantity);
  return (
    (isHeight && meaning.sure > BARE_MAST && values.some((cell) => /\d/.test(cell))) ||
    (values.length === 0 && !/^(place|kind|unit)$/.test(meaning.quantity))
  );
}

/** Some headings fit two things, and the values under them tell which. */
function byValues(slot: Slot, reading: Reading, slots: readonly Slot[]): Reading {
  const { meaning } = reading;
  const as = (quantity: NonNullable<typeof meaning>['quantity'], sure: number): Reading => ({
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

function roleOf({ meaning, end }: Reading, twoEnds: boolean): Role | null {
  if (!meaning) return null;
  const { quantity } = meaning;
  if (isEndQuantity(quantity)) return roleAt(end ?? 0, quantity);
  if (quantity !== 'name' && quantity !== 'id') return quantity;
  if (end === undefined) return twoEnds ? (quantity === 'id' ? 'linkId' : 'link') : quantity;
  return `${end ? 'to' : 'from'}${quantity === 'id' ? 'Id' : ''}`;
}

function assign(draft: Draft, readings: readonly Reading[], of: Table['of']): void {
  const twoEnds =
    of === 'lines' ||
    readings.some(({ end, meaning }) => end === 1 && meaning?.quantity !== 'frequency');
  const bids = draft.slots.flatMap((slot) => {
    const reading = byValues(slot, readings[slot.index], draft.slots);
    if (slot.chosen || slot.result) return [];
    slot.meaning = reading.meaning;
    const role = roleOf(reading, twoEnds);
    if (!role || (of && isOfPlace(role))) return [];
    const fits = bearsOut(role, slot);
    return fits || isBinding(slot)
      ? { slot, role, sure: (reading.meaning?.sure ?? 0) + (fits ? 10 : 0) }
      : [];
  });
  for (const { slot, role } of bids.sort((a, b) => b.sure - a.sure)) {
    // Beside "From name", a bare "From" is the site's id.
    const second =
      (role === 'from' || role === 'to') && slot.words === role && (`${role}Id` as const);
    const free = [role, second].find((each) => each && (each === 'unit' || !draft.slot(each)));
    if (free) slot.role = free;
  }
}

/** Takes away the roles that mean nothing beside the others. */
function prune(draft: Draft, of: Table['of']): void {
  const drop = (...roles: Role[]): void => {
    for (const slot of roles.flatMap((role) => draft.guessed(role) ?? [])) slot.role = null;
  };
  for (const end of [0, 1] as const) {
    const at = (...names: Parameters<typeof roleAt>[1][]): Role[] =>
      names.map((name) => roleAt(end, name));
    if (at('lat', 'lon').every((role) => draft.slot(role)))
      drop(...at('place', 'easting', 'northing'));
    if (!draft.slot(roleAt(end, 'easting'))) drop(...at('zone', 'band'));
  }
  const ids = (draft.slot('linkId') ?? draft.slot('link'))?.values ?? [];
  const inPairs =
    ids.length > 1 && mostly(ids, (id) => ids.filter((each) => each === id).length === 2);
  const { roles } = draft;
  if (of === 'lines' || placesEnd(roles, 1) || namesEnd(roles, 1)) return drop('kind', 'price');
  if (inPairs && !of) return;
  const name = draft.guessed('from') ?? draft.guessed('link');
  if (name && !draft.slot('name')) name.role = 'name';
  drop(...(roles.filter((role) => role && role !== 'name' && isOfLink(role)) as Role[]));
}

/** Gives a role to each column that the user has not. */
export function guessRoles(draft: Draft, of: Table['of']): void {
  const { slots } = draft;
  nameParts(slots);
  markResults(slots);
  const words = slots.map((slot) => (slot.result ? '' : slot.words));
  const [near, far] = (['lat', 'farLat'] as const).map((role) => draft.slot(role));
  const ends =
    (near && far && readEndsBy(words, near.index, far.index)) ?? readEnds(words, of === 'lines');
  assign(draft, ends.readings, of);
  prune(draft, of);
  for (const slot of slots) {
    const { role } = slot;
    const either =
      role === 'antenna' ||
      role === 'gain' ||
      role === 'dish' ||
      role === 'feeder' ||
      role === 'antennaModel';
    slot.shared =
      either &&
      (role !== 'antenna' ||
        (ends.bothMarked &&
          (of === 'lines' || placesEnd(draft.roles, 1) || !placesEnd(draft.roles, 0)))) &&
      (ends.readings[slot.index].end === undefined || (!ends.bothMarked && role !== 'antenna')) &&
      !draft.slot(roleAt(1, role)) &&
      (of === 'lines' || placesEnd(draft.roles, 1) || namesEnd(draft.roles, 1));
  }
}
