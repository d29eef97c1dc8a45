<script lang="ts">
  import Pause from '@lucide/svelte/icons/pause';
  import Play from '@lucide/svelte/icons/play';
  import { stepAt } from '../../analysis/network/sweep-spans.ts';
  import type { Sweep } from '../../analysis/network/sweep.ts';
  import { clockText, momentText } from '../../explain/sweep.ts';
  import { SWEEP_MARGIN, sweepChart } from '../../formats/exports/sweep-svg.ts';
  import { player } from '../state/sweep.svelte.ts';

  const STEPS = 500;
  const { sweep }: { sweep: Sweep } = $props();
  let [width, height] = $state([0, 0]);
  const share = $derived(player.minutes / sweep.durationMinutes);
  const clock = $derived(clockText(player.minutes));
  const now = $derived(momentText(sweep, stepAt(sweep.timeline, player.minutes)));
  const spanPx = $derived(width - 2 * SWEEP_MARGIN);

  function point({ buttons, offsetX }: PointerEvent): void {
    if (buttons === 1) player.seek(((offsetX - SWEEP_MARGIN) / spanPx) * sweep.durationMinutes);
  }
</script>

<div class="row wrap">
  <button class="primary small play" onclick={() => player.toggle()}>
    {#if player.playing}<Pause />Pause{:else}<Play />Play{/if}
  </button>
  <button
    class="small"
    disabled={!sweep.worst}
    onclick={() => player.seek(sweep.worst?.minutes ?? 0)}
  >
    Worst moment
  </button>
  <output class="figures" aria-label="At this moment" aria-live="off"><b>{clock}</b>: {now}</output>
</div>
<!-- The slider below does the same for a keyboard. -->
<div
  class="chart"
  role="presentation"
  bind:clientWidth={width}
  bind:clientHeight={height}
  onpointerdown={point}
  onpointermove={point}
>
  <!-- eslint-disable-next-line svelte/no-at-html-tags -- the markup tag has escaped all text -->
  {#if width > 0 && height > 0}{@html sweepChart(sweep, width, height).text}{/if}
  <i style:translate="{SWEEP_MARGIN + share * spanPx}px"></i>
</div>
<input
  type="range"
  aria-label="Time since the start"
  aria-valuetext="{clock}: {now}"
  max={STEPS}
  bind:value={
    () => Math.round(share * STEPS), (step) => player.seek((step / STEPS) * sweep.durationMinutes)
  }
/>

<style>
  .row {
    padding-inline: 8px;
  }
  .play {
    width: 74px;
  }
  output {
    flex: 1 1 330px;
    margin-left: 2px;
  }
  .chart {
    position: relative;
    flex: 1 0 140px;
    overflow: hidden;
    cursor: col-resize;
    touch-action: pan-y;
    user-select: none;
  }
  .chart > :global(*) {
    position: absolute;
    pointer-events: none;
  }
  i {
    inset: 0 auto 16px -1px;
    border-left: 2px solid var(--accent);
  }
  input {
    flex: none;
    margin: 0;
  }
</style>
