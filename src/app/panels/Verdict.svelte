<script lang="ts">
  import { otherMethod } from '../../analysis/link/hop.ts';
  import { fixed, signedDb, significant } from '../../base/text.ts';
  import { verdictOf } from '../../explain/verdict.ts';
  import { engine } from '../state/engine.svelte.ts';
  import { selection } from '../state/selection.svelte.ts';
  import Caution from '../ui/Caution.svelte';

  const { result } = $derived(selection);
  const plan = $derived(engine.analysis?.plan);
</script>

{#if plan && result}
  {@const { tone, headline, reasons, caveats } = verdictOf(plan, result)}
  <section
    class="verdict {result.pending ? '' : tone}"
    aria-label="Verdict"
    aria-busy={result.pending}
  >
    <p class="headline" role="status">{headline}</p>
    <p>
      {reasons.join(' ')}{result.capacityMbps
        ? ` It carries ${significant(result.capacityMbps, 3)}\u00a0Mbit/s.`
        : ''}
    </p>
    <dl class="figures">
      <div>
        <dt>Length</dt>
        <dd>{fixed(result.distanceKm, 3)} km</dd>
      </div>
      <div title="Received power less sensitivity. The target is {plan.targetMarginDb} dB.">
        <dt>Margin</dt>
        <dd>{signedDb(result.marginDb)}</dd>
      </div>
      <div title="The margin with four times the dust loss of theory, as was measured in Riyadh">
        <dt>Cautious</dt>
        <dd>{signedDb(result.cautiousMarginDb)}</dd>
      </div>
      <div title="The margin by method {otherMethod(plan.method)}">
        <dt>{plan.method === 'full' ? 'Study’s method' : 'Full method'}</dt>
        <dd>{signedDb(result.otherMethodMarginDb)}</dd>
      </div>
    </dl>
    {#each caveats as caveat (caveat)}<Caution>{caveat}</Caution>{/each}
  </section>
{:else}
  <p class="verdict quiet">Calculating…</p>
{/if}

<style>
  .verdict {
    display: grid;
    grid-template-columns: minmax(0, 1fr);
    gap: 6px;
    padding: 9px 11px 10px;
    border-left: 4px solid var(--tone, var(--line-strong));
    border-radius: var(--radius);
    background: color-mix(in srgb, var(--tone, var(--line-strong)) 9%, var(--surface));
  }
  .headline {
    color: var(--tone-text, var(--ink-soft));
    font-size: 19px;
    font-weight: 680;
    letter-spacing: -0.01em;
    line-height: 1.2;
  }
  dl {
    display: flex;
    flex-wrap: wrap;
    justify-content: space-between;
    gap: 2px 8px;
  }
  dt {
    color: var(--ink-soft);
    font-size: 11px;
  }
  dd {
    font-weight: 600;
  }
</style>
