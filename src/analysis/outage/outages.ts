import type { LonLat } from '../../base/geo.ts';
import { sum } from '../../base/math.ts';
import type { Polarisation } from '../../plan/types.ts';
import { multipathYearPct } from '../../propagation/multipath.ts';
import type { MultipathInput } from '../../propagation/multipath.ts';
import { RAIN_RANGE, rainTimePct } from '../../propagation/rain.ts';
import type { Outage } from '../results.ts';
import type { LocalClimate } from './climate.ts';

/** What of a hop decides how often the weather takes it down. */
export interface Exposure {
  readonly frequencyGhz: number;
  readonly polarisation: Polarisation;
  readonly lengthKm: number;
  readonly ends: readonly {
    readonly position: LonLat;
    readonly groundAslM: number | null;
    readonly heightM: number;
  }[];
  readonly localClimate: LocalClimate;
}

export const exactly = (pct: number): Outage => ({ leastPct: pct, mostPct: pct });

export function rainOutage(path: Exposure, clearMarginDb: number): Outage | null {
  const { rainRateMmH } = path.localClimate;
  if (rainRateMmH === null || clearMarginDb < 0) return null;
  if (rainRateMmH === 0) return exactly(0);
  const tiltDeg = path.polarisation === 'H' ? 0 : 90;
  const pct = rainTimePct(
    { frequencyGhz: path.frequencyGhz, distanceKm: path.lengthKm, rainRateMmH, tiltDeg },
    clearMarginDb,
  );
  if (pct < RAIN_RANGE.leastPct) return { leastPct: 0, mostPct: RAIN_RANGE.leastPct };
  return pct > RAIN_RANGE.mostPct ? { leastPct: RAIN_RANGE.mostPct, mostPct: 100 } : exactly(pct);
}

export function multipathInput(path: Exposure, fadeDb: number): MultipathInput | null {
  const { dN1, roughnessM, altitudeM } = path.localClimate;
  if (dN1 === null || roughnessM === null) return null;
  const [from, to] = path.ends;
  // An end of unknown height is taken as level with the other, which gives the most fading.
  const [a, b] = [from, to].map((end) =>
    end.groundAslM === null ? altitudeM : end.groundAslM + end.heightM,
  );
  return {
    frequencyGhz: path.frequencyGhz,
    distanceKm: path.lengthKm,
    heightsAslM: [a, b],
    dN1,
    roughnessM,
    fadeDb,
  };
}

export function multipathOutage(path: Exposure, clearMarginDb: number): Outage | null {
  const input = clearMarginDb < 0 ? null : multipathInput(path, clearMarginDb);
  const pct =
    input && multipathYearPct(input, (path.ends[0].position[1] + path.ends[1].position[1]) / 2);
  return pct === null || Number.isNaN(pct) ? null : exactly(pct);
}

/** Outages add, as if no two fell in the same minute. One unknown makes the sum unknown. */
export function addOutages(outages: readonly (Outage | null)[]): Outage | null {
  if (outages.length === 1) return outages[0];
  if (!outages.every((outage) => outage !== null)) return null;
  return {
    leastPct: Math.min(100, sum(outages.map((outage) => outage.leastPct))),
    mostPct: Math.min(100, sum(outages.map((outage) => outage.mostPct))),
  };
}
