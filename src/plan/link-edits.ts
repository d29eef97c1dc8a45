import { distanceKm } from '../base/geo.ts';
import { leastBy, pairs } from '../base/math.ts';
import { joined, reversed, forNewPath } from './hop-equipment.ts';
import {
  changed,
  defined,
  find,
  freshId,
  hopHeightsM,
  linkOf,
  linksAt,
  ownHeightsM,
  radioOf,
  siteOf,
  stopIds,
  stopsOf,
} from './lookup.ts';
import { DEFAULT_RADIO_ID, STUDY_RADIOS } from './presets.ts';
import { includeRadio } from './radio-edits.ts';
import type { HeightPair, Link, Plan, Radio } from './types.ts';

/** A new link takes the radio of the one before or, with none, the plan's first. The study's are passed over. */
export function nextRadio(plan: Plan): Radio {
  const last = plan.links.findLast(({ locked }) => !locked)?.radio ?? plan.radios.at(0)?.id;
  const id = last === undefined || find(STUDY_RADIOS, last) ? DEFAULT_RADIO_ID : last;
  return radioOf(includeRadio(plan, id), { radio: id });
}

/** The new link is the plan's last. */
export function addLink(plan: Plan, from: string, to: string): Plan {
  const radio = nextRadio(plan).id;
  const link: Link = { id: freshId('l', plan.links), from, to, via: [], radio, polarisation: 'H' };
  return { ...includeRadio(plan, radio), links: [...plan.links, link] };
}

export function editLink(plan: Plan, id: string, changes: Partial<Link>): Plan {
  return { ...plan, links: changed(plan.links, id, changes) };
}

export function removeLinks(plan: Plan, ids: ReadonlySet<string>): Plan {
  return { ...plan, links: plan.links.filter((link) => !ids.has(link.id)) };
}

export function swapEnds(plan: Plan, id: string): Plan {
  const link = linkOf(plan, id);
  return editLink(plan, id, {
    from: link.to,
    to: link.from,
    via: link.via.toReversed(),
    hopHeightsM: link.hopHeightsM?.map(([a, b]): HeightPair => [b, a]).reverse(),
    hopEquipment: link.hopEquipment?.map((own) => defined(reversed(own))).reverse(),
  });
}

/** Puts a site into one hop of a link: unless told, the hop that it lengthens least. */
export function insertRelay(plan: Plan, linkId: string, siteId: string, hop?: number): Plan {
  const link = linkOf(plan, linkId);
  const { position, antennaHeightM } = siteOf(plan, siteId);
  const detoursKm = pairs(stopsOf(plan, link).map((site) => site.position)).map(
    ([a, b]) => distanceKm(a, position) + distanceKm(position, b) - distanceKm(a, b),
  );
  const at = hop ?? leastBy([...detoursKm.keys()], (index) => detoursKm[index]);
  const heights = link.hopHeightsM;
  const own = link.hopEquipment && forNewPath(link.hopEquipment[at]);
  return editLink(plan, linkId, {
    via: link.via.toSpliced(at, 0, siteId),
    hopEquipment: own && link.hopEquipment?.toSpliced(at, 1, own, own),
    hopHeightsM: heights?.toSpliced(
      at,
      1,
      [heights[at][0], antennaHeightM],
      [antennaHeightM, heights[at][1]],
    ),
  });
}

export function withoutRelay(link: Link, siteId: string): Link {
  const at = link.via.indexOf(siteId);
  if (at < 0) return link;
  const { hopHeightsM: heights, hopEquipment: equipment } = link;
  return defined({
    ...link,
    via: link.via.toSpliced(at, 1),
    hopEquipment: equipment?.toSpliced(at, 2, defined(joined(equipment[at], equipment[at + 1]))),
    hopHeightsM: heights?.toSpliced(at, 2, [heights[at][0], heights[at + 1][1]]),
  });
}

/** The site stays on the map. */
export function takeOutRelay(plan: Plan, linkId: string, siteId: string): Plan {
  return {
    ...plan,
    links: plan.links.map((link) => (link.id === linkId ? withoutRelay(link, siteId) : link)),
  };
}

/** The link with these heights, which it names only if they differ from its sites' own. */
export function withHeights(plan: Plan, link: Link, heightsM: readonly HeightPair[]): Link {
  const own = String(heightsM) === String(ownHeightsM(plan, link));
  return defined({ ...link, hopHeightsM: own ? undefined : heightsM });
}

/** A site that only this link uses, at one height, takes that as its own. No other link changes. */
function setHeights(plan: Plan, link: Link, heightsM: readonly HeightPair[]): Plan {
  let { sites } = plan;
  stopIds(link).forEach((id, stop) => {
    const [antennaHeightM, ...others] = new Set(
      [heightsM[stop - 1]?.[1], heightsM[stop]?.[0]].filter((m) => m !== undefined),
    );
    const takes =
      others.length === 0 &&
      antennaHeightM !== siteOf(plan, id).antennaHeightM &&
      linksAt(plan, id).length === 1;
    if (takes) sites = changed(sites, id, { antennaHeightM });
  });
  const raised = withHeights({ ...plan, sites }, link, heightsM);
  return { ...plan, sites, links: plan.links.map((other) => (other === link ? raised : other)) };
}

export function setHopHeights(plan: Plan, linkId: string, hop: number, heightsM: HeightPair): Plan {
  const link = linkOf(plan, linkId);
  return setHeights(plan, link, hopHeightsM(plan, link).with(hop, heightsM));
}

/** Sets the antennas at one stop of a link: both of them, at a relay. */
export function setStopHeight(plan: Plan, linkId: string, stop: number, heightM: number): Plan {
  const link = linkOf(plan, linkId);
  return setHeights(
    plan,
    link,
    hopHeightsM(plan, link).map(([a, b], hop) => [
      hop === stop ? heightM : a,
      hop + 1 === stop ? heightM : b,
    ]),
  );
}

/** Puts every antenna of these links at one height. Other links at the same sites keep theirs. */
export function setLinkHeights(plan: Plan, ids: ReadonlySet<string>, heightM: number): Plan {
  const chosen = plan.links.filter((link) => ids.has(link.id));
  const own = new Set(chosen.flatMap(stopIds));
  for (const link of plan.links)
    if (!ids.has(link.id)) stopIds(link).forEach((id) => own.delete(id));
  const raised = {
    ...plan,
    sites: plan.sites.map((site) =>
      own.has(site.id) ? { ...site, antennaHeightM: heightM } : site,
    ),
  };
  const level = (link: Link): Link =>
    withHeights(
      raised,
      link,
      hopHeightsM(plan, link).map(() => [heightM, heightM]),
    );
  return { ...raised, links: plan.links.map((link) => (ids.has(link.id) ? level(link) : link)) };
}
