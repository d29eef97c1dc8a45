<script lang="ts">
  import { polarisationSign, sendingText } from '../../explain/channel-use.ts';
  import type { TunedHop } from '../../explain/channel-use.ts';
  import { channelColour } from '../../explain/legend.ts';
  import { costText } from '../../explain/reception.ts';
  import { hopName, maxDegradationDbOf } from '../../plan/lookup.ts';
  import type { Plan } from '../../plan/types.ts';
  import { selection } from '../state/selection.svelte.ts';
  import { PAGE_ROWS, tableViews } from '../state/table-view.svelte.ts';
  import type { ChannelProposal } from '../worker/channel-planning.ts';
  import { byName } from './link-rows.ts';
  import LockMark from './LockMark.svelte';
  import Pager from './Pager.svelte';
  import SortHeadings from './SortHeadings.svelte';

  interface Props {
    plan: Plan;
    hops: readonly TunedHop[];
    results: ChannelProposal['links'];
  }
  type Row = TunedHop & { readonly name: string; readonly degradationDb: number | null };

  const { plan, hops, results }: Props = $props();
  const view = $derived(tableViews().channels);
  const limitDb = $derived(maxDegradationDbOf(plan));
  /** An unknown one comes after those over the limit. */
  const rank = ({ degradationDb }: Row): number => degradationDb ?? limitDb;
  const COLUMNS: { title: string; figure?: boolean; compare(a: Row, b: Row): number }[] = [
    { title: 'Hop', compare: (a, b) => byName(a.name, b.name) },
    {
      title: 'Its ends send on, MHz',
      compare: (a, b) => (a.channel?.index ?? -1) - (b.channel?.index ?? -1),
    },
    { title: 'Pol.', compare: (a, b) => byName(a.polarisation, b.polarisation) },
    { title: 'Interference', figure: true, compare: (a, b) => rank(b) - rank(a) },
  ];
  const rows = $derived.by(() => {
    const byLink = new Map(plan.links.map(({ id }, index) => [id, results.at(index)]));
    return hops
      .map((hop): Row => ({
        ...hop,
        name: hopName(plan, { from: hop.sites[0].id, to: hop.sites[1].id }),
        degradationDb: byLink.get(hop.link)?.hops[hop.hop].thresholdDegradationDb ?? null,
      }))
      .sort((a, b) => view.order.sign * COLUMNS[view.order.column].compare(a, b));
  });
  const first = $derived(view.firstOf(rows.length));

  function pick({ link, hop, channel }: Row): void {
    selection.pickLink(link, hop);
    if (channel) selection.tab = 'interference';
    selection.showLink();
  }
</script>

<table class="dense" aria-label="Channels">
  <thead><tr><SortHeadings columns={COLUMNS} {view} /></tr></thead>
  <tbody>
    {#each rows.slice(first, first + PAGE_ROWS) as row, index (index)}
      {@const over = (row.degradationDb ?? 0) > limitDb}
      <tr>
        <th scope="row">
          <button class="text" dir="ltr" onclick={() => pick(row)}>{row.name}</button>
          {#if row.locked}<LockMark />{/if}
        </th>
        <td>
          {#if row.channel}<i class="swatch" style:--tone={channelColour(row.channel.index)}
            ></i>{/if}
          {sendingText(row, '')}
        </td>
        <td>{polarisationSign(row.polarisation)}</td>
        <td class="figure" class:toned={over} class:down={over}>
          {over ? '✗ ' : ''}{costText(row.degradationDb)}
        </td>
      </tr>
    {/each}
  </tbody>
</table>
<Pager {view} rows={rows.length} noun="hop" ifEmpty="There are no hops." />

<style>
  table :global(:is(th, td):not(:last-child)) {
    padding-right: 0;
  }
  .swatch {
    width: 12px;
  }
</style>
