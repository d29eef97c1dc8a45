<script lang="ts">
  import type { ClearPath } from '../../analysis/network/sight.ts';
  import { pairs } from '../../base/math.ts';
  import { count, lengthText } from '../../base/text.ts';
  import { addLink, nextRadio } from '../../plan/link-edits.ts';
  import { find, linksAt, stopIds } from '../../plan/lookup.ts';
  import type { Site } from '../../plan/types.ts';
  import { sightOverlay } from '../map/sight-overlay.ts';
  import { sight } from '../state/answers.svelte.ts';
  import { editAloud } from '../state/commands.ts';
  import { doc } from '../state/document.svelte.ts';
  import { engine } from '../state/engine.svelte.ts';
  import { overlays } from '../state/overlays.svelte.ts';
  import { Query } from '../state/query.svelte.ts';
  import { selection } from '../state/selection.svelte.ts';
  import { terrainFiles } from '../state/terrain-files.svelte.ts';
  import Fold from '../ui/Fold.svelte';
  import NumberField from '../ui/NumberField.svelte';
  import Progress from '../ui/Progress.svelte';

  const { site }: { site: Site } = $props();
  const MOST_LISTED = 30;
  const paths = new Query<ClearPath[]>();
  const frequencyGhz = $derived(nextRadio(doc.plan).frequencyGhz);
  const linked = $derived(
    new Set(
      linksAt(doc.plan, site.id).flatMap((link) =>
        pairs(stopIds(link))
          .filter((hop) => hop.includes(site.id))
          .flat(),
      ),
    ),
  );
  const seen = $derived(
    (paths.value ?? [])
      .flatMap(({ from, to, distanceKm, checked }) => {
        const other = find(doc.plan.sites, from === site.id ? to : from);
        return other && !linked.has(other.id) ? { other, distanceKm, checked } : [];
      })
      .sort((a, b) => a.distanceKm - b.distanceKm),
  );
  const unchecked = $derived(seen.filter(({ checked }) => !checked).length);
  const title = $derived(
    paths.value
      ? `${count(seen.length - unchecked, 'clear path')}${unchecked > 0 ? `, ${unchecked} unchecked` : ''}`
      : 'Clear paths',
  );

  function link(id: string): void {
    editAloud(
      (plan) => addLink(plan, site.id, id),
      `Linked ${site.name} to ${find(doc.plan.sites, id)?.name}.`,
    );
  }

  $effect(() => {
    const request = { around: site.id, maxKm: sight.radiusKm, frequencyGhz };
    // Any edit, and any change of terrain, may change what is seen.
    void [doc.plan, terrainFiles.revision];
    if (doc.dragging) paths.clear();
    else paths.run(() => engine.api.sight(request), 100);
  });
  $effect(() => () => void engine.api.cancel('sight'));
  // Among hops in their channels' colours, these lines would pass for another channel.
  const drawn = $derived(selection.scope !== 'network' || selection.networkTab !== 'channels');
  $effect(() => (drawn ? overlays.show(sightOverlay(site, seen, link)) : undefined));
</script>

<Fold {title} gist="within {sight.radiusKm} km, at {frequencyGhz} GHz">
  <div class="pair">
    <NumberField
      name="radiusKm"
      label="Within"
      value={sight.radiusKm}
      onenter={(km) => (sight.radiusKm = km)}
    />
  </div>
  <div role="group" aria-label="Clear paths">
    {#each seen.slice(0, MOST_LISTED) as { other, distanceKm, checked } (other.id)}
      <div class="row">
        <bdi class="clip grow">{other.name}</bdi>
        <span class="quiet">{checked ? '' : 'unchecked, '}{lengthText(distanceKm)}</span>
        <button class="small" aria-label="Link to {other.name}" onclick={() => link(other.id)}>
          Link
        </button>
      </div>
    {/each}
  </div>
  {#if seen.length > MOST_LISTED}<p class="quiet">
      And {seen.length - MOST_LISTED} farther ones, on the map.
    </p>{/if}
</Fold>
{#if paths.error}<p class="fault" role="alert">{paths.error}</p>{/if}
{#if paths.busy && typeof engine.progress.sight === 'number'}
  <Progress
    label="Looking"
    fraction={engine.progress.sight}
    oncancel={() => engine.api.cancel('sight')}
  />
{/if}

<style>
  [role='group'] {
    display: grid;
    grid-template-columns: minmax(0, 1fr);
    gap: 3px;
  }
</style>
