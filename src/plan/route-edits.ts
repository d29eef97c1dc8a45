import { pairs } from '../base/math.ts';
import { equipmentOf, withEquipment, forNewPath } from './hop-equipment.ts';
import { editLink, setHopHeights, withHeights } from './link-edits.ts';
import { find, hopHeightsM, linkOf, radioOf } from './lookup.ts';
import { copyRadio, equipLinks } from './radio-edits.ts';
import type { Outfit } from './radio-edits.ts';
import { sharingFor } from './shared-hops.ts';
import { addSites } from './site-edits.ts';
import type { HeightPair, Link, Plan, Radio, Site } from './types.ts';

/**
 * Gives a link these relays in place of any it had. Its ends keep their heights, and every hop takes
 * the first's equipment, but for its channel and its diversity. A hop that another link has is
 * shared as it stands, unless it is among `ownHops`.
 */
export function applyRoute(
  plan: Plan,
  linkId: string,
  relays: readonly Site[],
  ownHops: readonly number[] = [],
): Plan {
  const link = linkOf(plan, linkId);
  const before = hopHeightsM(plan, link);
  const built = addSites(
    plan,
    relays.filter((relay) => !find(plan.sites, relay.id)),
  );
  const heightsM = pairs([
    before[0][0],
    ...relays.map((relay) => relay.antennaHeightM),
    before[before.length - 1][1],
  ]);
  const [via, sharing] = [relays.map((relay) => relay.id), sharingFor(plan, link)];
  const shared = pairs([link.from, ...via, link.to]).map(([from, to], hop) =>
    via.length === 0 || ownHops.includes(hop) ? undefined : sharing(from, to),
  );
  const [first] = equipmentOf(link);
  const routed = withHeights(
    built,
    withEquipment(
      { ...link, via },
      shared.map(
        (hop) => hop?.equipment ?? (via.length + link.via.length > 0 ? forNewPath(first) : first),
      ),
    ),
    shared.map((hop, index) => hop?.heightsM ?? heightsM[index]),
  );
  return { ...built, links: plan.links.map((other) => (other === link ? routed : other)) };
}

/** An edit as plain data, so that it can pass between threads. */
export interface Fix {
  readonly link?: Partial<Link>;
  readonly radioCopy?: Partial<Radio>;
  /** For the hops that there are once `relays` is applied. */
  readonly outfit?: Outfit;
  readonly heightsM?: readonly HeightPair[];
  readonly relays?: readonly Site[];
}

export function applyFix(plan: Plan, linkId: string, fix: Fix): Plan {
  if (fix.link) plan = editLink(plan, linkId, fix.link);
  if (fix.radioCopy)
    plan = copyRadio(plan, radioOf(plan, linkOf(plan, linkId)), fix.radioCopy, linkId);
  if (fix.relays) plan = applyRoute(plan, linkId, fix.relays);
  if (fix.outfit) plan = equipLinks(plan, new Map([[linkId, fix.outfit]]));
  return (fix.heightsM ?? []).reduce(
    (raised, pair, hop) => setHopHeights(raised, linkId, hop, pair),
    plan,
  );
}
