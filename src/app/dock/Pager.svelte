<script lang="ts">
  import { count } from '../../base/text.ts';
  import { PAGE_ROWS } from '../state/table-view.svelte.ts';

  interface Props {
    first: number;
    rows: number;
    /** What a row is. */
    noun: string;
    ifEmpty: string;
    onturn: (page: number) => void;
  }

  const { first, rows, noun, ifEmpty, onturn }: Props = $props();
</script>

<div class="row quiet">
  {#if rows > PAGE_ROWS}
    <button class="small" disabled={first === 0} onclick={() => onturn(first / PAGE_ROWS - 1)}>
      Previous
    </button>
    {first + 1} to {Math.min(rows, first + PAGE_ROWS)} of {count(rows, noun)}
    <button
      class="small"
      disabled={first + PAGE_ROWS >= rows}
      onclick={() => onturn(first / PAGE_ROWS + 1)}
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
