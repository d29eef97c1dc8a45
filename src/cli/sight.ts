import { clearPaths } from '../analysis/network/sight.ts';
import { InputError } from '../base/errors.ts';
import { count } from '../base/text.ts';
import { sightCsv } from '../formats/exports/sight-csv.ts';
import { nextRadio } from '../plan/link-edits.ts';
import { writeWhole } from './files.ts';
import { note, withProgress } from './notes.ts';
import { numberOption } from './numbers.ts';
import { loadPlan } from './plans.ts';
import type { PlanFlags } from './plans.ts';
import { noteTiles, openSurvey } from './terrain.ts';

export interface SightFlags extends PlanFlags {
  readonly maxKm: string;
  readonly frequencyGhz?: string;
}

export async function sight(path: string, flags: SightFlags): Promise<void> {
  if (flags.format !== 'csv') throw new InputError(`sight writes CSV, and not ${flags.format}.`);
  const maxKm = numberOption('maxKm', flags.maxKm) ?? 0;
  const givenGhz = numberOption('frequencyGhz', flags.frequencyGhz);
  const plan = await loadPlan(path, flags);
  const [survey, frequencyGhz] = [
    await openSurvey(flags, plan),
    givenGhz ?? nextRadio(plan).frequencyGhz,
  ];
  const paths = await withProgress('Looking', (job) =>
    clearPaths(survey, plan, { maxKm, frequencyGhz, ...job }),
  );
  if (flags.output && flags.output !== '-') await writeWhole(flags.output, sightCsv(paths));
  else process.stdout.write(sightCsv(paths));
  noteTiles(survey);
  note(
    `${count(paths.length, 'pair')} within ${maxKm} km with ${plan.minClearanceF1} F1 of clearance at ${frequencyGhz} GHz.`,
  );
  if (survey.buildings?.tiles)
    note(
      'note: sight fetches no online buildings. Give --buildings, or evaluate the links that you choose.',
    );
  const unchecked = paths.filter(({ checked }) => !checked).length;
  if (unchecked > 0)
    note(
      `warning: ${count(unchecked, 'pair is', 'pairs are')} over unknown ground, and marked as unchecked.`,
    );
}
