<script lang="ts">
  import { onMount } from 'svelte';
  import { healthOf } from '../../analysis/network/health.ts';
  import { count } from '../../base/text.ts';
  import { find } from '../../plan/lookup.ts';
  import { doc } from '../state/document.svelte.ts';
  import { engine } from '../state/engine.svelte.ts';
  import { selection } from '../state/selection.svelte.ts';
  import { PAGE_ROWS, tableViews } from '../state/table-view.svelte.ts';
  import { columnsFor, linkRows } from './link-rows.ts';
  import BulkEdit from './BulkEdit.svelte';
  import NetworkSummary from './NetworkSummary.svelte';
  import LockMark from './LockMark.svelte';
  import Pager from './Pager.svelte';
  import SortHeadings from './SortHeadings.svelte';
  import TableFilter from './TableFilter.svelte';

  const view = $derived(tableViews().links);
  const { order, ticks } = $derived(view);

  const columns = $derived(columnsFor(doc.plan));
  const rows = $derived.by(() => {
    const { analysis } = engine;
    // Read once: each read of a state inside the sort would cost more than the comparison.
    const [{ sign }, { compare }] = [order, columns[order.column] ?? columns[1]];
    return analysis
      ? linkRows(analysis.plan, analysis.links, view.words, view.kind).sort(
          (a, b) => sign * compare(a, b),
        )
      : [];
  });
  const first = $derived(view.firstOf(rows.length));
  const ticked = $derived(new Set([...ticks].filter((id) => find(doc.plan.links, id))));
  const allTicked = $derived(rows.length > 0 && rows.every(({ result }) => ticked.has(result.id)));
  const selectedId = $derived(selection.lastLink?.id);

  // Coming back from another link, the table is at its row.
  onMount(() => {
    const index = rows.findIndex(({ result }) => result.id === selectedId);
    const moved = view.followedId !== undefined && view.followedId !== selectedId;
    view.followedId = selectedId;
    if (index >= 0 && moved) view.reveal(index);
  });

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
        chosen={view.kind}
        onchoose={(choice) => view.filterBy(choice === view.kind ? undefined : choice)}
      />
    </div>
    <TableFilter {view} label="Filter links" hint="name or radio" />
  </div>
  {#if ticked.size > 0}<BulkEdit ids={ticked} onclear={() => ticks.clear()} />{/if}
</div>
<table class="dense" aria-label="Links">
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
      <SortHeadings {columns} {view} />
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
          {#if row.locked}<LockMark />{/if}
        </th>
        <td class="toned {healthOf(row.result)}">
          {row.result.pending ? 'terrain unread' : columns[1].text(row)}
        </td>
        {#each columns.slice(2) as column (column)}<td
            class:figure={column.figure}
            class:wide-only={column.wide}
          >
            {column.text(row)}
          </td>{/each}
      </tr>
    {/each}
  </tbody>
</table>
<Pager
  {view}
  rows={rows.length}
  noun="link"
  ifEmpty={doc.plan.links.length > 0 ? 'No link matches.' : 'There are no links yet.'}
/>

<style>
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
  .tick {
    width: 30px;
    padding-right: 0;
  }
  .tick input {
    margin: 0;
    vertical-align: middle;
  }
</style>
