import type { Members } from '../../plan/types.ts';
import { VERSION_2_INPUTS } from '../../plan/version.ts';
import type { Version } from '../../plan/version.ts';
import { ifAny, isObject, pick } from '../text/json.ts';
import type { JsonObject } from '../text/json.ts';

type Holder = keyof typeof VERSION_2_INPUTS;

const isNew = (holder: Holder, name: string): boolean =>
  (VERSION_2_INPUTS[holder] as readonly string[]).includes(name);

/** The members that are inputs in a file of this version. */
export function inVersion(version: Version, holder: Holder, members: JsonObject): JsonObject {
  return version === 1 ? pick(members, (name) => !isNew(holder, name)) : members;
}

/** The user's own members, with `_own` after any name that the file needs for itself. */
export function keptApart(own: Members | undefined, taken: readonly string[]): Members | undefined {
  if (!own || !taken.some((name) => Object.hasOwn(own, name))) return own;
  const free = (name: string): string => (Object.hasOwn(own, name) ? free(`${name}_own`) : name);
  return Object.fromEntries(
    Object.entries(own).map(([name, value]) => [taken.includes(name) ? free(name) : name, value]),
  );
}

/** A `motion` that cannot be Shamal's is the user's own, from before the name had a meaning. */
export function stormAsRead(storm: JsonObject): JsonObject {
  return isObject(storm.motion) ? storm : (keptApart(storm, ['motion']) ?? storm);
}

const RADIO_NAMES = [...VERSION_2_INPUTS.radio, 'foreign'];

/** A radio keeps unknown members among its own, so those with a meaning here are set aside. */
export function radioAsRead(version: Version, radio: JsonObject): JsonObject {
  const isOwn = (name: string): boolean =>
    version === 1 ? RADIO_NAMES.includes(name) : name === 'foreign';
  const foreign = ifAny(pick(radio, isOwn));
  return foreign ? { ...pick(radio, (name) => !isOwn(name)), foreign } : radio;
}

export function radioAsWritten(version: Version, radio: JsonObject): JsonObject {
  const { foreign, ...inputs } = radio;
  return { ...inputs, ...keptApart(foreign as Members | undefined, inputNames(version, 'radio')) };
}

export const inputNames = (version: Version, holder: Holder): readonly string[] =>
  version === 1 ? [] : VERSION_2_INPUTS[holder];
