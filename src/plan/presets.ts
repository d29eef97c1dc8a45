import rainZones from '../../data/rain-zones.json' with { type: 'json' };
import radios from '../../data/radios.json' with { type: 'json' };
import storms from '../../data/storms.json' with { type: 'json' };
import { round } from '../base/math.ts';
import { dishGainDbi } from '../propagation/dish.ts';
import { thresholdDbm } from '../propagation/receiver.ts';
import { find } from './lookup.ts';
import { parse, settingsSchema } from './schema.ts';
import type { Modulation, Plan, Radio, Storm } from './types.ts';

export const MEASURED_STORMS: readonly Storm[] = storms;
export const STUDY_RADIOS: readonly Radio[] = radios.study;
export const RAIN_ZONES_MM_H: Readonly<Record<string, number>> = rainZones;
export const DISH_DIAMETERS_M: readonly number[] = radios.dishDiametersM;
export const TYPICAL_MODULATIONS: readonly Modulation[] = radios.modulations;

export const TYPICAL_RADIOS: readonly Radio[] = radios.typical.map(
  ({ topModulation, ...radio }) => {
    const modulations = TYPICAL_MODULATIONS.slice(
      0,
      1 + TYPICAL_MODULATIONS.findIndex(({ name }) => name === topModulation),
    );
    const gainDbi = round(dishGainDbi(radio.dishDiameterM, radio.frequencyGhz), 1);
    return {
      id: `t${radio.frequencyGhz}`,
      name: `Typical ${radio.frequencyGhz} GHz`,
      ...radio,
      txGainDbi: gainDbi,
      rxGainDbi: gainDbi,
      // Radios bolted to their dishes: half a decibel at each end.
      feederLossDbPerM: 1,
      feederLengthM: 1,
      sensitivityDbm: round(
        thresholdDbm(radio.bandwidthMhz, radio.noiseFigureDb, modulations[0].snrDb),
        2,
      ),
      modulations,
    };
  },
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
