import { InputError } from '../../base/errors.ts';
import { quoted } from '../../base/text.ts';
import type { HopRef, Refit } from '../../plan/channel-edits.ts';
import { equipmentOf, reversed } from '../../plan/hop-equipment.ts';
import { covers, kitsOf } from '../../plan/kit.ts';
import type { Band } from '../../plan/kit.ts';
import { defined, hopName, stopIds } from '../../plan/lookup.ts';
import { tunesTo } from '../../plan/modes.ts';
import { channelsOf, lackText } from '../../plan/radio-channels.ts';
import type { RadioChannels } from '../../plan/radio-channels.ts';
import type { Pair } from '../../plan/rasters.ts';
import { sharedHops } from '../../plan/shared-hops.ts';
import type { HeightPair, HopEquipment, Link, Plan, Radio } from '../../plan/types.ts';
import type { Tuning } from './result.ts';

export interface Copy {
  readonly link: Link;
  readonly hop: number;
  /** True if its link runs over the hop the other way. */
  readonly backwards: boolean;
}

/** One hop as it is built, however many relay routes share it. */
export interface Unit extends HopRef {
  /** The first is the link that builds it. */
  readonly copies: Copy[];
  readonly sites: readonly [string, string];
  readonly band: Band;
  /** Its frequencies, if they are set. */
  readonly setMhz: readonly number[] | undefined;
}

export const refOf = ({ link, hop }: HopRef): HopRef => ({ link, hop });
export const isSame = (a: HopRef, b: HopRef): boolean => a.link === b.link && a.hop === b.hop;
export const isLocked = ({ copies }: Unit): boolean => copies.some(({ link }) => link.locked);

export function unitsOf(plan: Plan): Unit[] {
  const shared = sharedHops(plan);
  const byLink = new Map(
    plan.links.map((link) => {
      const stops = stopIds(link);
      const units = equipmentOf(link).map((own, hop): Unit => ({
        link: link.id,
        hop,
        copies: [{ link, hop, backwards: false }],
        sites: [stops[hop], stops[hop + 1]],
        band: kitsOf(plan, link)[hop][0],
        setMhz: own.frequenciesMhz,
      }));
      return [link.id, units];
    }),
  );
  return [...byLink.values()].flat().filter((unit) => {
    const owner = shared.get(unit.link)?.get(unit.hop);
    const built = owner && byLink.get(owner.link.id)?.[owner.index];
    built?.copies.push({ ...unit.copies[0], backwards: built.sites[0] !== unit.sites[0] });
    return !built;
  });
}

/** The same change for every copy, so that they go on sharing the hop. */
export function changesTo(
  { copies }: Unit,
  changes: HopEquipment,
  heightsM?: HeightPair,
): Refit['hops'] {
  return copies.map(({ link, hop, backwards }) => ({
    link: link.id,
    hop,
    changes: backwards ? { ...changes, ...defined(reversed(changes)) } : changes,
    ...(heightsM && { heightsM: backwards ? ([heightsM[1], heightsM[0]] as const) : heightsM }),
  }));
}

export function tuned(unit: Unit, { frequenciesMhz, polarisation }: Tuning): Refit['hops'] {
  return changesTo(unit, { frequenciesMhz, ...(polarisation !== 'both' && { polarisation }) });
}

/** The channels that both of a hop's antennas are made for, unless that leaves none. */
export function pairsFor({ antennas }: Band, pairs: readonly Pair[]): readonly Pair[] {
  const covered = pairs.filter((pair) =>
    antennas.every((antenna) => pair.every((mhz) => covers(antenna, mhz / 1000))),
  );
  return covered.length > 0 && covered.length < pairs.length ? covered : pairs;
}

/** The channels of each radio that has a hop to tune. Bad input is named by its hop. */
export function channelsByRadio(plan: Plan, units: readonly Unit[]): Map<Radio, RadioChannels> {
  const byRadio = new Map<Radio, RadioChannels>();
  for (const unit of units) {
    const [{ radio }, [from, to]] = [unit.band, unit.sites];
    const fault = (text: string): InputError =>
      new InputError(`hop ${hopName(plan, { from, to })} of link ${quoted(unit.link)}: ${text}`);
    const offMhz = unit.setMhz?.find((mhz) => !tunesTo(radio, mhz / 1000));
    if (offMhz !== undefined)
      throw fault(
        `${offMhz} MHz is outside the band of its radio, ${quoted(radio.name)}, which works at ${radio.frequencyGhz} GHz.`,
      );
    if (unit.setMhz && radio.bandwidthMhz === undefined)
      throw fault(lackText(radio, { lacks: 'width' }));
    if (unit.setMhz || isLocked(unit) || byRadio.has(radio)) continue;
    const found = channelsOf(plan, radio);
    if ('lacks' in found) throw fault(lackText(radio, found));
    byRadio.set(radio, found);
  }
  return byRadio;
}
