import { statusOf } from '../analysis/budget/status.ts';
import { isBlocked } from '../analysis/link/hop.ts';
import type { Hop } from '../analysis/link/hop.ts';
import { fixed, lengthText, listed, signedDb } from '../base/text.ts';
import { siteOf } from '../plan/lookup.ts';
import type { Plan } from '../plan/types.ts';

/** What the hop's verdict would be without its spikes, if that is another one. */
function otherVerdict(plan: Plan, hop: Hop): string | undefined {
  const without = hop.path.withoutSpikes;
  if (!without) return undefined;
  const obstructed = without.clearanceF1 < plan.minClearanceF1;
  const blocked = obstructed && without.bareClearanceM < 0;
  if (obstructed !== hop.obstructed || blocked !== isBlocked(hop))
    return `the path would be ${blocked ? 'blocked' : obstructed ? 'too close to the ground' : 'clear'}`;
  if (blocked || hop.diffractionDb === null) return undefined;
  const own = hop.paths[hop.beam].withoutSpikes ?? without;
  const marginDb = hop.marginDb + hop.diffractionDb - own.diffractionDb;
  return statusOf(marginDb, plan.targetMarginDb) === hop.status
    ? undefined
    : `the margin would be ${signedDb(marginDb)}`;
}

/** Set only where single pixels of the terrain decide a hop's verdict. */
export function spikeText(plan: Plan, hop: Hop): string | undefined {
  const verdict = otherVerdict(plan, hop);
  if (!verdict) return undefined;
  const spikes = hop.path.withoutSpikes?.spikes ?? [];
  const places = spikes.map(({ atKm, riseM }) => {
    const end = atKm < 0.05 ? hop.from : hop.distanceKm - atKm < 0.05 ? hop.to : undefined;
    const where = end
      ? `at ${siteOf(plan, end).name}`
      : `${lengthText(atKm)} from ${siteOf(plan, hop.from).name}`;
    return `${fixed(Math.abs(riseM), 0)} m ${riseM > 0 ? 'high' : 'deep'}, ${where}`;
  });
  return spikes.length === 1
    ? `A one-pixel spike in the terrain decides this (${places[0]}). Without it ${verdict}. It may be a fault in the data or a real tower: check it against other terrain, or on site.`
    : `One-pixel spikes in the terrain decide this: ${listed(places.map((place) => `one ${place}`))}. Without them ${verdict}. They may be faults in the data: check them against other terrain, or on site.`;
}
