<script lang="ts">
  import { SITE_STATES } from '../../analysis/network/service.ts';
  import type { SiteState } from '../../analysis/network/service.ts';
  import { grouped } from '../../base/text.ts';
  import { STATE_MEANINGS, STATE_NAMES } from '../../explain/service.ts';
  import { network } from '../state/network.svelte.ts';
  import { STATE_TONES } from './site-columns.ts';

  interface Props {
    /** If given, each count is a button. */
    onchoose?: (state: SiteState) => void;
    /** Null if the buttons filter, and none is chosen. */
    chosen?: SiteState | null;
  }

  const { onchoose, chosen }: Props = $props();
  const counts = $derived(network.service?.counts);
</script>

{#snippet tally(state: SiteState, sites: number)}
  <span class="toned {sites > 0 ? STATE_TONES[state] : ''}">{grouped(sites)}</span>
  {STATE_NAMES[state]}
{/snippet}

{#if counts}
  <div class="row wrap" role="group" aria-label="Sites in this weather">
    {#each SITE_STATES as state (state)}
      {#if onchoose}
        <button
          class="small"
          title={STATE_MEANINGS[state]}
          aria-pressed={chosen === undefined ? undefined : chosen === state}
          onclick={() => onchoose(state)}
        >
          {@render tally(state, counts[state])}
        </button>
      {:else}
        <span class="plain" title={STATE_MEANINGS[state]}>
          {@render tally(state, counts[state])}
        </span>
      {/if}
    {/each}
  </div>
{/if}

<style>
  .plain {
    margin-right: 8px;
  }
</style>
