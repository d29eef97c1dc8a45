import { InputError, within } from '../../../base/errors.ts';
import { tidy } from '../../../base/geo.ts';
import { count, quoted } from '../../../base/text.ts';
import { checkCounts, checkLink, checkPlan } from '../../../plan/check.ts';
import { withHeights } from '../../../plan/link-edits.ts';
import { defined, find, numbering, stopIds } from '../../../plan/lookup.ts';
import { PRESET_RADIOS } from '../../../plan/presets.ts';
import { includeRadio } from '../../../plan/radio-edits.ts';
import { DEFAULT_ANTENNA_HEIGHT_M } from '../../../plan/schema.ts';
import { makeSites } from '../../../plan/site-edits.ts';
import type { Link, Plan, Site } from '../../../plan/types.ts';
import { nothingImported, orSkip } from '../imported.ts';
import type { Imported, ImportedLink, ImportedSite, Skipped } from '../imported.ts';
import type { Part } from '../read-file.ts';
import { SiteFinder } from './site-finder.ts';
import { standInRadio } from '../stand-in-radio.ts';
import { importTable } from '../table.ts';

export interface Merged {
  readonly plan: Plan;
  readonly sites: readonly Site[];
  readonly links: readonly Link[];
  readonly skipped: readonly Skipped[];
  readonly notes: readonly string[];
}

function importPlan(plan: Plan): Imported {
  const sites = plan.sites.map(({ id, ...site }) => ({
    where: `site ${quoted(id)}`,
    key: id,
    site,
  }));
  const links = plan.links.map((link) => ({
    ...link,
    where: `link ${quoted(link.id)}`,
    stops: stopIds(link),
    radio: find(PRESET_RADIOS, link.radio)?.id,
    frequencyGhz: find(plan.radios, link.radio)?.frequencyGhz,
  }));
  return {
    ...nothingImported(),
    sites,
    links,
    notes: ['Only the sites and links of this plan are added.'],
  };
}

/** A file of bare two-point lines has no sites to join, so each distinct end becomes one. */
function withLineEnds(found: Imported): Imported {
  const ends = found.links.flatMap(({ where, stops }) =>
    stops.length === 2
      ? stops.flatMap((stop) =>
          Array.isArray(stop) ? { where, position: tidy([stop[0], stop[1]]) } : [],
        )
      : [],
  );
  const distinct = new Map(
    ends.map(({ where, position }) => [position.join(), { where, site: { position } }]),
  );
  return { ...found, sites: [...distinct.values()] };
}

function foundIn(part: Part, anySites: boolean): Imported {
  if (part.kind === 'plan') return importPlan(part.plan);
  if (part.kind === 'table') return within(part.name, () => importTable(part.rows, part.layout));
  return anySites ? part.found : withLineEnds(part.found);
}

