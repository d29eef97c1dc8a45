<script lang="ts">
  import { count, grouped } from '../../base/text.ts';
  import type { ChannelUse } from '../../explain/channel-use.ts';
  import type { Plan } from '../../plan/types.ts';
  import InterferenceLimit from '../header/InterferenceLimit.svelte';
  import { channelPreview as preview } from '../state/channel-preview.svelte.ts';
  import { engine } from '../state/engine.svelte.ts';
  import { workshop } from '../state/workshop.svelte.ts';
  import Caution from '../ui/Caution.svelte';
  import Fold from '../ui/Fold.svelte';
  import Progress from '../ui/Progress.svelte';
  import InterferenceNotes from './InterferenceNotes.svelte';
  import UnassignedHops from './UnassignedHops.svelte';

  const { plan, use }: { plan: Plan; use: ChannelUse } = $props();
  const { search } = preview;
  const { proposal } = $derived(preview);
  const own = $derived(use.hops.filter((hop) => !hop.locked));
  const untuned = $derived(own.filter((hop) => !hop.channel).length);
  const channels = $derived(new Set(own.flatMap((hop) => hop.channel ?? [])).size);

  $effect(() => {
    if (search.busy && !preview.current) preview.close();
  });
</script>

<section class="stack" aria-label="Channel plan">
  {#if search.busy}
    <Progress
      label="Planning"
      fraction={engine.progress.channels ?? 0}
      oncancel={() => preview.close()}
    />
  {:else if proposal}
    <h3>{proposal.text}</h3>
    {#if proposal.assigned > 0}
      {@const left = new Set(proposal.unassigned.map(({ link }) => link))}
      <p>
        With these, <b>
          {grouped(
            proposal.links.filter(({ id, meetsTarget }) => meetsTarget && !left.has(id)).length,
          )} of {count(proposal.links.length, 'link')}
        </b>
        meet the requirement{left.size > 0
          ? `, and ${grouped(left.size)} would have no channel`
          : ''}.
      </p>
    {/if}
    <div class="row">
      {#if proposal.assigned > 0}
        <button
          class="primary grow"
          onclick={() => preview.accept()}
          {@attach (button) => button.focus()}
        >
          Use these channels
        </button>
      {/if}
      <button onclick={() => preview.close()}>{proposal.assigned > 0 ? 'Discard' : 'Close'}</button>
    </div>
    {#if proposal.changes.length > 0}
      <Fold open title="With {count(proposal.changes.length, 'change')} of equipment">
        {#each proposal.changes as change, index (index)}<p class="quiet">{change}</p>{/each}
      </Fold>
    {/if}
    {#if proposal.unassigned.length > 0}<UnassignedHops
        {plan}
        mended={proposal.changes.length > 0}
        hops={proposal.unassigned}
      />{/if}
    {#each proposal.notes as note, index (index)}<Caution>{note}</Caution>{/each}
  {:else}
    <h3>
      {#if own.length === 0}Every link is locked
      {:else if channels === 0}No hop of yours has a channel
      {:else}{count(own.length - untuned, 'hop')} on {count(channels, 'channel')}{untuned > 0
          ? `, and ${grouped(untuned)} with none`
          : ''}{/if}
    </h3>
    {#if search.error && preview.current}<p class="fault" role="alert">{search.error}</p>{/if}
    {#if own.length > 0}
      <div class="row">
        {#if untuned > 0}<button class="primary grow" onclick={() => preview.find()}>
            Plan the channels
          </button>{/if}
        {#if channels > 0}<button
            class="grow"
            class:primary={untuned === 0}
            onclick={() => preview.find({ afresh: true })}
          >
            Plan afresh
          </button>{/if}
      </div>
      <p class="quiet">
        Finds each hop a channel and a polarisation within the limit, on as few channels as it can.
        {#if channels > 0}{untuned > 0
            ? 'Those that are set stay, unless you plan afresh.'
            : 'Only locked links keep theirs.'}{/if}
      </p>
    {/if}
    <div class="row inputs">
      <div class="grow"><InterferenceLimit /></div>
      <button onclick={() => (workshop.tab = 'rasters')}>Rasters</button>
    </div>
    {#if use.channels.length > 0}
      <InterferenceNotes {plan} />
    {/if}
  {/if}
</section>

<style>
  section {
    gap: 8px;
  }
  .inputs {
    align-items: end;
  }
</style>
