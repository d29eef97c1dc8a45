import type { Method, Plan } from '../../plan/types.ts';
import { reachKm } from '../../propagation/free-space.ts';
import { budgetOf, capacityMbps } from '../budget/budget.ts';
import type { Budget, Conditions } from '../budget/budget.ts';
import { dustRuns } from '../budget/dust-runs.ts';
import type { DustRun } from '../budget/dust-runs.ts';
import { segmentsOf } from '../budget/segments.ts';
import { statusOf } from '../budget/status.ts';
import type { HopPath } from '../path/hop-path.ts';
import type { HopFigures } from '../results.ts';
import { clearAirOf } from './clear-air.ts';

/** Riyadh's 40 GHz links measured about four times the loss of theory (docs/models.md). */
export const CAUTIOUS_DUST_FACTOR = 4;

/** A hop's result, with what the app and the report need to explain it. */
export interface Hop extends HopFigures {
  readonly path: HopPath;
  /** Where it starts along its link. */
  readonly offsetKm: number;
  readonly dustRuns: readonly DustRun[];
  readonly addedPowerDb: number;
  readonly thresholdDbm: number;
  readonly clearMarginDb: number;
}

export const otherMethod = (method: Method): Method => (method === 'full' ? 'free-space' : 'full');

/** The length with 0 dB of margin, in the hop's own air and its mean dust, over no terrain. */
export function longestHopKm(
  conditions: Conditions,
  { lengthKm }: HopPath,
  budget: Budget,
): number {
  const { frequencyGhz } = conditions.radio;
  const { marginDb, freeSpaceDb, dustDb, gasDb, diffractionDb, addedPowerDb } = budget;
  const allowedDb =
    marginDb - addedPowerDb + freeSpaceDb + dustDb + (gasDb ?? 0) + (diffractionDb ?? 0);
  const gasDbPerKm = (gasDb ?? 0) / lengthKm;
  const dustyKm = reachKm(
    frequencyGhz,
    allowedDb + conditions.stormPowerDb,
    gasDbPerKm + dustDb / lengthKm,
  );
  return conditions.stormPowerDb > 0
    ? Math.min(dustyKm, reachKm(frequencyGhz, allowedDb, gasDbPerKm))
    : dustyKm;
}

export function hopOf(plan: Plan, conditions: Conditions, path: HopPath, offsetKm: number): Hop {
  const { method, radio, dustFactor } = conditions;
  const [from, to] = path.ends;
  const runs = dustRuns(conditions.storm, conditions.areas, path);
  const budget = budgetOf(conditions, path, runs);
  const clear = clearAirOf(plan, conditions, path);
  const cautiousDustDb = budget.dustDb * Math.max(1, CAUTIOUS_DUST_FACTOR / dustFactor);
  // Spelled out in full: a network makes thousands of these, and spreading is several times slower.
  return {
    from: from.id,
    to: to.id,
    distanceKm: path.lengthKm,
    fromAntennaAslM: from.groundAslM === null ? null : from.groundAslM + from.heightM,
    toAntennaAslM: to.groundAslM === null ? null : to.groundAslM + to.heightM,
    freeSpaceDb: budget.freeSpaceDb,
    dustDb: budget.dustDb,
    gasDb: budget.gasDb,
    diffractionDb: budget.diffractionDb,
    addedPowerDb: budget.addedPowerDb,
    receivedDbm: budget.receivedDbm,
    thresholdDbm: conditions.thresholdDbm,
    marginDb: budget.marginDb,
    status: statusOf(budget.marginDb, plan.targetMarginDb),
    cautiousMarginDb: clear.marginDb - Math.max(0, cautiousDustDb - conditions.stormPowerDb),
    otherMethodMarginDb: budgetOf({ ...conditions, method: otherMethod(method) }, path, runs)
      .marginDb,
    longestHopKm: longestHopKm(conditions, path, budget),
    capacityMbps: capacityMbps(radio, budget.receivedDbm),
    segments: segmentsOf(budget, path.lengthKm, offsetKm, plan.targetMarginDb),
    clearMarginDb: clear.marginDb,
    clearanceF1: clear.clearanceF1,
    obstructed: clear.obstructed,
    criticalVisibilityKm: clear.criticalVisibilityKm,
    dustOutageHoursPerYear: clear.dustOutageHoursPerYear,
    rainOutage: clear.rainOutage,
    multipathOutage: clear.multipathOutage,
    terrain: path.terrain,
    path,
    offsetKm,
    dustRuns: runs,
  };
}
