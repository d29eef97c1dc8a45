<script lang="ts">
  import type { Hop } from '../../analysis/link/hop.ts';
  import { clearanceM } from '../../analysis/path/profile-view.ts';
  import type { ProfileView } from '../../analysis/path/profile-view.ts';
  import { clamp, leastBy } from '../../base/math.ts';
  import { fixed } from '../../base/text.ts';
  import { profileChart } from '../../formats/exports/profile-svg.ts';
  import { selection } from '../state/selection.svelte.ts';

  interface Props {
    view: ProfileView;
    hop: Hop;
    names: readonly [string, string];
    width: number;
    height: number;
  }

  const { view, hop, names, width, height }: Props = $props();
  const { svg, x, y } = $derived(profileChart(view, hop, names, width, height));
  const { hoverKm } = $derived(selection);
  const point = $derived(
    hoverKm === null ? undefined : leastBy(view.points, ({ atKm }) => Math.abs(atKm - hoverKm)),
  );
  const reading = $derived.by(() => {
    if (!point) return '';
    const ground =
      point.gap || !view.aboveSeaLevel ? 'ground unknown' : `ground ${fixed(point.groundM)} m ASL`;
    return `${fixed(point.atKm, 2)} km, ${ground}, clearance ${fixed(clearanceM(point))} m`;
  });

  const pointAt = (atKm: number): void => void (selection.hoverKm = clamp(atKm, 0, hop.distanceKm));

  function onkeydown(event: KeyboardEvent): void {
    const step = { ArrowLeft: -1, ArrowRight: 1 }[event.key];
    if (step) pointAt((hoverKm ?? hop.path.tightest.atKm) + (step * hop.distanceKm) / 100);
  }
</script>

<!-- eslint-disable-next-line svelte/no-at-html-tags -- the markup tag has escaped every value -->
{@html svg.text}
<svg aria-hidden="true">
  {#if point}
    <path d="M{x(point.atKm)} 20V{height - 22}" stroke="var(--accent)" />
    <circle
      cx={x(point.atKm)}
      cy={y(point.groundM + point.bulgeM + point.clutterM)}
      r="4"
      fill="var(--accent)"
    />
  {/if}
</svg>
<div
  role="slider"
  tabindex="0"
  aria-label="Point along the profile"
  aria-valuemin="0"
  aria-valuemax={hop.distanceKm}
  aria-valuenow={hoverKm ?? 0}
  aria-valuetext={reading}
  onpointermove={({ offsetX }) => pointAt(x.invert(offsetX))}
  onpointerleave={() => (selection.hoverKm = null)}
  onblur={() => (selection.hoverKm = null)}
  {onkeydown}
></div>
{#if point}<p class="reading">{reading}</p>{/if}

<style>
  div {
    position: absolute;
    inset: 0;
    outline-offset: -2px;
    cursor: crosshair;
    touch-action: pan-y;
  }
  .reading {
    position: absolute;
    left: 50%;
    padding: 0 8px;
    border-radius: 4px;
    background: var(--accent-wash);
    font-size: var(--text-small);
    white-space: nowrap;
    translate: -50%;
    pointer-events: none;
  }
</style>
