<script lang="ts">
  import { onDestroy } from 'svelte';
  import { clamp } from '../../base/math.ts';
  import { FIELDS } from '../../plan/fields.ts';
  import { doc } from '../state/document.svelte.ts';

  interface Props {
    name: string;
    heightM: number;
    leastM: number;
    /** Its place in the chart, and how many pixels a metre takes. */
    left: number;
    top: number;
    pxPerM: number;
    /** Which side its figure is shown on. */
    side: 'left' | 'right';
    /** Called within a drag of the plan, which the handle ends. */
    onmove: (heightM: number) => void;
    onhold: (held: boolean) => void;
  }

  const { name, heightM, leastM, left, top, pxPerM, side, onmove, onhold }: Props = $props();
  const mostM = FIELDS.antennaHeightM.max;
  const STEPS_M: Partial<Record<string, number>> = {
    ArrowUp: 1,
    ArrowRight: 1,
    ArrowDown: -1,
    ArrowLeft: -1,
    PageUp: 10,
    PageDown: -10,
  };
  let grip: { clientY: number; heightM: number } | null = null;
  let moved = false;

  function moveTo(wantedM: number): void {
    const nextM = clamp(Math.round(wantedM * 10) / 10, leastM, mostM);
    if (nextM === heightM) return;
    moved = true;
    onmove(nextM);
  }

  function finish(keep = true): void {
    if (moved) doc.endDrag(keep);
    if (grip) onhold(false);
    [grip, moved] = [null, false];
  }

  function onpointerdown(event: PointerEvent & { currentTarget: HTMLElement }): void {
    if (event.button !== 0) return;
    event.currentTarget.setPointerCapture(event.pointerId);
    grip = { clientY: event.clientY, heightM };
    onhold(true);
  }

  function onpointermove({ clientY }: PointerEvent): void {
    if (!grip || (!moved && Math.abs(grip.clientY - clientY) < 2)) return;
    const stepM = pxPerM > 1.5 ? 0.5 : 1;
    moveTo(Math.round((grip.heightM + (grip.clientY - clientY) / pxPerM) / stepM) * stepM);
  }

  /** A key that is held down is one undo step, as a drag is. */
  function onkeydown(event: KeyboardEvent): void {
    if (event.key === 'Escape' && (grip || moved)) {
      event.stopPropagation();
      return finish(false);
    }
    const stepM = STEPS_M[event.key];
    if (!stepM) return;
    event.preventDefault();
    moveTo(heightM + (event.shiftKey ? stepM / 10 : stepM));
  }

  onDestroy(finish);
</script>

<div
  role="slider"
  tabindex="0"
  aria-label="Antenna at {name}"
  aria-orientation="vertical"
  aria-valuemin={leastM}
  aria-valuemax={mostM}
  aria-valuenow={heightM}
  aria-valuetext="{heightM} m above ground"
  title="Drag the antenna up or down"
  style:left="{left}px"
  style:top="{top}px"
  {onpointerdown}
  {onpointermove}
  {onkeydown}
  onpointerup={() => finish()}
  onpointercancel={() => finish(false)}
  onkeyup={() => grip ?? finish()}
  onblur={() => finish()}
>
  <b class={side}>{heightM} m</b>
</div>

<style>
  div {
    position: absolute;
    display: grid;
    place-items: center;
    width: var(--control);
    height: var(--control);
    border-radius: 50%;
    outline-offset: -3px;
    cursor: ns-resize;
    translate: -50% -50%;
    touch-action: none;
    user-select: none;
  }
  div::before {
    content: '';
    width: 14px;
    height: 14px;
    border: 2px solid var(--surface);
    border-radius: 50%;
    background: var(--accent);
    box-shadow: 0 0 0 1.5px var(--accent);
  }
  b {
    position: absolute;
    padding: 0 4px;
    border-radius: 4px;
    background: var(--accent-wash);
    font-size: var(--text-small);
    white-space: nowrap;
    pointer-events: none;
  }
  div:not(:hover, :focus, :active) b {
    display: none;
  }
  .left {
    right: 100%;
  }
  .right {
    left: 100%;
  }
</style>
