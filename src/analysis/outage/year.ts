import type { Figures, Outage } from '../results.ts';
import { addOutages, exactly } from './outages.ts';

/** What takes a hop or a link below one level, over a year. Null is unknown. */
export interface Causes extends Pick<
  Figures,
  'rainOutage' | 'multipathOutage' | 'dustOutage' | 'dustOutageHoursPerYear'
> {
  /** True if it is below that level even in clear air. */
  readonly alwaysDown: boolean;
}

function worstOf(outages: readonly (Outage | null)[]): Outage | null {
  if (!outages.every((outage) => outage !== null)) return null;
  return {
    leastPct: Math.max(...outages.map((outage) => outage.leastPct)),
    mostPct: Math.max(...outages.map((outage) => outage.mostPct)),
  };
}

/** Rain and multipath add over hops. One storm covers them all, so the most fragile decides dust. */
export function causesOver(hops: readonly Causes[]): Causes {
  if (hops.length === 1) return hops[0];
  const hours = hops.map((hop) => hop.dustOutageHoursPerYear);
  return {
    alwaysDown: hops.some((hop) => hop.alwaysDown),
    rainOutage: addOutages(hops.map((hop) => hop.rainOutage)),
    multipathOutage: addOutages(hops.map((hop) => hop.multipathOutage)),
    dustOutage: worstOf(hops.map((hop) => hop.dustOutage)),
    dustOutageHoursPerYear: hours.every((value) => value !== null) ? Math.max(...hours) : null,
  };
}

/** The known causes together. Null if none is known. */
export function knownOutage(causes: Causes): Outage | null {
  if (causes.alwaysDown) return exactly(100);
  const known = [causes.rainOutage, causes.multipathOutage, causes.dustOutage].filter(
    (outage) => outage !== null,
  );
  return known.length > 0 ? addOutages(known) : null;
}

/** A range is judged by its worse end. Rounding down keeps a rare outage from reading as none. */
export function availabilityPct(outage: Outage | null): number | null {
  if (!outage) return null;
  const millionths = Math.max(Math.sign(outage.mostPct), Math.ceil(outage.mostPct * 1e6 - 1e-7));
  return (1e8 - millionths) / 1e6;
}

/** True if a year misses its target by multipath: without it the rest would do, and it is no small part. */
export function isMultipathToBlame(causes: Causes, targetPct: number): boolean {
  const [allPct, allowedPct] = [knownOutage(causes)?.mostPct ?? 0, 100 - targetPct];
  const multipathPct = causes.multipathOutage?.mostPct ?? 0;
  return allPct > allowedPct && allPct - multipathPct < allowedPct && multipathPct >= allPct / 3;
}
