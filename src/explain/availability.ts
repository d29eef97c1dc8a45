import type { LinkAnalysis } from '../analysis/link/link.ts';
import { addOutages, exactly } from '../analysis/outage/outages.ts';
import type { Figures, Outage } from '../analysis/results.ts';
import { HOURS_PER_YEAR } from '../base/math.ts';
import { significant } from '../base/text.ts';
import { hopName } from '../plan/lookup.ts';
import type { Plan } from '../plan/types.ts';

function dustOutage({ dustOutageHoursPerYear: hours }: Figures): Outage | null {
  return hours === null ? null : exactly((100 * hours) / HOURS_PER_YEAR);
}

/** An outage in words, as per cent or as time a year. */
export function outageText(outage: Outage | null, as: 'pct' | 'time'): string {
  if (!outage) return 'unknown';
  const show = (pct: number): string => {
    const minutes = (pct / 100) * HOURS_PER_YEAR * 60;
    if (as === 'pct') return `${significant(pct, 2)} %`;
    return minutes < 6000
      ? `${significant(minutes, minutes < 100 ? 2 : 3)} min`
      : `${significant(minutes / 60, 3)} h`;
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

export interface Availability {
  /** The causes that are known, together. */
  readonly known: Outage | null;
  readonly met: boolean | null;
  readonly text: string;
}

/** Holds the known causes of outage against the target, and says which are not known. */
export function availabilityOf(figures: Figures, targetPct: number): Availability {
  const target = `the ${targetPct} % availability target`;
  if (figures.criticalVisibilityKm === null) {
    return { known: exactly(100), met: false, text: `Down in clear air, so it misses ${target}.` };
  }
  const causes = {
    rain: figures.rainOutage,
    multipath: figures.multipathOutage,
    dust: dustOutage(figures),
  };
  const unknown = Object.entries(causes).flatMap(([name, outage]) => (outage ? [] : name));
  if (unknown.length === 3)
    return {
      known: null,
      met: null,
      text: 'Availability is unknown: there are no figures for rain, multipath or dust.',
    };
  const known = addOutages(Object.values(causes).filter((outage) => outage !== null)) ?? exactly(0);
  const down = `down ${outageText(known, 'time')} a year`;
  const without = unknown.length > 0 ? `, not counting ${unknown.join(' and ')} (unknown)` : '';
  if (known.leastPct > 100 - targetPct)
    return { known, met: false, text: `Misses ${target}: ${down}${without}.` };
  if (known.mostPct > 100 - targetPct)
    return {
      known,
      met: null,
      text: `Too near ${target} for the models to tell: ${down}${without}.`,
    };
  if (unknown.length > 0)
    return { known, met: null, text: `Within ${target} so far: ${down}${without}.` };
  return { known, met: true, text: `Meets ${target}: ${down}.` };
}

/** A heading row, then each hop's outage by cause and, if it has several, the whole link's. */
export function availabilityRows(plan: Plan, link: LinkAnalysis): string[][] {
  const cells = (figures: Figures): string[] =>
    [figures.rainOutage, figures.multipathOutage, dustOutage(figures)].map((outage, cause) => {
      if (figures.criticalVisibilityKm === null) return 'always down';
      if (cause === 2 && outage?.mostPct === 0) return 'none on record';
      return outage ? `${outageText(outage, 'time')} (${outageText(outage, 'pct')})` : 'unknown';
    });
  return [
    ['Outage a year', 'Rain', 'Multipath', 'Dust'],
    ...link.hops.map((hop) => [hopName(plan, hop), ...cells(hop)]),
    ...(link.hops.length > 1 ? [['Whole link', ...cells(link)]] : []),
  ];
}
