<script lang="ts">
  import { mapStatus } from '../state/map-status.svelte.ts';
  import { selection } from '../state/selection.svelte.ts';
  import PlaceSearch from '../ui/PlaceSearch.svelte';
  import Activity from './Activity.svelte';
  import Credits from './Credits.svelte';
  import Legend from './Legend.svelte';
  import MapSettings from './MapSettings.svelte';
  import ToolBar from './ToolBar.svelte';
  import ToolHint from './ToolHint.svelte';
  import type { Match } from '../state/places.ts';
  import Search from '@lucide/svelte/icons/search';

  let searching = $state(false);

  async function start(container: HTMLElement): Promise<void> {
    const probe = document.createElement('canvas').getContext('webgl2');
    if (!probe) return void (mapStatus.state = 'no-webgl');
    probe.getExtension('WEBGL_lose_context')?.loseContext();
    try {
      await (await import('./live-map.svelte.ts')).startMap(container);
    } catch (error) {
      console.error(error);
      mapStatus.state = 'failed';
    }
  }

  function goTo({ position, siteId }: Match): void {
    if (siteId) selection.pickSite(siteId);
    else selection.backToLink();
    selection.show([position]);
    searching = false;
  }

  const unusable = $derived(mapStatus.state === 'no-webgl' || mapStatus.state === 'failed');
</script>

<section
  class="map"
  aria-label="Map and tools"
  data-state={mapStatus.state}
  data-base={mapStatus.base}
>
  <div class="canvas" {@attach (container) => void start(container)}></div>
  {#if unusable}
    <div class="no-map">
      <h2>The map cannot be drawn</h2>
      <p>
        {mapStatus.state === 'no-webgl'
          ? 'It needs WebGL, which this browser lacks or has turned off.'
          : 'Its code did not start. Reloading the page may help.'}
        Everything else works: pick a tool and type coordinates, open files, read the tables and export.
      </p>
    </div>
  {/if}
  <div class="over top">
    <div class="row bar">
      <ToolBar />
      <div class="search card" class:wide-only={!searching}>
        <PlaceSearch label="Find a site, town or coordinates" onpick={goTo} />
      </div>
      <div class="card row buttons">
        <button
          class="icon narrow-only"
          aria-label="Search"
          aria-pressed={searching}
          onclick={() => (searching = !searching)}
        >
          <Search />
        </button>
        <MapSettings />
      </div>
    </div>
    <ToolHint />
  </div>
  <div class="over bottom"><Activity /></div>
  {#if !unusable}
    <div class="corner">
      <Legend />
      <Credits />
    </div>
  {/if}
</section>

<style>
  .map {
    position: relative;
    grid-area: map;
    container: map / size;
    min-height: 0;
    background: var(--sunken);
  }
  .map .canvas {
    position: absolute;
    inset: 0;
    font: inherit;
  }
  .no-map {
    position: absolute;
    inset: 60px 0 0;
    display: grid;
    place-content: center;
    gap: 6px;
    max-width: 440px;
    margin: auto;
    padding: 16px;
  }
  .over {
    position: absolute;
    inset-inline: 10px;
    z-index: 4;
    display: grid;
    grid-template-columns: minmax(0, 1fr);
    gap: 6px;
    pointer-events: none;
  }
  .over :global(.card) {
    pointer-events: auto;
  }
  .corner {
    position: absolute;
    right: 0;
    bottom: 0;
    display: grid;
    justify-items: end;
    gap: 5px;
    max-width: calc(100% - 105px);
    pointer-events: none;
  }
  .top {
    top: 10px;
    z-index: 5;
  }
  .bottom {
    bottom: 58px;
    justify-items: center;
  }
  .bar {
    flex-wrap: wrap;
  }
  .search {
    flex: 1 1 150px;
    max-width: 280px;
    margin-left: auto;
    padding: 3px;
  }
  .search :global(input) {
    border-color: transparent;
  }
  .buttons {
    gap: 0;
    padding: 3px;
  }
  @media (max-width: 820px) {
    .over {
      inset-inline: 6px;
    }
    .corner {
      gap: 3px;
      max-width: 100%;
    }
    .top {
      top: 6px;
    }
    .bar {
      justify-content: space-between;
      gap: 4px;
    }
    .search {
      order: 1;
      flex-basis: 100%;
      max-width: none;
    }
    .bottom {
      bottom: 44px;
    }
  }
</style>
