<script lang="ts">
  import { count } from '../../base/text.ts';
  import { PAGE_ROWS } from '../state/table-view.svelte.ts';
  import type { TableView } from '../state/table-view.svelte.ts';

  interface Props {
    view: TableView;
    rows: number;
    /** What a row is. */
    noun: string;
    ifEmpty: string;
  }

  const { view, rows, noun, ifEmpty }: Props = $props();
  const first = $derived(view.firstOf(rows));
</script>

<div class="row quiet">
  {#if rows > PAGE_ROWS}
    <button class="small" disabled={first === 0} onclick={() => view.turnTo(first - PAGE_ROWS)}>
      Previous
    </button>
    {first + 1} to {Math.min(rows, first + PAGE_ROWS)} of {count(rows, noun)}
    <button
      class="small"
      disabled={first + PAGE_ROWS >= rows}
      onclick={() => view.turnTo(first + PAGE_ROWS)}
    >
      Next
    </button>
  {:else if rows === 0}
    {ifEmpty}
  {/if}
</div>

<style>
  div {
    justify-content: center;
    gap: 12px;
    padding: 8px;
  }
</style>
