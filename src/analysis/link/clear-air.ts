import { recall } from '../../base/memo.ts';
import type { Memo } from '../../base/memo.ts';
import type { Plan } from '../../plan/types.ts';
import { budgetOf } from '../budget/budget.ts';
import type { Conditions } from '../budget/budget.ts';
import { visibilityForLossKm } from '../budget/dust-rate.ts';
import { slowestCarrying } from '../budget/modes.ts';
import { dustHoursPerYear } from '../outage/dust-outage.ts';
import { multipathOutage, rainOutage } from '../outage/outages.ts';
import type { Exposure } from '../outage/outages.ts';
import { causesOver, knownOutage } from '../outage/year.ts';
import type { Causes } from '../outage/year.ts';
import type { HopPath } from '../path/hop-path.ts';
import type { Outage } from '../results.ts';

/** A hop's standing against one threshold, which is the same whichever storm is chosen. */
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
  return visibilityForLossKm(conditions.method, conditions.radio.frequencyGhz, lossDbPerKm);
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
    rainOutage: full ? rainOutage(path, marginDb) : null,
    multipathOutage: full ? multipathOutage(path, marginDb) : null,
  };
  return Object.assign(causes, { outage: knownOutage(causes) });
}

interface Kept {
  readonly byThreshold: Map<number, ClearAir>;
  readonly criticalVisibilityKm: number | null;
}

const known = new WeakMap<HopPath, Memo<Kept>>();

function keptFor(plan: Plan, conditions: Conditions, path: HopPath): Kept {
  const { method, radio, thresholdDbm, stormPowerDb, dustFactor } = conditions;
  const inputs = [method, radio, thresholdDbm, stormPowerDb, dustFactor, plan.weather];
  const remembered = recall(known.get(path), inputs);
  if (remembered) return remembered;
  const { marginDb } = budgetOf(conditions, path, []);
  const value = {
    byThreshold: new Map([[thresholdDbm, clearAirAt(plan, conditions, path, marginDb)]]),
    criticalVisibilityKm: criticalVisibilityKm(conditions, path.lengthKm, marginDb),
  };
  known.set(path, { inputs, value });
  return value;
}

export function criticalVisibilityOf(
  plan: Plan,
  conditions: Conditions,
  path: HopPath,
): number | null {
  return keptFor(plan, conditions, path).criticalVisibilityKm;
}

/** Against the link's own threshold, or that of another mode. */
export function clearAirOf(
  plan: Plan,
  conditions: Conditions,
  path: HopPath,
  thresholdDbm = conditions.thresholdDbm,
): ClearAir {
  const { byThreshold } = keptFor(plan, conditions, path);
  const clear =
    byThreshold.get(thresholdDbm) ??
    clearAirAt(
      plan,
      conditions,
      path,
      budgetOf({ ...conditions, thresholdDbm }, path, []).marginDb,
    );
  byThreshold.set(thresholdDbm, clear);
  return clear;
}

/** How often hops in a row fall below a capacity. Null if there is none to fall below. */
export function outageBelow(
  plan: Plan,
  conditions: Conditions,
  paths: readonly HopPath[],
  mbps: number | null,
): Outage | null {
  const mode = mbps ? slowestCarrying(conditions.modes, mbps) : undefined;
  if (!mode) return null;
  const hops = paths.map((path) => clearAirOf(plan, conditions, path, mode.thresholdDbm));
  return hops.length === 1 ? hops[0].outage : knownOutage(causesOver(hops));
}
