<script lang="ts">
  import ChevronDown from '@lucide/svelte/icons/chevron-down';
  import ChevronUp from '@lucide/svelte/icons/chevron-up';
  import { hasChannel } from '../../analysis/interference/census.ts';
  import { hopName } from '../../plan/lookup.ts';
  import { doc } from '../state/document.svelte.ts';
  import { engine } from '../state/engine.svelte.ts';
  import { equipPreview } from '../state/equip-preview.svelte.ts';
  import { reflects } from '../state/reflections.ts';
  import { selection } from '../state/selection.svelte.ts';
  import type { Tab } from '../state/selection.svelte.ts';
  import { weatherRecord } from '../state/weather.svelte.ts';
  import Later from '../ui/Later.svelte';
  import NotLoaded from '../ui/NotLoaded.svelte';
  import { NETWORK_TABS } from './network-tabs.ts';
  import PowerTab from './PowerTab.svelte';

  const TABS: Record<Tab, string> = {
    profile: 'Profile',
    reflection: 'Reflection',
    power: 'Power',
    budget: 'Budget',
    storms: 'Storms',
    availability: 'Availability',
    capacity: 'Capacity',
    interference: 'Interference',
  };
  const HEIGHTS = ['auto', 'clamp(min(220px, 44dvh), 34dvh, 380px)', '62dvh'];
  // A short window has room for the map or the charts, so it opens with the tabs alone.
  let size = $state(matchMedia('(max-height: 540px) and (min-width: 821px)').matches ? 0 : 1);
  const { result, hop } = $derived(selection);
  const hasModes = $derived(!!result?.hops.some(({ capacityMbps }) => capacityMbps !== null));
  const tuned = $derived(!!selection.link && hasChannel(selection.link));
  const reflecting = $derived(
    !!result && (selection.tab === 'reflection' || result.hops.some(reflects)),
  );
  const onNetwork = $derived(selection.scope === 'network');
  const names = $derived(
    onNetwork
      ? Object.keys(NETWORK_TABS).filter((name) => NETWORK_TABS[name].suits?.(doc.plan) ?? true)
      : Object.keys(TABS).filter(
          (name) =>
            (name !== 'capacity' || hasModes) &&
            (name !== 'interference' || tuned) &&
            (name !== 'reflection' || reflecting),
        ),
  );
  const tab = $derived(
    onNetwork
      ? names.includes(selection.networkTab)
        ? selection.networkTab
        : 'links'
      : names.includes(selection.tab)
        ? selection.tab
        : 'availability',
  );
  const linkId = $derived(result?.id);
  const plan = $derived(engine.analysis?.plan);

  const proposed = $derived.by(() => {
    const { plan: equipped, proposal } = equipPreview;
    const own = proposal?.result.hops[selection.hopIndex];
    return equipped && proposal && own && { plan: equipped, linkId: proposal.result.id, hop: own };
  });

  function choose(next: string): void {
    if (onNetwork) selection.networkTab = next;
    else selection.tab = next as Tab;
    size ||= 1;
  }

  function onkeydown(event: KeyboardEvent): void {
    const step = { ArrowLeft: -1, ArrowRight: 1 }[event.key];
    if (!step) return;
    choose(names[(names.indexOf(tab) + step + names.length) % names.length]);
    document.getElementById(`tab-${tab}`)?.focus();
  }
</script>

<section
  class="dock"
  aria-label="Charts and tables"
  class:wide-only={selection.pane !== 'charts'}
  style:--height={HEIGHTS[size]}