function sameSpotNotes(before: readonly Site[], added: readonly Site[]): string[] {
  const bySpot = new Map<string, Site[]>();
  const spotOf = (site: Site): string => site.position.map((degrees) => degrees.toFixed(5)).join();
  for (const site of [...before, ...added])
    if (!bySpot.get(spotOf(site))?.push(site)) bySpot.set(spotOf(site), [site]);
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

function repeatNotes(before: readonly Link[], added: readonly Link[]): string[] {
  const ends = ({ from, to }: Link): string => JSON.stringify([from, to].sort());
  const repeats =
    new Set(before.map(ends)).size + added.length - new Set([...before, ...added].map(ends)).size;
  return repeats > 0
    ? [
        `${count(repeats, 'link joins', 'links join')} two sites that another link joins already. All are kept.`,
      ]
    : [];
}

/** New sites keep the ids that their file gave them, where those are free. */
function sitesOf(
  plan: Plan,
  imported: readonly ImportedSite[],
  asCandidates: boolean,
): Map<ImportedSite, Site> {
  const taken = new Set(plan.sites.map((site) => site.id));
  const nextId = numbering('s', [...taken, ...imported.flatMap(({ key }) => key ?? [])]);
  const made = makeSites(
    plan,
    asCandidates ? 'Candidate' : 'Site',
    imported.map(({ site }) => site),
  );
  return new Map(
    imported.map((entry, index) => {
      const id = entry.key && !taken.has(entry.key) ? entry.key : nextId();
      taken.add(id);
      return [entry, { ...made[index], id }];
    }),
  );
}

/** Adds the parts' sites and links to a plan. No site is ever merged with another. */
export function mergeImport(before: Plan, parts: readonly Part[], asCandidates = false): Merged {
  const anySites =
    before.sites.length > 0 ||
    parts.some((part) => part.kind !== 'features' || part.found.sites.length > 0);
  const files = parts.map((part) => ({ part, found: foundIn(part, anySites) }));
  const imported = files.flatMap(({ found }) => found.sites);
  checkCounts(
    before.sites.length + imported.length,
    before.links.length + files.flatMap(({ found }) => found.links).length,
  );
  const made = sitesOf(before, imported, asCandidates);
  const sites = [...made.values()];
  let plan: Plan = { ...before, sites: [...before.sites, ...sites] };

  const finderOf = (entries: readonly ImportedSite[]): SiteFinder => {
    const finder = new SiteFinder();
    for (const entry of entries) finder.add(made.get(entry) as Site, entry.key);
    return finder;
  };
  const [inImport, inPlan] = [finderOf(imported), new SiteFinder()];
  for (const site of before.sites) inPlan.add(site, site.id);
  const nextLinkId = numbering(
    'l',
    before.links.map((link) => link.id),
  );
  const links: Link[] = [];
  const standIns = new Set<string>();
  const addLink = (draft: ImportedLink, finders: readonly SiteFinder[]): void => {
    if (draft.stops.length < 2) throw new InputError('It has fewer than two ends.');
    const ids = draft.stops.map((stop) => {
      const site =
        typeof stop === 'object' && 'site' in stop
          ? made.get(stop)
          : finders.reduce<Site | undefined>((hit, finder) => hit ?? finder.find(stop), undefined);
      if (site) return site.id;
      throw new InputError(
        typeof stop === 'string'
          ? `There is no site ${quoted(stop)}.`
          : 'It is a line that does not run from site to site.',
      );
    });
    const known = find(plan.radios, draft.radio) ?? find(PRESET_RADIOS, draft.radio);
    const radio = known ?? standInRadio(draft.frequencyGhz);
    plan = includeRadio(plan, radio.id);
    const bare = defined({
      id: nextLinkId(),
      name: draft.name,
      from: ids[0],
      to: ids[ids.length - 1],
      via: ids.slice(1, -1),
      radio: radio.id,
      polarisation: draft.polarisation ?? 'H',
    });
    const link = draft.hopHeightsM ? withHeights(plan, bare, draft.hopHeightsM) : bare;
    checkLink(plan, link);
    links.push(link);
    if (!known) standIns.add(radio.name);
  };

  const skipped = files.flatMap(({ part, found }) => {
    const own = [...found.skipped];
    const finders =
      files.length > 1 ? [finderOf(found.sites), inImport, inPlan] : [inImport, inPlan];
    for (const draft of found.links) orSkip(own, draft.where, () => addLink(draft, finders));
    return own.map(({ where, reason }) => ({ where: `${part.name}, ${where}`, reason }));
  });
  const unheighted = imported.filter(({ site }) => site.antennaHeightM === undefined).length;
  const notes = [
    ...files.flatMap(({ part, found }) =>
      [...part.notes, ...found.notes].map((note) =>
        files.length > 1 ? `${part.name}: ${note}` : note,
      ),
    ),
    ...(unheighted > 0
      ? [
          `No antenna height is given for ${count(unheighted, 'site')}: ${DEFAULT_ANTENNA_HEIGHT_M} m is assumed.`,
        ]
      : []),
    ...(standIns.size > 0
      ? [
          `Links with no radio are given ${[...standIns].join(', ')}. Choose the real radios before you trust a margin.`,
        ]
      : []),
    ...sameSpotNotes(before.sites, sites),
    ...repeatNotes(before.links, links),
  ];
  return {
    plan: checkPlan({ ...plan, links: [...before.links, ...links] }),
    sites,
    links,
    skipped,
    notes,
  };
}
