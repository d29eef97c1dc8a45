import type { LonLat } from '../../base/geo.ts';
import { sum } from '../../base/math.ts';
import type { Polarisation } from '../../plan/types.ts';
import { crossPolarClearPct, crossPolarRainPct } from '../../propagation/cross-polar.ts';
import type { CrossPolar } from '../../propagation/cross-polar.ts';
import {
  selectiveLeftPct,
  selectivePct,
  spaceImprovement,
  withDiversityPct,
} from '../../propagation/diversity.ts';
import type { Diversity, Signature } from '../../propagation/diversity.ts';
import {
  fadeTimePct,
  mappedOccurrencePct,
  occurrencePct,
  quickOccurrencePct,
  yearConversionDb,
} from '../../propagation/multipath.ts';
import type { MultipathPath } from '../../propagation/multipath.ts';
import { RAIN_RANGE, rainReferenceDb, rainTimePct } from '../../propagation/rain.ts';
import type { Outage } from '../results.ts';
import { WORLD_RAIN_FACTOR } from './climate-maps.ts';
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
  /** The antennas' mean height over the mean of the bare ground. */
  readonly aboveGroundM: number;
  readonly localClimate: LocalClimate;
  readonly diversity?: Diversity | null;
}

export const exactly = (pct: number): Outage => ({ leastPct: pct, mostPct: pct });

/** At most towns, ITU's map lies within this. */
export const USUAL_DN1 = [-70, -400] as const;
/** P.530-18 leaves out multipath on shorter hops. */
const LEAST_FADING_KM = 5;

const spanning = (pcts: readonly number[]): Outage => ({
  leastPct: Math.min(...pcts),
  mostPct: Math.max(...pcts),
});

/** On both polarisations, the worse of fading and depolarising counts. */
export function rainOutage(
  path: Exposure,
  clearMarginDb: number,
  cross: CrossPolar | null = null,
): Outage | null {
  if (clearMarginDb < 0) return null;
  const { frequencyGhz, lengthKm: distanceKm, localClimate } = path;
  if (localClimate.rainRateMmH === 0) return exactly(0);
  const tiltDeg = path.polarisation === 'H' ? 0 : 90;
  const { leastPct, mostPct } = spanning(
    (localClimate.rainFrom === 'estimate' ? [1, WORLD_RAIN_FACTOR] : [1]).map((factor) => {
      const rainRateMmH = factor * localClimate.rainRateMmH;
      const rain = { frequencyGhz, distanceKm, rainRateMmH, tiltDeg };
      const crossPct = cross ? crossPolarRainPct(frequencyGhz, rainReferenceDb(rain), cross) : 0;
      return Math.max(rainTimePct(rain, clearMarginDb), crossPct);
    }),
  );
  return {
    leastPct: Math.min(leastPct, RAIN_RANGE.mostPct),
    mostPct: mostPct > RAIN_RANGE.mostPct ? 100 : mostPct,
  };
}

/** True for a rain outage below the range of the model. */
export const isExtrapolated = ({ mostPct }: Outage): boolean =>
  mostPct > 0 && mostPct < RAIN_RANGE.leastPct;

function multipathPath({ frequencyGhz, lengthKm, ends, localClimate }: Exposure): MultipathPath {
  // An end of unknown height is taken as level with the other, which gives the most fading.
  const [a, b] = ends.map((end) =>
    end.groundAslM === null ? localClimate.altitudeM : end.groundAslM + end.heightM,
  );
  return { frequencyGhz, distanceKm: lengthKm, heightsAslM: [a, b] };
}

/** The hop's p₀, or the two ends of its range. */
export function occurrencesPct(exposure: Exposure, path = multipathPath(exposure)): number[] {
  const { dN1, roughnessM, geoclimate } = exposure.localClimate;
  if (geoclimate) return [mappedOccurrencePct(path, geoclimate, exposure.aboveGroundM)];
  return (dN1 === null ? USUAL_DN1 : [dN1]).map((gradient) =>
    roughnessM === null
      ? quickOccurrencePct(path, gradient)
      : occurrencePct(path, gradient, roughnessM),
  );
}

/** Flat fading, selective fading and depolarising add, and diversity lessens each (ITU-R P.530-17 §7). */
export function multipathOutage(
  exposure: Exposure,
  clearMarginDb: number,
  cross: CrossPolar | null = null,
  signature?: Signature,
): Outage | null {
  if (clearMarginDb < 0) return null;
  const { ends, lengthKm, frequencyGhz, localClimate, diversity } = exposure;
  if (localClimate.geoclimate && lengthKm < LEAST_FADING_KM) return exactly(0);
  const path = multipathPath(exposure);
  const conversionDb = yearConversionDb(path, (ends[0].position[1] + ends[1].position[1]) / 2);
  const outage = spanning(
    occurrencesPct(exposure, path).map((p0) => {
      const toYear = cross || signature ? 10 ** (-conversionDb / 10) : 0;
      const crossPct = cross ? crossPolarClearPct(p0, cross) * toYear : 0;
      const notchPct = signature ? selectivePct(p0, lengthKm, signature) : 0;
      const flatPct = fadeTimePct(p0, clearMarginDb, conversionDb);
      const alonePct = Math.min(100, flatPct + notchPct * toYear + crossPct);
      if (!diversity) return alonePct;
      const fading = { p0Pct: p0, marginDb: clearMarginDb, lengthKm, frequencyGhz };
      const times = spaceImprovement(fading, diversity);
      const leftPct = selectiveLeftPct(p0, fadeTimePct(p0, clearMarginDb), notchPct, times);
      return Math.min(
        alonePct,
        withDiversityPct(flatPct / times, leftPct * toYear) + crossPct / times,
      );
    }),
  );
  return Number.isNaN(outage.mostPct) ? null : outage;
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
