import { heardPaths } from '../../analysis/link/link.ts';
import { clearPaths } from '../../analysis/network/sight.ts';
import type { Survey } from '../../analysis/path/survey.ts';
import { distanceKm } from '../../base/geo.ts';
import { pacer } from '../../base/job.ts';
import type { Job } from '../../base/job.ts';
import { pairs } from '../../base/math.ts';
import { ownLinks, ownSites } from '../../plan/lock-edits.ts';
import { stopIds } from '../../plan/lookup.ts';
import type { Plan, Site } from '../../plan/types.ts';
import { mayRelay } from '../relays/find.ts';
import { ringGroups } from './bridges.ts';
import type { Clock } from './clock.ts';
import { spareMbps } from './pricing.ts';
import type { Pricing, Tariff } from './pricing.ts';
import { Groups, edgesAt, otherEnd } from './problem.ts';
import type { Edge, Place, Priced } from './problem.ts';

/** So many edges are all priced, whatever the time: every pair of 55 places. */
const FEW_EDGES = 1500;

const isUsable = (edge: Edge): edge is Priced => (edge.price ?? Infinity) < Infinity;

/** The hops that a plan has or could have. Pricing one is slow, so it is done only as needed. */
export class Graph {
  readonly sites: readonly Site[];
  readonly places: readonly Place[];
  readonly hub: number;
  readonly edges: Edge[] = [];
  /** The plan's links that miss the requirement, and so carry nothing. */
  readonly idleLinks: string[] = [];
  /** Edges that are left unpriced, because a way that is as cheap and shorter is known. */
  readonly #needless = new Set<Edge>();
  readonly #unbuildable = new Set<Edge>();
  readonly #tariffs = new Map<Edge, Tariff>();
  readonly #pricing: Pricing;
  readonly #traffic: boolean;

  constructor(plan: Plan, pricing: Pricing) {
    const standing = new Set([plan.hub, ...ownLinks(plan).flatMap(stopIds)]);
    this.sites = ownSites(plan).filter((site) => standing.has(site.id) || mayRelay(plan, site));
    this.hub = this.sites.findIndex(({ id }) => id === plan.hub);
    this.places = this.sites.map(({ id, kind, price = 1, demandMbps = 0 }) => ({
      needed: kind === 'site' || id === plan.hub,
      price: kind === 'site' || standing.has(id) ? 0 : price,
      demandMbps: kind === 'site' && id !== plan.hub ? demandMbps : 0,
    }));
    this.#traffic = this.places.some(({ demandMbps }) => demandMbps > 0);
    this.#pricing = pricing;
  }

  get usable(): Priced[] {
    return this.edges.filter(isUsable);
  }

  /** With each edge that is still unpriced at the least that it could cost, for a lower bound. */
  get hopeful(): Priced[] {
    const { floorPrice: price } = this.#pricing;
    return this.edges.flatMap((edge) =>
      isUsable(edge)
        ? edge
        : edge.price === undefined && !this.#needless.has(edge)
          ? { ...edge, price, unpriced: true }
          : [],
    );
  }

  /** A new hop runs away from the hub. */
  endsOf({ a, b }: Edge): [Site, Site] {
    const [awayA, awayB] = [a, b].map((place) =>
      distanceKm(this.sites[this.hub].position, this.sites[place].position),
    );
    return awayA <= awayB ? [this.sites[a], this.sites[b]] : [this.sites[b], this.sites[a]];
  }

