<script lang="ts">
  import { censusOf } from '../../analysis/interference/census.ts';
  import { count } from '../../base/text.ts';
  import { UNFADED_NOTE, leftOutNotes, splitSiteText } from '../../explain/interference.ts';
  import type { Plan } from '../../plan/types.ts';
  import Caution from '../ui/Caution.svelte';
  import Fold from '../ui/Fold.svelte';

  const { plan }: { plan: Plan } = $props();
  const MOST_UNFOLDED = 2;
  const split = $derived([...censusOf(plan).splitSites.values()]);
</script>

{#snippet splitSites()}
  {#each split as site (site.id)}<Caution>{splitSiteText(plan, site)}</Caution>{/each}
{/snippet}

{#if split.length > MOST_UNFOLDED}
  <Fold title="{count(split.length, 'site')} send in both halves">{@render splitSites()}</Fold>
{:else}
  {@render splitSites()}
{/if}
{#each [...leftOutNotes(plan), UNFADED_NOTE] as note (note)}<Caution>{note}</Caution>{/each}
