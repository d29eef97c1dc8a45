<script lang="ts">
  import type { Hop } from '../../analysis/link/hop.ts';
  import type { ProfileView, Stretch } from '../../analysis/path/profile-view.ts';
  import { lengthText } from '../../base/text.ts';
  import { profileKey } from '../../formats/exports/profile-svg.ts';
  import { find } from '../../plan/lookup.ts';
  import type { Plan } from '../../plan/types.ts';
  import { charts, relayPreview, remedyHint } from '../state/answers.svelte.ts';
  import { doc } from '../state/document.svelte.ts';
  import { engine } from '../state/engine.svelte.ts';
  import { Query } from '../state/query.svelte.ts';
  import { selection } from '../state/selection.svelte.ts';
  import SightControls from '../panels/SightControls.svelte';
  import ChartBeside from './ChartBeside.svelte';
  import LowestMasts from './LowestMasts.svelte';
  import Obstacles from './Obstacles.svelte';
  import ProfileBar from './ProfileBar.svelte';
  import ProfileChart from './ProfileChart.svelte';
  import RoutePreview from './RoutePreview.svelte';

  const { plan }: { plan: Plan } = $props();
  const index = $derived(selection.hopIndex);
  const hop = $derived(charts.value?.result.hops[index]);
  const view = $derived(charts.value?.profiles[index]);
  const linkId = $derived(charts.value?.result.id);
  const previewed = $derived.by(() => {
    const { pointed } = remedyHint;
    return (
      relayPreview.search.value?.routes.at(relayPreview.shown) ??
      (pointed && { result: pointed.result, relays: pointed.fix.relays ?? [] })
    );
  });

  /** A zoom lasts while the hop's ends stay where they are. */
  const place = $derived(String(hop?.path.ends.map((end) => end.position)));
  let zoom = $state.raw<{ place: string; stretchKm: Stretch | null }>();
  const stretchKm = $derived(zoom?.place === place ? zoom.stretchKm : null);
  const onzoom = (next: Stretch | null): void => void (zoom = { place, stretchKm: next });

  const detail = new Query<{ stretchKm: Stretch; hop: Hop; view: ProfileView }>();
  $effect(() => {
    if (!hop || !view || !stretchKm || view.samples === view.points.length) return detail.clear();
    const asked = { stretchKm, hop };
    detail.run(async () => ({
      ...asked,
      view: await engine.api.profile(asked.hop.path, asked.stretchKm),
    }));
  });
</script>

{#if previewed}
  <RoutePreview result={previewed.result} relays={previewed.relays} />
{:else if hop && view && linkId !== undefined}
  {@const names = [
    find(plan.sites, hop.from)?.name ?? '',
    find(plan.sites, hop.to)?.name ?? '',
  ] as const}
  {@const drawn = detail.value?.stretchKm === stretchKm ? detail.value : { hop, view }}
  <ChartBeside stale={charts.busy && !doc.dragging}>
    {#snippet chart(width, height)}
      <ProfileChart
        view={drawn.view}
        hop={drawn.hop}
        {linkId}
        {names}
        {width}
        {height}
        {stretchKm}
        {onzoom}
      />
    {/snippet}
    {#snippet under()}<ProfileBar {view} {hop} {stretchKm} {onzoom} />{/snippet}
    {#snippet side()}
      <LowestMasts masts={view.masts} {names} {linkId} hop={index} />
      <SightControls
        label="Where one relay could stand"
        of={{ siteIds: [hop.from, hop.to], linkId, hop: index }}
      />
      <Obstacles {hop} />
      {#if plan.method === 'full'}
        <button class="text" onclick={() => (selection.tab = 'reflection')}>
          Reflections and the surface
        </button>
      {/if}
      <p class="quiet">
        {#if hop.terrain === 'none'}
          <b>Terrain is not checked:</b> the ground is taken to run evenly.
        {:else}
          From {hop.path.terrainSources.join(' and ')}, a sample every {lengthText(
            hop.distanceKm / view.samples,
            2,
          )}.
        {/if}
        {profileKey(view, hop)} It is drawn for k = {hop.path.kFactor.toFixed(2)}.
      </p>
    {/snippet}
  </ChartBeside>
{:else}
  <p class="quiet waiting">{charts.error || 'Reading terrain…'}</p>
{/if}

<style>
  .waiting {
    padding: 16px;
  }
</style>
