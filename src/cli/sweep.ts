import { sweepOver } from '../analysis/network/sweep.ts';
import { InputError } from '../base/errors.ts';
import { quoted } from '../base/text.ts';
import { sweepNotes, sweepSummary } from '../explain/sweep.ts';
import { withSweep } from '../explain/swept.ts';
import { readNumber } from '../formats/text/numbers.ts';
import { withMotion } from '../plan/motion.ts';
import { note, noteAll, withProgress } from './notes.ts';
import { emitResults, evaluated, loadPlan } from './plans.ts';
import type { PlanFlags } from './plans.ts';
import { openSurvey } from './terrain.ts';

export interface SweepFlags extends PlanFlags {
  readonly heading?: string;
  readonly speedKmh?: string;
}

function numberIn(flag: string, what: string, text: string | undefined): number | undefined {
  const value = text === undefined ? undefined : readNumber(text);
  if (Number.isNaN(value)) throw new InputError(`${flag} takes ${what}, not ${quoted(text)}.`);
  return value;
}

export async function sweep(path: string, flags: SweepFlags): Promise<void> {
  const given = {
    headingDeg: numberIn(
      '--heading',
      'the degrees, clockwise from north, that the storm moves towards',
      flags.heading,
    ),
    speedKmh: numberIn('--speed-kmh', 'a number of km/h', flags.speedKmh),
  };
  const plan = withMotion(await loadPlan(path, flags), given);
  const survey = await openSurvey(flags, plan);
  const analysis = await evaluated(survey, plan);
  const swept = await withProgress('Sweeping', (job) => sweepOver(analysis, {}, job));
  await emitResults(survey, { plan, ...withSweep(analysis, swept), sweep: swept }, flags);
  noteAll('note', sweepNotes(analysis, swept));
  if (flags.format !== 'table' || flags.output) for (const line of sweepSummary(swept)) note(line);
}
