<script lang="ts">
  import { criticalHops } from '../../analysis/network/service.ts';
  import type { SiteState } from '../../analysis/network/service.ts';
  import { count } from '../../base/text.ts';
  import { shortfallLines } from '../../explain/service.ts';
  import { hopName, stopIds } from '../../plan/lookup.ts';
  import ServiceSummary from '../dock/ServiceSummary.svelte';
  import { doc } from '../state/document.svelte.ts';
  import { network } from '../state/network.svelte.ts';
  import { selection } from '../state/selection.svelte.ts';
  import { tableViews } from '../state/table-view.svelte.ts';
  import Caution from '../ui/Caution.svelte';
  import Fold from '../ui/Fold.svelte';
  import Hub from './Hub.svelte';

  const { service } = $derived(network);
  const critical = $derived(service ? criticalHops(service) : []);
  const unlinked = $derived.by(() => {
    const linked = new Set(doc.plan.links.flatMap(stopIds));
    return doc.plan.sites.filter(({ id, kind }) => kind === 'site' && !linked.has(id)).length;
  });

  function list(state: SiteState): void {
    selection.showNetwork('sites');
    selection.pane = 'charts';
    tableViews().sites.words = '';
    tableViews().sites.filterBy(state);
  }
</script>

<section class="stack" aria-label="Service">
  <Hub />
  {#if service}
    <ServiceSummary onchoose={list} />
    {#each shortfallLines(service.plan, service) as line (line)}<Caution>{line}</Caution>{/each}
    {#if critical.length > 0}
      <Fold title="Hops whose loss hurts most" gist="up to {count(critical[0].cutsOff, 'site')}">
        <ul>
          {#each critical as hop (hop)}
            <li class="row">
              <button
                class="text clip grow"
                dir="ltr"
                onclick={() => {
                  selection.pickLink(hop.link.id, hop.hop.index);
                  selection.showLink();
                }}
              >
                {hopName(service.plan, hop)}
              </button>
              <span class="quiet">cuts off {count(hop.cutsOff, 'site')}</span>
            </li>
          {/each}
        </ul>
      </Fold>
    {/if}
  {:else if unlinked > 0 && doc.plan.links.length > 0}
    <p class="quiet">{count(unlinked, 'site is', 'sites are')} in no link.</p>
  {/if}
</section>

<style>
  section {
    gap: 6px;
  }
  li {
    justify-content: space-between;
  }
</style>
