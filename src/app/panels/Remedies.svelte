<script lang="ts">
  import { untrack } from 'svelte';
  import type { LinkAnalysis } from '../../analysis/link/link.ts';
  import { signedDb } from '../../base/text.ts';
  import type { Offer, Remedy } from '../../design/remedies/remedy.ts';
  import { rateText } from '../../explain/availability.ts';
  import { hindranceText, outcomeText, remedyText } from '../../explain/remedies.ts';
  import { isBlocked } from '../../analysis/link/hop.ts';
  import { find } from '../../plan/lookup.ts';
  import { applyFix } from '../../plan/route-edits.ts';
  import type { Link, Plan } from '../../plan/types.ts';
  import { relayPreview, remedyHint } from '../state/answers.svelte.ts';
  import { editAloud } from '../state/commands.ts';
  import { doc } from '../state/document.svelte.ts';
  import { engine } from '../state/engine.svelte.ts';
  import { library } from '../state/library.svelte.ts';
  import { mapStatus } from '../state/map-status.svelte.ts';
  import { Query } from '../state/query.svelte.ts';
  import Fold from '../ui/Fold.svelte';

  interface Worded {
    readonly offer: Offer;
    readonly text: string;
  }
  type Row = Worded & { readonly stale: boolean };

  const { result }: { result: LinkAnalysis } = $props();
  const quick = new Query<Worded[]>();
  const byRelays = new Query<Worded[]>();
  const hidden = $derived(relayPreview.search.busy || !!relayPreview.search.value?.routes.length);
  let pointed = $state.raw<Remedy | null>(null);

  function worded(plan: Plan, link: Link, offers: readonly Offer[]): Worded[] {
    return offers.map((offer) => ({
      offer,
      text: 'fix' in offer ? remedyText(plan, link, offer) : hindranceText(offer),
    }));
  }

  // A remedy holds only for the very plan that it was computed for.
  $effect(() => {
    const [{ plan }, { all: equipment }] = [doc, library];
    const link = find(plan.links, result.id);
    const current =
      link && engine.analysis?.plan === plan && !result.pending && !doc.dragging && !hidden;
    if (current)
      quick.run(async () => worded(plan, link, await engine.api.remedies(link.id, equipment)));
    else quick.hold();
    if (current && mapStatus.state !== 'loading')
      byRelays.run(
        async () => worded(plan, link, await engine.api.remedyByRelays(link.id, equipment)),
        400,
      );
    else byRelays.hold();
    return () => [quick, byRelays].forEach((query) => query.hold());
  });

  const all = $derived(
    [quick, byRelays].flatMap(({ value = [], busy }): Row[] =>
      value.map((row) => ({ ...row, stale: busy })),
    ),
  );
  const whole = $derived(all.filter(({ offer }) => 'fix' in offer && offer.whole));
  const lesser = $derived(all.filter(({ offer }) => 'fix' in offer && !offer.whole));
  const carriesStorm = $derived(result.unmet.every((need) => need === 'availability'));
  const failing = $derived(all.filter(({ offer }) => !('fix' in offer)));

  // A blocked path says nothing of where relays could stand, so the map shows that unasked.
  $effect(() => {
    const fresh = [...whole, ...lesser].flatMap(({ offer, stale }) =>
      !stale && 'fix' in offer && offer.fix.relays ? offer : [],
    );
    const shown =
      fresh.find((offer) => offer === pointed) ??
      (result.hops.some(isBlocked) ? fresh[0] : undefined);
    untrack(() => (remedyHint.route = hidden ? null : (shown?.result ?? null)));
    remedyHint.pointed = !hidden && shown === pointed ? pointed : null;
    return () => (remedyHint.route = remedyHint.pointed = null);
  });
</script>

{#snippet list(rows: readonly Row[])}
  <ul>
    {#each rows as { offer, text, stale } (`${offer.kind} ${text}`)}
      {#if 'fix' in offer}
        {@const { result: then } = offer}
        <li
          class="row"
          class:stale
          onpointerenter={() => (pointed = offer)}
          onpointerleave={() => (pointed = null)}
          onfocusin={() => (pointed = offer)}
          onfocusout={() => (pointed = null)}
        >
          <span class="grow">{text.replace(/(?<=\d) (?=m\b|GHz|dB)/g, '\u00a0')}</span>
          <span class="figure outcome">
            <span class="toned {offer.whole ? 'good' : 'marginal'}">{outcomeText(offer)}</span>
            <span class="quiet">
              {then.held ? rateText(then.held.mbps) : signedDb(then.marginDb)}
            </span>
          </span>
          <button
            class="small"
            aria-label="Apply: {text}"
            disabled={stale}
            onclick={() =>
              editAloud((plan) => applyFix(plan, result.id, offer.fix), `Applied: ${text}.`)}
          >
            Apply
          </button>
        </li>
      {/if}
    {/each}
  </ul>
{/snippet}

<section aria-label="Remedies" {hidden}>
  <h3>What would fix it</h3>
  {@render list(whole)}
  {#if byRelays.busy && !byRelays.value}
    <p class="quiet note">Trying relays…</p>
  {:else if whole.length === 0}
    <p class="note">Nothing that was tried meets all that the link needs.</p>
  {/if}
  {#if lesser.length > 0}
    {@const title = carriesStorm ? 'Better, but not enough' : 'For the storm only'}
    <div role="group" aria-label={title}>
      <h4 class="quiet note">{title}</h4>
      {@render list(lesser)}
    </div>
  {/if}
  {#if failing.length > 0}
    <Fold
      title="What would not"
      gist={failing.map(({ offer }) => offer.kind.toLowerCase()).join(', ')}
    >
      {#each failing as { offer, text, stale }, index (index)}<p class="quiet" class:stale>
          <b>{offer.kind}.</b>
          {text}
        </p>{/each}
    </Fold>
  {/if}
</section>

<style>
  .note {
    margin: 6px 0 0;
  }
  h4 {
    font-weight: 600;
  }
  .outcome {
    display: grid;
    flex: none;
    line-height: 1.2;
  }
  li {
    gap: 8px;
    min-height: 35px;
    padding: 4px 0;
    border-bottom: 1px solid var(--line);
    line-height: 1.3;
  }
</style>
