import { InputError } from '../base/errors.ts';
import { leastBy } from '../base/math.ts';
import { quoted } from '../base/text.ts';
import { equipmentOf, withEquipment } from './hop-equipment.ts';
import { antennasOf, defined, find, freshId, radioOf } from './lookup.ts';
import { modesOf } from './modes.ts';
import { PRESET_RADIOS, dishOf, isTypicalDish } from './presets.ts';
import type { Antenna, Equipment, HopEquipment, Link, Plan, Radio } from './types.ts';

/** A plan carries all the equipment that it uses, so what it lacks is copied in. */
export function include(plan: Plan, { radios = [], antennas = [] }: Partial<Equipment>): Plan {
  const grown = <T extends { id: string }>(own: readonly T[], more: readonly T[]): readonly T[] => {
    const added = [
      ...new Map(more.filter(({ id }) => !find(own, id)).map((item) => [item.id, item])).values(),
    ];
    return added.length > 0 ? [...own, ...added] : own;
  };
  const all = grown(antennasOf(plan), antennas);
  return { ...plan, radios: grown(plan.radios, radios), ...(all.length > 0 && { antennas: all }) };
}

export function includeRadio(plan: Plan, id: string): Plan {
  if (find(plan.radios, id)) return plan;
  const preset = find(PRESET_RADIOS, id);
  if (!preset) throw new InputError(`the plan has no radio ${quoted(id)}.`);
  return include(plan, { radios: [preset] });
}

/** A link can hold a modulation only if the radio of each of its hops has it. */
export function withModulationIfAny(plan: Plan, link: Link): Link {
  const has = ({ radio = link.radio }: HopEquipment): boolean =>
    modesOf(radioOf(plan, { radio })).some(({ name }) => name === link.modulation);
  return link.modulation === undefined || equipmentOf(link).every(has)
    ? link
    : defined({ ...link, modulation: undefined });
}

/** True if antennas and channels made for one frequency would serve the other. */
export const sameBand = (aGhz: number, bGhz: number): boolean =>
  Math.abs(Math.log(aGhz / bGhz)) < 0.065;

/** Gives every hop of these links one radio. A hop keeps its antennas and channels if its band stays. */
export function chooseRadio(plan: Plan, linkIds: ReadonlySet<string>, id: string): Plan {
  const stocked = includeRadio(plan, id);
  const radio = radioOf(stocked, { radio: id });
  const choose = (link: Link): Link => {
    const hops = equipmentOf(link).map((own): HopEquipment => {
      const { feederDb, txPowerDbm, polarisation, surface } = own;
      const before = radioOf(plan, { radio: own.radio ?? link.radio });
      const stays = sameBand(before.frequencyGhz, radio.frequencyGhz) && modesOf(radio).length > 0;
      return stays ? { ...own, radio: undefined } : { feederDb, txPowerDbm, polarisation, surface };
    });
    return withModulationIfAny(stocked, withEquipment({ ...link, radio: id }, hops));
  };
  return {
    ...stocked,
    links: plan.links.map((link) => (linkIds.has(link.id) ? choose(link) : link)),
  };
}

/** Applies the changes, and carries them into the figures that derive from them. */
export function revised(radio: Radio, changes: Partial<Radio>): Radio {
  const next = defined({ ...radio, ...changes });
  const touched = (...names: (keyof Radio)[]): boolean => names.some((name) => name in changes);
  const derived: { -readonly [Name in keyof Radio]?: Radio[Name] } = {};
  if (next.dishDiameterM !== undefined && touched('dishDiameterM', 'frequencyGhz'))
    derived.txGainDbi = derived.rxGainDbi = dishOf(next.dishDiameterM, next.frequencyGhz).gainDbi;
  if (touched('txGainDbi', 'rxGainDbi')) derived.dishDiameterM = undefined;
  if (changes.modes?.length) {
    const { txPowerDbm, thresholdDbm } = leastBy(changes.modes, (mode) => mode.mbps);
    Object.assign(derived, {
      txPowerDbm,
      sensitivityDbm: thresholdDbm,
      modulations: undefined,
      maxTxPowerDbm: undefined,
    });
  } else if (touched('modes')) derived.modes = derived.modulations = undefined;
  return defined({ ...next, ...derived });
}

