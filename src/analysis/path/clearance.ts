import { greatCircle } from '../../base/geo.ts';
import type { LonLat } from '../../base/geo.ts';
import { countWhile, mix } from '../../base/math.ts';
import { knifeEdgeDb } from '../../propagation/bullington.ts';
import { earthBulgeM, fresnelRadiusM } from '../../propagation/clearance.ts';
import type { HopSpec } from './hop-spec.ts';
import { antennasM, withAllowance } from './section.ts';
import type { Crest, Section } from './section.ts';

/** The point of least clearance. Clearance is negative where the ground is above the beam. */
export interface Tightest {
  readonly atKm: number;
  readonly position: LonLat;
  readonly clearanceM: number;
  readonly clearanceF1: number;
}

/** How much of a hop's diffraction loss has built up, from each of these points on. */
export interface Shadow {
  readonly fromKm: readonly number[];
  readonly shares: readonly number[];
}

export const NO_SHADOW: Shadow = { fromKm: [], shares: [] };

/** The tightest point, and each point that is tighter than all before it and near enough to cost. */
export function scanClearance(
  spec: HopSpec,
  section: Section,
  { distancesKm, surfaceM }: Crest = section,
): { tightest: Tightest; shadow: Shadow } {
  const { lengthKm } = spec;
  const [txM, rxM] = antennasM(spec, section);
  const [fromKm, edgesDb]: number[][] = [[], []];
  let [atKm, clearanceM, clearanceF1] = [0, 0, Infinity];
  for (let i = 1; i < distancesKm.length - 1; i++) {
    const km = distancesKm[i];
    const gapM =
      mix(txM, rxM, km / lengthKm) - surfaceM[i] - earthBulgeM(spec.kFactor, km, lengthKm);
    const gapF1 = gapM / fresnelRadiusM(spec.frequencyGhz, km, lengthKm);
    if (gapF1 >= clearanceF1) continue;
    atKm = km;
    clearanceM = gapM;
    clearanceF1 = gapF1;
    // ν is √2 times the intrusion in Fresnel radii (ITU-R P.452-17 eq. 16).
    const edgeDb = knifeEdgeDb(-Math.SQRT2 * gapF1);
    if (edgeDb <= 0) continue;
    fromKm.push(km);
    edgesDb.push(edgeDb);
  }
  const position = greatCircle(spec.ends[0].position, spec.ends[1].position)(atKm / lengthKm);
  const worstDb = edgesDb.at(-1);
  return {
    tightest: { atKm, position, clearanceM, clearanceF1 },
    // The smooth earth can cost a little where no single edge does.
    shadow: worstDb
      ? { fromKm, shares: edgesDb.map((edgeDb) => edgeDb / worstDb) }
      : { fromKm: [atKm], shares: [1] },
  };
}

/** The least clearance, which counts the allowance. */
export function tightestOf(spec: HopSpec, section: Section): Tightest {
  return scanClearance(spec, section, withAllowance(spec, section)).tightest;
}

export function shadowShareAt({ fromKm, shares }: Shadow, atKm: number): number {
  const passed = countWhile(fromKm, (km) => km <= atKm);
  return passed > 0 ? shares[passed - 1] : 0;
}
