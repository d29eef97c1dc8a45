import { InputError, within } from '../../base/errors.ts';
import type { LonLat } from '../../base/geo.ts';
import { leastBy } from '../../base/math.ts';
import { quoted } from '../../base/text.ts';
import { checkCounts, checkPlan } from '../../plan/check.ts';
import { defined } from '../../plan/lookup.ts';
import {
  areaSchema,
  linkSchema,
  obstacleSchema,
  parse,
  positionSchema,
  settingsSchema,
  shapeSchema,
  siteSchema,
} from '../../plan/schema.ts';
import type { Area, Feature, Link, Obstacle, Plan, Site } from '../../plan/types.ts';
import { NEWEST_VERSION, VERSION_2_INPUTS } from '../../plan/version.ts';
import type { Version } from '../../plan/version.ts';
import { checkCrs, ifAny, isObject, pick, readJson } from '../text/json.ts';
import type { JsonObject } from '../text/json.ts';
import { inVersion, radioAsRead, stormAsRead } from './own-names.ts';
import {
  HOP_COLUMNS,
  LATER_LINK_RESULTS,
  LINK_RESULTS,
  SITE_RESULTS,
  SWEEP_NAMES,
} from './result-properties.ts';

export const RESULT_KINDS: readonly unknown[] = ['hop', 'segment'];

/** A GIS gives every feature every column, and fills those that it lacks with null. */
const COLUMNS = new Set([
  ...[siteSchema, linkSchema, areaSchema, obstacleSchema].flatMap((schema) =>
    Object.keys(schema.entries),
  ),
  ...[SITE_RESULTS, LINK_RESULTS, LATER_LINK_RESULTS].flatMap((getters) => Object.keys(getters)),
  ...['link', 'startKm', 'endKm', 'stroke', 'modes', ...HOP_COLUMNS],
]);
const ID_PROPERTIES = ['id', 'from', 'to', 'radio', 'storm', 'name'];

/** A GIS may also turn a list into text: JSON, or GDAL's "(2:a,b)". */
function asList(value: unknown): unknown {
  if (typeof value !== 'string') return value;
  if (value.trim().startsWith('[')) return readJson(value);
  return value
    .replace(/^\(\d+:(.*)\)$/, '$1')
    .split(',')
    .map((item) => item.trim())
    .filter(Boolean);
}

const asText = (value: unknown): unknown => (typeof value === 'number' ? String(value) : value);

const given = (item: unknown): unknown =>
  isObject(item) ? pick(item, (_, value) => value !== null) : (item ?? {});

/** A feature's properties in the forms that the schema takes. */
export function inputsOf(properties: JsonObject): JsonObject {
  const inputs = { ...pick(properties, (_, value) => value !== null) };
  for (const name of ID_PROPERTIES) if (name in inputs) inputs[name] = asText(inputs[name]);
  for (const name of ['via', 'hopHeightsM', 'hopEquipment'])
    if (name in inputs) inputs[name] = asList(inputs[name]);
  if (Array.isArray(inputs.via)) inputs.via = inputs.via.map(asText);
  if (Array.isArray(inputs.hopHeightsM) && inputs.hopHeightsM.length === 0)
    delete inputs.hopHeightsM;
  if (Array.isArray(inputs.hopEquipment)) inputs.hopEquipment = inputs.hopEquipment.map(given);
  if (inputs.groundPinned === 0 || inputs.groundPinned === 1)
    inputs.groundPinned = inputs.groundPinned === 1;
  return inputs;
}

function foreignOf(
  feature: JsonObject,
  known: readonly object[],
  altitude?: unknown,
): Feature['foreign'] {
  const isForeign = (name: string, value: unknown): boolean =>
    name !== 'kind' &&
    !SWEEP_NAMES.some((result) => result === name) &&
    !known.some((names) => Object.hasOwn(names, name)) &&
    !(value === null && COLUMNS.has(name));
  return ifAny(
    defined({
      properties: ifAny(pick(feature.properties as JsonObject, isForeign)),
      members: ifAny(
        pick(feature, (name) => !['type', 'geometry', 'properties', 'bbox'].includes(name)),
      ),
      altitude: Number.isFinite(altitude) ? (altitude as number) : undefined,
    }),
  );
}

