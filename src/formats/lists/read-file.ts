import { unzip, zipNames } from '../../base/archive.ts';
import type { Entry } from '../../base/archive.ts';
import { InputError, located } from '../../base/errors.ts';
import { isZip } from '../../base/signatures.ts';
import { listed, quoted } from '../../base/text.ts';
import { checkCounts } from '../../plan/check.ts';
import { planFromJson, unusedFeatureNote } from '../plan/plan-reader.ts';
import { decodeText } from '../text/decode.ts';
import { readDelimited } from '../text/delimited.ts';
import { isObject, readJson } from '../text/json.ts';
import { locates, placesEnd } from './columns/roles.ts';
import type { Role } from './columns/roles.ts';
import type { Choices } from './columns/table.ts';
import { layersOf } from './features.ts';
import { refuseOtherKinds } from './other-kinds.ts';
import { tablePart } from './part.ts';
import type { Part, TablePart } from './part.ts';
import { importQth } from './qth.ts';
import { isResavedPlan, recoverPlan } from './resaved-plan.ts';

export interface ReadOptions extends Choices {
  readonly encoding?: string;
}

export const stemOf = (fileName: string): string => fileName.replace(/^.*[\\/]|\.[^.]*$/g, '');

const rolesIn = ({ layout }: TablePart): (Role | null)[] => layout.columns.map(({ role }) => role);

function featureParts(name: string, json: unknown, notes: string[], options: ReadOptions): Part[] {
  const { layers, rest } = layersOf(json);
  const parts = layers.map(({ table, shapes }): Part => {
    const own = layers.length > 1 ? `${name}, ${table.of}` : name;
    // A list of links that a GIS has shown as points keeps both ends among its properties.
    const asList = table.of === 'points' && tablePart(own, { rows: table.rows }, [], options);
    return asList && asList.layout.firstRow === 1 && placesEnd(rolesIn(asList), 1)
      ? asList
      : { ...tablePart(own, table, [], options), shapes };
  });
  return [...parts, { kind: 'found', name, notes, found: rest }];
}

function jsonParts(name: string, json: unknown, notes: string[], options: ReadOptions): Part[] {
  const whole =
    isObject(json) && json.shamal !== undefined
      ? { plan: planFromJson(json), notes: [] }
      : isResavedPlan(json) && recoverPlan(json, stemOf(name));
  if (!whole) return featureParts(name, json, notes, options);
  const unused = unusedFeatureNote(whole.plan);
  return [
    {
      kind: 'plan',
      name,
      plan: whole.plan,
      notes: [...notes, ...whole.notes, ...(unused ? [unused] : [])],
    },
  ];
}

/** Parsing millions of rows only to refuse them takes long. Cells may span lines, hence the slack. */
function refuseLongList(text: string): void {
  const lineWithDigit = /\d[^\r\n]*/g;
  for (let lines = 1; lineWithDigit.test(text); lines++) checkCounts(lines / 3, 0);
}

