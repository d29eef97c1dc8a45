<script lang="ts">
  import { lengthText } from '../../base/text.ts';
  import { profileKey } from '../../formats/exports/profile-svg.ts';
  import { find } from '../../plan/lookup.ts';
  import type { Plan } from '../../plan/types.ts';
  import { charts } from '../state/answers.svelte.ts';
  import { selection } from '../state/selection.svelte.ts';
  import SightControls from '../panels/SightControls.svelte';
  import ChartBeside from './ChartBeside.svelte';
  import LowestMasts from './LowestMasts.svelte';
  import Obstacles from './Obstacles.svelte';
  import ProfileChart from './ProfileChart.svelte';

  const { plan }: { plan: Plan } = $props();
  const index = $derived(selection.hopIndex);
  const hop = $derived(charts.value?.result.hops[index]);
  const view = $derived(charts.value?.profiles[index]);
  const linkId = $derived(charts.value?.result.id);
</script>

{#if hop && view && linkId !== undefined}
  {@const names = [
    find(plan.sites, hop.from)?.name ?? '',
    find(plan.sites, hop.to)?.name ?? '',
  ] as const}
  <ChartBeside stale={charts.busy}>
    {#snippet chart(width, height)}<ProfileChart {view} {hop} {names} {width} {height} />{/snippet}
    {#snippet side()}
      <LowestMasts masts={view.masts} {names} {linkId} hop={index} />
      <SightControls
        label="Where one relay could stand"
        of={{ siteIds: [hop.from, hop.to], linkId, hop: index }}
      />
      <Obstacles {hop} />
      <p class="quiet">
        {#if hop.terrain === 'none'}
          <b>Terrain is not checked:</b> the ground is taken to run evenly.
        {:else}
          From {hop.path.terrainSources.join(' and ')}, a sample every {lengthText(
            hop.distanceKm / view.samples,
            2,
          )}.
        {/if}
        {profileKey(hop)} It is drawn for k = {hop.path.kFactor.toFixed(2)}.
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
