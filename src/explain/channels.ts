import { count, fixed, grouped, listed, quoted } from '../base/text.ts';
import type { ChannelPlan, Tuning, Unassigned, WayOut } from '../design/channels/result.ts';
import type { HopRef } from '../plan/channel-edits.ts';
import {
  antennaName,
  hopName,
  linkName,
  linkOf,
  maxDegradationDbOf,
  siteOf,
  stopIds,
} from '../plan/lookup.ts';
import type { RadioChannels } from '../plan/radio-channels.ts';
import { asKnown } from '../plan/rasters.ts';
import type { Antenna, Plan, Radio, Raster } from '../plan/types.ts';
import { some } from './some.ts';

function endsName(plan: Plan, { link, hop }: HopRef): string {
  const stops = stopIds(linkOf(plan, link));
  return hopName(plan, { from: stops[hop], to: stops[hop + 1] });
}

/** With its link's id, where another link runs between the same two sites. */
function nameOfHop(plan: Plan, ref: HopRef): string {
  const [from, to] = stopIds(linkOf(plan, ref.link)).slice(ref.hop);
  const hasTwin = plan.links.some(
    (other) =>
      other.id !== ref.link && other.from === from && other.to === to && other.via.length === 0,
  );
  return hasTwin ? `${endsName(plan, ref)} (${ref.link})` : endsName(plan, ref);
}

export const pairText = (pair: readonly number[]): string => `${pair.join(' / ')} MHz`;

const tuningText = ({ frequenciesMhz, polarisation }: Tuning): string =>
  `${pairText(frequenciesMhz)}, ${polarisation === 'both' ? 'both polarisations' : polarisation}`;

export function rasterSourceText(raster: Raster): string {
  const known = asKnown(raster);
  if (!known) return 'Your own';
  return known.checked ? `From ${known.source}` : `Unchecked: ${known.source}`;
}

/** Where a radio's channels come from, and how its width sits on them. */
export function radioChannelsText(radio: Radio, channels: RadioChannels): string {
  const { pairs, rasters, joined, slotMhz, from } = channels;
  const start = `${radio.name} has ${count(pairs.length, 'channel')}`;
  if (from === 'radio') return `${start} in its own list.`;
  const known = asKnown(rasters[0]);
  const names = listed(rasters.map(({ name }) => quoted(name)));
  const source = known
    ? `the raster ${known.name}, ${known.checked ? `from ${known.source}` : 'which is recalled and unchecked: compare it with your regulator’s'}`
    : `your ${rasters.length > 1 ? 'rasters' : 'raster'} ${names}`;
  const fit =
    joined > 1
      ? ` No raster is ${radio.bandwidthMhz} MHz wide, so each is ${joined} neighbours joined.`
      : slotMhz === radio.bandwidthMhz
        ? ''
        : ` No raster is ${radio.bandwidthMhz} MHz wide, so it takes channels of ${slotMhz} MHz.`;
  return `${start} on ${source}.${fit}`;
}

/** The answer, in a sentence or two. */
export function channelsText(found: ChannelPlan): string {
  const { assigned, unassigned, channels, bands, proven, kept } = found;
  const wanted = assigned.length + unassigned.length;
  if (wanted === 0)
    return kept > 0 ? 'Every hop that is not locked has a channel already.' : 'No hop to tune.';
  if (assigned.length === 0)
    return `${wanted === 1 ? 'The hop' : `None of the ${grouped(wanted)} hops`} could ${wanted === 1 ? 'not ' : ''}be given a channel.`;
  const hops = `${unassigned.length > 0 ? `${grouped(assigned.length)} of ` : ''}${count(wanted, 'hop')}`;
  const inBands = bands.length > 1 ? ` in ${bands.length} bands` : '';
  return `Tuned ${hops}. The plan uses ${count(channels, 'channel')}${inBands}, ${proven ? 'the fewest possible' : 'the fewest found'}.`;
}

export function channelNotes(found: ChannelPlan): string[] {
  const { plan, assigned, kept, worstDb, overAlready, sources, unknown } = found;
  const limitDb = maxDegradationDbOf(plan);
  const turned = assigned.filter((hop) => hop.turned);
  const over = overAlready.map(
    (each) =>
      `${nameOfHop(plan, each)} at ${siteOf(plan, each.site).name} (${fixed(each.degradationDb)} dB)`,
  );
  return [
    worstDb !== null &&
      `Interference costs the worst receiver of these hops ${fixed(worstDb, 2)} dB, and the limit is ${limitDb} dB.`,
    turned.length > 0 &&
      `${count(turned.length, 'hop changes', 'hops change')} polarisation: ${some(turned.map((hop) => nameOfHop(plan, hop)))}.`,
    kept > 0 &&
      assigned.length > 0 &&
      `${count(kept, 'hop keeps its channel', 'hops keep their channels')}.`,
    over.length > 0 &&
      `Channels that were set already put ${count(over.length, 'receiver')} over the limit${assigned.length > 0 ? ', and the new ones add next to nothing there' : ''}: ${some(over)}. To move those that are not locked, plan afresh (--afresh).`,
    found.tipped.length > 0 &&
      `These links were within a few hundredths of a decibel of their requirement, and now fall short of it: ${some(found.tipped.map((id) => linkName(plan, linkOf(plan, id))))}.`,
    unknown.length > 0 &&
      `Interference with ${count(unknown.length, 'locked hop')} is unknown, for want of a channel: ${some(unknown.map((hop) => nameOfHop(plan, hop)))}.`,
    ...sources.map((source) => radioChannelsText(source.radio, source)),
  ].filter((line) => line !== false);
}

