import { defined, stopIds } from './lookup.ts';
import type { Plan } from './types.ts';

export function lockLinks(plan: Plan, ids: ReadonlySet<string>, locked: boolean): Plan {
  const links = plan.links.map((link) =>
    ids.has(link.id) && !link.locked === locked
      ? defined({ ...link, locked: locked || undefined })
      : link,
  );
  return { ...plan, links };
}

/** The ids of the sites that only locked links use. */
export function othersSites({ links }: Pick<Plan, 'links'>): Set<string> {
  const ids = new Set(links.filter((link) => link.locked).flatMap(stopIds));
  if (ids.size > 0)
    for (const link of links) if (!link.locked) for (const id of stopIds(link)) ids.delete(id);
  return ids;
}
