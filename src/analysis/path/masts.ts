import { mix } from '../../base/math.ts';
import { FIELDS } from '../../plan/fields.ts';
import type { HeightPair } from '../../plan/types.ts';
import { earthBulgeM, fresnelRadiusM, worstMonthKFactor } from '../../propagation/clearance.ts';
import type { HopSpec } from './hop-spec.ts';
import { antennasM, withAllowance } from './section.ts';
import type { Section } from './section.ts';

/** Antenna heights for a hop. Null where no mast that a plan can hold would do. */
export interface LowestMasts {
  readonly from: HeightPair | null;
  readonly to: HeightPair | null;
  /** Equal masts, which keeps the taller of the two as low as it can be. */
  readonly both: HeightPair | null;
}

/** Below this an antenna is within reach of people and lorries, which no terrain model shows. */
export const LEAST_MAST_M = 5;
/** On a roof, this puts an antenna over the parapet and over people's heads. */
export const ROOF_MAST_M = 3;
/** P.530 has no rule for deserts. This is its stricter temperate one, for an extended obstacle. */
const WORST_MONTH_F1 = 0.3;

/** ITU-R P.530-17 §2.2.2.1: a full Fresnel radius at the usual k, and some at the worst month's. */
function neededM(
  spec: HopSpec,
  section: Section,
  minClearanceF1: number,
): [fromOnlyM: number, toOnlyM: number, bothM: number] {
  const { groundM } = section;
  const { distancesKm, surfaceM } = withAllowance(spec, section);
  const { lengthKm, frequencyGhz, kFactor } = spec;
  const [fromM, toM] = spec.ends.map((end) => end.heightM);
  let [fromOnlyM, toOnlyM, bothM] = [0, 0, 0];
  for (let i = 1; i < distancesKm.length - 1; i++) {
    const [km, share] = [distancesKm[i], distancesKm[i] / lengthKm];
    const radiusM = fresnelRadiusM(frequencyGhz, km, lengthKm);
    const roomM = Math.max(
      earthBulgeM(kFactor, km, lengthKm) + Math.max(1, minClearanceF1) * radiusM,
      earthBulgeM(worstMonthKFactor(lengthKm), km, lengthKm) + WORST_MONTH_F1 * radiusM,
      // A lower antenna need only have the plan's clearance.
      earthBulgeM(kFactor, km, lengthKm) +
        minClearanceF1 * radiusM +
        spec.diversitySpacingM * Math.max(share, 1 - share),
    );
    const beamM = surfaceM[i] + roomM - mix(groundM[0], groundM[groundM.length - 1], share);
    fromOnlyM = Math.max(fromOnlyM, (beamM - toM * share) / (1 - share));
    toOnlyM = Math.max(toOnlyM, (beamM - fromM * (1 - share)) / share);
    bothM = Math.max(bothM, beamM);
  }
  return [fromOnlyM, toOnlyM, bothM];
}

/** True if the hop's own antennas are as high as the rule asks. */
export function meetsMastRule(spec: HopSpec, section: Section, minClearanceF1: number): boolean {
  return neededM(spec, section, minClearanceF1)[0] <= spec.ends[0].heightM;
}

/** The least height for an antenna on its site's roof. 0 if it is on none that is known. */
function overRoofM(spec: HopSpec, { buildings, groundM }: Section, end: number): number {
  let leastM = 0;
  for (const { own, startKm, endKm, topM } of buildings) {
    if (!own || topM === null || (end === 0 ? startKm > 0 : endKm < spec.lengthKm - 1e-6)) continue;
    const roofM = topM - groundM[end * (groundM.length - 1)];
    leastM = Math.max(leastM, roofM + ROOF_MAST_M + spec.diversitySpacingM);
  }
  return leastM;
}

export function lowestMasts(spec: HopSpec, section: Section, minClearanceF1: number): LowestMasts {
  const [fromM, toM] = spec.ends.map((end) => end.heightM);
  const [fromOnlyM, toOnlyM, bothM] = neededM(spec, section, minClearanceF1);
  const up = (heightM: number): number =>
    Math.max(LEAST_MAST_M + spec.diversitySpacingM, Math.ceil(heightM * 2) / 2);
  // No antenna is offered a place inside the building that it stands on.
  const [fromLeastM, toLeastM] = [0, 1].map((end) => overRoofM(spec, section, end));
  const ifBuildable = (pair: HeightPair): HeightPair | null =>
    Math.max(...pair) <= FIELDS.antennaHeightM.max ? pair : null;
  return {
    from: ifBuildable([up(Math.max(fromOnlyM, fromLeastM)), toM]),
    to: ifBuildable([fromM, up(Math.max(toOnlyM, toLeastM))]),
    both: ifBuildable([up(Math.max(bothM, fromLeastM)), up(Math.max(bothM, toLeastM))]),
  };
}

/** The lowest antenna at one end of a hop that gives it a clearance, and no more. */
export function neededAtM(spec: HopSpec, section: Section, clearanceF1: number, end = 0): number {
  const { distancesKm, surfaceM } = withAllowance(spec, section);
  const { lengthKm, frequencyGhz, kFactor } = spec;
  const farM = antennasM(spec, section)[1 - end];
  let neededAslM = -Infinity;
  for (let i = 1; i < distancesKm.length - 1; i++) {
    const km = distancesKm[i];
    const share = Math.abs(end - km / lengthKm);
    const beamM =
      surfaceM[i] +
      earthBulgeM(kFactor, km, lengthKm) +
      clearanceF1 * fresnelRadiusM(frequencyGhz, km, lengthKm);
    neededAslM = Math.max(neededAslM, (beamM - farM * share) / (1 - share));
  }
  return neededAslM - section.groundM[end * (section.groundM.length - 1)];
}
