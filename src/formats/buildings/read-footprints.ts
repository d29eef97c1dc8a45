import type { Entry } from '../../base/archive.ts';
import { InputError, located } from '../../base/errors.ts';
import { lonNear } from '../../base/geo.ts';
import type { LonLat } from '../../base/geo.ts';
import type { Rings } from '../../base/polygons.ts';
import { count, quoted } from '../../base/text.ts';
import { Footprints } from '../../terrain/buildings/footprints.ts';
import type { Footprint } from '../../terrain/buildings/footprints.ts';
import type { Projection } from '../../terrain/placing/projection.ts';
import { HeightReader } from './heights.ts';
import type { HeightOptions } from './heights.ts';
import { polygonsOf, propertiesOf, propertyNames, readLayers } from './layers.ts';
import type { Layer } from './layers.ts';
import { quickPlacing } from './quick-placing.ts';

export interface FootprintFile {
  readonly name: string;
  readonly footprints: Footprints;
  /** Its size, and what was taken as what. */
  readonly notes: readonly string[];
  readonly warnings: readonly string[];
}

const WAY = 'Save it again in WGS 84: ogr2ogr -t_srs EPSG:4326 out.geojson in.shp';

async function projectionFor({ system }: Layer): Promise<Projection | undefined> {
  if (!system || /^[^[]*(CRS:?84h?|[:/](4326|4979))$/i.test(system)) return undefined;
  const code = /^[^[]*EPSG.*?(\d+)$/i.exec(system)?.[1];
  const { projectionOfText } = await import('../../terrain/placing/system-text.ts');
  try {
    return await projectionOfText(code ? `EPSG:${code}` : system);
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    const name = /^\w+\["([^"]*)"/.exec(system)?.[1] ?? system;
    throw new InputError(`its projection, ${quoted(name)}, is unknown. ${WAY}`);
  }
}

const isPoint = (point: unknown): point is LonLat =>
  Array.isArray(point) && Number.isFinite(point[0]) && Number.isFinite(point[1]);

const isRing = (ring: unknown): ring is LonLat[] =>
  Array.isArray(ring) && ring.length > 2 && ring.every(isPoint);

const onEarth = (point: LonLat): boolean => Math.abs(point[0]) <= 360 && Math.abs(point[1]) <= 90;

function placed(rings: Rings, place: ((xy: LonLat) => LonLat) | undefined): Rings {
  const own = place ? rings.map((ring) => ring.map(place)) : rings;
  if (!own.every((ring) => ring.every(onEarth))) {
    const first = `${rings[0][0][0]}, ${rings[0][0][1]}`;
    throw new InputError(
      place
        ? `its coordinates, such as ${first}, do not fit the projection that it names. ${WAY}`
        : `its projection is unknown: ${first} is not a longitude and a latitude, and no .prj file or "crs" says what it is. ${WAY}`,
    );
  }
  if (Math.abs(own[0][0][0]) < 179) return own;
  const aroundLon = lonNear(own[0][0][0], 0);
  return own.map((ring) => ring.map(([lon, lat]) => [lonNear(lon, aroundLon), lat]));
}

async function readLayer(
  layer: Layer,
  options: HeightOptions,
  all: Footprint[],
): Promise<{ buildings: number; notes: string[]; warnings: string[] }> {
  const projection = await projectionFor(layer);
  const place = projection && quickPlacing(projection);
  const reader = new HeightReader(propertyNames(layer), options);
  let [buildings, others, broken] = [0, 0, 0];
  for (const feature of layer.features) {
    const polygons = polygonsOf(feature.geometry);
    if (polygons.length === 0) others++;
    const sound = polygons.filter(
      (rings): rings is unknown[] => Array.isArray(rings) && isRing(rings[0]),
    );
    broken += polygons.length - sound.length;
    if (sound.length === 0) continue;
    const properties = propertiesOf(feature);
    const [heightM, name] = [reader.heightM(properties), reader.name(properties)];
    buildings++;
    for (const rings of sound) {
      const whole = rings.length === 1 ? (rings as Rings) : rings.filter(isRing);
      all.push({ rings: placed(whole, place), heightM, name });
    }
  }
  const warnings = [
    others > 0 &&
      `${count(others, 'feature')} with no outline ${others > 1 ? 'are' : 'is'} left out.`,
    broken > 0 && `${count(broken, 'damaged outline is', 'damaged outlines are')} left out.`,
    projection?.inFeet &&
      reader.assumesMetres &&
      'Its coordinates are in feet, so its heights may be too. If so, give feet as their unit.',
    projection?.note?.replace('ground', 'buildings').replace('gdalwarp', 'ogr2ogr'),
  ].filter((text) => typeof text === 'string');
  return buildings > 0
    ? {
        buildings,
        notes: reader.notes,
        warnings: [...reader.warnings, ...layer.notes, ...warnings],
      }
    : { buildings, notes: [], warnings };
}

export async function footprintsIn(
  name: string,
  layers: readonly Layer[],
  options: HeightOptions = {},
): Promise<FootprintFile> {
  const all: Footprint[] = [];
  const [notes, warnings]: string[][] = [[], []];
  let buildings = 0;
  try {
    if (layers.some(({ isPlan }) => isPlan))
      throw new InputError('it is a plan, and not a file of footprints.');
    for (const layer of layers) {
      const read = await readLayer(layer, options, all);
      const own = (text: string): string => (layers.length > 1 ? `${layer.name}: ${text}` : text);
      buildings += read.buildings;
      notes.push(...read.notes.map(own));
      warnings.push(...read.warnings.map(own));
    }
    if (all.length === 0) throw new InputError('it holds no outlines of buildings.');
  } catch (error) {
    throw located(name, error);
  }
  notes.unshift(`${count(buildings, 'building')}.`);
  return { name, footprints: new Footprints(all), notes, warnings };
}

/** GeoJSON or a shapefile. `beside` are the other parts of one that is not zipped. */
export async function readFootprints(
  file: Entry,
  options: HeightOptions = {},
  beside: readonly Entry[] = [],
): Promise<FootprintFile> {
  const layers = await readLayers(file, beside).catch((error: unknown) =>
    Promise.reject(located(file.name, error)),
  );
  return footprintsIn(file.name, layers, options);
}
