import { count } from '../../../base/text.ts';
import { checkCounts, checkPlan } from '../../../plan/check.ts';
import { usedBy } from '../../../plan/hop-equipment.ts';
import { withHeights } from '../../../plan/link-edits.ts';
import { keepingOwnSites } from '../../../plan/lock-edits.ts';
import { hopHeightsM, numbering } from '../../../plan/lookup.ts';
import { include } from '../../../plan/radio-edits.ts';
import { DEFAULT_ANTENNA_HEIGHT_M } from '../../../plan/schema.ts';
import type { Link, Plan, Site } from '../../../plan/types.ts';
import { Doubts, orSkip } from '../imported.ts';
import type { Skipped } from '../imported.ts';
import type { Part } from '../part.ts';
import { checkLengths, repeatNotes, sameSpotNotes } from './checks.ts';
import { joinDirections } from './directions.ts';
import { foundIn } from './found.ts';
import { buildLink, matchLinks, sameFigures } from './links.ts';
import type { MergeOptions } from './options.ts';
import { Outfitter } from './outfitter.ts';
import { SiteBook } from './sites.ts';
import { place } from './stops.ts';
import type { Placed } from './stops.ts';
import { tallyText } from './tally.ts';
import type { Tally } from './tally.ts';

export interface Merged {
  readonly plan: Plan;
  /** Those that are new. */
  readonly sites: readonly Site[];
  readonly links: readonly Link[];
  /** What the plan has already, and the part of that which the files give other figures for. */
  readonly matched: Tally;
  readonly differing: Tally;
  /** Hops that are listed once in each direction, whether or not they were joined. */
  readonly twoWayHops: number;
  readonly skipped: readonly Skipped[];
  readonly notes: readonly string[];
  readonly warnings: readonly string[];
}

/** Adds the parts' sites and links to a plan. */
export function mergeImport(
  before: Plan,
  parts: readonly Part[],
  options: MergeOptions = {},
): Merged {
  const files = parts.map((part) => ({ part, found: foundIn(part) }));
  const several = new Set(parts.map(({ name }) => name)).size > 1;
  const doubts = new Doubts();
  const keys = files.flatMap(({ found }) => [
    ...found.sites.flatMap(({ key }) => key ?? []),
    ...found.links.flatMap(({ stops }) =>
      stops.flatMap((stop) => (stop.by === 'place' && stop.key) || []),
    ),
  ]);
  const sites = new SiteBook(before, keys, options, doubts);
  for (const { part, found } of files) sites.addRows(part, found.sites);

  const skipped: Skipped[] = [];
  const anyPoints = files.some(
    ({ part, found }) => found.sites.length > 0 && part.kind === 'table' && part.shapes,
  );
  const listed = files.flatMap(({ part, found }) => {
    const within = (where: string): string => `${part.name}, ${where}`;
    for (const { where, reason } of found.skipped) skipped.push({ where: within(where), reason });
    const placed: Placed[] = [];
    for (const link of found.links)
      orSkip(skipped, within(link.where), () => placed.push(place(link, sites, part, !anyPoints)));
    checkLengths(placed, doubts);
    return placed;
  });
  const joined = joinDirections(listed);
  const incoming = options.joinDirections ? joined : listed;

  const workshop = { before, sites, outfitter: new Outfitter(before, doubts), doubts };
  const matches =
    options.matching === 'add'
      ? new Map<Placed, Link>()
      : matchLinks(before, incoming, options.locked);
  const nextId = numbering(
    'l',
    before.links.map(({ id }) => id),
  );
  const [links, changed]: [Link[], Map<Link, Link>] = [[], new Map()];
  let passedOver = 0;
  for (const link of incoming) {
    const old = matches.get(link);
    orSkip(skipped, `${link.file}, ${link.where}`, () => {
      const built = buildLink(link, old?.id ?? nextId(), old, workshop);
      if (!old) links.push(options.locked ? { ...built, locked: true } : built);
      else if (sameFigures(old, built, workshop)) return;
      else if (old.locked) passedOver++;
      else changed.set(old, built);
    });
    checkCounts(0, before.links.length + links.length);
  }

  const revised = { ...before, sites: sites.all };
  const updated = (link: Link): Link =>
    // A locked link keeps its heights on a mast that it shares.
    link.locked
      ? withHeights(revised, link, hopHeightsM(before, link))
      : (changed.get(link) ?? link);
  const all = [
    ...(options.matching === 'update' ? before.links.map(updated) : before.links),
    ...links,
  ];
  const used = usedBy(all);
  const plan = include(keepingOwnSites(before, { ...revised, links: all }), {
    radios: workshop.outfitter.radios.all.filter(({ id }) => used.radios.has(id)),
    antennas: workshop.outfitter.antennas.all.filter(({ id }) => used.antennas.has(id)),
  });
  const added = [...sites.added].map((id) => sites.get(id));
  const fromFiles = (of: (file: (typeof files)[number]) => readonly string[]): string[] =>
    files.flatMap((file) =>
      of(file).map((text) => (several ? `${file.part.name}: ${text}` : text)),
    );
  const unheighted = sites.unheighted.size;
  const held = tallyText({ sites: sites.passedOver.size, links: passedOver });
  const own = options.locked ? [...matches.values()].filter((link) => !link.locked).length : 0;
  return {
    plan: checkPlan(plan),
    sites: added,
    links,
    matched: { sites: sites.matched.size, links: matches.size },
    differing: { sites: sites.differing.size, links: changed.size },
    twoWayHops: listed.length - joined.length,
    skipped,
    notes: [
      ...fromFiles(({ part, found }) => [...part.notes, ...found.notes]),
      ...(unheighted > 0
        ? [
            `No antenna height is given for ${count(unheighted, 'site')}: ${DEFAULT_ANTENNA_HEIGHT_M} m is assumed.`,
          ]
        : []),
      ...(workshop.outfitter.note && links.length + changed.size > 0
        ? [workshop.outfitter.note]
        : []),
      ...(held
        ? [
            `The list has other figures for ${held}, which a lock keeps as before. Unlock the links to update them.`,
          ]
        : []),
      ...(own > 0
        ? [
            `${count(own, 'link')} of the list ${own === 1 ? 'is' : 'are'} the plan’s own already, and not locked.`,
          ]
        : []),
      ...sameSpotNotes(plan.sites, added),
      ...repeatNotes(before.links, links),
    ],
    warnings: [...fromFiles(({ found }) => found.warnings), ...doubts.texts],
  };
}
