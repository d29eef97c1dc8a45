<script lang="ts">
  import type { ColumnChoice } from '../../formats/text/column-choices.ts';
  import { answerLabels } from '../../formats/weather/question.ts';
  import { attempt } from '../state/notices.svelte.ts';
  import { weatherRecord } from '../state/weather.svelte.ts';
  import Dialog from '../ui/Dialog.svelte';

  const { asking } = $derived(weatherRecord);

  function choose({ role, heading }: ColumnChoice): void {
    if (!asking) return;
    const others = asking.choices.filter((choice) => choice.heading !== heading);
    const request = { ...asking, choices: [...others, { role, heading }] };
    void attempt(() => weatherRecord.read(request));
  }
</script>

{#if asking}
  <Dialog title="Which is it?" onclose={() => (weatherRecord.asking = undefined)}>
    <p>{asking.doubt}</p>
    <div class="row wrap">
      {#each answerLabels(asking) as label, index (index)}
        <button onclick={() => choose(asking.answers[index])}>{label}</button>
      {/each}
    </div>
  </Dialog>
{/if}
