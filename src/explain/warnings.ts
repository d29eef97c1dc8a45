import { settingOf } from '../analysis/budget/budget.ts';
import type { Setting } from '../analysis/budget/budget.ts';
import { dustOf } from '../analysis/budget/dust-rate.ts';
import type { DustRun } from '../analysis/budget/dust-runs.ts';
import { isBlocked } from '../analysis/link/hop.ts';
import type { Hop } from '../analysis/link/hop.ts';
import type { LinkAnalysis } from '../analysis/link/link.ts';
import { isExtrapolated, occurrencesPct } from '../analysis/outage/outages.ts';
import type { HopPath } from '../analysis/path/hop-path.ts';
import { recall } from '../base/memo.ts';
import type { Memo } from '../base/memo.ts';
import { fixed, lengthText } from '../base/text.ts';
import { CLIMATE_REACH_KM } from '../plan/fields.ts';
import { linkOf, siteOf } from '../plan/lookup.ts';
import type { Plan } from '../plan/types.ts';
import { SERIES_SIZE_LIMIT, sizeParameter } from '../propagation/dust.ts';
import { RAIN_RANGE } from '../propagation/rain.ts';
import { buildingWarnings, namedBuildingText } from './buildings.ts';
import { equipmentWarnings } from './equipment-warnings.ts';
import { disputeText } from './ground.ts';
import { interferenceWarnings } from './interference.ts';
import { diversityWarning, lowerAntennaText, nullText } from './reflection.ts';
import { spikeText } from './spikes.ts';
import { recordDoubt } from './weather.ts';

type Maybe = string | false | null | undefined;

/** The lowest dry land of any extent, bar a few depressions, is above this. */
const LIKELY_SEA_FLOOR_M = -30;

function aboutTerrain(plan: Plan, hop: Hop): Maybe[] {
  const { path } = hop;
  const { atKm, clearanceF1, clearanceM } = isBlocked(hop) ? path.bare : path.tightest;
  const full = plan.method === 'full';
  const unknownEnds = path.ends
    .filter((end) => end.groundAslM === null)
    .map((end) => siteOf(plan, end.id).name);
  const where = `${lengthText(atKm)} from ${siteOf(plan, path.ends[0].id).name}`;
  return [
    !full && 'Method free-space leaves out gases, diffraction over terrain, rain and multipath.',
    hop.obstructed &&
      (isBlocked(hop)
        ? `The path is blocked ${where}, by ${fixed(-clearanceM)} m.`
        : (lowerAntennaText(plan, hop) ??
          `Clearance is only ${fixed(clearanceF1, 2)} F1, ${where}; the plan asks for ${plan.minClearanceF1}.`)) +
        namedBuildingText(hop),
    ...buildingWarnings(plan, hop),
    spikeText(plan, hop),
    path.terrain === 'none' &&
      (full
        ? 'Terrain is not checked: the ground is taken to run evenly between the ends, and only the earth’s curve counts.'
        : 'Terrain is not checked.'),
    path.terrain === 'partial' &&
      path.gapKm > 0 &&
      `Terrain is missing for ${lengthText(path.gapKm)} of the hop. The gap is bridged evenly, and may hide an obstacle.`,
    unknownEnds.length > 0 && `The ground height at ${unknownEnds.join(' and ')} is unknown.`,
    path.ellipsoidal &&
      'The elevation file’s heights are above the ellipsoid, not sea level. Beside typed heights or other terrain, they can be up to 100 m out.',
    (path.lowestFileM ?? 0) < LIKELY_SEA_FLOOR_M &&
      `The elevation file falls to ${fixed(path.lowestFileM, 0)} m here. If that is sea floor, the water is higher and clearance is overstated.`,
    full &&
      path.diffractionDb > 0 &&
      path.frequencyGhz > 50 &&
      'Diffraction above 50 GHz is an extrapolation of ITU-R P.452.',
  ];
}

