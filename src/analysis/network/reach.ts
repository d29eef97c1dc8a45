import { addTo } from '../../base/lists.ts';
import { ownLinks, ownSites } from '../../plan/lock-edits.ts';
import { stopIds } from '../../plan/lookup.ts';
import type { Link, Plan, Site } from '../../plan/types.ts';
import { settingOf } from '../budget/budget.ts';
import { isBlocked, rigOf } from '../link/hop.ts';
import type { Hop } from '../link/hop.ts';
import type { LinkAnalysis } from '../link/link.ts';
import { standingOf } from '../link/standing.ts';

export interface Ends {
  readonly from: string;
  readonly to: string;
}

/** A hop that has fallen back to a slower mode is still up. */
export const isUp = (marginDb: number, capacityMbps: number | null): boolean =>
  marginDb >= 0 || (capacityMbps ?? 0) > 0;

/** In the chosen storm. A hop that terrain blocks carries nothing, whatever its margin. */
export const carriesNow = (hop: Hop): boolean =>
  !isBlocked(hop) && isUp(hop.marginDb, hop.capacityMbps);

/** False for a hop that carries nothing in any weather. */
export function carriesInClearAir(plan: Plan, link: Link, hop: Hop): boolean {
  if (isBlocked(hop)) return false;
  if (hop.clearMarginDb >= 0 || carriesNow(hop)) return true;
  const clear = standingOf(plan, settingOf(plan, link), rigOf(plan, link, hop), []);
  return isUp(clear.weakest.budget.marginDb, clear.capacityMbps);
}

/** The ids of the hub and of every site that these hops join to it. Traffic runs both ways. */
function reachedFrom(hub: string, hops: Iterable<Ends>): Set<string> {
  const neighbours = new Map<string, string[]>();
  const join = (from: string, to: string): void => {
    addTo(neighbours, from, to);
  };
  for (const { from, to } of hops) {
    join(from, to);
    join(to, from);
  }
  const reached = new Set([hub]);
  for (const id of reached) neighbours.get(id)?.forEach((next) => reached.add(next));
  return reached;
}

/** Every site but the hub is in one list. A candidate that no link uses, or another operator's site, is in none. */
export interface Reach {
  readonly served: readonly Site[];
  /** With a route in clear air, and none in the chosen storm. */
  readonly cutOff: readonly Site[];
  /** In some link, and with no route in any weather. */
  readonly unreachable: readonly Site[];
  readonly unlinked: readonly Site[];
}

/** `links` are the results of the plan's links, in their order. */
export function reachOf(hub: string, plan: Plan, links: readonly LinkAnalysis[]): Reach {
  const usable = links.flatMap(({ hops }, index) =>
    hops.filter(
      (hop) => !plan.links[index].locked && carriesInClearAir(plan, plan.links[index], hop),
    ),
  );
  const joined = reachedFrom(hub, usable);
  const served = reachedFrom(hub, usable.filter(carriesNow));
  const linked = new Set(ownLinks(plan).flatMap(stopIds));
  const sites = ownSites(plan).filter(({ id }) => id !== hub);
  return {
    served: sites.filter(({ id }) => served.has(id)),
    cutOff: sites.filter(({ id }) => joined.has(id) && !served.has(id)),
    unreachable: sites.filter(({ id }) => linked.has(id) && !joined.has(id)),
    unlinked: sites.filter(({ id, kind }) => kind === 'site' && !linked.has(id)),
  };
}
