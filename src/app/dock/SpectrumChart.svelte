<script lang="ts">
  import { scaleLinear } from 'd3-scale';
  import { listed } from '../../base/text.ts';
  import { channelColour } from '../../explain/legend.ts';
  import type { Signal, SpectrumPart } from '../../explain/spectrum.ts';

  const { part }: { part: SpectrumPart } = $props();
  const [LEFT, RIGHT, LANE, AXIS, LETTER] = [56, 4, 30, 17, 6.2];
  let width = $state(0);
  const lanes = $derived(
    [true, false].filter((sends) => part.signals.some((each) => each.sends === sends)),
  );
  const foot = $derived(LANE * lanes.length);
  const edges = ({ frequencyMhz, channel }: Signal): number[] =>
    [-0.5, 0.5].map((side) => frequencyMhz + side * (channel.widthMhz ?? 0));
  const x = $derived.by(() => {
    const all = part.signals.flatMap(edges);
    const padMhz = Math.max(5, ...part.signals.map(({ channel }) => 0.6 * (channel.widthMhz ?? 0)));
    return scaleLinear(
      [Math.min(...all) - padMhz, Math.max(...all) + padMhz],
      [LEFT, width - RIGHT],
    );
  });
  const ticks = $derived(
    x.ticks(width / 80).filter((mhz) => x(mhz) > LEFT + 18 && x(mhz) < width - 18),
  );

  const text = ({ sends, frequencyMhz, farSites, polarisations }: Signal): string =>
    `${sends ? 'Sends' : 'Receives'} ${frequencyMhz} MHz ${sends ? 'to' : 'from'} ${listed(farSites.map((name, at) => `${name} (${polarisations[at]})`))}.`;

  /** Such as "3H V", or only how many where there is no room. */
  function labelOf({ polarisations: all }: Signal, roomPx: number): string {
    const signs = [...new Set(all)].sort().map((sign) => {
      const times = all.filter((each) => each === sign).length;
      return `${times > 1 ? times : ''}${sign}`;
    });
    return (
      [signs.join(' '), String(all.length)].find((label) => LETTER * label.length <= roomPx) ?? ''
    );
  }
</script>

<div bind:clientWidth={width}>
  <svg {width} height={foot + AXIS} role="img" aria-label={part.signals.map(text).join(' ')}>
    {#if width > 0}
      {#each lanes as sends, lane (sends)}
        <text x="0" y={LANE * (lane + 1) - 5}>{sends ? 'Sends' : 'Receives'}</text>
        <path d="M{LEFT} {LANE * (lane + 1)}H{width - RIGHT}" />
      {/each}
      <text x="0" y={foot + 13}>{part.half ? `${part.half}, ` : ''}MHz</text>
      {#each ticks as mhz (mhz)}
        <path d="M{x(mhz)} {foot}v3" />
        <text x={x(mhz)} y={foot + 13} text-anchor="middle">{mhz}</text>
      {/each}
      {#each part.signals as signal, index (index)}
        {@const [from, to] = edges(signal).map(x)}
        {@const bottom = LANE * (lanes.indexOf(signal.sends) + 1)}
        {@const colour = channelColour(signal.channel.index)}
        <rect
          x={from + 0.5}
          y={bottom - 15}
          width={Math.max(2, to - from - 1)}
          height="15"
          fill={colour}
          fill-opacity={signal.sends ? 0.85 : 0.25}
          stroke={colour}
        >
          <title>{text(signal)}</title>
        </rect>
        <text class="sign" x={(from + to) / 2} y={bottom - 18} text-anchor="middle">
          {labelOf(signal, to - from)}
        </text>
      {/each}
    {/if}
  </svg>
</div>

<style>
  svg {
    display: block;
    max-width: 100%;
  }
  text {
    fill: var(--ink-soft);
    font-size: 11px;
  }
  .sign {
    fill: var(--ink);
    font-size: 10px;
  }
  path {
    stroke: var(--line-strong);
  }
</style>
