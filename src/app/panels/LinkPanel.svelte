<script lang="ts">
  import ArrowLeftRight from '@lucide/svelte/icons/arrow-left-right';
  import Focus from '@lucide/svelte/icons/focus';
  import Trash from '@lucide/svelte/icons/trash-2';
  import { meetsAll } from '../../analysis/link/link.ts';
  import { count } from '../../base/text.ts';
  import { swapEnds } from '../../plan/link-edits.ts';
  import { linkName } from '../../plan/lookup.ts';
  import type { Link } from '../../plan/types.ts';
  import { deleteSelected } from '../state/commands.ts';
  import { doc } from '../state/document.svelte.ts';
  import { equipPreview } from '../state/equip-preview.svelte.ts';
  import { selection } from '../state/selection.svelte.ts';
  import Caution from '../ui/Caution.svelte';
  import Fold from '../ui/Fold.svelte';
  import EquipmentChooser from './EquipmentChooser.svelte';
  import RadioSection from './RadioSection.svelte';
  import RelayFinder from './RelayFinder.svelte';
  import Remedies from './Remedies.svelte';
  import RouteSection from './RouteSection.svelte';
  import Verdict from './Verdict.svelte';

  const { link }: { link: Link } = $props();
  const { result, warnings } = $derived(selection);
</script>

<div class="row head">
  <h2 class="grow" dir="ltr">{linkName(doc.plan, link)}</h2>
  <button
    class="icon"
    aria-label="Show the link"
    title="Show the link"
    onclick={() => selection.showLink()}
  >
    <Focus />
  </button>
  <button
    class="icon"
    aria-label="Swap ends"
    title="Swap ends"
    onclick={() => doc.edit((plan) => swapEnds(plan, link.id))}
  >
    <ArrowLeftRight />
  </button>
  <button
    class="icon"
    aria-label="Delete the link"
    title="Delete the link"
    onclick={deleteSelected}
  >
    <Trash />
  </button>
</div>
<Verdict />
{#if equipPreview.search.busy || equipPreview.search.value || equipPreview.search.error}
  <EquipmentChooser />
{:else}
  <RelayFinder {link} />
  {#if result && !meetsAll(result)}<Remedies {result} />{/if}
{/if}
<RadioSection {link} />
<RouteSection {link} />
{#if warnings.length > 0}
  <Fold title="{count(warnings.length, 'caution')} about this result">
    {#each warnings as warning (warning)}<Caution>{warning}</Caution>{/each}
  </Fold>
{/if}

<style>
  .head {
    gap: 0;
    margin: 0 -6px -6px 0;
  }
</style>