  readonly priceAt = (edge: Edge, mbps: number): number => {
    if (mbps <= edge.freeMbps + 1e-9) return 0;
    if (this.#unbuildable.has(edge)) return Infinity;
    return this.#tariffs.get(edge)?.(mbps) ?? edge.price ?? Infinity;
  };

  /** Finds the plan's working hops, and the pairs that see each other. */
  async survey(
    survey: Survey,
    plan: Plan,
    maxKm: number,
    frequencyGhz: number,
    job: Job,
  ): Promise<void> {
    const indexes = new Map(this.sites.map(({ id }, index) => [id, index]));
    const endsOf = (ids: readonly string[]): number[] =>
      ids.map((id) => indexes.get(id) ?? -1).sort((a, b) => a - b);
    const paths = await clearPaths(
      survey,
      { ...plan, sites: this.sites },
      { maxKm, frequencyGhz, ...job },
    );
    const [free, pace] = [new Map<string, number>(), pacer({ signal: job.signal })];
    for (const link of ownLinks(plan)) {
      const mbps = spareMbps(survey, plan, link, await heardPaths(survey, plan, link));
      if (mbps < 0) this.idleLinks.push(link.id);
      for (const key of mbps < 0 ? [] : pairs(stopIds(link)).map((hop) => endsOf(hop).join()))
        free.set(key, Math.max(mbps, free.get(key) ?? 0));
      await pace(1);
    }
    for (const { from, to, distanceKm: lengthKm } of paths) {
      const [a, b] = endsOf([from, to]);
      this.edges.push({ a, b, lengthKm, freeMbps: free.get(`${a},${b}`) ?? -1 });
      free.delete(`${a},${b}`);
    }
    for (const [key, freeMbps] of free) {
      const [a, b] = key.split(',').map(Number);
      const edge = {
        a,
        b,
        freeMbps,
        lengthKm: distanceKm(this.sites[a].position, this.sites[b].position),
      };
      this.#unbuildable.add(edge);
      this.edges.push(edge);
    }
    this.edges.sort((one, other) => one.lengthKm - other.lengthKm);
    for (const edge of this.edges) if (edge.freeMbps >= 0) await this.#open(edge);
  }

  async #open(edge: Edge): Promise<void> {
    if (edge.price !== undefined) return;
    const free = edge.freeMbps >= 0;
    if (free) edge.price = 0;
    if (free && (!this.#traffic || this.#unbuildable.has(edge))) return;
    const tariff = await this.#pricing.tariff(...this.endsOf(edge), this.#traffic);
    edge.price ??= tariff(0);
    if (this.#traffic && edge.price < Infinity) this.#tariffs.set(edge, tariff);
  }

  /** For a plain tree: the shortest first, passing over each edge that could only close a ring of the cheapest. */
  async priceForTree(clock: Clock): Promise<void> {
    const { places, edges } = this;
    const groups = new Groups(places.length);
    const cheapAt = places.map((): number[] => []);
    const note = ({ a, b }: Edge): void => {
      if (places[a].needed && places[b].needed) groups.join(a, b);
      else if (places[a].needed || places[b].needed)
        cheapAt[places[a].needed ? b : a].push(places[a].needed ? a : b);
    };
    const reaches = (place: number, site: number): boolean =>
      places[site].needed &&
      (places[place].needed ? [place] : cheapAt[place]).some(
        (each) => groups.of(each) === groups.of(site),
      );
    edges.filter(({ price }) => price === 0).forEach(note);
    for (const [index, edge] of edges.entries()) {
      if (edge.price !== undefined) continue;
      if (reaches(edge.a, edge.b) || reaches(edge.b, edge.a)) this.#needless.add(edge);
      else if ((await clock.tick(index / edges.length)) || edges.length <= FEW_EDGES)
        await this.#open(edge);
      if ((edge.price ?? Infinity) <= this.#pricing.floorPrice) note(edge);
    }
  }

  /** Each place's shortest edge first, then each one's second, and so on while there is time. */
  async priceAround(clock: Clock): Promise<void> {
    const ranks = new Map<Edge, number>();
    for (const own of edgesAt(this.places.length, this.edges))
      own.forEach((edge, rank) => ranks.set(edge, Math.min(rank, ranks.get(edge) ?? Infinity)));
    const ordered = this.edges.toSorted(
      (one, other) => (ranks.get(one) ?? 0) - (ranks.get(other) ?? 0),
    );
    for (const [index, edge] of ordered.entries()) {
      if (!(await clock.tick(index / ordered.length)) && ordered.length > FEW_EDGES) return;
      await this.#open(edge);
    }
  }

  /** Prices what decides who can be reached and, with `inFewest`, in how few hops. */
  async priceReach(clock: Clock, inFewest: boolean): Promise<void> {
    const at = edgesAt(this.places.length, this.edges);
    const reached = new Set([this.hub]);
    const spread = (): void => {
      for (const place of reached)
        for (const edge of at[place]) if (isUsable(edge)) reached.add(otherEnd(edge, place));
    };
    if (!inFewest) spread();
    for (const place of reached) {
      for (const edge of at[place]) {
        if (reached.has(otherEnd(edge, place)) || this.#needless.has(edge)) continue;
        await clock.tick();
        await this.#open(edge);
        if (isUsable(edge)) reached.add(otherEnd(edge, place));
      }
    }
  }

  /** Prices what decides who can have two routes. */
  async priceRings(clock: Clock): Promise<void> {
    const groups = ringGroups(this.places.length, this.usable);
    for (const edge of this.edges) {
      if (edge.price !== undefined || groups.of(edge.a) === groups.of(edge.b)) continue;
      await clock.tick();
      await this.#open(edge);
    }
  }
}
