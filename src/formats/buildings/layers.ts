import { decompress, unzip } from '../../base/archive.ts';
import type { Entry } from '../../base/archive.ts';
import { InputError, messageOf } from '../../base/errors.ts';
import { isGzip, isZip } from '../../base/signatures.ts';
import { decodeText } from '../text/decode.ts';
import { isObject } from '../text/json.ts';
import type { JsonObject } from '../text/json.ts';

/** The features of one GeoJSON file or shapefile, in its own coordinates. */
export interface Layer {
  readonly name: string;
  readonly features: readonly JsonObject[];
  /** A .prj's text, or the name in a `crs` member. */
  readonly system?: string;
  readonly isPlan?: boolean;
  readonly notes: readonly string[];
}

const GEOJSON = /\.(geo)?json(l|s|seq)?$/i;
const SHAPEFILE = /\.(shp|dbf|prj|cpg)$/i;
const WANTED = 'Footprints are read from GeoJSON, or from a zipped shapefile.';

/** Microsoft's and Overture's downloads have one feature on each line. */
function jsonOf(text: string): unknown {
  try {
    return JSON.parse(text);
  } catch (error) {
    try {
      const lines = text.replaceAll('\x1e', '').split(/[\r\n]+/);
      return lines.filter((line) => line.trim()).map((line): unknown => JSON.parse(line));
    } catch {
      throw new InputError(
        `it is not valid JSON, so it may be cut short or damaged (${messageOf(error).replace(/\s+/g, ' ')}).`,
      );
    }
  }
}

function systemOf({ crs }: JsonObject): string | undefined {
  if (crs === undefined || crs === null) return undefined;
  const { name, code } =
    isObject(crs) && isObject(crs.properties) ? crs.properties : ({} as JsonObject);
  if (typeof code === 'number') return `EPSG:${code}`;
  return typeof name === 'string' ? name : typeof crs === 'string' ? crs : JSON.stringify(crs);
}

function geojsonLayer({ name, bytes }: Entry): Layer {
  const { text, note } = decodeText(isGzip(bytes) ? decompress(bytes, 'gzip') : bytes);
  if (!/^[{[]/.test(text.slice(0, 4000).replace('\x1e', '').trimStart()))
    throw new InputError(`it is not GeoJSON. ${WANTED}`);
  const json = jsonOf(text);
  const notes = note ? [note] : [];
  if (Array.isArray(json)) return { name, notes, features: json.filter(isObject) };
  if (!isObject(json) || typeof json.type !== 'string')
    throw new InputError(`it is JSON, but not GeoJSON. ${WANTED}`);
  const features = Array.isArray(json.features)
    ? json.features.filter(isObject)
    : [json.type === 'Feature' ? json : { geometry: json }];
  return { name, notes, features, system: systemOf(json), isPlan: json.shamal !== undefined };
}

async function shapefileLayer(shp: Entry, beside: readonly Entry[]): Promise<Layer> {
  const { readUnplacedShapefile } = await import('../lists/shapefile.ts');
  const { features, notes, wkt } = readUnplacedShapefile(shp, beside);
  return { name: shp.name, features, notes, system: wkt?.trim() };
}

/** `beside` are the other parts of a shapefile that is not zipped. */
export async function readLayers(file: Entry, beside: readonly Entry[] = []): Promise<Layer[]> {
  if (/\.shp$/i.test(file.name)) return [await shapefileLayer(file, beside)];
  if (!isZip(file.bytes)) return [geojsonLayer(file)];
  const entries = unzip(file.bytes, { test: (path) => GEOJSON.test(path) || SHAPEFILE.test(path) });
  const shapes = entries.filter(({ name }) => /\.shp$/i.test(name));
  const layers = await Promise.all(shapes.map((shp) => shapefileLayer(shp, entries)));
  // Beside other layers, a plain .json is their description.
  const named = entries.filter(({ name }) => GEOJSON.test(name));
  const sure = named.filter(({ name }) => !/\.json$/i.test(name));
  layers.push(...(layers.length + sure.length > 0 ? sure : named).map(geojsonLayer));
  if (layers.length === 0) throw new InputError(`the archive holds no footprints. ${WANTED}`);
  return layers;
}

export function propertiesOf({ properties }: JsonObject): JsonObject {
  return isObject(properties) ? properties : {};
}

export function propertyNames({ features }: Pick<Layer, 'features'>): string[] {
  const names = new Set<string>();
  for (const feature of features) for (const name in propertiesOf(feature)) names.add(name);
  return [...names];
}

/** Each is meant to be a list of rings, but is not checked. */
export function polygonsOf(geometry: unknown, depth = 0): unknown[] {
  if (!isObject(geometry) || depth > 8) return [];
  const { type, coordinates, geometries } = geometry;
  if (type === 'Polygon') return [coordinates];
  if (type === 'MultiPolygon') return Array.isArray(coordinates) ? coordinates : [coordinates];
  return Array.isArray(geometries) ? geometries.flatMap((part) => polygonsOf(part, depth + 1)) : [];
}
