import { addTo } from '../../../base/lists.ts';
import { leastBy, KM_PER_MILE } from '../../../base/math.ts';
import { count, lengthText, quoted } from '../../../base/text.ts';
import type { Link, Site } from '../../../plan/types.ts';
import type { Doubts } from '../imported.ts';
import type { Placed } from './stops.ts';

/** Kilometres in a kilometre, a metre, a mile and a foot. */
const UNITS_KM = [1, 0.001, KM_PER_MILE, 0.0003048];

/** A listed length that the ends do not bear out shows a wrong coordinate, or a misread column. */
export function checkLengths(links: readonly Placed[], doubts: Doubts): void {
  const listed = links.flatMap(({ length, lengthKm, where }) =>
    length ? { ...length, lengthKm, where } : [],
  );
  const isOff = (each: (typeof listed)[number], unitKm: number): boolean =>
    Math.abs(each.value * (each.inKm ? 1 : unitKm) - each.lengthKm) >
    Math.max(0.15, 0.05 * each.lengthKm);
  const unitKm = leastBy(UNITS_KM, (unit) => listed.filter((each) => isOff(each, unit)).length);
  for (const each of listed.filter((one) => isOff(one, unitKm)))
    doubts.add(
      'The listed length is not that between the ends, so check their coordinates',
      `${each.where}, ${lengthText(each.value * (each.inKm ? 1 : unitKm))} for ${lengthText(each.lengthKm)}`,
    );
}

export function sameSpotNotes(all: readonly Site[], added: readonly Site[]): string[] {
  const bySpot = new Map<string, Site[]>();
  const spotOf = (site: Site): string => site.position.map((degrees) => degrees.toFixed(5)).join();
  for (const site of all) addTo(bySpot, spotOf(site), site);
  const shared = [...new Set(added.map((site) => bySpot.get(spotOf(site)) ?? []))].filter(
    (sites) => sites.length > 1,
  );
  if (shared.length === 0) return [];
  const examples = shared.slice(0, 5).map((sites) =>
    sites
      .slice(0, 4)
      .map((site) => quoted(site.name))
      .join(' and '),
  );
  return [
    `Sites share the same spot in ${count(shared.length, 'place')}, and are kept apart: ${examples.join('; ')}${shared.length > 5 ? '; and more' : ''}.`,
  ];
}

export function repeatNotes(before: readonly Link[], added: readonly Link[]): string[] {
  const ends = ({ from, to }: Link): string => JSON.stringify([from, to].sort());
  const repeats =
    new Set(before.map(ends)).size + added.length - new Set([...before, ...added].map(ends)).size;
  return repeats > 0
    ? [
        `${count(repeats, 'link joins', 'links join')} two sites that another link joins already. All are kept.`,
      ]
    : [];
}
