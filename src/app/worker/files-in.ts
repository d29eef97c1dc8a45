import type { Entry } from '../../base/archive.ts';
import { InputError, messageOf } from '../../base/errors.ts';
import type { LonLat } from '../../base/geo.ts';
import type { EquipmentOptions, FoundEquipment } from '../../formats/equipment/found.ts';
import { isEquipmentFile } from '../../formats/equipment/kinds.ts';
import { readEquipmentFile } from '../../formats/equipment/read-equipment.ts';
import { accountOf } from '../../formats/lists/columns/account.ts';
import type { Account } from '../../formats/lists/columns/account.ts';
import type { Layout, Rows } from '../../formats/lists/columns/table.ts';
import { mergeImport } from '../../formats/lists/merge/merge.ts';
import type { Merged } from '../../formats/lists/merge/merge.ts';
import type { MergeOptions } from '../../formats/lists/merge/options.ts';
import type { Tally } from '../../formats/lists/merge/tally.ts';
import { withChoices } from '../../formats/lists/part.ts';
import type { Part } from '../../formats/lists/part.ts';
import { readImportFiles } from '../../formats/lists/read-file.ts';
import { linkFigures, siteFigures } from '../../formats/lists/sample.ts';
import { questionIn } from '../../formats/text/column-choices.ts';
import type { ColumnChoice, Question } from '../../formats/text/column-choices.ts';
import { hopName } from '../../plan/lookup.ts';
import type { Plan } from '../../plan/types.ts';
import { bytesOf } from './bytes.ts';
import { session } from './session.ts';

export interface TablePreview extends Account {
  readonly name: string;
  readonly layout: Layout;
  readonly sample: Rows;
}

export interface ImportChoices extends MergeOptions {
  /** For each table, in order. */
  readonly columns: readonly (readonly ColumnChoice[])[];
}

export interface ImportPreview {
  readonly tables: readonly TablePreview[];
  /** Absent while a question is open, or if the tables cannot be read as they are laid out. */
  readonly found?: Omit<Merged, 'plan' | 'sites' | 'links'> & {
    readonly added: Tally;
    /** The first few, as they would be. */
    readonly sample: readonly { readonly name: string; readonly text: string }[];
  };
  readonly error?: string;
}

const SAMPLE_ROWS = 3;

/** The lists being previewed. They stay here, since only a sample is shown. */
let pending: Part[] = [];

function previewsOf(parts: readonly Part[]): TablePreview[] {
  return parts
    .filter((part) => part.kind === 'table')
    .filter(({ layout }) => layout.columns.length > 0)
    .map(({ name, layout, table }) => ({
      name,
      layout,
      ...accountOf(layout),
      sample: table.rows
        .slice(layout.firstRow, layout.firstRow + 200)
        .filter((row) => row.some(Boolean))
        .slice(0, SAMPLE_ROWS),
    }));
}

/** Whole plans come back at once. Lists wait for `previewImport` and `takeImport`. */
export async function readFiles(files: readonly File[]): Promise<{
  plans: { plan: Plan; notes: readonly string[] }[];
  lists: number;
  tables: TablePreview[];
  equipment: File[];
}> {
  const [lists, equipment]: [Entry[], File[]] = [[], []];
  for (const file of files) {
    const bytes = await bytesOf(file);
    if (isEquipmentFile(bytes)) equipment.push(file);
    else lists.push({ name: file.name, bytes });
  }
  const parts = await readImportFiles(lists);
  pending = parts.filter((part) => part.kind !== 'plan');
  return {
    plans: parts.filter((part) => part.kind === 'plan'),
    lists: pending.length,
    tables: previewsOf(parts),
    equipment,
  };
}

/** A file's equipment, or what must be settled before it can be read. */
export async function readEquipment(
  file: File,
  options: EquipmentOptions,
): Promise<{ found?: FoundEquipment; question?: Question }> {
  try {
    return { found: await readEquipmentFile(file.name, await bytesOf(file), options) };
  } catch (error) {
    const question = questionIn(error);
    if (question) return { question };
    throw error;
  }
}

function chosen(choices: ImportChoices): Part[] {
  let table = 0;
  return pending.map((part) => {
    const columns =
      part.kind === 'table' && part.layout.columns.length > 0 ? choices.columns[table++] : [];
    return part.kind === 'table' && columns.length > 0 ? withChoices(part, { columns }) : part;
  });
}

export function previewImport(choices: ImportChoices): ImportPreview {
  const parts = chosen(choices);
  const tables = previewsOf(parts);
  if (tables.some(({ layout }) => layout.questions.length > 0)) return { tables };
  try {
    const { plan, sites, links, ...rest } = mergeImport(session.plan, parts, choices);
    const sample = [
      ...sites
        .slice(0, links.length > 0 ? 2 : SAMPLE_ROWS)
        .map((site) => ({ name: site.name, text: siteFigures(site) })),
      ...links
        .slice(0, 2)
        .map((link) => ({ name: hopName(plan, link), text: linkFigures(plan, link) })),
    ];
    return {
      tables,
      found: { ...rest, sample, added: { sites: sites.length, links: links.length } },
    };
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    return { tables, error: messageOf(error) };
  }
}

export function takeImport(
  choices: ImportChoices,
): Pick<Plan, 'sites' | 'links' | 'radios' | 'antennas'> & { added: LonLat[] } {
  const { plan, sites } = mergeImport(session.plan, chosen(choices), choices);
  return {
    sites: plan.sites,
    links: plan.links,
    radios: plan.radios,
    antennas: plan.antennas,
    added: sites.map(({ position }) => position),
  };
}
