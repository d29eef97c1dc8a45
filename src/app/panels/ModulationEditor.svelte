<script lang="ts">
  import X from '@lucide/svelte/icons/x';
  import { modulationThresholdDbm } from '../../analysis/budget/modes.ts';
  import { fixed } from '../../base/text.ts';
  import { numbering } from '../../plan/lookup.ts';
  import { TYPICAL_MODULATIONS, TYPICAL_RADIOS } from '../../plan/presets.ts';
  import type { Modulation, Radio } from '../../plan/types.ts';
  import NumberField from '../ui/NumberField.svelte';
  import TextField from '../ui/TextField.svelte';

  const { radio, edit }: { radio: Radio; edit: (changes: Partial<Radio>) => void } = $props();
  const modulations = $derived(radio.modulations ?? []);

  function change(index: number, changes: Partial<Modulation>): void {
    edit({ modulations: modulations.with(index, { ...modulations[index], ...changes }) });
  }

  function add(): void {
    const names = modulations.map(({ name }) => name);
    const next = TYPICAL_MODULATIONS.find(({ name }) => !names.includes(name)) ?? {
      ...modulations[modulations.length - 1],
      name: numbering('Mode ', names)(),
    };
    const { bandwidthMhz, noiseFigureDb } = { ...TYPICAL_RADIOS[2], ...radio };
    edit({ bandwidthMhz, noiseFigureDb, modulations: [...modulations, next] });
  }
</script>

{#if modulations.length > 0}
  <div class="pair">
    {#each ['bandwidthMhz', 'noiseFigureDb'] as const as name (name)}
      <NumberField {name} value={radio[name]} onenter={(value) => edit({ [name]: value })} />
    {/each}
  </div>
  <div class="grid">
    {#each ['Name', 'bit/s/Hz', 'SNR, dB', 'dBm', ''] as heading (heading)}<span class="quiet">
        {heading}
      </span>{/each}
    {#each modulations as modulation, index (index)}
      <TextField
        label="Name of modulation {index + 1}"
        look="bare"
        value={modulation.name}
        onenter={(name) => change(index, { name })}
      />
      {#each ['bitsPerHz', 'snrDb'] as const as name (name)}
        <NumberField
          {name}
          look="bare"
          unit=""
          value={modulation[name]}
          onenter={(value) => change(index, { [name]: value })}
        />
      {/each}
      <span>{fixed(modulationThresholdDbm(radio, modulation))}</span>
      <button
        class="icon"
        aria-label="Remove {modulation.name}"
        onclick={() => edit({ modulations: modulations.toSpliced(index, 1) })}
      >
        <X />
      </button>
    {/each}
  </div>
{/if}
<p class="quiet">
  A table gives capacity in each storm. Changing it sets the sensitivity to its lowest threshold.
</p>
<button onclick={add}>Add a modulation</button>

<style>
  .grid {
    display: grid;
    grid-template-columns: 3fr 2fr 2fr auto auto;
    align-items: center;
    gap: 3px 6px;
  }
</style>
