import { InputError } from '../../../base/errors.ts';
import { distanceKm } from '../../../base/geo.ts';
import { quoted } from '../../../base/text.ts';
import { checkCounts } from '../../../plan/check.ts';
import { defined, numbering } from '../../../plan/lookup.ts';
import { othersSites } from '../../../plan/lock-edits.ts';
import { DEFAULT_ANTENNA_HEIGHT_M } from '../../../plan/schema.ts';
import type { NewSite } from '../../../plan/site-edits.ts';
import type { Plan, Site } from '../../../plan/types.ts';
import type { Doubts, ImportedSite, Stop } from '../imported.ts';
import type { MergeOptions } from './options.ts';
import { SiteFinder, plainName } from './site-finder.ts';

/** A line drawn by hand ends near its placemark, and two surveys of a tower differ by less. */
const NEAR_KM = 0.1;
const SAME_SPOT_KM = 0.001;
const SAME_HEIGHT_M = 0.5;

const apart = (a?: number, b?: number, by = 0.01): boolean =>
  Math.abs((a ?? NaN) - (b ?? NaN)) > by;

/** The plan's sites, as an import adds to them and finds its own among them. */
export class SiteBook {
  readonly added = new Set<string>();
  /** The plan's sites that the import holds too, and those of them whose figures differ there. */
  readonly matched = new Set<string>();
  readonly differing = new Set<string>();
  /** Those that differ, and stay as they are because only locked links use them. */
  readonly passedOver = new Set<string>();
  /** New sites that no file gives a height. */
  readonly unheighted = new Set<string>();
  readonly #sites: Map<string, Site>;
  readonly #before: ReadonlySet<string>;
  readonly #others: ReadonlySet<string>;
  readonly #ofRow = new Map<ImportedSite, string>();
  /** The sites of each file, of the whole import, of the plan, and those that links' ends made. */
  readonly #inFile = new Map<object, SiteFinder>();
  readonly #inImport = new SiteFinder();
  readonly #inPlan = new SiteFinder();
  readonly #ends = new SiteFinder();
  readonly #options: MergeOptions;
  readonly #doubts: Doubts;
  readonly #nextId: () => string;
  readonly #nextName: () => string;

