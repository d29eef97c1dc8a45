<script lang="ts">
  import { countsText } from '../../explain/equipment.ts';
  import { chooseFiles } from '../state/download.ts';
  import { library } from '../state/library.svelte.ts';
  import { attempt } from '../state/notices.svelte.ts';
  import { selection } from '../state/selection.svelte.ts';
  import { workshop } from '../state/workshop.svelte.ts';
  import Dialog from '../ui/Dialog.svelte';
  import Segmented from '../ui/Segmented.svelte';
  import AntennaShelf from './AntennaShelf.svelte';
  import HopEditor from './HopEditor.svelte';
  import RadioShelf from './RadioShelf.svelte';
  import RasterShelf from './RasterShelf.svelte';

  const { link } = $derived(selection);
  const tabs = $derived([
    ...(link ? [['hop', 'This link'] as const] : []),
    ['radios', 'Radios'] as const,
    ['antennas', 'Antennas'] as const,
    ['rasters', 'Rasters'] as const,
  ]);
  const isEmpty = $derived(library.all.radios.length + library.all.antennas.length === 0);
  // Another tab may have added to it.
  void library.restore();
</script>

<Dialog title="Equipment" widthPx={760} onclose={() => (workshop.tab = null)}>
  <Segmented
    label="What to edit"
    options={tabs}
    value={workshop.tab}
    onchoose={(tab) => (workshop.tab = tab)}
  />
  {#if workshop.tab === 'hop' && link}<HopEditor
      {link}
    />{:else if workshop.tab === 'antennas'}<AntennaShelf
    />{:else if workshop.tab === 'rasters'}<RasterShelf />{:else}<RadioShelf />{/if}
  {#snippet foot()}
    <span class="quiet grow">
      My equipment, kept for every plan: {isEmpty ? 'empty so far' : countsText(library.all)}.
    </span>
    <button onclick={() => chooseFiles((files) => (workshop.importing = files))}>Import</button>
    <button disabled={isEmpty} onclick={() => attempt(() => library.export())}>
      Export as one file
    </button>
  {/snippet}
</Dialog>
