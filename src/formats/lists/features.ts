import { InputError } from '../../base/errors.ts';
import type { LonLat } from '../../base/geo.ts';
import { count, quoted } from '../../base/text.ts';
import { checkCounts } from '../../plan/check.ts';
import { defined } from '../../plan/lookup.ts';
import { linkSchema, parse, positionSchema } from '../../plan/schema.ts';
import type { HeightUnit } from '../../terrain/source.ts';
import { RESULT_KINDS, inputsOf } from '../plan/plan-reader.ts';
import { checkCrs, isObject } from '../text/json.ts';
import type { JsonObject } from '../text/json.ts';
import { nothingImported, orSkip } from './imported.ts';
import type { Imported, ImportedLink } from './imported.ts';
import { checkedAgainst } from './columns/layout.ts';
import { Row } from './row.ts';

/** Set by the KML reader on a point whose altitude the file says is above ground. */
export const ABOVE_GROUND = 'Height above ground (m)';

const objectsIn = (value: unknown): JsonObject[] =>
  Array.isArray(value) ? value.map((item) => (isObject(item) ? item : {})) : [];

function featuresOf(json: unknown): JsonObject[] {
  if (Array.isArray(json) && json.some((item) => isObject(item) && item.type === 'Feature'))
    return objectsIn(json);
  if (!isObject(json) || typeof json.type !== 'string')
    throw new InputError('it is JSON, but not GeoJSON.');
  checkCrs(json);
  if (json.type === 'FeatureCollection') return objectsIn(json.features);
  return [json.type === 'Feature' ? json : { geometry: json }];
}

function partsOf(geometry: unknown, depth = 0): { type: unknown; coordinates: unknown }[] {
  if (!isObject(geometry) || depth > 8) return [];
  const { type, coordinates } = geometry;
  if (type === 'GeometryCollection')
    return objectsIn(geometry.geometries).flatMap((part) => partsOf(part, depth + 1));
  if ((type === 'MultiPoint' || type === 'MultiLineString') && Array.isArray(coordinates)) {
    return coordinates.map((part: unknown) => ({
      type: type.slice('Multi'.length),
      coordinates: part,
    }));
  }
  return [{ type, coordinates }];
}

function positionOf(coordinates: unknown): LonLat {
  const [lon, lat] = parse(positionSchema, coordinates, 'coordinates');
  return [lon, lat];
}

function shamalLink(where: string, properties: JsonObject): ImportedLink {
  const { from, to, via, name, radio, polarisation, hopHeightsM } = parse(linkSchema, {
    id: where,
    radio: '?',
    ...inputsOf(properties),
  });
  return defined({
    where,
    stops: [from, ...via, to],
    name,
    radio,
    polarisation,
    hopHeightsM,
    frequencyGhz: Number(properties.frequencyGhz) || undefined,
  });
}

const textOf = (value: unknown): string =>
  typeof value === 'string' || typeof value === 'number' ? String(value).trim() : '';

/** Points become sites, and lines between them links. Properties are read like a table's columns. */
export function importFeatures(json: unknown, heightUnit?: HeightUnit): Imported {
  const features = featuresOf(json).map((feature) => ({
    ...feature,
    properties: isObject(feature.properties) ? feature.properties : {},
    parts: partsOf(feature.geometry),
  }));
  const points = features.filter(({ parts }) => parts.some(({ type }) => type === 'Point'));
  checkCounts(points.length, 0);
  const headers = [...new Set(points.flatMap(({ properties }) => Object.keys(properties)))].slice(
    0,
    500,
  );
  const valuesOf = (properties: JsonObject): unknown[] =>
    headers.map((name) => (Object.hasOwn(properties, name) ? properties[name] : null));
  const guessed = checkedAgainst(
    points.slice(0, 500).map(({ properties }) => valuesOf(properties).map(textOf)),
    headers,
  );
  const roles = guessed.roles.map((role) =>
    role && ['name', 'id', 'antenna', 'ground', 'kind'].includes(role) ? role : null,
  );
  const layout = { headerRow: 0, roles, heightUnit, notes: guessed.notes };
  const found = { ...nothingImported(), notes: [...guessed.notes] };
  let altitudes = 0;

  features.forEach(({ properties, parts }, index) => {
    if (RESULT_KINDS.includes(properties.kind)) return;
    const name = textOf(properties.name ?? properties.Name) || undefined;
    const where = `feature ${index + 1}${name ? ` (${quoted(name)})` : ''}`;
    orSkip(found.skipped, where, () => {
      if (properties.kind === 'link' && properties.from !== undefined)
        return void found.links.push(shamalLink(where, properties));
      if (properties.kind === 'obstacle')
        throw new InputError('It is a building or trees, not a site.');
      const [spots, lines] = ['Point', 'LineString'].map((wanted) =>
        parts.filter(({ type }) => type === wanted),
      );
      if (spots.length + lines.length === 0)
        throw new InputError(
          parts.length > 0
            ? `It is a ${textOf(parts[0].type)}, not a point or a line.`
            : 'It has no geometry.',
        );
      const values = valuesOf(properties);
      const row = new Row(values.map(textOf), headers, layout, '.');
      for (const { coordinates } of spots) {
        const site = row.site(positionOf(coordinates), values);
        const altitude: unknown = (coordinates as unknown[])[2];
        const unused =
          typeof altitude === 'number' &&
          Number.isFinite(altitude) &&
          altitude !== 0 &&
          site.antennaHeightM === undefined;
        if (unused) altitudes++;
        found.sites.push({
          where,
          key: row.text('id') || undefined,
          site: unused ? { ...site, foreign: { ...site.foreign, altitude } } : site,
        });
      }
      for (const { coordinates } of spots.length > 0 ? [] : lines) {
        found.links.push({
          where,
          name,
          stops: Array.isArray(coordinates) ? coordinates.map(positionOf) : [],
        });
      }
    });
  });
  if (altitudes > 0)
    found.notes.push(
      `The altitude of ${count(altitudes, 'point')} is not used: it may be the ground’s or the antenna’s.`,
    );
  if (roles[headers.indexOf(ABOVE_GROUND)])
    found.notes.push('Altitudes that the file marks as above ground are read as antenna heights.');
  return found;
}