function atEnds(plan: Plan, { link, hop }: HopRef, antennas: readonly Antenna[]): string {
  const [names, stops] = [antennas.map(antennaName), stopIds(linkOf(plan, link))];
  return names[0] === names[1]
    ? `${names[0]} at both ends`
    : listed(names.map((name, end) => `${name} at ${siteOf(plan, stops[hop + end]).name}`));
}

/** What to do, and the channel that the hop then gets. */
function wayOutText(plan: Plan, way: WayOut): string {
  const then = `The hop then fits on ${tuningText(way.tuning)}.`;
  switch (way.kind) {
    case 'band':
      return `Move it to another band: ${way.radio.name}, with a ${antennaName(way.antennas[0])} at each end. ${then}`;
    case 'split':
      return `Split ${siteOf(plan, way.site).name}, so that it sends in both halves. That counts on 70 dB between its antennas, and a regulator may refuse it. ${then}`;
    case 'class':
      return `Fit dishes of ETSI class ${way.etsiClass} on ${some(way.hops.map((hop) => nameOfHop(plan, hop)))}. ${then}`;
    case 'dish':
      return `Use a larger dish on ${nameOfHop(plan, way.hop)}: ${atEnds(plan, way.hop, way.antennas)}. ${then}`;
    case 'power':
      return `Use less power: ${listed(way.hops.map((hop) => `from ${fixed(hop.wasDbm, 0)} to ${fixed(hop.txPowerDbm, 0)} dBm on ${nameOfHop(plan, hop)}`))}. That comes off the margin and the faster modes, within the requirement. Check that the radio goes so low. ${then}`;
    case 'mast':
      return `Raise both its antennas by ${way.byM} m. ${then}`;
    case 'none':
      return `It fits on ${tuningText(way.tuning)} as the plan now stands.`;
    case 'channel':
      return `Get another channel, ${pairText(way.pair)}. ${then}`;
  }
}

export const takenText = (plan: Plan, taken: ChannelPlan['taken'][number]): string =>
  `For ${nameOfHop(plan, taken)}: ${wayOutText(plan, taken.way)}`;

const NEEDS = {
  storm: 'its margin in the storm',
  clearance: 'its clearance',
  availability: 'its availability',
  capacity: 'its capacity',
  interference: 'the limit on interference',
};

function causeText(plan: Plan, hop: Unassigned): string {
  const nameOf = (id: string): string => siteOf(plan, id).name;
  switch (hop.cause) {
    case 'odd-ring':
      return `It closes an odd ring, of ${hop.sites.length} hops in one band: ${hop.sites.map(nameOf).join(', ')}. Each hop joins a high site to a low one, which an odd ring cannot do.`;
    case 'halves':
      return hop.sites.length > 1
        ? `Both its ends must send in the same half of the band, because of the channels that are set at ${listed(hop.sites.map(nameOf))}. Each hop joins a high site to a low one.`
        : 'Both its ends send in the same half of the band, and no plan was found that turns either over and keeps the other hops within the limit.';
    case 'requirement':
      if (hop.unmet.length === 0)
        return 'On each channel that was tried, some link came out just short of its requirement.';
      return `Even with no interference, its link would miss ${listed(hop.unmet.map((need) => NEEDS[need]))} on the real frequencies of every channel.`;
    case 'interference': {
      const own = hop.victim.link === hop.link && hop.victim.hop === hop.hop;
      const [{ allowedDb }, limitDb] = [hop, maxDegradationDbOf(plan)];
      const allowed =
        allowedDb === null
          ? 'its link would then miss its availability'
          : allowedDb < limitDb - 0.05
            ? `its link can spare only ${fixed(allowedDb, 2)} dB`
            : allowedDb > limitDb + 0.001
              ? 'it is over the limit already'
              : `the limit is ${limitDb} dB`;
      return `No channel is free of interference. On the best, ${own ? 'its receiver' : `the receiver of ${nameOfHop(plan, hop.victim)}`} at ${nameOf(hop.site)} would lose ${fixed(hop.degradationDb, 2)} dB, mostly to ${nameOfHop(plan, hop.sender)}, and ${allowed}.`;
    }
  }
}

const USUAL_WAYS = {
  'odd-ring': 'Another band for one hop of the ring may let it in.',
  halves: 'Another band may let it in.',
  requirement: 'A larger dish, or higher antennas for clearance, may let it in.',
  interference: 'Less power, a better dish or another channel may let it in.',
};

export interface UnassignedWords {
  readonly name: string;
  readonly why: string;
  /** One for each way out, in their order. */
  readonly ways: readonly string[];
  /** All of them as one text, or that there is none. */
  readonly help: string;
}

export function unassignedWords({ plan }: ChannelPlan, hop: Unassigned): UnassignedWords {
  const ways = (hop.waysOut ?? []).map((way) => wayOutText(plan, way));
  const none = hop.waysOut
    ? 'No single change of dish, power, channel or band was found that lets it in.'
    : `${USUAL_WAYS[hop.cause]} There was no time to try that for this hop.`;
  return {
    name: endsName(plan, hop),
    why: causeText(plan, hop),
    ways,
    help: ways.length > 0 ? ways.join(' Or: ') : none,
  };
}
