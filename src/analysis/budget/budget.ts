import { clamp, countWhile } from '../../base/math.ts';
import type { Beam, Level } from '../../plan/kit.ts';
import { chosenStorm, requiredMbpsOf } from '../../plan/lookup.ts';
import { areasOf } from '../../plan/storm-edits.ts';
import type { Area, Link, Method, Plan, Storm } from '../../plan/types.ts';
import type { CrossPolar } from '../../propagation/cross-polar.ts';
import { freeSpaceDb, reachKm } from '../../propagation/free-space.ts';
import { shadowShareAt } from '../path/clearance.ts';
import type { HopPath } from '../path/hop-path.ts';
import { crossPolarOf } from './dual.ts';
import { dustDbPerKm } from './dust-rate.ts';
import type { DustRun } from './dust-runs.ts';

/** What a link takes from the plan, the same for each of its hops. */
export interface Setting {
  readonly method: Method;
  readonly storm: Storm | null;
  readonly areas: readonly Area[];
  readonly dustFactor: number;
  readonly requiredMbps: number | null;
  readonly modulation?: string;
  /** The extra power in dust that the link asks for. */
  readonly stormPowerDb: number;
}

export function settingOf(plan: Plan, link: Link): Setting {
  const storm = chosenStorm(plan);
  return {
    method: plan.method,
    storm,
    areas: areasOf(plan, storm),
    dustFactor: plan.dustFactor,
    requiredMbps: requiredMbpsOf(plan, link),
    modulation: link.modulation,
    stormPowerDb: link.stormPowerDb ?? 0,
  };
}

/** All that one beam's budget needs, in one mode. */
export interface Conditions extends Pick<Setting, 'method' | 'storm' | 'areas' | 'dustFactor'> {
  readonly frequencyGhz: number;
  /** The level received over a path with no loss (Shamsan et al. 2019, eq. 1). */
  readonly losslessDbm: number;
  /** The level that the margin is measured from. */
  readonly thresholdDbm: number;
  /** As much of the link's extra power in dust as its radio has. */
  readonly stormPowerDb: number;
  readonly crossPolar: CrossPolar | null;
  readonly signature: Level['signature'];
}

export function conditionsOf(
  setting: Setting,
  { band, frequencyGhz }: Beam,
  level: Level,
): Conditions {
  const { antennas, feederDb } = band;
  return {
    method: setting.method,
    storm: setting.storm,
    areas: setting.areas,
    dustFactor: setting.dustFactor,
    frequencyGhz,
    losslessDbm:
      level.txPowerDbm + antennas[0].gainDbi + antennas[1].gainDbi - (feederDb[0] + feederDb[1]),
    thresholdDbm: level.thresholdDbm,
    stormPowerDb: Math.min(setting.stormPowerDb, band.sparePowerDb),
    crossPolar: band.dual ? crossPolarOf(band, level) : null,
    signature: level.signature,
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
> &
  Partial<Pick<HopPath, 'degradationDb'>>;

export function budgetOf(conditions: Conditions, path: Losses, runs: readonly DustRun[]): Budget {
  const { method, frequencyGhz, storm, dustFactor } = conditions;
  const { lengthKm, shadow } = path;
  const full = method === 'full';
  const gasDbPerKm = full ? path.oxygenDbPerKm + path.vapourDbPerKm : 0;
  const ratesDbPerKm = runs.map(
    ({ visibilityKm }) =>
      dustFactor *
      dustDbPerKm(method, frequencyGhz, {
        visibilityKm,
        particleRadiusUm: storm?.particleRadiusUm,
        permittivity: storm?.permittivity,
      }),
  );
  // The integral along the path: Shamsan et al. 2019, eq. 3.
  const dustToDb = (atKm: number): number =>
    runs.reduce(
      (totalDb, run, i) =>
        totalDb + ratesDbPerKm[i] * (clamp(atKm, run.startKm, run.endKm) - run.startKm),
      0,
    );

  const dustDb = dustToDb(lengthKm);
  const addedPowerDb = Math.min(conditions.stormPowerDb, dustDb);
  const thresholdDbm = conditions.thresholdDbm + (path.degradationDb ?? 0);
  const allowedDb = conditions.losslessDbm + addedPowerDb - thresholdDbm;
  const marginAtDb = (atKm: number): number =>
    allowedDb -
    freeSpaceDb(frequencyGhz, atKm) -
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
      marginAtDb(middleKm) + freeSpaceDb(frequencyGhz, middleKm) + dbPerKm * middleKm - floorDb;
    return clamp(reachKm(frequencyGhz, spareDb, dbPerKm), startKm, endKm);
  };
  return {
    freeSpaceDb: freeSpaceDb(frequencyGhz, lengthKm),
    dustDb,
    gasDb: full ? gasDbPerKm * lengthKm : null,
    diffractionDb: full ? path.diffractionDb : null,
    addedPowerDb,
    receivedDbm: marginDb + thresholdDbm,
    marginDb,
    marginAtDb,
    holdsToKm,
  };
}
