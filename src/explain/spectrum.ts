import { halfOf, polarisationSign } from './channel-use.ts';
import type { ChannelUse, Half, UsedChannel } from './channel-use.ts';

/** All that a site sends, or receives, on one frequency. */
export interface Signal {
  readonly sends: boolean;
  readonly frequencyMhz: number;
  readonly channel: UsedChannel;
  /** One for each hop. */
  readonly polarisations: string[];
  readonly farSites: string[];
}

export interface SpectrumPart {
  readonly half: Half | undefined;
  readonly signals: readonly Signal[];
}

/** A site's signals by band and then by half, since the gap between the halves would dwarf them. */
export function spectrumOf(
  { hops, bands }: ChannelUse,
  siteId: string,
): { band: string; parts: SpectrumPart[] }[] {
  const byKey = new Map<string, Signal>();
  for (const { sites, channel, frequenciesMhz, polarisation } of hops) {
    const end = sites.findIndex(({ id }) => id === siteId);
    if (end < 0 || !channel) continue;
    frequenciesMhz.forEach((frequencyMhz, sender) => {
      const key = `${channel.index} ${frequencyMhz} ${sender === end}`;
      const signal = byKey.get(key) ?? {
        sends: sender === end,
        frequencyMhz,
        channel,
        polarisations: [],
        farSites: [],
      };
      signal.polarisations.push(polarisationSign(polarisation));
      signal.farSites.push(sites[1 - end].name);
      byKey.set(key, signal);
    });
  }
  const all = [...byKey.values()].sort((a, b) => a.frequencyMhz - b.frequencyMhz);
  return bands.flatMap((band, index) => {
    const parts = (['low', 'high', undefined] as const).flatMap((half) => {
      const signals = all.filter(
        ({ channel, frequencyMhz }) =>
          channel.band === index && halfOf(channel.centresMhz, frequencyMhz) === half,
      );
      return signals.length > 0 ? { half, signals } : [];
    });
    return parts.length > 0 ? { band, parts } : [];
  });
}
