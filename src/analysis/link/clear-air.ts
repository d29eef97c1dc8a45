import { recall } from '../../base/memo.ts';
import type { Memo } from '../../base/memo.ts';
import type { Beam, Level } from '../../plan/kit.ts';
import type { Plan } from '../../plan/types.ts';
import { budgetOf, conditionsOf } from '../budget/budget.ts';
import type { Conditions, Setting } from '../budget/budget.ts';
import { visibilityForLossKm } from '../budget/dust-rate.ts';
import { dustHoursPerYear, dustOutageBelow } from '../outage/dust-outage.ts';
import { multipathOutage, rainOutage } from '../outage/outages.ts';
import type { Exposure } from '../outage/outages.ts';
import { knownOutage } from '../outage/year.ts';
import type { Causes } from '../outage/year.ts';
import type { HopPath } from '../path/hop-path.ts';
import type { Outage } from '../results.ts';

/** A beam's standing in one mode, which is the same whichever storm is chosen. */
export interface ClearAir extends Causes {
  readonly marginDb: number;
  /** The known causes together. */
  readonly outage: Outage | null;
}

/** The dust loss that uses up a clear-air margin, before the plan's `dustFactor`. */
export function bearableDbPerKm(
  { stormPowerDb, dustFactor }: Conditions,
  lengthKm: number,
  clearMarginDb: number,
): number {
  return (clearMarginDb + stormPowerDb) / lengthKm / dustFactor;
}

/** Null for a hop that is down in clear air. */
export function criticalVisibilityKm(
  conditions: Conditions,
  lengthKm: number,
  clearMarginDb: number,
): number | null {
  if (clearMarginDb < 0) return null;
  const lossDbPerKm = bearableDbPerKm(conditions, lengthKm, clearMarginDb);
  return visibilityForLossKm(conditions.method, conditions.frequencyGhz, lossDbPerKm);
}

export function clearAirAt(
  { weather }: Plan,
  conditions: Conditions,
  path: Exposure,
  marginDb: number,
): ClearAir {
  const full = conditions.method === 'full';
  const visibilityKm = weather ? criticalVisibilityKm(conditions, path.lengthKm, marginDb) : null;
  const causes = {
    marginDb,
    alwaysDown: marginDb < 0,
    dustOutageHoursPerYear:
      weather && visibilityKm !== null ? dustHoursPerYear(weather, visibilityKm) : null,
    dustOutage: weather && visibilityKm !== null ? dustOutageBelow(weather, visibilityKm) : null,
    rainOutage: full ? rainOutage(path, marginDb, conditions.crossPolar) : null,
    multipathOutage: full
      ? multipathOutage(path, marginDb, conditions.crossPolar, conditions.signature)
      : null,
  };
  return Object.assign(causes, { outage: knownOutage(causes) });
}

export interface Kept extends ClearAir {
  /** Worked out when first asked for. */
  visibilityKm?: number | null;
}

const known = new WeakMap<HopPath, Memo<Map<Level, Kept>>>();

export function clearAirOf(
  plan: Plan,
  setting: Setting,
  beam: Beam,
  path: HopPath,
  level: Level,
): Kept {
  const inputs = [
    setting.method,
    beam.band,
    setting.stormPowerDb,
    setting.dustFactor,
    plan.weather,
  ];
  let byLevel = recall(known.get(path), inputs);
  if (!byLevel) known.set(path, { inputs, value: (byLevel = new Map()) });
  let clear = byLevel.get(level);
  if (!clear) {
    const conditions = conditionsOf(setting, beam, level);
    byLevel.set(
      level,
      (clear = clearAirAt(plan, conditions, path, budgetOf(conditions, path, []).marginDb)),
    );
  }
  return clear;
}
