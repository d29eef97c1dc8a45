<script lang="ts">
  import { count } from '../../base/text.ts';
  import type { NetworkDesign } from '../../design/network/design.ts';
  import { unjoinedWords } from '../../explain/design.ts';
  import { siteOf } from '../../plan/lookup.ts';
  import { addSites, makeSites, setAntennaHeight } from '../../plan/site-edits.ts';
  import type { Site } from '../../plan/types.ts';
  import { designPreview as preview } from '../state/design-preview.svelte.ts';
  import { selection } from '../state/selection.svelte.ts';

  const { design }: { design: NetworkDesign } = $props();
  const AT_ONCE = 6;
  let shown = $state(AT_ONCE);

  function addCandidates(relays: readonly Site[]): void {
    const drafts = relays.map(({ position, antennaHeightM }) => ({ position, antennaHeightM }));
    preview.follow((plan) => addSites(plan, makeSites(plan, 'Relay', drafts)));
  }
</script>

<h3>{count(design.unjoined.length, 'site')} cannot be joined</h3>
{#each design.unjoined.slice(0, shown) as each (each.id)}
  {@const { name, why, help } = unjoinedWords(design, each)}
  {@const { id, mast, relays } = each}
  <div class="site" role="group" aria-label={name}>
    <p>
      <button
        class="text"
        onclick={() =>
          selection.show([id, each.nearest].map((own) => siteOf(design.plan, own).position))}
      >
        <b><bdi>{name}</bdi></b>
      </button>
      {why}
      {help}
    </p>
    <div class="row wrap">
      {#if mast}
        <button
          class="small"
          onclick={() => preview.follow((plan) => setAntennaHeight(plan, id, mast.heightM))}
        >
          Raise it to {mast.heightM} m
        </button>
      {/if}
      {#if relays?.length}
        <button class="small" onclick={() => addCandidates(relays)}>
          Add {relays.length === 1 ? 'the relay' : `${relays.length} relays`}
        </button>
      {/if}
    </div>
  </div>
{/each}
{#if design.unjoined.length > shown}<button class="small" onclick={() => (shown += 5 * AT_ONCE)}>
    Show more
  </button>{/if}

<style>
  .site {
    display: grid;
    gap: 4px;
  }
  .text {
    min-height: 0;
    padding: 0;
    vertical-align: baseline;
  }
</style>
