import { mix } from '../../base/math.ts';
import { earthBulgeM, fresnelRadiusM } from '../../propagation/clearance.ts';
import { isCounted } from './building-spans.ts';
import type { BuildingSpan } from './building-spans.ts';
import type { Tightest } from './clearance.ts';
import type { HopSpec } from './hop-spec.ts';
import { allowanceAtM, antennasM } from './section.ts';
import type { Section } from './section.ts';

/** The beam's room over a building of unknown height, at one of its walls. */
export interface Headroom {
  readonly atKm: number;
  readonly name?: string;
  /** From the building's ground up to the beam, less any allowance. */
  readonly gapM: number;
  readonly fresnelM: number;
}

/** A site's own building, where the beam does not pass over all of it. */
export interface UnderRoof {
  readonly end: number;
  readonly name?: string;
  /** Above the site's ground. */
  readonly roofM: number;
}

/** What a hop's result keeps of the buildings that it crosses. */
export interface CrossedBuildings {
  /** How many are in the surface, and how many are of unknown height. */
  readonly counted: number;
  readonly unknown: number;
  /** The buildings, if any, at the path's two tightest points. */
  readonly atTightest?: BuildingSpan;
  readonly atBare?: BuildingSpan;
  /** Over the unknown ones that could matter first. */
  readonly headrooms: readonly Headroom[];
  readonly underRoofs: readonly UnderRoof[];
}

function buildingAt(section: Section, { atKm }: Tightest): BuildingSpan | undefined {
  const surfaceM = section.surfaceM[section.distancesKm.indexOf(atKm)] ?? -Infinity;
  let tallest: BuildingSpan | undefined;
  for (const span of section.buildings) {
    if (span.startKm > atKm + 1e-9) break;
    if (isCounted(span) && span.endKm >= atKm - 1e-9)
      if ((span.topM ?? 0) >= (tallest?.topM ?? surfaceM)) tallest = span;
  }
  return tallest;
}

/** Only those that no other has less room than, whatever share of the Fresnel zone is asked for. */
function leastOf(headrooms: Headroom[]): Headroom[] {
  let widestM = -1;
  return headrooms
    .sort((a, b) => a.gapM - b.gapM)
    .filter(({ fresnelM }) => fresnelM > widestM && (widestM = fresnelM) >= 0);
}

export function crossedBuildings(
  spec: HopSpec,
  section: Section,
  tightest: Tightest,
  bare: Tightest,
): CrossedBuildings | null {
  if (section.buildings.length === 0) return null;
  const { lengthKm, kFactor, frequencyGhz } = spec;
  const [txM, rxM] = antennasM(spec, section);
  const beamM = (atKm: number): number =>
    mix(txM, rxM, atKm / lengthKm) - earthBulgeM(kFactor, atKm, lengthKm);
  const headrooms: Headroom[] = [];
  const roofs: (UnderRoof | undefined)[] = [];
  let counted = 0;
  for (const { startKm, endKm, baseM, topM, name, own } of section.buildings) {
    if (own) {
      if (topM === null || Math.min(beamM(startKm), beamM(endKm)) >= topM - 0.01) continue;
      for (const end of [0, 1]) {
        const nearer = startKm <= lengthKm - endKm ? 0 : 1;
        if (end !== nearer && endKm - startKm < lengthKm) continue;
        const roofM = topM - section.groundM[end * (section.groundM.length - 1)];
        if (roofM > (roofs[end]?.roofM ?? -Infinity)) roofs[end] = { end, name, roofM };
      }
    } else if (topM !== null) counted++;
    else
      for (const atKm of [startKm, endKm]) {
        const gapM = beamM(atKm) - baseM - allowanceAtM(spec, atKm);
        headrooms.push({
          atKm,
          name,
          gapM,
          fresnelM: fresnelRadiusM(frequencyGhz, atKm, lengthKm),
        });
      }
  }
  const atTightest = buildingAt(section, tightest);
  return {
    counted,
    unknown: headrooms.length / 2,
    atTightest,
    atBare: bare === tightest ? atTightest : buildingAt(section, bare),
    headrooms: leastOf(headrooms),
    underRoofs: roofs.filter((roof) => roof !== undefined),
  };
}
