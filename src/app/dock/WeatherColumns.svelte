<script lang="ts">
  import { unusedText, usedText } from '../../formats/weather/account.ts';
  import { ROLE_LABELS } from '../../formats/weather/roles.ts';
  import type { ColumnUse } from '../../formats/weather/table.ts';
  import { attempt } from '../state/notices.svelte.ts';
  import { weatherRecord } from '../state/weather.svelte.ts';
  import type { Request } from '../state/weather.svelte.ts';

  const { request, columns }: { request: Request; columns: readonly ColumnUse[] } = $props();
  let heading = $state('');
  let role = $state('none');

  function change(event: SubmitEvent): void {
    event.preventDefault();
    const others = request.choices.filter((choice) => choice.heading !== heading);
    const choices = [...others, { role, heading }];
    void attempt(() => weatherRecord.read({ ...request, station: undefined, choices }));
  }
</script>

<p class="quiet">{usedText(columns)}</p>
<details>
  <summary>{unusedText(columns)?.replace(/:.*/s, '') ?? 'Every column is used'}</summary>
  <div class="stack">
    <p class="quiet">{unusedText(columns)?.replace(/^.*?: /, '')}</p>
    <form class="row wrap" onsubmit={change}>
      <select aria-label="Column" required bind:value={heading}>
        <option value="" disabled>Take a column</option>
        {#each columns as column (column.heading)}<option>{column.heading}</option>{/each}
      </select>
      <select aria-label="What it holds" bind:value={role}>
        <option value="none">as not used</option>
        {#each Object.entries(ROLE_LABELS) as [value, label] (value)}<option {value}>
            as {label}
          </option>{/each}
      </select>
      <button class="small">Read again</button>
    </form>
  </div>
</details>

<style>
  p,
  summary {
    font-size: var(--text-small);
    overflow-wrap: anywhere;
  }
  select {
    max-width: 170px;
  }
</style>
