<script lang="ts">
  import { fixed } from '../../base/text.ts';
  import type { QuietHeights } from '../../design/remedies/quiet-heights.ts';
  import { applyFix } from '../../plan/route-edits.ts';
  import { editAloud } from '../state/commands.ts';
  import { doc } from '../state/document.svelte.ts';
  import { engine } from '../state/engine.svelte.ts';
  import { Query } from '../state/query.svelte.ts';
  import { selection } from '../state/selection.svelte.ts';

  const { names }: { names: readonly string[] } = $props();
  const search = new Query<QuietHeights[]>();
  const { result, hopIndex, hop } = $derived(selection);

  // Heights hold only for the very plan that they were found for.
  $effect(() => {
    const index = hopIndex;
    if (result && !result.pending && engine.analysis?.plan === doc.plan && !doc.dragging) {
      const { id } = result;
      search.run(() => engine.api.heights(id, index), 150);
    } else search.hold();
    return () => {
      search.hold();
      void engine.api.cancel('heights');
    };
  });

  function take({ fix }: QuietHeights, text: string): void {
    if (!result) return;
    const { id } = result;
    selection.pickHop(hopIndex);
    editAloud((plan) => applyFix(plan, id, fix), `Applied: ${text}.`);
  }
</script>

<section aria-label="Heights against the null">
  {#if search.busy}
    <p class="quiet">Trying other heights…</p>
  {:else if search.error}
    <p class="fault" role="alert">{search.error}</p>
  {:else if search.value}
    {#each search.value as offer (offer.way)}
      {@const text = offer.heightsM.map((m, end) => `${m} m at ${names[end]}`).join(' and ')}
      <div class="row">
        <span class="grow">
          {text}
          <span class="quiet">
            {offer.way === 'hidden' ? 'hide the reflection, or leave it faint' : 'avoid the null'}: {fixed(
              offer.depthDb,
            )} dB at worst
          </span>
        </span>
        <button class="small" aria-label="Apply: {text}" onclick={() => take(offer, text)}>
          Apply
        </button>
      </div>
    {:else}
      <p>
        No heights were found that avoid the null or hide the point. {hop?.path.diversity
          ? 'Another spacing of the diversity antennas may help, and so do'
          : 'Diversity helps, and so do'} larger dishes, which hear less of the reflection. Both are under
        Edit equipment.
      </p>
    {/each}
  {/if}
</section>

<style>
  .row {
    gap: 8px;
    padding-block: 2px;
    line-height: 1.3;
  }
  .row .quiet {
    display: block;
  }
</style>
