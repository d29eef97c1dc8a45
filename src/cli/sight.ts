import { once } from 'node:events';
import { availableParallelism } from 'node:os';
import { Worker } from 'node:worker_threads';
import { clearPaths } from '../analysis/network/sight.ts';
import type { ClearPath } from '../analysis/network/sight.ts';
import { InputError } from '../base/errors.ts';
import { count } from '../base/text.ts';
import { sightCsv } from '../formats/exports/sight-csv.ts';
import { nextRadio } from '../plan/link-edits.ts';
import { writeOutput } from './files.ts';
import { note, withProgress } from './notes.ts';
import { numberOption } from './numbers.ts';
import { loadPlan } from './plans.ts';
import type { PlanFlags } from './plans.ts';
import type { SightWork } from './sight-thread.ts';
import { noteTiles, openSurvey } from './terrain.ts';

export interface SightFlags extends PlanFlags {
  readonly maxKm: string;
  readonly frequencyGhz?: string;
}

/** With fewer, a thread takes longer to start than it saves. */
const SITES_FOR_TWO_THREADS = 400;

/** Its notes would repeat ours. The build puts its file beside cli.js, and this one in assets/. */
async function secondShare(workerData: SightWork): Promise<ClearPath[]> {
  const { flags, plan } = workerData;
  const pays = plan.sites.length >= SITES_FOR_TWO_THREADS && availableParallelism() > 1;
  if (!pays || !flags.dem || flags.online || flags.buildings) return [];
  const file = new URL(/* @vite-ignore */ '../sight-thread.js', import.meta.url);
  const thread = new Worker(file, { workerData, stderr: true });
  thread.stderr.resume();
  const [paths] = (await once(thread, 'message').catch((error: Error) => {
    // An error loses its class between threads.
    throw error.name === 'InputError' ? new InputError(error.message) : error;
  })) as [ClearPath[]];
  return paths;
}

export async function sight(path: string, flags: SightFlags): Promise<void> {
  if (flags.format !== 'csv') throw new InputError(`sight writes CSV, and not ${flags.format}.`);
  const maxKm = numberOption('maxKm', flags.maxKm) ?? 0;
  const givenGhz = numberOption('frequencyGhz', flags.frequencyGhz);
  const plan = await loadPlan(path, flags);
  const survey = await openSurvey(flags, plan);
  const frequencyGhz = givenGhz ?? nextRadio(plan).frequencyGhz;
  const request = { maxKm, frequencyGhz, taken: new Int32Array(new SharedArrayBuffer(4)) };
  const shares = await Promise.all([
    secondShare({ flags, plan, request }),
    withProgress('Looking', (job) => clearPaths(survey, plan, { ...request, ...job })),
  ]);
  const order = new Map(plan.sites.map(({ id }, index) => [id, index]));
  const paths = shares.flat().sort((a, b) => (order.get(a.from) ?? 0) - (order.get(b.from) ?? 0));
  await writeOutput(flags.output, sightCsv(paths));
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
