import { segmentLine } from '../../analysis/budget/segments.ts';
import type { Analysis } from '../../analysis/link/evaluator.ts';
import type { LinkAnalysis } from '../../analysis/link/link.ts';
import type { Ground } from '../../analysis/path/ground.ts';
import { arc } from '../../base/geo.ts';
import type { LonLat } from '../../base/geo.ts';
import { pairs, round } from '../../base/math.ts';
import { recall } from '../../base/memo.ts';
import type { Memo } from '../../base/memo.ts';
import { cutLine } from '../../base/polygons.ts';
import { STATUS_COLOURS } from '../../explain/legend.ts';
import { hopWarnings } from '../../explain/warnings.ts';
import { stopsOf } from '../../plan/lookup.ts';
import {
  areaSchema,
  linkSchema,
  obstacleSchema,
  parse,
  settingsSchema,
  siteSchema,
} from '../../plan/schema.ts';
import type { Feature, Link, Plan, Site } from '../../plan/types.ts';
import { versionOf } from '../../plan/version.ts';
import type { Version } from '../../plan/version.ts';
import type { JsonObject } from '../text/json.ts';
import { inVersion, inputNames, keptApart, radioAsWritten } from './own-names.ts';
import {
  DUST_RANGE,
  LATER_LINK_RESULTS,
  LINK_RESULTS,
  SITE_RESULTS,
  hopProperties,
  modeProperties,
  propertiesOf,
  sweepProperties,
} from './result-properties.ts';

/** A GIS joins points with straight lines in degrees. Over this length they stray by under 0.1 %. */
const PIECE_KM = 50;

/** In the schema's order, so that equal plans give equal files. */
function inputs(schema: { entries: object }, item: object): JsonObject {
  const values: Record<string, unknown> = {};
  for (const name in schema.entries) values[name] = (item as JsonObject)[name];
  return values;
}

function feature(
  geometry: JsonObject,
  properties: JsonObject,
  foreign?: Feature['foreign'],
  taken: readonly string[] = [],
): JsonObject {
  return {
    type: 'Feature',
    ...foreign?.members,
    geometry,
    properties: foreign?.properties
      ? { ...properties, ...keptApart(foreign.properties, taken), ...properties }
      : properties,
  };
}

function point({ position, foreign }: Feature & { position: LonLat }): JsonObject {
  return {
    type: 'Point',
    coordinates: foreign?.altitude === undefined ? position : [...position, foreign.altitude],
  };
}

function line(points: readonly LonLat[]): JsonObject {
  const parts = cutLine(points).map((part) =>
    part.map(([lon, lat]) => [round(lon, 7), round(lat, 7)]),
  );
  return parts.length === 1
    ? { type: 'LineString', coordinates: parts[0] }
    : { type: 'MultiLineString', coordinates: parts };
}

function through(positions: readonly LonLat[]): JsonObject {
  return line([
    positions[0],
    ...pairs(positions).flatMap(([from, to]) => arc(from, to, PIECE_KM).slice(1)),
  ]);
}

function resultFeatures(plan: Plan, version: Version, result: LinkAnalysis): JsonObject[] {
  const { id: link, hops } = result;
  const warnings = hopWarnings(plan, result);
  return [
    ...hops.map((hop, index) =>
      feature(
        through(hop.path.ends.map((end) => end.position)),
        Object.assign(
          propertiesOf(DUST_RANGE, hop, hopProperties(hop, warnings[index], { kind: 'hop', link })),
          version > 1 && { modes: modeProperties(plan, result, hop) },
        ),
      ),
    ),
    ...hops.flatMap((hop) =>
      hop.segments.map((segment) =>
        feature(line(segmentLine(hop.path, hop.offsetKm, segment, PIECE_KM)), {
          kind: 'segment',
          link,
          startKm: round(segment.startKm, 4),
          endKm: round(segment.endKm, 4),
          marginDb: round(segment.marginDb, 4),
          status: segment.status,
          stroke: STATUS_COLOURS[segment.status],
        }),
      ),
    ),
  ];
}

function siteText(version: Version, site: Site, ground?: Ground): string {
  return JSON.stringify(
    feature(
      point(site),
      Object.assign(
        inVersion(version, 'site', inputs(siteSchema, site)),
        ground && propertiesOf(SITE_RESULTS, ground),
        ground && sweepProperties(ground),
      ),
      site.foreign,
      inputNames(version, 'site'),
    ),
  );
}

function linkText(
  version: Version,
  link: Link,
  stops: readonly Site[],
  result?: LinkAnalysis,
): string {
  const properties = Object.assign(
    { kind: 'link' },
    inVersion(version, 'link', inputs(linkSchema, link)),
    result && propertiesOf(LATER_LINK_RESULTS, result, propertiesOf(LINK_RESULTS, result)),
    result && sweepProperties(result),
  );
  const taken = [
    ...inputNames(version, 'link'),
    ...(result ? Object.keys(LATER_LINK_RESULTS) : []),
  ];
  return JSON.stringify(
    feature(through(stops.map((site) => site.position)), properties, link.foreign, taken),
  );
}

const texts = new WeakMap<Site | Link, Memo<string>>();

/** The app saves after every edit, and most of a plan is then as it was. */
function remembered(item: Site | Link, from: readonly unknown[], write: () => string): string {
  const value = recall(texts.get(item), from) ?? write();
  texts.set(item, { inputs: from, value });
  return value;
}

/** The plan file. With `results`, which must be this plan's, it is the full export. */
export function planText(plan: Plan, results?: Pick<Analysis, 'sites' | 'links'>): string {
  const version = versionOf(plan);
  const sites = plan.sites.map((site, i) =>
    results
      ? siteText(version, site, results.sites[i])
      : remembered(site, [version], () => siteText(version, site)),
  );
  const links = plan.links.map((link, i) => {
    const stops = stopsOf(plan, link);
    return results
      ? linkText(version, link, stops, results.links[i])
      : remembered(link, [version, ...stops], () => linkText(version, link, stops));
  });
  const others = [
    ...plan.areas.map((area) =>
      feature(
        area.shape.length === 1
          ? { type: 'Polygon', coordinates: area.shape[0] }
          : { type: 'MultiPolygon', coordinates: area.shape },
        inputs(areaSchema, area),
        area.foreign,
      ),
    ),
    ...plan.obstacles.map((obstacle) =>
      feature(
        point(obstacle),
        { kind: 'obstacle', ...inputs(obstacleSchema, obstacle) },
        obstacle.foreign,
      ),
    ),
    ...(plan.foreign?.features ?? []),
    ...(results?.links.flatMap((result) => resultFeatures(plan, version, result)) ?? []),
  ];
  const settings = parse(settingsSchema, plan);
  const shamal = {
    version,
    ...inVersion(version, 'settings', settings),
    radios: settings.radios.map((radio) => radioAsWritten(version, radio)),
    ...keptApart(plan.foreign?.settings, inputNames(version, 'settings')),
  };
  const head = JSON.stringify({ type: 'FeatureCollection', ...plan.foreign?.members, shamal });
  // A feature a line keeps the file small, and its diffs readable.
  return `${head.slice(0, -1)},\n"features":[\n${[...sites, ...links, ...others.map((item) => JSON.stringify(item))].join(',\n')}\n]}\n`;
}
