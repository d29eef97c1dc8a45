import { count } from '../../../base/text.ts';
import { checkCounts, checkPlan } from '../../../plan/check.ts';
import { usedBy } from '../../../plan/hop-equipment.ts';
import { numbering } from '../../../plan/lookup.ts';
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
    options.matching === 'add' ? new Map<Placed, Link>() : matchLinks(before, incoming);
  const nextId = numbering(
    'l',
    before.links.map(({ id }) => id),
  );
  const [links, changed]: [Link[], Map<Link, Link>] = [[], new Map()];
  for (const link of incoming) {
    const old = matches.get(link);
    orSkip(skipped, `${link.file}, ${link.where}`, () => {
      const built = buildLink(link, old?.id ?? nextId(), old, workshop);
      if (!old) links.push(built);
      else if (!sameFigures(old, built, workshop)) changed.set(old, built);
    });
    checkCounts(0, before.links.length + links.length);
  }

  const all = [
    ...before.links.map((link) => (options.matching === 'update' && changed.get(link)) || link),
    ...links,
  ];
  const used = usedBy(all);
  const plan = include(
    { ...before, sites: sites.all, links: all },
    {
      radios: workshop.outfitter.radios.all.filter(({ id }) => used.radios.has(id)),
      antennas: workshop.outfitter.antennas.all.filter(({ id }) => used.antennas.has(id)),
    },
  );
  const added = [...sites.added].map((id) => sites.get(id));
  const fromFiles = (of: (file: (typeof files)[number]) => readonly string[]): string[] =>
    files.flatMap((file) =>
      of(file).map((text) => (several ? `${file.part.name}: ${text}` : text)),
    );
  const unheighted = sites.unheighted.size;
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
      ...sameSpotNotes(plan.sites, added),
      ...repeatNotes(before.links, links),
    ],
    warnings: [...fromFiles(({ found }) => found.warnings), ...doubts.texts],
  };
}
