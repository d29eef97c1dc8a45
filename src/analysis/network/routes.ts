import TinyQueue from 'tinyqueue';
import { bySite, farEnd } from './spans.ts';
import type { Span } from './spans.ts';

/** A route from a site to the hub: its first hop, and the route on from there. */
export interface Way {
  readonly site: string;
  readonly span: Span;
  readonly onward: Way | null;
  readonly hops: number;
}

/** Rain and multipath add along a route, and its most fragile hop decides dust. */
interface Tolled extends Way {
  readonly addedPct: number;
  readonly dustPct: number;
}

/** More than any number of working hops could add, so that a route takes the fewest dead ones. */
const DEAD_PCT = 1e9;

function addedPctOf({ state, hop }: Span): number {
  if (state === 'dead') return DEAD_PCT;
  if (hop.alwaysDown) return 100;
  return (hop.rainOutage?.mostPct ?? 0) + (hop.multipathOutage?.mostPct ?? 0);
}

/**
 * Each site's route with the least outage and, of equals, the fewest hops. The best route to a site
 * need not begin the best one beyond it, so every way that trades rain for dust is kept (Martins 1984).
 */
export function bestWays(hub: string, spans: readonly Span[]): Map<string, Way> {
  const at = bySite(spans);
  const queue = new TinyQueue<Tolled>(
    [],
    (a, b) => a.addedPct - b.addedPct || a.hops - b.hops || a.dustPct - b.dustPct,
  );
  const leastDustPct = new Map([[hub, 0]]);
  const gains = (site: string, dustPct: number): boolean =>
    dustPct < (leastDustPct.get(site) ?? Infinity);
  const extend = (near: string, onward: Tolled | null): void => {
    for (const span of at.get(near) ?? []) {
      const site = farEnd(span, near);
      const dustPct = Math.max(onward?.dustPct ?? 0, span.hop.dustOutage?.mostPct ?? 0);
      if (!gains(site, dustPct)) continue;
      const addedPct = (onward?.addedPct ?? 0) + addedPctOf(span);
      queue.push({ site, span, onward, hops: (onward?.hops ?? 0) + 1, addedPct, dustPct });
    }
  };
  const best = new Map<string, Tolled>();
  extend(hub, null);
  for (let way = queue.pop(); way; way = queue.pop()) {
    if (!gains(way.site, way.dustPct)) continue;
    leastDustPct.set(way.site, way.dustPct);
    const rival = best.get(way.site);
    if (!rival || way.addedPct + way.dustPct < rival.addedPct + rival.dustPct)
      best.set(way.site, way);
    extend(way.site, way);
  }
  return best;
}

/** From the site to the hub. */
export function stepsOf(way: Way | null): Way[] {
  const steps: Way[] = [];
  for (let step = way; step; step = step.onward) steps.push(step);
  return steps;
}

/** These ways and all that they go on by, once each, the nearest to the hub first. */
export function withOnward(ways: Iterable<Way>): Way[] {
  const all = new Set(ways);
  for (const { onward } of all) if (onward) all.add(onward);
  return [...all].sort((a, b) => a.hops - b.hops);
}
