import { InputError } from '../base/errors.ts';
import { defined, linkName, linkOf, stopIds } from './lookup.ts';
import type { Link, Plan, Site } from './types.ts';

export function lockLinks(plan: Plan, ids: ReadonlySet<string>, locked: boolean): Plan {
  const links = plan.links.map((link) =>
    ids.has(link.id) && !link.locked === locked
      ? defined({ ...link, locked: locked || undefined })
      : link,
  );
  return { ...plan, links };
}

/** The ids of the sites that only locked links use. One with a figure for its traffic, even 0, is the plan's own. */
export function othersSites({ links, sites }: Pick<Plan, 'links' | 'sites'>): Set<string> {
  const ids = new Set(links.filter((link) => link.locked).flatMap(stopIds));
  if (ids.size === 0) return ids;
  for (const { id, demandMbps } of sites) if (demandMbps !== undefined) ids.delete(id);
  for (const link of links) if (!link.locked) for (const id of stopIds(link)) ids.delete(id);
  return ids;
}

/** The link, if a search may change it. */
export function unlockedLink(plan: Plan, id: string): Link {
  const link = linkOf(plan, id);
  if (link.locked)
    throw new InputError(
      `${linkName(plan, link)} is locked, so no search changes it. Unlock it first.`,
    );
  return link;
}

/** The plan's own sites: the hub, and all that are not another operator's alone. */
export function ownSites(plan: Plan): readonly Site[] {
  const others = othersSites(plan);
  return others.size === 0
    ? plan.sites
    : plan.sites.filter(({ id }) => id === plan.hub || !others.has(id));
}

export const ownLinks = ({ links }: Plan): Link[] => links.filter(({ locked }) => !locked);

/** `after`, with the sites of `before` still its own where new locked links end on them. */
export function keepingOwnSites(before: Plan, after: Plan): Plan {
  const others = othersSites(after);
  const taken = new Set(ownSites(before).flatMap(({ id }) => (others.has(id) ? id : [])));
  if (taken.size === 0) return after;
  const sites = after.sites.map((site) => (taken.has(site.id) ? { ...site, demandMbps: 0 } : site));
  return { ...after, sites };
}
