import { pairs } from '../base/math.ts';
import { editLink, setHopHeights, withHeights } from './link-edits.ts';
import { find, hopHeightsM, linkOf } from './lookup.ts';
import { chooseRadio, copyRadio } from './radio-edits.ts';
import { addSites } from './site-edits.ts';
import type { HeightPair, Link, Plan, Radio, Site } from './types.ts';

/** Gives a link these relays in place of any it had. Its ends keep their heights. */
export function applyRoute(plan: Plan, linkId: string, relays: readonly Site[]): Plan {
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
  const routed = withHeights(built, { ...link, via: relays.map((relay) => relay.id) }, heightsM);
  return { ...built, links: plan.links.map((other) => (other === link ? routed : other)) };
}

/** An edit as plain data, so that it can pass between threads. */
export interface Fix {
  readonly link?: Partial<Link>;
  readonly radioCopy?: Partial<Radio>;
  readonly radioId?: string;
  readonly heightsM?: readonly HeightPair[];
  readonly relays?: readonly Site[];
}

export function applyFix(plan: Plan, linkId: string, fix: Fix): Plan {
  if (fix.link) plan = editLink(plan, linkId, fix.link);
  if (fix.radioId) plan = chooseRadio(plan, new Set([linkId]), fix.radioId);
  if (fix.radioCopy) plan = copyRadio(plan, linkId, fix.radioCopy);
  if (fix.relays) plan = applyRoute(plan, linkId, fix.relays);
  return (fix.heightsM ?? []).reduce(
    (raised, pair, hop) => setHopHeights(raised, linkId, hop, pair),
    plan,
  );
}
