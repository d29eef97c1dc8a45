<script lang="ts">
  import { fixed, signedDb } from '../../base/text.ts';
  import { STATE_SIGNS } from '../../explain/parts.ts';
  import { verdictOf } from '../../explain/verdict.ts';
  import { find } from '../../plan/lookup.ts';
  import { STUDY_RADIOS } from '../../plan/presets.ts';
  import { engine } from '../state/engine.svelte.ts';
  import { selection } from '../state/selection.svelte.ts';
  import Caution from '../ui/Caution.svelte';

  const { result } = $derived(selection);
  const plan = $derived(engine.analysis?.plan);
</script>

{#if plan && result}
  {@const { tone, headline, parts, reasons, caveats } = verdictOf(plan, result)}
  <section
    class="verdict {result.pending ? '' : tone}"
    aria-label="Verdict"
    aria-busy={result.pending}
  >
    <p class="headline" role="status">{headline}</p>
    <ul class="figures">
      {#each parts as { label, state, value, detail } (label)}
        <li>
          <span class="sign {state}" role="img" aria-label={state} title={state}>
            {STATE_SIGNS[state]}
          </span>
          <span>{label}</span>
          <span><b>{value}</b> <span class="quiet">{detail}</span></span>
        </li>
      {/each}
    </ul>
    <p>{reasons.join(' ')}</p>
    <p class="quiet figures asides">
      <span>{fixed(result.distanceKm, 3)} km</span>
      <span
        title="The margin with four times the dust loss of theory: real storms can be worse than theory"
      >
        Cautious {signedDb(result.cautiousMarginDb)}
      </span>
      {#if plan.method === 'full' && find(STUDY_RADIOS, selection.link?.radio)}
        <span title="The margin with free space and dust alone">
          Study’s method {signedDb(result.otherMethodMarginDb)}
        </span>
      {/if}
    </p>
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
  .asides {
    display: flex;
    flex-wrap: wrap;
    justify-content: space-between;
    gap: 0 6px;
    letter-spacing: -0.01em;
  }
  li {
    display: grid;
    grid-template-columns: 16px minmax(62px, max-content) minmax(0, 1fr);
    line-height: 1.45;
  }
  li > :nth-child(2) {
    padding-right: 5px;
  }
  li b {
    margin-right: 3px;
  }
  .sign {
    color: var(--ink-soft);
    font-weight: 700;
  }
  .met {
    color: var(--good-text);
  }
  .missed {
    color: var(--down-text);
  }
</style>
