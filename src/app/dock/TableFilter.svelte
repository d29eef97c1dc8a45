<script lang="ts">
  import type { TableView } from '../state/table-view.svelte.ts';

  const { view, label, hint }: { view: TableView; label: string; hint: string } = $props();
</script>

<input
  type="search"
  aria-label={label}
  placeholder="Filter by {hint}"
  bind:value={() => view.words, (words) => view.search(words)}
/>

<style>
  input {
    flex: 1 1 80px;
    width: 80px;
    max-width: 180px;
  }
</style>
