<script lang="ts">
  import type { TableView } from '../state/table-view.svelte.ts';

  interface Props {
    columns: readonly { title: string; wide?: boolean; figure?: boolean }[];
    view: TableView;
  }

  const { columns, view }: Props = $props();
  const { order } = $derived(view);
</script>

{#each columns as { title, wide, figure }, column (title)}
  {@const sorted = order.column === column}
  <th
    scope="col"
    class:figure
    class:wide-only={wide}
    aria-sort={sorted ? (order.sign > 0 ? 'ascending' : 'descending') : undefined}
  >
    <button class="text" onclick={() => view.sortBy(column)}>
      {title}{sorted ? (order.sign > 0 ? ' ↑' : ' ↓') : ''}
    </button>
  </th>
{/each}

<style>
  th {
    padding-block: 1px;
    white-space: nowrap;
  }
  button.text {
    color: inherit;
  }
</style>
