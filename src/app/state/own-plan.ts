import { stopIds } from '../../plan/lookup.ts';
import { MEASURED_STORMS, NEW_PLAN_NEEDS, emptyPlan } from '../../plan/presets.ts';
import { chooseStorm } from '../../plan/storm-edits.ts';
import type { Plan } from '../../plan/types.ts';

export const newPlan = (): Plan =>
  chooseStorm({ ...emptyPlan(), ...NEW_PLAN_NEEDS }, MEASURED_STORMS[0].id);

const same = (a: unknown, b: unknown): boolean => JSON.stringify(a) === JSON.stringify(b);
const idsOf = (items: readonly { id: string }[]): string[] => items.map(({ id }) => id);

/** True while a plan is the example, however much it has been played with, and has no link besides. */
export const isExample = (plan: Plan, example: Plan): boolean =>
  plan.name === example.name && same(idsOf(plan.links), idsOf(example.links));

/** A new plan with all that the user has added to the example or changed in it. Null if that leans on the example's link. */
export function ownPart(plan: Plan, example: Plan): Plan | null {
  const [shown, links] = [true, false].map((wanted) =>
    plan.links.filter(({ id }) => idsOf(example.links).includes(id) === wanted),
  );
  const stops = new Set(shown.flatMap(stopIds));
  if (links.some((link) => stopIds(link).some((id) => stops.has(id)))) return null;
  const changed = Object.entries(plan).filter(
    ([name, value]) => !same(value, example[name as keyof Plan]),
  );
  const own: Plan = {
    ...newPlan(),
    ...Object.fromEntries(changed),
    storm: plan.storm,
    storms: plan.storms,
    sites: plan.sites.filter(({ id }) => !stops.has(id)),
    links,
    radios: plan.radios.filter(
      ({ id }) => !idsOf(example.radios).includes(id) || links.some(({ radio }) => radio === id),
    ),
  };
  return own.hub !== undefined && stops.has(own.hub) ? null : own;
}
