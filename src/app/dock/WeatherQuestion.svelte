<script lang="ts">
  import type { ColumnChoice } from '../../formats/text/column-choices.ts';
  import { attempt } from '../state/notices.svelte.ts';
  import { weatherRecord } from '../state/weather.svelte.ts';
  import Dialog from '../ui/Dialog.svelte';

  const { asking } = $derived(weatherRecord);

  function choose(columns: readonly ColumnChoice[]): void {
    if (!asking) return;
    const others = asking.choices.filter(({ heading }) =>
      columns.every((column) => column.heading !== heading),
    );
    const request = { ...asking, choices: [...others, ...columns] };
    void attempt(() => weatherRecord.read(request));
  }
</script>

{#if asking}
  <Dialog title="Which is it?" onclose={() => (weatherRecord.asking = undefined)}>
    <p>{asking.text}</p>
    <div class="row wrap">
      {#each asking.answers as { label, columns }, index (index)}
        <button onclick={() => choose(columns)}>{label}</button>
      {/each}
    </div>
  </Dialog>
{/if}
