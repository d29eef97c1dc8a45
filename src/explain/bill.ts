import { sum } from '../base/math.ts';
import { fixed } from '../base/text.ts';
import { kitsOf } from '../plan/kit.ts';
import { antennaName, hopHeightsM, hopName, linkName, stopsOf } from '../plan/lookup.ts';
import { sharedHops } from '../plan/shared-hops.ts';
import type { Link, Plan, Site } from '../plan/types.ts';

export interface BillLine {
  /** `shared` is nothing to order: it names a hop that a link outside the bill builds. */
  readonly kind: 'radio' | 'antenna' | 'feeder' | 'mast' | 'shared';
  readonly item: string;
  readonly quantity: number;
  readonly unit: string;
  /** Null where none is given. */
  readonly unitPrice: number | null;
}

/**
 * What to order for some links. A site stands already, so only a candidate gets a mast. A shared hop
 * is built once, and a locked link by its own operator.
 */
export function billOf(plan: Plan, all: readonly Link[]): BillLine[] {
  const links = all.filter((link) => !link.locked);
  const lines = new Map<string, BillLine>();
  const order = (
    kind: BillLine['kind'],
    item: string,
    quantity: number,
    unitPrice?: number,
    unit = '',
  ): void => {
    const key = `${kind} ${item} ${unitPrice}`;
    lines.set(key, {
      kind,
      item,
      unit,
      unitPrice: unitPrice ?? null,
      quantity: quantity + (lines.get(key)?.quantity ?? 0),
    });
  };
  const mastsM = new Map<Site, number>();
  const [shared, billed] = [sharedHops(plan), new Set(links.map(({ id }) => id))];
  for (const link of links) {
    const [stops, heightsM] = [stopsOf(plan, link), hopHeightsM(plan, link)];
    kitsOf(plan, link).forEach((kit, hop) => {
      const owner = shared.get(link.id)?.get(hop)?.link;
      if (owner && !billed.has(owner.id)) {
        const name = hopName(plan, { from: stops[hop].id, to: stops[hop + 1].id });
        order('shared', `The hop ${name}, shared with the link ${linkName(plan, owner)}`, 1, 0);
      }
      if (owner) return;
      for (const [index, { radio, antennas, dual, feederDb, diversitySpacingM }] of kit.entries()) {
        const sets = diversitySpacingM > 0 ? 2 : 1;
        const band = radio.name.includes(`${radio.frequencyGhz} GHz`)
          ? ''
          : `, ${radio.frequencyGhz} GHz`;
        // A radio's price is for both ends of a hop.
        order(
          'radio',
          `${radio.name}${band}${sets > 1 ? ', with a diversity receiver' : ''}`,
          dual ? 4 : 2,
          radio.price === undefined ? undefined : radio.price / 2,
        );
        for (const antenna of antennas) {
          const forBand = antenna.id ? '' : ` for ${radio.frequencyGhz} GHz`;
          const gain = antenna.id || antenna.diameterM ? `, ${fixed(antenna.gainDbi)} dBi` : '';
          order(
            'antenna',
            `${antennaName(antenna)}${forBand}${gain}${dual ? ', dual-polarised' : ''}`,
            sets,
            antenna.price,
          );
        }
        if (index === 0 && link.hopEquipment?.[hop].feederDb)
          for (const lossDb of feederDb.filter((db) => db > 0))
            order('feeder', `Feeder of ${lossDb} dB`, sets * (dual ? 2 : 1));
        else if (radio.feederLengthM > 1)
          order(
            'feeder',
            `Feeder, ${radio.feederLossDbPerM} dB/m`,
            radio.feederLengthM * sets * (dual ? 2 : 1),
            undefined,
            'm',
          );
      }
      for (const end of [0, 1]) {
        const site = stops[hop + end];
        if (site.kind === 'candidate')
          mastsM.set(site, Math.max(mastsM.get(site) ?? 0, heightsM[hop][end]));
      }
    });
  }
  for (const [site, heightM] of mastsM)
    order('mast', `Mast at ${site.name}, for an antenna ${heightM} m above ground`, 1, site.price);
  const KINDS = ['radio', 'antenna', 'feeder', 'mast', 'shared'];
  return [...lines.values()].sort((a, b) => KINDS.indexOf(a.kind) - KINDS.indexOf(b.kind));
}

/** Null if nothing has a price. `unpriced` counts the lines that the total leaves out. */
export function billTotal(lines: readonly BillLine[]): { total: number | null; unpriced: number } {
  const ordered = lines.filter(({ kind }) => kind !== 'shared');
  const amounts = ordered.flatMap(({ quantity, unitPrice }) =>
    unitPrice === null ? [] : quantity * unitPrice,
  );
  return {
    total: amounts.length > 0 ? sum(amounts) : null,
    unpriced: ordered.length - amounts.length,
  };
}
