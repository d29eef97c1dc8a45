<script lang="ts">
  import X from '@lucide/svelte/icons/x';
  import type { Snippet } from 'svelte';
  import { attempt } from '../state/notices.svelte.ts';
  import Caution from '../ui/Caution.svelte';

  interface Props {
    name: string;
    /** False for one that the browser remembers only by name. */
    kept: boolean;
    onshow: () => unknown;
    onremove: () => unknown;
    children: Snippet;
  }

  const { name, kept, onshow, onremove, children }: Props = $props();
</script>

<div class="inset stack file" role="group" aria-label={name}>
  <div class="row">
    <button class="text clip grow" disabled={!kept} title="Show where it lies" onclick={onshow}>
      {name}
    </button>
    <button class="icon" aria-label="Remove {name}" onclick={() => attempt(onremove)}><X /></button>
  </div>
  {@render children()}
  {#if !kept}<Caution>The browser could not keep this file. Drop it on the map again.</Caution>{/if}
</div>

<style>
  .file {
    gap: 2px;
    padding: 3px 4px 8px 10px;
  }
  .file .grow {
    flex: 1;
  }
</style>
