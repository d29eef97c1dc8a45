<script lang="ts">
  import { AIRPORTS_CREDIT, airportText, nearestAirports } from '../../formats/weather/airports.ts';
  import type { Airport } from '../../formats/weather/airports.ts';
  import { stopsOf } from '../../plan/lookup.ts';
  import { doc } from '../state/document.svelte.ts';
  import { selection } from '../state/selection.svelte.ts';

  let { code = $bindable() }: { code: string } = $props();
  let airports = $state.raw<readonly Airport[]>([]);

  $effect(() => {
    if (doc.dragging) return;
    const { link } = selection;
    const sites = link ? stopsOf(doc.plan, link) : doc.plan.sites;
    // If the list does not load, a code can still be typed.
    nearestAirports(sites.map((site) => site.position)).then(
      (found) => (airports = found),
      () => (airports = []),
    );
  });
</script>

{#if airports.length > 0}
  <div class="row wrap" role="group" aria-label="Nearest airports">
    {#each airports as airport (airport.code)}
      <button
        type="button"
        class="small"
        aria-pressed={code.trim().toUpperCase() === airport.code}
        onclick={() => (code = airport.code)}
      >
        {airportText(airport)}
      </button>
    {/each}
  </div>
  <p class="quiet">
    Choose one, then Fetch. Not every airport has a record.
    <a href="https://ourairports.com/data/" target="_blank" rel="noreferrer">{AIRPORTS_CREDIT}</a>
  </p>
{/if}

<style>
  button {
    height: auto;
    text-align: start;
    white-space: normal;
  }
  p {
    font-size: var(--text-small);
  }
</style>
