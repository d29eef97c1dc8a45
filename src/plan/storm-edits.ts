import { InputError } from '../base/errors.ts';
import { lengthText, quoted } from '../base/text.ts';
import { changed, chosenStorm, defined, find, freshId } from './lookup.ts';
import { MEASURED_STORMS, stormChoices } from './presets.ts';
import type { Area, Plan, Storm, Weather } from './types.ts';

const RECORD_STORM_ID = 'worst-on-record';
/** A report of 0 means "under the first step", and its storm has half of that. */
const UNDER_50_M_KM = 0.05;

export function chooseStorm(plan: Plan, id: string | null): Plan {
  if (id === null || find(plan.storms, id)) return { ...plan, storm: id };
  const preset = find(MEASURED_STORMS, id);
  if (preset) return { ...plan, storm: id, storms: [...plan.storms, preset] };
  const ids = stormChoices(plan).map((storm) => storm.id);
  throw new InputError(`there is no storm ${quoted(id)}. Choose ${ids.join(', ')} or none.`);
}

/** Adds a storm of the user's own, and chooses it. */
export function addStorm(plan: Plan, storm: Partial<Storm> = {}): Plan {
  const id = freshId('storm', plan.storms);
  const number = id.slice('storm'.length);
  const name = `${storm.name ?? 'Own storm'}${number === '1' ? '' : ` ${number}`}`;
  const visibilityKm = chosenStorm(plan)?.visibilityKm ?? MEASURED_STORMS[0].visibilityKm;
  return {
    ...plan,
    storm: id,
    storms: [...plan.storms, defined({ visibilityKm, ...storm, id, name })],
  };
}

export function areasOf(plan: Plan, storm: Storm | null): Area[] {
  return plan.areas.filter((area) => area.kind === 'storm-area' && area.storm === storm?.id);
}

/** A measured or recorded storm stays as it was observed, unless the plan has drawn it. */
export function isOwnStorm(plan: Plan, storm: Storm | null): storm is Storm {
  if (!storm) return false;
  const observed = storm.id === RECORD_STORM_ID || find(MEASURED_STORMS, storm.id);
  return !observed || areasOf(plan, storm).length > 0;
}

/** Edits the chosen storm, or starts an own storm from it. */
export function editStorm(plan: Plan, changes: Partial<Storm>): Plan {
  const storm = chosenStorm(plan);
  return isOwnStorm(plan, storm)
    ? { ...plan, storms: changed(plan.storms, storm.id, changes) }
    : addStorm(plan, changes);
}

export function removeStorm(plan: Plan, id: string): Plan {
  return {
    ...plan,
    storm: plan.storm === id ? null : plan.storm,
    storms: plan.storms.filter((storm) => storm.id !== id),
    areas: plan.areas.filter((area) => area.kind !== 'storm-area' || area.storm !== id),
  };
}

/** Sets or clears the weather record. Its worst dust becomes a storm to choose. */
export function setWeather(plan: Plan, weather: Weather | undefined): Plan {
  const cleared = defined({ ...removeStorm(plan, RECORD_STORM_ID), weather });
  if (!weather?.worstTime) return cleared;
  const worstKm = weather.worstKm ?? weather.dustHours[0][0];
  const limitsKm = (weather.dustRanges ?? []).flatMap(({ km, mostKm }) =>
    km === worstKm ? mostKm : [],
  );
  const belowKm = limitsKm.length > 0 ? Math.min(...limitsKm) : UNDER_50_M_KM;
  const visibilityKm = Math.max(worstKm || belowKm / 2, 0.001);
  const floor = limitsKm.includes(worstKm) ? `, under ${lengthText(visibilityKm)}` : '';
  const name = `Worst on record (${weather.worstTime.slice(0, 10)})${floor}`;
  // Areas drawn for the old record's storm, and the choice of it, pass to the new one.
  return {
    ...cleared,
    storm: plan.storm,
    areas: plan.areas,
    storms: [...cleared.storms, { id: RECORD_STORM_ID, name, visibilityKm }],
  };
}

export function recordStorm(plan: Plan): Storm | undefined {
  return find(plan.storms, RECORD_STORM_ID);
}

export function stormLabel(storm: Storm | null): string {
  if (!storm) return 'Clear air';
  const visibility = lengthText(storm.visibilityKm);
  return storm.name.endsWith(` ${visibility}`) ? storm.name : `${storm.name}, ${visibility}`;
}