>
  <div class="row bar">
    <div class="row tabs" class:few={onNetwork} role="tablist" aria-label="Charts and tables">
      {#each names as name (name)}
        <button
          id="tab-{name}"
          role="tab"
          aria-selected={name === tab}
          aria-controls="tab-panel"
          tabindex={name === tab ? 0 : -1}
          onclick={() => choose(name)}
          {onkeydown}
        >
          {onNetwork ? NETWORK_TABS[name].title : TABS[name as Tab]}
        </button>
      {/each}
    </div>
    {#if plan && result && result.hops.length > 1 && ['profile', 'reflection', 'power', 'budget', 'capacity', 'interference'].includes(tab)}
      <select
        aria-label="Hop"
        bind:value={() => selection.hopIndex, (index) => selection.pickHop(index)}
      >
        {#each result.hops as each, index (index)}<option value={index}>
            Hop {index + 1}: {hopName(plan, each)}
          </option>{/each}
      </select>
    {/if}
    {#if proposed && (tab === 'capacity' || tab === 'budget')}<b class="quiet">
        With the proposed equipment
      </b>{/if}
    <div class="row sizes wide-only">
      <button
        class="icon"
        aria-label="Enlarge the charts"
        title="Enlarge"
        disabled={size === 2}
        onclick={() => size++}
      >
        <ChevronUp />
      </button>
      <button
        class="icon"
        aria-label="Shrink the charts"
        title="Shrink"
        disabled={size === 0}
        onclick={() => size--}
      >
        <ChevronDown />
      </button>
    </div>
  </div>
  <div id="tab-panel" role="tabpanel" aria-labelledby="tab-{tab}" tabindex="0" hidden={size === 0}>
    {#if onNetwork}
      <Later load={NETWORK_TABS[tab].load} props={{}} />
    {:else if tab !== 'availability' && !(plan && result && hop)}
      <p class="quiet empty">
        {selection.link ? 'Calculating…' : 'Make a link to see its profile, power and budget here.'}
      </p>
    {:else if plan && tab === 'profile'}
      <Later load={() => import('./ProfileTab.svelte')} props={{ plan }} />
    {:else if plan && result && hop && tab === 'reflection'}
      <Later
        load={() => import('./ReflectionTab.svelte')}
        props={{ plan, linkId: result.id, hop }}
      />
    {:else if plan && tab === 'power'}
      <PowerTab {plan} />
    {:else if tab === 'interference'}
      <Later load={() => import('./InterferenceTab.svelte')} props={{}} />
    {:else}
      {#await import('./tables.ts') then tables}
        {#if tab === 'availability'}
          <tables.AvailabilityTab />
        {:else if plan && result && hop}
          {#if tab === 'capacity'}
            <tables.CapacityTab {...proposed ?? { plan, linkId: result.id, hop }} />
          {:else if tab === 'budget'}
            <tables.BudgetTab {...proposed ?? { plan, linkId: result.id, hop }} />
          {:else if tab === 'storms'}
            {#key linkId}<tables.StormsTab {result} />{/key}
          {/if}
        {/if}
      {:catch}
        <NotLoaded />
      {/await}
    {/if}
  </div>
</section>

{#if tuned}
  {#await import('../map/Interferers.svelte') then { default: Interferers }}<Interferers />{/await}
{/if}
{#if reflecting}
  {#await import('../map/ReflectionPoints.svelte') then { default: Points }}<Points />{/await}
{/if}
{#if weatherRecord.asking}
  {#await import('./tables.ts') then tables}<tables.WeatherQuestion />{/await}
{/if}

<style>
  .dock {
    display: grid;
    grid-area: dock;
    grid-template: auto minmax(0, 1fr) / minmax(0, 1fr);
    --chart-height: calc(var(--height) - 52px);
    height: var(--height);
    border-top: 1px solid var(--line);
  }
  .bar {
    padding: 0 6px;
    border-bottom: 1px solid var(--line);
  }
  .tabs {
    flex: 1 1 auto;
    gap: 0;
    min-width: 0;
    overflow-x: auto;
    scrollbar-width: thin;
  }
  [role='tab'] {
    flex: none;
    min-height: 36px;
    border: 0;
    border-radius: 0;
    color: var(--ink-soft);
    outline-offset: -2px;
  }
  [aria-selected='true'] {
    box-shadow: inset 0 -2px var(--accent);
    color: var(--ink);
  }
  select {
    flex: 0 50 auto;
    min-width: 84px;
    max-width: 260px;
    height: 28px;
  }
  .sizes {
    flex: none;
    gap: 0;
  }
  #tab-panel {
    position: relative;
    overflow: auto;
    outline-offset: -2px;
  }
  .empty,
  #tab-panel > :global(.not-loaded) {
    padding: 16px;
  }
  @media (max-width: 1200px) {
    [role='tab'] {
      padding: 0 6px;
    }
  }
  @media (max-width: 820px) {
    .dock {
      --chart-height: 210px;
      grid-area: panel;
      height: auto;
      min-height: 0;
      border: 0;
    }
    .bar {
      flex-wrap: wrap;
      gap: 0;
    }
    .tabs {
      justify-content: space-between;
      width: 100%;
    }
    .few > [role='tab'] {
      flex: 1;
    }
    [role='tab'] {
      padding: 0 3px;
      font-size: var(--text-small);
    }
    select {
      width: 100%;
      max-width: none;
      margin: 4px 0;
    }
  }
</style>
