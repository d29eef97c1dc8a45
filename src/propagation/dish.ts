import { wavelengthM } from './free-space.ts';

/** ITU-R F.699-8, recommends 3: an aperture efficiency of 60 %. */
export function dishGainDbi(diameterM: number, frequencyGhz: number): number {
  return 20 * Math.log10(diameterM / wavelengthM(frequencyGhz)) + 7.7;
}

/** The full half-power beamwidth (ITU-R F.699-8, recommends 4). */
export function beamwidthDeg(gainDbi: number): number {
  return 10 ** ((44.5 - gainDbi) / 20);
}

/** The reference envelope of ITU-R F.699-8, recommends 2. `wavelengths` is D/λ. */
export function referenceGainDbi(
  frequencyGhz: number,
  peakDbi: number,
  wavelengths: number,
  offAxisDeg: number,
): number {
  const [r, phi] = [wavelengths, Math.abs(offAxisDeg)];
  const firstLobeDbi = 2 + 15 * Math.log10(r);
  if (phi === 0 || phi < (20 / r) * Math.sqrt(Math.max(0, peakDbi - firstLobeDbi)))
    return peakDbi - 0.0025 * (r * phi) ** 2;
  const large = r > 100 && frequencyGhz >= 1;
  if (phi < (large ? 15.85 * r ** -0.6 : 100 / r)) return firstLobeDbi;
  const eBand = frequencyGhz >= 70;
  const floorFromDeg = frequencyGhz < 1 ? 144.5 * r ** -0.2 : eBand ? 120 : 48;
  if (phi < floorFromDeg) return (large ? 32 : 52 - 10 * Math.log10(r)) - 25 * Math.log10(phi);
  if (frequencyGhz < 1) return -2 - 5 * Math.log10(r); // 2.3
  return (large ? -10 : 10 - 10 * Math.log10(r)) - (eBand ? 10 : 0);
}

/** D/λ of the dish that has this gain (recommends 3). */
export const wavelengthsAcross = (gainDbi: number): number => 10 ** ((gainDbi - 7.7) / 20);
