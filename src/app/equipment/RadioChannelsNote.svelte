<script lang="ts">
  import { radioChannelsText } from '../../explain/channels.ts';
  import { channelsOf, lackText } from '../../plan/radio-channels.ts';
  import { asKnown } from '../../plan/rasters.ts';
  import type { Radio } from '../../plan/types.ts';
  import { doc } from '../state/document.svelte.ts';
  import Caution from '../ui/Caution.svelte';

  const { radio }: { radio: Radio } = $props();
  const channels = $derived(channelsOf(doc.plan, radio));
</script>

{#if 'lacks' in channels}
  <Caution>This hop has no channels to choose from: {lackText(radio, channels)}</Caution>
{:else if channels.rasters.some((raster) => asKnown(raster)?.checked === false)}
  <Caution>{radioChannelsText(radio, channels)}</Caution>
{:else}
  <p class="quiet">{radioChannelsText(radio, channels)}</p>
{/if}
