import type { Hop, Year } from '../analysis/link/hop.ts';
import type { LinkAnalysis } from '../analysis/link/link.ts';
import type { ModeRow } from '../analysis/link/mode-rows.ts';
import { exactly } from '../analysis/outage/outages.ts';
import type { Causes } from '../analysis/outage/year.ts';
import type { Outage } from '../analysis/results.ts';
import { HOURS_PER_YEAR, clamp, sum } from '../base/math.ts';
import { grouped, signedDb, significant } from '../base/text.ts';
import { hopName } from '../plan/lookup.ts';
import type { Plan } from '../plan/types.ts';
import { mayBeFog } from './weather.ts';

/** An outage as time a year. */
function outageText(outage: Outage | null, hoursFromMinutes = 120): string {
  if (!outage) return 'unknown';
  const show = (pct: number): string => {
    const minutes = (pct / 100) * HOURS_PER_YEAR * 60;
    return minutes < hoursFromMinutes
      ? `${significant(minutes, minutes < 100 ? 2 : 3)} min`
      : `${significant(minutes / 60, minutes < 6000 ? 2 : 3)} h`;
  };
  const { leastPct, mostPct } = outage;
  const SMALLEST_PCT = 1e-5;
  if (mostPct > 0 && mostPct < SMALLEST_PCT) return `under ${show(SMALLEST_PCT)}`;
  if (show(leastPct) === show(mostPct)) return show(mostPct);
  if (mostPct === 100) return `over ${show(leastPct)}`;
  return leastPct < mostPct / 10
    ? `under ${show(mostPct)}`
    : `${show(leastPct)} to ${show(mostPct)}`;
}

/** The share of the year that an outage leaves, rounded down, with two figures of the outage. */
export function availabilityText(outage: Outage | null): string {
  if (!outage) return 'unknown';
  if (outage.mostPct < 1e-4) return 'over 99.9999 %';
  const bound = outage.mostPct === 100 && outage.leastPct < 100;
  const pct = bound ? outage.leastPct : outage.mostPct;
  const scale = 10 ** clamp(1 - Math.floor(Math.log10(pct)), 1, 5);
  const rounded =
    (bound ? Math.ceil : Math.floor)((100 - pct) * scale + (bound ? -1e-6 : 1e-6)) / scale;
  return `${bound ? 'at most ' : ''}${rounded} %`;
}

/** The worse end of an outage, which is what a link is judged by. */
export function downtimeText(outage: Outage, hoursFromMinutes?: number): string {
  return outageText(outage.mostPct === 100 ? outage : exactly(outage.mostPct), hoursFromMinutes);
}

/** Rounded down, so that a rate is never said to reach one that it falls short of. */
export function rateText(mbps: number): string {
  return `${grouped(mbps < 100 ? Math.floor(mbps * 10 + 1e-6) / 10 : Math.floor(mbps + 1e-6))} Mbit/s`;
}

/** A capacity is never given without the share of the year for which it holds. */
export function capacityText({
  capacityMbps,
  capacityOutage,
}: Pick<Hop, 'capacityMbps' | 'capacityOutage'>): string {
  if (capacityMbps === null) return 'unknown';
  if (capacityMbps === 0) return 'none';
  return capacityOutage
    ? `${rateText(capacityMbps)} for ${availabilityText(capacityOutage)}`
    : `${rateText(capacityMbps)}, availability unknown`;
}

/** The rate that a link is held to while it does hold it, and else what the storm leaves. */
export function deliveredOf(link: LinkAnalysis): Pick<Hop, 'capacityMbps' | 'capacityOutage'> {
  const { held, marginDb, unmet, outage } = link;
  return held && marginDb >= 0 && !unmet.includes('capacity')
    ? { capacityMbps: held.mbps, capacityOutage: outage }
    : link;
}

const causesOf = (causes: Causes): [string, Outage | null][] => [
  ['rain', causes.rainOutage],
  ['multipath', causes.multipathOutage],
  ['dust', causes.dustOutage],
];

/** The cause of over half of an outage, if one is. */
export function mainCause(causes: Causes): string | undefined {
  const known = causesOf(causes).map(([name, outage]) => ({ name, pct: outage?.mostPct ?? 0 }));
  const totalPct = sum(known.map(({ pct }) => pct));
  return known.find(({ pct }) => pct > totalPct / 2)?.name;
}

export function unknownCauses(causes: Causes): string[] {
  return causesOf(causes).flatMap(([name, outage]) => (outage ? [] : name));
}

/** Holds the known causes of outage against the target, and says which are not known. */
export function yearText(plan: Plan, link: LinkAnalysis): string {
  const { outage, held } = link;
  const target = `the ${plan.availabilityTargetPct} % availability target`;
  const rate = held ? rateText(held.mbps) : '';
  if (link.alwaysDown)
    return `${held ? `Below ${rate}` : 'Down'} even in clear air, so it misses ${target}.`;
  if (!outage) return 'Availability is unknown: there are no figures for rain, multipath or dust.';
  const unknown = unknownCauses(link);
  const without = unknown.length > 0 ? `, not counting ${unknown.join(' and ')} (unknown)` : '';
  const judged = link.missesYear
    ? `Misses ${target}`
    : link.rainOutage
      ? `Meets ${target}`
      : `Within ${target} so far`;
  const works = held ? `${rate} for` : 'up, in its slowest mode, for';
  return `${judged}: ${link.capacityMbps === null ? 'up for' : works} ${availabilityText(outage)} of the year, and ${held ? 'below that' : 'down'} for ${outageText(outage)}${without}.`;
}

/** Both ends of a range are given, since a record may hold nothing that is surely thick enough. */
function dustText({ leastPct, mostPct }: Outage): string {
  if (mostPct === 0) return 'none on record';
  const [least, most] = [leastPct, mostPct].map((pct) => outageText(exactly(pct)));
  return least === most ? most : `${leastPct === 0 ? 0 : least} to ${most}`;
}

/** A heading row, then each hop's outage by cause and, if it has several, the whole link's. */
export function availabilityRows(plan: Plan, link: LinkAnalysis): string[][] {
  const cells = (year: Year & Pick<Hop, 'criticalVisibilityKm'>): string[] => [
    ...causesOf(year).map(([cause, outage]) => {
      if (year.alwaysDown) return 'always down';
      if (cause !== 'dust' || !outage) return outageText(outage);
      return `${dustText(outage)}${mayBeFog(plan.weather, year.criticalVisibilityKm) ? ', dust or fog' : ''}`;
    }),
    availabilityText(year.outage),
  ];
  return [
    [
      link.held ? `Below ${rateText(link.held.mbps)}, a year` : 'Outage a year',
      'Rain',
      'Multipath',
      'Dust',
      'Availability',
    ],
    ...link.hops.map((hop) => [hopName(plan, hop), ...cells(hop)]),
    ...(link.hops.length > 1 ? [['Whole link', ...cells(link)]] : []),
  ];
}

export const MODE_HEADINGS = ['Mode', 'Capacity', 'Margin', 'Availability', 'Below it, a year'];

export function modeCells({ name, mbps, marginDb, outage }: ModeRow): string[] {
  const always = outage?.leastPct === 100;
  return [
    name,
    rateText(mbps),
    signedDb(marginDb),
    availabilityText(outage),
    always ? 'always' : outage ? downtimeText(outage, Infinity) : 'unknown',
  ];
}
