import { basename } from 'node:path';
import { InputError } from '../base/errors.ts';
import { count } from '../base/text.ts';
import { isEquipmentFile } from '../formats/equipment/kinds.ts';
import { mergeImport } from '../formats/lists/merge/merge.ts';
import { readImportFile, stemOf } from '../formats/lists/read-file.ts';
import type { Part, ReadOptions } from '../formats/lists/read-file.ts';
import { emptyPlan } from '../plan/presets.ts';
import { include } from '../plan/radio-edits.ts';
import { equipmentIn, merged } from '../plan/stock.ts';
import { loadEquipment } from './equipment.ts';
import type { EquipmentFlags } from './equipment.ts';
import { readInput } from './files.ts';
import { note, noteAll } from './notes.ts';
import { emit, withFlags } from './plans.ts';
import type { PlanFlags } from './plans.ts';
import { openSurvey } from './terrain.ts';

export interface ImportFlags extends PlanFlags, ReadOptions, EquipmentFlags {
  readonly candidates?: boolean;
}

export async function importFiles(paths: string[], flags: ImportFlags): Promise<void> {
  const parts: Part[] = [];
  const equipmentFiles = [];
  for (const path of paths) {
    const bytes = await readInput(path);
    if (isEquipmentFile(bytes, flags.encoding)) equipmentFiles.push({ path, bytes });
    else parts.push(...(await readImportFile(basename(path), bytes, flags)));
  }
  const equipment = await loadEquipment(equipmentFiles, flags);
  const base = parts.find((part) => part.kind === 'plan');
  const before = base?.plan ?? emptyPlan(stemOf(paths[0]));
  const { plan, sites, links, skipped, notes } = mergeImport(
    include(before, merged(equipmentIn(before), equipment)),
    parts.filter((part) => part !== base),
    flags.candidates,
  );
  if (!base && parts.length > 0 && sites.length === 0) {
    throw new InputError(
      `no sites were found in ${paths.join(', ')}.${skipped.length > 0 ? ` ${skipped[0].where}: ${skipped[0].reason}` : ''}`,
    );
  }
  noteAll('note', [...(base?.notes ?? []), ...notes], Infinity);
  noteAll(
    'skipped',
    skipped.map(({ where, reason }) => `${where}: ${reason}`),
    Infinity,
  );
  if (parts.some((part) => part !== base))
    note(
      `Imported ${count(sites.length, 'site')} and ${count(links.length, 'link')}; ${skipped.length} skipped.`,
    );
  await emit(await openSurvey(flags), await withFlags(plan, flags), flags);
}
