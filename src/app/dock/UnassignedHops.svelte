<script lang="ts">
  import { count } from '../../base/text.ts';
  import { linkOf, stopsOf } from '../../plan/lookup.ts';
  import type { Plan } from '../../plan/types.ts';
  import { channelPreview as preview } from '../state/channel-preview.svelte.ts';
  import { selection } from '../state/selection.svelte.ts';
  import type { ChannelProposal } from '../worker/channel-planning.ts';

  const {
    plan,
    hops,
    mended,
  }: { plan: Plan; mended: boolean; hops: ChannelProposal['unassigned'] } = $props();
  const AT_ONCE = 6;
  let shown = $state(AT_ONCE);

  function show(link: string, hop: number): void {
    const ends = stopsOf(plan, linkOf(plan, link)).slice(hop, hop + 2);
    selection.show(ends.map((site) => site.position));
  }
</script>

<h3>{count(hops.length, 'hop gets', 'hops get')} no channel</h3>
{#if hops.length > 1 && !mended}
  <button onclick={() => preview.mend()}>Find equipment that lets them in</button>
{/if}
{#if hops.some(({ ways }) => ways.length > 0)}
  <p class="quiet">
    Applying a way out takes these channels with it, and plans what is left again.
  </p>
{/if}
{#each hops.slice(0, shown) as { link, hop, name, why, ways, help, waysOut }, index (index)}
  <div class="hop" role="group" aria-label={name}>
    <p>
      <button class="text" dir="ltr" onclick={() => show(link, hop)}><b>{name}</b></button>
      {why}
      {#if ways.length === 0}{help}{/if}
    </p>
    {#each waysOut ?? [] as way, at (at)}
      <div class="row">
        <span class="grow quiet">{ways[at]}</span>
        <button
          class="small"
          aria-label="Apply: {ways[at]}"
          onclick={() => preview.accept(way.refit)}
        >
          Apply
        </button>
      </div>
    {/each}
  </div>
{/each}
{#if hops.length > shown}<button class="small" onclick={() => (shown += 5 * AT_ONCE)}>
    Show more
  </button>{/if}

<style>
  .hop {
    display: grid;
    gap: 4px;
    padding-bottom: 8px;
    border-bottom: 1px solid var(--line);
  }
  .text {
    min-height: 0;
    vertical-align: baseline;
  }
</style>