/** `beside` names the other files of its archive. */
async function textParts(
  { name, bytes }: Entry,
  options: ReadOptions,
  beside: readonly string[] = [],
): Promise<Part[]> {
  const { text, note } = decodeText(bytes, options.encoding);
  const notes = note ? [note] : [];
  if (/\.qth$/i.test(name)) return [{ kind: 'found', name, notes, found: importQth(text) }];
  if (/^\s*(\{|\[\s*[{[\]])/.test(text)) return jsonParts(name, readJson(text), notes, options);
  if (/^\s*</.test(text)) {
    const { json, pointsAt } = (await import('./xml.ts')).xmlFeatures(text);
    const missing = pointsAt.filter((href) => !beside.includes(href.replace(/.*[\\/]/, '')));
    const others = listed(missing.slice(0, 5).map(quoted));
    const way = 'Open that file, or in Google Earth save the loaded folder’s contents as KML.';
    if (missing.length > 0 && json.features.length === 0)
      throw new InputError(`it holds no places, and only points at ${others}. ${way}`);
    if (missing.length > 0) notes.push(`It also points at ${others}, which is not read. ${way}`);
    return featureParts(name, json, notes, options);
  }
  refuseLongList(text);
  return [tablePart(name, { rows: readDelimited(text) }, notes, options)];
}

async function workbookParts({ name, bytes }: Entry, options: ReadOptions): Promise<Part[]> {
  const { filledRows, readSheets } = await import('./xlsx.ts');
  const { sheets, notes } = await readSheets(bytes);
  const all = sheets.map((sheet) =>
    tablePart(
      sheets.length > 1 ? `${name}, sheet ${sheet.sheet}` : name,
      {
        rows: filledRows(sheet),
        filled: sheet.merges.some(([left, top, right]) => left > 0 && right > left && top < 60),
      },
      [],
      options,
    ),
  );
  // Beside a sheet with headings, one without is more likely sums or notes than sites.
  const usable = all.filter((part) => locates(rolesIn(part)));
  const headed = usable.filter(
    ({ layout }) => layout.firstRow > 0 && layout.questions.length === 0,
  );
  const [first, ...rest] =
    headed.length > 0
      ? usable.filter(({ layout }) => layout.firstRow > 0)
      : usable.length > 0
        ? usable
        : [all[0]];
  const passedOver = all
    .filter((part) => part !== first && !rest.includes(part))
    .map((part) => `${part.name} is skipped: it has no headed coordinates or links.`);
  return [{ ...first, notes: [...notes, ...passedOver] }, ...rest];
}

async function shapefileParts(
  shp: Entry,
  beside: readonly Entry[],
  name: string,
  options: ReadOptions,
): Promise<Part[]> {
  const { json, notes } = (await import('./shapefile.ts')).readShapefile(
    shp,
    beside,
    options.encoding,
  );
  return featureParts(name, json, notes, options);
}

const LISTS = /\.(kml|gpx|csv|tsv|geojson|qth|xlsx|shp)$/i;
const SHAPEFILE_PARTS = /\.(dbf|prj|cpg|shx|qix|sbn|sbx|qmd|shp\.xml)$/i;

async function archiveParts({ name, bytes }: Entry, options: ReadOptions): Promise<Part[]> {
  const entries = unzip(bytes, { test: (path) => LISTS.test(path) || SHAPEFILE_PARTS.test(path) });
  const lists = entries.filter((entry) => LISTS.test(entry.name));
  if (lists.length === 0)
    throw new InputError('the archive holds no KML, workbook, shapefile or list of sites.');
  const parts: Part[] = [];
  for (const entry of lists) {
    const own = lists.length > 1 || /\.qth$/i.test(entry.name) ? `${name}, ${entry.name}` : name;
    const named = { ...entry, name: own };
    const read = async (): Promise<Part[]> => {
      if (/\.shp$/i.test(entry.name)) return shapefileParts(entry, entries, own, options);
      return isZip(entry.bytes)
        ? workbookParts(named, options)
        : textParts(
            named,
            options,
            lists.map((each) => each.name),
          );
    };
    parts.push(
      ...(await read().catch((error: unknown) =>
        Promise.reject(lists.length > 1 ? located(entry.name, error) : error),
      )),
    );
  }
  return parts;
}

async function partsOf(
  file: Entry,
  options: ReadOptions,
  beside: readonly Entry[],
): Promise<Part[]> {
  refuseOtherKinds(file);
  if (/\.shp$/i.test(file.name)) return shapefileParts(file, beside, file.name, options);
  if (!isZip(file.bytes)) return textParts(file, options);
  return zipNames(file.bytes).includes('xl/workbook.xml')
    ? workbookParts(file, options)
    : archiveParts(file, options);
}

/** Tells each file's kind by what it holds, and reads it. A shapefile's parts come together. */
export async function readImportFiles(
  files: readonly Entry[],
  options: ReadOptions = {},
): Promise<Part[]> {
  const parts: Part[] = [];
  const shapes = files
    .filter(({ name }) => /\.shp$/i.test(name))
    .map(({ name }) => stemOf(name).toLowerCase());
  for (const file of files) {
    if (
      SHAPEFILE_PARTS.test(file.name) &&
      shapes.includes(file.name.replace(SHAPEFILE_PARTS, '').toLowerCase())
    )
      continue;
    try {
      if (SHAPEFILE_PARTS.test(file.name))
        throw new InputError(
          'it is one part of a shapefile. Give the .shp with it, or all its parts in a zip.',
        );
      parts.push(...(await partsOf(file, options, files)));
    } catch (error) {
      throw located(file.name, error);
    }
  }
  return parts;
}
