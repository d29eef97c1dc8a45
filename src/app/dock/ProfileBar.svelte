<script lang="ts">
  import ChevronLeft from '@lucide/svelte/icons/chevron-left';
  import ChevronRight from '@lucide/svelte/icons/chevron-right';
  import ZoomIn from '@lucide/svelte/icons/zoom-in';
  import ZoomOut from '@lucide/svelte/icons/zoom-out';
  import type { Hop } from '../../analysis/link/hop.ts';
  import type { ProfileView, Stretch } from '../../analysis/path/profile-view.ts';
  import { profileStrokes } from '../../formats/exports/profile-marks.ts';
  import { stretchAbout } from './stretch.ts';

  interface Props {
    view: ProfileView;
    hop: Hop;
    stretchKm: Stretch | null;
    onzoom: (stretchKm: Stretch | null) => void;
  }

  const { view, hop, stretchKm, onzoom }: Props = $props();
  const [startKm, endKm] = $derived(stretchKm ?? [0, hop.distanceKm]);
  const [middleKm, spanKm] = $derived([(startKm + endKm) / 2, endKm - startKm]);
  const show = (aboutKm: number, wantedKm: number): void =>
    onzoom(stretchAbout(aboutKm, wantedKm, hop.distanceKm));

  /** It closes in on the tightest point, while that is in view. */
  function zoomIn(): void {
    const { atKm } = hop.path.tightest;
    show(atKm > startKm && atKm < endKm ? atKm : middleKm, spanKm / 3);
  }
</script>

<div class="row bar" class:zoomed={stretchKm}>
  <ul class="row wrap quiet">
    {#each profileStrokes(view, hop) as { colour, dashes, text } (dashes)}
      <li>
        <svg aria-hidden="true">
          <path d="M0 4H22" stroke={colour} stroke-dasharray={dashes} stroke-width="1.5" />
        </svg>
        {text}
      </li>
    {/each}
  </ul>
  <div class="row zoom" role="group" aria-label="Zoom of the profile">
    {#if stretchKm}
      <button class="small plain" onclick={() => onzoom(null)}>Whole hop</button>
      <button
        class="icon"
        aria-label="Back along the profile"
        onclick={() => show(middleKm - spanKm / 2, spanKm)}
      >
        <ChevronLeft />
      </button>
      <button
        class="icon"
        aria-label="On along the profile"
        onclick={() => show(middleKm + spanKm / 2, spanKm)}
      >
        <ChevronRight />
      </button>
      <button
        class="icon"
        aria-label="Zoom out of the profile"
        onclick={() => show(middleKm, spanKm * 3)}
      >
        <ZoomOut />
      </button>
    {/if}
    <button
      class="icon"
      aria-label="Zoom into the profile"
      title="Zoom in, or drag across a stretch"
      onclick={zoomIn}
    >
      <ZoomIn />
    </button>
  </div>
</div>

<style>
  .bar {
    gap: 0 8px;
    padding: 0 6px 0 12px;
  }
  ul {
    flex: 1;
    gap: 0 14px;
    font-size: var(--text-small);
  }
  li svg {
    display: inline;
    width: 22px;
    height: 8px;
  }
  .zoom {
    gap: 0;
    flex: none;
  }
  @media (max-width: 600px) {
    .zoomed {
      flex-direction: column-reverse;
      align-items: stretch;
    }
    .zoom {
      justify-content: end;
    }
  }
</style>
