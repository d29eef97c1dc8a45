<script lang="ts">
  import { overlays } from '../state/overlays.svelte.ts';
  import type { Match } from '../state/places.ts';
  import { selection } from '../state/selection.svelte.ts';
  import { tools } from '../state/tools.svelte.ts';
  import NumberField from '../ui/NumberField.svelte';
  import PlaceSearch from '../ui/PlaceSearch.svelte';
  import Segmented from '../ui/Segmented.svelte';
  import Welcome from './Welcome.svelte';

  const SHAPES = [
    ['circle', 'Circle'],
    ['polygon', 'Polygon'],
    ['front', 'Front'],
  ] as const;
  const started = $derived(tools.places.length > 0);
  const hint = $derived.by(() => {
    if (tools.current === 'link')
      return started ? 'Now click the receiver' : 'Click the transmitter';
    if (tools.drawsCircle) return started ? 'Now click its edge' : 'Click the centre';
    if (tools.drawsFront) return started ? 'Now click its other end' : 'Click one end of the front';
    if (tools.openEnded) return tools.drawsArea ? 'Click each corner' : 'Click along the line';
    return `Click to place each ${tools.current}`;
  });

  $effect(() => {
    if (!tools.drawsFront) return;
    const drafting = import('./sweep-overlay.ts').then(({ FRONT_DRAFT }) =>
      overlays.show(FRONT_DRAFT),
    );
    return () => void drafting.then((hide) => hide());
  });

  /** A typed place may be far from the view, so the view follows it. */
  function place(match: Match): void {
    const places = [...tools.places, match].map(({ position }) => position);
    tools.place(match);
    if (!tools.drawsCircle || places.length === 1) selection.show(places);
  }
</script>

{#if tools.current !== 'select'}
  <div class="card row wrap hint">
    <b role="status">{hint}</b>
    <div class="typed">
      <PlaceSearch
        label="or type coordinates or a name"
        onpick={place}
        focus={tools.current === 'link'}
      />
    </div>
    {#if tools.drawsArea}
      <Segmented
        label="Shape"
        options={tools.current === 'storm-area' ? SHAPES : SHAPES.slice(0, 2)}
        value={tools.drawsCircle ? 'circle' : tools.shape}
        onchoose={(shape) => ([tools.shape, tools.places] = [shape, []])}
      />
      {#if tools.drawsFront}
        <div class="spacing">
          <NumberField
            name="frontDepthKm"
            look="bare"
            unit="km deep"
            value={tools.frontDepthKm}
            onenter={(km) => (tools.frontDepthKm = km)}
          />
        </div>
      {/if}
    {:else if tools.current === 'candidate'}
      <Segmented
        label="How"
        options={[
          [false, 'One by one'],
          [true, 'Along a line'],
        ] as const}
        value={tools.alongLine}
        onchoose={(along) => ([tools.alongLine, tools.places] = [along, []])}
      />
      {#if tools.alongLine}
        <div class="spacing">
          <NumberField
            name="spacingKm"
            look="bare"
            unit="km apart"
            value={tools.spacingKm}
            onenter={(km) => (tools.spacingKm = km)}
          />
        </div>
      {/if}
    {/if}
    {#if tools.openEnded}
      <button class="primary" disabled={!tools.canFinish} onclick={() => tools.finish()}>
        Finish
      </button>
    {/if}
    <button onclick={() => tools.choose('select')}>
      {tools.current === 'link' || tools.drawsArea || tools.openEnded ? 'Cancel' : 'Done'}
    </button>
  </div>
{:else}
  <Welcome screen="wide" />
{/if}

<style>
  .hint {
    justify-self: start;
    max-width: calc(100% - 46px);
    padding: 4px 4px 4px 10px;
  }
  .typed {
    flex: 1 1 236px;
    width: 236px;
  }
  .spacing {
    width: 112px;
  }
  @media (max-width: 820px) {
    .hint {
      max-width: 100%;
      font-size: var(--text-small);
    }
    .hint > b {
      flex-basis: 100%;
    }
    .typed {
      flex-basis: 150px;
    }
  }
</style>
