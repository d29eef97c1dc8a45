import { addTo } from '../../../base/lists.ts';
import { quoted } from '../../../base/text.ts';
import { checkLink } from '../../../plan/check.ts';
import { fingerprint } from '../../../plan/fingerprint.ts';
import { equipmentOf, usedBy, withEquipment } from '../../../plan/hop-equipment.ts';
import { beamsOf, kitsOf } from '../../../plan/kit.ts';
import { withHeights } from '../../../plan/link-edits.ts';
import { antennasOf, hopHeightsM, requiredMbpsOf, stopIds } from '../../../plan/lookup.ts';
import { modesOf } from '../../../plan/modes.ts';
import { antennaSchema, linkSchema, parse, radioSchema } from '../../../plan/schema.ts';
import type { HeightPair, Link, Plan, Radio } from '../../../plan/types.ts';
import type { Doubts, HopFigures } from '../imported.ts';
import type { Outfitter } from './outfitter.ts';
import { frequencyGhzOf } from './radios.ts';
import type { SiteBook } from './sites.ts';
import type { Placed } from './stops.ts';

export interface Workshop {
  readonly before: Plan;
  readonly sites: SiteBook;
  readonly outfitter: Outfitter;
  readonly doubts: Doubts;
}

const routeOf = (ids: readonly string[]): string =>
  JSON.stringify(ids[0] < ids[ids.length - 1] ? ids : ids.toReversed());

/**
 * For each incoming link, the plan's link that it is: on the same route, and channel or band. Two
 * operators may share a route and a band, so another's link is one of the plan's own only on its very channel.
 */
export function matchLinks(
  plan: Plan,
  incoming: readonly Placed[],
  allLocked = false,
): Map<Placed, Link> {
  const byRoute = new Map<string, Link[]>();
  for (const link of plan.links.toSorted((a, b) => Number(!!a.locked) - Number(!!b.locked))) {
    const route = routeOf(stopIds(link));
    addTo(byRoute, route, link);
  }
  const matches = new Map<Placed, Link>();
  const taken = new Set<Link>();
  const frequenciesGhz = (link: Link): number[] =>
    beamsOf(kitsOf(plan, link)[0]).map((beam) => beam.frequencyGhz);
  const pass = (exact: boolean, sameWay: boolean): void => {
    const mostRatio = exact ? 1.00001 : 1.1;
    for (const each of incoming) {
      if (matches.has(each)) continue;
      const wantedGhz = frequencyGhzOf(each.hops[0]);
      const link = byRoute
        .get(routeOf(each.ids))
        ?.find(
          (own) =>
            !taken.has(own) &&
            (exact || own.locked || !(allLocked || each.locked)) &&
            (!sameWay || own.from === each.ids[0]) &&
            frequenciesGhz(own).some(
              (ghz) => Math.abs(Math.log((wantedGhz ?? ghz) / ghz)) <= Math.log(mostRatio),
            ),
        );
      if (!link) continue;
      matches.set(each, link);
      taken.add(link);
    }
  };
  for (const exact of [true, false]) for (const sameWay of [true, false]) pass(exact, sameWay);
  return matches;
}

/** The incoming link as seen from the end that the plan's link starts at. */
function aligned(incoming: Placed, old?: Link): Placed {
  if (!old || old.from === incoming.ids[0] || incoming.whole) return incoming;
  const hops = incoming.hops.map((hop): HopFigures => ({
    ...hop,
    ends: [hop.ends[1], hop.ends[0]],
  }));
  return { ...incoming, ids: incoming.ids.toReversed(), hops: hops.reverse() };
}

const modeKey = (name: string): string =>
  name
    .toUpperCase()
    .replace(/[^A-Z\d]/g, '')
    .replace(/^QAM(\d+)/, '$1QAM')
    .replace(/^4(QAM|PSK)$/, 'QPSK');

function heldMode(
  radios: readonly Radio[],
  { hops, where }: Placed,
  doubts: Doubts,
): string | undefined {
  const [{ modulation, thresholdDbm }] = hops;
  if (modulation === undefined) return undefined;
  const names = radios.map(
    (radio) => modesOf(radio).find(({ name }) => modeKey(name) === modeKey(modulation))?.name,
  );
  if (names[0] && names.every((name) => name === names[0])) return names[0];
  if (thresholdDbm === undefined)
    doubts.add(
      'The link’s radio has no such modulation, so its margin is to the slowest mode',
      `${quoted(modulation)} in ${where}`,
    );
  return undefined;
}

