<script lang="ts">
  import { dustHoursPerYear } from '../../analysis/outage/dust-outage.ts';
  import { lengthText } from '../../base/text.ts';
  import { dustHoursText, fogDoubt, recordText } from '../../explain/weather.ts';
  import { chooseStorm, recordStorm, setWeather } from '../../plan/storm-edits.ts';
  import { doc } from '../state/document.svelte.ts';
  import { chooseFiles } from '../state/download.ts';
  import { attempt } from '../state/notices.svelte.ts';
  import { preferences } from '../state/preferences.svelte.ts';
  import { weatherRecord } from '../state/weather.svelte.ts';
  import Caution from '../ui/Caution.svelte';
  import NearestAirports from './NearestAirports.svelte';
  import WeatherColumns from './WeatherColumns.svelte';

  const LEVELS_KM = [5, 2, 1, 0.5, 0.2, 0.1];
  const { weather } = $derived(doc.plan);
  const worst = $derived(recordStorm(doc.plan));
  /** What was read last, while it is still this plan's record. */
  const last = $derived(
    JSON.stringify(weatherRecord.last?.weather) === JSON.stringify(weather)
      ? weatherRecord.last
      : undefined,
  );
  let airport = $state('');
  let years = $state(10);

  function fetchRecord(event: SubmitEvent): void {
    event.preventDefault();
    void attempt(() => weatherRecord.load({ airport: airport.trim(), years }));
  }
</script>

<section class="stack" aria-label="Weather record">
  {#if weather}
    {@const hours = LEVELS_KM.map((km) => dustHoursPerYear(weather, km, 'most'))}
    {@const fog = fogDoubt(weather, LEVELS_KM[0])}
    {@const warnings = last?.warnings ?? []}
    <p>
      {recordText(weather)}
      <span class="quiet">
        {weather.notes.filter((note) => !warnings.includes(note)).join(' ')}
      </span>
    </p>
    {#each warnings as warning (warning)}<Caution>{warning}</Caution>{/each}
    <div class="levels" role="list" aria-label="Hours a year of dust below each visibility">
      {#each LEVELS_KM as km, index (km)}
        <div role="listitem">
          <span>Below {lengthText(km)}</span>
          <i style:width="{(100 * hours[index]) / (hours[0] || 1)}%"></i>
          <span class="figure">
            {hours[index] > 0 ? dustHoursText(weather, km) : 'none on record'}
          </span>
        </div>
      {/each}
    </div>
    {#if fog}<Caution>{fog}</Caution>{/if}
    <div class="row wrap">
      {#if worst}
        <button class="small" onclick={() => doc.edit((plan) => chooseStorm(plan, worst.id))}>
          Choose its worst storm, {lengthText(worst.visibilityKm)}
        </button>
      {/if}
      {#if last && last.stations.length > 1}
        <select
          aria-label="Station"
          bind:value={
            () => weather.station,
            (station) => attempt(() => weatherRecord.read({ ...last, station }))
          }
        >
          {#each last.stations as station (station)}<option>{station}</option>{/each}
        </select>
      {/if}
      <button class="small" onclick={() => doc.edit((plan) => setWeather(plan, undefined))}>
        Remove the record
      </button>
    </div>
    {#if last}<WeatherColumns request={last} columns={last.columns} />{/if}
  {:else}
    <h3>How often does dust take it down?</h3>
    <p>
      That is unknown until you load a nearby airport’s weather record: a file from NOAA or the Iowa
      Environmental Mesonet, time-stamped METAR lines, or a CSV of time and visibility.
    </p>
    <form class="row wrap" onsubmit={fetchRecord}>
      <button
        type="button"
        onclick={() => chooseFiles((files) => attempt(() => weatherRecord.load(files)))}
      >
        Open a record
      </button>
      <span class="quiet">or</span>
      <input
        aria-label="Airport code"
        placeholder="Airport, as OERK"
        size="14"
        required
        bind:value={airport}
      />
      <select aria-label="Years" bind:value={years}>
        {#each [2, 5, 10, 20, 30] as span (span)}<option value={span}>{span} years</option>{/each}
      </select>
      <button
        disabled={!preferences.mayUseNetwork}
        title={preferences.mayUseNetwork ? undefined : 'The network is off'}
      >
        Fetch
      </button>
    </form>
    <NearestAirports bind:code={airport} />
  {/if}
</section>

<style>
  .levels > div {
    display: grid;
    grid-template-columns: 84px 1fr 150px;
    align-items: center;
    gap: 8px;
    min-height: 20px;
    font-size: var(--text-small);
  }
  i {
    height: 10px;
    border-radius: 0 2px 2px 0;
    background: var(--dust-thin);
  }
</style>
