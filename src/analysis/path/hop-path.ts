import { greatCircle } from '../../base/geo.ts';
import type { LonLat } from '../../base/geo.ts';
import { mix, sum } from '../../base/math.ts';
import { ZERO_CELSIUS_K, vapourPressureHpa } from '../../propagation/atmosphere.ts';
import { ITU_EARTH_RADIUS_KM, earthBulgeM, fresnelRadiusM } from '../../propagation/clearance.ts';
import { clutteredDiffractionDb } from '../../propagation/diffraction.ts';
import { gasLoss } from '../../propagation/gas.ts';
import type { GasLoss } from '../../propagation/gas.ts';
import type { Profile } from '../../terrain/profile.ts';
import { climateAt } from '../outage/climate.ts';
import type { LocalClimate } from '../outage/climate.ts';
import type { TerrainCheck } from '../results.ts';
import type { HopSpec } from './hop-spec.ts';
import { antennasM, sectionOf } from './section.ts';
import type { Section } from './section.ts';

/** The point of least clearance. Clearance is negative where the ground is above the beam. */
export interface Tightest {
  readonly atKm: number;
  readonly position: LonLat;
  readonly clearanceM: number;
  readonly clearanceF1: number;
}

/** What the ground and the clear air do to a hop. It holds whatever the storm or the method. */
export interface HopPath extends HopSpec, GasLoss {
  readonly terrain: TerrainCheck;
  /** True while its terrain is still being read. */
  readonly pending: boolean;
  readonly terrainSources: readonly string[];
  readonly gapKm: number;
  /** The lowest ground that a file gives, which may be sea floor. */
  readonly lowestFileM: number | null;
  readonly tightest: Tightest;
  readonly diffractionDb: number;
  readonly localClimate: LocalClimate;
}

export function tightestOf(spec: HopSpec, section: Section): Tightest {
  const { distancesKm, surfaceM } = section;
  const { lengthKm } = spec;
  const [txM, rxM] = antennasM(spec, section);
  let [atKm, clearanceM, clearanceF1] = [0, 0, Infinity];
  for (let i = 1; i < distancesKm.length - 1; i++) {
    const km = distancesKm[i];
    const gapM =
      mix(txM, rxM, km / lengthKm) - surfaceM[i] - earthBulgeM(spec.kFactor, km, lengthKm);
    const gapF1 = gapM / fresnelRadiusM(spec.frequencyGhz, km, lengthKm);
    if (gapF1 >= clearanceF1) continue;
    atKm = km;
    clearanceM = gapM;
    clearanceF1 = gapF1;
  }
  const position = greatCircle(spec.ends[0].position, spec.ends[1].position)(atKm / lengthKm);
  return { atKm, position, clearanceM, clearanceF1 };
}

/** It depends on the hop's own ends alone, so that a hop is judged alike in any route. */
function airOf({ ends, frequencyGhz, climate }: HopSpec): GasLoss & { localClimate: LocalClimate } {
  const knownM = ends.flatMap((end) =>
    end.groundAslM === null ? [] : end.groundAslM + end.heightM,
  );
  const middle = greatCircle(ends[0].position, ends[1].position)(0.5);
  const localClimate = climateAt(
    middle,
    knownM.length > 0 ? sum(knownM) / knownM.length : null,
    climate,
  );
  return { ...gasIn(localClimate, frequencyGhz), localClimate };
}

export function gasIn(
  { temperatureC, pressureHpa, vapourDensityGm3 }: LocalClimate,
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

export function hopPath(spec: HopSpec, profile: Profile, pending = false): HopPath {
  const section = sectionOf(spec, profile);
  const diffractionDb = clutteredDiffractionDb(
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
  const { oxygenDbPerKm, vapourDbPerKm, localClimate } = airOf(spec);
  return {
    ends: spec.ends,
    lengthKm: spec.lengthKm,
    frequencyGhz: spec.frequencyGhz,
    polarisation: spec.polarisation,
    kFactor: spec.kFactor,
    obstacles: spec.obstacles,
    climate: spec.climate,
    oxygenDbPerKm,
    vapourDbPerKm,
    localClimate,
    terrain: section.terrain,
    pending,
    terrainSources: profile.sources.map((source) => source.name),
    gapKm: sum(section.gapsKm.map(([startKm, endKm]) => endKm - startKm)),
    lowestFileM: profile.sources.some((source) => !source.online) ? lowestM(profile.groundM) : null,
    tightest: tightestOf(spec, section),
    diffractionDb,
  };
}
