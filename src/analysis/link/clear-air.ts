import { recall } from '../../base/memo.ts';
import type { Memo } from '../../base/memo.ts';
import type { Plan } from '../../plan/types.ts';
import { budgetOf } from '../budget/budget.ts';
import type { Conditions } from '../budget/budget.ts';
import { visibilityForLossKm } from '../budget/dust-rate.ts';
import { dustHoursPerYear } from '../outage/dust-outage.ts';
import { multipathOutage, rainOutage } from '../outage/outages.ts';
import type { HopPath } from '../path/hop-path.ts';
import type { Figures } from '../results.ts';

/** The part of a hop's result that is the same whichever storm is chosen. */
export interface ClearAir extends Pick<
  Figures,
  | 'clearanceF1'
  | 'obstructed'
  | 'criticalVisibilityKm'
  | 'dustOutageHoursPerYear'
  | 'rainOutage'
  | 'multipathOutage'
> {
  readonly marginDb: number;
}

function compute(plan: Plan, conditions: Conditions, path: HopPath): ClearAir {
  const { method, radio, stormPowerDb, dustFactor } = conditions;
  const full = method === 'full';
  const { marginDb } = budgetOf(conditions, path, []);
  const bearableDbPerKm = (marginDb + stormPowerDb) / path.lengthKm / dustFactor;
  const criticalVisibilityKm =
    marginDb < 0 ? null : visibilityForLossKm(method, radio.frequencyGhz, bearableDbPerKm);
  // Method free-space adds no diffraction, but ground known to be in the way is never passed over.
  const clearanceKnown = full || path.terrain !== 'none' || path.obstacles.length > 0;
  return {
    marginDb,
    clearanceF1: clearanceKnown ? path.tightest.clearanceF1 : null,
    obstructed: clearanceKnown && path.tightest.clearanceF1 < plan.minClearanceF1,
    criticalVisibilityKm,
    dustOutageHoursPerYear:
      plan.weather && criticalVisibilityKm !== null
        ? dustHoursPerYear(plan.weather, criticalVisibilityKm)
        : null,
    rainOutage: full ? rainOutage(path, marginDb) : null,
    multipathOutage: full ? multipathOutage(path, marginDb) : null,
  };
}

const known = new WeakMap<HopPath, Memo<ClearAir>>();

export function clearAirOf(plan: Plan, conditions: Conditions, path: HopPath): ClearAir {
  const { method, radio, thresholdDbm, stormPowerDb, dustFactor } = conditions;
  const inputs = [
    method,
    radio,
    thresholdDbm,
    stormPowerDb,
    dustFactor,
    plan.minClearanceF1,
    plan.weather,
  ];
  const remembered = recall(known.get(path), inputs);
  if (remembered) return remembered;
  const value = compute(plan, conditions, path);
  known.set(path, { inputs, value });
  return value;
}
