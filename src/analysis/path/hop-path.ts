import { greatCircle } from '../../base/geo.ts';
import { sum } from '../../base/math.ts';
import type { Climate, Plan } from '../../plan/types.ts';
import { ZERO_CELSIUS_K, vapourPressureHpa } from '../../propagation/atmosphere.ts';
import { ITU_EARTH_RADIUS_KM } from '../../propagation/clearance.ts';
import { clutteredDiffractionDb } from '../../propagation/diffraction.ts';
import { gasLoss } from '../../propagation/gas.ts';
import type { GasLoss } from '../../propagation/gas.ts';
import type { Profile } from '../../terrain/profile.ts';
import type { ClimateMaps } from '../outage/climate-maps.ts';
import { climateAt } from '../outage/climate.ts';
import type { LocalAir, LocalClimate } from '../outage/climate.ts';
import type { Exposure } from '../outage/outages.ts';
import type { TerrainCheck } from '../results.ts';
import { buildingsCheckOf } from './building-spans.ts';
import { scanClearance, tightestOf } from './clearance.ts';
import type { Shadow, Tightest } from './clearance.ts';
import { crossedBuildings } from './crossed-buildings.ts';
import type { CrossedBuildings } from './crossed-buildings.ts';
import { despiked } from './despiked.ts';
import type { HopSpike } from './despiked.ts';
import type { HopSpec } from './hop-spec.ts';
import { lowerAntennaOf } from './lower-antenna.ts';
import type { LowerAntenna } from './lower-antenna.ts';
import { mirrorsOf } from './mirrors.ts';
import type { Mirror } from './mirrors.ts';
import { antennasM, meanGroundM, sectionOf } from './section.ts';
import type { Section } from './section.ts';

export interface WithoutSpikes {
  readonly spikes: readonly HopSpike[];
  readonly clearanceF1: number;
  readonly bareClearanceM: number;
  readonly diffractionDb: number;
}

/** What the ground and the clear air do to a hop. It holds whatever the storm or the method. */
export interface HopPath extends HopSpec, GasLoss, Pick<Exposure, 'aboveGroundM'> {
  readonly terrain: TerrainCheck;
  readonly buildings: TerrainCheck;
  /** Null if it crosses no footprint. */
  readonly crossed: CrossedBuildings | null;
  /** True while its terrain is still being read. */
  readonly pending: boolean;
  readonly terrainSources: readonly string[];
  /** True if one of them gives heights above the ellipsoid. */
  readonly ellipsoidal: boolean;
  readonly gapKm: number;
  /** The lowest ground that a file gives, which may be sea floor. */
  readonly lowestFileM: number | null;
  /** With diversity, that of the lower antenna. */
  readonly tightest: Tightest;
  /** Between the upper antennas, and without the allowance. */
  readonly bare: Tightest;
  readonly diffractionDb: number;
  readonly shadow: Shadow;
  readonly localClimate: LocalClimate;
  /** Null if no one-pixel spike bears on it. */
  readonly withoutSpikes: WithoutSpikes | null;
  readonly diversity: LowerAntenna | null;
  /** Where the ground could reflect the beam. Only a link's own paths have any. */
  readonly mirrors: readonly Mirror[];
  /** What interference costs its receiver. Null if that is unknown, or not worked out yet. */
  readonly degradationDb: number | null;
}

const NO_MIRRORS: readonly Mirror[] = [];

/** It depends on the hop's own ends alone, so that a hop is judged alike in any route. */
export function climateOf(
  ends: Exposure['ends'],
  climate: Climate | undefined,
  maps: ClimateMaps,
): LocalClimate {
  const knownM = ends.flatMap((end) =>
    end.groundAslM === null ? [] : end.groundAslM + end.heightM,
  );
  const middle = greatCircle(ends[0].position, ends[1].position)(0.5);
  return climateAt(middle, knownM.length > 0 ? sum(knownM) / knownM.length : null, climate, maps);
}

export function gasIn(
  { temperatureC, pressureHpa, vapourDensityGm3 }: LocalAir,
  frequencyGhz: number,
): GasLoss {
  const temperatureK = temperatureC + ZERO_CELSIUS_K;
  const dryPressureHpa = pressureHpa - vapourPressureHpa(vapourDensityGm3, temperatureK);
  return gasLoss({ frequencyGhz, dryPressureHpa, temperatureK, vapourDensityGm3 });
}

