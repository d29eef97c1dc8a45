<script lang="ts">
  import { USUAL_XPD_DB } from '../../analysis/budget/dual.ts';
  import { slugOf } from '../../formats/equipment/found.ts';
  import { antennaName, antennasOf, numbering } from '../../plan/lookup.ts';
  import { revisedAntenna } from '../../plan/radio-edits.ts';
  import { ETSI_CLASSES } from '../../plan/types.ts';
  import type { Antenna } from '../../plan/types.ts';
  import { doc } from '../state/document.svelte.ts';
  import { library } from '../state/library.svelte.ts';
  import { attempt } from '../state/notices.svelte.ts';
  import { createItem, entriesOf, replaceItem } from './shelving.ts';
  import NumberField from '../ui/NumberField.svelte';
  import TextField from '../ui/TextField.svelte';
  import PatternPlot from './PatternPlot.svelte';
  import ShelfBar from './ShelfBar.svelte';

  const entries = $derived([
    ...entriesOf('plan', antennasOf(doc.plan)),
    ...entriesOf('library', library.all.antennas),
  ]);
  let key = $state<string>();
  const chosen = $derived(entries.find((entry) => entry.key === key) ?? entries.at(0));

  function edit(changes: Partial<Antenna>): unknown {
    return chosen && replaceItem('antennas', chosen, revisedAntenna(chosen.item, changes));
  }

  /** One end may be moved past the other, which then follows it. */
  function setBand(antenna: Antenna, end: number, ghz: number): unknown {
    const [low, high] = antenna.bandGhz ?? [ghz, ghz];
    return edit({ bandGhz: end === 0 ? [ghz, Math.max(ghz, high)] : [Math.min(low, ghz), ghz] });
  }

  function create(): Promise<string> {
    const name = numbering('Antenna ', library.all.antennas.map(antennaName))();
    return createItem(
      'antennas',
      revisedAntenna(
        { id: slugOf(name), name, gainDbi: 0 },
        { diameterM: 0.6, bandGhz: [17.7, 19.7] },
      ),
    );
  }
</script>

<ShelfBar
  kind="antennas"
  noun="Antenna"
  {entries}
  {chosen}
  onchoose={(next) => (key = next)}
  oncreate={create}
/>
{#if chosen}
  {@const antenna = chosen.item}
  <div class="fields">
    <div class="wide">
      <TextField
        label="Antenna name"
        value={antennaName(antenna)}
        onenter={(name) => name && edit({ name })}
      />
    </div>
    {#each ['Band from', 'Band to'] as label, end (label)}
      <NumberField
        name="frequencyGhz"
        {label}
        placeholder="any"
        value={antenna.bandGhz?.[end]}
        onenter={(ghz) => setBand(antenna, end, ghz)}
        onclear={() => edit({ bandGhz: undefined })}
      />
    {/each}
    <NumberField
      name="price"
      label="Price, each"
      placeholder="not given"
      value={antenna.price}
      onenter={(price) => edit({ price })}
      onclear={() => edit({ price: undefined })}
    />
    <NumberField
      name="dishDiameterM"
      placeholder="not given"
      value={antenna.diameterM}
      onenter={(diameterM) => edit({ diameterM })}
      onclear={() => edit({ diameterM: undefined })}
    />
    <NumberField name="gainDbi" value={antenna.gainDbi} onenter={(gainDbi) => edit({ gainDbi })} />
    <NumberField
      name="xpdDb"
      label="Cross-polar, XPD"
      placeholder={String(USUAL_XPD_DB)}
      value={antenna.xpdDb}
      onenter={(xpdDb) => edit({ xpdDb })}
      onclear={() => edit({ xpdDb: undefined })}
    />
    <label class="above">
      <span class="quiet">ETSI class</span>
      <select
        bind:value={
          () => antenna.etsiClass ?? '',
          (name) => attempt(async () => edit({ etsiClass: name || undefined }))
        }
      >
        <option value="">None</option>
        {#each ETSI_CLASSES as name (name)}<option value={name}>Class {name}</option>{/each}
      </select>
    </label>
  </div>
  <p class="quiet">The gain follows the diameter at mid-band, until you type one.</p>
  <PatternPlot {antenna} />
{:else}
  <p class="quiet">
    Enter an antenna by its size or its gain, or import its NSMA or Planet pattern. Until you do,
    hops can have typical dishes.
  </p>
{/if}
