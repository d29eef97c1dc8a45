<script lang="ts">
  import { fixed } from '../../base/text.ts';
  import { covers, ownAntenna } from '../../plan/kit.ts';
  import { antennaName, find } from '../../plan/lookup.ts';
  import { isTypicalDish, typicalDishes } from '../../plan/presets.ts';
  import type { Antenna, Radio } from '../../plan/types.ts';
  import { workshop } from '../state/workshop.svelte.ts';

  interface Props {
    label: string;
    radio: Radio;
    end: number;
    value: string | null;
    onchoose: (antenna: Antenna | undefined) => void;
  }

  const { label, radio, end, value, onchoose }: Props = $props();
  const dishes = $derived(typicalDishes(radio.frequencyGhz));
  const others = $derived(
    workshop.available.antennas.filter(
      (antenna) => !find(dishes, antenna.id) && (!isTypicalDish(antenna) || antenna.id === value),
    ),
  );
  const groups = $derived({
    'Your own': others.filter((antenna) => covers(antenna, radio.frequencyGhz)),
    'Typical dishes': dishes,
    'For other bands': others.filter((antenna) => !covers(antenna, radio.frequencyGhz)),
  });
</script>

<label class="above">
  <span class="quiet clip">{label}</span>
  <select bind:value={() => value ?? '', (id) => onchoose(find([...others, ...dishes], id))}>
    <option value="">The radio’s own: {antennaName(ownAntenna(radio, end))}</option>
    {#each Object.entries(groups).filter(([, antennas]) => antennas.length > 0) as [group, antennas] (group)}
      <optgroup label={group}>
        {#each antennas as antenna (antenna.id)}<option value={antenna.id}>
            {antennaName(antenna)} ({fixed(antenna.gainDbi)} dBi)
          </option>{/each}
      </optgroup>
    {/each}
  </select>
</label>
