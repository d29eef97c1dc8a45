import type { Aspect, InterferenceCase, Terminal } from '../analysis/interference/cases.ts';
import { censusOf } from '../analysis/interference/census.ts';
import type { SplitSite } from '../analysis/interference/census.ts';
import type { Hop } from '../analysis/link/hop.ts';
import { isInterfered } from '../analysis/link/requirement.ts';
import { count, fixed, grouped, lengthText } from '../base/text.ts';
import { equipmentOf } from '../plan/hop-equipment.ts';
import { kitsOf } from '../plan/kit.ts';
import { hopName, maxDegradationDbOf, siteOf } from '../plan/lookup.ts';
import type { Link, Plan } from '../plan/types.ts';
import type { BudgetLine } from './budget-lines.ts';

export const UNFADED_NOTE =
  'Interferers are taken at full power, and do not fade with the wanted signal.';

/** Rounded up, so that it never reads as within a limit that it is over. */
export function degradationText(db: number): string {
  const [scale, decimals] = db < 10 ? [100, 2] : [10, 1];
  return `${fixed(Math.ceil(db * scale - 1e-6) / scale, decimals)} dB`;
}

export const terminalName = (plan: Plan, { site, farSite }: Terminal): string =>
  `${siteOf(plan, site).name}, facing ${siteOf(plan, farSite).name}`;

export function splitSiteText(plan: Plan, { id, lowMhz, highMhz, shared }: SplitSite): string {
  return `${siteOf(plan, id).name}${shared ? ', with another site on the same spot,' : ''} sends in both halves of one band (${grouped(lowMhz)} and ${grouped(highMhz)} MHz), so its transmitters can deafen its own receivers.`;
}

/** One for each of these sites that sends in both halves. */
export function splitSiteTexts(plan: Plan, siteIds: readonly string[]): string[] {
  return siteIds.flatMap((id) => {
    const site = censusOf(plan).splitSites.get(id);
    return site ? splitSiteText(plan, site) : [];
  });
}

/** What the sums leave out, or have to assume of other hops. */
export function leftOutNotes(plan: Plan): string[] {
  const { withoutChannel, secondBands, withoutWidth } = censusOf(plan);
  return [
    withoutChannel > 0 &&
      `Interference leaves out ${count(withoutChannel, 'hop')} with no channel.`,
    secondBands > 0 &&
      `Interference leaves out the second band of ${count(secondBands, 'hop')}, which has no channel.`,
    withoutWidth > 0 &&
      `The radio of ${count(withoutWidth, 'hop')} has no width. As an interferer it is taken to be as wide as the receiver.`,
  ].filter((note) => typeof note === 'string');
}

/** For the whole plan. None if no hop has a channel. */
export function interferenceNotes(plan: Plan): string[] {
  const { withChannel, splitSites } = censusOf(plan);
  if (withChannel === 0) return [];
  return [
    UNFADED_NOTE,
    ...leftOutNotes(plan),
    ...[...splitSites.values()].map((site) => splitSiteText(plan, site)),
  ];
}

/** Where the worse receiver of a hop stands. */
export function worseReceiver(plan: Plan, hop: Hop): string {
  const beam = hop.paths.findIndex((path) => path.degradationDb === hop.thresholdDegradationDb);
  return siteOf(plan, beam === 1 ? hop.from : hop.to).name;
}

export function interferenceWarnings(plan: Plan, link: Link, hop: Hop): string[] {
  const [sentMhz, backMhz] = equipmentOf(link)[hop.index].frequenciesMhz ?? [];
  if (!sentMhz) return [];
  const { radio } = kitsOf(plan, link)[hop.index][0];
  const [name, db] = [hopName(plan, hop), hop.thresholdDegradationDb ?? 0];
  const { withChannel } = censusOf(plan);
  return [
    radio.bandwidthMhz === undefined &&
      `Interference on ${name} is unknown: ${radio.name} has no channel width. Give it one.`,
    isInterfered(plan, hop) &&
      `Interference costs ${name} ${degradationText(db)} at ${worseReceiver(plan, hop)}; the plan allows ${maxDegradationDbOf(plan)} dB.`,
    db > 0 && UNFADED_NOTE,
    withChannel > 1 &&
      radio.bandwidthMhz !== undefined &&
      radio.noiseFigureDb === undefined &&
      `${radio.name} has no noise figure, so interference is judged by its band’s typical one.`,
    sentMhz === backMhz &&
      `Both ends of ${name} send on ${grouped(sentMhz)} MHz, so they are taken to take turns (TDD). If they do not, correct its channel.`,
    ...leftOutNotes(plan),
    ...splitSiteTexts(plan, [hop.from, hop.to]),
  ].filter((warning) => typeof warning === 'string');
}

