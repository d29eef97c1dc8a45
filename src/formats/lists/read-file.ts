import { unzip, zipNames } from '../../base/archive.ts';
import { InputError, located } from '../../base/errors.ts';
import { isZip } from '../../base/signatures.ts';
import { checkCounts } from '../../plan/check.ts';
import type { Plan } from '../../plan/types.ts';
import type { HeightUnit } from '../../terrain/source.ts';
import { planFromJson, unusedFeatureNote } from '../plan/plan-reader.ts';
import { decodeText } from '../text/decode.ts';
import { readDelimited } from '../text/delimited.ts';
import { isObject, readJson } from '../text/json.ts';
import { importFeatures } from './features.ts';
import type { Imported } from './imported.ts';
import { layoutOf, locates } from './columns/layout.ts';
import type { Layout, Rows } from './columns/layout.ts';
import { importQth } from './qth.ts';
import { isResavedPlan, recoverPlan } from './resaved-plan.ts';

/** One file, or one sheet of it. A table is kept as rows, so that its layout can be changed. */
export type Part = { readonly name: string; readonly notes: readonly string[] } & (
  | { readonly kind: 'table'; readonly rows: Rows; readonly layout: Layout }
  | { readonly kind: 'features'; readonly found: Imported }
  | { readonly kind: 'plan'; readonly plan: Plan }
);

export interface ReadOptions {
  readonly encoding?: string;
  readonly heightUnit?: HeightUnit;
}

export const stemOf = (fileName: string): string => fileName.replace(/^.*[\\/]|\.[^.]*$/g, '');

function tablePart(
  name: string,
  rows: Rows,
  notes: readonly string[],
  { heightUnit }: ReadOptions,
): Part & { kind: 'table' } {
  return { kind: 'table', name, notes, rows, layout: { ...layoutOf(rows), heightUnit } };
}

function jsonPart(name: string, json: unknown, notes: string[], options: ReadOptions): Part {
  const whole =
    isObject(json) && json.shamal !== undefined
      ? { plan: planFromJson(json), notes: [] }
      : isResavedPlan(json) && recoverPlan(json, stemOf(name));
  if (!whole)
    return { kind: 'features', name, notes, found: importFeatures(json, options.heightUnit) };
  const unused = unusedFeatureNote(whole.plan);
  return {
    kind: 'plan',
    name,
    plan: whole.plan,
    notes: [...notes, ...whole.notes, ...(unused ? [unused] : [])],
  };
}

/** Parsing millions of rows only to refuse them takes long. Cells may span lines, hence the slack. */
function refuseLongList(text: string): void {
  const lineWithDigit = /\d[^\r\n]*/g;
  for (let lines = 1; lineWithDigit.test(text); lines++) checkCounts(lines / 3, 0);
}

async function textPart(name: string, bytes: Uint8Array, options: ReadOptions): Promise<Part> {
  const { text, note } = decodeText(bytes, options.encoding);
  const notes = note ? [note] : [];
  if (/\.qth$/i.test(name)) return { kind: 'features', name, notes, found: importQth(text) };
  if (/^\s*(\{|\[\s*[{[\]])/.test(text)) return jsonPart(name, readJson(text), notes, options);
  if (/^\s*</.test(text)) {
    const { xmlFeatures } = await import('./xml.ts');
    return {
      kind: 'features',
      name,
      notes,
      found: importFeatures(xmlFeatures(text), options.heightUnit),
    };
  }
  refuseLongList(text);
  return tablePart(name, readDelimited(text), notes, options);
}

async function workbookParts(
  name: string,
  bytes: Uint8Array,
  options: ReadOptions,
): Promise<Part[]> {
  const sheets = (await (await import('./xlsx.ts')).readSheets(bytes)).filter(
    ({ rows }) => rows.length > 0,
  );
  if (sheets.length === 0) throw new InputError('the workbook is empty.');
  const all = sheets.map(({ sheet, rows }) =>
    tablePart(sheets.length > 1 ? `${name}, sheet ${sheet}` : name, rows, [], options),
  );
  // Beside a sheet with headings, one without is more likely sums or notes than sites.
  const usable = all.filter(({ layout }) => locates(layout.roles));
  const headed = usable.filter(({ layout }) => layout.headerRow >= 0);
  const [first, ...rest] =
    [headed, usable, all.slice(0, 1)].find((parts) => parts.length > 0) ?? all;
  const passedOver = all
    .filter((part) => part !== first && !rest.includes(part))
    .map((part) => `${part.name} is skipped: it has no headed coordinates or links.`);
  return [{ ...first, notes: passedOver }, ...rest];
}

async function partsOf(name: string, bytes: Uint8Array, options: ReadOptions): Promise<Part[]> {
  if (bytes[0] === 0xd0 && bytes[1] === 0xcf && bytes[2] === 0x11)
    throw new InputError('it is an old or password-protected Excel file. Save it as .xlsx or CSV.');
  if (!isZip(bytes)) return [await textPart(name, bytes, options)];
  if (zipNames(bytes).includes('xl/workbook.xml')) return workbookParts(name, bytes, options);
  const entries = unzip(bytes, /\.(kml|gpx|csv|tsv|geojson|qth)$/i);
  if (entries.length === 0)
    throw new InputError('the archive holds no KML, workbook or list of sites.');
  return Promise.all(
    entries.map((entry) =>
      textPart(
        entries.length > 1 || /\.qth$/i.test(entry.name) ? `${name}, ${entry.name}` : name,
        entry.bytes,
        options,
      ),
    ),
  );
}

/** Tells a file's kind by what it holds, not by its name, and reads it. */
export async function readImportFile(
  name: string,
  bytes: Uint8Array,
  options: ReadOptions = {},
): Promise<Part[]> {
  try {
    return await partsOf(name, bytes, options);
  } catch (error) {
    throw located(name, error);
  }
}
