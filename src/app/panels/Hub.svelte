<script lang="ts">
  import { count } from '../../base/text.ts';
  import { defined, find } from '../../plan/lookup.ts';
  import { network } from '../state/answers.svelte.ts';
  import { doc } from '../state/document.svelte.ts';
  import { selection } from '../state/selection.svelte.ts';
  import Fold from '../ui/Fold.svelte';
  import PlaceSearch from '../ui/PlaceSearch.svelte';

  const MOST_NAMED = 200;
  const hub = $derived(find(doc.plan.sites, doc.plan.hub));
  const setHub = (id?: string): void => void doc.edit((plan) => defined({ ...plan, hub: id }));
</script>

{#if hub && network.reach}
  {@const { cutOff, unreachable } = network.reach}
  <Fold
    title="{count(cutOff.length, 'site')} cut off from {hub.name}"
    gist={unreachable.length > 0 ? `${unreachable.length} never reachable` : undefined}
  >
    <p class="row wrap">
      {#each cutOff.slice(0, MOST_NAMED) as { id, name, position } (id)}
        <button
          class="small"
          onclick={() => {
            selection.pickSite(id);
            selection.show([position]);
          }}
        >
          <bdi>{name}</bdi>
        </button>
      {/each}
      {#if cutOff.length > MOST_NAMED}<span class="quiet">
          and {cutOff.length - MOST_NAMED} more, ringed on the map.
        </span>{/if}
      <button class="text" onclick={() => setHub()}>Choose another hub</button>
    </p>
  </Fold>
{:else}
  <div>
    <PlaceSearch
      sitesOnly
      label="Name a hub, to see who is cut off"
      onpick={({ siteId }) => setHub(siteId)}
    />
  </div>
{/if}

<style>
  div {
    max-width: 270px;
  }
</style>
