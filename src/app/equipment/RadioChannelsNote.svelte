<script lang="ts">
  import { pairText, radioChannelsText } from '../../explain/channels.ts';
  import { channelsOf } from '../../plan/radio-channels.ts';
  import type { NoChannels } from '../../plan/radio-channels.ts';
  import { asKnown } from '../../plan/rasters.ts';
  import type { Radio } from '../../plan/types.ts';
  import { doc } from '../state/document.svelte.ts';
  import Caution from '../ui/Caution.svelte';

  const { radio }: { radio: Radio } = $props();
  const channels = $derived(channelsOf(doc.plan, radio));

  function lackText(none: NoChannels): string {
    switch (none.lacks) {
      case 'width':
        return 'give it a channel width, under Radios.';
      case 'list':
        return 'its own list is empty.';
      case 'raster':
        return 'Shamal has no raster for its band. Enter one under Rasters.';
      case 'wide raster':
        return 'no raster of its band is wide enough. Enter one under Rasters.';
      case 'tuning':
        return `${pairText(none.pair)} is outside its band.`;
      case 'duplex':
        return `the two frequencies of ${pairText(none.pair)} are less than its width apart.`;
    }
  }
</script>

{#if 'lacks' in channels}
  <Caution>{radio.name} has no channels to choose from: {lackText(channels)}</Caution>
{:else if channels.rasters.some((raster) => asKnown(raster)?.checked === false)}
  <Caution>{radioChannelsText(radio, channels)}</Caution>
{:else}
  <p class="quiet">{radioChannelsText(radio, channels)}</p>
{/if}
