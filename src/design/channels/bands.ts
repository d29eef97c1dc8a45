import { carriersOf } from '../../analysis/interference/channel.ts';
import type { Pair } from '../../plan/rasters.ts';
import type { Plan } from '../../plan/types.ts';
import type { BandUse } from './result.ts';
import { isLocked } from './units.ts';
import type { Unit } from './units.ts';

/** Items whose spans overlap, directly or through others, from the lowest up. */
export function overlapping<T>(items: readonly T[], spanOf: (item: T) => Pair): T[][] {
  const sorted = items
    .map((item) => ({ item, span: spanOf(item) }))
    .sort((a, b) => a.span[0] - b.span[0]);
  const groups: T[][] = [];
  let topMhz = -Infinity;
  for (const { item, span } of sorted) {
    if (span[0] > topMhz) groups.push([]);
    groups[groups.length - 1].push(item);
    topMhz = Math.max(topMhz, span[1]);
  }
  return groups;
}

export interface SetChannel {
  readonly pair: Pair;
  /** The end that sends in the upper half. Null if its halves are unknown. */
  readonly highEnd: number | null;
}

/** A hop that is listed in one direction has its way back from its band's raster. */
export function setChannelOf(plan: Plan, { band, setMhz = [] }: Unit): SetChannel {
  const [{ frequencyMhz, partnerMhz }] = carriersOf(plan, band, setMhz);
  if (partnerMhz === null) return { pair: [frequencyMhz, frequencyMhz], highEnd: null };
  return frequencyMhz < partnerMhz
    ? { pair: [frequencyMhz, partnerMhz], highEnd: 1 }
    : { pair: [partnerMhz, frequencyMhz], highEnd: 0 };
}

/** The bands in which the unlocked links have channels. */
export function bandUseOf(plan: Plan, units: readonly Unit[]): BandUse[] {
  const set = units.flatMap((unit) => (unit.setMhz ? { unit, ...setChannelOf(plan, unit) } : []));
  const bands = overlapping(set, ({ pair }) => pair).map((hops) => {
    const channels = new Map<string, { pair: Pair; hops: number }>();
    for (const { unit, pair } of hops) {
      const before = channels.get(pair.join())?.hops ?? 0;
      if (!isLocked(unit)) channels.set(pair.join(), { pair, hops: before + 1 });
    }
    return { channels: [...channels.values()] };
  });
  return bands.filter(({ channels }) => channels.length > 0);
}
