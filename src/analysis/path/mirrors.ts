import { bisect, clamp, mix } from '../../base/math.ts';
import type { ReflectingSurface } from '../../plan/types.ts';
import { earthBulgeM, fresnelRadiusM } from '../../propagation/clearance.ts';
import { wavelengthM } from '../../propagation/free-space.ts';
import { bounceOf, roughnessFactor } from '../../propagation/reflection.ts';
import type { Bounce } from '../../propagation/reflection.ts';
import type { HopSpec } from './hop-spec.ts';
import { lineFitter } from './line-fit.ts';
import type { Line } from './line-fit.ts';
import { antennasM } from './section.ts';
import type { Section } from './section.ts';

/** A stretch of ground that both antennas see, and that lies so as to reflect one to the other. */
export interface Mirror extends Line {
  /** The antennas above its line. */
  readonly heightsM: readonly [number, number];
  readonly surface: ReflectingSurface;
  /** False for one that is there only when the air bends the beam more. */
  readonly atUsualK: boolean;
}

/** As good as infinite: the beam follows the earth. */
export const FLAT_EARTH_K = 1e9;
/** Closer together near the ends, where a low antenna's reflection falls. */
const SHARES = Array.from({ length: 41 }, (_, i) => (1 - Math.cos((Math.PI * (i + 0.5)) / 41)) / 2);
/** A shorter stretch would show an elevation model's smoothness, and not the ground's. */
const LEAST_HALF_KM = 0.15;
/** A field weaker than this cannot make half a decibel. */
const LEAST_FIELD = 0.05;
const MOST_MIRRORS = 3;
/** Mirrors are ranked as a dish of about this half-width would hear them. */
const USUAL_BEAM_MRAD = 15;
/** Within these, ground that is named as wet or as water is level, and the rest is the model's noise. */
const [MOST_NOISE_M, MOST_NOISE_SLOPE] = [3, 2];
const LEVEL_M = 0.01;

function mirrorOn(spec: HopSpec, antennas: number[], fitted: Line, atUsualK: boolean): Mirror {
  const { startKm, endKm } = fitted;
  let { originM, slopeMPerKm, roughnessM } = fitted;
  const middleM = originM + (slopeMPerKm * (startKm + endKm)) / 2;
  const level = Math.abs(slopeMPerKm) < LEVEL_M && roughnessM < LEVEL_M;
  const isSea = level && Math.abs(middleM) < LEVEL_M;
  const surface = spec.surface ?? (isSea ? 'water' : 'dry');
  if (surface !== 'dry' && roughnessM < MOST_NOISE_M && Math.abs(slopeMPerKm) < MOST_NOISE_SLOPE) {
    roughnessM = 0;
    if (surface === 'water') [originM, slopeMPerKm] = [middleM, 0];
  }
  const farM = originM + slopeMPerKm * spec.lengthKm;
  const heightsM = [antennas[0] - originM, antennas[1] - farM] as const;
  return { startKm, endKm, originM, slopeMPerKm, roughnessM, heightsM, surface, atUsualK };
}

/** Within the stretch itself the ground counts as roughness, and only what stands on it hides. */
function isSeen(spec: HopSpec, section: Section, mirror: Mirror, atKm: number, k: number): boolean {
  const { distancesKm, groundM, surfaceM } = section;
  const { lengthKm } = spec;
  const [fromM, toM] = antennasM(spec, section);
  const bulgePerKm2 = earthBulgeM(k, 1, 2);
  const pointM = mirror.originM + (mirror.slopeMPerKm + bulgePerKm2 * (lengthKm - atKm)) * atKm;
  for (let i = 1; i < distancesKm.length - 1; i++) {
    const km = distancesKm[i];
    if (km >= mirror.startKm && km <= mirror.endKm && surfaceM[i] <= groundM[i]) continue;
    const rayM =
      km < atKm ? mix(fromM, pointM, km / atKm) : mix(pointM, toM, (km - atKm) / (lengthKm - atKm));
    if (surfaceM[i] + bulgePerKm2 * km * (lengthKm - km) > rayM + LEVEL_M) return false;
  }
  return true;
}

