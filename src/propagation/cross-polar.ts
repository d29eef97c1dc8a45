/** What a receiver on one polarisation can bear of the other. */
export interface CrossPolar {
  /** The poorer antenna's guaranteed discrimination. */
  readonly xpdDb: number;
  /** C₀/I: the ratio that the mode needs. */
  readonly snrDb: number;
  readonly xpifDb: number;
}

export const CROSS_POLAR_RAIN_GHZ = [8, 35] as const;

/** The share of the worst month lost in clear air, with one sending dish (ITU-R P.530 §4.1). */
export function crossPolarClearPct(
  occurrencePct: number,
  { xpdDb, snrDb, xpifDb }: CrossPolar,
): number {
  const activity = 1 - Math.exp(-0.2 * (occurrencePct / 100) ** 0.75);
  return Math.min(100, 70 * activity * 10 ** (-(Math.min(xpdDb + 5, 40) - snrDb + xpifDb) / 10));
}

/** The share of the year lost in rain, given the fade exceeded for 0.01 % of it (§4.2). */
export function crossPolarRainPct(
  frequencyGhz: number,
  referenceDb: number,
  { snrDb, xpifDb }: Omit<CrossPolar, 'xpdDb'>,
): number {
  const u = 15 + 30 * Math.log10(frequencyGhz);
  const v = frequencyGhz <= 20 ? 12.8 * frequencyGhz ** 0.19 : 22.6;
  const fadeDb = 10 ** ((u - snrDb + xpifDb) / v);
  const m = Math.min(40, 23.26 * Math.log10(fadeDb / (0.12 * referenceDb)));
  return 10 ** ((Math.sqrt(161.23 - 4 * m) - 12.7) / 2);
}
