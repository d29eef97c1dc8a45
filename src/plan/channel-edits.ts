import { equipmentOf, withEquipment } from './hop-equipment.ts';
import { defined, find, ownHeightsM } from './lookup.ts';
import { include, withModulationIfAny } from './radio-edits.ts';
import { sharedHops } from './shared-hops.ts';
import type { Equipment, HeightPair, HopEquipment, Link, Plan, Raster } from './types.ts';

export interface HopRef {
  readonly link: string;
  /** Its place in its link. */
  readonly hop: number;
}

/** Changes to some hops. Its radios take the place of the plan's with the same ids. */
export interface Refit extends Partial<Equipment> {
  readonly hops: readonly (HopRef & {
    readonly changes: HopEquipment;
    readonly heightsM?: HeightPair;
  })[];
}

export function refit(plan: Plan, { hops, radios = [], antennas }: Refit): Plan {
  const replaced = radios.some(({ id }) => find(plan.radios, id))
    ? { ...plan, radios: plan.radios.map((radio) => find(radios, radio.id) ?? radio) }
    : plan;
  const stocked = include(replaced, { radios, antennas });
  const byLink = new Map<string, Refit['hops']>();
  for (const hop of hops) byLink.set(hop.link, [...(byLink.get(hop.link) ?? []), hop]);
  const edit = (link: Link): Link => {
    const edits = byLink.get(link.id);
    if (!edits) return link;
    const equipment = [...equipmentOf(link)];
    let { hopHeightsM: heights } = link;
    for (const { hop, changes, heightsM } of edits) {
      equipment[hop] = { ...equipment[hop], ...changes };
      if (heightsM) heights = (heights ?? ownHeightsM(plan, link)).with(hop, heightsM);
    }
    return withModulationIfAny(
      stocked,
      withEquipment({ ...link, hopHeightsM: heights }, equipment),
    );
  };
  return { ...stocked, links: plan.links.map(edit) };
}

/** Takes the channels off every hop that no locked link has, to plan afresh. */
export function clearChannels(plan: Plan): Plan {
  const keyOf = (link: Link, hop: number): string => `${hop} ${link.id}`;
  const kept = new Set<string>();
  const shared = sharedHops(plan);
  const builtAs = (link: Link, hop: number): string => {
    const owner = shared.get(link.id)?.get(hop);
    return owner ? keyOf(owner.link, owner.index) : keyOf(link, hop);
  };
  for (const link of plan.links)
    if (link.locked) equipmentOf(link).forEach((_, hop) => kept.add(builtAs(link, hop)));
  const hops = plan.links.flatMap((link) =>
    equipmentOf(link).flatMap(({ frequenciesMhz }, hop) =>
      frequenciesMhz && !kept.has(builtAs(link, hop))
        ? { link: link.id, hop, changes: { frequenciesMhz: undefined } }
        : [],
    ),
  );
  return hops.length > 0 ? refit(plan, { hops }) : plan;
}

export const setRasters = (plan: Plan, rasters: readonly Raster[]): Plan =>
  defined({ ...plan, rasters: rasters.length > 0 ? rasters.map(defined) : undefined });