function lowestM(heightsM: Float64Array): number {
  let lowest = Infinity;
  for (let i = 0; i < heightsM.length; i++) if (heightsM[i] < lowest) lowest = heightsM[i];
  return lowest;
}

export function diffractionOver(spec: HopSpec, section: Section): number {
  return clutteredDiffractionDb(
    {
      distancesKm: section.distancesKm,
      groundM: section.groundM,
      heightsAglM: [spec.ends[0].heightM, spec.ends[1].heightM],
      frequencyGhz: spec.frequencyGhz,
      earthRadiusKm: ITU_EARTH_RADIUS_KM * spec.kFactor,
      polarisation: spec.polarisation,
      seaFraction: 0,
    },
    section.surfaceM,
  );
}

function withoutSpikes(spec: HopSpec, profile: Profile, tightest: Tightest): WithoutSpikes | null {
  const found = despiked(spec, profile, tightest);
  return (
    found && {
      spikes: found.spikes,
      clearanceF1: tightestOf(spec, found.section).clearanceF1,
      bareClearanceM: scanClearance(spec, found.section).tightest.clearanceM,
      diffractionDb: diffractionOver(spec, found.section),
    }
  );
}

export function hopPath(
  spec: HopSpec,
  profile: Profile,
  maps: ClimateMaps,
  { pending = false, withMirrors = false } = {},
): HopPath {
  const section = sectionOf(spec, profile);
  const diffractionDb = diffractionOver(spec, section);
  const localClimate = climateOf(spec.ends, spec.climate, maps);
  const { oxygenDbPerKm, vapourDbPerKm } = gasIn(localClimate, spec.frequencyGhz);
  const { tightest: bare, shadow } = scanClearance(spec, section);
  const upper = spec.allowanceM > 0 ? tightestOf(spec, section) : bare;
  const diversity = spec.diversitySpacingM > 0 ? lowerAntennaOf(spec, section, bare) : null;
  const tightest = diversity?.tightest ?? upper;
  return {
    ends: spec.ends,
    lengthKm: spec.lengthKm,
    frequencyGhz: spec.frequencyGhz,
    polarisation: spec.polarisation,
    kFactor: spec.kFactor,
    allowanceM: spec.allowanceM,
    obstacles: spec.obstacles,
    climate: spec.climate,
    diversitySpacingM: spec.diversitySpacingM,
    surface: spec.surface,
    oxygenDbPerKm,
    vapourDbPerKm,
    localClimate,
    aboveGroundM: sum(antennasM(spec, section)) / 2 - meanGroundM(section),
    terrain: section.terrain,
    buildings: buildingsCheckOf(profile),
    crossed: crossedBuildings(spec, section, tightest, bare),
    pending,
    terrainSources: profile.sources.map((source) => source.name),
    ellipsoidal: profile.sources.some((source) => source.ellipsoidal),
    gapKm: sum(section.gapsKm.map(([startKm, endKm]) => endKm - startKm)),
    lowestFileM: profile.sources.some((source) => !source.online) ? lowestM(profile.groundM) : null,
    tightest,
    bare,
    diffractionDb,
    shadow,
    withoutSpikes: withoutSpikes(spec, profile, upper),
    diversity,
    mirrors: withMirrors && bare.clearanceM > 0 ? mirrorsOf(spec, section) : NO_MIRRORS,
    degradationDb: null,
  };
}

type Sighted = Pick<HopPath, 'terrain' | 'obstacles' | 'tightest'> & {
  readonly crossed: Pick<CrossedBuildings, 'counted'> | null;
};

/** Method free-space adds no diffraction, but ground known to be in the way is never passed over. */
export function clearanceOf(plan: Plan, path: Sighted): number | null {
  const known =
    plan.method === 'full' ||
    path.terrain !== 'none' ||
    path.obstacles.length > 0 ||
    !!path.crossed?.counted;
  return known ? path.tightest.clearanceF1 : null;
}

export const isObstructed = (plan: Plan, path: Sighted): boolean =>
  (clearanceOf(plan, path) ?? Infinity) < plan.minClearanceF1;
