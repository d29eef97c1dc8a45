import { quoted } from '../../base/text.ts';
import { find } from '../../plan/lookup.ts';
import { MEASURED_STORMS, PRESET_RADIOS } from '../../plan/presets.ts';
import type { Plan } from '../../plan/types.ts';
import { VERSION_2_INPUTS } from '../../plan/version.ts';
import { keptApart } from '../plan/own-names.ts';
import { planFromJson } from '../plan/plan-reader.ts';
import { isObject, pick } from '../text/json.ts';
import type { JsonObject } from '../text/json.ts';
import { uncut } from './own-features.ts';
import { standInRadio } from './stand-in-radio.ts';

function propertiesByKind(json: unknown, kind: string): JsonObject[] {
  const features: unknown[] = isObject(json) && Array.isArray(json.features) ? json.features : [];
  return features.flatMap((feature) =>
    isObject(feature) && isObject(feature.properties) && feature.properties.kind === kind
      ? [feature.properties]
      : [],
  );
}

/** True for an export that a GIS has saved again, dropping the `shamal` member. */
export function isResavedPlan(json: unknown): json is JsonObject {
  const links = propertiesByKind(json, 'link').filter((link) => 'radio' in link && 'from' in link);
  const sites = ['site', 'candidate'].flatMap((kind) => propertiesByKind(json, kind));
  // A layer of lines alone, or one whose names a shapefile has cut, is read as a list.
  return (
    links.length > 0 && sites.length > 0 && [...links, ...sites].every((own) => uncut(own) === own)
  );
}

/** With the version lost, no property can be trusted to be an input of version 2. */
function asVersion1(feature: unknown): unknown {
  if (!isObject(feature) || !isObject(feature.properties)) return feature;
  const names = [...VERSION_2_INPUTS.link, ...VERSION_2_INPUTS.site];
  const given = pick(
    feature.properties,
    (name, value) => value !== null || !names.some((each) => each === name),
  );
  return { ...feature, properties: keptApart(given, names) };
}

/** Rebuilds what can be rebuilt, and says what was lost. */
export function recoverPlan(json: JsonObject, name: string): { plan: Plan; notes: string[] } {
  const notes = [
    'This plan has lost its "shamal" member. Its sites and links are kept, but its storm, method and targets are back at their defaults.',
  ];
  for (const input of VERSION_2_INPUTS.link) {
    if (propertiesByKind(json, 'link').some((link) => (link[input] ?? null) !== null))
      notes.push(
        `Its links’ ${input} is kept as a property of your own, and is not used. Set it again.`,
      );
  }
  const links = new Map(propertiesByKind(json, 'link').map((link) => [String(link.radio), link]));
  const radios = [...links].map(([id, link]) => {
    const preset = find(PRESET_RADIOS, id);
    if (preset?.modes)
      notes.push(`Radio ${quoted(id)} is back at today’s figures for ${preset.name}.`);
    if (preset) return preset;
    const standIn = standInRadio(Number(link.frequencyGhz));
    notes.push(
      `The figures of radio ${quoted(id)} were lost. ${standIn.name} stands in for it: enter the real ones before you trust a margin.`,
    );
    return { ...standIn, id, name: `${id} (lost; ${standIn.name} stands in)` };
  });
  const storms = [
    ...new Set(propertiesByKind(json, 'storm-area').map((area) => String(area.storm))),
  ].map((id) => {
    if (!find(MEASURED_STORMS, id))
      notes.push(`The visibility of storm ${quoted(id)} was lost, and is set to 600 m.`);
    return find(MEASURED_STORMS, id) ?? { id, visibilityKm: MEASURED_STORMS[0].visibilityKm };
  });
  // A stand-in need not have the modulation that a link asked of the real radio.
  const features = (json.features as unknown[]).map((feature) =>
    isObject(feature) &&
    isObject(feature.properties) &&
    feature.properties.kind === 'link' &&
    !find(PRESET_RADIOS, String(feature.properties.radio))
      ? { ...feature, properties: { ...feature.properties, modulation: null } }
      : feature,
  );
  return {
    plan: planFromJson({
      ...json,
      features: features.map(asVersion1),
      shamal: { version: 2, name, radios, storms },
    }),
    notes,
  };
}
