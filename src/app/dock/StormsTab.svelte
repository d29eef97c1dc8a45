<script lang="ts">
  import type { LinkAnalysis } from '../../analysis/link/link.ts';
  import type { StormTable } from '../../analysis/link/storm-table.ts';
  import { healthOf } from '../../analysis/network/health.ts';
  import { signedDb } from '../../base/text.ts';
  import { availabilityText, capacityText } from '../../explain/availability.ts';
  import { toneOf } from '../../explain/verdict.ts';
  import { radioOf } from '../../plan/lookup.ts';
  import { chooseRadio } from '../../plan/radio-edits.ts';
  import { chooseStorm, stormLabel } from '../../plan/storm-edits.ts';
  import { doc } from '../state/document.svelte.ts';
  import { engine } from '../state/engine.svelte.ts';
  import { Query } from '../state/query.svelte.ts';
  import { selection } from '../state/selection.svelte.ts';

  const { result }: { result: LinkAnalysis } = $props();
  const { link } = $derived(selection);
  const table = new Query<StormTable>();

  $effect(() => {
    const { id, pending } = result;
    if (pending) table.hold();
    else table.run(() => engine.api.storms(id), doc.dragging ? 100 : 0);
    return () => table.hold();
  });

  const tight = (text: string): string =>
    text.replace(' for ', ', ').replace('over ', '>').replace('at most ', '≤');

  function choose(radioId: string | undefined, stormId: string | null): void {
    doc.edit((plan) =>
      chooseStorm(radioId ? chooseRadio(plan, new Set([result.id]), radioId) : plan, stormId),
    );
  }
</script>

{#if table.value}
  {@const { storms } = table.value}
  {@const rows = table.value.rows.filter(
    ({ radio }) => !radio || link?.hopEquipment || radio.id !== link?.radio,
  )}
  <table
    class:stale={table.busy}
    aria-label="Margin for each radio under each storm"
    {@attach (element) =>
      element
        .querySelector('[aria-current=true]')
        ?.scrollIntoView({ block: 'nearest', inline: 'nearest' })}
  >
    <thead>
      <tr>
        <th scope="col">Margin, and capacity</th>
        <th scope="col" class="figure">Year</th>
        {#each storms as storm (storm?.id)}<th scope="col" class="figure">
            {stormLabel(storm)}
          </th>{/each}
      </tr>
    </thead>
    <tbody>
      {#each rows as { radio, outage, cells } (radio?.id)}
        {@const own = !radio}
        <tr class:own>
          <th scope="row">
            {radio?.name ??
              (link && !link.hopEquipment
                ? radioOf(doc.plan, link).name
                : 'As equipped')}{#if cells[0].obstructed}<span class="obstructed toned">
                , obstructed
              </span>{/if}
          </th>
          <td class="figure year">{tight(availabilityText(outage))}</td>
          {#each cells as cell, column (column)}
            {@const stormId = storms[column]?.id ?? null}
            <td class={toneOf(cell)}>
              <button
                class="item"
                title="{healthOf(cell)}: choose this radio and storm"
                aria-current={own && stormId === doc.plan.storm}
                onclick={() => choose(radio?.id, stormId)}
              >
                <span class="toned">{signedDb(cell.marginDb)}</span>
                {#if cell.capacityMbps}<span class="quiet">{tight(capacityText(cell))}</span>{/if}
              </button>
            </td>
          {/each}
        </tr>
      {/each}
    </tbody>
  </table>
{/if}

<style>
  th {
    padding-block: 3px;
    white-space: nowrap;
  }
  tr > :first-child {
    position: sticky;
    left: 0;
    z-index: 1;
    background: var(--surface);
  }
  thead tr > :first-child {
    z-index: 2;
  }
  .own th {
    font-weight: 650;
  }
  td {
    padding: 0;
    border-left: 2px solid var(--surface);
    background: color-mix(in srgb, var(--tone) 11%, var(--surface));
  }
  .year {
    padding: 0 10px;
    background: none;
  }
  button.item {
    position: relative;
    flex-direction: column;
    align-items: end;
    justify-content: center;
    gap: 0;
    line-height: 1.25;
    min-height: 36px;
    padding-block: 0;
    border-radius: 0;
    white-space: nowrap;
    outline-offset: -2px;
  }
  button[aria-current='true'] {
    box-shadow: inset 0 0 0 2px var(--ink);
  }
  .toned {
    min-width: 62px;
    text-align: end;
  }
</style>
