import { linkSchema, siteSchema } from '../../../plan/schema.ts';
import {
  DUST_RANGE,
  HOP_COLUMNS,
  SITE_RESULTS,
  SWEEP_NAMES,
} from '../../plan/result-properties.ts';
import { nameParts } from './angle-parts.ts';
import { mostly } from './draft.ts';
import type { Draft, Slot } from './draft.ts';
import { readEnds, readEndsBy } from './ends.ts';
import type { Ends, Reading } from './ends.ts';
import { findNames } from './names.ts';
import { isEndQuantity, isOfLink, isOfPlace, namesEnd, placesEnd, roleAt } from './roles.ts';
import type { EndQuantity, Role } from './roles.ts';
import type { Table } from './table.ts';
import { bearsOut, byValues, isBinding } from './values.ts';

/** Shamal's own exports hold results, which no input may be taken from. */
function markResults(slots: readonly Slot[]): void {
  const isOwn = slots.some(({ heading }) => /^(longestHop|groundSour)/.test(heading));
  const inputs = ['from', 'to', ...Object.keys({ ...siteSchema.entries, ...linkSchema.entries })];
  const results = [
    ...Object.keys(SITE_RESULTS),
    ...HOP_COLUMNS,
    ...SWEEP_NAMES,
    ...Object.keys(DUST_RANGE),
    'linkAvailabilityPct',
    'linkUnmet',
  ];
  const link = slots.find(({ heading }) => isOwn && heading === 'link');
  if (link) link.words = 'link id';
  for (const slot of slots)
    slot.result =
      isOwn && !slot.chosen && results.includes(slot.heading) && !inputs.includes(slot.heading);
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
    const at = (...names: EndQuantity[]): Role[] => names.map((name) => roleAt(end, name));
    if (at('lat', 'lon').every((role) => draft.slot(role)))
      drop(...at('place', 'easting', 'northing'));
    if (!draft.slot(roleAt(end, 'easting'))) drop(...at('zone', 'band'));
  }
  const ids = (draft.slot('linkId') ?? draft.slot('link'))?.values ?? [];
  const inPairs =
    ids.length > 1 && mostly(ids, (id) => ids.filter((each) => each === id).length === 2);
  const { roles } = draft;
  if (of === 'lines' || placesEnd(roles, 1) || namesEnd(roles, 1))
    return placesEnd(roles, 0) && !placesEnd(roles, 1)
      ? undefined
      : drop('kind', 'price', 'demand');
  if (inPairs && !of) return;
  const name = draft.guessed('from') ?? draft.guessed('link');
  if (name && !draft.slot('name')) name.role = 'name';
  drop(...(roles.filter((role) => role && isOfLink(role)) as Role[]));
}

/** One gain, dish or height, with no end marked, is both ends'. */
function markShared(draft: Draft, { readings, bothMarked }: Ends, of: Table['of']): void {
  const { roles } = draft;
  const twoEnds =
    of === 'lines' || placesEnd(roles, 1) || (namesEnd(roles, 1) && !placesEnd(roles, 0));
  if (!twoEnds && !namesEnd(roles, 1)) return;
  for (const role of ['antenna', 'gain', 'dish', 'feeder', 'antennaModel'] as const) {
    const slot = draft.slot(role);
    if (!slot || draft.slot(roleAt(1, role))) continue;
    const unmarked = readings[slot.index].end === undefined;
    // Where only the far end is marked, a bare height is the near end's own.
    slot.shared = role === 'antenna' ? twoEnds && bothMarked && unmarked : unmarked || !bothMarked;
  }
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
  if (!of) findNames(draft, ends.readings);
  prune(draft, of);
  markShared(draft, ends, of);
}
