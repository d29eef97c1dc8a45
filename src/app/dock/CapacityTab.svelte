<script lang="ts">
  import type { Hop } from '../../analysis/link/hop.ts';
  import { modeRows } from '../../analysis/link/mode-rows.ts';
  import { MODE_HEADINGS, modeCells } from '../../explain/availability.ts';
  import { capacityChart } from '../../formats/exports/capacity-svg.ts';
  import { linkOf, requiredMbpsOf } from '../../plan/lookup.ts';
  import type { Plan } from '../../plan/types.ts';

  const { plan, linkId, hop }: { plan: Plan; linkId: string; hop: Hop } = $props();
  const link = $derived(linkOf(plan, linkId));
  const modes = $derived(modeRows(plan, link, hop));
  let [width, height] = $state([0, 0]);
  const chart = $derived(
    width > 0
      ? capacityChart(modes, plan.availabilityTargetPct, requiredMbpsOf(plan, link), width, height)
      : null,
  );
</script>

<div class="capacity">
  <div class="chart" bind:clientWidth={width} bind:clientHeight={height}>
    <!-- eslint-disable-next-line svelte/no-at-html-tags -- markup escapes every name that goes into it -->
    {#if chart}{@html chart.text}{:else}<p class="quiet">
        There is no chart, since availability is unknown.
      </p>{/if}
  </div>
  <table aria-label="Capacity against availability">
    <thead>
      <tr>
        {#each MODE_HEADINGS as heading, column (heading)}<th scope="col" class:figure={column > 0}>
            {heading}
          </th>{/each}
      </tr>
    </thead>
    <tbody>
      {#each modes as mode (mode.name)}
        {@const [name, ...cells] = modeCells(mode)}
        <tr aria-current={mode.name === hop.held?.name} class:lost={mode.marginDb < 0}>
          <th scope="row"><bdi>{name}</bdi></th>
          {#each cells as cell, column (column)}<td class="figure">{cell}</td>{/each}
        </tr>
      {/each}
    </tbody>
  </table>
</div>

<style>
  .capacity {
    display: grid;
    grid-template-columns: repeat(auto-fit, minmax(min(100%, 440px), 1fr));
    align-items: start;
    gap: 0 12px;
    padding: 0 10px;
  }
  .chart {
    height: 240px;
    margin-top: 8px;
  }
  .chart :global(svg) {
    position: absolute;
    height: 240px;
  }
  th,
  td {
    padding: 2px 6px;
    font-size: var(--text-small);
  }
  @media (max-width: 480px) {
    th,
    td {
      padding-inline: 3px;
      white-space: normal;
    }
  }
  tr[aria-current='true'] {
    background: var(--accent-wash);
  }
  .lost {
    color: var(--ink-soft);
  }
</style>
