<script lang="ts">
  import { fixed } from '../../base/text.ts';
  import type { BudgetLine } from '../../explain/budget-lines.ts';

  const { lines }: { lines: readonly BudgetLine[] } = $props();
  const firstTotal = $derived(lines.findIndex((line) => line.role === 'total'));
  let chosen = $state('Free space');
  const explained = $derived(lines.find((line) => line.label === chosen) ?? lines[0]);
</script>

{#snippet column(part: BudgetLine[])}
  <div>
    {#each part as { label, value, unit, role } (label)}
      <button
        class="item {role}"
        aria-pressed={label === explained.label}
        onclick={() => (chosen = label)}
      >
        <span class="grow">{label}</span>
        <span class="figure">{value === null ? 'left out' : fixed(value, 2)}</span>
        <span class="unit">{value === null ? '' : unit}</span>
      </button>
    {/each}
  </div>
{/snippet}

<div class="budget">
  {@render column(lines.slice(0, firstTotal))}
  {@render column(lines.slice(firstTotal))}
  <dl class="inset" aria-live="polite">
    <dt><b>{explained.label}</b></dt>
    <dd>{explained.formula}</dd>
    <dt class="quiet">Inputs</dt>
    <dd>{explained.inputs}</dd>
    <dt class="quiet">Source</dt>
    <dd>{explained.source}</dd>
  </dl>
</div>

<style>
  .budget {
    display: grid;
    grid-template-columns: repeat(auto-fit, minmax(280px, 1fr));
    align-items: start;
    gap: 0 20px;
    padding: 10px 12px;
  }
  button.item {
    gap: 5px;
    min-height: 26px;
    padding-block: 0;
    border-bottom-color: var(--line);
    border-radius: 0;
  }
  button.total {
    font-weight: 650;
  }
  .aside,
  .unit {
    color: var(--ink-soft);
  }
  .unit {
    width: 30px;
    font-weight: 400;
  }
  dd:not(:last-child) {
    margin-bottom: 8px;
  }
  @media (max-width: 820px) {
    dl {
      position: sticky;
      bottom: 0;
      margin-top: 8px;
      font-size: var(--text-small);
    }
    dd:not(:last-child) {
      margin: 0;
    }
    dt.quiet {
      float: left;
      margin-right: 6px;
    }
  }
</style>
