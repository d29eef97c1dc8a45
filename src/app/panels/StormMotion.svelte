<script lang="ts">
  import Play from '@lucide/svelte/icons/play';
  import SweepMotion from '../dock/SweepMotion.svelte';
  import { STORM_ARROWS } from '../map/sweep-overlay.ts';
  import { doc } from '../state/document.svelte.ts';
  import { overlays } from '../state/overlays.svelte.ts';
  import { selection } from '../state/selection.svelte.ts';
  import NotLoaded from '../ui/NotLoaded.svelte';

  /** A single link has no network's tabs, so its sweep opens in this panel. */
  let sweepsHere = $state(false);

  /** The tab has the same fields and arrows. */
  const inTab = $derived(selection.scope === 'network' && selection.networkTab === 'sweep');

  $effect(() => (inTab || sweepsHere ? undefined : overlays.show(STORM_ARROWS)));

  function open(): void {
    if (!selection.hasNetwork) return void (sweepsHere = true);
    selection.showNetwork('sweep');
    selection.pane = 'charts';
  }
</script>

{#if sweepsHere && !selection.hasNetwork}
  {#await import('../dock/SweepTab.svelte') then { default: SweepTab }}
    <div><SweepTab /></div>
  {:catch}
    <NotLoaded />
  {/await}
{:else}
  {#if !inTab}<SweepMotion />{/if}
  {#if doc.plan.links.length > 0}
    <button class:narrow-only={inTab} onclick={open}><Play />Sweep this storm</button>
  {/if}
{/if}

<style>
  div {
    margin-inline: -12px;
  }
</style>
