import { leastBy } from '../base/math.ts';
import { quoted } from '../base/text.ts';
import { tunesToAll } from './modes.ts';
import { sameBand } from './radio-edits.ts';
import { RASTERS, pairAt, spacingMhzOf, spanOf } from './rasters.ts';
import type { Pair } from './rasters.ts';
import type { Plan, Radio, Raster } from './types.ts';

/** The channels that a radio may use, from the lowest up. */
export interface RadioChannels {
  readonly pairs: readonly Pair[];
  /** The radio's own list, the plan's rasters, or Shamal's. */
  readonly from: 'radio' | 'plan' | 'shamal';
  /** Empty for the radio's own list. Several are blocks of one width. */
  readonly rasters: readonly Raster[];
  /** How many neighbours of the raster make one channel. */
  readonly joined: number;
  /** What one channel takes of the band. */
  readonly slotMhz: number;
}

export type NoChannels =
  | { readonly lacks: 'width' | 'list' | 'raster' | 'wide raster' }
  | { readonly lacks: 'tuning' | 'duplex'; readonly pair: Pair };

/** Radios are sold as 28, 56 and 112 MHz for rasters of 27.5, 55 and 110, and as 30 for 29.65. */
const OVERHANG = 1.02;
const JOININGS = [1, 2, 4, 8];

const holds = ([lowMhz, highMhz]: Pair, frequencyMhz: number): boolean =>
  frequencyMhz >= lowMhz && frequencyMhz <= highMhz;

const isCalled = ({ frequencyGhz }: Radio): boolean =>
  RASTERS.some(({ calledGhz }) => calledGhz.includes(frequencyGhz));

function bandsOf(radio: Radio): string[] {
  const [{ frequencyGhz }, called] = [radio, isCalled(radio)];
  return RASTERS.filter((raster) =>
    called ? raster.calledGhz.includes(frequencyGhz) : holds(spanOf(raster), 1000 * frequencyGhz),
  ).map(({ band }) => band);
}

/** True if a raster of the user's is for the radio's band. */
function serves(raster: Raster, radio: Radio): boolean {
  const span = spanOf(raster);
  const overlapMhz = (known: Raster): number =>
    Math.min(span[1], spanOf(known)[1]) - Math.max(span[0], spanOf(known)[0]);
  const [nearest, bands] = [leastBy(RASTERS, (known) => -overlapMhz(known)), bandsOf(radio)];
  if (overlapMhz(nearest) > 0 && bands.includes(nearest.band)) return true;
  // A "7 GHz" radio is not for the upper 6 GHz band, though that reaches 7.1 GHz.
  if (overlapMhz(nearest) > 0 && isCalled(radio)) return false;
  return (
    holds(span, 1000 * radio.frequencyGhz) ||
    (bands.length === 0 && span.some((mhz) => sameBand(mhz / 1000, radio.frequencyGhz)))
  );
}

/** Shamal's rasters for a radio's band, of every width. */
export function knownRastersFor(radio: Radio): Raster[] {
  const bands = bandsOf(radio);
  return RASTERS.filter(({ band }) => bands.includes(band));
}

const slotOf = (raster: Raster, joined: number): number =>
  raster.widthMhz + (joined - 1) * spacingMhzOf(raster);

function pairsOf(raster: Raster, joined: number): Pair[] {
  return Array.from({ length: Math.floor(raster.count / joined) }, (_, index) =>
    pairAt(raster, index * joined + (joined + 1) / 2),
  );
}

const inOrder = (pairs: readonly Pair[]): Pair[] =>
  [...new Map(pairs.map((pair) => [pair.join(), pair])).values()].sort(
    (a, b) => a[0] - b[0] || a[1] - b[1],
  );

/** The narrowest channels that hold the width. Neighbours are joined only where that saves room. */
export function channelsOn(
  rasters: readonly Raster[],
  widthMhz: number,
  from: 'plan' | 'shamal',
): RadioChannels | undefined {
  const fits = JOININGS.flatMap((joined) =>
    rasters
      .filter((raster) => joined <= raster.count && slotOf(raster, joined) * OVERHANG >= widthMhz)
      .map((raster) => ({ raster, joined, slotMhz: slotOf(raster, joined) })),
  );
  if (fits.length === 0) return undefined;
  const { raster, joined, slotMhz } = leastBy(
    fits,
    (fit) => fit.slotMhz * (fit.joined > 1 ? 1.1 : 1),
  );
  // Shamal's of one width are different countries' choices. The user's are all theirs to use.
  const chosen =
    from === 'plan'
      ? fits.flatMap((fit) => (fit.joined === joined && fit.slotMhz === slotMhz ? fit.raster : []))
      : [raster];
  const pairs = inOrder(chosen.flatMap((each) => pairsOf(each, joined)));
  return { pairs, from, rasters: chosen, joined, slotMhz };
}

/** Its own list, else the plan's raster for its band, else Shamal's; or what is lacking. */
export function channelsOf(plan: Pick<Plan, 'rasters'>, radio: Radio): RadioChannels | NoChannels {
  const { bandwidthMhz: widthMhz, channelsMhz } = radio;
  if (widthMhz === undefined) return { lacks: 'width' };
  if (channelsMhz) {
    if (channelsMhz.length === 0) return { lacks: 'list' };
    const pairs = inOrder(channelsMhz.map(([a, b]): Pair => (a < b ? [a, b] : [b, a])));
    const off = pairs.find((pair) => !tunesToAll(radio, pair));
    if (off) return { lacks: 'tuning', pair: off };
    const close = pairs.find(([lowMhz, highMhz]) => highMhz - lowMhz < widthMhz);
    if (close) return { lacks: 'duplex', pair: close };
    return { pairs, from: 'radio', rasters: [], joined: 1, slotMhz: widthMhz };
  }
  const own = plan.rasters?.filter((raster) => serves(raster, radio)) ?? [];
  const rasters = own.length > 0 ? own : knownRastersFor(radio);
  if (rasters.length === 0) return { lacks: 'raster' };
  const found = channelsOn(rasters, widthMhz, own.length > 0 ? 'plan' : 'shamal');
  if (!found) return { lacks: 'wide raster' };
  const pairs = found.pairs.filter((pair) => tunesToAll(radio, pair));
  return pairs.length > 0 ? { ...found, pairs } : { lacks: 'tuning', pair: found.pairs[0] };
}

/** Why a hop's radio has no channels, and what to do. */
export function lackText(radio: Radio, found: NoChannels): string {
  const name = `its radio, ${quoted(radio.name)},`;
  const remedy = 'List the radio’s channels, or enter your regulator’s raster.';
  switch (found.lacks) {
    case 'width':
      return `${name} has no channel width. Give it its bandwidth in MHz.`;
    case 'list':
      return `${name} has an empty list of channels. Add those that you hold, or remove the list to use the band’s raster.`;
    case 'raster':
      return `${name} works at ${radio.frequencyGhz} GHz, where Shamal has no raster of paired channels. ${remedy}`;
    case 'wide raster':
      return `${name} is ${radio.bandwidthMhz} MHz wide, and no raster of its band has room for that. ${remedy}`;
    case 'tuning':
      return `the channel ${found.pair.join(' / ')} MHz is outside the band of ${name} which works at ${radio.frequencyGhz} GHz.`;
    case 'duplex':
      return `the two frequencies of the channel ${found.pair.join(' / ')} MHz overlap, since ${name} is ${radio.bandwidthMhz} MHz wide.`;
  }
}
