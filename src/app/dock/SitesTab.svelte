<script lang="ts">
  import { doc } from '../state/document.svelte.ts';
  import { network } from '../state/network.svelte.ts';
  import HubChoices from './HubChoices.svelte';
  import ServiceTable from './ServiceTable.svelte';
</script>

{#if doc.plan.hub === undefined}
  <HubChoices />
{:else if network.service}
  <ServiceTable service={network.service} />
{:else}
  <p class="quiet">Calculating…</p>
{/if}

<style>
  p {
    padding: 16px;
  }
</style>
