import { clamp } from '../base/math.ts';
import { ITU_EARTH_RADIUS_KM } from './clearance.ts';

/** The ray that a smooth earth reflects between two antennas. */
export interface Bounce {
  readonly atKm: number;
  /** How much longer it is than the direct ray. */
  readonly extraM: number;
  readonly grazingMrad: number;
  /** The share of its field that the earth's curve leaves. */
  readonly divergence: number;
  /** Below the direct ray, at each end. */
  readonly anglesMrad: readonly [number, number];
}

/** ITU-R P.530-17 §6.1.2.3. Heights are above the reflecting line. Null beyond the horizon. */
export function bounceOf(
  lengthKm: number,
  [h1, h2]: readonly [number, number],
  kFactor: number,
): Bounce | null {
  if (!(h1 > 0 && h2 > 0)) return null;
  const [d, a] = [lengthKm, ITU_EARTH_RADIUS_KM * kFactor];
  const m = (250 * d * d) / (a * (h1 + h2));
  const c = (h1 - h2) / (h1 + h2);
  const angle = Math.acos(clamp(1.5 * c * Math.sqrt((3 * m) / (m + 1) ** 3), -1, 1));
  const b = m < 1e-9 ? c : 2 * Math.sqrt((m + 1) / (3 * m)) * Math.cos(Math.PI / 3 + angle / 3);
  const d1 = (d * (1 + b)) / 2;
  const d2 = d - d1;
  const u = h1 - (500 * d1 * d1) / a;
  const v = h2 - (500 * d2 * d2) / a;
  if (!(u > 0 && v > 0)) return null;
  const flatness = 1 - m * (1 + b * b);
  return {
    atKm: d1,
    extraM: (2 * u * v) / (1000 * d),
    grazingMrad: ((h1 + h2) * flatness) / d,
    divergence: Math.sqrt(flatness / (1 + m * (1 - 3 * b * b))),
    anglesMrad: [
      h1 / d1 - (h1 - h2) / d - (500 * d2) / a,
      h2 / d2 - (h2 - h1) / d - (500 * d1) / a,
    ],
  };
}

export interface Material {
  readonly permittivity: number;
  readonly conductivitySPerM: number;
}

/** Fresnel's coefficient (P.530-17 §6.1.2.4): its size, and how far its phase is from a half turn. */
export function reflectionCoefficient(
  { permittivity, conductivitySPerM }: Material,
  frequencyGhz: number,
  grazingMrad: number,
  polarisation: 'H' | 'V',
): { size: number; lagTurns: number } {
  const loss = (18 * conductivitySPerM) / frequencyGhz;
  const sine = Math.sin(grazingMrad / 1000);
  // √C in polar form, with C = η − cos²φ, over η² if vertical, and η = ε − j·loss.
  const real = permittivity - 1 + sine * sine;
  const vertical = polarisation === 'V';
  const size =
    (real * real + loss * loss) ** 0.25 / (vertical ? Math.hypot(permittivity, loss) : 1);
  const phase = Math.atan2(-loss, real) / 2 - (vertical ? Math.atan2(-loss, permittivity) : 0);
  const [x, y] = [size * Math.cos(phase), size * Math.sin(phase)];
  return {
    size: Math.sqrt(((x - sine) ** 2 + y * y) / ((x + sine) ** 2 + y * y)),
    lagTurns: (Math.atan2(y, x + sine) - Math.atan2(y, x - sine)) / (2 * Math.PI),
  };
}

/** The share of the field that a rough surface still reflects (P.530-17 §6.1.2.4, recalled). */
export function roughnessFactor(roughnessM: number, grazingMrad: number, waveM: number): number {
  const x = ((4 * Math.PI * roughnessM * Math.sin(grazingMrad / 1000)) / waveM) ** 2 / 2;
  return Math.sqrt((1 + x) / (1 + 2.35 * x + 2 * Math.PI * x * x));
}

/** Two rays against the direct one alone. `echo` is the weaker's field, and they cancel at whole `turns`. */
export function twoRayDb(echo: number, turns: number): number {
  return (
    10 * Math.log10(Math.max(1e-12, 1 + echo * echo - 2 * echo * Math.cos(2 * Math.PI * turns)))
  );
}
