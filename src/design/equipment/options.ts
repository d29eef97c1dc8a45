import { USUAL_XPD_DB } from '../../analysis/budget/dual.ts';
import { pairs } from '../../base/math.ts';
import type { Band } from '../../plan/kit.ts';
import { modesOf } from '../../plan/modes.ts';
import { antennasFor } from '../../plan/stock.ts';
import type { Stock } from '../../plan/stock.ts';
import type { Antenna, Polarisation, Radio } from '../../plan/types.ts';
import { dishGainDbi } from '../../propagation/dish.ts';

export interface AntennaPair {
  readonly antennas: Band['antennas'];
  readonly price: number;
  readonly sizeM: number;
  readonly gainDb: number;
  readonly xpdDb: number;
}

/** One radio in one use of its channel. */
export interface Option {
  readonly radio: Radio;
  readonly polarisation: Polarisation | 'both';
  readonly mostMbps: number | null;
  /** The cheapest and smallest first. Each is better in some way than all before it. */
  readonly pairs: readonly AntennaPair[];
  /** True if each of them is better in every way, so that they can be bisected. */
  readonly ordered: boolean;
}

/** What sets are compared by, in order. The ranks of a link's hops add up. */
export type Rank = readonly number[];

export function compareRanks(a: Rank, b: Rank): number {
  for (let i = 0; i < a.length; i++) if (Math.abs(a[i] - b[i]) > 1e-9) return a[i] - b[i];
  return 0;
}

export const addRanks = (a: Rank, b: Rank): Rank => a.map((value, i) => value + b[i]);

/**
 * The price; then no diversity, the highest first band, the fewest radios, the highest second band,
 * the smallest dishes and the narrowest channel.
 */
export function rankOf(
  { radio, polarisation }: Option,
  pair: AntennaPair,
  second = false,
  diverse = false,
): Rank {
  const radios = polarisation === 'both' ? 2 : 1;
  return [
    radios * (radio.price ?? 1) + (diverse ? 2 : 1) * pair.price,
    Number(diverse),
    second ? 0 : -radio.frequencyGhz,
    radios,
    second ? -radio.frequencyGhz : 0,
    pair.sizeM,
    radio.bandwidthMhz ?? 0,
  ];
}

function pairsOf(antennas: readonly Antenna[], frequencyGhz: number): AntennaPair[] {
  const sizeM = ({ diameterM, gainDbi }: Antenna): number =>
    diameterM ?? 10 ** ((gainDbi - dishGainDbi(1, frequencyGhz)) / 20);
  const all = antennas
    .flatMap((a, index) => antennas.slice(0, index + 1).map((b) => [a, b] as const))
    .map(([a, b]) => ({
      antennas: [a, b] as const,
      price: (a.price ?? 0) + (b.price ?? 0),
      sizeM: sizeM(a) + sizeM(b),
      gainDb: a.gainDbi + b.gainDbi,
      xpdDb: Math.min(a.xpdDb ?? USUAL_XPD_DB, b.xpdDb ?? USUAL_XPD_DB),
    }))
    .sort((a, b) => compareRanks([a.price, a.sizeM, -a.gainDb], [b.price, b.sizeM, -b.gainDb]));
  const kept: AntennaPair[] = [];
  for (const pair of all)
    if (!kept.some((other) => other.gainDb >= pair.gainDb && other.xpdDb >= pair.xpdDb))
      kept.push(pair);
  return kept;
}

/** Every way to use the radios of a stock that have an antenna for their band, the best first. */
export function optionsOf(stock: Stock): Option[] {
  const byFrequency = new Map<number, AntennaPair[]>();
  const options = stock.radios.flatMap((radio): Option[] => {
    const { frequencyGhz } = radio;
    const all =
      byFrequency.get(frequencyGhz) ?? pairsOf(antennasFor(stock, frequencyGhz), frequencyGhz);
    byFrequency.set(frequencyGhz, all);
    if (all.length === 0) return [];
    const topMbps = modesOf(radio).at(-1)?.mbps ?? null;
    const ordered = pairs(all).every(([a, b]) => b.gainDb >= a.gainDb && b.xpdDb >= a.xpdDb);
    const single = { radio, pairs: all, ordered, mostMbps: topMbps };
    return [
      { ...single, polarisation: 'H' },
      { ...single, polarisation: 'V' },
      ...(topMbps === null
        ? []
        : [{ ...single, polarisation: 'both' as const, mostMbps: 2 * topMbps }]),
    ];
  });
  return options.sort((a, b) => compareRanks(rankOf(a, a.pairs[0]), rankOf(b, b.pairs[0])));
}
