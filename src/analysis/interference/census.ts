import { addTo } from '../../base/lists.ts';
import { recall } from '../../base/memo.ts';
import type { Memo } from '../../base/memo.ts';
import { equipmentOf } from '../../plan/hop-equipment.ts';
import { kitsOf } from '../../plan/kit.ts';
import { stopIds } from '../../plan/lookup.ts';
import { mastFinder } from '../../plan/masts.ts';
import { sharedHops } from '../../plan/shared-hops.ts';
import type { Link, Plan } from '../../plan/types.ts';
import { carriersOf, inOppositeHalves } from './channel.ts';
import type { Carrier } from './channel.ts';

export const hasChannel = ({ hopEquipment }: Link): boolean =>
  !!hopEquipment?.some(({ frequenciesMhz }) => frequenciesMhz);

/** All that the transmitters of a plan depend on. */
export const airInputs = (plan: Plan): unknown[] => [
  plan.links,
  plan.sites,
  plan.radios,
  plan.antennas,
  plan.rasters,
  plan.method,
  plan.climate,
];

/** A site that sends in both halves of one band, and one such pair of its frequencies. */
export interface SplitSite {
  readonly id: string;
  readonly lowMhz: number;
  readonly highMhz: number;
  /** True if one of the two is from another site on the same spot. */
  readonly shared: boolean;
}

/** What the sums of interference hold and leave out. A hop that relay routes share counts once. */
export interface Census {
  readonly withChannel: number;
  readonly withoutChannel: number;
  /** These have no channel either. */
  readonly secondBands: number;
  /** Hops with a channel whose radio gives no width. */
  readonly withoutWidth: number;
  readonly splitSites: ReadonlyMap<string, SplitSite>;
}

/** Sites on one mast count as one, and each of them is named. */
function splitSitesOf(plan: Plan, sent: ReadonlyMap<string, Carrier[]>): Map<string, SplitSite> {
  const split = new Map<string, SplitSite>();
  if (sent.size === 0) return split;
  const [mastOf, onMast] = [mastFinder(plan), new Map<string, Carrier[]>()];
  for (const [id, own] of sent) onMast.set(mastOf(id), [...(onMast.get(mastOf(id)) ?? []), ...own]);
  for (const [id, own] of sent) {
    for (const carrier of own) {
      const other = onMast.get(mastOf(id))?.find((each) => inOppositeHalves(carrier, each));
      if (!other) continue;
      const [lowMhz, highMhz] = [carrier.frequencyMhz, other.frequencyMhz].sort((a, b) => a - b);
      split.set(id, { id, lowMhz, highMhz, shared: !own.includes(other) });
      break;
    }
  }
  return split;
}

function count(plan: Plan): Census {
  const tally = { withChannel: 0, withoutChannel: 0, secondBands: 0, withoutWidth: 0 };
  const shared = plan.links.some(hasChannel) ? sharedHops(plan) : undefined;
  const sent = new Map<string, Carrier[]>();
  for (const link of plan.links) {
    equipmentOf(link).forEach(({ frequenciesMhz, second }, hop) => {
      if (shared?.get(link.id)?.has(hop)) return;
      if (!frequenciesMhz) return void tally.withoutChannel++;
      const [band] = kitsOf(plan, link)[hop];
      tally.withChannel++;
      if (second) tally.secondBands++;
      if (band.radio.bandwidthMhz === undefined) tally.withoutWidth++;
      carriersOf(plan, band, frequenciesMhz).forEach((carrier, end) => {
        const id = stopIds(link)[hop + end];
        addTo(sent, id, carrier);
      });
    });
  }
  return { ...tally, splitSites: splitSitesOf(plan, sent) };
}

const known = new WeakMap<readonly Link[], Memo<Census>>();

export function censusOf(plan: Plan): Census {
  const inputs = airInputs(plan);
  const value = recall(known.get(plan.links), inputs) ?? count(plan);
  known.set(plan.links, { inputs, value });
  return value;
}
