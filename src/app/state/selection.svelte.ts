import { worstHop } from '../../analysis/link/link.ts';
import { unwrapped } from '../../base/geo.ts';
import type { LonLat } from '../../base/geo.ts';
import { linkWarnings } from '../../explain/warnings.ts';
import { find, linksAt, stopIds, stopsOf } from '../../plan/lookup.ts';
import { doc } from './document.svelte.ts';
import { engine } from './engine.svelte.ts';

export type Tab =
  | 'profile'
  | 'reflection'
  | 'power'
  | 'budget'
  | 'storms'
  | 'availability'
  | 'capacity'
  | 'interference';
export type Scope = 'link' | 'network';

/** What the user is looking at: the whole network, or one link, if there is any. */
class Selection {
  #linkId = $state<string | null>(null);
  #siteId = $state<string | null>(null);
  #areaId = $state<string | null>(null);
  #hopIndex = $state<number | null>(null);
  #scope = $state<Scope>('link');
  #tab = $state<Tab>('power');
  /** A name in the dock's `NETWORK_TABS`. */
  networkTab = $state('links');
  /** Which half a narrow screen shows under the map. */
  pane = $state<'plan' | 'charts'>('plan');
  /** The point of the hop under the pointer, on the map or on the profile. */
  hoverKm = $state<number | null>(null);
  /** The places that the map was last asked to show. */
  view = $state.raw<readonly LonLat[]>([]);

  readonly hasNetwork = $derived(doc.plan.links.length > 1 || doc.plan.sites.length > 2);
  readonly scope = $derived<Scope>(this.hasNetwork ? this.#scope : 'link');
  /** The link that is in focus, or would be on leaving the network. */
  readonly lastLink = $derived(find(doc.plan.links, this.#linkId) ?? doc.plan.links.at(-1));
  readonly link = $derived(this.scope === 'link' ? this.lastLink : undefined);
  readonly site = $derived(find(doc.plan.sites, this.#siteId));
  readonly area = $derived(find(doc.plan.areas, this.#areaId));
  /** The results for `link`, which may be a moment behind it. */
  readonly result = $derived(engine.analysis?.links.find(({ id }) => id === this.link?.id));
  readonly warnings = $derived(
    engine.analysis && this.result ? linkWarnings(engine.analysis.plan, this.result) : [],
  );
  readonly hopIndex = $derived.by(() => {
    const { result } = this;
    if (!result) return 0;
    return this.#hopIndex !== null && this.#hopIndex < result.hops.length
      ? this.#hopIndex
      : result.hops.indexOf(worstHop(result));
  });
  readonly hop = $derived(this.result?.hops[this.hopIndex]);

  get tab(): Tab {
    return this.#tab;
  }

  /** Turning to one of a link's tabs leaves the network. */
  set tab(tab: Tab) {
    [this.#tab, this.#scope] = [tab, 'link'];
  }

  setScope(scope: Scope): void {
    [this.#scope, this.#siteId, this.#areaId] = [scope, null, null];
  }

  /** With no links, there is only the table of sites to show. */
  showNetwork(tab = doc.plan.links.length > 0 ? 'links' : 'sites'): void {
    this.setScope('network');
    this.networkTab = tab;
  }

  /** For a plan just opened or added to: several links, or many sites and none, are a network. */
  showWhole(): void {
    if (this.hasNetwork && doc.plan.links.length !== 1) this.showNetwork();
  }

  pickLink(id: string | null, hopIndex: number | null = null): void {
    this.#scope = 'link';
    [this.#linkId, this.#siteId, this.#areaId, this.#hopIndex] = [id, null, null, hopIndex];
  }

  pickHop(hopIndex: number): void {
    this.#hopIndex = hopIndex;
  }

  /** The focus moves to one of the site's links, unless it is on one already. */
  followSite(id: string): void {
    const [own] = linksAt(doc.plan, id);
    if (!own || (this.lastLink && stopIds(this.lastLink).includes(id))) return;
    [this.#linkId, this.#siteId, this.#areaId, this.#hopIndex] = [own.id, null, null, null];
  }

  pickSite(id: string): void {
    this.followSite(id);
    [this.#siteId, this.#areaId, this.pane] = [id, null, 'plan'];
  }

  pickArea(id: string): void {
    [this.#siteId, this.#areaId, this.pane] = [null, id, 'plan'];
  }

  backToLink(): void {
    this.#siteId = this.#areaId = null;
  }

  show(places: readonly LonLat[]): void {
    if (places.length > 0) this.view = unwrapped(places);
  }

  showLink(): void {
    if (this.link) this.show(stopsOf(doc.plan, this.link).map((site) => site.position));
  }

  showAll(): void {
    this.show(doc.plan.sites.map((site) => site.position));
  }
}

export const selection = new Selection();
