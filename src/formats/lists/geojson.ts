import { InputError } from '../../base/errors.ts';
import type { LonLat } from '../../base/geo.ts';
import { parse, positionSchema } from '../../plan/schema.ts';
import { checkCrs, isObject } from '../text/json.ts';
import type { JsonObject } from '../text/json.ts';

export interface Piece {
  readonly type: unknown;
  readonly coordinates: unknown;
}

export interface Feature {
  readonly properties: JsonObject;
  readonly pieces: readonly Piece[];
  /** True if the file says that its third coordinates are heights above ground. */
  readonly aboveGround: boolean;
}

const objectsIn = (value: unknown): JsonObject[] =>
  Array.isArray(value) ? value.map((item) => (isObject(item) ? item : {})) : [];

function membersOf(json: unknown): JsonObject[] {
  if (Array.isArray(json) && json.some((item) => isObject(item) && item.type === 'Feature'))
    return objectsIn(json);
  if (!isObject(json) || typeof json.type !== 'string')
    throw new InputError('it is JSON, but not GeoJSON.');
  checkCrs(json);
  if (json.type === 'FeatureCollection') return objectsIn(json.features);
  return [json.type === 'Feature' ? json : { geometry: json }];
}

function piecesOf(geometry: unknown, depth = 0): Piece[] {
  if (!isObject(geometry) || depth > 8) return [];
  const { type, coordinates } = geometry;
  if (type === 'GeometryCollection')
    return objectsIn(geometry.geometries).flatMap((part) => piecesOf(part, depth + 1));
  if ((type === 'MultiPoint' || type === 'MultiLineString') && Array.isArray(coordinates)) {
    return coordinates.map((part: unknown) => ({
      type: type.slice('Multi'.length),
      coordinates: part,
    }));
  }
  return [{ type, coordinates }];
}

/** The features of any GeoJSON value. */
export function featuresOf(json: unknown): Feature[] {
  return membersOf(json).map((feature) => ({
    properties: isObject(feature.properties) ? feature.properties : {},
    pieces: piecesOf(feature.geometry),
    aboveGround: feature.altitudeMode === 'relativeToGround',
  }));
}

export function positionOf(coordinates: unknown): LonLat {
  const [lon, lat] = parse(positionSchema, coordinates, 'coordinates');
  return [lon, lat];
}

/** A third coordinate. Most programs write 0 for none. */
export function altitudeOf(coordinates: unknown): number | undefined {
  const altitude: unknown = Array.isArray(coordinates) && coordinates[2];
  return typeof altitude === 'number' && Number.isFinite(altitude) && altitude !== 0
    ? altitude
    : undefined;
}
