<script lang="ts">
  import type { LinkAnalysis } from '../../analysis/link/link.ts';
  import type { ProfileView } from '../../analysis/path/profile-view.ts';
  import { stopNames } from '../../explain/relays.ts';
  import { profileChart } from '../../formats/exports/profile-svg.ts';
  import type { Site } from '../../plan/types.ts';
  import { doc } from '../state/document.svelte.ts';
  import { engine } from '../state/engine.svelte.ts';
  import { Query } from '../state/query.svelte.ts';

  const { result, relays }: { result: LinkAnalysis; relays: readonly Site[] } = $props();
  const LEAST_WIDTH_PX = 250;
  const drawn = new Query<{ result: LinkAnalysis; views: ProfileView[] }>();
  const names = $derived(stopNames(doc.plan, result, relays));
  let [room, height] = $state([0, 0]);
  const width = $derived(Math.max(LEAST_WIDTH_PX, Math.floor(room / result.hops.length)));

  $effect(() => {
    const asked = result;
    drawn.run(async () => ({
      result: asked,
      views: await Promise.all(asked.hops.map(({ path }) => engine.api.profile(path))),
    }));
  });
</script>

<section aria-label="Preview of the route">
  <p class="clip"><b>Preview</b> of a route that is not in the plan yet: {names.join(' → ')}</p>
  <!-- svelte-ignore a11y_no_noninteractive_tabindex -->
  <div
    class="hops"
    role="group"
    aria-label="Its hops"
    tabindex="0"
    bind:clientWidth={room}
    bind:clientHeight={height}
  >
    {#if drawn.value?.result === result && height > 0}
      {#each drawn.value.views as view, index (index)}
        {@const ends = [names[index], names[index + 1]] as const}
        <div style:width="{width}px">
          <!-- eslint-disable-next-line svelte/no-at-html-tags -- the markup tag has escaped every value -->
          {@html profileChart(view, result.hops[index], ends, width, height).svg.text}
        </div>
      {/each}
    {:else}
      <span class="quiet">{drawn.error || 'Reading terrain…'}</span>
    {/if}
  </div>
</section>

<style>
  section {
    display: grid;
    grid-template: auto minmax(150px, 1fr) / minmax(0, 1fr);
    height: 100%;
  }
  p {
    padding: 4px 12px;
    background: var(--accent-wash);
  }
  .hops {
    display: flex;
    margin: 6px 4px 4px;
    overflow: auto hidden;
    outline-offset: -2px;
  }
  .hops > div {
    position: relative;
    flex: none;
  }
  .hops :global(svg) {
    position: absolute;
    width: 100%;
    height: 100%;
  }
</style>
