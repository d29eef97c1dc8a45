import { beamsOf, kitsOf } from '../../plan/kit.ts';
import type { Beam, Level } from '../../plan/kit.ts';
import type { Link, Method, Plan } from '../../plan/types.ts';
import { reachKm } from '../../propagation/free-space.ts';
import { budgetOf, conditionsOf, settingOf } from '../budget/budget.ts';
import type { Budget, Conditions, Setting } from '../budget/budget.ts';
import type { DustRun } from '../budget/dust-runs.ts';
import { segmentsOf } from '../budget/segments.ts';
import { statusOf } from '../budget/status.ts';
import { availabilityPct } from '../outage/year.ts';
import type { Causes } from '../outage/year.ts';
import { clearanceOf, isObstructed } from '../path/hop-path.ts';
import type { HopPath } from '../path/hop-path.ts';
import type { HopFigures, Outage } from '../results.ts';
import { clearAirOf, criticalVisibilityKm } from './clear-air.ts';
import { worstDegradationDb } from './degraded.ts';
import { combinedName, outageBelow, yearOf } from './ladder.ts';
import type { Rig, Rung } from './ladder.ts';
import { deepestFadeDb, reflectionOf } from './reflection.ts';
import type { Reflection } from './reflection.ts';
import { standingOf, widestPath } from './standing.ts';

/** Riyadh's 40 GHz links lost about four times what their authors calculated (docs/models.md). */
export const CAUTIOUS_DUST_FACTOR = 4;

/** The year of a hop or a link, with the ranges that its availabilities are the worse ends of. */
export interface Year extends Causes {
  readonly outage: Outage | null;
  readonly capacityOutage: Outage | null;
}

/** A hop's result, with what the app and the report need to explain it. */
export interface Hop extends HopFigures, Year {
  /** Its place in its link. */
  readonly index: number;
  /** One for each beam. */
  readonly paths: readonly HopPath[];
  /** The one of them that decides clearance. */
  readonly path: HopPath;
  /** The beam with the least margin, whose budget the figures are, and the level that it works at. */
  readonly beam: number;
  readonly level: Level;
  readonly held: Pick<Rung, 'name' | 'mbps'> | null;
  /** The mode that gives `capacityMbps`. */
  readonly capacityMode: string;
  /** Where it starts along its link. */
  readonly offsetKm: number;
  readonly dustRuns: readonly DustRun[];
  readonly addedPowerDb: number;
  readonly thresholdDbm: number;
  readonly clearMarginDb: number;
  readonly reflection: Reflection | null;
}

export const otherMethod = (method: Method): Method => (method === 'full' ? 'free-space' : 'full');

/** The length with 0 dB of margin, in the hop's own air and its mean dust, over no terrain. */
export function longestHopKm(
  conditions: Conditions,
  { lengthKm }: HopPath,
  budget: Budget,
): number {
  const { frequencyGhz } = conditions;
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

export function hopOf(
  plan: Plan,
  setting: Setting,
  rig: Rig,
  index: number,
  offsetKm: number,
): Hop {
  const { method, dustFactor } = setting;
  const path = widestPath(rig.paths);
  const [from, to] = path.ends;
  const { held, levels, runs, inUse, weakest, modes, capacityMbps } = standingOf(
    plan,
    setting,
    rig,
  );
  const { budget, conditions } = weakest;
  const clear = yearOf(plan, setting, rig, levels);
  const capacityOutage = outageBelow(plan, setting, [rig], capacityMbps);
  let [cautiousMarginDb, otherMethodMarginDb, visibilityKm] = [Infinity, Infinity, 0];
  for (const each of inUse) {
    const own = clearAirOf(plan, setting, each.beam, each.path, each.level);
    const cautiousDustDb = each.budget.dustDb * Math.max(1, CAUTIOUS_DUST_FACTOR / dustFactor);
    const other = budgetOf({ ...each.conditions, method: otherMethod(method) }, each.path, runs);
    own.visibilityKm ??= criticalVisibilityKm(each.conditions, path.lengthKm, own.marginDb);
    cautiousMarginDb = Math.min(
      cautiousMarginDb,
      own.marginDb - Math.max(0, cautiousDustDb - each.conditions.stormPowerDb),
    );
    otherMethodMarginDb = Math.min(otherMethodMarginDb, other.marginDb);
    visibilityKm = Math.max(visibilityKm, own.visibilityKm ?? Infinity);
  }
  const reflection = method === 'full' ? reflectionOf(rig) : null;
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
    cautiousMarginDb,
    otherMethodMarginDb,
    longestHopKm: longestHopKm(conditions, path, budget),
    reflectionKm: reflection && reflection.atKm,
    reflectionFadeDb: reflection && deepestFadeDb(reflection),
    reflection,
    capacityMbps,
    capacityMode: combinedName(rig.kit, modes),
    capacityOutage,
    capacityAvailabilityPct: availabilityPct(capacityOutage),
    alwaysDown: clear.alwaysDown,
    outage: clear.outage,
    availabilityPct: availabilityPct(clear.outage),
    segments: segmentsOf(budget, path.lengthKm, offsetKm, plan.targetMarginDb),
    clearMarginDb: clearAirOf(plan, setting, weakest.beam, weakest.path, weakest.level).marginDb,
    clearanceF1: clearanceOf(plan, path),
    obstructed: isObstructed(plan, path),
    criticalVisibilityKm: visibilityKm < Infinity ? visibilityKm : null,
    dustOutageHoursPerYear: clear.dustOutageHoursPerYear,
    dustOutage: clear.dustOutage,
    rainOutage: clear.rainOutage,
    multipathOutage: clear.multipathOutage,
    thresholdDegradationDb: worstDegradationDb(rig.paths),
    terrain: path.terrain,
    buildings: path.buildings,
    index,
    paths: rig.paths,
    path,
    beam: weakest.index,
    level: weakest.level,
    held: held && { name: held.name, mbps: held.mbps },
    offsetKm,
    dustRuns: runs,
  };
}

/** Worse than obstructed: the ground itself cuts the beam's line. */
export const isBlocked = (hop: Hop): boolean => hop.obstructed && hop.path.bare.clearanceM < 0;

export function rigOf(plan: Plan, link: Link, hop: Hop): Rig {
  return { kit: kitsOf(plan, link)[hop.index], paths: hop.paths };
}

/** The beam whose budget a hop's figures are. */
export function weakestBeam(
  plan: Plan,
  link: Link,
  hop: Hop,
): Beam & { path: HopPath; conditions: Conditions } {
  const beam = beamsOf(rigOf(plan, link, hop).kit)[hop.beam];
  return {
    ...beam,
    path: hop.paths[hop.beam],
    conditions: conditionsOf(settingOf(plan, link), beam, hop.level),
  };
}
