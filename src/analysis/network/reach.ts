import { siteOf } from '../../plan/lookup.ts';
import type { Plan, Site } from '../../plan/types.ts';
import type { HopFigures, LinkFigures } from '../results.ts';

function reachedFrom(hub: string, hops: readonly HopFigures[]): Set<string> {
  const neighbours = new Map<string, string[]>();
  const join = (from: string, to: string): void => {
    if (!neighbours.get(from)?.push(to)) neighbours.set(from, [to]);
  };
  for (const { from, to } of hops) {
    join(from, to);
    join(to, from);
  }
  const reached = new Set([hub]);
  for (const id of reached) neighbours.get(id)?.forEach((next) => reached.add(next));
  return reached;
}

/**
 * The linked sites with no working route to the hub, traffic running both ways on every hop.
 * `apart` have no route in any weather, because no chain of links joins them to it.
 */
export function cutOffFrom(
  hub: string,
  plan: Plan,
  links: readonly LinkFigures[],
): { cutOff: Site[]; apart: Site[] } {
  const hops = links.flatMap((link) => link.hops);
  const joined = reachedFrom(hub, hops);
  const served = reachedFrom(
    hub,
    // A hop that has fallen back to a slower mode still carries traffic.
    hops.filter((hop) => hop.status !== 'down' || hop.capacityMbps),
  );
  const linked = [...new Set(hops.flatMap((hop) => [hop.from, hop.to]))].map((id) =>
    siteOf(plan, id),
  );
  return {
    cutOff: linked.filter(({ id }) => joined.has(id) && !served.has(id)),
    apart: linked.filter(({ id }) => !joined.has(id)),
  };
}
