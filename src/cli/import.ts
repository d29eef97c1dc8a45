import { basename } from 'node:path';
import { InputError } from '../base/errors.ts';
import { count } from '../base/text.ts';
import { mergeImport } from '../formats/lists/merge.ts';
import { readImportFile, stemOf } from '../formats/lists/read-file.ts';
import type { Part, ReadOptions } from '../formats/lists/read-file.ts';
import { emptyPlan } from '../plan/presets.ts';
import { readInput } from './files.ts';
import { note, noteAll } from './notes.ts';
import { emit, withFlags } from './plans.ts';
import type { PlanFlags } from './plans.ts';
import { openSurvey } from './terrain.ts';

export interface ImportFlags extends PlanFlags, ReadOptions {
  readonly candidates?: boolean;
}

export async function importFiles(paths: string[], flags: ImportFlags): Promise<void> {
  const parts: Part[] = [];
  for (const path of paths)
    parts.push(...(await readImportFile(basename(path), await readInput(path), flags)));
  const base = parts.find((part) => part.kind === 'plan');
  const { plan, sites, links, skipped, notes } = mergeImport(
    base?.plan ?? emptyPlan(stemOf(paths[0])),
    parts.filter((part) => part !== base),
    flags.candidates,
  );
  if (!base && sites.length === 0) {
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
  if (!base || parts.length > 1)
    note(
      `Imported ${count(sites.length, 'site')} and ${count(links.length, 'link')}; ${skipped.length} skipped.`,
    );
  await emit(await openSurvey(flags), await withFlags(plan, flags), flags);
}
