import { recall } from '../base/memo.ts';
import type { Memo } from '../base/memo.ts';
import { rainCoefficients } from './rain-rate.ts';

export interface RainPath {
  readonly frequencyGhz: number;
  readonly distanceKm: number;
  /** The one-minute rate exceeded for 0.01 % of the year. */
  readonly rainRateMmH: number;
  /** 0 for horizontal polarisation, 90 for vertical. */
  readonly tiltDeg: number;
}

export interface RainInput extends RainPath {
  /** From 0.001 to 1 per cent of an average year. */
  readonly timePct: number;
}

export const RAIN_RANGE = { maxGhz: 100, maxKm: 60, leastPct: 0.001, mostPct: 1 };

let coefficients: Memo<ReturnType<typeof rainCoefficients>> | undefined;

/** A search asks for one band's many thousands of times. */
function coefficientsOf({ frequencyGhz, tiltDeg }: RainPath): ReturnType<typeof rainCoefficients> {
  const inputs = [frequencyGhz, tiltDeg];
  const value = recall(coefficients, inputs) ?? rainCoefficients(frequencyGhz, tiltDeg);
  coefficients = { inputs, value };
  return value;
}

/** ITU-R P.530-17 §2.4.1. The fade at p % is scaleDb · p^−(c2 + c3·log p) (eq. 34). */
function fadeCurve(path: RainPath): {
  referenceDb: number;
  scaleDb: number;
  c2: number;
  c3: number;
} {
  const { frequencyGhz: f, distanceKm: d, rainRateMmH: rate } = path;
  const { k, alpha } = coefficientsOf(path);
  const divisor =
    0.477 * d ** 0.633 * rate ** (0.073 * alpha) * f ** 0.123 - 10.579 * (1 - Math.exp(-0.024 * d));
  // The cap is on the divisor, which goes negative for light rain on a long path.
  const referenceDb = (k * rate ** alpha * d) / Math.max(divisor, 0.4); // eqs. 32, 33
  // Eq. 36 has two readings; this one raises the logarithm, not its argument, to 0.8.
  const c0 = f < 10 ? 0.12 : 0.12 + 0.4 * Math.log10(f / 10) ** 0.8;
  return {
    referenceDb,
    scaleDb: referenceDb * 0.07 ** c0 * 0.12 ** (1 - c0), // eq. 35a
    c2: 0.855 * c0 + 0.546 * (1 - c0), // eq. 35b
    c3: 0.139 * c0 + 0.043 * (1 - c0), // eq. 35c
  };
}

/** A₀.₀₁ of eq. 33. */
export const rainReferenceDb = (path: RainPath): number => fadeCurve(path).referenceDb;

/** The rain fade exceeded for `timePct` of an average year (ITU-R P.530-17 §2.4.1). */
export function rainFadeDb(input: RainInput): number {
  const { scaleDb, c2, c3 } = fadeCurve(input);
  return scaleDb * input.timePct ** -(c2 + c3 * Math.log10(input.timePct));
}

/**
 * Eq. 34 solved for time. Below 0.001 % this carries the curve on, and above 1 % it says only that
 * the share is more than that. The curve turns back between 10⁻⁴ and 10⁻⁶ %, so deeper fades follow
 * a power law from there, with the slope that the curve has at 0.001 %.
 */
export function rainTimePct(path: RainPath, fadeDb: number): number {
  const { scaleDb, c2, c3 } = fadeCurve(path);
  const radicand = c2 ** 2 - 4 * c3 * Math.log10(fadeDb / scaleDb);
  if (radicand >= 0) return 10 ** ((Math.sqrt(radicand) - c2) / (2 * c3));
  const decadesPastTurn = -radicand / (4 * c3);
  const slope = c2 + 2 * c3 * Math.log10(RAIN_RANGE.leastPct);
  return 10 ** (-c2 / (2 * c3) - decadesPastTurn / slope);
}
