import { Evaluator } from '../analysis/link/evaluator.ts';
import { planChannels } from '../design/channels/plan-channels.ts';
import { channelNotes, channelsText, takenText, unassignedWords } from '../explain/channels.ts';
import { note, noteAll, withProgress } from './notes.ts';
import { numberOption } from './numbers.ts';
import { emitResults, loadPlan } from './plans.ts';
import type { PlanFlags } from './plans.ts';
import { openSurvey } from './terrain.ts';

export interface ChannelFlags extends PlanFlags {
  readonly afresh?: boolean;
  readonly mend?: boolean;
  readonly timeLimitS?: string;
}

export async function channels(path: string, flags: ChannelFlags): Promise<void> {
  const { afresh, mend } = flags;
  const timeLimitS = numberOption('timeLimitS', flags.timeLimitS);
  const plan = await loadPlan(path, flags);
  const survey = await openSurvey(flags, plan);
  const evaluator = new Evaluator(survey);
  const found = await withProgress('Planning channels', (job) =>
    planChannels(survey, plan, { afresh, mend, timeLimitS, ...job }, evaluator),
  );
  note(channelsText(found));
  noteAll('note', channelNotes(found), Infinity);
  const taken = found.taken.map((each) => takenText(found.plan, each));
  noteAll('changed', taken, Infinity);
  const unassigned = found.unassigned.map((hop) => {
    const { name, why, help } = unassignedWords(found, hop);
    return `${name} (${hop.link}). ${why} ${help}`;
  });
  noteAll('not assigned', unassigned, Infinity);
  if (unassigned.length > 0 && !mend)
    note('note: --mend takes each hop’s first way out that needs only equipment.');
  await emitResults(survey, await evaluator.evaluate(found.plan), flags);
  if (unassigned.length > 0) process.exitCode = 1;
}
