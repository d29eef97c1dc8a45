import { maxDegradationDbOf } from '../../plan/lookup.ts';
import { carries } from '../../plan/modes.ts';
import type { Plan } from '../../plan/types.ts';
import type { Figures, Need } from '../results.ts';

export type Standing = Pick<
  Figures,
  'marginDb' | 'obstructed' | 'availabilityPct' | 'capacityMbps'
> &
  Partial<Pick<Figures, 'thresholdDegradationDb'>>;

/** True whether or not the plan requires its availability target. */
export function missesYear(
  plan: Plan,
  { availabilityPct }: Pick<Figures, 'availabilityPct'>,
): boolean {
  return availabilityPct !== null && availabilityPct < plan.availabilityTargetPct;
}

export const isInterfered = (
  plan: Plan,
  { thresholdDegradationDb }: Pick<Standing, 'thresholdDegradationDb'>,
): boolean => (thresholdDegradationDb ?? 0) > maxDegradationDbOf(plan);

/** The one judge of the requirement. The verdict, the tables, --check and every search call it. */
export function unmetOf(plan: Plan, requiredMbps: number | null, standing: Standing): Need[] {
  const { marginDb, obstructed, capacityMbps } = standing;
  const unmet: Need[] = [];
  if (!(marginDb >= plan.targetMarginDb)) unmet.push('storm');
  if (obstructed) unmet.push('clearance');
  if (plan.requireAvailability && missesYear(plan, standing)) unmet.push('availability');
  if (requiredMbps !== null && capacityMbps !== null && !carries(capacityMbps, requiredMbps))
    unmet.push('capacity');
  if (isInterfered(plan, standing)) unmet.push('interference');
  return unmet;
}
