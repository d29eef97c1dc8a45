<script lang="ts">
  import { count } from '../../base/text.ts';
  import type { ChannelUse } from '../../explain/channel-use.ts';
  import { spectrumOf } from '../../explain/spectrum.ts';
  import { find } from '../../plan/lookup.ts';
  import type { Plan, Site } from '../../plan/types.ts';
  import { selection } from '../state/selection.svelte.ts';
  import SpectrumChart from './SpectrumChart.svelte';

  const { plan, use }: { plan: Plan; use: ChannelUse } = $props();
  const MOST_LISTED = 200;
  const busiest = $derived.by(() => {
    // eslint-disable-next-line svelte/prefer-svelte-reactivity -- it is made anew each time
    const hops = new Map<Site, number>();
    for (const { channel, sites } of use.hops)
      if (channel) for (const site of sites) hops.set(site, (hops.get(site) ?? 0) + 1);
    return [...hops].sort((a, b) => b[1] - a[1]);
  });
  /** The site that was last picked, on the map or here. */
  let pickedId = $derived(selection.site?.id);
  const site = $derived(find(plan.sites, pickedId) ?? busiest.at(0)?.[0]);
  const listed = $derived(
    busiest.filter(([each], rank) => rank < MOST_LISTED || each.id === site?.id),
  );
  const bands = $derived(site ? spectrumOf(use, site.id) : []);
</script>

<section class="stack" aria-label="Spectrum">
  {#if site && busiest.length > 0}
    <label class="row">
      <b>Spectrum at</b>
      <select class="grow" bind:value={() => site.id, (id) => (pickedId = id)}>
        {#if bands.length === 0}<option value={site.id}>{site.name}</option>{/if}
        {#each listed as [each, hops] (each.id)}<option value={each.id}>
            {each.name}: {count(hops, 'hop')}
          </option>{/each}
      </select>
    </label>
    {#each bands as { band, parts }, index (index)}
      {@const sending = parts.filter(
        ({ half, signals }) => half && signals.some(({ sends }) => sends),
      )}
      <div>
        <p>
          {band}{#if sending.length > 1}: <span class="toned down">
              sends in both halves
            </span>{:else if sending.length > 0}: sends {sending[0].half}{/if}
        </p>
        {#each parts as part (part.half)}<SpectrumChart {part} />{/each}
      </div>
    {:else}
      <p class="quiet">No hop here has a channel.</p>
    {/each}
  {:else}
    <p class="quiet">A site’s spectrum shows here once its hops have channels.</p>
  {/if}
</section>

<style>
  section {
    gap: 6px;
  }
</style>
