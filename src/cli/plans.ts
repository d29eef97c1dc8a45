import { Evaluator } from '../analysis/link/evaluator.ts';
import type { Analysis } from '../analysis/link/evaluator.ts';
import type { Survey } from '../analysis/path/survey.ts';
import { within } from '../base/errors.ts';
import { linkWarnings } from '../explain/warnings.ts';
import type { Results } from '../explain/swept.ts';
import { OUTPUTS } from '../formats/exports/outputs.ts';
import type { OutputFormat } from '../formats/exports/outputs.ts';
import { readPlan } from '../formats/plan/plan-file.ts';
import { unusedFeatureNote } from '../formats/plan/plan-reader.ts';
import { checkPlan } from '../plan/check.ts';
import { chooseStorm } from '../plan/storm-edits.ts';
import type { Method, Plan } from '../plan/types.ts';
import { readInput, writeOutput } from './files.ts';
import { note, noteAll, withProgress } from './notes.ts';
import { numberOption } from './numbers.ts';
import { noteTiles } from './terrain.ts';
import type { TerrainFlags } from './terrain.ts';
import { withWeather } from './weather.ts';
import type { WeatherFlags } from './weather.ts';

export interface PlanFlags extends TerrainFlags, WeatherFlags {
  readonly storm?: string;
  readonly method?: Method;
  readonly availability?: string;
  readonly format: OutputFormat;
  readonly output?: string;
  readonly check?: boolean;
}

/** At four pages a link, nobody reads more. */
const MOST_LINK_REPORTS = 200;

/** The plan as the command's options change it. `withLists` leaves a list's --column roles alone. */
export async function withFlags(plan: Plan, flags: PlanFlags, withLists = true): Promise<Plan> {
  const recorded = await withWeather(plan, flags, withLists);
  const storm = flags.storm === 'none' ? null : (flags.storm ?? recorded.storm);
  const availabilityTargetPct = numberOption('availabilityTargetPct', flags.availability);
  const needs = availabilityTargetPct && { availabilityTargetPct, requireAvailability: true };
  return checkPlan(
    chooseStorm({ ...recorded, ...needs, method: flags.method ?? plan.method }, storm),
  );
}

export async function loadPlan(path: string, flags: PlanFlags): Promise<Plan> {
  const bytes = await readInput(path);
  const plan = within(path, () => readPlan(bytes));
  const unused = unusedFeatureNote(plan);
  if (unused) note(`note: ${unused}`);
  return withFlags(plan, flags, false);
}

export const evaluated = (survey: Survey, plan: Plan): Promise<Analysis> =>
  withProgress('Evaluating', (job) => new Evaluator(survey).evaluate(plan, job));

/** Evaluates a plan, writes it in the chosen format, and sets the exit code for --check. */
export async function emit(survey: Survey, plan: Plan, flags: PlanFlags): Promise<void> {
  await emitResults(survey, await evaluated(survey, plan), flags);
}

export async function emitResults(
  survey: Survey,
  analysis: Results,
  flags: PlanFlags,
): Promise<void> {
  const { plan } = analysis;
  const tooMany = flags.format === 'html' && analysis.links.length > MOST_LINK_REPORTS;
  if (tooMany)
    note(
      `note: link reports are for ${MOST_LINK_REPORTS} links at most, so this is the network report.`,
    );
  const write = OUTPUTS[tooMany ? 'network-html' : flags.format];
  const text = await withProgress('Writing', (job) => write(analysis, survey, job));
  await writeOutput(flags.output, text);
  noteTiles(survey);
  noteAll(
    'warning',
    analysis.links.flatMap((link) => linkWarnings(plan, link)),
    undefined,
    ', which the geojson and csv formats list by hop',
  );
  const listed = (names: string[]): string =>
    `${names.slice(0, 20).join(', ')}${names.length > 20 ? ' and more' : ''}`;
  const unreliable = analysis.links.filter(
    (link, index) => link.meetsTarget && link.missesYear && !plan.links[index].locked,
  );
  if (unreliable.length > 0) {
    note(
      `warning: below the ${plan.availabilityTargetPct} % availability target, which the plan does not require: ${listed(unreliable.map((link) => link.id))}`,
    );
  }
  // Another operator's link is only protected: the rest of the requirement is not its own.
  const failing = analysis.links.filter(
    ({ meetsTarget, unmet }, index) =>
      flags.check && (plan.links[index].locked ? unmet.includes('interference') : !meetsTarget),
  );
  if (failing.length === 0) return;
  note(
    `check failed: ${listed(failing.map((link) => `${link.id} misses ${link.unmet.join(' and ')}`))}`,
  );
  process.exitCode = 1;
}