function coordinatesOf({ geometry }: JsonObject, type: 'Point' | 'Polygon'): unknown[] {
  if (isObject(geometry) && geometry.type === type) return [geometry.coordinates];
  const parts =
    isObject(geometry) && geometry.type === `Multi${type}` ? geometry.coordinates : undefined;
  if (Array.isArray(parts) && (type === 'Polygon' || parts.length === 1)) return parts;
  throw new InputError(`its geometry must be a ${type}.`);
}

function placeOf(
  feature: JsonObject,
  known: readonly object[],
): { position: LonLat; foreign: Feature['foreign'] } {
  const [lon, lat, altitude] = parse(
    positionSchema,
    coordinatesOf(feature, 'Point')[0],
    'coordinates',
  );
  return { position: [lon, lat], foreign: foreignOf(feature, known, altitude) };
}

/** The first release wrote none of these, so without the others one of them is the user's own. */
const hasLaterResults = (properties: JsonObject): boolean =>
  'marginDb' in properties && 'meetsTarget' in properties && 'unmet' in properties;

/** `buildings` came later still, so with any other value it is the user's own. */
const laterResultsIn = ({ buildings }: JsonObject): object =>
  pick(
    LATER_LINK_RESULTS,
    (name) => name !== 'buildings' || ['checked', 'partial', 'none'].includes(String(buildings)),
  );

function readFeatures(
  features: readonly unknown[],
  version: Version,
): Pick<Plan, 'sites' | 'links' | 'areas' | 'obstacles'> & { others: unknown[] } {
  const [sites, links, areas, obstacles, others]: [Site[], Link[], Area[], Obstacle[], unknown[]] =
    [[], [], [], [], []];
  features.forEach((feature, index) => {
    if (!isObject(feature)) throw new InputError(`feature ${index + 1} is not a GeoJSON feature.`);
    const properties = isObject(feature.properties) ? feature.properties : {};
    const { kind, name, id } = properties;
    if (RESULT_KINDS.includes(kind)) return;
    within(
      `${typeof kind === 'string' ? kind : 'feature'} ${quoted(name ?? id ?? index + 1)}`,
      () => {
        if (kind === 'site' || kind === 'candidate') {
          const site = parse(siteSchema, inputsOf(inVersion(version, 'site', properties)));
          sites.push(
            defined({
              ...site,
              name: site.name ?? site.id,
              ...placeOf(feature, [inVersion(version, 'site', siteSchema.entries), SITE_RESULTS]),
            }),
          );
        } else if (kind === 'link') {
          links.push(
            defined({
              ...parse(linkSchema, inputsOf(inVersion(version, 'link', properties))),
              foreign: foreignOf(feature, [
                inVersion(version, 'link', linkSchema.entries),
                LINK_RESULTS,
                hasLaterResults(properties) ? laterResultsIn(properties) : {},
              ]),
            }),
          );
        } else if (kind === 'storm-area' || kind === 'no-build') {
          const polygons = parse(shapeSchema, coordinatesOf(feature, 'Polygon'), 'coordinates');
          const shape = polygons.map((rings) =>
            rings.map((ring) => ring.map(([lon, lat]): LonLat => [lon, lat])),
          );
          areas.push(
            defined({
              ...parse(areaSchema, inputsOf(properties)),
              shape,
              foreign: foreignOf(feature, [areaSchema.entries]),
            }),
          );
        } else if (kind === 'obstacle') {
          obstacles.push(
            defined({
              ...parse(obstacleSchema, inputsOf(properties)),
              ...placeOf(feature, [obstacleSchema.entries]),
            }),
          );
        } else others.push(feature);
      },
    );
    checkCounts(sites.length, links.length);
  });
  return { sites, links, areas, obstacles, others };
}

