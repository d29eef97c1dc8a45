import { HOURS_PER_YEAR, sum } from '../../base/math.ts';
import { significant } from '../../base/text.ts';
import { hopName } from '../../plan/lookup.ts';
import type { Plan } from '../../plan/types.ts';
import { multipathYearPct } from '../../propagation/multipath.ts';
import type { MultipathInput } from '../../propagation/multipath.ts';
import { RAIN_RANGE, rainTimePct } from '../../propagation/rain.ts';
import type { LinkAnalysis } from '../link/link.ts';
import type { HopPath } from '../path/hop-path.ts';
import type { Figures, Outage } from '../results.ts';

const exactly = (pct: number): Outage => ({ leastPct: pct, mostPct: pct });

export function rainOutage(path: HopPath, clearMarginDb: number): Outage | null {
  const { rainRateMmH } = path.localClimate;
  if (rainRateMmH === null || clearMarginDb < 0) return null;
  if (rainRateMmH === 0) return exactly(0);
  const tiltDeg = path.polarisation === 'H' ? 0 : 90;
  const pct = rainTimePct(
    { frequencyGhz: path.frequencyGhz, distanceKm: path.lengthKm, rainRateMmH, tiltDeg },
    clearMarginDb,
  );
  if (pct < RAIN_RANGE.leastPct) return { leastPct: 0, mostPct: RAIN_RANGE.leastPct };
  return pct > RAIN_RANGE.mostPct ? { leastPct: RAIN_RANGE.mostPct, mostPct: 100 } : exactly(pct);
}

export function multipathInput(path: HopPath, fadeDb: number): MultipathInput | null {
  const { dN1, roughnessM, altitudeM } = path.localClimate;
  if (dN1 === null || roughnessM === null) return null;
  const [from, to] = path.ends;
  // An end of unknown height is taken as level with the other, which gives the most fading.
  const [a, b] = [from, to].map((end) =>
    end.groundAslM === null ? altitudeM : end.groundAslM + end.heightM,
  );
  return {
    frequencyGhz: path.frequencyGhz,
    distanceKm: path.lengthKm,
    heightsAslM: [a, b],
    dN1,
    roughnessM,
    fadeDb,
  };
}

export function multipathOutage(path: HopPath, clearMarginDb: number): Outage | null {
  const input = clearMarginDb < 0 ? null : multipathInput(path, clearMarginDb);
  const pct =
    input && multipathYearPct(input, (path.ends[0].position[1] + path.ends[1].position[1]) / 2);
  return pct === null || Number.isNaN(pct) ? null : exactly(pct);
}

/** Outages add, as if no two fell in the same minute. One unknown makes the sum unknown. */
export function addOutages(outages: readonly (Outage | null)[]): Outage | null {
  if (outages.length === 1) return outages[0];
  if (!outages.every((outage) => outage !== null)) return null;
  return {
    leastPct: Math.min(100, sum(outages.map((outage) => outage.leastPct))),
    mostPct: Math.min(100, sum(outages.map((outage) => outage.mostPct))),
  };
}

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
