import { defined } from './lookup.ts';
import type { HopEquipment, Link } from './types.ts';

/** A link's equipment for each hop, empty where it has none of its own. */
export function equipmentOf(link: Link): readonly HopEquipment[] {
  return link.hopEquipment ?? Array<HopEquipment>(link.via.length + 1).fill({});
}

/** The link with this equipment, which it names only if some hop has any. */
export function withEquipment(link: Link, hops: readonly HopEquipment[]): Link {
  const hopEquipment = hops.map(defined);
  const any = hopEquipment.some((own) => Object.keys(own).length > 0);
  return defined({ ...link, hopEquipment: any ? hopEquipment : undefined });
}

const turned = <T>(pair?: readonly [T, T]): readonly [T, T] | undefined =>
  pair && [pair[1], pair[0]];

/** As seen from the other end. */
export function reversed(own: HopEquipment): HopEquipment {
  return {
    ...own,
    antennas: turned(own.antennas),
    feederDb: turned(own.feederDb),
    frequenciesMhz: own.frequenciesMhz?.toReversed(),
    second: own.second && defined({ ...own.second, antennas: turned(own.second.antennas) }),
  };
}

/** Two hops made one. It has the first's radio and, if they shared that, each outer end stays as it is. */
export function joined(before: HopEquipment, last: HopEquipment): HopEquipment {
  // The far mast may have no room for a second antenna.
  const first = { ...before, diversitySpacingM: undefined };
  if (first.radio !== last.radio) return first;
  return {
    ...first,
    antennas: (first.antennas ?? last.antennas) && [
      first.antennas?.[0] ?? null,
      last.antennas?.[1] ?? null,
    ],
    feederDb: first.feederDb && [first.feederDb[0], (last.feederDb ?? first.feederDb)[1]],
  };
}

/** The ids of the radios and the antennas that some links use. */
export function usedBy(links: readonly Link[]): {
  radios: Set<string>;
  antennas: Set<string | null>;
} {
  const bands = links.flatMap(
    (link) => link.hopEquipment?.flatMap((own) => [own, own.second ?? {}]) ?? [],
  ) as HopEquipment[];
  return {
    radios: new Set([...links, ...bands].flatMap(({ radio }) => radio ?? [])),
    antennas: new Set(bands.flatMap(({ antennas }) => antennas ?? [])),
  };
}

export const withoutChannel = (own: HopEquipment): HopEquipment =>
  defined({ ...own, frequenciesMhz: undefined });

/** A channel and a spacing suit one path: a relay that sent on the channel that it receives would deafen itself. */
export const forNewPath = (own: HopEquipment): HopEquipment =>
  withoutChannel({ ...own, diversitySpacingM: undefined });

export function withoutDiversity(link: Link): Link {
  const hops = equipmentOf(link);
  return hops.some(({ diversitySpacingM }) => diversitySpacingM)
    ? withEquipment(
        link,
        hops.map((own) => ({ ...own, diversitySpacingM: undefined })),
      )
    : link;
}
