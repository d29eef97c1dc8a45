<script lang="ts">
  import TriangleAlert from '@lucide/svelte/icons/triangle-alert';
  import X from '@lucide/svelte/icons/x';
  import { notices } from '../state/notices.svelte.ts';

  /** Offers wait to be answered, so they have a place of their own where they cover nothing. */
  const { offers = false }: { offers?: boolean } = $props();
  const shown = $derived(
    notices.all.filter(
      ({ kind, action }) => (kind === 'offer') === offers && (action?.holds?.() ?? true),
    ),
  );
</script>

<div class="notices" class:offers aria-live="polite">
  {#each shown as notice (notice)}
    <div
      class="notice row {notice.kind}"
      class:card={!offers}
      role={notice.kind === 'warning' ? 'alert' : undefined}
    >
      {#if notice.kind === 'warning'}<TriangleAlert />{/if}
      <p class="grow">{notice.text}</p>
      {#if notice.action}
        <button
          class="small"
          onclick={() => {
            notice.action?.run();
            notices.dismiss(notice);
          }}
        >
          {notice.action.label}
        </button>
      {/if}
      <button class="icon" aria-label="Dismiss" onclick={() => notices.dismiss(notice)}>
        <X />
      </button>
    </div>
  {/each}
</div>

<style>
  .notices {
    display: grid;
    justify-items: center;
    gap: 6px;
  }
  .notice {
    gap: 8px;
    max-width: 560px;
    padding: 5px 5px 5px 12px;
    overflow-wrap: anywhere;
    pointer-events: auto;
  }
  .offers {
    grid-area: offers;
    justify-items: stretch;
    gap: 0;
  }
  .offer {
    max-width: none;
    padding-left: 14px;
    border-top: 1px solid var(--line);
    border-right: 1px solid var(--line);
    background: var(--sunken);
    font-size: var(--text-small);
  }
  .warning {
    border-left: 4px solid var(--down);
    padding-left: 9px;
  }
  .warning > :global(svg) {
    color: var(--down-text);
  }
</style>
