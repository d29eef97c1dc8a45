<script lang="ts">
  import { count } from '../../base/text.ts';
  import { stopIds } from '../../plan/lookup.ts';
  import { doc } from '../state/document.svelte.ts';
  import { selection } from '../state/selection.svelte.ts';
  import { PAGE_ROWS, tableViews } from '../state/table-view.svelte.ts';
  import Pager from './Pager.svelte';
  import TableFilter from './TableFilter.svelte';

  const view = $derived(tableViews().sites);
  const linksAt = $derived.by(() => {
    const counts: Partial<Record<string, number>> = Object.create(null);
    for (const id of doc.plan.links.flatMap(stopIds)) counts[id] = (counts[id] ?? 0) + 1;
    return counts;
  });
  const sites = $derived.by(() => {
    const wanted = view.words.trim().toLowerCase();
    return doc.plan.sites.filter(
      ({ kind, name }) => kind === 'site' && name.toLowerCase().includes(wanted),
    );
  });
  const first = $derived(view.firstOf(sites.length));

  function makeHub(hub: string): void {
    view.search('');
    doc.edit((plan) => ({ ...plan, hub }));
  }
</script>

<div class="row wrap top">
  <p class="grow">Name a hub, to see each site’s route to it, its year and its bottleneck.</p>
  <TableFilter {view} label="Filter sites" hint="name" />
</div>
<table class="dense" aria-label="Sites">
  <thead>
    <tr><th scope="col">Site</th><th scope="col">Links</th><th scope="col">Hub</th></tr>
  </thead>
  <tbody>
    {#each sites.slice(first, first + PAGE_ROWS) as { id, name } (id)}
      {@const links = linksAt[id]}
      <tr>
        <th scope="row">
          <button class="text" onclick={() => selection.pickSite(id)}><bdi>{name}</bdi></button>
        </th>
        <td>{links ? count(links, 'link') : 'in no link'}</td>
        <td>
          <button class="text" aria-label="Make it the hub: {name}" onclick={() => makeHub(id)}>
            Make it the hub
          </button>
        </td>
      </tr>
    {/each}
  </tbody>
</table>
<Pager {view} rows={sites.length} noun="site" ifEmpty="No site matches." />

<style>
  .top {
    padding: 8px 10px 2px;
  }
  p {
    flex-basis: 200px;
  }
</style>
