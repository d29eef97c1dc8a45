<script lang="ts">
  import type { Snippet } from 'svelte';

  interface Props {
    chart: Snippet<[width: number, height: number]>;
    /** A line under the chart. */
    under?: Snippet;
    side: Snippet;
    stale: boolean;
  }

  const { chart, under, side, stale }: Props = $props();
  let [width, height] = $state([0, 0]);
</script>

<!-- A chart that fills the dock, with its figures and controls beside it or, on a phone, under it. -->
<div class="split" class:stale>
  <div class="chart" bind:clientWidth={width} bind:clientHeight={height}>
    {#if width > 0 && height > 0}{@render chart(width, height)}{/if}
  </div>
  <div class="under">{@render under?.()}</div>
  <div class="side stack">{@render side()}</div>
</div>

<style>
  .split {
    display: grid;
    grid-template: 'chart side' minmax(0, 1fr) 'under side' auto / minmax(0, 1fr) 290px;
    height: 100%;
  }
  .under {
    grid-area: under;
  }
  .chart {
    position: relative;
    grid-area: chart;
    margin: 8px 4px 4px;
    overflow: hidden;
  }
  .chart :global(svg) {
    position: absolute;
    width: 100%;
    height: 100%;
  }
  .side {
    position: relative;
    grid-area: side;
    gap: 8px;
    padding: 10px 12px;
    overflow: auto;
    border-left: 1px solid var(--line);
  }
  @media (max-width: 1000px) {
    .split {
      grid-template: 'chart' var(--chart-height, 210px) 'under' 'side' / minmax(0, 1fr);
      height: auto;
    }
    .side {
      overflow: visible;
      border: 0;
    }
  }
</style>
