import { strFromU8, strToU8, zipSync } from 'fflate';
import * as v from 'valibot';
import { unzip } from '../../base/archive.ts';
import { InputError } from '../../base/errors.ts';
import { readPlan } from '../plan/plan-file.ts';
import { planText } from '../plan/plan-writer.ts';
import { INDEX_NAME } from './kind.ts';

// A backup is a zip of ordinary plan files, so that any one of them can be opened without it.

export interface KeptPlan {
  readonly name: string;
  /** As it was stored, whether or not it can be read. */
  readonly text: string;
  readonly savedAt: number;
}

export interface Backup {
  readonly plans: readonly KeptPlan[];
  /** The text of "My equipment". */
  readonly equipment?: string;
}

const VERSION = 1;
const EQUIPMENT_NAME = 'My equipment.json';

const indexSchema = v.object({
  shamalBackup: v.number(),
  plans: v.array(v.object({ file: v.string(), name: v.string(), savedAt: v.number() })),
  equipment: v.optional(v.string()),
});

/** The plan as this release would write it, or null if it cannot be read. */
export function rewritten(text: string): string | null {
  try {
    return planText(readPlan(text));
  } catch {
    return null;
  }
}

export function writeBackup({ plans, equipment }: Backup): Uint8Array<ArrayBuffer> {
  const files: Record<string, Uint8Array> = {};
  const listed = plans.map(({ name, text, savedAt }, index) => {
    // The number keeps namesakes apart, and no name is then one that Windows reserves.
    const words = [index + 1, ...(name.match(/[\p{L}\p{M}\p{N}]+/gu) ?? [])].join('-');
    const stem = [...words].slice(0, 50).join('');
    const [folder, ending] = rewritten(text) ? ['plans', 'geojson'] : ['unreadable', 'txt'];
    files[`${folder}/${stem}.${ending}`] = strToU8(text);
    return { file: `${stem}.${ending}`, name, savedAt };
  });
  if (equipment !== undefined) files[EQUIPMENT_NAME] = strToU8(equipment);
  const index = {
    shamalBackup: VERSION,
    plans: listed,
    equipment: equipment === undefined ? undefined : EQUIPMENT_NAME,
  };
  const zip = zipSync({ [INDEX_NAME]: strToU8(JSON.stringify(index, null, 2)), ...files });
  return new Uint8Array(zip);
}

function readIndex(text = ''): v.InferOutput<typeof indexSchema> {
  const json = v.safeParse(v.pipe(v.string(), v.parseJson(), v.looseObject({})), text);
  if (json.success && Number(json.output.shamalBackup) > VERSION)
    throw new InputError('this backup was made by a newer Shamal. Update, and open it again.');
  const index = v.safeParse(indexSchema, json.output);
  if (index.success) return index.output;
  throw new InputError(
    `the backup’s list of plans (${INDEX_NAME}) is damaged. Unpack the zip, and open the files in its “plans” folder.`,
  );
}

/** `missing` is what the index lists and the zip lacks, and `unlisted` the other way about. */
export function readBackup(bytes: Uint8Array): Backup & { missing: string[]; unlisted: string[] } {
  // By name without folders, since a zip that is unpacked and packed again may gain one.
  const entries = unzip(bytes, /^(?!.*\.DS_Store$).*[^/]$/);
  const texts = new Map(entries.map(({ name, bytes }) => [name.normalize(), strFromU8(bytes)]));
  const index = readIndex(texts.get(INDEX_NAME));
  const missing: string[] = [];
  const unlisted = new Set([...texts.keys()].filter((file) => file !== INDEX_NAME));
  const take = (file: string, name: string): string | undefined => {
    if (!unlisted.delete(file.normalize())) missing.push(name);
    return texts.get(file.normalize());
  };
  const plans = index.plans.flatMap(({ file, name, savedAt }) => {
    const text = take(file, name);
    return text === undefined ? [] : [{ name, text, savedAt }];
  });
  const equipment = index.equipment && take(index.equipment, 'My equipment');
  return { plans, equipment, missing, unlisted: [...unlisted] };
}

/** Those of `plans` that `held` lacks. Another release's spelling of a plan is the same plan. */
export function lacking(held: readonly KeptPlan[], plans: readonly KeptPlan[]): KeptPlan[] {
  const identity = ({ text }: KeptPlan): string => rewritten(text) ?? text;
  const known = new Set(held.map(identity));
  return plans.filter((plan) => {
    const key = identity(plan);
    return !known.has(key) && known.add(key);
  });
}
