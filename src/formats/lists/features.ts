import { InputError } from '../../base/errors.ts';
import { distanceKm } from '../../base/geo.ts';
import type { LonLat } from '../../base/geo.ts';
import { count, quoted } from '../../base/text.ts';
import { checkCounts } from '../../plan/check.ts';
import { checkField } from '../../plan/fields.ts';
import { defined } from '../../plan/lookup.ts';
import { RESULT_KINDS } from '../plan/plan-reader.ts';
import type { Layout, Table } from './columns/table.ts';
import { altitudeOf, featuresOf, positionOf } from './geojson.ts';
import type { Feature } from './geojson.ts';
import { Doubts, nothingImported, orSkip } from './imported.ts';
import type { Imported, ImportedLink, Stop } from './imported.ts';
import { isOwnLink, ownLink, uncut } from './own-features.ts';
import { endFigures, heightsOf, hopFigures, linkOfRow, siteOfRow } from './row-parts.ts';
import type { Line } from './row-parts.ts';
import { Row, RowReader } from './row.ts';

/** A feature's points, or its lines, with its properties as one row. */
export interface Shape {
  readonly where: string;
  readonly coordinates: readonly unknown[];
  readonly aboveGround: boolean;
  readonly values: readonly unknown[];
}

export interface Layer {
  readonly table: Table;
  /** One for each row under the table's header. */
  readonly shapes: readonly Shape[];
}

const MOST_PROPERTIES = 500;
/** A point this near to a line's end stands at it. */
const SAME_SPOT_KM = 0.02;

const textOf = (value: unknown): string =>
  typeof value === 'string' || typeof value === 'number' ? String(value).trim() : '';

/** A lock is the one thing that true or false can say. Elsewhere it would pass for a name. */
const cellOf = (value: unknown, heading: string): string =>
  typeof value === 'boolean' && /locked/i.test(heading) ? String(value) : textOf(value);

type Drawn = Feature & Pick<Shape, 'where' | 'coordinates'>;

function layerOf(features: readonly Drawn[], of: Table['of']): Layer {
  const given = features.flatMap(({ properties }) =>
    Object.keys(properties).filter((name) => properties[name] !== null),
  );
  const headings = [...new Set(given)];
  if (headings.length > MOST_PROPERTIES)
    throw new InputError(
      `its ${of} have over ${MOST_PROPERTIES} properties. Save it with only those that you need.`,
    );
  const shapes = features.map(({ where, coordinates, aboveGround, properties }) => ({
    where,
    coordinates,
    aboveGround,
    values: headings.map((name) => (Object.hasOwn(properties, name) ? properties[name] : null)),
  }));
  const rows = shapes.map(({ values }) => values.map((value, at) => cellOf(value, headings[at])));
  return { table: { of, rows: [headings, ...rows] }, shapes };
}

const verticesOf = (line: unknown): LonLat[] => (Array.isArray(line) ? line.map(positionOf) : []);

/** Of a point and a line together, the line may be the point's mast, or the point the line's label. */
function sorted({ pieces }: Feature): { points: unknown[]; lines: unknown[] } {
  const [points, lines] = ['Point', 'LineString'].map((wanted) =>
    pieces.filter(({ type }) => type === wanted).map(({ coordinates }) => coordinates),
  );
  if (points.length + lines.length === 0)
    throw new InputError(
      pieces.length > 0
        ? `It is a ${textOf(pieces[0].type)}, not a point or a line.`
        : 'It has no geometry.',
    );
  if (points.length === 0 || lines.length === 0) return { points, lines };
  const near = (a: LonLat) => (b: LonLat) => distanceKm(a, b) < SAME_SPOT_KM;
  const level = lines.filter((line) =>
    verticesOf(line).some((vertex, _, [first]) => !near(first)(vertex)),
  );
  const ends = level.flatMap((line) =>
    verticesOf(line).filter((_, at, all) => at % (all.length - 1) === 0),
  );
  return {
    lines: level,
    points:
      level.length > 0 ? points.filter((point) => ends.some(near(positionOf(point)))) : points,
  };
}

