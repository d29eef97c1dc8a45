import { existsSync } from 'node:fs';
import { basename } from 'node:path';
import type { Entry } from '../base/archive.ts';
import { InputError } from '../base/errors.ts';
import { count, grouped, quoted } from '../base/text.ts';
import { isSheetRole } from '../formats/equipment/datasheet-columns.ts';
import { isEquipmentFile } from '../formats/equipment/kinds.ts';
import { accountOf } from '../formats/lists/columns/account.ts';
import { chosenRole } from '../formats/lists/columns/layout.ts';
import { ROLE_LABELS } from '../formats/lists/columns/roles.ts';
import { mergeImport } from '../formats/lists/merge/merge.ts';
import type { Merged } from '../formats/lists/merge/merge.ts';
import type { MergeOptions } from '../formats/lists/merge/options.ts';
import { tallyText } from '../formats/lists/merge/tally.ts';
import type { Part } from '../formats/lists/part.ts';
import { readImportFiles, stemOf } from '../formats/lists/read-file.ts';
import type { ReadOptions } from '../formats/lists/read-file.ts';
import { columnNamed, readColumnChoice } from '../formats/text/column-choices.ts';
import type { ColumnChoice } from '../formats/text/column-choices.ts';
import { WEATHER_ROLES } from '../formats/weather/roles.ts';
import { emptyPlan } from '../plan/presets.ts';
import { include } from '../plan/radio-edits.ts';
import { equipmentIn, merged } from '../plan/stock.ts';
import { loadEquipment } from './equipment.ts';
import type { EquipmentFlags } from './equipment.ts';
import { readEntries, readInput } from './files.ts';
import { note, noteAll } from './notes.ts';
import { emit, withFlags } from './plans.ts';
import type { PlanFlags } from './plans.ts';
import { openSurvey } from './terrain.ts';

export interface ImportFlags extends PlanFlags, ReadOptions, EquipmentFlags, MergeOptions {
  readonly candidates?: boolean;
}

/** The choices that are not for a weather record or a datasheet given beside the lists. */
function listChoices({ column = [], weather }: ImportFlags, sheets: boolean): ColumnChoice[] {
  const choices = column
    .map(readColumnChoice)
    .filter(
      ({ role }) =>
        !(weather && WEATHER_ROLES.includes(role)) &&
        !(sheets && isSheetRole(role) && !Object.hasOwn(ROLE_LABELS, role)),
    );
  choices.forEach(chosenRole);
  return choices;
}

/** A choice that fits no column would leave a guess standing, unseen. */
function checkChoices(
  choices: readonly ColumnChoice[],
  parts: readonly Part[],
  { weather }: ImportFlags,
): void {
  const tables = parts.flatMap((part) =>
    part.kind === 'table' ? [part.layout.columns.map(({ heading }) => heading)] : [],
  );
  for (const { role, heading } of choices) {
    if (
      (weather && role === 'none') ||
      tables.some((headings) => columnNamed(headings, heading) >= 0)
    )
      continue;
    const known = tables.flat().filter(Boolean).slice(0, 40).map(quoted).join(', ');
    throw new InputError(
      `--column names ${quoted(heading)}, and no list has that heading.${known && ` They have ${known}.`}`,
    );
  }
}

/** The files that lie beside each .shp, and belong to it. */
function shapefileParts(files: readonly { path: string }[]): Promise<Entry[]> {
  const paths = files
    .filter(({ path }) => /\.shp$/i.test(path))
    .flatMap(({ path }) =>
      ['dbf', 'prj', 'cpg', 'DBF', 'PRJ', 'CPG'].map((ending) => path.slice(0, -3) + ending),
    )
    .filter((path) => existsSync(path));
  return readEntries(paths);
}

function offers({ matched, differing, twoWayHops }: Merged, flags: ImportFlags): string[] {
  const [had, other] = [tallyText(matched), tallyText(differing)];
  const fate =
    flags.matching === 'update'
      ? `${other || 'None'} had other figures, and got the list’s.`
      : other
        ? `The list has other figures for ${other}, and the plan’s are kept: --matching update takes the list’s.`
        : 'They are not added again.';
  const hops = `${count(twoWayHops, 'hop is', 'hops are')} listed in both directions`;
  return [
    had !== '' && `The plan has ${had} of these already. ${fate}`,
    twoWayHops > 0 &&
      (flags.joinDirections
        ? `${hops}, and each is now one link, at its weaker direction’s power.`
        : `${hops}, as two links each. --join-directions makes each one link.`),
  ].filter((text) => text !== false);
}

export async function importFiles(paths: string[], flags: ImportFlags): Promise<void> {
  const [lists, equipmentFiles] = [[], []] as (Entry & { path: string })[][];
  for (const path of paths) {
    const bytes = await readInput(path);
    (isEquipmentFile(bytes, flags.encoding) ? equipmentFiles : lists).push({
      path,
      name: basename(path),
      bytes,
    });
  }
  const columns = listChoices(flags, equipmentFiles.length > 0);
  const parts = await readImportFiles([...lists, ...(await shapefileParts(lists))], {
    ...flags,
    columns,
  });
  if (equipmentFiles.length === 0) checkChoices(columns, parts, flags);
  const equipment = await loadEquipment(equipmentFiles, flags);
  const base = parts.find((part) => part.kind === 'plan');
  const before = base?.plan ?? emptyPlan(stemOf(paths[0]));
  const rest = parts.filter((part) => part !== base);
  const result = mergeImport(include(before, merged(equipmentIn(before), equipment)), rest, {
    ...flags,
    asCandidates: flags.candidates,
  });
  const { plan, sites, links, skipped } = result;
  if (!base && parts.length > 0 && sites.length === 0) {
    throw new InputError(
      `no sites were found in ${paths.join(', ')}.${skipped.length > 0 ? ` ${skipped[0].where}: ${skipped[0].reason}` : ''}`,
    );
  }
  const accounts = rest.flatMap((part) =>
    part.kind === 'table'
      ? Object.values(accountOf(part.layout)).flatMap((text) =>
          text ? `${part.name}: ${text}` : [],
        )
      : [],
  );
  noteAll(
    'note',
    [...(base?.notes ?? []), ...accounts, ...result.notes, ...offers(result, flags)],
    Infinity,
  );
  noteAll('warning', result.warnings, Infinity);
  noteAll(
    'skipped',
    skipped.map(({ where, reason }) => `${where}: ${reason}`),
    Infinity,
  );
  const locked = links.filter((link) => link.locked).length;
  if (rest.length > 0)
    note(
      `Imported ${count(sites.length, 'site')} and ${count(links.length, 'link')}${locked > 0 ? ` (${grouped(locked)} locked)` : ''}; ${skipped.length} skipped.`,
    );
  await emit(await openSurvey(flags, plan), await withFlags(plan, flags), flags);
}
