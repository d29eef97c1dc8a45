<script lang="ts">
  import { count } from '../../base/text.ts';
  import { costText, designNotes, designText } from '../../explain/design.ts';
  import { ownEquipment } from '../../plan/stock.ts';
  import { designOverlay } from '../map/design-overlay.ts';
  import { designPreview as preview } from '../state/design-preview.svelte.ts';
  import { doc } from '../state/document.svelte.ts';
  import { engine } from '../state/engine.svelte.ts';
  import { library } from '../state/library.svelte.ts';
  import { overlays } from '../state/overlays.svelte.ts';
  import Caution from '../ui/Caution.svelte';
  import Fold from '../ui/Fold.svelte';
  import NumberField from '../ui/NumberField.svelte';
  import { present } from '../ui/present.ts';
  import Progress from '../ui/Progress.svelte';
  import UnjoinedSites from './UnjoinedSites.svelte';

  const { search } = preview;
  const { design, limits } = $derived(preview);
  const own = $derived(ownEquipment(doc.plan, library.all));
  const gist = $derived(
    [limits.maxKm && `${limits.maxKm} km`, limits.maxHops && count(limits.maxHops, 'hop')]
      .filter(Boolean)
      .join(', ') || 'none',
  );

  /** A design on show follows its limits. */
  function set(changes: typeof limits): void {
    if (design || search.busy) preview.find(changes);
    else preview.limits = { ...limits, ...changes };
  }

  $effect(() => design && overlays.show(designOverlay(design)));
  $effect(() => {
    if (search.busy && !preview.current) preview.close();
  });
</script>

<section class="stack" aria-label="Design">
  {#if search.busy}
    <Progress
      label="Designing"
      fraction={engine.progress.design ?? 0}
      oncancel={() => preview.close()}
    />
  {:else if design}
    <div class="inset stack">
      <h3>{designText(design)}</h3>
      {#if design.links.length > 0}<p>{costText(design)}</p>{/if}
      <div class="row">
        {#if design.links.length > 0}
          <button
            class="primary grow"
            onclick={() => preview.accept(`Added ${count(design.links.length, 'link')}.`)}
            {@attach present}
          >
            Use this design
          </button>
        {/if}
        <button onclick={() => preview.close()}>
          {design.links.length > 0 ? 'Discard' : 'Close'}
        </button>
      </div>
      {#if design.unjoined.length > 0}<UnjoinedSites {design} />{/if}
      {#each designNotes(design) as note (note)}<Caution>{note}</Caution>{/each}
    </div>
  {:else}
    {#if search.error && preview.current}<p class="fault" role="alert">{search.error}</p>{/if}
    <button class="primary" disabled={doc.plan.hub === undefined} onclick={() => preview.find()}>
      {limits.protect && doc.plan.links.length > 0 ? 'Protect the network' : 'Design the network'}
    </button>
    <p class="quiet">
      {doc.plan.hub === undefined ? 'Name a hub first. This finds' : 'Finds'} the cheapest new links that
      join every site to the hub, and meet the plan’s needs.
    </p>
  {/if}
  <label class="choice">
    <input type="checkbox" bind:checked={() => !!limits.protect, (protect) => set({ protect })} />
    <span>Two routes for each site</span>
  </label>
  <Fold title="Limits" {gist}>
    <div class="pair">
      {#each ['maxKm', 'maxHops'] as const as name (name)}
        <NumberField
          {name}
          placeholder={name === 'maxKm' ? 'automatic' : 'any'}
          value={limits[name]}
          onenter={(value) => set({ [name]: value })}
          onclear={() => set({ [name]: undefined })}
        />
      {/each}
    </div>
    {#if own.radios.length + own.antennas.length > 0}
      <label class="choice">
        <input type="checkbox" bind:checked={preview.withTypical} onchange={() => set({})} />
        <span>Choose from the typical range too</span>
      </label>
    {/if}
  </Fold>
</section>
