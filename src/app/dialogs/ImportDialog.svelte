<script lang="ts">
  import { untrack } from 'svelte';
  import { count, grouped } from '../../base/text.ts';
  import type { MergeOptions } from '../../formats/lists/merge/options.ts';
  import { tallyText } from '../../formats/lists/merge/tally.ts';
  import type { ColumnChoice } from '../../formats/text/column-choices.ts';
  import { defined } from '../../plan/lookup.ts';
  import { editAloud, tellWithUndo } from '../state/commands.ts';
  import { doc } from '../state/document.svelte.ts';
  import type { Edit } from '../state/document.svelte.ts';
  import { engine } from '../state/engine.svelte.ts';
  import { OWN_PLAN_TEXT, applyAsOwn } from '../state/examples.ts';
  import { attempt } from '../state/notices.svelte.ts';
  import { Query } from '../state/query.svelte.ts';
  import { selection } from '../state/selection.svelte.ts';
  import type { ImportPreview, TablePreview } from '../worker/files-in.ts';
  import Caution from '../ui/Caution.svelte';
  import Dialog from '../ui/Dialog.svelte';
  import Fold from '../ui/Fold.svelte';
  import ColumnChooser from './ColumnChooser.svelte';

  const { tables, onclose }: { tables: readonly TablePreview[]; onclose: () => void } = $props();
  const SKIPPED_AT_ONCE = 200;
  let columns = $state.raw<(readonly ColumnChoice[])[]>(untrack(() => tables.map(() => [])));
  let asCandidates = $state(false);
  let locked = $state(false);
  let joinDirections = $state(true);
  let matching = $state<MergeOptions['matching']>('skip');
  let skippedShown = $state(SKIPPED_AT_ONCE);
  const choices = $derived({ columns, asCandidates, locked, joinDirections, matching });
  const preview = new Query<ImportPreview>();
  const found = $derived(preview.value?.found);
  const error = $derived(preview.error || preview.value?.error);
  const haul = $derived(found ? tallyText(found.added, asCandidates ? 'candidate' : 'site') : '');
  const had = $derived(found ? tallyText(found.matched) : '');
  const differing = $derived(found ? tallyText(found.differing) : '');
  const updated = $derived(matching === 'update' ? differing : '');

  $effect(() => {
    const own = choices;
    preview.run(() => engine.api.previewImport(own));
  });

  async function take(): Promise<void> {
    const many = (found?.added.links ?? 0) > 1;
    const text = [haul && `Added ${haul}.`, updated && `Updated ${updated}.`]
      .filter(Boolean)
      .join(' ');
    const { added, ...changes } = await engine.api.takeImport(choices);
    const edit: Edit = (plan) => defined({ ...plan, ...changes });
    if (asCandidates || !haul) editAloud(edit, text);
    else tellWithUndo((await applyAsOwn(edit)) ? `${text} ${OWN_PLAN_TEXT}` : text);
    selection.show(added);
    if (many || doc.plan.links.length === 0) selection.showWhole();
    onclose();
  }
</script>

<Dialog title="Import" widthPx={tables.length > 0 ? 900 : 560} {onclose}>
  {#each preview.value?.tables ?? tables as table, index (index)}
    <ColumnChooser
      {table}
      onchoose={(more) => (columns = columns.with(index, [...columns[index], ...more]))}
    />
  {/each}
  {#if error}<p class="fault" role="alert">{error}</p>{/if}
  {#if found}
    <div class="inset" class:stale={preview.busy}>
      <h3>{haul ? `Found ${haul}` : had ? 'Found nothing new' : 'Found no sites or links'}</h3>
      {#each found.sample as { name, text }, index (index)}
        <p class="quiet"><b><bdi>{name}</bdi></b> {text}</p>
      {/each}
      {#if had || matching === 'add'}
        <label class="row wrap">
          <span>
            {#if had}The plan has {had} of these already{differing
                ? `, with other figures for ${differing}`
                : ''}.{:else}Some are in the plan already.{/if}
          </span>
          <select aria-label="What the plan has already" bind:value={matching}>
            <option value="skip">Skip them</option>
            <option value="update">Update them from the list</option>
            <option value="add">Add them again</option>
          </select>
        </label>
      {/if}
      {#if locked || found.added.links + found.matched.links > 0}
        <label class="choice">
          <input type="checkbox" bind:checked={locked} />
          Lock the new links as another operator’s: they interfere and are protected, and no search changes
          them
        </label>
      {/if}
      {#if found.twoWayHops > 0}
        <label class="choice">
          <input type="checkbox" bind:checked={joinDirections} />
          Join the two directions of {count(found.twoWayHops, 'hop')}, each at its weaker
          direction’s power
        </label>
      {/if}
    </div>
    {#each [...found.warnings, ...found.notes] as note, index (index)}<Caution>
        {note}
      </Caution>{/each}
    {#if found.skipped.length > 0}
      <Fold open title="{grouped(found.skipped.length)} skipped">
        <ul class="quiet">
          {#each found.skipped.slice(0, skippedShown) as { where, reason }, index (index)}<li>
              <b>{where}:</b>
              {reason}
            </li>{/each}
        </ul>
        {#if found.skipped.length > skippedShown}<button
            onclick={() => (skippedShown += SKIPPED_AT_ONCE)}
          >
            Show more
          </button>{/if}
      </Fold>
    {/if}
  {/if}
  {#snippet foot()}
    <label class="choice grow">
      <input type="checkbox" bind:checked={asCandidates} />As relay candidates
    </label>
    <button onclick={onclose}>Cancel</button>
    <button
      class="primary"
      disabled={!(haul || updated) || preview.busy}
      onclick={() => attempt(take)}
    >
      {updated && !haul ? 'Update the plan' : 'Add to the plan'}
    </button>
  {/snippet}
</Dialog>
