<script lang="ts">
  import type { Hop } from '../../analysis/link/hop.ts';
  import { clearanceM } from '../../analysis/path/profile-view.ts';
  import type { ProfileView, Stretch } from '../../analysis/path/profile-view.ts';
  import { clamp, leastBy } from '../../base/math.ts';
  import { fixed } from '../../base/text.ts';
  import { profileChart } from '../../formats/exports/profile-svg.ts';
  import { FIELDS } from '../../plan/fields.ts';
  import { setHopHeights } from '../../plan/link-edits.ts';
  import { find, hopHeightsM } from '../../plan/lookup.ts';
  import { doc } from '../state/document.svelte.ts';
  import { selection } from '../state/selection.svelte.ts';
  import AntennaHandle from './AntennaHandle.svelte';
  import { stretchAbout } from './stretch.ts';

  interface Props {
    view: ProfileView;
    hop: Hop;
    names: readonly [string, string];
    width: number;
    height: number;
    linkId: string;
    stretchKm: Stretch | null;
    onzoom: (stretchKm: Stretch | null) => void;
  }

  const { view, hop, names, width, height, linkId, stretchKm, onzoom }: Props = $props();
  const LEAST_DRAG_PX = 8;
  /** While an antenna is held, the scale stays as it was, so that it does not run from the pointer. */
  let rangeM = $state.raw<number[] | null>(null);
  let swept = $state.raw<readonly [fromKm: number, toKm: number] | null>(null);
  const { svg, x, y } = $derived(
    profileChart(view, hop, names, width, height, { stretchKm, rangeM }),
  );
  const [startKm, endKm] = $derived(x.domain());
  const hoverKm = $derived.by(() => {
    const atKm = selection.hoverKm;
    return atKm !== null && atKm >= startKm && atKm <= endKm ? atKm : null;
  });
  const point = $derived(
    hoverKm === null ? undefined : leastBy(view.points, ({ atKm }) => Math.abs(atKm - hoverKm)),
  );
  const reading = $derived.by(() => {
    if (!point) return '';
    const ground =
      point.gap || !view.aboveSeaLevel ? 'ground unknown' : `ground ${fixed(point.groundM)} m ASL`;
    const here = view.buildings.filter((span) =>
      [point.atKm, hoverKm ?? NaN].some((km) => km >= span.startKm && km <= span.endKm),
    );
    const place = `${fixed(point.atKm, 2)} km, ${ground}`;
    if (here.some(({ heightM }) => heightM === null))
      return `${place}, a building of unknown height`;
    const tallest = here.length > 0 ? leastBy(here, ({ topM }) => -(topM ?? 0)) : null;
    const building = tallest
      ? `, ${tallest.name ?? 'building'} ${fixed(tallest.heightM ?? 0)} m`
      : '';
    return `${place}${building}, clearance ${fixed(clearanceM(point))} m`;
  });

  const pointAt = (atKm: number): void => void (selection.hoverKm = clamp(atKm, startKm, endKm));
  const kmAt = ({ offsetX }: PointerEvent): number => clamp(x.invert(offsetX), startKm, endKm);

  /** The plan's own heights, which lead the chart's during a drag. */
  const heightsM = $derived.by(() => {
    const link = find(doc.plan.links, linkId);
    return link && !link.locked ? hopHeightsM(doc.plan, link).at(hop.index) : undefined;
  });
  const tops = $derived(
    [view.points[0], view.points[view.points.length - 1]].map(({ atKm, groundM }, end) => ({
      left: x(atKm),
      top: y(groundM + (heightsM?.[end] ?? 0)),
      inView: atKm >= startKm - 1e-6 && atKm <= endKm + 1e-6,
    })),
  );

  function move(end: number, heightM: number): void {
    if (!heightsM) return;
    const [fromM, toM] = heightsM.with(end, heightM);
    // The hop in view would otherwise follow whichever becomes the worst.
    selection.pickHop(hop.index);
    doc.drag((plan) => setHopHeights(plan, linkId, hop.index, [fromM, toM]));
  }

  /** A finger reads the profile as it moves, and zooms with the buttons. */
  function onpointerdown(event: PointerEvent & { currentTarget: HTMLElement }): void {
    if (event.button !== 0 || event.pointerType === 'touch') return;
    event.currentTarget.setPointerCapture(event.pointerId);
    swept = [kmAt(event), kmAt(event)];
  }

  function onpointermove(event: PointerEvent): void {
    pointAt(kmAt(event));
    swept &&= [swept[0], kmAt(event)];
  }

  function onpointerup(): void {
    const [fromKm, toKm] = swept ?? [0, 0];
    swept = null;
    if (Math.abs(x(toKm) - x(fromKm)) >= LEAST_DRAG_PX)
      onzoom(stretchAbout((fromKm + toKm) / 2, Math.abs(toKm - fromKm), hop.distanceKm));
  }

  function onkeydown(event: KeyboardEvent): void {
    const step = { ArrowLeft: -1, ArrowRight: 1 }[event.key];
    const [atKm, spanKm] = [
      hoverKm ?? clamp(hop.path.tightest.atKm, startKm, endKm),
      endKm - startKm,
    ];
    if (step) pointAt(atKm + (step * spanKm) / 100);
    const times = { '+': 1 / 3, '=': 1 / 3, '-': 3 }[event.key];
    if (times && !event.ctrlKey && !event.metaKey)
      onzoom(stretchAbout(atKm, spanKm * times, hop.distanceKm));
  }
</script>

<!-- eslint-disable-next-line svelte/no-at-html-tags -- the markup tag has escaped every value -->
{@html svg.text}
<svg aria-hidden="true">
  {#if swept}
    <path
      d="M{x(swept[0])} 20H{x(swept[1])}V{height - 22}H{x(swept[0])}Z"
      fill="var(--accent)"
      opacity="0.18"
    />
  {/if}
  {#if rangeM}
    <path d="M{tops[0].left} {tops[0].top}L{tops[1].left} {tops[1].top}" stroke="var(--accent)" />
  {/if}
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
  {onpointerdown}
  {onpointermove}
  {onpointerup}
  onpointercancel={() => (swept = null)}
  ondblclick={() => onzoom(null)}
  onpointerleave={() => (selection.hoverKm = null)}
  onblur={() => (selection.hoverKm = null)}
  {onkeydown}
></div>
{#each tops as { left, top, inView }, end (end)}
  {#if heightsM && inView}
    <AntennaHandle
      name={names[end]}
      heightM={heightsM[end]}
      leastM={Math.max(FIELDS.antennaHeightM.min, hop.path.diversitySpacingM)}
      {left}
      top={clamp(top, 12, height - 12)}
      pxPerM={y(0) - y(1)}
      side={end === 0 ? 'right' : 'left'}
      onmove={(heightM) => move(end, heightM)}
      onhold={(held) => (rangeM = held ? y.domain() : null)}
    />
  {/if}
{/each}
{#if point}<p class="reading">{reading}</p>{/if}

<style>
  div {
    position: absolute;
    inset: 0;
    outline-offset: -2px;
    cursor: crosshair;
    touch-action: pan-y;
    user-select: none;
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
