<script lang="ts">
  import { fixed } from '../../base/text.ts';
  import { setAntennaHeight } from '../../plan/site-edits.ts';
  import type { Site } from '../../plan/types.ts';
  import { doc } from '../state/document.svelte.ts';
  import { engine } from '../state/engine.svelte.ts';
  import { Query } from '../state/query.svelte.ts';
  import Caution from '../ui/Caution.svelte';
  import type { Roof } from '../worker/buildings-in.ts';

  const { site }: { site: Site } = $props();
  const query = new Query<{ position: Site['position']; roof: Roof | null }>();
  // New results may come with new buildings.
  $effect(() => {
    const asked = site;
    if (engine.analysis && !doc.dragging)
      query.run(async () => ({ position: asked.position, roof: await engine.api.roofAt(asked) }));
  });
  const roof = $derived(query.value?.position === site.position ? query.value.roof : null);
</script>

{#if roof}
  {@const building = roof.name ? `“${roof.name}”` : 'a building'}
  {#if roof.heightsM}
    {@const { roof: roofM, antenna: antennaM } = roof.heightsM}
    {#if site.antennaHeightM < roofM}
      <Caution>The antenna is below the roof of {building}, at {fixed(roofM)} m.</Caution>
    {:else}
      <p>This site is on {building}, whose roof is {fixed(roofM)} m above the ground.</p>
    {/if}
    {#if site.antennaHeightM !== antennaM}
      <button onclick={() => doc.apply((plan) => setAntennaHeight(plan, site.id, antennaM))}>
        Put the antenna on the roof, at {antennaM} m
      </button>
    {/if}
  {:else}
    <p>This site is on {building}, whose height is unknown. Give the antenna’s from the ground.</p>
  {/if}
{/if}
