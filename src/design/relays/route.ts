import { analyseLink } from '../../analysis/link/link.ts';
import type { LinkAnalysis } from '../../analysis/link/link.ts';
import { sum } from '../../base/math.ts';
import { linkOf } from '../../plan/lookup.ts';
import { applyRoute } from '../../plan/route-edits.ts';
import { hopsInCommon } from '../../plan/shared-hops.ts';
import type { Site } from '../../plan/types.ts';
import type { Judge } from './judge.ts';

export interface Route {
  readonly relays: readonly Site[];
  readonly totalMastM: number;
  /** For `applyRoute`: the hops that take the link's own equipment, whatever else stands there. */
  readonly ownHops: readonly number[];
  /** The hops that another link has already, and that are not built again. */
  readonly sharedHops: readonly number[];
  /** The link as it evaluates with these relays. */
  readonly result: LinkAnalysis;
}

export async function routeOver(
  { survey, plan, link }: Judge,
  relays: readonly Site[],
  ownHops: readonly number[] = [...relays.keys(), relays.length],
): Promise<Route> {
  const routed = applyRoute(plan, link.id, relays, ownHops);
  const result = await analyseLink(survey, routed, linkOf(routed, link.id));
  return {
    relays,
    ownHops,
    sharedHops: hopsInCommon(routed, link.id),
    totalMastM: sum(relays.map((relay) => relay.antennaHeightM)),
    result,
  };
}
