import { InputError } from '../../base/errors.ts';
import { distanceKm, tidy } from '../../base/geo.ts';
import type { LonLat } from '../../base/geo.ts';
import { count } from '../../base/text.ts';
import { addArea, circleCorners } from '../../plan/area-edits.ts';
import { FIELDS } from '../../plan/fields.ts';
import { addLink } from '../../plan/link-edits.ts';
import { find } from '../../plan/lookup.ts';
import { addSites, makeSites, placesAlong } from '../../plan/site-edits.ts';
import { doc } from './document.svelte.ts';
import { OWN_PLAN_TEXT, applyAsOwn } from './examples.ts';
import { attempt, notices } from './notices.svelte.ts';
import { selection } from './selection.svelte.ts';

export type Tool = 'select' | 'link' | 'site' | 'candidate' | 'storm-area' | 'no-build';

export type Shape = 'circle' | 'polygon' | 'front';

/** A place that the user has clicked or typed: an existing site's, or a new one. */
export interface Place {
  readonly position: LonLat;
  readonly siteId?: string;
  readonly name?: string;
  readonly antennaHeightM?: number;
}

/** What a place given by the user does. It knows nothing of the map, so typing works as well. */
class Tools {
  current = $state<Tool>('select');
  /** The places of the thing being drawn. */
  places = $state.raw<readonly Place[]>([]);
  shape = $state<Shape>('circle');
  frontDepthKm = $state(20);
  alongLine = $state(false);
  spacingKm = $state(2);
  /** Where the pointer is, while something is being drawn. */
  cursor = $state.raw<LonLat | null>(null);
  #linking = false;

  readonly drawsArea = $derived(this.current === 'storm-area' || this.current === 'no-build');
  readonly drawsFront = $derived(this.current === 'storm-area' && this.shape === 'front');
  readonly drawsCircle = $derived(this.drawsArea && this.shape !== 'polygon' && !this.drawsFront);
  /** True for an area that two places make, which one drag can give. */
  readonly drawsByDrag = $derived(this.drawsCircle || this.drawsFront);
  /** True for a figure of any number of corners, which the user must finish. */
  readonly openEnded = $derived(
    this.drawsArea ? !this.drawsByDrag : this.current === 'candidate' && this.alongLine,
  );
  readonly canFinish = $derived(this.openEnded && this.places.length >= (this.drawsArea ? 3 : 2));

  choose(tool: Tool): void {
    [this.current, this.places, this.cursor] = [tool, [], null];
  }

  place(place: Place): void {
    if (this.current === 'select') return;
    const places = [...this.places, { ...place, position: tidy(place.position) }];
    if (this.openEnded || (places.length < 2 && (this.current === 'link' || this.drawsByDrag)))
      this.places = places;
    else if (this.drawsFront) void attempt(() => this.#addFront(places));
    else if (this.current === 'link') void attempt(() => this.#addLink(places));
    else void attempt(() => this.#build(places));
  }

  finish(): void {
    if (this.canFinish) void attempt(() => this.#build(this.places));
  }

  #build(places: readonly Place[]): void {
    const { current } = this;
    const positions = places.map((place) => place.position);
    if (current === 'storm-area' || current === 'no-build') {
      const radiusKm = distanceKm(positions[0], positions[1]);
      if (this.drawsCircle && radiusKm < 0.01)
        throw new InputError('A circle needs its edge at some distance from its centre.');
      doc.apply((plan) =>
        addArea(
          plan,
          current,
          this.drawsCircle ? circleCorners(positions[0], radiusKm) : positions,
        ),
      );
      selection.pickArea(doc.plan.areas[doc.plan.areas.length - 1].id);
    } else {
      const drafts = this.openEnded
        ? placesAlong(positions, this.spacingKm).map((position) => ({ position }))
        : [
            {
              position: positions[0],
              name: places[0].name,
              antennaHeightM: places[0].antennaHeightM,
            },
          ];
      const sites = makeSites(doc.plan, current === 'site' ? 'Site' : 'Candidate', drafts);
      doc.apply((plan) => addSites(plan, sites));
      if (!this.openEnded) return;
      notices.tell(`Laid ${count(sites.length, 'candidate')} along the line.`);
    }
    this.choose('select');
  }

  async #addFront(ends: readonly Place[]): Promise<void> {
    const positions = ends.map((end) => end.position);
    if (distanceKm(positions[0], positions[1]) < FIELDS.frontLengthKm.min)
      throw new InputError('A front needs its two ends at some distance from each other.');
    const [{ addFront }, { frontBetween }] = await Promise.all([
      import('../../plan/fronts.ts'),
      import('../../plan/motion.ts'),
    ]);
    // A double click gives the second end twice.
    if (!this.drawsFront) return;
    doc.apply((plan) => addFront(plan, frontBetween(plan, positions, this.frontDepthKm)));
    selection.pickArea(doc.plan.areas[doc.plan.areas.length - 1].id);
    this.choose('select');
  }

  async #addLink(ends: readonly Place[]): Promise<void> {
    // A double click gives the second end twice.
    if (this.#linking) return;
    this.#linking = true;
    const started = await applyAsOwn((plan) => {
      const [from, to] = ends.map(({ position, siteId, name, antennaHeightM }) => {
        const existing = find(plan.sites, siteId);
        const [site] = existing
          ? [existing]
          : makeSites(plan, 'Site', [{ position, name, antennaHeightM }]);
        if (!existing) plan = addSites(plan, [site]);
        return site.id;
      });
      return addLink(plan, from, to);
    }).finally(() => (this.#linking = false));
    selection.pickLink(doc.plan.links[doc.plan.links.length - 1].id);
    this.choose('select');
    if (!started) return;
    selection.tab = 'profile';
    notices.tell(OWN_PLAN_TEXT);
  }
}

export const tools = new Tools();
