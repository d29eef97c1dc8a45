import { clamp, countWhile } from '../../base/math.ts';
import { chosenStorm, radioOf, requiredMbpsOf } from '../../plan/lookup.ts';
import { areasOf } from '../../plan/storm-edits.ts';
import type { Area, Link, Method, Plan, Radio, Storm } from '../../plan/types.ts';
import { freeSpaceDb, reachKm } from '../../propagation/free-space.ts';
import { shadowShareAt } from '../path/clearance.ts';
import type { HopPath } from '../path/hop-path.ts';
import { dustDbPerKm } from './dust-rate.ts';
import type { DustRun } from './dust-runs.ts';
import { heldMode, modesOf } from './modes.ts';
import type { Mode } from './modes.ts';

/** What a link's budget takes from the plan, the same for each of its hops. */
export interface Conditions {
  readonly method: Method;
  readonly radio: Radio;
  readonly storm: Storm | null;
  readonly areas: readonly Area[];
  readonly dustFactor: number;
  readonly modes: readonly Mode[];
  /** Null if the link need only stay up, or if no mode carries what it must. */
  readonly held: Mode | null;
  readonly requiredMbps: number | null;
  /** The level that the margin is measured from. */
  readonly thresholdDbm: number;
  /** As much of the link's extra power in dust as its radio has. */
  readonly stormPowerDb: number;
}

export function sparePowerDb(radio: Radio): number {
  return (radio.maxTxPowerDbm ?? radio.txPowerDbm) - radio.txPowerDbm;
}

export function feederDb(radio: Radio): number {
  return radio.feederLossDbPerM * radio.feederLengthM;
}

/** The level received over a path with no loss (Shamsan et al. 2019, eq. 1). */
export function losslessDbm(radio: Radio): number {
  return radio.txPowerDbm + radio.txGainDbi + radio.rxGainDbi - feederDb(radio);
}

export function conditionsOf(plan: Plan, link: Link): Conditions {
  const radio = radioOf(plan, link);
  const storm = chosenStorm(plan);
  const modes = modesOf(radio);
  const requiredMbps = requiredMbpsOf(plan, link);
  const held = heldMode(modes, link.modulation, requiredMbps);
  return {
    method: plan.method,
    radio,
    storm,
    areas: areasOf(plan, storm),
    dustFactor: plan.dustFactor,
    modes,
    held,
    requiredMbps,
    thresholdDbm: held?.thresholdDbm ?? radio.sensitivityDbm,
    stormPowerDb: Math.min(link.stormPowerDb ?? 0, sparePowerDb(radio)),
  };
}

export interface Budget {
  readonly freeSpaceDb: number;
  readonly dustDb: number;
  readonly gasDb: number | null;
  readonly diffractionDb: number | null;
  /** Power control makes up for dust, and for nothing else. */
  readonly addedPowerDb: number;
  readonly receivedDbm: number;
  readonly marginDb: number;
  /** The margin that the receiver would have at a point of the hop. */
  marginAtDb(atKm: number): number;
  /** How far along the hop that margin stays at or above a floor which the hop's own is below. */
  holdsToKm(floorDb: number): number;
}

export type Losses = Pick<
  HopPath,
  'lengthKm' | 'oxygenDbPerKm' | 'vapourDbPerKm' | 'diffractionDb' | 'shadow'
>;

export function budgetOf(conditions: Conditions, path: Losses, runs: readonly DustRun[]): Budget {
  const { method, radio, storm, dustFactor } = conditions;
  const { lengthKm, shadow } = path;
  const full = method === 'full';
  const gasDbPerKm = full ? path.oxygenDbPerKm + path.vapourDbPerKm : 0;
  const rates = runs.map(
    ({ visibilityKm }) =>
      dustFactor * dustDbPerKm(method, radio.frequencyGhz, { ...storm, visibilityKm }),
  );
  // The integral along the path: Shamsan et al. 2019, eq. 3.
  const dustToDb = (atKm: number): number =>
    runs.reduce(
      (totalDb, run, i) => totalDb + rates[i] * (clamp(atKm, run.startKm, run.endKm) - run.startKm),
      0,
    );

  const dustDb = dustToDb(lengthKm);
  const addedPowerDb = Math.min(conditions.stormPowerDb, dustDb);
  const allowedDb = losslessDbm(radio) + addedPowerDb - conditions.thresholdDbm;
  const marginAtDb = (atKm: number): number =>
    allowedDb -
    freeSpaceDb(radio.frequencyGhz, atKm) -
    dustToDb(atKm) -
    gasDbPerKm * atKm -
    (full && path.diffractionDb > 0 ? path.diffractionDb * shadowShareAt(shadow, atKm) : 0);
  const marginDb = marginAtDb(lengthKm);

  // Between the edges of the dust and the obstacles, the loss beyond free space is a straight line.
  const holdsToKm = (floorDb: number): number => {
    const passed = countWhile(shadow.fromKm, (km) => marginAtDb(km) >= floorDb);
    let [startKm, endKm] = [shadow.fromKm[passed - 1] ?? 0, shadow.fromKm[passed] ?? lengthKm];
    for (const edgeKm of runs.flatMap((run) => [run.startKm, run.endKm])) {
      if (edgeKm <= startKm || edgeKm >= endKm) continue;
      if (marginAtDb(edgeKm) >= floorDb) startKm = edgeKm;
      else endKm = edgeKm;
    }
    const dbPerKm = gasDbPerKm + (dustToDb(endKm) - dustToDb(startKm)) / (endKm - startKm);
    const middleKm = (startKm + endKm) / 2;
    const spareDb =
      marginAtDb(middleKm) +
      freeSpaceDb(radio.frequencyGhz, middleKm) +
      dbPerKm * middleKm -
      floorDb;
    return clamp(reachKm(radio.frequencyGhz, spareDb, dbPerKm), startKm, endKm);
  };
  return {
    freeSpaceDb: freeSpaceDb(radio.frequencyGhz, lengthKm),
    dustDb,
    gasDb: full ? gasDbPerKm * lengthKm : null,
    diffractionDb: full ? path.diffractionDb : null,
    addedPowerDb,
    receivedDbm: marginDb + conditions.thresholdDbm,
    marginDb,
    marginAtDb,
    holdsToKm,
  };
}
