import { InputError, messageOf } from '../../base/errors.ts';
import { quoted } from '../../base/text.ts';

export type JsonObject = Readonly<Record<string, unknown>>;

export function isObject(value: unknown): value is JsonObject {
  return typeof value === 'object' && value !== null && !Array.isArray(value);
}

/** Copying and writing a value recurse, and run out of stack a few thousand levels down. */
export const MOST_NESTING = 500;

function checkNesting(json: unknown): void {
  let level = [json];
  for (let depth = 0; level.length > 0; depth++) {
    if (depth > MOST_NESTING)
      throw new InputError(`its JSON is nested more than ${MOST_NESTING} levels deep.`);
    const next: unknown[] = [];
    for (const parent of level)
      for (const child of Object.values(parent as object))
        if (typeof child === 'object' && child !== null) next.push(child);
    level = next;
  }
}

export function readJson(text: string): unknown {
  const trimmed = text.trim();
  if (!/^[{[]/.test(trimmed))
    throw new InputError('it is not a Shamal plan, which is a GeoJSON file.');
  let json: unknown;
  try {
    json = JSON.parse(trimmed);
  } catch (error) {
    throw new InputError(
      `it is not valid JSON, so it may be cut short or damaged (${messageOf(error).replace(/\s+/g, ' ')}).`,
    );
  }
  checkNesting(json);
  return json;
}

export function pick(
  object: JsonObject,
  keep: (name: string, value: unknown) => boolean,
): JsonObject {
  const names = Object.keys(object);
  const kept = names.filter((name) => keep(name, object[name]));
  return kept.length === names.length
    ? object
    : Object.fromEntries(kept.map((name) => [name, object[name]]));
}

export function ifAny<T extends object>(object: T): T | undefined {
  return Object.keys(object).length > 0 ? object : undefined;
}

/** RFC 7946 allows WGS 84 only, but a GIS may save a layer in its own system and name it in `crs`. */
export function checkCrs({ crs }: JsonObject): void {
  const name = isObject(crs) && isObject(crs.properties) ? crs.properties.name : undefined;
  if (typeof name === 'string' && !/CRS:?84|:(4326|4979|4269|4258)$/.test(name)) {
    throw new InputError(
      `its coordinates are in ${quoted(name)}. Save it again in WGS 84 (EPSG:4326).`,
    );
  }
}
