<script lang="ts">
  import ArrowLeft from '@lucide/svelte/icons/arrow-left';
  import Trash from '@lucide/svelte/icons/trash-2';
  import type { Snippet } from 'svelte';
  import { deleteSelected } from '../state/commands.ts';
  import { selection } from '../state/selection.svelte.ts';

  const { kind, children }: { kind: string; children: Snippet } = $props();
</script>

<div class="row">
  <button class="plain back" onclick={() => selection.backToLink()}>
    <ArrowLeft />Back
  </button>
  <h2 class="row grow">{@render children()}</h2>
  <button
    class="icon"
    aria-label="Delete the {kind}"
    title="Delete the {kind}"
    onclick={deleteSelected}
  >
    <Trash />
  </button>
</div>

<style>
  div {
    margin: 0 -6px -4px -8px;
  }
  .back {
    padding: 0 8px;
    color: var(--accent);
  }
</style>
