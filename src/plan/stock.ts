import { fingerprint } from './fingerprint.ts';
import { covers } from './kit.ts';
import { antennasOf, find, numbering } from './lookup.ts';
import { PRESET_RADIOS, TYPICAL_RADIOS, isTypicalDish, typicalDishes } from './presets.ts';
import type { Antenna, Equipment, Plan } from './types.ts';

export const NO_EQUIPMENT: Equipment = { radios: [], antennas: [] };

/** Those of `more` that `own` has no twin of, under ids that neither it nor `reserved` uses. */
export function newcomers<T extends { readonly id: string }>(
  own: readonly T[],
  more: readonly T[],
  reserved: readonly T[] = [],
): T[] {
  const [known, ids] = [
    new Set(own.map(fingerprint)),
    new Set([...own, ...reserved].map(({ id }) => id)),
  ];
  return more.flatMap((item) => {
    if (known.has(fingerprint(item))) return [];
    const id = ids.has(item.id) ? numbering(`${item.id}-`, ids)() : item.id;
    known.add(fingerprint(item));
    ids.add(id);
    return id === item.id ? item : { ...item, id };
  });
}

/** Two sets as one. Nothing of either is lost, and nothing is doubled. */
export function merged(own: Equipment, more: Equipment): Equipment {
  return {
    radios: [...own.radios, ...newcomers(own.radios, more.radios, PRESET_RADIOS)],
    antennas: [...own.antennas, ...newcomers(own.antennas, more.antennas)],
  };
}

export const equipmentIn = (plan: Plan): Equipment => ({
  radios: plan.radios,
  antennas: antennasOf(plan),
});

/** What a search for equipment chooses from. */
export interface Stock extends Equipment {
  /** True if typical dishes are on offer too, for whatever band a radio has. */
  readonly typicalDishes: boolean;
}

/** A preset that was only copied into the plan is not the user's own, unless they have priced it. */
export function ownEquipment(plan: Plan, library: Equipment): Equipment {
  const { radios, antennas } = merged(equipmentIn(plan), library);
  return {
    radios: radios.filter(({ id, price }) => price !== undefined || !find(PRESET_RADIOS, id)),
    antennas: antennas.filter((antenna) => !isTypicalDish(antenna)),
  };
}

/** The plan's and the library's equipment. Where they have no radios, or no antennas, the typical range. */
export function stockOf(plan: Plan, library = NO_EQUIPMENT, withTypical = false): Stock {
  const { radios, antennas } = ownEquipment(plan, library);
  const typical =
    withTypical || radios.length === 0
      ? TYPICAL_RADIOS.map((radio) => find(plan.radios, radio.id) ?? radio)
      : [];
  const offered = [...new Set([...radios, ...typical])];
  // The library serves every plan, so an antenna there for other work must not leave nothing to choose.
  const hasAntennas =
    ownEquipment(plan, NO_EQUIPMENT).antennas.length > 0 ||
    antennas.some((antenna) => offered.some(({ frequencyGhz }) => covers(antenna, frequencyGhz)));
  return { radios: offered, antennas, typicalDishes: withTypical || !hasAntennas };
}

export function antennasFor(stock: Stock, frequencyGhz: number): Antenna[] {
  const own = stock.antennas.filter((antenna) => covers(antenna, frequencyGhz));
  return stock.typicalDishes
    ? [...own, ...typicalDishes(frequencyGhz).filter(({ id }) => !find(own, id))]
    : own;
}
