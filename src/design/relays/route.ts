import { analyseLink } from '../../analysis/link/link.ts';
import type { LinkAnalysis } from '../../analysis/link/link.ts';
import { sum } from '../../base/math.ts';
import { linkOf } from '../../plan/lookup.ts';
import { applyRoute } from '../../plan/route-edits.ts';
import type { Site } from '../../plan/types.ts';
import type { Judge } from './judge.ts';

export interface Route {
  readonly relays: readonly Site[];
  readonly totalMastM: number;
  /** The link as it evaluates with these relays. */
  readonly result: LinkAnalysis;
}

export async function routeOver(
  { survey, plan, link }: Judge,
  relays: readonly Site[],
): Promise<Route> {
  const routed = applyRoute(plan, link.id, relays);
  const result = await analyseLink(survey, routed, linkOf(routed, link.id));
  return { relays, totalMastM: sum(relays.map((relay) => relay.antennaHeightM)), result };
}
