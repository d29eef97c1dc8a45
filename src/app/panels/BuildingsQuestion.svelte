<script lang="ts">
  import Dialog from '../ui/Dialog.svelte';

  const { name, answer }: { name: string; answer: (isBuildings: boolean | null) => void } =
    $props();
</script>

<Dialog title="Are these buildings?" onclose={() => answer(null)}>
  <p>
    {name} holds outlines. As buildings, they stand in the way of links, in every plan. Otherwise the
    file is imported into this plan.
  </p>
  {#snippet foot()}
    <button onclick={() => answer(false)}>Import into the plan</button>
    <button class="primary" onclick={() => answer(true)}>Use as buildings</button>
  {/snippet}
</Dialog>
