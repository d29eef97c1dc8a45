<script lang="ts">
  import { hasChannel } from '../../analysis/interference/census.ts';
  import { HEALTHS, healthCounts, healthOf } from '../../analysis/network/health.ts';
  import type { Health } from '../../analysis/network/health.ts';
  import { count, grouped } from '../../base/text.ts';
  import { chosenStorm } from '../../plan/lookup.ts';
  import { areasOf } from '../../plan/storm-edits.ts';
  import { engine } from '../state/engine.svelte.ts';

  interface Props {
    /** If given, each count is a button that filters by it. */
    onchoose?: (health: Health) => void;
    chosen?: Health;
  }

  const ALWAYS_SHOWN: readonly Health[] = ['down', 'marginal', 'healthy'];
  const MEANINGS: Partial<Record<Health, string>> = {
    slow: 'Up, but without the capacity that it needs',
    interfered: 'Up, but interference costs a receiver more than the limit',
    unreliable: 'Up in this weather, but below the availability target',
  };
  const { onchoose, chosen }: Props = $props();
  const links = $derived(engine.analysis?.links ?? []);
  const counts = $derived(healthCounts(links));
  const unchecked = $derived(links.filter((link) => link.terrain !== 'checked').length);
  const unheard = $derived(
    links.filter((link) => link.hops.some((hop) => hop.thresholdDegradationDb === null)).length,
  );
  /** A link is counted under its worst fault alone, which could hide the storm's. */
  const besides = $derived.by(() => {
    const hidden = links.filter((link) =>
      ['obstructed', 'interfered', 'slow'].includes(healthOf(link)),
    );
    const short = hidden.filter(({ unmet }) => unmet.includes('storm')).length;
    const unreliable = hidden.filter(({ missesYear }) => missesYear).length;
    return [
      short > 0 && `${count(short, 'lacks', 'lack')} the storm’s margin`,
      unreliable > 0 && `${count(unreliable, 'misses', 'miss')} the year`,
    ].filter((part) => part !== false);
  });
  const drawn = $derived(
    !!engine.analysis &&
      areasOf(engine.analysis.plan, chosenStorm(engine.analysis.plan)).length > 0,
  );
  const anyChannel = $derived(!!engine.analysis?.plan.links.some(hasChannel));
</script>

{#snippet tally(health: Health)}
  <span class="toned {health}">{grouped(counts[health])}</span>
  {health}
{/snippet}

<div class="row wrap" role="group" aria-label="Links in this weather">
  {#each HEALTHS.filter((health) => ALWAYS_SHOWN.includes(health) || counts[health] > 0 || chosen === health) as health (health)}
    {#if onchoose}
      <button
        class="small"
        title={MEANINGS[health]}
        aria-pressed={chosen === health}
        onclick={() => onchoose(health)}
      >
        {@render tally(health)}
      </button>
    {:else}
      <span class="plain">{@render tally(health)}</span>
    {/if}
  {/each}
  {#if besides.length > 0}<span class="quiet">
      Of these, a further {besides.join(' and ')}
    </span>{/if}
  {#if drawn && !onchoose}<span class="quiet">with the storm where it is drawn</span>{/if}
  {#if unchecked > 0}<span class="quiet">
      {grouped(unchecked)} with unchecked terrain
    </span>{/if}
  {#if anyChannel && unheard > 0}<span class="quiet">
      {grouped(unheard)} with unknown interference
    </span>{/if}
</div>

<style>
  .plain {
    margin-right: 8px;
  }
</style>
