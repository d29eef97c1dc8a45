import type { CoverageRequest } from '../../analysis/path/coverage.ts';
import type { Fit } from '../../design/relays/candidate-fit.ts';
import { RELAY_DEFAULTS } from '../../design/relays/defaults.ts';
import type { RelaySearch } from '../../design/relays/find.ts';
import type { Remedy } from '../../design/remedies/remedy.ts';
import { find } from '../../plan/lookup.ts';
import { applyRoute } from '../../plan/route-edits.ts';
import type { LinkAnalysis } from '../../analysis/link/link.ts';
import type { Charts } from '../worker/link-queries.ts';
import { doc } from './document.svelte.ts';
import { engine } from './engine.svelte.ts';
import { Query } from './query.svelte.ts';
import { selection } from './selection.svelte.ts';

// Answers from the worker that both the map and the panels show.

export const charts = new Query<Charts>();
export const candidateFits = new Query<ReadonlyMap<string, Fit>>();

class RelayPreview {
  readonly search = new Query<RelaySearch & { anywhere: boolean }>();
  corridorKm = $state(RELAY_DEFAULTS.corridorKm);
  maxMastM = $state(RELAY_DEFAULTS.maxMastM);
  /** The route that the map shows in colour. */
  shown = $state(0);

  find(anywhere: boolean): void {
    const link = selection.link?.id;
    if (link === undefined) return;
    const { corridorKm, maxMastM } = this;
    this.shown = 0;
    this.search.clear();
    this.search.run(async () => {
      const found = await engine.api.relays({ link, anywhere, corridorKm, maxMastM });
      selection.show(
        found.routes.flatMap(({ result }) =>
          result.hops.flatMap(({ path }) => path.ends.map((end) => end.position)),
        ),
      );
      return { ...found, anywhere };
    });
  }

  accept(): void {
    const route = this.search.value?.routes[this.shown];
    if (route) doc.edit((plan) => applyRoute(plan, route.result.id, route.relays, route.ownHops));
  }

  close(): void {
    void engine.api.cancel('relays');
    this.search.clear();
  }
}

export const relayPreview = new RelayPreview();

/** Where the relays of a remedy would stand, drawn faintly before it is applied. */
class RemedyHint {
  route = $state.raw<LinkAnalysis | null>(null);
  /** The remedy with relays that is pointed at, which the profile follows. */
  pointed = $state.raw<Remedy | null>(null);
}

export const remedyHint = new RemedyHint();

/** The map layer of what one site, or both ends of one hop, can see. */
class Sight {
  /** With `hop`, the two are a hop's ends, at that hop's heights. */
  of = $state.raw<{
    readonly siteIds: readonly string[];
    readonly linkId?: string;
    readonly hop?: number;
  } | null>(null);
  targetHeightM = $state(30);
  radiusKm = $state(30);
  readonly areaKm2 = new Query<number>();

  readonly request = $derived.by((): CoverageRequest | null => {
    const { plan } = doc;
    const heightsM = find(plan.links, this.of?.linkId)?.hopHeightsM?.[this.of?.hop ?? 0];
    const viewers = (this.of?.siteIds ?? []).flatMap((id, end) => {
      const site = find(plan.sites, id);
      return site ? { site, heightM: heightsM?.[end] ?? site.antennaHeightM } : [];
    });
    if (viewers.length !== this.of?.siteIds.length) return null;
    return {
      viewers,
      targetHeightM: this.targetHeightM,
      radiusKm: this.radiusKm,
      kFactor: plan.kFactor,
    };
  });
}

export const sight = new Sight();
