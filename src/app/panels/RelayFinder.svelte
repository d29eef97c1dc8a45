<script lang="ts">
  import Route from '@lucide/svelte/icons/route';
  import Sliders from '@lucide/svelte/icons/sliders-horizontal';
  import { count, signedDb } from '../../base/text.ts';
  import { availabilityText } from '../../explain/availability.ts';
  import { SEARCH_NOTES, failureWords, sharingText, viaText } from '../../explain/relays.ts';
  import type { Link } from '../../plan/types.ts';
  import { relayPreview as preview } from '../state/answers.svelte.ts';
  import { doc } from '../state/document.svelte.ts';
  import { engine } from '../state/engine.svelte.ts';
  import { equipPreview } from '../state/equip-preview.svelte.ts';
  import { selection } from '../state/selection.svelte.ts';
  import Caution from '../ui/Caution.svelte';
  import NumberField from '../ui/NumberField.svelte';
  import Popover from '../ui/Popover.svelte';
  import { present } from '../ui/present.ts';
  import Progress from '../ui/Progress.svelte';

  const { link }: { link: Link } = $props();
  const { search } = preview;
  const hasCandidates = $derived(
    doc.plan.sites.some((site) => site.kind === 'candidate' && !link.via.includes(site.id)),
  );
  const hasOthers = $derived(doc.plan.sites.length > 2);
  const missing = $derived(!!selection.result?.unmet.some((need) => need !== 'interference'));
  const obstructed = $derived(!!selection.result?.obstructed);
  const found = $derived(search.value);
</script>

{#if search.busy}
  <div class="inset">
    <Progress
      label="Searching"
      fraction={engine.progress.relays ?? 0}
      oncancel={() => preview.close()}
    />
  </div>
{:else if found && !found.failure}
  {@const route = found.routes[preview.shown]}
  <section class="inset stack" aria-label="Routes">
    <h3>{found.anywhere ? 'Routes found' : 'The best routes over your sites and candidates'}</h3>
    <div>
      <div class="line quiet" aria-hidden="true">
        <span></span><span>Route</span><span>Weakest hop</span><span>Year</span><span>
          All masts
        </span>
      </div>
      {#each found.routes as { relays, result, totalMastM }, index (index)}
        <label class="line figures">
          <input type="radio" name="route" value={index} bind:group={preview.shown} />
          <b>{relays.length > 0 ? count(relays.length, 'relay') : 'No relay'}</b>
          <span class={result.obstructed ? 'obstructed toned' : ''}>
            {result.obstructed ? 'obstructed' : signedDb(result.marginDb)}
          </span>
          <span class={result.missesYear ? 'marginal toned' : ''}>
            {availabilityText(result.outage)}
          </span>
          <span>{Math.round(totalMastM)} m</span>
          {#if relays.length > 0}
            <span class="via quiet" dir="ltr">{viaText(doc.plan, found.routes[index])}</span>
          {/if}
        </label>
      {/each}
    </div>
    {#if route.sharedHops.length > 0}<p>{sharingText(doc.plan, route)}</p>{/if}
    {#if route.result.obstructed}<Caution>
        Method free-space searches without terrain, and this route is obstructed. Choose method
        full.
      </Caution>{/if}
    {#if route.result.missesYear}<Caution>
        This route misses the {doc.plan.availabilityTargetPct} % availability target, which the plan does
        not require. Require it under Needs to search for one that meets it.
      </Caution>{/if}
    {#if route.result.terrain !== 'checked' && !found.notes.includes('no-terrain')}
      <Caution>Terrain is not checked along all of this route.</Caution>
    {/if}
    {#each found.notes as note (note)}<Caution>{SEARCH_NOTES[note]}</Caution>{/each}
    <div class="row">
      <button class="primary grow" onclick={() => preview.accept()} {@attach present}>
        Use this route
      </button>
      <button onclick={() => preview.close()}>Discard</button>
    </div>
  </section>
{:else}
  {#if found?.failure}
    {@const { text, help } = failureWords(found.failure, found.anywhere)}
    <section class="inset stack" aria-label="No route" role="alert">
      <p>
        <b>No route{found.anywhere ? ' was found' : ' over your sites and candidates'}.</b>
        {text}
      </p>
      <p>{help} The map shades the gap.</p>
    </section>
  {/if}
  {#if search.error}<p class="fault" role="alert">{search.error}</p>{/if}
  <div class="row wrap">
    <button
      class="grow"
      class:primary={missing && !obstructed}
      onclick={() => equipPreview.find([link.id])}
    >
      Choose equipment
    </button>
    <button class="grow" class:primary={obstructed} onclick={() => preview.find(!hasCandidates)}>
      <Route />Find relays
    </button>
    <Popover label="Limits of the search">
      {#snippet face()}<Sliders />{/snippet}
      <div class="stack">
        <p class="quiet">
          A search anywhere proposes new masts on high ground within these limits, outside no-build
          areas.
        </p>
        <div class="pair">
          <NumberField
            name="corridorKm"
            value={preview.corridorKm}
            onenter={(km) => (preview.corridorKm = km)}
          />
          <NumberField
            name="maxMastM"
            value={preview.maxMastM}
            onenter={(m) => (preview.maxMastM = m)}
          />
        </div>
      </div>
    </Popover>
  </div>
  {#if hasOthers}
    <button class="text other" onclick={() => preview.find(hasCandidates)}>
      {hasCandidates ? 'Search anywhere' : 'Find relays among my sites'}
    </button>
  {/if}
{/if}

<style>
  .row > button.grow {
    flex: 1 1 auto;
  }
  button.other {
    justify-self: end;
    margin: -10px 0 -8px;
    font-size: var(--text-small);
  }
  .line {
    display: grid;
    grid-template-columns: 22px 62px minmax(0, 1fr) 108px 62px;
    align-items: center;
    min-height: 26px;
  }
  .line > :nth-child(n + 3) {
    text-align: end;
  }
  .line > .via {
    grid-column: 2 / -1;
    margin: -2px 0 4px;
    font-size: var(--text-small);
    text-align: start;
  }
  .line input {
    justify-self: start;
    margin: 0;
  }
</style>
