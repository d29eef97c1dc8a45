import type { Reception } from '../../../analysis/interference/cases.ts';
import type { Analysis } from '../../../analysis/link/evaluator.ts';
import { count, lengthText, withUnit } from '../../../base/text.ts';
import {
  channelUseOf,
  halfOf,
  polarisationSign,
  sendingText,
} from '../../../explain/channel-use.ts';
import { interferenceNotes, terminalName } from '../../../explain/interference.ts';
import { carrierText, costText, totalDbmOf } from '../../../explain/reception.ts';
import { hopName, maxDegradationDbOf } from '../../../plan/lookup.ts';
import type { Plan } from '../../../plan/types.ts';
import { markup } from '../markup.ts';
import type { Content, Markup } from '../markup.ts';
import { list } from './page.ts';
import { isolated, table } from './tables.ts';

const MOST_CASES = 5;

function judged(plan: Plan, degradationDb: number | null): Content {
  const text = costText(degradationDb);
  return (degradationDb ?? 0) > maxDegradationDbOf(plan)
    ? markup`<span class="missed">✗ ${text}</span>`
    : text;
}

function receptionPart(plan: Plan, reception: Reception): Markup {
  const { receiver, noiseDbm, degradationDb, cases } = reception;
  const head = markup`<b>At ${isolated(terminalName(plan, receiver))}, on ${carrierText(receiver)}:</b>`;
  if (degradationDb === null)
    return markup`<p>${head} unknown, since its radio gives no channel width.</p>`;
  const totalDbm = totalDbmOf(reception);
  const rows = cases
    .slice(0, MOST_CASES)
    .map((each) => [
      isolated(terminalName(plan, each.sender)),
      carrierText(each.sender),
      each.isolationDb === null ? lengthText(each.distanceKm) : 'same mast',
      withUnit(each.levelDbm, 'dBm'),
      costText(each.degradationDb),
    ]);
  return markup`<p>${head} loses ${judged(plan, degradationDb)} of the ${maxDegradationDbOf(plan)} dB allowed. Noise is ${withUnit(noiseDbm, 'dBm')}, and ${totalDbm === null ? 'no transmitter that has a channel reaches it' : `interference ${withUnit(totalDbm, 'dBm')} in all`}.</p>
${rows.length > 0 && table(['Transmitter', 'Sends on', 'Distance', 'Level', 'Costs alone'], rows, [2, 3, 4])}
${cases.length > MOST_CASES && markup`<p class="quiet">And ${count(cases.length - MOST_CASES, 'weaker one')}, which the CSV of interference lists.</p>`}`;
}

/** What some receivers hear. */
export const receptionsPart = (
  plan: Plan,
  receptions: readonly Reception[],
  notes: readonly string[],
): Content => [receptions.map((reception) => receptionPart(plan, reception)), list(notes)];

/** Every hop's channel, from the lowest up. */
export function channelsPart({ plan, links }: Analysis): Content {
  const { hops, channels } = channelUseOf(plan);
  const results = new Map(links.map((link) => [link.id, link]));
  const own = new Set(hops.flatMap((hop) => (hop.locked ? [] : (hop.channel ?? []))));
  const rows = hops
    .toSorted(
      (a, b) => (a.channel?.index ?? channels.length) - (b.channel?.index ?? channels.length),
    )
    .map((hop) => {
      const { channel, sites, frequenciesMhz } = hop;
      const half = channel && halfOf(channel.centresMhz, frequenciesMhz[0]);
      return [
        [
          hopName(plan, { from: sites[0].id, to: sites[1].id }),
          hop.locked && markup`<small>locked</small>`,
        ],
        sendingText(hop),
        channel && (channel.widthMhz === null ? 'unknown' : `${channel.widthMhz} MHz`),
        polarisationSign(hop.polarisation),
        half && isolated(sites[Number(half === 'low')].name),
        judged(plan, results.get(hop.link)?.hops[hop.hop].thresholdDegradationDb ?? null),
      ];
    });
  return [
    markup`<p>The plan’s own links use ${count(own.size, 'channel')}. Interference may cost a receiver ${maxDegradationDbOf(plan)} dB.</p>`,
    table(
      ['Hop', 'Its ends send on', 'Width', 'Polarisation', 'High end', 'Interference'],
      rows,
      [5],
    ),
    list(interferenceNotes(plan)),
  ];
}
