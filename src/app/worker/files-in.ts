import { InputError, located, within } from '../../base/errors.ts';
import { isZip } from '../../base/signatures.ts';
import type { EquipmentOptions, FoundEquipment } from '../../formats/equipment/found.ts';
import { isEquipmentFile } from '../../formats/equipment/kinds.ts';
import { readEquipmentFile } from '../../formats/equipment/read-equipment.ts';
import type { Skipped } from '../../formats/lists/imported.ts';
import type { Layout, Rows } from '../../formats/lists/layout.ts';
import { mergeImport } from '../../formats/lists/merge.ts';
import type { Merged } from '../../formats/lists/merge.ts';
import { readImportFile, stemOf } from '../../formats/lists/read-file.ts';
import type { Part } from '../../formats/lists/read-file.ts';
import { checkTextSize, decodeText } from '../../formats/text/decode.ts';
import { fetchMesonet } from '../../formats/weather/mesonet.ts';
import { readWeather } from '../../formats/weather/record.ts';
import type { WeatherRecord } from '../../formats/weather/record.ts';
import type { Plan, Site } from '../../plan/types.ts';
import { runJob } from './jobs.ts';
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

async function bytesOf(file: File): Promise<Uint8Array> {
  if (!isZip(new Uint8Array(await file.slice(0, 4).arrayBuffer())))
    within(file.name, () => checkTextSize(file.size));
  return new Uint8Array(await file.arrayBuffer());
}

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

export function weather(
  source: File | { airport: string; years: number },
  station?: string,
): Promise<WeatherRecord> {
  const name = source instanceof File ? source.name : source.airport.toUpperCase();
  return runJob('weather', async (job) => {
    const bytes = source instanceof File ? await bytesOf(source) : undefined;
    try {
      const text =
        source instanceof File
          ? decodeText(bytes as Uint8Array).text
          : await fetchMesonet(source.airport, source.years, new Date(), job.signal);
      if (!bytes && text.trim().split('\n', 3).length < 3)
        throw new InputError('the Iowa Environmental Mesonet has no reports for that code.');
      return await readWeather(text, { name: stemOf(name), station, ...job });
    } catch (error) {
      throw located(name, error);
    }
  });
}
