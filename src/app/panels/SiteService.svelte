<script lang="ts">
  import { hopName } from '../../plan/lookup.ts';
  import {
    STATE_MEANINGS,
    STATE_NAMES,
    limitText,
    routeNames,
    routesText,
    serviceNotes,
    siteYearText,
  } from '../../explain/service.ts';
  import { STATE_TONES } from '../dock/site-columns.ts';
  import { network } from '../state/network.svelte.ts';
  import { selection } from '../state/selection.svelte.ts';

  const { siteId }: { siteId: string } = $props();
  const { service } = $derived(network);
  const row = $derived(service?.sites.find(({ site }) => site.id === siteId));
</script>

{#if service && row}
  {@const { state, bottleneck } = row}
  <section class="inset stack" aria-label="Service at this site">
    <h3 class="toned {STATE_TONES[state]}">{STATE_NAMES[state]}</h3>
    {#if state !== 'served'}<p>{STATE_MEANINGS[state]}.</p>{/if}
    {#if bottleneck}
      <dl>
        <dt>Route</dt>
        <dd dir="ltr">
          {#each routeNames(service.plan, row) as name, index (index)}{index > 0 ? ' → ' : ''}<bdi>
              {name}
            </bdi>{/each}
        </dd>
        {#if row.routes > 0}
          <dt>Routes</dt>
          <dd>{routesText(row)}</dd>
          <dt>Year</dt>
          <dd class={{ 'toned unreliable': row.missesYear }}>{siteYearText(row)}</dd>
        {/if}
        <dt>Bottleneck</dt>
        <dd>
          <button
            class="text"
            dir="ltr"
            onclick={() => selection.pickLink(bottleneck.link.id, bottleneck.hop.index)}
          >
            {hopName(service.plan, bottleneck)}
          </button>
          <div class={{ 'toned slow': bottleneck.overloaded }}>{limitText(bottleneck)}</div>
        </dd>
      </dl>
      {#if row.routes > 0}<p class="quiet">{serviceNotes([row]).join(' ')}</p>{/if}
    {/if}
  </section>
{/if}

<style>
  section {
    gap: 4px;
  }
  h3::first-letter {
    text-transform: uppercase;
  }
  dl {
    display: grid;
    grid-template-columns: auto minmax(0, 1fr);
    align-items: baseline;
    gap: 2px 10px;
  }
  dt {
    color: var(--ink-soft);
  }
</style>
