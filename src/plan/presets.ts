import rainZones from '../../data/rain-zones.json' with { type: 'json' };
import radios from '../../data/radios.json' with { type: 'json' };
import storms from '../../data/storms.json' with { type: 'json' };
import { leastBy, round } from '../base/math.ts';
import { dishGainDbi } from '../propagation/dish.ts';
import { thresholdDbm } from '../propagation/receiver.ts';
import { fingerprint } from './fingerprint.ts';
import { defined, find } from './lookup.ts';
import { parse, settingsSchema } from './schema.ts';
import type { Antenna, Mode, Plan, Radio, Storm } from './types.ts';

export const MEASURED_STORMS: readonly Storm[] = storms;
export const STUDY_RADIOS: readonly Radio[] = radios.study;
export const RAIN_ZONES_MM_H: Readonly<Record<string, number>> = rainZones;
const DISH_DIAMETERS_M: readonly number[] = radios.dishDiametersM;

/** Under the least a dish is too broad to be licensed. Past the most, a mast's sway loses its beam. */
const [LEAST_GAIN_DBI, MOST_GAIN_DBI] = [30, 54];

/** A dish of one size, for the band round a frequency. */
export function dishOf(diameterM: number, frequencyGhz: number): Antenna {
  return {
    id: `d${frequencyGhz}-${diameterM}`,
    name: `${diameterM} m dish, ${frequencyGhz} GHz`,
    gainDbi: round(dishGainDbi(diameterM, frequencyGhz), 1),
    diameterM,
    bandGhz: [round(0.88 * frequencyGhz, 1), round(1.19 * frequencyGhz, 1)],
  };
}

export function typicalDishes(frequencyGhz: number): Antenna[] {
  return DISH_DIAMETERS_M.map((diameterM) => dishOf(diameterM, frequencyGhz)).filter(
    ({ gainDbi }) => gainDbi >= LEAST_GAIN_DBI && gainDbi <= MOST_GAIN_DBI,
  );
}

/** True for a typical dish as it was made. One that has been changed or priced is the user's own. */
export function isTypicalDish(antenna: Antenna): boolean {
  const [, frequencyGhz, diameterM] = /^d([\d.]+)-([\d.]+)$/.exec(antenna.id)?.map(Number) ?? [];
  return diameterM > 0 && fingerprint(antenna) === fingerprint(dishOf(diameterM, frequencyGhz));
}

type Datasheet = Pick<
  Radio,
  'id' | 'name' | 'frequencyGhz' | 'bandwidthMhz' | 'noiseFigureDb' | 'price' | 'overloadDbm'
> & {
  readonly modes: readonly Mode[];
};

const nearestBand = (frequencyGhz: number): (typeof radios.typical)[number] =>
  leastBy(radios.typical, (band) => Math.abs(Math.log(band.frequencyGhz / frequencyGhz)));

/** A datasheet as a whole radio, with the dish that is usual in its band until a hop has its own. */
export function radioFrom(sheet: Datasheet): Radio {
  const { dishDiameterM } = nearestBand(sheet.frequencyGhz);
  const { gainDbi } = dishOf(dishDiameterM, sheet.frequencyGhz);
  const slowest = leastBy(sheet.modes, (mode) => mode.mbps);
  return defined({
    ...sheet,
    txPowerDbm: slowest.txPowerDbm,
    sensitivityDbm: slowest.thresholdDbm,
    dishDiameterM,
    txGainDbi: gainDbi,
    rxGainDbi: gainDbi,
    // Radios bolted to their dishes: half a decibel at each end.
    feederLossDbPerM: 1,
    feederLengthM: 1,
  });
}

/** A radio with the typical figures of the nearest band. That band's first width is its usual one. */
export function typicalRadio(frequencyGhz: number, widthMhz?: number): Radio {
  const { widthsMhz, noiseFigureDb, txPowerDbm, topModulation } = nearestBand(frequencyGhz);
  const bandwidthMhz = widthMhz ?? widthsMhz[0];
  const top = radios.modulations.findIndex(({ name }) => name === topModulation);
  return radioFrom({
    id: `t${frequencyGhz}${bandwidthMhz === widthsMhz[0] ? '' : `-${bandwidthMhz}`}`,
    name: `Typical ${frequencyGhz} GHz, ${bandwidthMhz} MHz`,
    frequencyGhz,
    bandwidthMhz,
    noiseFigureDb,
    modes: radios.modulations.slice(0, top + 1).map(({ name, bitsPerHz, snrDb, backOffDb }) => ({
      name,
      mbps: round(bitsPerHz * bandwidthMhz, bandwidthMhz < 10 ? 3 : 0),
      thresholdDbm: Math.round(2 * thresholdDbm(bandwidthMhz, noiseFigureDb, snrDb)) / 2,
      txPowerDbm: txPowerDbm - backOffDb,
    })),
  });
}

const TYPICAL_BY_BAND: readonly Radio[][] = radios.typical.map(({ frequencyGhz, widthsMhz }) =>
  widthsMhz.map((widthMhz) => typicalRadio(frequencyGhz, widthMhz)),
);

export const USUAL_RADIOS: readonly Radio[] = TYPICAL_BY_BAND.map(([usual]) => usual);
export const TYPICAL_RADIOS: readonly Radio[] = TYPICAL_BY_BAND.flatMap((band) =>
  band.toSorted((a, b) => (a.bandwidthMhz ?? 0) - (b.bandwidthMhz ?? 0)),
);

export const PRESET_RADIOS: readonly Radio[] = [...STUDY_RADIOS, ...TYPICAL_RADIOS];
export const DEFAULT_RADIO_ID = 't18';

export function emptyPlan(name?: string): Plan {
  const settings = parse(settingsSchema, { name });
  return { ...settings, storms: [], radios: [], sites: [], links: [], areas: [], obstacles: [] };
}

/** What the app asks of a new plan. A plan from a file asks only what it says. */
export const NEW_PLAN_NEEDS = { requireAvailability: true, clearanceAllowanceM: 5 };

/** The presets and then the plan's own. A plan's own version of a preset takes its place. */
function choices<T extends { readonly id: string }>(presets: readonly T[], own: readonly T[]): T[] {
  return [
    ...presets.map((preset) => find(own, preset.id) ?? preset),
    ...own.filter((item) => !find(presets, item.id)),
  ];
}

export const stormChoices = (plan: Plan): Storm[] => choices(MEASURED_STORMS, plan.storms);
export const radioChoices = (plan: Plan): Radio[] => choices(PRESET_RADIOS, plan.radios);