function checkVersion(version: unknown): Version {
  if (version === 1 || version === 2) return version;
  throw new InputError(
    typeof version === 'number' && version > NEWEST_VERSION
      ? `it is a version ${version} plan, from a newer Shamal. This one reads up to version ${NEWEST_VERSION}: update it to open the file.`
      : `shamal.version must be 1 or 2, not ${quoted(version)}.`,
  );
}

/** Null stands for "not given" in a storm or a radio too. */
function withoutNulls(items: unknown): unknown {
  const known = [
    'name',
    'particleRadiusUm',
    'permittivity',
    'motion',
    'maxTxPowerDbm',
    'dishDiameterM',
    'bandwidthMhz',
    'noiseFigureDb',
    'modulations',
    ...VERSION_2_INPUTS.radio,
  ];
  return Array.isArray(items)
    ? items.map((item) =>
        isObject(item)
          ? pick(item, (name, value) => value !== null || !known.includes(name))
          : item,
      )
    : items;
}

/** A datasheet's slowest mode stands in for a power and a sensitivity that are not given. */
function withSlowest(radio: JsonObject): JsonObject {
  const modes = Array.isArray(radio.modes) ? radio.modes.filter(isObject) : [];
  if (modes.length === 0) return radio;
  const { txPowerDbm, thresholdDbm } = leastBy(modes, (mode) => Number(mode.mbps));
  const usable = (value: unknown): number => (typeof value === 'number' ? Math.min(value, 0) : 0);
  return {
    ...radio,
    txPowerDbm: radio.txPowerDbm ?? txPowerDbm ?? 0,
    sensitivityDbm: radio.sensitivityDbm ?? usable(thresholdDbm),
  };
}

function stormsIn(storms: unknown): unknown {
  const given = withoutNulls(storms);
  return Array.isArray(given)
    ? given.map((storm) => (isObject(storm) ? stormAsRead(storm) : storm))
    : given;
}

export function radiosIn(version: Version, radios: unknown): unknown {
  if (!Array.isArray(radios)) return radios ?? undefined;
  return withoutNulls(
    radios.map((radio) => (isObject(radio) ? withSlowest(radioAsRead(version, radio)) : radio)),
  );
}

export function planFromJson(json: unknown): Plan {
  if (!isObject(json) || json.type !== 'FeatureCollection' || !Array.isArray(json.features)) {
    throw new InputError('it is not a Shamal plan, which is a GeoJSON FeatureCollection.');
  }
  const { shamal } = json;
  if (!isObject(shamal))
    throw new InputError(
      'it is not a Shamal plan: it has no "shamal" member. Import it to take its sites and links.',
    );
  const version = checkVersion(shamal.version);
  checkCrs(json);
  const { storms, radios, ...settings } = parse(
    settingsSchema,
    {
      ...inVersion(
        version,
        'settings',
        pick(shamal, (_, value) => value !== null),
      ),
      storms: stormsIn(shamal.storms),
      radios: radiosIn(version, shamal.radios),
    },
    'shamal',
  );
  const { others, ...features } = readFeatures(json.features, version);
  const foreign = defined({
    members: ifAny(pick(json, (name) => !['type', 'shamal', 'features', 'bbox'].includes(name))),
    settings: ifAny(
      pick(
        shamal,
        (name) =>
          name !== 'version' &&
          !Object.hasOwn(inVersion(version, 'settings', settingsSchema.entries), name),
      ),
    ),
    features: ifAny(others),
  });
  const named = <T extends { id: string; name?: string }>(item: T): T & { name: string } => ({
    ...item,
    name: item.name ?? item.id,
  });
  return checkPlan(
    defined({
      ...settings,
      storms: storms.map(named),
      radios: radios.map(named),
      ...features,
      foreign: ifAny(foreign),
    }),
  );
}

export const planFromText = (text: string): Plan => planFromJson(readJson(text));

/** Features that were kept but take no part, for a note to the user. */
export function unusedFeatureNote(plan: Plan): string | undefined {
  const amount = plan.foreign?.features?.length;
  return amount
    ? `${amount} of the file’s features have no kind that Shamal knows. They are kept, but not used.`
    : undefined;
}
