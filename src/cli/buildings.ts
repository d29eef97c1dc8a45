import { readdirSync } from 'node:fs';
import { basename, dirname, join } from 'node:path';
import type { Entry } from '../base/archive.ts';
import { farFootprintsText } from '../explain/far-footprints.ts';
import type { HeightOptions } from '../formats/buildings/heights.ts';
import { readFootprints } from '../formats/buildings/read-footprints.ts';
import type { Plan } from '../plan/types.ts';
import type { Footprints } from '../terrain/buildings/footprints.ts';
import { readEntries } from './files.ts';
import { note } from './notes.ts';

/** The other parts of a shapefile that is not zipped. */
function partsBeside(path: string): Promise<Entry[]> {
  const own = basename(path).toLowerCase();
  const names = own.endsWith('.shp') ? readdirSync(dirname(path)) : [];
  const parts = names.filter(
    (name) => !/\.shp$/i.test(name) && name.toLowerCase().replace(/(dbf|prj|cpg)$/, 'shp') === own,
  );
  return readEntries(parts.map((name) => join(dirname(path), name)));
}

/** Reads each file, and says what was made of it. */
export async function openFootprints(
  paths: readonly string[],
  options: HeightOptions,
  plan?: Plan,
): Promise<Footprints[]> {
  const all: Footprints[] = [];
  for (const path of paths) {
    const [entry] = await readEntries([path]);
    const file = await readFootprints(entry, options, await partsBeside(path));
    const far = plan && farFootprintsText(file.footprints.box, plan);
    note(`note: ${file.name}: ${file.notes.join(' ')}`);
    for (const text of [...file.warnings, ...(far ? [far] : [])])
      note(`warning: ${file.name}: ${text}`);
    all.push(file.footprints);
  }
  return all;
}
