<script lang="ts">
  import { count } from '../../base/text.ts';
  import NetworkSummary from '../dock/NetworkSummary.svelte';
  import { doc } from '../state/document.svelte.ts';
  import NetworkDesigner from './NetworkDesigner.svelte';
  import NetworkService from './NetworkService.svelte';

  const { sites, links } = $derived(doc.plan);
  const candidates = $derived(sites.filter(({ kind }) => kind === 'candidate').length);
</script>

<h2>
  {count(sites.length - candidates, 'site')}{candidates > 0
    ? `, ${count(candidates, 'candidate')}`
    : ''} and {links.length > 0 ? count(links.length, 'link') : 'no links'}
</h2>
{#if links.length > 0}<NetworkSummary />{/if}
<NetworkService />
<NetworkDesigner />
