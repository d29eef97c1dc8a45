import { pairs } from '../../base/math.ts';
import { beamsOf } from '../../plan/kit.ts';
import type { Plan } from '../../plan/types.ts';
import { budgetOf, conditionsOf } from '../budget/budget.ts';
import type { Setting } from '../budget/budget.ts';
import { dustDbPerKm } from '../budget/dust-rate.ts';
import type { DustRun } from '../budget/dust-runs.ts';
import type { Rig } from '../link/ladder.ts';
import { standingOf } from '../link/standing.ts';
import { isUp } from './reach.ts';
import { clearedAtKm, crossingsKm, runsAfter } from './sweep-passage.ts';
import type { Passage } from './sweep-passage.ts';

/** How a hop stands, from `fromKm` of the storm's travel until its next state. */
export interface HopState {
  readonly fromKm: number;
  /** With a margin below 0 dB, as the evaluation has it. */
  readonly down: boolean;
  /** A hop that is down for the capacity that it needs may still carry some. */
  readonly carries: boolean;
  readonly capacityMbps: number | null;
}

/** Events closer than this are one. It is a millimetre, and far below any outage that matters. */
const SAME_KM = 1e-6;

/** The travels at which some beam gains or loses some mode. Nothing changes between them. */
function turnsKm(setting: Setting, { kit, paths }: Rig, passage: Passage): number[] {
  const { method, storm, dustFactor } = setting;
  return beamsOf(kit).flatMap((beam, index) => {
    const { least, modes } = beam.band;
    const conditions = conditionsOf(setting, beam, least);
    const lossDb =
      least.txPowerDbm - least.thresholdDbm - budgetOf(conditions, paths[index], []).marginDb;
    const limitsDb = [least, ...modes]
      .map(({ txPowerDbm, thresholdDbm }) => txPowerDbm - thresholdDbm - lossDb)
      .filter((marginDb) => marginDb >= 0)
      .map((marginDb) => marginDb + conditions.stormPowerDb);
    if (limitsDb.length === 0) return [];
    const rates = new Map([[Infinity, 0]]);
    const dbPerKmAt = (visibilityKm: number): number => {
      const rate =
        rates.get(visibilityKm) ??
        dustFactor * dustDbPerKm(method, beam.frequencyGhz, { ...storm, visibilityKm });
      rates.set(visibilityKm, rate);
      return rate;
    };
    return crossingsKm(passage, dbPerKmAt, limitsDb);
  });
}

/** From 0 km on, each judged by the evaluation's own code. The last is clear air. */
export function hopStates(plan: Plan, setting: Setting, rig: Rig, passage: Passage): HopState[] {
  const stateIn = (fromKm: number, runs: readonly DustRun[]): HopState => {
    const { weakest, capacityMbps } = standingOf(plan, setting, rig, runs);
    const { marginDb } = weakest.budget;
    return { fromKm, down: marginDb < 0, carries: isUp(marginDb, capacityMbps), capacityMbps };
  };
  const marksKm = [0];
  // After its last turn a hop stands as in clear air, though some dust may still be on it.
  const turns = clearedAtKm(passage) > 0 ? turnsKm(setting, rig, passage) : [];
  for (const km of turns.sort((a, b) => a - b))
    if (km > marksKm[marksKm.length - 1] + SAME_KM) marksKm.push(km);
  return [
    ...pairs(marksKm).map(([from, to]) => stateIn(from, runsAfter(passage, (from + to) / 2))),
    stateIn(marksKm[marksKm.length - 1], []),
  ];
}
