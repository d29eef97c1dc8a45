<script lang="ts">
  import type { ColumnChoice, Question } from '../../formats/text/column-choices.ts';

  const {
    question,
    onanswer,
  }: { question: Question; onanswer: (choices: readonly ColumnChoice[]) => void } = $props();
</script>

<div class="inset" role="group" aria-label={question.text}>
  <p><b>{question.text}</b></p>
  <div class="row wrap">
    {#each question.answers as { label, columns } (label)}
      <button onclick={() => onanswer(columns)}>{label}</button>
    {/each}
  </div>
</div>

<style>
  .inset {
    display: grid;
    gap: 8px;
    border-left: 3px solid var(--accent);
  }
</style>
