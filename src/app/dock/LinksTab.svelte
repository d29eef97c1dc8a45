<script lang="ts">
  import { healthOf } from '../../analysis/network/health.ts';
  import type { Health } from '../../analysis/network/health.ts';
  import { count } from '../../base/text.ts';
  import { find } from '../../plan/lookup.ts';
  import { doc } from '../state/document.svelte.ts';
  import { engine } from '../state/engine.svelte.ts';
  import { selection } from '../state/selection.svelte.ts';
  import { shelf } from '../state/shelf.svelte.ts';
  import { COLUMNS, linkRows } from './link-rows.ts';
  import { SvelteSet } from 'svelte/reactivity';
  import BulkEdit from './BulkEdit.svelte';
  import NetworkSummary from './NetworkSummary.svelte';

  const PAGE_ROWS = 25;
  let words = $state('');
  let health = $state<Health>();
  let order = $state({ column: 1, sign: 1 });
  let page = $state(0);
  const ticks = new SvelteSet<string>();

  const rows = $derived.by(() => {
    const { analysis } = engine;
    return analysis
      ? linkRows(analysis.plan, analysis.links, words, health).sort(
          (a, b) => order.sign * COLUMNS[order.column].compare(a, b),
        )
      : [];
  });
  const first = $derived(
    PAGE_ROWS * Math.max(0, Math.min(page, Math.ceil(rows.length / PAGE_ROWS) - 1)),
  );
  const ticked = $derived(new Set([...ticks].filter((id) => find(doc.plan.links, id))));
  const allTicked = $derived(rows.length > 0 && rows.every(({ result }) => ticked.has(result.id)));
  const selectedId = $derived(selection.lastLink?.id);

  // Picking a link on the map turns to its page; a new order starts again from the top.
  let followedId = $state.snapshot(selection.lastLink?.id);
  $effect(() => {
    if (selectedId === followedId) return;
    followedId = selectedId;
    const index = rows.findIndex(({ result }) => result.id === selectedId);
    if (index >= 0 && doc.plan === engine.analysis?.plan) page = Math.floor(index / PAGE_ROWS);
    requestAnimationFrame(() =>
      document.querySelector('tr[aria-current=true]')?.scrollIntoView({ block: 'nearest' }),
    );
  });
  $effect(() => {
    if (shelf.openId) ticks.clear();
  });

  function sortBy(column: number): void {
    order = { column, sign: order.column === column ? -order.sign : 1 };
    page = 0;
  }

  function tick(ids: readonly string[], on: boolean): void {
    for (const id of ids) ticks[on ? 'add' : 'delete'](id);
  }

  function pick(id: string): void {
    selection.pickLink(id);
    selection.showLink();
  }
</script>

<div class="stack top">
  <div class="row wrap">
    <div class="summary">
      <NetworkSummary
        chosen={health}
        onchoose={(choice) => ([health, page] = [choice === health ? undefined : choice, 0])}
      />
    </div>
    <input
      type="search"
      aria-label="Filter links"
      placeholder="Filter by name or radio"
      bind:value={words}
      oninput={() => (page = 0)}
    />
  </div>
  {#if ticked.size > 0}<BulkEdit ids={ticked} onclear={() => ticks.clear()} />{/if}
</div>
<table aria-label="Links">
  <thead>
    <tr>
      <th scope="col" class="tick">
        <input
          type="checkbox"
          aria-label="Tick all {count(rows.length, 'link')}"
          bind:checked={
            () => allTicked,
            (on) =>
              tick(
                rows.map(({ result }) => result.id),
                on,
              )
          }
        />
      </th>
      {#each COLUMNS as { title, wide, figure }, column (title)}
        {@const sorted = order.column === column}
        <th
          scope="col"
          class:figure
          class:wide-only={wide}
          aria-sort={sorted ? (order.sign > 0 ? 'ascending' : 'descending') : undefined}
        >
          <button class="text" onclick={() => sortBy(column)}>
            {title}{sorted ? (order.sign > 0 ? ' ↑' : ' ↓') : ''}
          </button>
        </th>
      {/each}
    </tr>
  </thead>
  <tbody>
    {#each rows.slice(first, first + PAGE_ROWS) as row, index (index)}
      {@const { id } = row.result}
      <tr aria-current={id === selectedId}>
        <td class="tick">
          <input
            type="checkbox"
            aria-label="Tick {row.name}"
            bind:checked={() => ticked.has(id), (on) => tick([id], on)}
          />
        </td>
        <th scope="row">
          <button class="text" dir="ltr" onclick={() => pick(id)}>{row.name}</button>
        </th>
        <td class="toned {healthOf(row.result)}">
          {row.result.pending ? 'terrain unread' : COLUMNS[1].text(row)}
        </td>
        {#each COLUMNS.slice(2) as column (column)}<td
            class:figure={column.figure}
            class:wide-only={column.wide}
          >
            {column.text(row)}
          </td>{/each}
      </tr>
    {/each}
  </tbody>
</table>
<div class="row pages quiet">
  {#if rows.length > PAGE_ROWS}
    <button class="small" disabled={first === 0} onclick={() => (page = first / PAGE_ROWS - 1)}>
      Previous
    </button>
    {first + 1} to {Math.min(rows.length, first + PAGE_ROWS)} of {count(rows.length, 'link')}
    <button
      class="small"
      disabled={first + PAGE_ROWS >= rows.length}
      onclick={() => (page = first / PAGE_ROWS + 1)}
    >
      Next
    </button>
  {:else if rows.length === 0}
    {doc.plan.links.length > 0 ? 'No link matches.' : 'There are no links yet.'}
  {/if}
</div>

<style>
  input[type='search'] {
    width: 180px;
  }
  .top {
    gap: 6px;
    padding: 8px 10px 2px;
  }
  .top > .row {
    align-items: start;
  }
  .summary {
    flex: 1 1 330px;
    padding-top: 2px;
  }
  th,
  td {
    padding-block: 1px;
  }
  thead button.text {
    color: inherit;
  }
  tr {
    scroll-margin-top: 30px;
  }
  tr[aria-current='true'] {
    background: var(--accent-wash);
  }
  .tick {
    width: 30px;
    padding-right: 0;
  }
  .tick input {
    margin: 0;
    vertical-align: middle;
  }
  .pages {
    justify-content: center;
    gap: 12px;
    padding: 8px;
  }
</style>
