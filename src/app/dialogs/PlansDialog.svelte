<script lang="ts">
  import Download from '@lucide/svelte/icons/download';
  import Trash from '@lucide/svelte/icons/trash-2';
  import { untrack } from 'svelte';
  import { chooseFiles } from '../state/download.ts';
  import { attempt } from '../state/notices.svelte.ts';
  import { opening } from '../state/opening.svelte.ts';
  import { NOT_PROMISED, backUp, isPersistent } from '../state/safekeeping.ts';
  import { downloadEntry, shelf } from '../state/shelf.svelte.ts';
  import type { Entry } from '../state/shelf.svelte.ts';
  import Dialog from '../ui/Dialog.svelte';

  const { onclose }: { onclose: () => void } = $props();
  let entries = $state.raw<Entry[]>([]);
  /** The plan whose deletion waits for a second click, since that cannot be undone. */
  let doomed = $state('');

  async function refresh(): Promise<void> {
    entries = await shelf.entries();
  }
  // A backup may be dropped while the list is shown.
  $effect(() => {
    void shelf.stockings;
    untrack(() => void refresh());
  });

  function restore(): void {
    chooseFiles(async (files) => {
      onclose();
      await opening.files(files);
    });
  }

  async function open(id: string): Promise<void> {
    await refresh();
    const entry = entries.find((each) => each.id === id);
    if (entry && id !== shelf.openId) shelf.open(entry);
    onclose();
  }
</script>

<Dialog title="My plans" {onclose}>
  <ul>
    {#each entries as entry (entry.id)}
      {@const { id, name, savedAt, unsaved } = entry}
      <li class="row">
        <button class="item grow" aria-pressed={id === shelf.openId} onclick={() => open(id)}>
          <span class="clip">
            <bdi>{name}</bdi>
            <small>
              {unsaved
                ? 'Not saved: download it before you leave'
                : new Date(savedAt).toLocaleString(undefined, {
                    dateStyle: 'medium',
                    timeStyle: 'medium',
                  })}
            </small>
          </span>
        </button>
        <button
          class="icon"
          aria-label="Download {name}"
          title="Download"
          onclick={() => downloadEntry(entry)}
        >
          <Download />
        </button>
        {#if doomed === id}
          <button
            class="down toned"
            onclick={() => shelf.remove(id).then(refresh)}
            {@attach (button) => button.focus()}
          >
            Delete for good
          </button>
        {:else}
          <button
            class="icon"
            aria-label="Delete {name}"
            title="Delete"
            disabled={id === shelf.openId}
            onclick={() => (doomed = id)}
          >
            <Trash />
          </button>
        {/if}
      </li>
    {/each}
  </ul>
  <p class="quiet">
    Plans are saved in this browser after every edit. Clearing its site data deletes them.
    {#await isPersistent() then persistent}
      {persistent
        ? 'Short of that, it has promised to keep them.'
        : `${NOT_PROMISED} It may clear them if it runs short of space, or if you stay away.`}
    {/await}
    A backup is one file with every plan and My equipment, but no elevation or climate files.
  </p>
  {#snippet foot()}
    <button onclick={restore}>Restore a backup</button>
    <button class="primary" onclick={() => attempt(backUp)}>Download a backup</button>
  {/snippet}
</Dialog>

<style>
  li {
    gap: 2px;
    padding: 2px 0;
  }
  .item {
    flex: 1;
  }
</style>
