import type { Method, Plan } from '../../plan/types.ts';
import { reachKm } from '../../propagation/free-space.ts';
import { budgetOf } from '../budget/budget.ts';
import type { Budget, Conditions } from '../budget/budget.ts';
import { dustRuns } from '../budget/dust-runs.ts';
import type { DustRun } from '../budget/dust-runs.ts';
import { capacityMbps } from '../budget/modes.ts';
import { segmentsOf } from '../budget/segments.ts';
import { statusOf } from '../budget/status.ts';
import { availabilityPct } from '../outage/year.ts';
import type { Causes } from '../outage/year.ts';
import { clearanceOf, isObstructed } from '../path/hop-path.ts';
import type { HopPath } from '../path/hop-path.ts';
import type { HopFigures, Outage } from '../results.ts';
import { clearAirOf, criticalVisibilityOf, outageBelow } from './clear-air.ts';

/** Riyadh's 40 GHz links measured about four times the loss of theory (docs/models.md). */
export const CAUTIOUS_DUST_FACTOR = 4;

/** The year of a hop or a link, with the ranges that its availabilities are the worse ends of. */
export interface Year extends Causes {
  readonly outage: Outage | null;
  readonly capacityOutage: Outage | null;
}

/** A hop's result, with what the app and the report need to explain it. */
export interface Hop extends HopFigures, Year {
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
  const { method, dustFactor } = conditions;
  const [from, to] = path.ends;
  const runs = dustRuns(conditions.storm, conditions.areas, path);
  const budget = budgetOf(conditions, path, runs);
  const clear = clearAirOf(plan, conditions, path);
  const cautiousDustDb = budget.dustDb * Math.max(1, CAUTIOUS_DUST_FACTOR / dustFactor);
  const mbps = capacityMbps(conditions.modes, budget.receivedDbm);
  const capacityOutage = outageBelow(plan, conditions, [path], mbps);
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
    capacityMbps: mbps,
    capacityOutage,
    capacityAvailabilityPct: availabilityPct(capacityOutage),
    alwaysDown: clear.alwaysDown,
    outage: clear.outage,
    availabilityPct: availabilityPct(clear.outage),
    segments: segmentsOf(budget, path.lengthKm, offsetKm, plan.targetMarginDb),
    clearMarginDb: clear.marginDb,
    clearanceF1: clearanceOf(plan, path),
    obstructed: isObstructed(plan, path),
    criticalVisibilityKm: criticalVisibilityOf(plan, conditions, path),
    dustOutageHoursPerYear: clear.dustOutageHoursPerYear,
    rainOutage: clear.rainOutage,
    multipathOutage: clear.multipathOutage,
    terrain: path.terrain,
    path,
    offsetKm,
    dustRuns: runs,
  };
}

/** Worse than obstructed: the ground itself cuts the beam's line. */
export const isBlocked = (hop: Hop): boolean => hop.obstructed && hop.path.bare.clearanceM < 0;
