import { distanceKm } from '../base/geo.ts';
import { count, lengthText, significant } from '../base/text.ts';
import type { NetworkDesign } from '../design/network/design.ts';
import type { Unjoined } from '../design/network/unjoined.ts';
import { othersSites } from '../plan/lock-edits.ts';
import { chosenStorm, hopName, linkName, linkOf, siteOf } from '../plan/lookup.ts';
import { areasOf } from '../plan/storm-edits.ts';
import { priceText } from './equipment.ts';
import { some } from './some.ts';

export function designText({ plan, links, candidates, lengthKm, joined }: NetworkDesign): string {
  const hub = siteOf(plan, plan.hub ?? '').name;
  if (links.length === 0)
    return joined > 0
      ? `The plan’s own links join ${count(joined, 'site')} to ${hub}, and no new one is needed.`
      : `No site can be joined to ${hub}.`;
  const through = candidates.length > 0 ? `, through ${count(candidates.length, 'candidate')}` : '';
  return `${count(links.length, 'new link')} of ${lengthText(lengthKm)} in all${through}: ${count(joined, 'site')} joined to ${hub}.`;
}

export function costText({ cost, lowerBound, hasPrices }: NetworkDesign): string {
  const counted = hasPrices ? '' : ', counting 1 for each pair of radios';
  const gap =
    lowerBound >= cost * (1 - 1e-9)
      ? 'No design costs less.'
      : `None can cost under ${priceText(lowerBound)}${lowerBound > 0 ? `, so it is at most ${significant((100 * (cost - lowerBound)) / lowerBound, 2)} % above the best` : ''}.`;
  return `Cost ${priceText(cost)}${counted}. ${gap}`;
}

export function unjoinedWords(
  { plan, maxKm }: NetworkDesign,
  each: Unjoined,
): { name: string; why: string; help: string } {
  const [site, nearest] = [siteOf(plan, each.id), siteOf(plan, each.nearest)];
  const away = `${nearest.name}, ${lengthText(distanceKm(site.position, nearest.position))} away`;
  const why = {
    distance: `The nearest place with a route is ${away}, and hops are kept to ${maxKm} km.`,
    terrain: 'The ground hides it from every place that has a route.',
    equipment: `It sees ${away}, but no equipment meets the requirement over that path.`,
    hops: `It is ${count(each.fewestHops ?? 0, 'hop')} from the hub at the fewest.`,
    traffic: 'No room was found for its traffic on the hops to the hub.',
  }[each.cause];
  const { mast, relays } = each;
  const ways = [
    mast &&
      `an antenna at ${mast.heightM} m, not ${site.antennaHeightM} m, would reach ${siteOf(plan, mast.to).name} (raising a tower is in neither the cost nor the bill)`,
    relays?.length && `${count(relays.length, 'new relay')} would join it to ${nearest.name}`,
    each.cause === 'hops' && `a limit of ${count(each.fewestHops ?? 0, 'hop')} would let it in`,
    each.cause === 'traffic' &&
      'faster radios, less traffic or a candidate near the hub may make room',
  ].filter((way) => typeof way === 'string');
  const otherwise = relays
    ? `Neither a mast nor a relay on the way to ${nearest.name} was found. Add candidates, or ease the requirement.`
    : `There was no time to search for relays: link it to ${nearest.name}, and find them for that link.`;
  return {
    name: site.name,
    why,
    help:
      ways.length > 0
        ? `${ways.join('; or ').replace(/^./, (first) => first.toUpperCase())}.`
        : otherwise,
  };
}

/** What the design rests on, and where it falls short. */
export function designNotes(design: NetworkDesign): string[] {
  const { plan, unprotected, tooSlowForBackup, idleLinks, unpriced, hasPrices, maxKm, unchecked } =
    design;
  const others = [...othersSites(plan)].filter((id) => id !== plan.hub);
  return [
    others.length > 0 &&
      `${count(others.length, 'site')} that only locked links use ${others.length === 1 ? 'is' : 'are'} left out: ${some(others.map((id) => siteOf(plan, id).name))}. To join one, give it a traffic to the hub, even 0.`,
    design.missingYear > 0 &&
      `${count(design.missingYear, 'new link misses', 'new links miss')} the ${plan.availabilityTargetPct} % availability target, which the plan does not require. Require it under Needs, or with --availability, and design again.`,
    unprotected.length > 0 &&
      `${count(unprotected.length, 'site')} can have only one route: ${some(unprotected.map((id) => siteOf(plan, id).name))}.`,
    tooSlowForBackup.length > 0 &&
      `If another hop fails, no equipment carries all the traffic that is then sent over ${some(tooSlowForBackup.map(([from, to]) => hopName(plan, { from, to })))}.`,
    idleLinks.length > 0 &&
      `${count(idleLinks.length, 'link')} of the plan ${idleLinks.length === 1 ? 'misses' : 'miss'} the requirement, and no traffic is sent that way: ${some(idleLinks.map((id) => linkName(plan, linkOf(plan, id))))}.`,
    hasPrices &&
      unpriced.length > 0 &&
      `With no price, a pair of radios counts as 1 and an antenna as nothing: ${some(unpriced)}.`,
    unchecked > 0 &&
      `The ground under ${count(unchecked, 'new link')} is not all known. Load elevation, and design again.`,
    areasOf(plan, chosenStorm(plan)).length > 0 &&
      'The storm counts only where it is drawn. To design for dust on every hop, choose a storm with no areas.',
    design.leftOutPairs && `Hops of up to ${maxKm} km were tried.`,
    design.timedOut && 'The search stopped at its time limit.',
  ].filter((note) => typeof note === 'string');
}
