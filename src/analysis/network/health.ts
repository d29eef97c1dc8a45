import type { LinkAnalysis } from '../link/link.ts';

/** From the worst to the best. `slow` lacks the capacity, and `unreliable` the availability. */
export const HEALTHS = [
  'down',
  'obstructed',
  'interfered',
  'slow',
  'marginal',
  'unreliable',
  'healthy',
] as const;
export type Health = (typeof HEALTHS)[number];

export type Judged = Pick<
  LinkAnalysis,
  'status' | 'obstructed' | 'unmet' | 'missesYear' | 'capacityMbps'
>;

export function healthOf({ status, obstructed, unmet, missesYear, capacityMbps }: Judged): Health {
  // A link that has fallen back from the capacity that it needs is still up.
  const slow = unmet.includes('capacity') && capacityMbps !== 0;
  if (status === 'down' && !slow) return 'down';
  if (obstructed) return 'obstructed';
  if (unmet.includes('interference')) return 'interfered';
  if (unmet.includes('capacity')) return 'slow';
  if (status === 'marginal') return 'marginal';
  return missesYear ? 'unreliable' : 'healthy';
}

export function worseFirst(a: LinkAnalysis, b: LinkAnalysis): number {
  const [healthA, healthB] = [healthOf(a), healthOf(b)];
  if (healthA !== healthB) return HEALTHS.indexOf(healthA) - HEALTHS.indexOf(healthB);
  if (healthA === 'interfered')
    return (b.thresholdDegradationDb ?? 0) - (a.thresholdDegradationDb ?? 0);
  return healthA === 'unreliable'
    ? (a.availabilityPct ?? 0) - (b.availabilityPct ?? 0)
    : a.marginDb - b.marginDb;
}

export function healthCounts(links: readonly LinkAnalysis[]): Record<Health, number> {
  const counts = {
    down: 0,
    obstructed: 0,
    interfered: 0,
    slow: 0,
    marginal: 0,
    unreliable: 0,
    healthy: 0,
  };
  for (const link of links) counts[healthOf(link)]++;
  return counts;
}
