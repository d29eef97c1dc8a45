<script lang="ts">
  import { ticks } from 'd3-array';
  import type { Hop } from '../../analysis/link/hop.ts';
  import type { PowerCurve } from '../../analysis/link/power-curves.ts';
  import { mix } from '../../base/math.ts';
  import { fixed, lengthText, significant } from '../../base/text.ts';

  interface Props {
    curves: readonly (PowerCurve & { colour: string; chosen: boolean })[];
    hop: Hop;
    width: number;
    height: number;
  }

  const { curves, hop, width, height }: Props = $props();
  const [LEFT, TOP] = [46, 20];
  const [right, bottom] = $derived([width - 12, height - 22]);
  const chosen = $derived(curves.find((curve) => curve.chosen) ?? curves[0]);
  const farKm = $derived(chosen.points[chosen.points.length - 1][0]);
  // This chart opens with the app, and d3's scales and shapes would add 10 kB to that.
  const x = (km: number): number => mix(LEFT, right, km / farKm);
  const degradationDb = $derived(hop.paths[hop.beam].degradationDb ?? 0);
  /** The level that the receiver needs, with what interference costs it. */
  const neededDbm = $derived(hop.thresholdDbm + degradationDb);
  // A curve that plunges far below the sensitivity would flatten all that matters.
  const lowDbm = $derived(
    Math.max(
      hop.thresholdDbm - 45,
      Math.min(hop.thresholdDbm, ...curves.map(({ receivedDbm }) => receivedDbm)) - 6,
    ),
  );
  const highDbm = $derived(Math.max(neededDbm + 12, curves[0].points[12][1]));
  const y = (dbm: number): number => mix(bottom, TOP, (dbm - lowDbm) / (highDbm - lowDbm));
  const trace = (points: PowerCurve['points']): string =>
    `M${points.map(([km, dbm]) => `${x(km).toFixed(1)} ${y(dbm).toFixed(1)}`).join('L')}`;
  const sensitivityY = $derived(y(neededDbm));
  const degraded = $derived(degradationDb >= 0.05);
</script>

<svg
  role="img"
  aria-label="Received power against distance. The longest hop in the chosen weather is {lengthText(
    chosen.longestHopKm,
  )}."
>
  <clipPath id="plot">
    <rect x={LEFT} y={TOP} width={right - LEFT} height={bottom - TOP} />
  </clipPath>
  <rect
    class="below"
    x={LEFT}
    y={sensitivityY}
    width={right - LEFT}
    height={Math.max(0, bottom - sensitivityY)}
  />
  <text x={LEFT - 6} y="11" text-anchor="end">dBm</text>
  {#each ticks(lowDbm, highDbm, height / 45) as dbm (dbm)}
    <path class="grid" d="M{LEFT} {y(dbm)}H{right}" />
    <text x={LEFT - 6} y={y(dbm) + 4} text-anchor="end">{fixed(dbm, 0)}</text>
  {/each}
  {#each ticks(0, farKm, width / 90) as km (km)}
    <text x={x(km)} y={height - 6} text-anchor="middle">
      {km === 0 ? '0 km' : significant(km, 4)}
    </text>
  {/each}
  <path class="receiver" d="M{x(hop.distanceKm)} {TOP - 4}V{bottom}" />
  <text
    x={x(hop.distanceKm)}
    y="11"
    text-anchor={x(hop.distanceKm) > right - 55 ? 'end' : 'middle'}
  >
    Receiver, {lengthText(hop.distanceKm)}
  </text>
  <path class="sensitivity" d="M{LEFT} {sensitivityY}H{right}" />
  <g clip-path="url(#plot)" fill="none">
    {#each curves as curve (curve.storm?.id)}
      <path
        d={trace(curve.points)}
        style:stroke={curve.colour}
        stroke-width={curve.chosen ? 3 : 1.3}
      />
      <circle
        cx={x(curve.longestHopKm)}
        cy={sensitivityY}
        r={curve.chosen ? 5 : 2.5}
        style:fill={curve.colour}
      />
    {/each}
  </g>
  <text class="limit" x={right - 4} y={sensitivityY - 5} text-anchor="end">
    {degraded ? 'With interference' : 'Sensitivity'}
    {fixed(neededDbm)} dBm
  </text>
  {#if degraded}
    <path class="receiver" d="M{LEFT} {y(hop.thresholdDbm)}H{right}" />
    <text x={LEFT + 6} y={Math.min(bottom - 3, y(hop.thresholdDbm) + 13)}>
      Sensitivity alone {fixed(hop.thresholdDbm)} dBm
    </text>
  {/if}
  {#if chosen.longestHopKm <= farKm}
    <!-- Under and before the crossing is the one corner that no curve passes through. -->
    {@const late = x(chosen.longestHopKm) > LEFT + 120}
    <text
      class="longest"
      x={x(chosen.longestHopKm) + (late ? -4 : 4)}
      y={sensitivityY + (late ? 18 : -10)}
      text-anchor={late ? 'end' : 'start'}
    >
      Longest hop {lengthText(chosen.longestHopKm)}
    </text>
  {/if}
</svg>

<style>
  text {
    fill: var(--ink-soft);
    font-size: 11px;
  }
  .grid {
    stroke: var(--line);
  }
  .below {
    fill: var(--down);
    opacity: 0.06;
  }
  .receiver {
    stroke: var(--ink-soft);
    stroke-dasharray: 2 3;
  }
  .sensitivity {
    stroke: var(--down-text);
    stroke-dasharray: 6 4;
  }
  .limit {
    fill: var(--down-text);
  }
  .longest {
    fill: var(--ink);
    font-weight: 620;
  }
  .limit,
  .longest {
    paint-order: stroke;
    stroke: var(--surface);
    stroke-linejoin: round;
    stroke-width: 4px;
  }
</style>
