<script lang="ts">
  import { centresMhzOf, halfOf } from '../../explain/channel-use.ts';
  import { pairText } from '../../explain/channels.ts';
  import { channelsOf } from '../../plan/radio-channels.ts';
  import type { Radio } from '../../plan/types.ts';
  import { doc } from '../state/document.svelte.ts';

  interface Props {
    radio: Radio;
    /** The two ends'. */
    names: readonly string[];
    frequenciesMhz: readonly number[] | undefined;
    /** The end that is to send high, if the hop has no channel yet. */
    usualHighEnd: number;
    onchoose: (frequenciesMhz: readonly number[] | undefined) => void;
  }

  const { radio, names, frequenciesMhz, usualHighEnd, onchoose }: Props = $props();
  const [NONE, OTHER] = [-2, -1];
  const channels = $derived(channelsOf(doc.plan, radio));
  const pairs = $derived('pairs' in channels ? channels.pairs : []);
  const centresMhz = $derived(frequenciesMhz ? centresMhzOf(doc.plan, frequenciesMhz) : []);
  const chosen = $derived(
    frequenciesMhz ? pairs.findIndex((pair) => pair.join() === centresMhz.join()) : NONE,
  );
  const half = $derived(frequenciesMhz && halfOf(centresMhz, frequenciesMhz[0]));
  const highEnd = $derived(half ? Number(half === 'low') : usualHighEnd);

  const tune = (pair: readonly number[] | undefined, end: number): void =>
    onchoose(end === 0 ? pair?.toReversed() : pair);
</script>

<label class="above">
  <span class="quiet">Channel</span>
  <select bind:value={() => chosen, (index) => index !== OTHER && tune(pairs[index], highEnd)}>
    <option value={NONE}>None</option>
    {#if chosen === OTHER}<option value={OTHER}>Another, as typed</option>{/if}
    {#each pairs as pair, index (index)}<option value={index}>
        {index + 1}: {pairText(pair)}
      </option>{/each}
  </select>
</label>
<label class="above">
  <span class="quiet">End that sends high</span>
  <select
    disabled={!half}
    bind:value={() => (half ? highEnd : NONE), (end) => tune(centresMhz, end)}
  >
    {#if !half}<option value={NONE}>Neither</option>{/if}
    {#each names as name, end (end)}<option value={end}>{name}</option>{/each}
  </select>
</label>
