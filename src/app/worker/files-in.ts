import type { EquipmentOptions, FoundEquipment } from '../../formats/equipment/found.ts';
import { isEquipmentFile } from '../../formats/equipment/kinds.ts';
import { readEquipmentFile } from '../../formats/equipment/read-equipment.ts';
import type { Skipped } from '../../formats/lists/imported.ts';
import type { Layout, Rows } from '../../formats/lists/columns/layout.ts';
import { mergeImport } from '../../formats/lists/merge/merge.ts';
import type { Merged } from '../../formats/lists/merge/merge.ts';
import { readImportFile } from '../../formats/lists/read-file.ts';
import type { Part } from '../../formats/lists/read-file.ts';
import type { Plan, Site } from '../../plan/types.ts';
import { bytesOf } from './bytes.ts';
import { session } from './session.ts';

export interface TablePreview {
  readonly name: string;
  readonly layout: Layout;
  readonly headers: readonly string[];
  readonly sample: Rows;
}

export interface ImportChoices {
  /** One for each table, in order. */
  readonly layouts: readonly Layout[];
  readonly asCandidates: boolean;
}

export interface ImportPreview {
  readonly siteCount: number;
  readonly linkCount: number;
  readonly sample: readonly Site[];
  readonly skipped: readonly Skipped[];
  readonly notes: readonly string[];
}

const SAMPLE_ROWS = 4;

/** The lists being previewed. They stay here, since only a sample is shown. */
let pending: Part[] = [];

/** Whole plans come back at once. Lists wait for `previewImport` and `takeImport`. */
export async function readFiles(files: readonly File[]): Promise<{
  plans: { plan: Plan; notes: readonly string[] }[];
  lists: number;
  tables: TablePreview[];
  equipment: File[];
}> {
  const [parts, equipment]: [Part[], File[]] = [[], []];
  for (const file of files) {
    const bytes = await bytesOf(file);
    if (isEquipmentFile(bytes)) equipment.push(file);
    else parts.push(...(await readImportFile(file.name, bytes)));
  }
  pending = parts.filter((part) => part.kind !== 'plan');
  const tables = parts
    .filter((part) => part.kind === 'table')
    .map(({ name, layout, rows }) => ({
      name,
      layout,
      headers: rows[layout.headerRow] ?? [],
      sample: rows
        .slice(layout.headerRow + 1, layout.headerRow + 200)
        .filter((row) => row.some(Boolean))
        .slice(0, SAMPLE_ROWS),
    }));
  return {
    plans: parts.filter((part) => part.kind === 'plan'),
    lists: pending.length,
    tables,
    equipment,
  };
}

export async function readEquipment(
  file: File,
  options: EquipmentOptions,
): Promise<FoundEquipment> {
  return readEquipmentFile(file.name, await bytesOf(file), options);
}

function merged({ layouts, asCandidates }: ImportChoices): Merged {
  let table = 0;
  return mergeImport(
    session.plan,
    pending.map((part) => (part.kind === 'table' ? { ...part, layout: layouts[table++] } : part)),
    asCandidates,
  );
}

export function previewImport(choices: ImportChoices): ImportPreview {
  const { sites, links, skipped, notes } = merged(choices);
  return {
    siteCount: sites.length,
    linkCount: links.length,
    sample: sites.slice(0, SAMPLE_ROWS),
    skipped,
    notes,
  };
}

export function takeImport(choices: ImportChoices): Pick<Plan, 'sites' | 'links' | 'radios'> {
  const { sites, links, plan } = merged(choices);
  return { sites, links, radios: plan.radios };
}
