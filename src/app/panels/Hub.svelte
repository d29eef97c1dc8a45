<script lang="ts">
  import { defined, find } from '../../plan/lookup.ts';
  import { doc } from '../state/document.svelte.ts';
  import { selection } from '../state/selection.svelte.ts';
  import PlaceSearch from '../ui/PlaceSearch.svelte';

  const hub = $derived(find(doc.plan.sites, doc.plan.hub));
  const setHub = (id?: string): void => void doc.edit((plan) => defined({ ...plan, hub: id }));
</script>

{#if hub}
  <div class="row">
    <h3 class="grow">
      Service from the hub,
      <button class="text" onclick={() => selection.pickSite(hub.id)}><bdi>{hub.name}</bdi></button>
    </h3>
    <button class="small" aria-label="Change the hub" onclick={() => setHub()}>Change</button>
  </div>
{:else}
  <PlaceSearch
    sitesOnly
    label="Name a hub, to see who is cut off"
    onpick={({ siteId }) => setHub(siteId)}
  />
{/if}
