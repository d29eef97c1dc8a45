<script lang="ts">
  import type { LowestMasts } from '../../analysis/path/masts.ts';
  import { setHopHeights } from '../../plan/link-edits.ts';
  import { charts } from '../state/answers.svelte.ts';
  import { doc } from '../state/document.svelte.ts';
  import { selection } from '../state/selection.svelte.ts';
  import Caution from '../ui/Caution.svelte';

  interface Props {
    masts: LowestMasts;
    names: readonly [string, string];
    linkId: string;
    hop: number;
  }

  const { masts, names, linkId, hop }: Props = $props();
  const rows = $derived([
    // They differ where one stands on a roof.
    { where: 'Both ends', heightsM: masts.both, heightM: [...new Set(masts.both)].join(' and ') },
    { where: `${names[0]} alone`, heightsM: masts.from, heightM: masts.from?.[0] },
    { where: `${names[1]} alone`, heightsM: masts.to, heightM: masts.to?.[1] },
  ]);
</script>

<section aria-label="Lowest masts that clear">
  <h3
    title="By the rule of ITU-R P.530: a whole Fresnel radius at the plan’s k, and 0.3 of one in the worst month"
  >
    Lowest masts that clear
  </h3>
  {#if selection.hop?.terrain !== 'checked'}
    <Caution>
      {selection.hop?.terrain === 'none'
        ? 'Over a bare, even earth'
        : 'Where the terrain is known'}: real ground may need far more.
    </Caution>
  {/if}
  {#each rows as { where, heightsM, heightM }, index (index)}
    <div class="row">
      <span class="grow clip" dir="ltr">{where}</span>
      {#if heightsM}
        <b>{heightM} m</b>
        {#if !selection.link?.locked}<button
            class="small"
            aria-label="Apply: {where}"
            disabled={charts.busy}
            onclick={() => doc.edit((plan) => setHopHeights(plan, linkId, hop, heightsM))}
          >
            Apply
          </button>{/if}
      {:else}
        <span class="quiet">over 1,000 m</span>
      {/if}
    </div>
  {/each}
</section>

<style>
  .row {
    min-height: calc(var(--control) - 1px);
    gap: 8px;
  }
</style>
