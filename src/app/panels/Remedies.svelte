<script lang="ts">
  import type { LinkAnalysis } from '../../analysis/link/link.ts';
  import { signedDb } from '../../base/text.ts';
  import type { Remedy } from '../../design/remedies.ts';
  import { applyFix } from '../../plan/route-edits.ts';
  import { relayPreview } from '../state/answers.svelte.ts';
  import { editAloud } from '../state/commands.ts';
  import { doc } from '../state/document.svelte.ts';
  import { engine } from '../state/engine.svelte.ts';
  import { mapStatus } from '../state/map-status.svelte.ts';
  import { Query } from '../state/query.svelte.ts';
  import Fold from '../ui/Fold.svelte';

  const { result }: { result: LinkAnalysis } = $props();
  const quick = new Query<Remedy[]>();
  const byRelays = new Query<Remedy>();
  const hidden = $derived(relayPreview.search.busy || !!relayPreview.search.value?.routes.length);

  // A remedy holds only for the very plan that it was computed for.
  $effect(() => {
    const current =
      engine.analysis?.plan === doc.plan && !result.pending && !doc.dragging && !hidden;
    const { id } = result;
    if (current) quick.run(() => engine.api.remedies(id));
    else quick.hold();
    if (current && mapStatus.state !== 'loading')
      byRelays.run(() => engine.api.remedyByRelays(id), 400);
    else byRelays.hold();
    return () => [quick, byRelays].forEach((query) => query.hold());
  });

  const all = $derived([
    ...(quick.value ?? []).map((remedy) => ({ ...remedy, stale: quick.busy })),
    ...(byRelays.value ? [{ ...byRelays.value, stale: byRelays.busy }] : []),
  ]);
  const failing = $derived(all.filter(({ fix }) => !fix));
</script>

<section aria-label="Remedies" {hidden}>
  <div class="row">
    <h3 class="grow">What would fix it</h3>
    <span class="quiet then">Margin then</span>
  </div>
  <ul>
    {#each all as { kind, text, fix, marginDb, stale } (kind)}
      {#if fix && marginDb !== undefined}
        <li class="row" class:stale>
          <span class="grow">{text}</span>
          <span class="good toned figure">{signedDb(marginDb)}</span>
          <button
            class="small"
            aria-label="Apply: {text}"
            disabled={stale}
            onclick={() => editAloud((plan) => applyFix(plan, result.id, fix), `Applied: ${text}.`)}
          >
            Apply
          </button>
        </li>
      {/if}
    {/each}
    {#if byRelays.busy && !byRelays.value}
      <li class="row quiet">Trying relays…</li>
    {:else if failing.length === all.length}
      <li class="row">No one change reaches the target.</li>
    {/if}
  </ul>
  {#if failing.length > 0}
    <Fold title="What would not" gist={failing.map(({ kind }) => kind.toLowerCase()).join(', ')}>
      {#each failing as { kind, text, stale } (kind)}<p class="quiet" class:stale>
          <b>{kind}.</b>
          {text}
        </p>{/each}
    </Fold>
  {/if}
</section>

<style>
  .then {
    margin-right: 60px;
  }
  li {
    gap: 8px;
    min-height: 35px;
    padding: 4px 0;
    border-bottom: 1px solid var(--line);
    line-height: 1.3;
  }
</style>