const PATTERN_SOURCES = {
  own: 'The antenna’s own pattern',
  etsi: 'ETSI EN 302 217-4, by the antenna’s class',
  f699: 'ITU-R F.699-8, from the antenna’s gain',
};

/** One case's budget. The terms add up to the level. */
export function caseLines(own: InterferenceCase): BudgetLine[] {
  const { sender, tx, rx, gasDb, diffractionDb } = own;
  const line = (
    label: string,
    value: number | null,
    unit: string,
    [formula, inputs, source]: string[],
    role: BudgetLine['role'] = 'term',
  ): BudgetLine => ({
    role,
    label,
    value: value === null ? null : value + 0,
    unit,
    formula,
    inputs,
    source,
  });
  const antenna = (label: string, { gainDbi, offAxisDeg, pattern }: Aspect): BudgetLine =>
    line(label, gainDbi, 'dBi', [
      'The co-polar gain towards the other antenna',
      `${fixed(offAxisDeg, offAxisDeg < 10 ? 2 : 1)}° off its axis`,
      PATTERN_SOURCES[pattern],
    ]);
  const leftOut = 'Method free-space leaves it out';
  const ground = {
    checked: 'Over the terrain',
    partial: 'Over terrain with gaps, which are bridged evenly',
    none: 'Terrain is not checked: only the earth’s curve counts',
  }[own.terrain];
  const between =
    tx && rx
      ? [
          antenna('Its antenna', tx),
          antenna('Our antenna', rx),
          line('Free space', -(own.freeSpaceDb ?? 0), 'dB', [
            '20·log(4πd/λ)',
            `d = ${lengthText(own.distanceKm)}, f = ${grouped(sender.frequencyMhz)} MHz`,
            'Friis',
          ]),
          line('Gases', gasDb === null ? null : -gasDb, 'dB', [
            '(γo + γw)·d',
            gasDb === null ? leftOut : 'The mean of the two hops’ air',
            'ITU-R P.676',
          ]),
          line('Diffraction', diffractionDb === null ? null : -diffractionDb, 'dB', [
            'As for a hop, at the plan’s k',
            diffractionDb === null ? leftOut : ground,
            'ITU-R P.452-17 §4.2, delta-Bullington',
          ]),
        ]
      : [
          line('Isolation on one mast', -(own.isolationDb ?? 0), 'dB', [
            'In place of both antennas and the path',
            'They are too near for their patterns to hold',
            'A cautious figure; measure it on site',
          ]),
        ];
  return [
    line('Its power', own.txPowerDbm, 'dBm', ['Pt', 'The most that it can send', 'Its radio']),
    line('Feeders', -(own.txFeederDb + own.rxFeederDb), 'dB', [
      'Its feeder and ours',
      `${fixed(own.txFeederDb)} and ${fixed(own.rxFeederDb)} dB`,
      'The two hops',
    ]),
    ...between,
    line('Polarisation', -own.polarisationDb, 'dB', [
      'The co-polar and cross-polar lobes of both antennas, summed as powers',
      sender.polarisation === 'both' ? 'It sends on both' : `It sends on ${sender.polarisation}`,
      'ITU-R F.699-8 §7.1',
    ]),
    line('Filter', -own.rejectionDb, 'dB', [
      '10·log(∫S·H at this offset / ∫S·H on its own channel)',
      `It sends on ${grouped(sender.frequencyMhz)} MHz, ${sender.widthMhz === null ? 'of unknown width' : `${sender.widthMhz} MHz wide`}`,
      'ITU-R SM.337, with an ETSI mask',
    ]),
    line('Interference', own.levelDbm, 'dBm', ['I', 'The sum of the lines above', ''], 'total'),
    line(
      'Alone, it costs',
      own.degradationDb,
      'dB',
      ['10·log(1 + I/N)', UNFADED_NOTE, ''],
      'aside',
    ),
  ];
}