/** Water that is named stands at sea level over a file's sea floor. */
function flooded(spec: HopSpec, section: Section): Section {
  const { groundM, surfaceM } = section;
  if (spec.surface !== 'water' || groundM[0] < 0 || groundM[groundM.length - 1] < 0) return section;
  const risen = (heightsM: Float64Array): Float64Array => heightsM.map((m) => Math.max(m, 0));
  return { ...section, groundM: risen(groundM), surfaceM: risen(surfaceM) };
}

/**
 * Returns a finder of a hop's strongest mirrors, for any k and antenna heights. A line is fitted to
 * the middle half of the Fresnel zone on the ground, which is enough to reflect in full, and a
 * mirror is where the two rays meet that line at equal angles.
 */
export function mirrorFinder(
  given: HopSpec,
  bare: Section,
): (spec: HopSpec, k: number) => Mirror[] {
  const section = flooded(given, bare);
  const fit = lineFitter(section.distancesKm, section.groundM);
  const { lengthKm, frequencyGhz } = given;
  const leastHalfKm = Math.min(LEAST_HALF_KM, lengthKm / 20);
  return (spec, k) => {
    const antennas = antennasM(spec, section);
    const anglesOn = (line: Line, km: number): [number, number] => {
      const [farKm, curve] = [lengthKm - km, earthBulgeM(k, 1, 2)];
      return [
        (antennas[0] - line.originM) / km - curve * km,
        (antennas[1] - line.originM - line.slopeMPerKm * lengthKm) / farKm - curve * farKm,
      ];
    };
    const lineAt = (km: number): Line => {
      const [near, far] = anglesOn(fit(km - leastHalfKm, km + leastHalfKm), km);
      const zoneKm = fresnelRadiusM(frequencyGhz, km, lengthKm) / Math.max(near + far, 1e-3);
      const halfKm = clamp(zoneKm, leastHalfKm, 0.5 * Math.min(km, lengthKm - km));
      return fit(km - halfKm, km + halfKm);
    };
    const isShort = (km: number): boolean => {
      const [near, far] = anglesOn(lineAt(km), km);
      return near > far;
    };

    const found: { mirror: Mirror; bounce: Bounce; rank: number }[] = [];
    let before = isShort(SHARES[0] * lengthKm);
    for (let i = 1; i < SHARES.length; i++) {
      const [was, startKm, endKm] = [before, SHARES[i - 1] * lengthKm, SHARES[i] * lengthKm];
      before = isShort(endKm);
      if (before === was) continue;
      const km = bisect(startKm, endKm, (each) => isShort(each) === was, 6);
      const mirror = mirrorOn(spec, antennas, lineAt(km), k === spec.kFactor);
      const bounce = bounceOf(lengthKm, mirror.heightsM, k);
      if (!bounce || bounce.atKm < mirror.startKm || bounce.atKm > mirror.endKm) continue;
      const smooth = roughnessFactor(
        mirror.roughnessM,
        bounce.grazingMrad,
        wavelengthM(frequencyGhz),
      );
      const field = smooth * bounce.divergence;
      const [near, far] = bounce.anglesMrad.map((mrad) => 1 + (mrad / USUAL_BEAM_MRAD) ** 2);
      if (field >= LEAST_FIELD) found.push({ mirror, bounce, rank: field / near / far });
    }
    const mirrors: Mirror[] = [];
    for (const { mirror, bounce } of found.sort((a, b) => b.rank - a.rank))
      if (mirrors.length < MOST_MIRRORS && isSeen(spec, section, mirror, bounce.atKm, k))
        mirrors.push(mirror);
    return mirrors;
  };
}

/** Those at the plan's k, and those that only a flat earth shows. */
export function mirrorsOf(
  spec: HopSpec,
  section: Section,
  find = mirrorFinder(spec, section),
): Mirror[] {
  const usual = find(spec, spec.kFactor);
  const isNew = ({ startKm, endKm }: Mirror): boolean =>
    usual.every((other) => other.endKm < startKm || other.startKm > endKm);
  return spec.kFactor < FLAT_EARTH_K
    ? [...usual, ...find(spec, FLAT_EARTH_K).filter(isNew)]
    : usual;
}
