import type { LinkFigures } from '../results.ts';

export type Health = 'down' | 'obstructed' | 'marginal' | 'healthy';

/** From the worst to the best. */
export const HEALTHS: readonly Health[] = ['down', 'obstructed', 'marginal', 'healthy'];

export function healthOf({ status, obstructed }: LinkFigures): Health {
  if (status === 'down') return 'down';
  if (obstructed) return 'obstructed';
  return status === 'marginal' ? 'marginal' : 'healthy';
}

export function worseFirst(a: LinkFigures, b: LinkFigures): number {
  const [healthA, healthB] = [healthOf(a), healthOf(b)];
  return healthA === healthB
    ? a.marginDb - b.marginDb
    : HEALTHS.indexOf(healthA) - HEALTHS.indexOf(healthB);
}

export function healthCounts(links: readonly LinkFigures[]): Record<Health, number> {
  const counts = { down: 0, obstructed: 0, marginal: 0, healthy: 0 };
  for (const link of links) counts[healthOf(link)]++;
  return counts;
}
