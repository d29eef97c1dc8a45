import { greatCircle } from '../../base/geo.ts';
import type { LonLat } from '../../base/geo.ts';
import { RADIANS_PER_DEGREE, leastBy } from '../../base/math.ts';
import { beamsOf } from '../../plan/kit.ts';
import type { Band } from '../../plan/kit.ts';
import { wavelengthM } from '../../propagation/free-space.ts';
import { materialOf } from '../../propagation/materials.ts';
import {
  bounceOf,
  reflectionCoefficient,
  roughnessFactor,
  twoRayDb,
} from '../../propagation/reflection.ts';
import type { Bounce } from '../../propagation/reflection.ts';
import { radiatorOf } from '../interference/radiator.ts';
import type { HopSpec } from '../path/hop-spec.ts';
import type { Mirror } from '../path/mirrors.ts';
import type { Rig } from './ladder.ts';

/** A reflected ray as the receiver gets it. */
export interface Echo extends Bounce {
  /** The shares of the field that the material and its roughness reflect. */
  readonly coefficient: number;
  readonly smoothness: number;
  /** What the two antennas take from it, beside the direct ray. */
  readonly discriminationDb: number;
  /** Its field over the direct ray's. */
  readonly field: number;
  /** How far it lags. At a whole number it cancels the most. */
  readonly turns: number;
}

export type Beamed = Pick<HopSpec, 'lengthKm' | 'frequencyGhz'>;

/** `loweredM` takes each antenna down its mast. Null beyond the horizon. */
export function echoOf(
  { antennas, polarisation }: Band,
  { lengthKm, frequencyGhz }: Beamed,
  { heightsM, surface, roughnessM }: Mirror,
  kFactor: number,
  loweredM: readonly number[] = [0, 0],
): Echo | null {
  const bounce = bounceOf(
    lengthKm,
    [heightsM[0] - loweredM[0], heightsM[1] - loweredM[1]],
    kFactor,
  );
  if (!bounce) return null;
  const { atKm, extraM, grazingMrad, divergence, anglesMrad } = bounce;
  const [waveM, material] = [wavelengthM(frequencyGhz), materialOf(surface, frequencyGhz)];
  const { size, lagTurns } = reflectionCoefficient(
    material,
    frequencyGhz,
    grazingMrad,
    polarisation,
  );
  const smoothness = roughnessFactor(roughnessM, grazingMrad, waveM);
  let discriminationDb = 0;
  for (const end of [0, 1]) {
    const below = { offAxisDeg: anglesMrad[end] / 1000 / RADIANS_PER_DEGREE, right: 0, up: -1 };
    const { coDbi } = radiatorOf(antennas[end], frequencyGhz, polarisation).towards(below);
    discriminationDb += Math.max(0, antennas[end].gainDbi - coDbi);
  }
  return {
    atKm,
    extraM,
    grazingMrad,
    divergence,
    anglesMrad,
    coefficient: size,
    smoothness,
    discriminationDb,
    field: size * divergence * smoothness * 10 ** (-discriminationDb / 20),
    turns: extraM / waveM + lagTurns,
  };
}

export const deepestFadeDb = ({ field }: Echo): number => -twoRayDb(field, 0) + 0;

/** A hop's strongest reflection at the plan's k. */
export interface Reflection extends Echo {
  readonly mirror: Mirror;
  readonly position: LonLat;
  /** The beam that it is strongest on. */
  readonly beam: number;
}

export function reflectionOf({ kit, paths }: Rig): Reflection | null {
  if (paths.every(({ mirrors }) => mirrors.length === 0)) return null;
  const all = beamsOf(kit).flatMap(({ band }, beam) =>
    paths[beam].mirrors.flatMap((mirror) => {
      const echo = mirror.atUsualK && echoOf(band, paths[beam], mirror, paths[beam].kFactor);
      return echo ? { echo, mirror, beam } : [];
    }),
  );
  if (all.length === 0) return null;
  const { echo, mirror, beam } = leastBy(all, (each) => -each.echo.field);
  const { ends, lengthKm } = paths[beam];
  const position = greatCircle(ends[0].position, ends[1].position)(echo.atKm / lengthKm);
  return Object.assign(echo, { mirror, position, beam });
}
