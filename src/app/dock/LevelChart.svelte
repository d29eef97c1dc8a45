<script lang="ts">
  import { scaleLinear } from 'd3-scale';
  import { line } from 'd3-shape';
  import type { LevelCurve } from '../../analysis/link/reflection-view.ts';
  import { fixed } from '../../base/text.ts';

  interface Props {
    title: string;
    curve: LevelCurve;
    /** Drawn dashed, under the curve. */
    others?: readonly LevelCurve[];
    /** From left to right. */
    range: readonly [number, number];
    lowDb: number;
    /** Labels along the axis. Absent: round numbers. */
    ticks?: readonly (readonly [at: number, text: string])[];
    now: readonly [at: number, text: string];
    /** Where a diversity pair's lower antenna is. */
    lower?: number;
  }

  const { title, curve, others = [], range, lowDb, ticks, now, lower }: Props = $props();
  const [LEFT, TOP, HIGH_DB] = [34, 16, 7];
  let [width, height] = $state([0, 0]);
  const [right, bottom] = $derived([width - 12, height - 20]);
  const x = $derived(scaleLinear(range, [LEFT, right]));
  const y = $derived(scaleLinear([lowDb, HIGH_DB], [bottom, TOP]).clamp(true));
  const trace = $derived(
    line<LevelCurve[number]>(
      ([at]) => x(at),
      ([, db]) => y(db),
    ).digits(1),
  );
  const labels = $derived(ticks ?? x.ticks(width / 60).map((at) => [at, String(at)] as const));
  const leastDb = $derived(Math.min(...curve.map(([, db]) => db)));
  const anchorAt = (at: number): string =>
    x(at) < LEFT + 40 ? 'start' : x(at) > right - 40 ? 'end' : 'middle';
</script>

<figure>
  <figcaption class="clip" {title}>{title}</figcaption>
  <div bind:clientWidth={width} bind:clientHeight={height}>
    {#if width > 0 && height > 0}
      <svg role="img" aria-label="{title}. The level is {fixed(leastDb)} dB at its lowest.">
        <text x={LEFT - 5} y="10" text-anchor="end">dB</text>
        {#each y.ticks(height / 45) as db (db)}
          <path class="grid" class:zero={db === 0} d="M{LEFT} {y(db)}H{right}" />
          <text x={LEFT - 5} y={y(db) + 4} text-anchor="end">{fixed(db, 0)}</text>
        {/each}
        {#each labels as [at, text] (at)}
          <path class="grid zero" d="M{x(at)} {bottom}v4" />
          <text x={x(at)} y={height - 4} text-anchor="middle">{text}</text>
        {/each}
        {#each others as other, index (index)}<path class="other" d={trace(other)} />{/each}
        <path class="level" d={trace(curve)} />
        {#if lower !== undefined}<path class="other" d="M{x(lower)} {TOP}V{bottom}" />{/if}
        <path class="now" d="M{x(now[0])} {TOP - 2}V{bottom}" />
        <text class="named" x={x(now[0])} y="10" text-anchor={anchorAt(now[0])}>{now[1]}</text>
      </svg>
    {/if}
  </div>
</figure>

<style>
  figure {
    display: grid;
    grid-template: auto minmax(0, 1fr) / minmax(0, 1fr);
    gap: 2px;
    margin: 0;
  }
  figcaption {
    padding-left: 8px;
    font-size: var(--text-small);
    font-weight: 600;
  }
  div {
    position: relative;
  }
  svg {
    position: absolute;
    width: 100%;
    height: 100%;
  }
  path {
    fill: none;
  }
  text {
    fill: var(--ink-soft);
    font-size: 11px;
  }
  .grid {
    stroke: var(--line);
  }
  .zero {
    stroke: var(--line-strong);
  }
  .level {
    stroke: var(--ray);
    stroke-linejoin: round;
    stroke-width: 1.8;
  }
  .other {
    stroke: var(--ink-soft);
    stroke-dasharray: 4 3;
  }
  .now {
    stroke: var(--accent);
    stroke-width: 1.5;
  }
  .named {
    fill: var(--accent);
    font-weight: 600;
  }
</style>
