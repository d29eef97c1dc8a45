<script lang="ts">
  import { count } from '../../base/text.ts';
  import { channelUseOf, usedChannelText } from '../../explain/channel-use.ts';
  import type { TunedHop, UsedChannel } from '../../explain/channel-use.ts';
  import { channelsOverlay } from '../map/channels-overlay.ts';
  import { channelPreview as preview } from '../state/channel-preview.svelte.ts';
  import { doc } from '../state/document.svelte.ts';
  import { engine } from '../state/engine.svelte.ts';
  import { overlays } from '../state/overlays.svelte.ts';
  import ChannelPlanner from './ChannelPlanner.svelte';
  import ChannelTable from './ChannelTable.svelte';
  import SiteSpectrum from './SiteSpectrum.svelte';

  const plan = $derived(preview.plan ?? engine.analysis?.plan ?? doc.plan);
  const results = $derived(preview.proposal?.links ?? engine.analysis?.links ?? []);
  const use = $derived(channelUseOf(plan));
  /** A band's name or a channel's, which outlast an edit as a number would not. */
  let wanted = $state('');
  const UNTUNED = 'No channel';
  const namesOf = (channel?: UsedChannel): string[] =>
    channel ? [use.bands[channel.band], usedChannelText(channel)] : [UNTUNED];
  const matching = $derived(
    wanted ? use.hops.filter((hop) => namesOf(hop.channel).includes(wanted)) : [],
  );
  const picked = $derived<readonly TunedHop[]>(matching.length > 0 ? matching : use.hops);

  $effect(() =>
    overlays.show(
      channelsOverlay(
        () => use.hops,
        () => picked,
      ),
    ),
  );
</script>

<div class="frame">
  <div class="split">
    <div class="stack side"><ChannelPlanner {plan} {use} /></div>
    <div class="hops">
      <div class="row top">
        <select
          aria-label="Channels to show"
          bind:value={() => (matching.length > 0 ? wanted : ''), (name) => (wanted = name)}
        >
          <option value="">All {count(use.hops.length, 'hop')}</option>
          {#if use.hops.some((hop) => !hop.channel)}<option>{UNTUNED}</option>{/if}
          {#each use.bands as band, index (index)}
            <optgroup label={band}>
              <option value={band}>All of {band}</option>
              {#each use.channels.filter((each) => each.band === index) as channel (channel.index)}
                <option value={usedChannelText(channel)}>
                  {usedChannelText(channel)}: {count(channel.hops, 'hop')}
                </option>
              {/each}
            </optgroup>
          {/each}
        </select>
        {#if preview.plan}<b class="quiet">As proposed</b>{/if}
      </div>
      <ChannelTable {plan} hops={picked} {results} />
    </div>
    <div class="stack side"><SiteSpectrum {plan} {use} /></div>
  </div>
</div>

<style>
  .frame {
    height: 100%;
    container-type: inline-size;
  }
  .split {
    display: grid;
    grid-template: minmax(0, 1fr) / 300px minmax(0, 1fr) 290px;
    height: 100%;
  }
  .side,
  .hops {
    position: relative;
    overflow: auto;
  }
  .side {
    gap: 8px;
    padding: 10px 12px;
  }
  .hops {
    border-inline: 1px solid var(--line);
  }
  .top {
    justify-content: space-between;
    padding: 8px 10px 2px;
  }
  .top b {
    flex: none;
  }
  @container (max-width: 980px) {
    .split {
      grid-template: auto / repeat(auto-fit, minmax(min(290px, 100%), 1fr));
      height: auto;
    }
    .hops {
      order: 1;
      grid-column: 1 / -1;
      border: 0;
    }
  }
</style>
