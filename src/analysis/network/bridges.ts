import type { Ends } from './reach.ts';
import { bySite, farEnd } from './spans.ts';

export interface Bridges<T> {
  /** Each hop whose loss alone would cut sites off from the hub, and how many. */
  readonly cutsOff: ReadonlyMap<T, number>;
  /** The hub, and every site with two routes to it that have no hop in common (Menger's theorem). */
  readonly twoRoutes: ReadonlySet<string>;
  /** Each site but the hub that a ring hangs on, and how many sites its loss would cut off by that ring. */
  readonly holdsRing: ReadonlyMap<string, number>;
}

interface Visit<T> {
  readonly id: string;
  /** The hop that the search came by. */
  readonly by?: T;
  readonly order: number;
  /** The earliest visit that its subtree has another hop to, and the size of that subtree. */
  low: number;
  sites: number;
  /** The next of its hops to follow. */
  next: number;
}

/** Tarjan's search for bridges (1974), with a stack of its own, since a chain may be very long. */
export function bridgesOf<T extends Ends>(hub: string, spans: readonly T[]): Bridges<T> {
  const at = bySite(spans);
  const visitOf = (id: string, order: number, by?: T): Visit<T> => ({
    id,
    by,
    order,
    low: order,
    sites: 1,
    next: 0,
  });
  const stack = [visitOf(hub, 0)];
  const visits = new Map([[hub, stack[0]]]);
  const [cutsOff, holdsRing] = [new Map<T, number>(), new Map<string, number>()];
  for (let visit = stack.at(-1); visit; visit = stack.at(-1)) {
    const span = at.get(visit.id)?.[visit.next++];
    if (!span) {
      stack.pop();
      const parent = stack.at(-1);
      if (!parent || !visit.by) continue;
      parent.low = Math.min(parent.low, visit.low);
      parent.sites += visit.sites;
      if (visit.low > parent.order) cutsOff.set(visit.by, visit.sites);
      if (visit.low === parent.order && parent.id !== hub)
        holdsRing.set(parent.id, (holdsRing.get(parent.id) ?? 0) + visit.sites);
    } else if (span !== visit.by) {
      const id = farEnd(span, visit.id);
      const seen = visits.get(id);
      if (seen) visit.low = Math.min(visit.low, seen.order);
      else {
        const next = visitOf(id, visits.size, span);
        visits.set(id, next);
        stack.push(next);
      }
    }
  }
  const twoRoutes = new Set([hub]);
  for (const { id, by } of visits.values())
    if (by && !cutsOff.has(by) && twoRoutes.has(farEnd(by, id))) twoRoutes.add(id);
  return { cutsOff, twoRoutes, holdsRing };
}
