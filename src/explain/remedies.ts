import { sparePowerDb } from '../analysis/budget/budget.ts';
import { count, fixed } from '../base/text.ts';
import { TALLEST_MAST_M } from '../design/remedies/raise-masts.ts';
import type { NoRemedy, Remedy, RemedyKind } from '../design/remedies/remedy.ts';
import { find, hopHeightsM, radioOf } from '../plan/lookup.ts';
import { radioChoices } from '../plan/presets.ts';
import type { Link, Plan, Radio } from '../plan/types.ts';
import { dishGainDbi } from '../propagation/dish.ts';
import { availabilityText, downtimeText } from './availability.ts';
import { failureWords } from './relays.ts';

function spareText(radio: Radio): string {
  return radio.maxTxPowerDbm === undefined
    ? 'this radio lists no power to spare'
    : `the radio has ${fixed(sparePowerDb(radio))} dB to spare`;
}

const powerText = (moreDb: number, onlyInDust: boolean): string =>
  `${fixed(moreDb)} dB more transmit power ${onlyInDust ? 'during the storm' : 'in all weather'}`;

function radioText(plan: Plan, link: Link, { fix, result }: Remedy): string | undefined {
  const radio = radioOf(plan, link);
  const dishM = fix.radioCopy?.dishDiameterM;
  if (fix.radioId) {
    const other = find(radioChoices(plan), fix.radioId);
    return `a typical ${other?.frequencyGhz} GHz radio with ${dishM ?? other?.dishDiameterM} m dishes`;
  }
  if (dishM)
    return `${dishM} m dishes (${fixed(dishGainDbi(dishM, radio.frequencyGhz))} dBi) at both ends`;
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
  const turned = remedy.fix.link?.polarisation === 'V' && link.polarisation !== 'V';
  const text = [
    relaysText(remedy),
    radioText(plan, link, remedy),
    turned && 'vertical polarisation',
    mastsText(plan, link, remedy),
  ]
    .filter(Boolean)
    .join(', ');
  return text.charAt(0).toUpperCase() + text.slice(1);
}

/** What a fix leaves: its availability or, if that misses the target, its outage. */
export function outcomeText({ result: { outage, missesYear } }: Remedy): string {
  if (!outage) return '';
  return missesYear ? `down ${downtimeText(outage)} a year` : availabilityText(outage);
}

const FALLS_SHORT: Record<RemedyKind, string> = {
  Masts: 'Higher masts clear the path, but are not enough by themselves.',
  Power: 'All the power that the radio has is not enough.',
  Modulation: 'No slower modulation is enough.',
  Polarisation: 'Vertical polarisation is not enough by itself.',
  Dishes: 'The largest dishes that can be kept aligned are not enough.',
  Band: 'No typical radio of another band is enough, even with larger dishes.',
  Relays: 'No route is enough.',
  'Band and relays': 'No route on another band is enough.',
};

export function hindranceText(plan: Plan, link: Link, { kind, hindrance }: NoRemedy): string {
  switch (hindrance.kind) {
    case 'falls-short':
      return FALLS_SHORT[kind];
    case 'obstructed':
      return 'It cannot clear the path.';
    case 'too-tall':
      return `No masts up to ${TALLEST_MAST_M} m clear the path.`;
    case 'too-narrow':
      return 'A larger dish would be too narrow to keep aligned.';
    case 'no-slower-mode':
      return 'There is no slower modulation to fall back on.';
    case 'no-power':
      return `It needs ${powerText(hindrance.neededDb, hindrance.onlyInDust)}, and ${spareText(radioOf(plan, link))}.`;
    case 'no-route':
      return failureWords(hindrance.failure, true).text;
  }
}
