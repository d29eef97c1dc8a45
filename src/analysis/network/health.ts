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

/** Lower is worse: a link's health, and then its figure among those of that health. */
export type Severity = readonly [health: number, figure: number];

export function severityOf(link: LinkAnalysis): Severity {
  const health = healthOf(link);
  const figure =
    health === 'interfered'
      ? -(link.thresholdDegradationDb ?? 0)
      : health === 'unreliable'
        ? (link.availabilityPct ?? 0)
        : link.marginDb;
  return [HEALTHS.indexOf(health), figure];
}

export const bySeverity = (a: Severity, b: Severity): number => a[0] - b[0] || a[1] - b[1];

export const worseFirst = (a: LinkAnalysis, b: LinkAnalysis): number =>
  bySeverity(severityOf(a), severityOf(b));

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
