<script lang="ts">
  import Welcome from '../map/Welcome.svelte';
  import { relayPreview } from '../state/answers.svelte.ts';
  import { doc } from '../state/document.svelte.ts';
  import { equipPreview } from '../state/equip-preview.svelte.ts';
  import { selection } from '../state/selection.svelte.ts';
  import { shelf } from '../state/shelf.svelte.ts';
  import Later from '../ui/Later.svelte';
  import Segmented from '../ui/Segmented.svelte';
  import ClimateSection from './ClimateSection.svelte';
  import EmptyPanel from './EmptyPanel.svelte';
  import LinkPanel from './LinkPanel.svelte';
  import MethodSection from './MethodSection.svelte';
  import PlacesSection from './PlacesSection.svelte';
  import TerrainSection from './TerrainSection.svelte';

  const SCOPES = [
    ['link', 'Link'],
    ['network', 'Network'],
  ] as const;
  const { site, area, link, scope } = $derived(selection);
  /** A new subject gets new fields, so that half-typed text never lands on the wrong one. */
  const subject = $derived(
    `${shelf.openId} ${site ? `site ${site.id}` : area ? `area ${area.id}` : link?.id}`,
  );
  let panel: HTMLElement;

  const previewing = $derived(
    [equipPreview, relayPreview].some(({ search }) => search.busy || search.value),
  );
  let opened = false;

  // The answer is at the top, and the keyboard carries on from there if its control has gone.
  $effect(() => {
    if (!subject || previewing) return;
    panel.scrollTop = 0;
    if (opened && document.activeElement === document.body) panel.focus({ preventScroll: true });
    opened = true;
  });
</script>

<aside
  bind:this={panel}
  aria-label="Plan"
  tabindex="-1"
  class:wide-only={selection.pane !== 'plan'}
>
  <Welcome screen="narrow" />
  {#if selection.hasNetwork}
    <div class="scopes">
      <Segmented
        label="What to show"
        options={SCOPES}
        value={scope}
        onchoose={(next) => selection.setScope(next)}
      />
    </div>
  {/if}
  {#key subject}
    <div class="stack subject">
      {#if site}
        <Later load={() => import('./SitePanel.svelte')} props={{ site }} />
      {:else if area}
        <Later load={() => import('./AreaFields.svelte')} props={{ area }} />
        {#if area.kind === 'storm-area' && doc.plan.hub !== undefined}
          {#await import('../dock/ServiceSummary.svelte') then { default: ServiceSummary }}
            <div class="inset"><ServiceSummary /></div>
          {/await}
        {/if}
      {:else if scope === 'network'}
        <Later load={() => import('./NetworkPanel.svelte')} props={{}} />
      {:else if link}
        <LinkPanel {link} />
      {:else}
        <EmptyPanel />
      {/if}
    </div>
  {/key}
  <TerrainSection />
  <MethodSection />
  {#if doc.plan.method === 'full'}<ClimateSection />{/if}
  <PlacesSection />
</aside>

<style>
  aside {
    position: relative;
    grid-area: panel;
    min-height: 0;
    overflow: hidden auto;
    outline: none;
    border-right: 1px solid var(--line);
  }
  .scopes {
    padding: 8px 14px 0;
  }
  .scopes > :global(div) {
    width: auto;
  }
  .scopes :global(button) {
    flex: 1;
  }
  .subject {
    gap: 12px;
    padding: 10px 14px 14px;
  }
  @media (max-width: 820px) {
    aside {
      border: 0;
    }
  }
</style>
