<script lang="ts">
  import type { Reception, Terminal } from '../../analysis/interference/cases.ts';
  import { round } from '../../base/math.ts';
  import { count, significant, withUnit } from '../../base/text.ts';
  import { polarisationSign } from '../../explain/channel-use.ts';
  import { terminalName } from '../../explain/interference.ts';
  import { carrierText, costText, totalDbmOf } from '../../explain/reception.ts';
  import { maxDegradationDbOf, siteOf } from '../../plan/lookup.ts';
  import type { Plan } from '../../plan/types.ts';
  import { hearing } from '../state/hearing.svelte.ts';

  const { plan, reception }: { plan: Plan; reception: Reception } = $props();
  const AT_ONCE = 12;
  let shown = $state(AT_ONCE);
  const { receiver, noiseDbm, degradationDb, cases, restDbm } = $derived(reception);
  const name = $derived(siteOf(plan, receiver.site).name);
  const limitDb = $derived(maxDegradationDbOf(plan));
  const totalDbm = $derived(totalDbmOf(reception));
  const unchecked = $derived(cases.filter(({ tx, terrain }) => tx && terrain !== 'checked').length);

  function offsetText({ frequencyMhz, polarisation }: Terminal): string {
    const offsetMhz = round(frequencyMhz - receiver.frequencyMhz, 2);
    return `${offsetMhz > 0 ? '+' : ''}${significant(offsetMhz, 6)} MHz ${polarisationSign(polarisation)}`;
  }
</script>

<section aria-label="Receiver at {name}">
  <h3>At <bdi>{name}</bdi>, on {carrierText(receiver)}</h3>
  {#if degradationDb === null}
    <p>Unknown: its radio gives no channel width. Enter one under Edit equipment.</p>
  {:else}
    {@const over = degradationDb > limitDb}
    <p>
      <span class="toned {over ? 'down' : 'good'}">
        Loses {costText(degradationDb)}, {over ? 'over' : 'within'} the {limitDb} dB limit.
      </span>
    </p>
    <p class="quiet">
      Noise {withUnit(noiseDbm, 'dBm')}.
      {totalDbm === null
        ? 'No transmitter that has a channel reaches it.'
        : `Interference ${cases.length > 0 ? '' : 'at most '}${withUnit(totalDbm, 'dBm')} in all.`}
      {#if unchecked > 0}Terrain is not checked on {count(unchecked, 'path')}.{/if}
    </p>
  {/if}
  {#if cases.length > 0}
    <table aria-label="Interferers at {name}">
      <thead>
        <tr>
          <th scope="col">Transmitter</th>
          <th scope="col" class="figure">Offset</th>
          <th scope="col" class="figure">Level</th>
          <th scope="col" class="figure">Alone</th>
        </tr>
      </thead>
      <tbody>
        {#each cases.slice(0, shown) as each, index (index)}
          <tr>
            <th scope="row">
              <button class="text" dir="ltr" onclick={() => hearing.open(reception, each)}>
                {terminalName(plan, each.sender)}
              </button>
            </th>
            <td class="figure quiet" title={carrierText(each.sender)}>{offsetText(each.sender)}</td>
            <td class="figure">{withUnit(each.levelDbm, 'dBm')}</td>
            <td class="figure">{costText(each.degradationDb)}</td>
          </tr>
        {/each}
      </tbody>
    </table>
    {#if cases.length > shown}
      <button class="text" onclick={() => (shown = Infinity)}>
        Show {count(cases.length - shown, 'weaker one')}
      </button>
    {:else if restDbm !== null}
      <p class="quiet">All weaker ones together: at most {withUnit(restDbm, 'dBm')}.</p>
    {/if}
  {/if}
</section>

<style>
  thead th {
    position: static;
  }
  th,
  td {
    padding: 0 0 0 8px;
  }
  th:first-child {
    padding: 0;
  }
  table {
    margin: 4px 0;
  }
</style>
