import { fixed } from '../base/text.ts';
import type { HopRef } from '../plan/channel-edits.ts';
import { kitsOf } from '../plan/kit.ts';
import { stopsOf } from '../plan/lookup.ts';
import { rasterPairOf } from '../plan/rasters.ts';
import { sharedHops } from '../plan/shared-hops.ts';
import type { Plan, Polarisation, Site } from '../plan/types.ts';

export type Half = 'low' | 'high';

export interface UsedChannel {
  /** Its lower centre and its upper. One alone where the other is not known. */
  readonly centresMhz: readonly number[];
  /** Null if its radios give none. */
  readonly widthMhz: number | null;
  /** Its place among the plan's channels, and its band's among the bands. */
  readonly index: number;
  readonly band: number;
  readonly hops: number;
}

export interface TunedHop extends HopRef {
  readonly sites: readonly Site[];
  readonly locked: boolean;
  readonly polarisation: Polarisation | 'both';
  /** What each end sends on. Empty with no channel. */
  readonly frequenciesMhz: readonly number[];
  readonly channel: UsedChannel | undefined;
}

export interface ChannelUse {
  /** A hop that relay routes share is listed once. */
  readonly hops: readonly TunedHop[];
  /** Both from the lowest up. */
  readonly channels: readonly UsedChannel[];
  readonly bands: readonly string[];
}

/** The two centres of a hop's channel. For a hop that sends one way, a raster gives the other. */
export function centresMhzOf(plan: Plan, frequenciesMhz: readonly number[]): readonly number[] {
  const pair = frequenciesMhz.length === 1 ? rasterPairOf(plan, frequenciesMhz[0]) : undefined;
  return pair ?? [...new Set(frequenciesMhz)].sort((a, b) => a - b);
}

export function halfOf(centresMhz: readonly number[], frequencyMhz: number): Half | undefined {
  if (centresMhz.length < 2) return undefined;
  return frequencyMhz < (centresMhz[0] + centresMhz[1]) / 2 ? 'low' : 'high';
}

type Draft = { -readonly [Name in keyof UsedChannel]: UsedChannel[Name] };

/** Channels are in one band if their spans from low to high overlap. Returns the bands' names. */
function banded(channels: readonly Draft[]): string[] {
  const spans: [number, number][] = [];
  channels.forEach((channel, index) => {
    const edgeMhz = (channel.widthMhz ?? 0) / 2;
    const [lowMhz, highMhz] = [
      channel.centresMhz[0] - edgeMhz,
      Math.max(...channel.centresMhz) + edgeMhz,
    ];
    const last = spans.at(-1);
    if (last && lowMhz <= last[1]) last[1] = Math.max(last[1], highMhz);
    else spans.push([lowMhz, highMhz]);
    [channel.index, channel.band] = [index, spans.length - 1];
  });
  return spans.map(
    (span) => `${[...new Set(span.map((mhz) => fixed(mhz / 1000)))].join(' to ')} GHz`,
  );
}

export function channelUseOf(plan: Plan): ChannelUse {
  const [shared, byKey] = [sharedHops(plan), new Map<string, Draft>()];
  function take(frequenciesMhz: readonly number[], widthMhz: number | null): UsedChannel {
    const centresMhz = centresMhzOf(plan, frequenciesMhz);
    const key = `${centresMhz.join()} ${widthMhz}`;
    const channel = byKey.get(key) ?? { centresMhz, widthMhz, index: 0, band: 0, hops: 0 };
    byKey.set(key, channel);
    channel.hops++;
    return channel;
  }
  const hops = plan.links.flatMap((link) => {
    const stops = stopsOf(plan, link);
    return kitsOf(plan, link).flatMap(([{ radio, dual, polarisation }], hop): TunedHop[] => {
      if (shared.get(link.id)?.has(hop)) return [];
      const frequenciesMhz = link.hopEquipment?.[hop].frequenciesMhz;
      return [
        {
          link: link.id,
          hop,
          sites: stops.slice(hop, hop + 2),
          locked: !!link.locked,
          polarisation: dual ? 'both' : polarisation,
          frequenciesMhz: frequenciesMhz ?? [],
          channel: frequenciesMhz && take(frequenciesMhz, radio.bandwidthMhz ?? null),
        },
      ];
    });
  });
  const channels = [...byKey.values()].sort(
    (a, b) => a.centresMhz[0] - b.centresMhz[0] || (a.widthMhz ?? 0) - (b.widthMhz ?? 0),
  );
  return { hops, channels, bands: banded(channels) };
}

/** The halves that each site sends in, by band. */
export function halvesOf(hops: readonly TunedHop[]): Map<Site, Map<number, Half | 'both'>> {
  const bySite = new Map<Site, Map<number, Half | 'both'>>();
  for (const { channel, sites, frequenciesMhz } of hops) {
    frequenciesMhz.forEach((frequencyMhz, end) => {
      const half = channel && halfOf(channel.centresMhz, frequencyMhz);
      if (!half) return;
      const own = bySite.get(sites[end]) ?? new Map<number, Half | 'both'>();
      bySite.set(
        sites[end],
        own.set(channel.band, (own.get(channel.band) ?? half) === half ? half : 'both'),
      );
    });
  }
  return bySite;
}

export const polarisationSign = (polarisation: Polarisation | 'both'): string =>
  polarisation === 'both' ? 'H+V' : polarisation;

export const usedChannelText = ({ centresMhz, widthMhz }: UsedChannel): string =>
  `${centresMhz.join(' / ')} MHz${widthMhz === null ? '' : `, ${widthMhz} wide`}`;

export const sendingText = ({ frequenciesMhz }: TunedHop, unit = ' MHz'): string =>
  frequenciesMhz.length === 0
    ? 'no channel'
    : `${frequenciesMhz.join(' / ')}${unit}${frequenciesMhz.length === 1 ? ', one way' : ''}`;
