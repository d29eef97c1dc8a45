import * as v from 'valibot';
import { InputError } from '../../base/errors.ts';
import { quoted } from '../../base/text.ts';
import { checkPlan } from '../../plan/check.ts';
import { emptyPlan } from '../../plan/presets.ts';
import { antennaSchema, parse, radioSchema } from '../../plan/schema.ts';
import { NO_EQUIPMENT, ownEquipment } from '../../plan/stock.ts';
import type { Equipment } from '../../plan/types.ts';
import { radioAsWritten } from '../plan/own-names.ts';
import { planFromJson, radiosIn } from '../plan/plan-reader.ts';
import { isObject, readJson } from '../text/json.ts';

const VERSION = 1;

const librarySchema = v.object({
  radios: v.optional(v.array(radioSchema, 'a list'), []),
  antennas: v.optional(v.array(antennaSchema, 'a list'), []),
});

/** "My equipment" as one file. Its radios and antennas are those of a version 2 plan. */
export function libraryText({ radios, antennas }: Equipment): string {
  const lines = (items: readonly object[]): string =>
    items.map((item) => JSON.stringify(item)).join(',\n');
  const written = radios.map((radio) => radioAsWritten(2, { ...radio }));
  return `{"shamalEquipment":${VERSION},\n"radios":[\n${lines(written)}\n],\n"antennas":[\n${lines(antennas)}\n]}\n`;
}

/** Returns the equipment if every figure is in range. */
export function checkEquipment({ radios, antennas }: Equipment): Equipment {
  checkPlan({ ...emptyPlan(), radios, antennas });
  return { radios, antennas };
}

/** A library file, or the equipment of a plan. */
export function readLibrary(text: string): Equipment {
  const json = readJson(text);
  if (isObject(json) && 'shamal' in json) return ownEquipment(planFromJson(json), NO_EQUIPMENT);
  if (!isObject(json) || !('shamalEquipment' in json))
    throw new InputError('it is JSON, but neither a plan nor a library of equipment.');
  if (json.shamalEquipment !== VERSION)
    throw new InputError(
      `shamalEquipment must be the number ${VERSION}, not ${quoted(json.shamalEquipment)}. A newer library needs a newer Shamal.`,
    );
  const { radios, antennas } = parse(librarySchema, {
    radios: radiosIn(2, json.radios),
    antennas: json.antennas,
  });
  return checkEquipment({
    radios: radios.map((radio) => ({ ...radio, name: radio.name ?? radio.id })),
    antennas,
  });
}
