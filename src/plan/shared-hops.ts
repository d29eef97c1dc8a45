import { addTo } from '../base/lists.ts';
import { pairs } from '../base/math.ts';
import { equipmentOf, reversed } from './hop-equipment.ts';
import { kitsOf } from './kit.ts';
import { defined, hopHeightsM, stopIds } from './lookup.ts';
import type { HeightPair, HopEquipment, Link, Plan } from './types.ts';

export interface HopOfLink {
  readonly link: Link;
  readonly index: number;
}

/** The same for both directions. */
const pairKey = (a: string, b: string): string => JSON.stringify(a < b ? [a, b] : [b, a]);

/** The hops between each two sites: those of direct links first, then in the plan's order. */
function hopsByPair(links: readonly Link[]): Map<string, HopOfLink[]> {
  const byPair = new Map<string, HopOfLink[]>();
  const directFirst = links.toSorted((a, b) => Math.sign(a.via.length) - Math.sign(b.via.length));
  for (const link of directFirst) {
    pairs(stopIds(link)).forEach(([from, to], index) => {
      const key = pairKey(from, to);
      addTo(byPair, key, { link, index });
    });
  }
  return byPair;
}

/** What stands at the two ends of a hop, as text that is the same from either end. */
function buildOf(plan: Plan, { link, index }: HopOfLink): string {
  const stops = stopIds(link);
  const ends = stops[index] < stops[index + 1] ? [0, 1] : [1, 0];
  return JSON.stringify([
    !link.locked,
    ends.map((end) => hopHeightsM(plan, link)[index][end]),
    kitsOf(plan, link)[index].map((band) => [
      [band.radio.id, band.polarisation, band.dual, band.diversitySpacingM, band.least.txPowerDbm],
      band.modes.map(({ txPowerDbm }) => txPowerDbm),
      equipmentOf(link)[index].frequenciesMhz ? ends.map((end) => band.frequenciesGhz[end]) : [],
      ends.map((end) => [band.antennas[end].id, band.feederDb[end]]),
    ]),
  ]);
}

/**
 * For each link that shares any hop, by its id and the hop's index: the hop that is really built.
 * A relay route shares a hop that another link has between the same sites, with the same equipment
 * at the same heights. Two direct links are two builds, however alike.
 */
export function sharedHops(plan: Plan): Map<string, Map<number, HopOfLink>> {
  const shared = new Map<string, Map<number, HopOfLink>>();
  for (const hops of hopsByPair(plan.links).values()) {
    if (hops.length < 2) continue;
    const built = new Map<string, HopOfLink>();
    for (const hop of hops) {
      const [build, { id, via }] = [buildOf(plan, hop), hop.link];
      const owner = built.get(build);
      if (!owner) built.set(build, hop);
      else if (via.length > 0)
        shared.set(id, (shared.get(id) ?? new Map<number, HopOfLink>()).set(hop.index, owner));
    }
  }
  return shared;
}

/** The places in a link of the hops that it has in common with another, whichever builds them. */
export function hopsInCommon(plan: Plan, linkId: string): number[] {
  const indexes = [...sharedHops(plan)].flatMap(([id, hops]) =>
    id === linkId
      ? [...hops.keys()]
      : [...hops.values()].flatMap(({ link, index }) => (link.id === linkId ? index : [])),
  );
  return [...new Set(indexes)].sort((a, b) => a - b);
}

/** What a link must say of one of its hops to share another's. */
export interface Sharing {
  readonly equipment: HopEquipment;
  readonly heightsM: HeightPair;
}

/** Returns a finder of the other links' hop from one site to another, if this link could share it. */
export function sharingFor(
  plan: Plan,
  link: Link,
): (from: string, to: string) => Sharing | undefined {
  const byPair = hopsByPair(plan.links.filter(({ id, locked }) => id !== link.id && !locked));
  const hasModulation = (hop: HopOfLink): boolean =>
    link.modulation === undefined ||
    kitsOf(plan, hop.link)[hop.index][0].modes.some(({ name }) => name === link.modulation);
  return (from, to) => {
    const hop = byPair.get(pairKey(from, to))?.find(hasModulation);
    if (!hop) return undefined;
    const own = equipmentOf(hop.link)[hop.index];
    const { radio = hop.link.radio, polarisation = hop.link.polarisation } = own;
    const equipment = {
      ...own,
      radio: radio === link.radio ? undefined : radio,
      polarisation:
        own.dualPolarised || polarisation === link.polarisation ? undefined : polarisation,
    };
    const [fromM, toM] = hopHeightsM(plan, hop.link)[hop.index];
    return stopIds(hop.link)[hop.index] === from
      ? { equipment: defined(equipment), heightsM: [fromM, toM] }
      : { equipment: defined(reversed(equipment)), heightsM: [toM, fromM] };
  };
}