function fromFigures(
  incoming: Placed,
  bare: Link,
  old: Link | undefined,
  { before, outfitter, doubts }: Workshop,
): Link {
  const { hops, where } = incoming;
  const fitted = hops.map((hop, at) => {
    const own = old && equipmentOf(old)[at];
    return outfitter.fit(hop, where, own && { own, radio: kitsOf(before, old)[at][0].radio });
  });
  const polarisationOf = ({ polarisation }: HopFigures): 'H' | 'V' | undefined =>
    polarisation === 'both' ? 'H' : polarisation;
  const [{ radio }, polarisation] = [
    fitted[0],
    polarisationOf(hops[0]) ?? old?.polarisation ?? 'H',
  ];
  const radios = fitted.map((own) => outfitter.radios.get(own.radio) as Radio);
  const equipment = fitted.map((own, at) => {
    const listed = polarisationOf(hops[at]) ?? own.polarisation;
    return {
      ...own,
      radio: own.radio === radio ? undefined : own.radio,
      polarisation: listed === polarisation ? undefined : listed,
    };
  });
  const sameRadios =
    old && kitsOf(before, old).every(([band], at) => band.radio.id === fitted[at].radio);
  const modulation =
    heldMode(radios, incoming, doubts) ?? (sameRadios ? old.modulation : undefined);
  return withEquipment(
    { ...bare, radio, polarisation, modulation, requiredMbps: hops[0].mbps ?? old?.requiredMbps },
    equipment,
  );
}

/** A plan of nothing but one link and what it uses, which is quick to check. */
function planOf(link: Link, { before, sites, outfitter }: Workshop): Plan {
  const used = usedBy([link]);
  return {
    ...before,
    sites: [...new Set(stopIds(link))].map((id) => sites.get(id)),
    radios: [...used.radios].flatMap((id) => outfitter.radios.get(id) ?? []),
    antennas: [...used.antennas].flatMap((id) => outfitter.antennas.get(id ?? '') ?? []),
  };
}

/** The link as the plan will have it. `old` is the one that it brings up to date. */
export function buildLink(
  written: Placed,
  id: string,
  old: Link | undefined,
  workshop: Workshop,
): Link {
  const incoming = aligned(written, old);
  const { ids, whole, name = old?.name } = incoming;
  const route = { id, from: ids[0], to: ids[ids.length - 1], via: ids.slice(1, -1) };
  const properties = incoming.properties && { ...old?.foreign?.properties, ...incoming.properties };
  const foreign = properties ? { ...old?.foreign, properties } : old?.foreign;
  const link = whole
    ? { ...workshop.outfitter.adopt(whole.link, whole.equipment), ...route }
    : fromFigures(
        incoming,
        {
          ...old,
          ...route,
          name,
          foreign,
          locked: (incoming.locked ?? old?.locked) || undefined,
          radio: '',
          polarisation: 'H',
        },
        old,
        workshop,
      );
  const plan = planOf(link, workshop);
  const usualM = hopHeightsM(plan, link);
  const heightsM = usualM.map((pair, hop): HeightPair => {
    const [from, to] = incoming.hops[hop].ends;
    return [from.heightM ?? pair[0], to.heightM ?? pair[1]];
  });
  const built = withHeights(plan, link, heightsM);
  parse(linkSchema, built);
  checkLink(plan, built);
  for (const radio of plan.radios) parse(radioSchema, radio, 'radio');
  for (const antenna of antennasOf(plan)) parse(antennaSchema, antenna, 'antenna');
  return built;
}

/** True if two forms of one link would give the same results. */
export function sameFigures(a: Link, b: Link, workshop: Workshop): boolean {
  const print = (link: Link): string => {
    const plan = planOf(link, workshop);
    const kits = kitsOf(plan, link)
      .flat()
      .map(({ radio, antennas, ...rest }) => [
        fingerprint(radio),
        antennas.map(({ gainDbi, diameterM }) => [gainDbi, diameterM]),
        rest,
      ]);
    return JSON.stringify([
      kits,
      hopHeightsM(plan, link),
      link.modulation,
      !link.locked,
      requiredMbpsOf(plan, link),
    ]);
  };
  return print(a) === print(b);
}
