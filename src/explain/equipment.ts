import type { LinkAnalysis } from '../analysis/link/link.ts';
import { round, sum } from '../base/math.ts';
import { count, fixed, grouped, listed, signedDb } from '../base/text.ts';
import type { Equipping, LinkChoice } from '../design/equipment/proposal.ts';
import type { Band, Kit } from '../plan/kit.ts';
import { antennaName } from '../plan/lookup.ts';
import { carries } from '../plan/modes.ts';
import { isTypicalDish } from '../plan/presets.ts';
import type { Equipment, Plan } from '../plan/types.ts';
import { availabilityText, mainCause, rateText } from './availability.ts';
import { verdictOf } from './verdict.ts';

function antennasText({ antennas }: Band): string {
  const [a, b] = antennas;
  const sized = antennas.every((each) => each.diameterM && (!each.id || isTypicalDish(each)));
  if (sized)
    return a.diameterM === b.diameterM
      ? `${a.diameterM} m dishes`
      : `${a.diameterM} and ${b.diameterM} m dishes`;
  if (!a.id && !b.id) return `${fixed(a.gainDbi, 0)} + ${fixed(b.gainDbi, 0)} dBi`;
  return a.id === b.id
    ? `${antennaName(a)} at both ends`
    : `${antennaName(a)} and ${antennaName(b)}`;
}

export function polarisationText({ dual, polarisation }: Band): string {
  return dual ? 'both polarisations' : polarisation === 'H' ? 'horizontal' : 'vertical';
}

/** All but the radio, in a few words. */
export const fittingText = (band: Band): string =>
  `${antennasText(band)}, ${polarisationText(band)}${band.diversitySpacingM > 0 ? `, with diversity ${band.diversitySpacingM} m apart` : ''}`;

export function kitText(kit: Kit): string {
  return kit.map((band) => `${band.radio.name}; ${fittingText(band)}`).join(', with ');
}

/** A line for the whole link if its hops are alike, and else one for each. */
export function kitLines(kits: readonly Kit[]): string[] {
  const texts = kits.map(kitText);
  return new Set(texts).size === 1
    ? [texts[0]]
    : texts.map((text, hop) => `Hop ${hop + 1}: ${text}`);
}

export function radiosText(kits: readonly Kit[]): string {
  return [...new Set(kits.flat().map(({ radio }) => radio.name))].join(' and ');
}

/** For a line that has no room for each hop. */
export function kitsGist(kits: readonly Kit[]): string {
  const lines = kitLines(kits);
  if (lines.length === 1) return lines[0];
  const bands = [...new Set(kits.flat().map(({ radio }) => radio.frequencyGhz))].sort(
    (a, b) => a - b,
  );
  const sizesM = kits
    .flat()
    .flatMap(({ antennas }) => antennas.map(({ diameterM }) => diameterM ?? NaN));
  const largest = Number.isNaN(Math.max(...sizesM))
    ? ''
    : `, dishes up to ${Math.max(...sizesM)} m`;
  return `${listed(bands.map(String))} GHz${largest}`;
}

export const isPriced = (kits: readonly Kit[]): boolean =>
  kits
    .flat()
    .some(({ radio, antennas }) => [radio, ...antennas].some(({ price }) => price !== undefined));

export const priceText = (price: number): string => grouped(round(price, 2));

/** What a link delivers: the rate that it holds, its mode, its year and its margin. */
export function deliveryText(result: LinkAnalysis): string {
  const { held, outage, marginDb } = result;
  const year = outage ? `for ${availabilityText(outage)}` : 'with unknown availability';
  return `${held ? `${rateText(held.mbps)} in ${held.name}` : 'Up'} ${year}, with ${signedDb(marginDb)} in this weather`;
}

/** What comes nearest for a link that nothing suits, and what stops it. */
export function shortfallText(plan: Plan, { nearest, heldBackByChannel }: LinkChoice): string {
  if (!nearest) return 'There is no radio with an antenna for its band to choose from.';
  const { result, kits } = nearest;
  if (result.obstructed)
    return `The path stops it: ${verdictOf(plan, result).reasons[0].replace(/^The/, 'the')} No equipment mends that: raise the masts, or find relays.`;
  if (heldBackByChannel)
    return 'Its channel stops it: every set that would do suffers or causes too much interference. Take its channel off, choose again, and then plan the channels.';
  const mostMbps = Math.min(
    ...kits.map((kit) => sum(kit.map((band) => band.modes.at(-1)?.mbps ?? 0))),
  );
  const stops = [
    result.requiredMbps !== null &&
      !carries(mostMbps, result.requiredMbps) &&
      `no mode reaches ${rateText(result.requiredMbps)}`,
    result.unmet.includes('storm') &&
      `its margin is ${fixed(plan.targetMarginDb - result.marginDb)} dB short`,
    result.unmet.includes('availability') &&
      `it holds for ${availabilityText(result.outage)} of the year, not ${plan.availabilityTargetPct} %`,
  ].filter((stop) => typeof stop === 'string');
  const unresolved = result.dustOutage?.leastPct === 0 && mainCause(result) === 'dust';
  const help = unresolved
    ? 'Most of its outage is from weather reports that are doubtful or too coarse to resolve, which count at their worst: see Availability.'
    : 'Shorter hops or a lower requirement would help.';
  return `The nearest is ${kitsGist(kits)}, but ${listed(stops) || 'its capacity is unknown'}. ${help}`;
}

function someOf(names: readonly string[]): string {
  return names.length > 3
    ? `${names.slice(0, 2).join('; ')}; and ${names.length - 2} more`
    : names.join('; ');
}

/** What a choice of equipment left out, or could not compare. */
export function equippingNotes({
  links,
  withoutAntenna,
  unpriced,
  channelsLost,
}: Equipping): string[] {
  const heldBack = links.filter((link) => link.heldBackByChannel && link.proposals.length > 0);
  return [
    heldBack.length > 0 &&
      `For ${count(heldBack.length, 'link')}, a cheaper or smaller set was passed over: on the present channels it would suffer or cause too much interference.`,
    channelsLost > 0 &&
      `${count(channelsLost, 'link moves', 'links move')} to another band, with no channel and so with interference unchecked. Plan the channels afterwards.`,
    withoutAntenna.length > 0 &&
      `Passed over, since no antenna covers their band: ${someOf(withoutAntenna)}.`,
    unpriced.length > 0 &&
      `This may not be the cheapest, since a radio with no price counts as 1 and an antenna as 0. No price: ${someOf(unpriced)}.`,
  ].filter((note) => typeof note === 'string');
}

export function countsText({ radios, antennas }: Equipment): string {
  const parts = [
    radios.length > 0 && count(radios.length, 'radio'),
    antennas.length > 0 && count(antennas.length, 'antenna'),
  ];
  return listed(parts.filter((part) => typeof part === 'string')) || 'no equipment';
}
