/** kT at 290 K. */
const THERMAL_NOISE_DBM_PER_HZ = -174;

/** Thermal noise kTB, and the receiver's own. */
export function noiseDbm(bandwidthMhz: number, noiseFigureDb: number): number {
  return THERMAL_NOISE_DBM_PER_HZ + 10 * Math.log10(bandwidthMhz * 1e6) + noiseFigureDb;
}

/** The weakest usable signal. */
export function thresholdDbm(bandwidthMhz: number, noiseFigureDb: number, snrDb: number): number {
  return noiseDbm(bandwidthMhz, noiseFigureDb) + snrDb;
}

/** Interference adds to the noise, and the threshold rises with it: 10·log(1 + I/N), as powers. */
export const degradationDb = (overNoise: number): number => 10 * Math.log10(1 + overNoise);
