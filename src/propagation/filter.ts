import { interpolate, pairs, sum } from '../base/math.ts';

/** ETSI EN 302 217-2's class 5B mask (recalled), as offset over width and dB below its top. */
const HALF_MASK = [
  [12 / 28, 0],
  [14.5 / 28, -12],
  [15.5 / 28, -34],
  [17 / 28, -38],
  [40 / 28, -47],
  [54 / 28, -57],
  // Where the out-of-band domain ends (ITU-R SM.1539).
  [2.5, -57],
] as const;
const MASK = [...HALF_MASK.map(([at, db]) => [-at, db] as const).reverse(), ...HALF_MASK];
const REACH = 2.5;
const NEPERS_PER_DB = Math.LN10 / 10;

/** ∫S(f)·H(f − Δf)df over the transmitter's width. Both are straight in dB between corners, so it is exact. */
function passed(offsetMhz: number, txMhz: number, rxMhz: number): number {
  const fromMhz = Math.max(-REACH * txMhz, offsetMhz - REACH * rxMhz);
  const toMhz = Math.min(REACH * txMhz, offsetMhz + REACH * rxMhz);
  const corners = MASK.flatMap(([at]) => [at * txMhz, offsetMhz + at * rxMhz])
    .filter((mhz) => mhz >= fromMhz && mhz <= toMhz)
    .sort((a, b) => a - b)
    .map((mhz) => {
      const db = interpolate(MASK, mhz / txMhz) + interpolate(MASK, (mhz - offsetMhz) / rxMhz);
      return [mhz, NEPERS_PER_DB * db];
    });
  const areas = pairs(corners).map(([[startMhz, start], [endMhz, end]]) => {
    const rise = end - start;
    return (endMhz - startMhz) * Math.exp(start) * (rise === 0 ? 1 : Math.expm1(rise) / rise);
  });
  return sum(areas) / txMhz;
}

const ON_CHANNEL = passed(0, 1, 1);

/**
 * What a receiver rejects of a transmitter, beyond what it loses of its own signal: the net filter
 * discrimination, from ITU-R SM.337's FDR with the mask as both spectrum and filter. Infinite
 * where the two masks do not meet.
 */
export function rejectionDb(offsetMhz: number, txWidthMhz: number, rxWidthMhz: number): number {
  if (Math.abs(offsetMhz) >= REACH * (txWidthMhz + rxWidthMhz)) return Infinity;
  const share = passed(Math.abs(offsetMhz), txWidthMhz, rxWidthMhz) / ON_CHANNEL;
  return share > 1 - 1e-9 ? 0 : -10 * Math.log10(share);
}
