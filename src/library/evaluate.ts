import { Evaluator } from '../analysis/link/evaluator.ts';
import type { Analysis } from '../analysis/link/evaluator.ts';
import { Survey } from '../analysis/path/survey.ts';
import type { PlanResult } from '../analysis/results.ts';
import type { Job } from '../base/job.ts';
import { libraryResult } from '../explain/result.ts';
import { planText } from '../formats/plan/plan-writer.ts';
import { checkPlan } from '../plan/check.ts';
import { chooseStorm } from '../plan/storm-edits.ts';
import type { Method, Plan } from '../plan/types.ts';
import { versionOf } from '../plan/version.ts';
import { surveyOf } from './terrain.ts';
import type { Terrain } from './terrain.ts';

export interface EvaluateOptions extends Job {
  readonly terrain?: Terrain;
  /** A storm's id, or null for clear air, in place of the plan's. */
  readonly storm?: string | null;
  readonly method?: Method;
}

export function prepare(
  plan: Plan,
  { terrain, storm = plan.storm, method = plan.method }: EvaluateOptions,
): [Survey, Plan] {
  // A copy, because the engine remembers by identity and a caller may change a plan in place.
  return [surveyOf(terrain), checkPlan(chooseStorm({ ...structuredClone(plan), method }, storm))];
}

export async function evaluatePlan(plan: Plan, options: EvaluateOptions = {}): Promise<PlanResult> {
  const [survey, chosen] = prepare(plan, options);
  const analysis = await new Evaluator(survey).evaluate(chosen, options);
  const version = versionOf(chosen);
  return { ...analysis, links: analysis.links.map((link) => libraryResult(chosen, link, version)) };
}

/** The plan file as text: with its results, if given what `evaluatePlan` returned. */
export function writePlan(subject: Plan | PlanResult): string {
  return 'plan' in subject
    ? planText(subject.plan, subject as PlanResult & Analysis)
    : planText(checkPlan(structuredClone(subject)));
}