/** Adds a changed copy of a radio, which is the plan's last. A link, if given, takes it in its place. */
export function copyRadio(
  plan: Plan,
  original: Radio,
  changes: Partial<Radio> = {},
  linkId?: string,
): Plan {
  const id = freshId('radio', plan.radios);
  const copy = revised(original, { id, name: `Own radio ${id.slice('radio'.length)}`, ...changes });
  const stocked = { ...plan, radios: [...plan.radios, copy] };
  const swapped = <T extends { radio?: string }>(user: T): T =>
    user.radio === original.id ? { ...user, radio: id } : user;
  const take = (link: Link): Link => {
    const hops = equipmentOf(link).map((own) => ({
      ...swapped(own),
      second: own.second && swapped(own.second),
    }));
    return withModulationIfAny(stocked, withEquipment(swapped(link), hops));
  };
  return { ...stocked, links: plan.links.map((link) => (link.id === linkId ? take(link) : link)) };
}

/** Edits a radio of the plan, for all that use it. */
export function editRadio(plan: Plan, id: string, changes: Partial<Radio>): Plan {
  const edited = {
    ...plan,
    radios: plan.radios.map((radio) => (radio.id === id ? revised(radio, changes) : radio)),
  };
  return { ...edited, links: plan.links.map((link) => withModulationIfAny(edited, link)) };
}

/** Changes some of one hop's equipment. `uses` is what that names, in case the plan lacks it. */
export function editHop(
  plan: Plan,
  linkId: string,
  hop: number,
  changes: HopEquipment,
  uses: Partial<Equipment> = {},
): Plan {
  const stocked = include(plan, uses);
  const edit = (link: Link): Link => {
    const hops = equipmentOf(link);
    return withModulationIfAny(
      stocked,
      withEquipment(link, hops.with(hop, { ...hops[hop], ...changes })),
    );
  };
  return { ...stocked, links: plan.links.map((link) => (link.id === linkId ? edit(link) : link)) };
}

/** Equipment for each hop of one link, with all that it names. */
export interface Outfit extends Equipment {
  readonly hops: readonly HopEquipment[];
  /** The rate of a modulation that the link was held to, which other radios may not have. */
  readonly requiredMbps?: number;
}

export function equipLinks(plan: Plan, outfits: ReadonlyMap<string, Outfit>): Plan {
  const all = [...outfits.values()];
  const stocked = include(plan, {
    radios: all.flatMap(({ radios }) => radios),
    antennas: all.flatMap(({ antennas }) => antennas),
  });
  const equip = (link: Link): Link => {
    const outfit = outfits.get(link.id);
    if (!outfit) return link;
    const { hops, requiredMbps = link.requiredMbps } = outfit;
    return withEquipment(
      { ...link, radio: hops[0].radio ?? link.radio, modulation: undefined, requiredMbps },
      hops,
    );
  };
  return { ...stocked, links: plan.links.map(equip) };
}

/** A gain that came from the size goes on following it. One that was typed or read from a file stays. */
export function revisedAntenna(antenna: Antenna, changes: Partial<Antenna>): Antenna {
  const bySize = ({ diameterM, bandGhz }: Antenna): number | undefined =>
    diameterM && bandGhz && dishOf(diameterM, (bandGhz[0] + bandGhz[1]) / 2).gainDbi;
  const next = defined({ ...antenna, ...changes });
  const typed =
    antenna.pattern !== undefined ||
    'gainDbi' in changes ||
    (!isTypicalDish(antenna) && antenna.gainDbi !== (bySize(antenna) ?? 0));
  const resized = 'diameterM' in changes || 'bandGhz' in changes;
  return resized && !typed ? { ...next, gainDbi: bySize(next) ?? next.gainDbi } : next;
}
