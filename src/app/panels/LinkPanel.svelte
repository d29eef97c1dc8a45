<script lang="ts">
  import ArrowLeftRight from '@lucide/svelte/icons/arrow-left-right';
  import Focus from '@lucide/svelte/icons/focus';
  import Lock from '@lucide/svelte/icons/lock';
  import LockOpen from '@lucide/svelte/icons/lock-open';
  import Trash from '@lucide/svelte/icons/trash-2';
  import { meetsAll } from '../../analysis/link/link.ts';
  import { count } from '../../base/text.ts';
  import { swapEnds } from '../../plan/link-edits.ts';
  import { lockLinks } from '../../plan/lock-edits.ts';
  import { linkName } from '../../plan/lookup.ts';
  import type { Link } from '../../plan/types.ts';
  import { deleteSelected } from '../state/commands.ts';
  import { doc } from '../state/document.svelte.ts';
  import { equipPreview } from '../state/equip-preview.svelte.ts';
  import { selection } from '../state/selection.svelte.ts';
  import Caution from '../ui/Caution.svelte';
  import Fold from '../ui/Fold.svelte';
  import Later from '../ui/Later.svelte';
  import RadioSection from './RadioSection.svelte';
  import RelayFinder from './RelayFinder.svelte';
  import Remedies from './Remedies.svelte';
  import RouteSection from './RouteSection.svelte';
  import Verdict from './Verdict.svelte';

  const { link }: { link: Link } = $props();
  const { result, warnings } = $derived(selection);

  function seeInterferers(): void {
    [selection.tab, selection.pane] = ['interference', 'charts'];
  }

  function planChannels(): void {
    selection.showNetwork('channels');
    selection.pane = 'charts';
  }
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
  {#if link.locked || doc.plan.links.length > 1}
    <button
      class="icon"
      aria-label="Lock as another operator’s"
      title={link.locked ? 'Unlock' : 'Lock as another operator’s'}
      aria-pressed={!!link.locked}
      onclick={() => doc.edit((plan) => lockLinks(plan, new Set([link.id]), !link.locked))}
    >
      {#if link.locked}<Lock />{:else}<LockOpen />{/if}
    </button>
  {/if}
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
{#if link.locked}
  <p class="inset">
    <b>Locked.</b> It is another operator’s: it interferes and is protected, so no remedy, relay or equipment
    is searched for it.
  </p>
{:else if equipPreview.search.busy || equipPreview.search.value || equipPreview.search.error}
  <Later load={() => import('./EquipmentChooser.svelte')} props={{}} />
{:else}
  {#if result?.unmet.includes('interference')}
    <div class="row wrap">
      <button class="grow" onclick={seeInterferers}>See the interferers</button>
      {#if selection.hasNetwork}<button class="grow primary" onclick={planChannels}>
          Plan the channels
        </button>{/if}
    </div>
  {/if}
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
