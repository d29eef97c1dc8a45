import riyadh from '../../../data/examples/riyadh.geojson?raw';
import gridUrl from '../../../data/jacksboro-tennessee.tif?url';
import { InputError } from '../../base/errors.ts';
import { planFromText } from '../../formats/plan/plan-reader.ts';
import { checkPlan } from '../../plan/check.ts';
import { doc } from './document.svelte.ts';
import type { Edit } from './document.svelte.ts';
import { isExample, newPlan, ownPart } from './own-plan.ts';
import { selection } from './selection.svelte.ts';
import { shelf } from './shelf.svelte.ts';
import { terrainFiles } from './terrain-files.svelte.ts';

export const OWN_PLAN_TEXT = 'This starts a plan of your own. The example stays in My plans.';

export async function openStudy(): Promise<void> {
  await shelf.add(planFromText(riyadh));
  selection.tab = 'power';
}

async function loadTennessee(): Promise<void> {
  const response = await fetch(gridUrl).catch(() => undefined);
  if (!response?.ok)
    throw new InputError(
      'The example’s terrain cannot be loaded. Check that the Shamal server is running.',
    );
  await terrainFiles.add(new File([await response.blob()], 'jacksboro-tennessee.tif'));
}

export async function openRidge(): Promise<void> {
  const ridge = await import('../../../data/examples/tennessee-ridge.geojson?raw');
  await loadTennessee();
  await shelf.add(planFromText(ridge.default));
  selection.tab = 'profile';
}

export async function openTowers(): Promise<void> {
  const towers = await import('../../../data/examples/tennessee-towers.geojson?raw');
  await loadTennessee();
  await shelf.add(planFromText(towers.default));
}

/** The map stays where it is, since that is most likely where the new plan is to be. */
export function openEmpty(): Promise<void> {
  return shelf.add(newPlan());
}

/** Applies an edit that brings the user's own work. In the opening example it starts a plan, and returns true. */
export async function applyAsOwn(edit: Edit): Promise<boolean> {
  const [example, after] = [planFromText(riyadh), checkPlan(edit(doc.plan))];
  const own = isExample(doc.plan, example) && ownPart(after, example);
  const before = own && ownPart(doc.plan, example);
  if (before) await shelf.add(checkPlan(before));
  doc.apply(() => (before && own) || after);
  return !!before;
}
