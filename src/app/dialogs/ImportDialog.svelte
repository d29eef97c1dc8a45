<script lang="ts">
  import { untrack } from 'svelte';
  import { count, grouped } from '../../base/text.ts';
  import { positionText } from '../../formats/text/angles.ts';
  import { editAloud } from '../state/commands.ts';
  import { engine } from '../state/engine.svelte.ts';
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
  let layouts = $state.raw(untrack(() => tables.map((table) => table.layout)));
  let asCandidates = $state(false);
  let skippedShown = $state(SKIPPED_AT_ONCE);
  const preview = new Query<ImportPreview>();
  const found = $derived(preview.value);
  const haul = $derived(
    found
      ? [
          found.siteCount > 0 && count(found.siteCount, asCandidates ? 'candidate' : 'site'),
          found.linkCount > 0 && count(found.linkCount, 'link'),
        ]
          .filter(Boolean)
          .join(' and ')
      : '',
  );

  $effect(() => {
    const choices = { layouts, asCandidates };
    preview.run(() => engine.api.previewImport(choices));
  });

  async function take(): Promise<void> {
    const { sites, links, radios } = await engine.api.takeImport({ layouts, asCandidates });
    editAloud(
      (plan) => ({
        ...plan,
        radios,
        sites: [...plan.sites, ...sites],
        links: [...plan.links, ...links],
      }),
      `Added ${haul}.`,
    );
    selection.show(sites.map((site) => site.position));
    if (links.length > 1) selection.tab = 'network';
    onclose();
  }
</script>

<Dialog title="Import" widthPx={tables.length > 0 ? 860 : 560} {onclose}>
  {#each tables as table, index (table)}
    <ColumnChooser
      {table}
      layout={layouts[index]}
      onchange={(layout) => (layouts = layouts.with(index, layout))}
    />
  {/each}
  {#if preview.error}<p class="fault" role="alert">{preview.error}</p>{/if}
  {#if found}
    <div class="inset" class:stale={preview.busy}>
      <h3>{haul ? `Found ${haul}` : 'Found no sites or links'}</h3>
      {#each found.sample as { id, name, position, antennaHeightM, groundM } (id)}
        <p class="quiet">
          <b><bdi>{name}</bdi></b> at {positionText(position)}, antenna {antennaHeightM} m above ground{groundM ===
          undefined
            ? ''
            : `, ground ${groundM} m ASL`}
        </p>
      {/each}
    </div>
    {#each found.notes as note, index (index)}<Caution>{note}</Caution>{/each}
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
    <button class="primary" disabled={!haul || preview.busy} onclick={() => attempt(take)}>
      Add to the plan
    </button>
  {/snippet}
</Dialog>
