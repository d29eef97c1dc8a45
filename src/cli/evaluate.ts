import { emit, loadPlan } from './plans.ts';
import type { PlanFlags } from './plans.ts';
import { openSurvey } from './terrain.ts';

export async function evaluate(path: string, flags: PlanFlags): Promise<void> {
  const plan = await loadPlan(path, flags);
  await emit(await openSurvey(flags, plan), plan, flags);
}
