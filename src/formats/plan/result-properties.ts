import type { Hop } from '../../analysis/link/hop.ts';
import type { LinkAnalysis } from '../../analysis/link/link.ts';
import { modeRows } from '../../analysis/link/mode-rows.ts';
import { isExtrapolated } from '../../analysis/outage/outages.ts';
import type { Ground } from '../../analysis/path/ground.ts';
import type { Figures, ModeResult, Outage } from '../../analysis/results.ts';
import { HOURS_PER_YEAR, round } from '../../base/math.ts';
import { multipathSource, rainSource } from '../../explain/climate.ts';
import { linkOf } from '../../plan/lookup.ts';
import type { Plan } from '../../plan/types.ts';

export type Value = string | number | boolean | null | readonly string[];
type Getters<T> = Readonly<Record<string, (result: T) => Value>>;

/** Four decimals would show a rare outage as none, so these are rounded up. */
const up = (value: number): number => Math.ceil(value * 1e4 - 1e-9) / 1e4 || (value > 0 ? 1e-4 : 0);

function outageGetters(name: string, of: (figures: Figures) => Outage | null): Getters<Figures> {
  const stated = (figures: Figures, scale: number): number | null => {
    const outage = of(figures);
    return outage && up(scale * (outage.mostPct === 100 ? outage.leastPct : outage.mostPct));
  };
  return {
    [`${name}Pct`]: (figures) => stated(figures, 1),
    [`${name}MinutesPerYear`]: (figures) => stated(figures, (HOURS_PER_YEAR * 60) / 100),
  };
}

const FIGURES: Getters<Figures> = {
  distanceKm: (result) => result.distanceKm,
  marginDb: (result) => result.marginDb,
  status: (result) => result.status,
  cautiousMarginDb: (result) => result.cautiousMarginDb,
  otherMethodMarginDb: (result) => result.otherMethodMarginDb,
  clearanceF1: (result) => result.clearanceF1,
  obstructed: (result) => result.obstructed,
  terrain: (result) => result.terrain,
  capacityMbps: (result) => result.capacityMbps,
  criticalVisibilityKm: ({ criticalVisibilityKm: km }) => (km === null ? null : Math.max(km, 1e-4)),
  dustOutageHoursPerYear: (result) => result.dustOutageHoursPerYear,
  ...outageGetters('rainOutage', (result) => result.rainOutage),
  rainOutageBound: ({ rainOutage: outage }) =>
    outage &&
    (outage.leastPct === outage.mostPct && !isExtrapolated(outage)
      ? 'exact'
      : outage.mostPct === 100
        ? 'at least'
        : 'at most'),
  ...outageGetters('multipathOutage', (result) => result.multipathOutage),
};

const AVAILABILITIES: Getters<Figures> = {
  availabilityPct: (result) => result.availabilityPct,
  capacityAvailabilityPct: (result) => result.capacityAvailabilityPct,
};

/** The ends of the range of dust outage. They are equal where the record resolves it. */
export const DUST_RANGE: Getters<Figures> = {
  dustOutageLeastHoursPerYear: ({ dustOutage: outage }) =>
    outage && (outage.leastPct / 100) * HOURS_PER_YEAR,
  dustOutageMostHoursPerYear: ({ dustOutage: outage }) =>
    outage && (outage.mostPct / 100) * HOURS_PER_YEAR,
};

/** Results that the first release did not write. */
export const LATER_LINK_RESULTS: Getters<LinkAnalysis> = {
  ...AVAILABILITIES,
  unmet: (link) => link.unmet,
  meetsTarget: (link) => link.meetsTarget,
  ...DUST_RANGE,
  thresholdDegradationDb: (link) => link.thresholdDegradationDb,
  buildings: (link) => link.buildings,
};

export const LINK_RESULTS: Getters<LinkAnalysis> = {
  ...FIGURES,
  frequencyGhz: (link) => link.hops[0].paths[0].frequencyGhz,
};

const HOP_RESULTS: Getters<Hop> = {
  from: (hop) => hop.from,
  to: (hop) => hop.to,
  distanceKm: (hop) => hop.distanceKm,
  fromAntennaAslM: (hop) => hop.fromAntennaAslM,
  toAntennaAslM: (hop) => hop.toAntennaAslM,
  freeSpaceDb: (hop) => hop.freeSpaceDb,
  dustDb: (hop) => hop.dustDb,
  gasDb: (hop) => hop.gasDb,
  diffractionDb: (hop) => hop.diffractionDb,
  receivedDbm: (hop) => hop.receivedDbm,
  longestHopKm: (hop) => hop.longestHopKm,
  ...FIGURES,
};

/** These follow `warnings`, so that the columns of a CSV keep their places. */
const LATER_HOP_RESULTS: Getters<Hop> = {
  ...AVAILABILITIES,
  rainRateMmH: (hop) => hop.rainOutage && hop.path.localClimate.rainRateMmH,
  rainSource: (hop) => hop.rainOutage && rainSource(hop.path.localClimate),
  multipathSource: (hop) => hop.multipathOutage && multipathSource(hop.path.localClimate),
  thresholdDegradationDb: (hop) => hop.thresholdDegradationDb,
  reflectionKm: (hop) => hop.reflectionKm,
  reflectionFadeDb: (hop) => hop.reflectionFadeDb,
  buildings: (hop) => hop.buildings,
};

export const SITE_RESULTS: Getters<Ground> = {
  groundAslM: (site) => site.groundAslM,
  antennaAslM: (site) => site.antennaAslM,
  groundSource: (site) => site.groundSource,
};

/** What a sweep adds to a link's result or a site's. The note says why the minutes are null. */
export const SWEEP_NAMES = ['sweepDownMinutes', 'sweepCutOffMinutes', 'sweepNote'] as const;

/** Those of `SWEEP_NAMES` that a result has. */
export function sweepProperties(result: object): Record<string, Value> {
  const properties: Record<string, Value> = {};
  for (const name of SWEEP_NAMES) {
    const value = (result as Partial<Record<string, Value>>)[name];
    if (value !== undefined) properties[name] = typeof value === 'number' ? up(value) : value;
  }
  return properties;
}

/** Availability has its six decimals already, rounded down. */
function resultValue(name: string, value: Value): Value {
  return typeof value === 'number' && !(name in AVAILABILITIES) ? round(value, 4) : value;
}

/** The flat properties that GeoJSON and CSV both give for a result. */
export function propertiesOf<T>(
  getters: Getters<T>,
  result: T,
  properties: Record<string, Value> = {},
): Record<string, Value> {
  for (const name in getters) properties[name] = resultValue(name, getters[name](result));
  return properties;
}

export const HOP_COLUMNS = [
  ...Object.keys(HOP_RESULTS),
  'warnings',
  ...Object.keys(LATER_HOP_RESULTS),
];

/** All of `HOP_COLUMNS`, after any `properties` that are given. */
export function hopProperties(
  hop: Hop,
  warnings: readonly string[],
  properties: Record<string, Value> = {},
): Record<string, Value> {
  propertiesOf(HOP_RESULTS, hop, properties).warnings = warnings;
  return propertiesOf(LATER_HOP_RESULTS, hop, properties);
}

export function modeProperties(plan: Plan, link: LinkAnalysis, hop: Hop): ModeResult[] {
  return modeRows(plan, linkOf(plan, link.id), hop).map(
    ({ name, mbps, marginDb, availabilityPct }) => ({
      name,
      mbps: round(mbps, 4),
      marginDb: round(marginDb, 4),
      availabilityPct,
    }),
  );
}
