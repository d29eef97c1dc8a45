import { Survey } from '../analysis/path/survey.ts';
import { emit, loadPlan } from './plans.ts';
import type { PlanFlags } from './plans.ts';
import { openSurface } from './terrain.ts';

export async function evaluate(path: string, flags: PlanFlags): Promise<void> {
  const plan = await loadPlan(path, flags);
  await emit(new Survey(await openSurface(flags)), plan, flags);
}
