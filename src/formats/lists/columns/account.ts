import { listed } from '../../../base/text.ts';
import { titleOf } from './draft.ts';
import type { Draft, Slot } from './draft.ts';
import { looksWeighty } from './meaning.ts';
import { ROLE_LABELS, isEndQuantity, isOfLink, isOfPlace, namesEnd, placesEnd } from './roles.ts';
import type { Layout, Table } from './table.ts';
import { DEGREES, bareUnit, unitsOf } from './units.ts';

const FIGURES =
  /^(width|polarisation|capacity|modulation|threshold|unit|demand|locked|spacing|surface)$/;

function reasonFor({ meaning, words }: Slot, draft: Draft, links: boolean): string | undefined {
  const quantity = meaning?.quantity;
  if (/\b(altitude|altitud|alt|ele|z)\b/.test(words) && !quantity)
    return 'an altitude may be the ground’s or the antenna’s.';
  if (!quantity || !(isEndQuantity(quantity) || FIGURES.test(quantity)))
    return looksWeighty(words)
      ? 'it may bear on the result, but Shamal has no input for it.'
      : undefined;
  if (quantity === 'zone' || quantity === 'band' || quantity === 'antennaModel') return undefined;
  if (isOfLink(quantity) && !links) return 'it is a figure of a link, and this list has no links.';
  const rival = draft.slot(quantity) ?? (isOfPlace(quantity) ? draft.slot('lat') : undefined);
  if (rival && isOfPlace(quantity)) return 'the place is taken from other columns.';
  return rival
    ? `${titleOf(rival)} is taken as the ${ROLE_LABELS[rival.role ?? quantity]}.`
    : `its values cannot be read as the ${ROLE_LABELS[quantity]}.`;
}

/** No column that looks as if it matters is left unused in silence. */
export function warnOfUnused(draft: Draft, of: Table['of']): void {
  const { roles } = draft;
  const links =
    of === 'lines' ||
    placesEnd(roles, 1) ||
    namesEnd(roles, 1) ||
    roles.includes('linkId') ||
    roles.includes('link');
  const titles = new Map<string, string[]>();
  for (const slot of draft.slots) {
    if (slot.role || slot.result || slot.explained || slot.values.length === 0) continue;
    // A feature's own coordinates are used, and its properties often repeat them.
    if (of && slot.meaning && isOfPlace(slot.meaning.quantity)) continue;
    const reason = reasonFor(slot, draft, links);
    if (reason) titles.set(reason, [...(titles.get(reason) ?? []), titleOf(slot)]);
  }
  for (const [reason, all] of titles) {
    const plural = reason
      .replace(/^it is a figure/, 'they are figures')
      .replace(/^its /, 'their ')
      .replace(/^it may(.*) it\.$/, 'they may$1 them.');
    draft.warnings.push(
      all.length > 1
        ? `${listed(all)} are not used: ${plural}`
        : `${all[0]} is not used: ${reason}`,
    );
  }
}

export interface Account {
  /** What each column was taken as. */
  readonly used?: string;
  readonly unused?: string;
}

export function accountOf({ columns }: Layout): Account {
  const titled = columns.map((column, index) => ({
    ...column,
    title: titleOf({ ...column, index }),
  }));
  const twoEnds = columns.some(({ role }) => role?.startsWith('far'));
  const used = titled.flatMap(({ title, role, unit, unitColumn, shared }) => {
    if (!role) return [];
    const taken = unitsOf(role).find(({ id }) => id === unit) ?? bareUnit(role);
    const stated = taken === DEGREES ? undefined : taken;
    const inUnit =
      unitColumn === undefined
        ? stated
          ? `, in ${stated.label}`
          : ''
        : `, in the unit of ${titled[unitColumn].title}`;
    const end = shared
      ? 'both ends’ '
      : twoEnds && isEndQuantity(role) && role !== 'frequency'
        ? 'near end’s '
        : '';
    return `${title} as ${end}${ROLE_LABELS[role]}${inUnit}`;
  });
  const titles = (result: boolean): string[] =>
    titled.filter((each) => !each.role && !!each.result === result).map(({ title }) => title);
  const unused = [
    titles(false).length > 0 && `Not used, and kept as properties: ${titles(false).join(', ')}.`,
    titles(true).length > 0 && `Results, which are worked out afresh: ${titles(true).join(', ')}.`,
  ].filter(Boolean);
  return {
    used: used.length > 0 ? `Read ${used.join('; ')}.` : undefined,
    unused: unused.join(' ') || undefined,
  };
}
