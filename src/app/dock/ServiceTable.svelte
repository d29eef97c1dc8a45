<script lang="ts">
  import { untrack } from 'svelte';
  import { stepsOf } from '../../analysis/network/routes.ts';
  import type { Service, SiteService } from '../../analysis/network/service.ts';
  import { bottleneckText, serviceNotes } from '../../explain/service.ts';
  import { siteOf } from '../../plan/lookup.ts';
  import type { Plan } from '../../plan/types.ts';
  import { serviceOverlay } from '../map/service-overlay.ts';
  import type { Colouring } from '../map/service-features.ts';
  import { download } from '../state/download.ts';
  import { attempt } from '../state/notices.svelte.ts';
  import { overlays } from '../state/overlays.svelte.ts';
  import { selection } from '../state/selection.svelte.ts';
  import { PAGE_ROWS, tableViews } from '../state/table-view.svelte.ts';
  import Segmented from '../ui/Segmented.svelte';
  import Pager from './Pager.svelte';
  import ServiceSummary from './ServiceSummary.svelte';
  import { SITE_COLUMNS, TRAFFIC_COLUMN } from './site-columns.ts';
  import SortHeadings from './SortHeadings.svelte';
  import TableFilter from './TableFilter.svelte';

  const COLOURINGS = [
    ['year', 'Year'],
    ['bottleneck', 'Bottleneck'],
  ] as const;
  const { service }: { service: Service & { plan: Plan } } = $props();
  const { plan } = $derived(service);
  const view = $derived(tableViews().sites);
  let colouring = $state<Colouring>('year');

  const columns = $derived(
    service.sites.some(({ site }) => site.demandMbps)
      ? [...SITE_COLUMNS, TRAFFIC_COLUMN]
      : SITE_COLUMNS,
  );
  const rows = $derived.by(() => {
    const { kind, order } = view;
    const [wanted, column] = [view.words.trim().toLowerCase(), columns[order.column] ?? columns[1]];
    return service.sites
      .filter(
        (row) =>
          (!kind || row.state === kind) &&
          (!wanted ||
            `${row.site.name} ${bottleneckText(plan, row)}`.toLowerCase().includes(wanted)),
      )
      .sort((a, b) => order.sign * column.compare(a, b));
  });
  const first = $derived(view.firstOf(rows.length));
  const selectedId = $derived(selection.site?.id);

  $effect(() => overlays.show(serviceOverlay(() => colouring)));
  // Picking a site on the map turns to its page.
  $effect(() => {
    const id = selectedId;
    const index = untrack(() => rows.findIndex(({ site }) => site.id === id));
    if (index >= 0) untrack(() => view.reveal(index));
  });

  function pick({ site, way }: SiteService): void {
    const stops = stepsOf(way).map((step) => siteOf(plan, step.site));
    selection.pickSite(site.id);
    selection.show([site, ...stops, service.hub].map(({ position }) => position));
  }

  async function save(): Promise<void> {
    const { serviceCsv } = await import('../../formats/exports/service-csv.ts');
    download(plan.name, '-service.csv', serviceCsv(plan, rows));
  }
</script>

<div class="row wrap top">
  <div class="summary">
    <ServiceSummary
      chosen={view.kind ?? null}
      onchoose={(state) => view.filterBy(state === view.kind ? undefined : state)}
    />
  </div>
  <div class="row">
    <span class="quiet wide-only" aria-hidden="true">Map</span>
    <Segmented
      label="Colour the map by"
      options={COLOURINGS}
      value={colouring}
      onchoose={(next) => (colouring = next)}
    />
  </div>
  <TableFilter {view} label="Filter sites" hint="name or hop" />
  <button
    class="small"
    title="The rows that match, in this order"
    disabled={rows.length === 0}
    onclick={() => attempt(save)}
  >
    Save CSV
  </button>
</div>
<table class="dense" aria-label="Sites">
  <thead><tr><SortHeadings {columns} {view} /></tr></thead>
  <tbody>
    {#each rows.slice(first, first + PAGE_ROWS) as row, index (index)}
      <tr aria-current={row.site.id === selectedId}>
        <th scope="row">
          <button class="text" onclick={() => pick(row)}><bdi>{row.site.name}</bdi></button>
        </th>
        {#each columns.slice(1) as column (column)}
          {@const tone = column.tone?.(row)}
          <td class={[tone, { toned: tone, figure: column.figure, 'wide-only': column.wide }]}>
            {column.text(plan, row)}
          </td>
        {/each}
      </tr>
    {/each}
  </tbody>
</table>
<Pager
  {view}
  rows={rows.length}
  noun="site"
  ifEmpty={service.sites.length > 0 ? 'No site matches.' : 'The hub is the only site.'}
/>
<p class="quiet notes">{serviceNotes(service.sites).join(' ')}</p>

<style>
  .top {
    padding: 8px 10px 2px;
  }
  .summary {
    flex: 1 1 330px;
  }
  .notes {
    padding: 0 10px 10px;
  }
</style>
