<script lang="ts">
  import ArrowLeft from '@lucide/svelte/icons/arrow-left';
  import type { Terminal } from '../../analysis/interference/cases.ts';
  import { caseLines, terminalName } from '../../explain/interference.ts';
  import { exportPlan } from '../state/exporting.ts';
  import { hearing } from '../state/hearing.svelte.ts';
  import { attempt } from '../state/notices.svelte.ts';
  import { selection } from '../state/selection.svelte.ts';
  import BudgetLines from './BudgetLines.svelte';
  import InterferenceNotes from './InterferenceNotes.svelte';
  import ReceptionCases from './ReceptionCases.svelte';

  const { heard, receptions, opened } = $derived(hearing);
  const { busy, error } = $derived(hearing.query);

  function goTo({ link, hop }: Terminal): void {
    hearing.close();
    selection.pickLink(link, hop);
    selection.showLink();
  }

  $effect(() => () => hearing.close());
</script>

<div class="frame" class:stale={busy && heard} aria-busy={busy}>
  {#if !heard}
    <p class="empty {error ? 'fault' : 'quiet'}">{error || 'Calculating…'}</p>
  {:else if opened}
    {@const { sender } = opened.case}
    {@const { receiver } = opened.reception}
    <div class="row wrap head">
      <button
        class="plain small"
        onclick={() => hearing.close()}
        {@attach (button) => button.focus()}
      >
        <ArrowLeft />All cases
      </button>
      <h3>
        From <bdi>{terminalName(heard.plan, sender)}</bdi>, into
        <bdi>{terminalName(heard.plan, receiver)}</bdi>
      </h3>
      <button class="small" onclick={() => selection.show([sender.position, receiver.position])}>
        Show on the map
      </button>
      <button class="small" onclick={() => goTo(sender)}>
        Go to the interfering {sender.link === receiver.link ? 'hop' : 'link'}
      </button>
    </div>
    <BudgetLines lines={caseLines(opened.case)} />
  {:else}
    <div class="split">
      <div class="receivers">
        {#each receptions as reception (reception.receiver.end)}
          <ReceptionCases plan={heard.plan} {reception} />
        {:else}
          <p>This hop has no channel, so its interference is unknown.</p>
        {/each}
      </div>
      <div class="stack side">
        <div class="row wrap">
          {#if selection.hasNetwork}
            <button class="small" onclick={() => selection.showNetwork('channels')}>
              The network’s channels
            </button>
          {/if}
          <button class="small" onclick={() => attempt(() => exportPlan('interference-csv'))}>
            All cases as CSV
          </button>
        </div>
        <InterferenceNotes plan={heard.plan} />
      </div>
    </div>
  {/if}
</div>

<style>
  .frame {
    height: 100%;
    container-type: inline-size;
  }
  .empty {
    padding: 16px;
  }
  .head {
    margin-bottom: -6px;
    padding: 6px 12px 0 4px;
  }
  h3 {
    flex: 1 1 260px;
  }
  .split {
    display: grid;
    grid-template: minmax(0, 1fr) / minmax(0, 1fr) 280px;
    height: 100%;
  }
  .receivers {
    position: relative;
    display: grid;
    grid-template-columns: repeat(auto-fit, minmax(min(350px, 100%), 1fr));
    align-items: start;
    align-content: start;
    gap: 14px 20px;
    padding: 10px 12px;
    overflow: auto;
  }
  .side {
    gap: 8px;
    padding: 10px 12px;
    overflow: auto;
    border-left: 1px solid var(--line);
  }
  @container (max-width: 700px) {
    .split {
      grid-template: auto / minmax(0, 1fr);
      height: auto;
    }
    .side {
      border: 0;
    }
  }
</style>
