import { planFromText } from '../../formats/plan/plan-reader.ts';
import { planText } from '../../formats/plan/plan-writer.ts';
import { planStore } from './store.ts';
import type { StoredPlan } from './store.ts';

/** A plan on its way to the store. Saving one twice, or from another tab, does no harm. */
export interface Draft extends StoredPlan {
  readonly id: string;
  readonly writer: string;
  readonly edit: number;
}

export type Saved = Pick<Draft, 'id' | 'name' | 'revision'>;

function freeName(name: string, taken: readonly string[]): string {
  const stem = name.replace(/ \(copy( \d+)?\)$/, '');
  let free = name;
  for (let copy = 1; taken.includes(free); copy++)
    free = `${stem} (copy${copy > 1 ? ` ${copy}` : ''})`;
  return free;
}

/** If another tab has saved the plan meanwhile, this one gets an id and a name of its own. */
export async function saveDraft({ id, ...plan }: Draft): Promise<Saved> {
  const revision = await planStore.save(id, plan);
  if (revision !== null) return { id, name: plan.name, revision };
  // Not random, so that two tabs that both save this draft make one copy.
  const copyId = `${id}+${plan.writer}`;
  const others = (await planStore.all()).filter(([other]) => other !== copyId);
  const name = freeName(
    plan.name,
    others.map(([, other]) => other?.name),
  );
  const text = name === plan.name ? plan.text : planText({ ...planFromText(plan.text), name });
  return saveDraft({ ...plan, id: copyId, name, text, revision: 1 });
}
