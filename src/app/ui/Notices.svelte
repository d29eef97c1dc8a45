<script lang="ts">
  import TriangleAlert from '@lucide/svelte/icons/triangle-alert';
  import X from '@lucide/svelte/icons/x';
  import { notices } from '../state/notices.svelte.ts';

  const shown = $derived(notices.all.filter(({ action }) => action?.holds?.() ?? true));
</script>

<!-- They stand under the panel, where they cover nothing. -->
<div class="notices" aria-live="polite">
  {#each shown as notice (notice)}
    <div class="notice row {notice.kind}" role={notice.kind === 'warning' ? 'alert' : undefined}>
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
    grid-area: notices;
    max-height: 40dvh;
    overflow-y: auto;
  }
  .notice {
    gap: 8px;
    padding: 5px 5px 5px 10px;
    border: solid var(--line);
    border-width: 1px 1px 0 0;
    border-left: 4px solid var(--accent);
    background: var(--accent-wash);
    overflow-wrap: anywhere;
  }
  .offer {
    border-left-color: transparent;
    background: var(--sunken);
    font-size: var(--text-small);
  }
  .warning {
    border-left-color: var(--down);
    background: color-mix(in srgb, var(--down) 12%, var(--surface));
  }
  .warning > :global(svg) {
    color: var(--down-text);
  }
</style>
