<script lang="ts">
  import type { Swept as Item } from '../../analysis/network/sweep.ts';
  import { count } from '../../base/text.ts';
  import { sweptText } from '../../explain/sweep.ts';
  import { linkName, linkOf, siteOf, stopsOf } from '../../plan/lookup.ts';
  import { selection } from '../state/selection.svelte.ts';
  import { player } from '../state/sweep.svelte.ts';
  import type { Swept } from '../state/sweep.svelte.ts';
  import Segmented from '../ui/Segmented.svelte';

  const PAGE_ROWS = 50;
  const KINDS = [
    ['site', 'Sites'],
    ['link', 'Links'],
  ] as const;
  const { swept }: { swept: Swept } = $props();
  const { plan, sweep } = $derived(swept);
  let chosen = $state<'site' | 'link'>();
  let shown = $state(PAGE_ROWS);
  const kind = $derived(chosen ?? (sweep.siteMinutes === null ? 'link' : 'site'));
  const rows = $derived.by(() => {
    const items: readonly Item[] =
      kind === 'link'
        ? sweep.links
        : sweep.sites.filter(
            ({ id, minutes }) =>
              id !== plan.hub && (minutes !== null || siteOf(plan, id).kind === 'site'),
          );
    // Those with no figure come after all that suffer, and before those that do not.
    return items.toSorted(
      (a, b) => (b.minutes ?? Number.MIN_VALUE) - (a.minutes ?? Number.MIN_VALUE),
    );
  });

  /** Shows the place, in the middle of its longest outage. */
  function visit({ id, spans }: Item): void {
    const [longest] = spans.toSorted((a, b) => b[1] - b[0] - (a[1] - a[0]));
    if (longest) player.seek((longest[0] + longest[1]) / 2);
    const sites = kind === 'link' ? stopsOf(plan, linkOf(plan, id)) : [siteOf(plan, id)];
    selection.show(sites.map((site) => site.position));
  }
</script>

<table aria-label={kind === 'link' ? 'Minutes down' : 'Minutes cut off'}>
  <thead>
    <tr>
      <th scope="col">
        <Segmented
          label="What to list"
          options={KINDS}
          value={kind}
          onchoose={(next) => ([chosen, shown] = [next, PAGE_ROWS])}
        />
      </th>
      <th scope="col" class="figure">{kind === 'link' ? 'Minutes down' : 'Minutes cut off'}</th>
    </tr>
  </thead>
  <tbody>
    {#each rows.slice(0, shown) as row (row.id)}
      <tr>
        <th scope="row">
          <button class="text" dir="ltr" onclick={() => visit(row)}>
            {kind === 'link' ? linkName(plan, linkOf(plan, row.id)) : siteOf(plan, row.id).name}
          </button>
        </th>
        <td class="figure" class:quiet={row.minutes === null}>{sweptText(row)}</td>
      </tr>
    {/each}
  </tbody>
</table>
{#if rows.length > shown}
  <button class="small" onclick={() => (shown *= 4)}>
    Show more of the {count(rows.length, kind)}
  </button>
{/if}

<style>
  th,
  td {
    padding: 1px 0;
  }
  thead th {
    top: -10px;
    padding-block: 3px;
  }
</style>
