<script lang="ts">
  import type { Hop } from '../../analysis/link/hop.ts';
  import type { ReflectionView } from '../../analysis/link/reflection-view.ts';
  import { clamp } from '../../base/math.ts';
  import {
    SURFACE_NAMES,
    kText,
    nullText,
    reflectionLines,
    reflectionText,
  } from '../../explain/reflection.ts';
  import { linkOf, siteOf } from '../../plan/lookup.ts';
  import { editHop } from '../../plan/radio-edits.ts';
  import { REFLECTING_SURFACES } from '../../plan/types.ts';
  import type { Plan } from '../../plan/types.ts';
  import { doc } from '../state/document.svelte.ts';
  import { engine } from '../state/engine.svelte.ts';
  import { Query } from '../state/query.svelte.ts';
  import { selection } from '../state/selection.svelte.ts';
  import Caution from '../ui/Caution.svelte';
  import Fold from '../ui/Fold.svelte';
  import BudgetLines from './BudgetLines.svelte';
  import LevelChart from './LevelChart.svelte';
  import QuietHeights from './QuietHeights.svelte';

  const { plan, linkId, hop }: { plan: Plan; linkId: string; hop: Hop } = $props();
  const DEEPEST_SHOWN_DB = -45;
  const levels = new Query<{ view: ReflectionView; path: Hop['path']; names: string[] }>();
  const link = $derived(linkOf(plan, linkId));
  const names = $derived([hop.from, hop.to].map((id) => siteOf(plan, id).name));
  const warning = $derived(nullText(plan, link, hop));
  const lines = $derived(reflectionLines(hop));
  const sought = $derived(plan.method === 'full' && hop.path.bare.clearanceM > 0);

  $effect(() => {
    const [id, { index, path }, ends] = [linkId, hop, names];
    if (!sought) levels.clear();
    else if (selection.result?.pending || doc.dragging || engine.analysis?.plan !== doc.plan)
      levels.hold();
    else
      levels.run(async () => ({ view: await engine.api.reflection(id, index), path, names: ends }));
  });

  function lowDbOf({ byCurve, byHeight, lowerByCurve }: ReflectionView): number {
    const levelsDb = [byCurve, ...byHeight, ...lowerByCurve].flat().map(([, db]) => db);
    return clamp(Math.min(...levelsDb) - 1, DEEPEST_SHOWN_DB, -10);
  }

  /** The axis is even in 1/k, as the earth's curve is. */
  const kTicks = (leastK: number): [number, string][] =>
    [leastK, ...[0.5, 1, 2, 4].filter((k) => leastK / k < 0.85 && leastK / k > 0.12), Infinity].map(
      (k) => [1 / k, k === leastK || k === Infinity ? kText(k) : String(k)],
    );

  function setSurface(choice: string): void {
    const { index } = hop;
    const surface = REFLECTING_SURFACES.find((each) => each === choice);
    selection.pickHop(index);
    doc.edit((now) => editHop(now, linkId, index, { surface }));
  }
</script>

<div class="reflection">
  <div class="side stack">
    <p>{reflectionText(plan, hop)}</p>
    <label class="row">
      <span class="quiet">Surface</span>
      <select class="grow" bind:value={() => hop.path.surface ?? '', setSurface}>
        <option value="">Judged from the terrain</option>
        {#each REFLECTING_SURFACES as surface (surface)}
          <option value={surface}>{SURFACE_NAMES[surface]}</option>
        {/each}
      </select>
    </label>
    {#if warning}
      <Caution>{warning}</Caution>
      {#if link.locked}
        <p class="quiet">Unlock the link to be offered other heights.</p>
      {:else}
        <QuietHeights {names} />
      {/if}
    {:else if sought && hop.terrain === 'none' && !hop.path.surface}
      <Caution>With no terrain this is a guess. Name the surface to be warned of a null.</Caution>
    {:else if hop.reflection}
      <p class="quiet">
        {hop.path.diversity
          ? 'No null that matters reaches both antennas at once, over the range of k.'
          : 'No null that matters falls within the range of k.'}
      </p>
    {/if}
    {#if lines.length > 0}
      <Fold title="What makes up the fade"><div class="lines"><BudgetLines {lines} /></div></Fold>
    {/if}
  </div>
  <div class="charts" class:stale={levels.busy}>
    {#if levels.value}
      {@const { view, path, names: ends } = levels.value}
      {@const lowDb = lowDbOf(view)}
      <LevelChart
        title="Level against k{path.diversity ? '; dashed, the lower antennas' : ''}"
        curve={view.byCurve}
        others={view.lowerByCurve}
        range={[1 / view.leastK, 0]}
        ticks={kTicks(view.leastK)}
        now={[1 / path.kFactor, `Plan, ${kText(path.kFactor)}`]}
        {lowDb}
      />
      {#each view.byHeight as curve, end (end)}
        {@const { heightM } = path.ends[end]}
        <LevelChart
          title="Against height at {ends[end]}, m"
          {curve}
          range={[curve[0][0], curve[curve.length - 1][0]]}
          now={[heightM, `Now, ${heightM} m`]}
          lower={path.diversity ? heightM - path.diversity.spacingM : undefined}
          {lowDb}
        />
      {/each}
      <p class="quiet">
        At {view.frequencyGhz} GHz, beside the direct ray alone, with no diffraction. k runs from the
        worst month’s to a flat earth.
      </p>
    {:else if sought}
      <p class="quiet">{levels.error || 'Reading terrain…'}</p>
    {/if}
  </div>
</div>

<style>
  .reflection {
    display: grid;
    grid-template: 'charts side' minmax(0, 1fr) / minmax(0, 1fr) 330px;
    height: 100%;
  }
  .charts {
    display: grid;
    grid-area: charts;
    grid-template: minmax(0, 1fr) auto / minmax(0, 4fr) repeat(2, minmax(0, 3fr));
    padding: 8px 4px 4px;
  }
  .charts p {
    grid-column: 1 / -1;
    padding-left: 8px;
    font-size: var(--text-small);
  }
  .side {
    position: relative;
    grid-area: side;
    gap: 8px;
    padding: 10px 12px;
    overflow: auto;
    border-left: 1px solid var(--line);
  }
  .lines {
    margin: -10px -12px;
  }
  @media (max-width: 1200px) {
    .reflection {
      grid-template: 'side' 'charts' / minmax(0, 1fr);
      height: auto;
    }
    .charts {
      grid-template: 170px 170px auto / repeat(2, minmax(0, 1fr));
      row-gap: 6px;
    }
    .charts > :global(:first-child) {
      grid-column: 1 / -1;
    }
    .side {
      overflow: visible;
      border: 0;
    }
  }
</style>
