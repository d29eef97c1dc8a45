import { floats } from '../../base/floats.ts';
import { clamp, mix } from '../../base/math.ts';
import type { Profile } from '../../terrain/profile.ts';
import type { TerrainCheck } from '../results.ts';
import { END_CLEARANCE_KM, buildingSpans, withRoofs } from './building-spans.ts';
import type { BuildingSpan } from './building-spans.ts';
import type { HopSpec } from './hop-spec.ts';

/** A hop's profile made whole: it ends at the heights in use, and its gaps are bridged. */
export interface Section {
  readonly distancesKm: Float64Array;
  readonly groundM: Float64Array;
  /** The ground with buildings and trees on it. */
  readonly surfaceM: Float64Array;
  /** Where the ground is a guess. */
  readonly gapsKm: readonly (readonly [number, number])[];
  readonly terrain: TerrainCheck;
  /** In order of their starts. Those of known height are in the surface, bar the ends' own. */
  readonly buildings: readonly BuildingSpan[];
}

const NO_BUILDINGS: readonly BuildingSpan[] = [];

function bridge(distancesKm: Float64Array, groundM: Float64Array): [number, number][] {
  const gapsKm: [number, number][] = [];
  for (let first = 1; first < groundM.length; first++) {
    if (!Number.isNaN(groundM[first])) continue;
    let after = first;
    while (Number.isNaN(groundM[after])) after++;
    const [startKm, endKm] = [distancesKm[first - 1], distancesKm[after]];
    for (let i = first; i < after; i++) {
      groundM[i] = mix(
        groundM[first - 1],
        groundM[after],
        (distancesKm[i] - startKm) / (endKm - startKm),
      );
    }
    gapsKm.push([startKm, endKm]);
  }
  return gapsKm;
}

/** An obstacle may be narrower than a step, so its edges become samples. */
function withObstacles(bare: Section, { obstacles, lengthKm }: HopSpec): Section {
  const inside = (atKm: number): number =>
    clamp(atKm, END_CLEARANCE_KM, lengthKm - END_CLEARANCE_KM);
  const spans = obstacles.map((span) => ({
    ...span,
    startKm: inside(span.startKm),
    endKm: inside(span.endKm),
  }));
  const edgesKm = spans.flatMap((span) => [span.startKm, span.endKm]);
  const distancesKm = Float64Array.from(new Set([...bare.distancesKm, ...edgesKm])).sort();
  let next = 1;
  const groundM = distancesKm.map((atKm) => {
    while (bare.distancesKm[next] < atKm) next++;
    const [startKm, endKm] = [bare.distancesKm[next - 1], bare.distancesKm[next]];
    return mix(bare.groundM[next - 1], bare.groundM[next], (atKm - startKm) / (endKm - startKm));
  });
  const surfaceM = groundM.map((heightM, i) => {
    const standing = spans.filter(
      (span) => distancesKm[i] >= span.startKm && distancesKm[i] <= span.endKm,
    );
    return heightM + Math.max(0, ...standing.map((span) => span.heightM));
  });
  return { ...bare, distancesKm, groundM, surfaceM };
}

export function sectionOf(spec: HopSpec, profile: Profile): Section {
  const { distancesKm } = profile;
  const groundM = floats(distancesKm.length);
  groundM.set(profile.groundM);
  const [from, to] = spec.ends;
  const isKnown = (heightM: number): boolean => !Number.isNaN(heightM);
  // An end with no ground of its own stands level with the nearest that is known, never at 0 m.
  groundM[0] = from.groundAslM ?? profile.groundM.find(isKnown) ?? from.assumedGroundM;
  groundM[groundM.length - 1] =
    to.groundAslM ?? profile.groundM.findLast(isKnown) ?? to.assumedGroundM;
  const gapsKm = bridge(distancesKm, groundM);
  const whole = gapsKm.length === 0 && from.groundAslM !== null && to.groundAslM !== null;
  const terrain = profile.sources.length === 0 ? 'none' : whole ? 'checked' : 'partial';
  const bare: Section = {
    distancesKm,
    groundM,
    surfaceM: groundM,
    gapsKm,
    terrain,
    buildings: NO_BUILDINGS,
  };
  const section = spec.obstacles.length > 0 ? withObstacles(bare, spec) : bare;
  if (!profile.buildings?.crossings.length) return section;
  const buildings = buildingSpans(profile, groundM);
  return { ...section, ...withRoofs(section, buildings), buildings };
}

/** The two antennas, on the section's own scale of height. */
export function antennasM({ ends }: HopSpec, { groundM }: Section): [number, number] {
  return [groundM[0] + ends[0].heightM, groundM[groundM.length - 1] + ends[1].heightM];
}

export function meanGroundM({ distancesKm, groundM }: Section): number {
  let area = 0;
  for (let i = 1; i < groundM.length; i++)
    area += (distancesKm[i] - distancesKm[i - 1]) * (groundM[i] + groundM[i - 1]);
  return area / (2 * distancesKm[distancesKm.length - 1]);
}

/** What a beam must pass over. */
export type Crest = Pick<Section, 'distancesKm' | 'surfaceM'>;

/** Nearer than this to an end, the planner can see what stands there. */
export const ALLOWANCE_FROM_KM = 0.1;

export function allowanceAtM({ allowanceM, lengthKm }: HopSpec, atKm: number): number {
  return Math.min(atKm, lengthKm - atKm) > ALLOWANCE_FROM_KM ? allowanceM : 0;
}

/** The surface with the allowance on it. The two places where that starts become samples. */
export function withAllowance(spec: HopSpec, section: Section): Crest {
  const { allowanceM, lengthKm } = spec;
  if (allowanceM === 0 || lengthKm <= 2 * ALLOWANCE_FROM_KM) return section;
  const { distancesKm: km, groundM, surfaceM } = section;
  const crest = { distancesKm: floats(km.length + 2), surfaceM: floats(km.length + 2) };
  const edgesKm = [ALLOWANCE_FROM_KM, lengthKm - ALLOWANCE_FROM_KM, Infinity];
  let edge = 0;
  for (let i = 0; i < km.length; i++) {
    for (; edgesKm[edge] <= km[i]; edge++) {
      const share = (edgesKm[edge] - km[i - 1]) / (km[i] - km[i - 1]);
      const standingM = Math.min(surfaceM[i - 1] - groundM[i - 1], surfaceM[i] - groundM[i]);
      crest.distancesKm[i + edge] = edgesKm[edge];
      crest.surfaceM[i + edge] = mix(groundM[i - 1], groundM[i], share) + standingM + allowanceM;
    }
    crest.distancesKm[i + edge] = km[i];
    crest.surfaceM[i + edge] = surfaceM[i] + (edge === 1 ? allowanceM : 0);
  }
  return crest;
}
