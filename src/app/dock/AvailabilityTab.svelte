<script lang="ts">
  import { availabilityRows, yearText } from '../../explain/availability.ts';
  import { outageSourceText } from '../../explain/climate.ts';
  import { multipathText } from '../../explain/multipath.ts';
  import { holdsUntilText } from '../../explain/verdict.ts';
  import { recordDoubts } from '../../explain/weather.ts';
  import { engine } from '../state/engine.svelte.ts';
  import { selection } from '../state/selection.svelte.ts';
  import Caution from '../ui/Caution.svelte';
  import WeatherRecord from './WeatherRecord.svelte';

  const { result } = $derived(selection);
  const plan = $derived(engine.analysis?.plan);
</script>

<div class="availability">
  {#if plan && result}
    {@const [head, ...rows] = availabilityRows(plan, result)}
    {@const visibilityKm = result.criticalVisibilityKm}
    {@const doubts =
      plan.weather && visibilityKm !== null ? recordDoubts(plan.weather, visibilityKm) : []}
    <section class="stack" aria-label="Outage">
      <p class="toned {result.missesYear ? 'down' : result.rainOutage ? 'good' : ''}">
        {yearText(plan, result)}
      </p>
      <table>
        <thead>
          <tr>
            {#each head as cell (cell)}<th scope="col">{cell}</th>{/each}
          </tr>
        </thead>
        <tbody>
          {#each rows as [name, ...cells], row (row)}
            <tr>
              <th scope="row" dir="ltr">{name}</th>{#each cells as cell, column (column)}<td>
                  {cell}
                </td>{/each}
            </tr>
          {/each}
        </tbody>
      </table>
      {#each doubts as doubt (doubt)}<Caution>{doubt}</Caution>{/each}
      {#if visibilityKm !== null}<p>{holdsUntilText(result)}, in uniform dust.</p>{/if}
      {#if plan.method === 'full' && selection.hop}<p class="quiet">
          {outageSourceText(selection.hop.path.localClimate)}
          {multipathText(result.hops)}
        </p>{/if}
      {#if plan.method !== 'full'}<Caution>
          Method free-space leaves out rain and multipath.
        </Caution>{/if}
      {#each selection.warnings.filter( (warning) => /(rain|multipath) outage/i.test(warning) ) as warning (warning)}<Caution>
          {warning}
        </Caution>{/each}
    </section>
  {/if}
  <WeatherRecord />
</div>

<style>
  .availability {
    display: grid;
    grid-template-columns: repeat(auto-fit, minmax(min(100%, 400px), 1fr));
    gap: 16px 28px;
    padding: 12px 14px;
  }
  th,
  td {
    padding-inline: 0 10px;
  }
  thead th {
    position: static;
  }
</style>
