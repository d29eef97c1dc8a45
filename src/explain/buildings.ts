import { isBlocked } from '../analysis/link/hop.ts';
import type { Hop } from '../analysis/link/hop.ts';
import type { BuildingSpan } from '../analysis/path/building-spans.ts';
import { leastBy } from '../base/math.ts';
import { fixed, grouped, lengthText, quoted } from '../base/text.ts';
import { siteOf } from '../plan/lookup.ts';
import type { Plan } from '../plan/types.ts';

/** Few buildings are taller than the first, and those are seldom unmeasured. Many reach the second. */
const [RARE_HEIGHT_M, COMMON_HEIGHT_M] = [100, 30];

const PARTLY_CHECKED =
  'Buildings are checked on only part of the path: the rest has no footprints.';

const metres = (heightM: number): string => `${Number(heightM.toFixed(1))} m`;

/** The building at the point that the verdict speaks of. */
export function buildingInTheWay(hop: Hop): BuildingSpan | undefined {
  return isBlocked(hop) ? hop.path.crossed?.atBare : hop.path.crossed?.atTightest;
}

/** A sentence, with a space before it, that names that building. Empty if there is none. */
export function namedBuildingText(hop: Hop): string {
  const span = buildingInTheWay(hop);
  if (!span || span.heightM === null) return '';
  const [lon, lat] = (isBlocked(hop) ? hop.path.bare : hop.path.tightest).position;
  const which = span.name ? quoted(span.name) : `at ${lat.toFixed(5)}, ${lon.toFixed(5)}`;
  return ` The building ${which} stands there, ${metres(span.heightM)} tall.`;
}

export interface Doubt {
  /** The height from which a building would take the clearance that the plan asks for. */
  readonly fromM: number;
  readonly atKm: number;
  readonly name?: string;
}

/** The building of unknown height that would matter first, if it could well be that tall. */
export function doubtOf(plan: Plan, { path }: Hop): Doubt | undefined {
  const doubts = (path.crossed?.headrooms ?? []).map(({ atKm, name, gapM, fresnelM }) => ({
    atKm,
    name,
    fromM: Math.max(0, Math.floor(gapM - plan.minClearanceF1 * fresnelM)),
  }));
  const first = doubts.length > 0 ? leastBy(doubts, ({ fromM }) => fromM) : undefined;
  return first && first.fromM < RARE_HEIGHT_M ? first : undefined;
}

function doubtText(plan: Plan, hop: Hop, belowM: number): string[] {
  const doubt = doubtOf(plan, hop);
  if (!doubt || doubt.fromM >= belowM) return [];
  const which = doubt.name ? `The building ${quoted(doubt.name)}` : 'A building';
  const tall = doubt.fromM > 0 ? `if it is over ${doubt.fromM} m tall` : 'at any height';
  const unknown = hop.path.crossed?.unknown ?? 0;
  return [
    `${which}, ${lengthText(doubt.atKm)} from ${siteOf(plan, hop.from).name}, is of unknown height. It obstructs the path ${tall}.${unknown > 1 ? ` The path crosses ${grouped(unknown - 1)} more of unknown height.` : ''}`,
  ];
}

function roofTexts(plan: Plan, { path }: Hop): string[] {
  return (path.crossed?.underRoofs ?? []).map(({ end, name, roofM }) => {
    const { id, heightM } = path.ends[end];
    const [site, roof] = [siteOf(plan, id).name, name ? quoted(name) : 'its building'];
    return heightM < roofM
      ? `The antenna at ${site} is ${metres(heightM)} above the ground, below the roof of ${roof} at ${fixed(roofM)} m. That building is left out: if the antenna is on the roof, give its height from the ground.`
      : `The beam from ${site} dips below the roof of ${roof}, which is left out. Put the antenna at the roof’s edge, or higher.`;
  });
}

export function buildingWarnings(plan: Plan, hop: Hop): string[] {
  return [
    ...doubtText(plan, hop, RARE_HEIGHT_M),
    ...roofTexts(plan, hop),
    ...(hop.buildings === 'partial' ? [PARTLY_CHECKED] : []),
  ];
}

/** Those that the verdict must not be read without. */
export function buildingCaveats(plan: Plan, hop: Hop): string[] {
  return [
    ...(hop.obstructed ? [] : doubtText(plan, hop, COMMON_HEIGHT_M)),
    ...roofTexts(plan, hop),
  ];
}
