import { hasChannel } from '../analysis/interference/census.ts';
import { count, fixed, grouped, listed } from '../base/text.ts';
import { RELAY_DEFAULTS } from '../design/relays/defaults.ts';
import { TALLEST_MAST_M } from '../design/remedies/raise-masts.ts';
import type { NoRemedy, Remedy, RemedyKind } from '../design/remedies/remedy.ts';
import { kitsOf } from '../plan/kit.ts';
import { hopHeightsM, linkOf, radioOf } from '../plan/lookup.ts';
import { applyFix } from '../plan/route-edits.ts';
import type { Link, Plan } from '../plan/types.ts';
import { availabilityText, downtimeText } from './availability.ts';
import { fittingText, kitLines, kitsGist } from './equipment.ts';
import { failureWords } from './relays.ts';

const spareText = (spareDb: number): string =>
  spareDb > 0
    ? `the radio has ${fixed(spareDb)} dB to spare`
    : 'this radio lists no power to spare';

const powerText = (moreDb: number, onlyInDust: boolean): string =>
  `${fixed(moreDb)} dB more transmit power ${onlyInDust ? 'during the storm' : 'in all weather'}`;

function radioText(plan: Plan, link: Link, { kind, fix, result }: Remedy): string | undefined {
  const radio = radioOf(plan, link);
  if (kind === 'Channel')
    return fix.link?.hopEquipment
      ?.map(
        ({ frequenciesMhz = [], polarisation = link.polarisation, dualPolarised }) =>
          `move to ${frequenciesMhz.map(grouped).join(' and ')} MHz${dualPolarised ? '' : `, ${polarisation}`}`,
      )
      .join('; ');
  if (kind === 'Diversity') {
    const spacingsM = fix.link?.hopEquipment?.flatMap((own) => own.diversitySpacingM ?? []) ?? [];
    const hops = link.via.length > 0 ? ` of ${count(spacingsM.length, 'hop')}` : '';
    return `a second antenna ${listed([...new Set(spacingsM)].map(String))} m below the first, at each end${hops}`;
  }
  if (fix.outfit) {
    const fixedPlan = applyFix(plan, link.id, fix);
    const kits = kitsOf(fixedPlan, linkOf(fixedPlan, link.id));
    const alike = kitLines(kits).length === 1 && kits[0].length === 1;
    return kind === 'Dishes' && alike ? fittingText(kits[0][0]) : kitsGist(kits);
  }
  if (fix.radioCopy?.txPowerDbm !== undefined)
    return powerText(fix.radioCopy.txPowerDbm - radio.txPowerDbm, false);
  if (fix.link?.stormPowerDb) return powerText(fix.link.stormPowerDb, true);
  return fix.link?.modulation && result.held ? `fall back to ${result.held.name}` : undefined;
}

function relaysText({ fix: { relays }, result }: Remedy): string | undefined {
  if (!relays) return undefined;
  if (relays.length === 0) return 'take the relays out';
  return `${count(relays.length, 'relay')}${result.terrain === 'none' ? ', evenly spaced' : ' on high ground'}`;
}

function mastsText(plan: Plan, link: Link, { fix }: Remedy): string | undefined {
  const before = hopHeightsM(plan, link);
  const raised = fix.heightsM?.filter((pair, hop) => String(pair) !== String(before[hop]));
  return (
    raised &&
    `antennas at ${raised.map(([a, b]) => (a === b ? `${a} m` : `${a} m and ${b} m`)).join('; ')} above ground`
  );
}

export function remedyText(plan: Plan, link: Link, remedy: Remedy): string {
  const turned = remedy.fix.link?.polarisation === 'V';
  const text = [
    relaysText(remedy),
    radioText(plan, link, remedy),
    turned && 'vertical polarisation',
    mastsText(plan, link, remedy),
    hasChannel(link) &&
      remedy.result.hops.some((hop) => hop.thresholdDegradationDb === null) &&
      'then plan a new channel',
    remedy.notes?.includes('masts-short') &&
      `at the ${RELAY_DEFAULTS.maxMastM} m limit, masts may be under “Lowest masts”`,
    remedy.notes?.includes('level-ground') && 'check that the level ground is no lake',
  ]
    .filter(Boolean)
    .join('; ');
  return text.charAt(0).toUpperCase() + text.slice(1);
}

/** What a fix leaves: its availability or, if that misses the target, its outage. */
export function outcomeText({ result: { outage, missesYear } }: Remedy): string {
  if (!outage) return '';
  return missesYear ? `down ${downtimeText(outage)} a year` : availabilityText(outage);
}

const FALLS_SHORT: Record<RemedyKind, string> = {
  Channel: 'No free channel is enough. Plan the network’s channels afresh.',
  Masts: 'Higher masts clear the path, but are not enough by themselves.',
  Power: 'All the power that the radio has is not enough.',
  Modulation: 'No slower modulation is enough.',
  Polarisation: 'Vertical polarisation is not enough by itself.',
  Diversity: 'A second antenna at each end would help too little.',
  Dishes: 'The largest dishes that can be kept aligned are not enough.',
  Band: 'No other radio is enough, with any dishes.',
  Relays: 'No route is enough.',
  'Band and relays': 'No route on another band is enough.',
};

export function hindranceText({ kind, hindrance }: NoRemedy): string {
  switch (hindrance.kind) {
    case 'falls-short':
      return FALLS_SHORT[kind];
    case 'obstructed':
      return 'It cannot clear the path.';
    case 'harms':
      return 'It would interfere with another link.';
    case 'too-tall':
      return `No masts up to ${TALLEST_MAST_M} m clear the path.`;
    case 'no-slower-mode':
      return 'There is no slower modulation to fall back on.';
    case 'no-power':
      return `It needs ${powerText(hindrance.neededDb, hindrance.onlyInDust)}, and ${spareText(hindrance.spareDb)}.`;
    case 'no-route':
      return failureWords(hindrance.failure, true).text;
  }
}
