import { dustDbPerKm } from '../../analysis/budget/dust-rate.ts';
import { bearableDbPerKm } from '../../analysis/link/clear-air.ts';
import { leastRainRateMmH } from '../../analysis/outage/climate.ts';
import { CLEAREST_REPORTED_KM, dustSteps } from '../../analysis/outage/dust-outage.ts';
import { multipathOutage } from '../../analysis/outage/outages.ts';
import type { Exposure } from '../../analysis/outage/outages.ts';
import type { Causes } from '../../analysis/outage/year.ts';
import { climateOf } from '../../analysis/path/hop-path.ts';
import type { LonLat } from '../../base/geo.ts';
import { countWhile } from '../../base/math.ts';
import type { Plan } from '../../plan/types.ts';
import { rainTimePct } from '../../propagation/rain.ts';
import type { AirBound } from './air-bound.ts';
import type { Judge, Stop } from './judge.ts';

/** A hop's share of a route's outage: rain and multipath add up, and the worst dust counts once. */
export interface Toll {
  readonly addedPct: number;
  readonly dustPct: number;
}

export function tollOf(causes: Causes | null): Toll {
  return {
    addedPct: (causes?.rainOutage?.mostPct ?? 0) + (causes?.multipathOutage?.mostPct ?? 0),
    dustPct: causes?.dustOutage?.mostPct ?? 0,
  };
}

/** The most outage that a route may have. A route is still judged by the requirement itself. */
export const yearBudgetPct = (plan: Plan): number => 100 - plan.availabilityTargetPct + 1e-9;

/** These cover rounding, and the last step of the search for a critical visibility. */
const [SAFETY, DUST_SAFETY] = [1 - 1e-6, 0.9999];
/** Each length in the table of tolls is this much above the one before. */
const LENGTH_STEP = 1.004;
/** In light rain on a long path the model's fade can fall as the rate rises. */
const HEAVIER_RAIN = [1, 1.1, 1.25, 1.5, 2, 3];

/** The record's share of the year in dust that costs more than a given loss per kilometre. */
function dustTable({ plan: { weather }, conditions }: Judge): (lossDbPerKm: number) => number {
  if (!weather) return () => 0;
  const steps = dustSteps(weather, 'most')
    .filter(([visibilityKm]) => visibilityKm <= CLEAREST_REPORTED_KM)
    .map(([visibilityKm, hours]) => ({
      hours,
      dbPerKm:
        visibilityKm > 0
          ? DUST_SAFETY * dustDbPerKm(conditions.method, conditions.frequencyGhz, { visibilityKm })
          : Infinity,
    }))
    .sort((a, b) => b.dbPerKm - a.dbPerKm || 0);
  let hours = 0;
  const pcts = [0, ...steps.map((step) => (100 * (hours += step.hours)) / weather.observedHours)];
  return (lossDbPerKm) => SAFETY * pcts[countWhile(steps, (step) => step.dbPerKm > lossDbPerKm)];
}

/**
 * Returns what a hop's toll is at least, without reading its terrain. Rain and dust come from a
 * table by length. Multipath depends on the ends' heights, so it counts only if they are `read`.
 */
export function leastToll(
  judge: Judge,
  centre: LonLat,
  air: AirBound,
): (from: Stop, to: Stop, lengthKm: number, read: boolean) => Toll {
  const { plan, survey, conditions } = judge;
  const { frequencyGhz } = conditions;
  const dustPctAbove = dustTable(judge);
  const leastRateMmH =
    plan.method === 'full'
      ? leastRainRateMmH(centre, air.radiusKm, plan.climate, survey.climateMaps)
      : 0;
  const tiltDeg = judge.beam.band.polarisation === 'H' ? 0 : 90;
  const endOf = ({ site, heightM }: Stop): Exposure['ends'][number] => ({
    position: site.position,
    heightM,
    groundAslM: survey.knownGround(site).groundAslM,
  });
  const multipathPct = (from: Stop, to: Stop, lengthKm: number): number => {
    const ends = [endOf(from), endOf(to)];
    const localClimate = climateOf(ends, plan.climate, survey.climateMaps);
    // The higher a beam is above its ground, the less it fades.
    const exposure = {
      ends,
      lengthKm,
      frequencyGhz,
      polarisation: judge.beam.band.polarisation,
      aboveGroundM: Infinity,
      localClimate,
    };
    return SAFETY * (multipathOutage(exposure, air.clearMarginDb(lengthKm))?.mostPct ?? 0);
  };

  const rowAt = (distanceKm: number): Toll & { fades: boolean } => {
    const marginDb = Math.max(0, air.clearMarginDb(distanceKm));
    const rainPcts = HEAVIER_RAIN.map((factor) =>
      leastRateMmH > 0
        ? rainTimePct(
            { frequencyGhz, distanceKm, tiltDeg, rainRateMmH: factor * leastRateMmH },
            marginDb,
          )
        : 0,
    );
    const addedPct = SAFETY * Math.min(...rainPcts);
    return {
      addedPct,
      dustPct: dustPctAbove(bearableDbPerKm(conditions, distanceKm, marginDb)),
      // Leaving multipath out is always safe, and saves much time where rain outweighs it.
      fades:
        plan.method === 'full' &&
        addedPct <= yearBudgetPct(plan) &&
        multipathPct(judge.from, judge.from, distanceKm) >
          Math.max(addedPct / 5, yearBudgetPct(plan) / 100),
    };
  };
  const table = new Map<number, ReturnType<typeof rowAt>>();
  return (from, to, lengthKm, read) => {
    const step = Math.floor(Math.log(Math.max(lengthKm, 1e-4)) / Math.log(LENGTH_STEP));
    const row = table.get(step) ?? rowAt(LENGTH_STEP ** step);
    table.set(step, row);
    if (!row.fades || !read) return row;
    return { addedPct: row.addedPct + multipathPct(from, to, lengthKm), dustPct: row.dustPct };
  };
}
