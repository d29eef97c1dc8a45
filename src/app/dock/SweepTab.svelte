<script lang="ts">
  import { minutesText, sweepNotes } from '../../explain/sweep.ts';
  import { find } from '../../plan/lookup.ts';
  import { chooseStorm } from '../../plan/storm-edits.ts';
  import { MOVING_STORM, SWEPT_NETWORK } from '../map/sweep-overlay.ts';
  import { doc } from '../state/document.svelte.ts';
  import { engine } from '../state/engine.svelte.ts';
  import { overlays } from '../state/overlays.svelte.ts';
  import { player } from '../state/sweep.svelte.ts';
  import { tools } from '../state/tools.svelte.ts';
  import Caution from '../ui/Caution.svelte';
  import Progress from '../ui/Progress.svelte';
  import SweepList from './SweepList.svelte';
  import SweepMotion from './SweepMotion.svelte';
  import SweepPlayer from './SweepPlayer.svelte';

  const { value: swept, busy, error } = $derived(player.query);
  const notes = $derived(swept ? sweepNotes(swept, swept.sweep) : []);
  const drawn = $derived(
    find(doc.plan.storms, doc.plan.areas.find(({ kind }) => kind === 'storm-area')?.storm),
  );

  player.follow();
  $effect(() => overlays.show(MOVING_STORM));
  $effect(() => overlays.show(SWEPT_NETWORK));

  function drawFront(): void {
    tools.shape = 'front';
    tools.choose('storm-area');
  }
</script>

{#snippet total(name: string, minutes: number | null)}
  <label>
    <output class="figures" aria-label={name}>
      {minutes === null ? 'unknown' : minutesText(minutes)}
    </output>
    <span class="quiet">{name.toLowerCase()}</span>
  </label>
{/snippet}

{#if !player.hasAreas}
  <div class="stack empty">
    <p>
      A sweep moves a drawn storm across the links, and counts each link’s minutes down and each
      site’s minutes cut off. {doc.plan.storm === null
        ? 'No storm is chosen.'
        : 'The chosen storm has no areas, so it is everywhere at once.'}
    </p>
    <div class="row wrap">
      <button class="primary" onclick={drawFront}>Draw a front</button>
      {#if drawn}
        <button onclick={() => doc.edit((plan) => chooseStorm(plan, drawn.id))}>
          Choose <bdi>{drawn.name}</bdi>
        </button>
      {/if}
    </div>
  </div>
{:else}
  <div class="frame" aria-busy={busy}>
    <div class="split">
      <div class="stage" class:stale={busy && swept}>
        {#if typeof engine.progress.sweep === 'number'}
          <Progress
            label="Sweeping the storm"
            fraction={engine.progress.sweep}
            oncancel={() => engine.api.cancel('sweep')}
          />
        {/if}
        {#if swept && swept.sweep.durationMinutes > 0}
          <SweepPlayer sweep={swept.sweep} />
        {:else if swept}
          <p role="status">{notes[0]}</p>
        {:else if busy}
          <p class="quiet">Calculating…</p>
        {:else}
          <p class:fault={error} role="status">
            {error || 'The sweep was cancelled.'}
            <button class="text" onclick={() => player.ask()}>Sweep again</button>
          </p>
        {/if}
      </div>
      <div class="stack side">
        {#if swept}
          <div class="pair" class:stale={busy}>
            {@render total('Site-minutes cut off', swept.sweep.siteMinutes)}
            {@render total('Link-minutes down', swept.sweep.linkMinutes)}
          </div>
        {/if}
        <SweepMotion />
        {#if swept}
          {#each notes.slice(swept.sweep.durationMinutes > 0 ? 0 : 1) as note (note)}
            <Caution>{note}</Caution>
          {/each}
        {/if}
      </div>
      <div class="stack side" class:stale={busy}>
        {#if swept}<SweepList {swept} />{/if}
      </div>
    </div>
  </div>
{/if}

<style>
  .empty {
    max-width: 560px;
    padding: 16px;
  }
  .frame {
    height: 100%;
    container-type: inline-size;
  }
  .split {
    display: grid;
    grid-template: minmax(0, 1fr) / minmax(0, 1fr) 260px 270px;
    height: 100%;
  }
  .stage {
    display: flex;
    flex-direction: column;
    gap: 4px;
    padding: 8px 4px;
    overflow: hidden auto;
  }
  .stage > p {
    padding: 8px;
  }
  .side {
    position: relative;
    gap: 8px;
    padding: 10px 12px;
    overflow: auto;
    border-left: 1px solid var(--line);
  }
  output {
    display: block;
    font-size: 20px;
    font-weight: 620;
    line-height: 1.2;
  }
  @container (max-width: 940px) {
    .split {
      grid-template: auto / repeat(auto-fit, minmax(250px, 1fr));
      height: auto;
    }
    .stage {
      grid-column: 1 / -1;
    }
    .side {
      overflow: visible;
      border: 0;
    }
  }
</style>