  /** `keys` are the ids that the files give, which new sites keep where they are free. */
  constructor(plan: Plan, keys: readonly string[], options: MergeOptions, doubts: Doubts) {
    this.#sites = new Map(plan.sites.map((site) => [site.id, site]));
    this.#before = new Set(this.#sites.keys());
    this.#others = othersSites(plan);
    this.#options = options;
    this.#doubts = doubts;
    for (const site of plan.sites) this.#inPlan.add(site, site.id);
    this.#nextId = numbering('s', [...this.#before, ...keys]);
    this.#nextName = numbering(
      options.asCandidates ? 'Candidate ' : 'Site ',
      plan.sites.map(({ name }) => name),
    );
  }

  get all(): Site[] {
    return [...this.#sites.values()];
  }

  get(id: string): Site {
    return this.#sites.get(id) as Site;
  }

  #make(draft: NewSite, key?: string): Site {
    const site: Site = {
      kind: this.#options.asCandidates ? 'candidate' : 'site',
      id: key && !this.#sites.has(key) ? key : this.#nextId(),
      name: draft.name ?? this.#nextName(),
      antennaHeightM: DEFAULT_ANTENNA_HEIGHT_M,
      ...defined(draft),
    };
    checkCounts(this.#sites.set(site.id, site).size, 0);
    this.added.add(site.id);
    if (draft.antennaHeightM === undefined) this.unheighted.add(site.id);
    return site;
  }

  /** Brings what a file says to a site that is known already. */
  #revisit(id: string, draft: NewSite): void {
    const site = this.get(id);
    const moved = distanceKm(site.position, draft.position) > SAME_SPOT_KM;
    const properties = { ...site.foreign?.properties, ...draft.foreign?.properties };
    const foreign = draft.foreign
      ? { ...site.foreign, ...draft.foreign, properties }
      : site.foreign;
    if (!this.#before.has(id)) {
      const unheighted = draft.antennaHeightM !== undefined && this.unheighted.delete(id);
      if (apart(site.groundM, draft.groundM, SAME_HEIGHT_M))
        this.#doubts.add(
          'One site is given two ground heights, and the first is kept',
          `${quoted(site.name)}, ${site.groundM} and ${draft.groundM} m`,
        );
      else if (!unheighted && apart(site.antennaHeightM, draft.antennaHeightM))
        this.#doubts.add(
          'Two files give one site different antenna heights, and the first is kept',
          quoted(site.name),
        );
      const antennaHeightM = (unheighted ? draft : site).antennaHeightM ?? site.antennaHeightM;
      this.#sites.set(id, defined({ ...draft, ...site, antennaHeightM, foreign }));
      return;
    }
    const first = !this.matched.has(id);
    this.matched.add(id);
    const changes = (['antennaHeightM', 'groundM', 'price', 'demandMbps'] as const).some(
      (name) =>
        draft[name] !== undefined && (site[name] === undefined || apart(site[name], draft[name])),
    );
    if (!first || !(moved || changes)) return;
    if (this.#others.has(id)) return void this.passedOver.add(id);
    this.differing.add(id);
    // A typed ground height belonged to the old place.
    const stale = moved && { groundM: undefined, groundPinned: undefined };
    if (this.#options.matching === 'update')
      this.#sites.set(id, defined({ ...site, ...stale, ...defined(draft), foreign }));
  }

  /** The sites that a draft could be: of its name and nearby or, if it has none, on its spot. */
  #twins({ name, position }: NewSite, finders: readonly SiteFinder[]): Site[] {
    return finders.flatMap((finder) =>
      name === undefined
        ? finder.around(position, SAME_SPOT_KM)
        : finder
            .around(position, NEAR_KM)
            .filter((site) => plainName(site.name) === plainName(name)),
    );
  }

  get #known(): SiteFinder[] {
    return this.#options.matching === 'add' ? [this.#inImport] : [this.#inImport, this.#inPlan];
  }

  /** Takes one file's sites. Two of its rows are never taken for one site. */
  addRows(file: object, rows: readonly ImportedSite[]): void {
    const taken = new Set<string>();
    const claim = (sites: readonly Site[]): Site | undefined => {
      const site = sites.find(({ id }) => !taken.has(id));
      if (site) taken.add(site.id);
      return site;
    };
    const known = this.#known;
    const anyKnown = this.#sites.size > 0;
    const twins = rows.map(({ site }) => (anyKnown ? claim(this.#twins(site, known)) : undefined));
    // In a list that is plainly the plan's own, a known name at a new place is a site that has moved.
    const sameList = taken.size >= rows.length / 2;
    const finder = new SiteFinder();
    const made = rows.map((row, at) => {
      const { site: draft, key } = row;
      const namesakes =
        draft.name === undefined || twins[at] || this.#options.matching === 'add'
          ? []
          : this.#inPlan.named(draft.name);
      const twin =
        twins[at] ??
        claim(namesakes.filter(({ id }) => id === key || (sameList && namesakes.length === 1)));
      if (twin) this.#revisit(twin.id, draft);
      else if (namesakes.some(({ id }) => !taken.has(id)))
        this.#doubts.add(
          'The plan has a site of the same name in another place, and both are kept',
          quoted(draft.name),
        );
      const site = twin ? this.get(twin.id) : this.#make(draft, key);
      this.#ofRow.set(row, site.id);
      finder.add(site, key);
      return { site, key };
    });
    for (const { site, key } of made) this.#inImport.add(site, key);
    this.#inFile.set(file, finder);
  }

  #byName({ name, key }: Stop & { by: 'name' }, finders: readonly SiteFinder[]): Site {
    const text = name ?? key ?? '';
    for (const finder of finders) {
      const [named, keyed] = [finder.named(text), finder.keyed(key ?? text)];
      // With both given, the id only tells namesakes apart: another plan uses the same ids.
      const both = named.filter((site) => keyed.some(({ id }) => id === site.id));
      const found =
        [both, ...(name && key ? [named] : [keyed, named])].find((sites) => sites.length > 0) ?? [];
      const ids = new Set(found.map(({ id }) => id));
      if (ids.size > 1) throw new InputError(`${ids.size} sites are called ${quoted(text)}.`);
      if (ids.size === 1) return found[0];
    }
    throw new InputError(
      text ? `There is no site ${quoted(text)}.` : 'One of its ends is not named.',
    );
  }

  /** The site that a link's stop refers to. Undefined if it has a place, but no site is there yet. */
  find(stop: Stop, file: object): Site | undefined {
    const own = this.#inFile.get(file) ?? new SiteFinder();
    if (stop.by === 'row') return this.get(this.#ofRow.get(stop.row) ?? '');
    if (stop.by === 'name')
      return this.get(this.#byName(stop, [own, this.#inImport, this.#ends, this.#inPlan]).id);
    const { position } = stop.site;
    const drawnTo =
      stop.by === 'vertex'
        ? [own, ...this.#known].flatMap((finder) => finder.around(position, NEAR_KM).slice(0, 1))
        : [];
    const site =
      this.#twins(stop.site, [this.#ends]).find(
        (end) => distanceKm(end.position, position) <= SAME_SPOT_KM,
      ) ??
      this.#twins(stop.site, this.#known).at(0) ??
      drawnTo.at(0);
    return site && this.get(site.id);
  }

  /** Makes the site at a link's end, or brings the end's ground to the one that is there. */
  settle(stop: Stop, known: Site | undefined): Site {
    if (stop.by === 'row' || stop.by === 'name') return known as Site;
    if (known) {
      // An end's height is its hop's own, and a drawn line does not move a site.
      const antennaHeightM = this.unheighted.has(known.id) ? stop.site.antennaHeightM : undefined;
      const position = stop.by === 'vertex' ? known.position : stop.site.position;
      this.#revisit(known.id, defined({ groundM: stop.site.groundM, position, antennaHeightM }));
      return this.get(known.id);
    }
    const key = stop.by === 'place' ? stop.key : undefined;
    const { name, position } = stop.site;
    if (
      name !== undefined &&
      [this.#ends, ...this.#known].some((finder) =>
        finder.named(name).some((site) => distanceKm(site.position, position) > NEAR_KM),
      )
    )
      this.#doubts.add(
        'One name is given to places over 100 m apart, which are kept as separate sites',
        quoted(name),
      );
    const site = this.#make(stop.site, key);
    this.#ends.add(site, key);
    return site;
  }
}
