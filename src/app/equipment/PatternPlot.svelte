<script lang="ts">
  import { scaleLinear, scaleSqrt } from 'd3-scale';
  import { radiatorOf } from '../../analysis/interference/radiator.ts';
  import { fixed, significant } from '../../base/text.ts';
  import type { Antenna } from '../../plan/types.ts';
  import Caution from '../ui/Caution.svelte';

  const { antenna }: { antenna: Antenna } = $props();
  const [HEIGHT, LEFT, RIGHT, TOP, BOTTOM] = [220, 38, 16, 18, 22];
  const COLOURS = [
    'var(--accent)',
    'var(--marginal-text)',
    'var(--good-text)',
    'var(--down-text)',
    'var(--ink-soft)',
  ];
  let width = $state(0);

  const frequencyGhz = $derived(
    antenna.bandGhz ? (antenna.bandGhz[0] + antenna.bandGhz[1]) / 2 : 18,
  );
  const curves = $derived.by(() => {
    const { gainDbi, pattern, etsiClass } = antenna;
    if (pattern) {
      return pattern.map(({ plane, polarisation, points }) => ({
        name: [plane, polarisation].filter(Boolean).join(' '),
        points: points.map(([angleDeg, lossDb]) => [angleDeg, gainDbi - lossDb]),
      }));
    }
    // These are the very gains that interference is worked out with.
    const radiator = radiatorOf(antenna, frequencyGhz, 'H');
    const gains = Array.from({ length: 801 }, (_, step) => {
      const deg = 180 * (step / 400 - 1) * Math.abs(step / 400 - 1);
      return { deg, ...radiator.towards({ offAxisDeg: Math.abs(deg), right: 1, up: 0 }) };
    });
    const co = gains.map(({ deg, coDbi }) => [deg, coDbi]);
    if (gains[0].pattern !== 'etsi') return [{ name: 'ITU-R F.699’s envelope', points: co }];
    return [
      { name: `ETSI class ${etsiClass} at ${significant(frequencyGhz, 3)} GHz`, points: co },
      { name: 'cross-polar', points: gains.map(({ deg, crossDbi }) => [deg, crossDbi]) },
    ];
  });
  const lowDbi = $derived(
    Math.max(
      antenna.gainDbi - 90,
      Math.min(
        ...curves.map(({ points }) =>
          points.reduce((low, [, dbi]) => Math.min(low, dbi), Infinity),
        ),
      ),
    ),
  );
  // A dish's main lobe is a degree wide, and would vanish on an even scale.
  const x = $derived(scaleSqrt([-180, 180], [LEFT, width - RIGHT]));
  const y = $derived(
    scaleLinear([lowDbi - 2, antenna.gainDbi + 2], [HEIGHT - BOTTOM, TOP]).clamp(true),
  );
</script>

<div bind:clientWidth={width}>
  <svg
    {width}
    height={HEIGHT}
    role="img"
    aria-label="Gain against angle"
    font-size="11"
    fill="var(--ink-soft)"
  >
    {#if width > 0}
      {#each y.ticks(5) as dbi (dbi)}
        <path d="M{LEFT} {y(dbi)}H{width - RIGHT}" stroke="var(--line)" />
        <text x={LEFT - 5} y={y(dbi) + 4} text-anchor="end">{fixed(dbi, 0)}</text>
      {/each}
      {#each width > 500 ? [-180, -90, -30, -10, -2, 0, 2, 10, 30, 90, 180] : [-180, -45, -10, 0, 10, 45, 180] as deg (deg)}
        <path d="M{x(deg)} {TOP}V{HEIGHT - BOTTOM}" stroke="var(--line)" />
        <text x={x(deg)} y={HEIGHT - 6} text-anchor="middle">{fixed(deg, 0)}°</text>
      {/each}
      <text x={LEFT - 5} y="11" text-anchor="end">dBi</text>
      {#each curves as { points }, index (index)}
        <polyline
          points={points.map(([deg, dbi]) => `${x(deg)},${y(dbi)}`).join(' ')}
          fill="none"
          stroke={COLOURS[index % COLOURS.length]}
          stroke-width="1.5"
        />
      {/each}
    {/if}
  </svg>
  <p class="row wrap quiet">
    {#each curves as { name }, index (index)}<span class="row">
        <i class="swatch" style:--tone={COLOURS[index % COLOURS.length]}></i>{name}
      </span>{/each}
  </p>
</div>
{#if antenna.etsiClass && antenna.pattern}
  <p class="quiet">Its own pattern comes before its class.</p>
{:else if antenna.etsiClass && curves.length === 1}
  <Caution>
    Shamal has no envelope for class {antenna.etsiClass} at {significant(frequencyGhz, 3)} GHz, so F.699’s
    is used.
  </Caution>
{/if}

<style>
  svg {
    display: block;
    max-width: 100%;
  }
  p {
    gap: 0 14px;
  }
</style>