/** Sorts features into points and lines, whose properties are read like a table's columns. */
export function layersOf(json: unknown): { layers: Layer[]; rest: Imported } {
  const [rest, doubts] = [nothingImported(), new Doubts()];
  const [points, lines]: Drawn[][] = [[], []];
  featuresOf(json).forEach((written, index) => {
    const feature = { ...written, properties: uncut(written.properties) };
    const { properties } = feature;
    if (RESULT_KINDS.includes(properties.kind)) return;
    const name = textOf(properties.name ?? properties.Name);
    const where = `feature ${index + 1}${name ? ` (${quoted(name)})` : ''}`;
    orSkip(rest.skipped, where, () => {
      if (isOwnLink(properties)) return void rest.links.push(ownLink(where, properties, doubts));
      if (properties.kind === 'obstacle')
        throw new InputError('It is a building or trees, not a site.');
      const own = sorted(feature);
      if (own.points.length > 0) points.push({ ...feature, where, coordinates: own.points });
      if (own.lines.length > 0) lines.push({ ...feature, where, coordinates: own.lines });
    });
    checkCounts(points.length, 0);
  });
  const layers = [layerOf(points, 'points'), layerOf(lines, 'lines')];
  return {
    layers: layers.filter(({ shapes }) => shapes.length > 0),
    rest: { ...rest, warnings: doubts.texts },
  };
}

function linkAlong(line: Line, coordinates: unknown, aboveGround: boolean): ImportedLink {
  const positions = verticesOf(coordinates);
  const mastsM = positions.map((_, at) => {
    const altitude = aboveGround ? altitudeOf((coordinates as unknown[])[at]) : undefined;
    return altitude && checkField('antennaHeightM', altitude);
  });
  const last = positions.length - 1;
  const stops = positions.map((position, at): Stop => {
    const end = at === 0 ? 0 : at === last ? 1 : undefined;
    const own =
      end === undefined
        ? {}
        : {
            name:
              line.row.text(end ? 'to' : 'from') ||
              line.row.text(end ? 'toId' : 'fromId') ||
              undefined,
            ...heightsOf(line, end),
          };
    return { by: 'vertex', site: defined({ position, antennaHeightM: mastsM[at], ...own }) };
  });
  const ends = [endFigures(line, 0), endFigures(line, 1)] as const;
  return { ...linkOfRow(line), stops, hops: [hopFigures(line, ends)] };
}

/** Points become sites, and lines between them links. */
export function importLayer({ table, shapes }: Layer, layout: Layout): Imported {
  const [found, doubts] = [nothingImported(), new Doubts()];
  const reader = new RowReader(layout, []);
  const altitudes = { used: 0, unused: 0 };
  shapes.forEach(({ where, coordinates: all, aboveGround, values }, index) => {
    const line = { row: new Row(reader, table.rows[index + 1], values), where, doubts };
    orSkip(found.skipped, where, () => {
      for (const coordinates of all) {
        const isLine = table.of === 'lines';
        const altitude = altitudeOf(
          isLine && Array.isArray(coordinates) ? coordinates[0] : coordinates,
        );
        const counts = altitude !== undefined && heightsOf(line, 0).antennaHeightM === undefined;
        if (counts) altitudes[aboveGround ? 'used' : 'unused']++;
        if (isLine) {
          found.links.push(linkAlong(line, coordinates, aboveGround));
          continue;
        }
        const site = siteOfRow(line, positionOf(coordinates));
        const own =
          aboveGround && counts
            ? { antennaHeightM: checkField('antennaHeightM', altitude) }
            : counts && { foreign: { ...site.foreign, altitude } };
        found.sites.push({
          where,
          key: line.row.text('id') || undefined,
          site: { ...site, ...own },
        });
      }
    });
  });
  if (altitudes.used > 0)
    found.notes.push('Altitudes that the file marks as above ground are read as antenna heights.');
  if (altitudes.unused > 0)
    found.warnings.push(
      `The altitude of ${count(altitudes.unused, table.of === 'lines' ? 'line' : 'point')} is not used: it may be the ground’s or the antenna’s.`,
    );
  return { ...found, warnings: [...found.warnings, ...doubts.texts] };
}
