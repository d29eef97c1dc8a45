import { leastBy } from '../../base/math.ts';
import type { Beam, Level } from '../../plan/kit.ts';
import type { Mode, Plan } from '../../plan/types.ts';
import { budgetOf, conditionsOf } from '../budget/budget.ts';
import type { Budget, Conditions, Setting } from '../budget/budget.ts';
import { dustRuns } from '../budget/dust-runs.ts';
import type { DustRun } from '../budget/dust-runs.ts';
import type { HopPath } from '../path/hop-path.ts';
import type { HopSpec } from '../path/hop-spec.ts';
import { heldRung, overBeams, rungsOf } from './ladder.ts';
import type { Levels, Rig, Rung } from './ladder.ts';
import { bestShare } from './two-bands.ts';

/** One beam's budget in the chosen storm. */
export interface BeamBudget {
  readonly index: number;
  readonly beam: Beam;
  readonly path: HopPath;
  readonly level: Level;
  readonly conditions: Conditions;
  readonly budget: Budget;
}

/** How a hop stands in the chosen storm. */
export interface HopStanding {
  /** Null if it need only stay up, or if no mode carries what it must. */
  readonly held: Rung | null;
  /** What its margin and its year are for. */
  readonly levels: Levels;
  readonly runs: readonly DustRun[];
  /** Every beam in use, and the one with the least margin. */
  readonly inUse: readonly BeamBudget[];
  readonly weakest: BeamBudget;
  /** The fastest mode of each band that the storm leaves, and their sum. Null with no table. */
  readonly modes: readonly (Mode | undefined)[];
  readonly capacityMbps: number | null;
}

const systemGainDb = ({ txPowerDbm, thresholdDbm }: Level): number => txPowerDbm - thresholdDbm;

/** A beam's margin in another mode of its band. */
function marginAtDb({ budget, level }: BeamBudget, other: Level): number {
  return budget.marginDb + (systemGainDb(other) - systemGainDb(level));
}

function beamBudgets(
  setting: Setting,
  rig: Rig,
  levels: Levels,
  runs: readonly DustRun[],
): BeamBudget[] {
  return overBeams(rig, levels, (beam, path, level, index) => {
    const conditions = conditionsOf(setting, beam, level);
    return { index, beam, path, level, conditions, budget: budgetOf(conditions, path, runs) };
  });
}

/** For any levels, the margin of the weakest beam that they use. */
export function marginsOf(
  setting: Setting,
  rig: Rig,
  runs: readonly DustRun[],
): (levels: Levels) => number {
  const beams = beamBudgets(
    setting,
    rig,
    rig.kit.map((band) => band.least),
    runs,
  );
  return (levels) =>
    Math.min(...overBeams(rig, levels, (_, __, level, index) => marginAtDb(beams[index], level)));
}

export function standingOf(
  plan: Plan,
  setting: Setting,
  rig: Rig,
  runs: readonly DustRun[] = dustRuns(setting.storm, setting.areas, rig.paths[0]),
): HopStanding {
  const { kit } = rig;
  const rungs = rungsOf(plan, setting, rig);
  const share =
    kit.length > 1 && setting.modulation === undefined
      ? bestShare(plan, setting, rig, marginsOf(setting, rig, runs))
      : undefined;
  const held = share && setting.requiredMbps !== null ? share : heldRung(rungs, kit, setting);
  const levels = (held ?? share)?.levels ?? (kit.length > 1 ? rungs[0].levels : [kit[0].least]);
  const all = beamBudgets(
    setting,
    rig,
    levels.map((level, index) => level ?? kit[index].least),
    runs,
  );
  const inUse = kit.length === 1 ? all : all.filter(({ beam }) => levels[kit.indexOf(beam.band)]);
  const modes = kit.map((band) =>
    band.modes.findLast((mode) =>
      all.every((each) => each.beam.band !== band || marginAtDb(each, mode) >= 0),
    ),
  );
  return {
    held,
    levels,
    runs,
    inUse,
    weakest: leastBy(inUse, ({ budget }) => budget.marginDb),
    modes,
    capacityMbps: rungs.length > 0 ? (modes[0]?.mbps ?? 0) + (modes[1]?.mbps ?? 0) : null,
  };
}

/** The lowest frequency has the widest Fresnel zone, and so decides clearance. */
export const widestPath = <T extends HopSpec>(paths: readonly T[]): T =>
  leastBy(paths, (path) => path.frequencyGhz);
