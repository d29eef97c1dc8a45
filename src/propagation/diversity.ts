/** How deep and wide a notch a modem bears, for an echo of minimum phase and of the other kind. */
export interface Signature {
  readonly widthMhz: number;
  readonly depthDb: number;
  /** These two are the same as the first if absent. */
  readonly nonMinimumWidthMhz?: number;
  readonly nonMinimumDepthDb?: number;
  /** The echo's delay that it was measured at. */
  readonly delayNs?: number;
}

export const USUAL_DELAY_NS = 6.3;

/** The range that the improvement was fitted over (recalled). It is in common use from 25 km. */
export const DIVERSITY_RANGE = { km: [25, 240], ghz: [2, 11], spacingM: [3, 23] } as const;

/** The share of the worst month with multipath on the path (ITU-R P.530-17 §4.1). */
const activity = (p0Pct: number): number => -Math.expm1(-0.2 * (p0Pct / 100) ** 0.75);

/** Outage by selective fading, in the worst month (P.530-17 §5.1). No margin lessens it. */
export function selectivePct(p0Pct: number, lengthKm: number, signature: Signature): number {
  const { widthMhz, depthDb, delayNs = USUAL_DELAY_NS } = signature;
  const { nonMinimumWidthMhz = widthMhz, nonMinimumDepthDb = depthDb } = signature;
  const meanDelayNs = 0.7 * (lengthKm / 50) ** 1.3;
  const areaGhz =
    (widthMhz * 10 ** (-depthDb / 20) + nonMinimumWidthMhz * 10 ** (-nonMinimumDepthDb / 20)) /
    1000;
  return (215 * activity(p0Pct) * meanDelayNs ** 2 * areaGhz) / delayNs;
}

export interface Diversity {
  readonly spacingM: number;
  /** How much weaker the second antenna's signal is. */
  readonly weakerDb: number;
}

export interface Fading {
  readonly p0Pct: number;
  readonly marginDb: number;
  readonly lengthKm: number;
  readonly frequencyGhz: number;
}

/** How many times less often two antennas fade than one (P.530 §6.2, before edition 18). */
export function spaceImprovement(fading: Fading, { spacingM, weakerDb }: Diversity): number {
  const { p0Pct, marginDb, lengthKm, frequencyGhz } = fading;
  const x = 0.04 * spacingM ** 0.87 * frequencyGhz ** -0.12 * lengthKm ** 0.48 * p0Pct ** -1.04;
  return Math.max(1, -Math.expm1(-x) * 10 ** ((marginDb - weakerDb) / 10));
}

/** What diversity leaves of selective outage, by how alike the two antennas fade (the same section). */
export function selectiveLeftPct(
  p0Pct: number,
  flatPct: number,
  alonePct: number,
  improvement: number,
): number {
  const eta = activity(p0Pct);
  const z = Math.min(1, (improvement * flatPct) / 100 / eta);
  const w = z >= 0.74 ? 0.9746 * z ** 2.17 : 0.6921 * z ** 1.034;
  const y =
    w >= 0.5
      ? 0.1762
      : w >= 0.0372
        ? 0.195 * w ** (0.109 - 0.13 * Math.log10(w))
        : 0.3957 * w ** 0.5136;
  return alonePct > 0 ? Math.min(alonePct, alonePct ** 2 / 100 / (eta * y)) : 0;
}

/** Flat and selective outage together, with diversity (the same section). */
export const withDiversityPct = (flatPct: number, selectivePct: number): number =>
  (flatPct ** 0.75 + selectivePct ** 0.75) ** (4 / 3);