function aboutAir(path: HopPath, hop: Hop): Maybe[] {
  const { frequencyGhz, lengthKm, localClimate, oxygenDbPerKm } = path;
  const far = `No listed climate is within ${CLIMATE_REACH_KM} km`;
  const { multipathOutage: multipath, rainOutage: rain } = hop;
  const { dN1, geoclimate } = localClimate;
  return [
    oxygenDbPerKm > 1 &&
      `Oxygen absorbs ${fixed(oxygenDbPerKm)} dB/km at ${frequencyGhz} GHz, in any weather.`,
    localClimate.standard && `${far}: gases use the ITU-R P.835 standard atmosphere.`,
    localClimate.rainFrom === 'estimate' &&
      'Rain outage is an estimate, from a coarse world table that is too low under mountains. Give a rain rate, or ITU’s map R001.',
    localClimate.multipathFrom === 'estimate' &&
      'Multipath outage is an estimate for usual climates, and hot coasts can be far worse. Give dN1, or ITU’s maps.',
    rain &&
      isExtrapolated(rain) &&
      `Rain outage is extrapolated: ITU-R P.530’s curve ends at ${RAIN_RANGE.leastPct} % of the year.`,
    frequencyGhz < 1 && 'The gas and rain models start at 1 GHz.',
    rain &&
      (frequencyGhz > RAIN_RANGE.maxGhz || lengthKm > RAIN_RANGE.maxKm) &&
      `Rain outage is extrapolated: ITU-R P.530 holds to ${RAIN_RANGE.maxGhz} GHz and ${RAIN_RANGE.maxKm} km.`,
    multipath &&
      lengthKm >= 5 &&
      (frequencyGhz > 45 || frequencyGhz < 15 / lengthKm || lengthKm > 185) &&
      'Multipath outage is extrapolated: this frequency or length is outside the range of ITU-R P.530.',
    multipath &&
      ((!geoclimate && dN1 !== null && (dN1 < -860 || dN1 > -150)) ||
        Math.max(...occurrencesPct(path)) > 2000) &&
      'Multipath outage is unreliable: this climate and path are outside the range of ITU-R P.530.',
  ];
}

const given = (warnings: Maybe[]): string[] => [
  ...new Set(warnings.filter((warning) => typeof warning === 'string')),
];

function dustWarnings(
  { method, storm, areas }: Setting,
  frequencyGhz: number,
  runs: readonly DustRun[],
): string[] {
  if (!storm || runs.length === 0) return [];
  const coarse = ({ visibilityKm }: DustRun): boolean =>
    sizeParameter(dustOf(method, frequencyGhz, { ...storm, visibilityKm })) > SERIES_SIZE_LIMIT;
  return given([
    areas.length === 0 &&
      storm.visibilityKm < 0.05 &&
      'Visibility below 50 m does not hold along a whole path. Draw the storm as an area instead.',
    method === 'free-space' &&
      runs.some(coarse) &&
      'These grains are too large for the study’s series at this frequency, so its dust loss is unreliable. Use method full.',
    frequencyGhz > 300 && 'The permittivity of dust is not known above 300 GHz.',
  ]);
}

const worded = new WeakMap<LinkAnalysis, Memo<string[][]>>();

/** The warnings of each of a link's hops. */
export function hopWarnings(plan: Plan, result: LinkAnalysis): string[][] {
  const known = recall(worded.get(result), [plan]);
  if (known) return known;
  const link = linkOf(plan, result.id);
  const setting = settingOf(plan, link);
  const value = result.hops.map((hop) =>
    given([
      ...hop.paths.flatMap((path) => dustWarnings(setting, path.frequencyGhz, hop.dustRuns)),
      ...aboutTerrain(plan, hop),
      ...(plan.method === 'full' ? hop.paths.flatMap((path) => aboutAir(path, hop)) : []),
      plan.weather &&
        hop.criticalVisibilityKm !== null &&
        recordDoubt(plan.weather, hop.criticalVisibilityKm),
      nullText(plan, link, hop),
      plan.method === 'full' && diversityWarning(hop),
      ...equipmentWarnings(plan, link, hop),
      ...interferenceWarnings(plan, link, hop),
      ...result.disputes
        .filter(({ id }) => id === hop.from || id === hop.to)
        .map((ground) => disputeText(siteOf(plan, ground.id), ground)),
    ]),
  );
  worded.set(result, { inputs: [plan], value });
  return value;
}

export function linkWarnings(plan: Plan, result: LinkAnalysis): string[] {
  return [...new Set(hopWarnings(plan, result).flat())];
}
