<script lang="ts">
  import type { Antenna, Equipment, Radio } from '../../plan/types.ts';
  import { attempt } from '../state/notices.svelte.ts';
  import { isInUse, isKept, keepItem, removeItem } from './shelving.ts';
  import type { ShelfEntry } from './shelving.ts';

  interface Props {
    kind: keyof Equipment;
    noun: string;
    entries: readonly ShelfEntry<Radio | Antenna>[];
    chosen?: ShelfEntry<Radio | Antenna>;
    onchoose: (key: string) => void;
    oncreate: () => Promise<string>;
  }

  const { kind, noun, entries, chosen, onchoose, oncreate }: Props = $props();
  const HOMES = { plan: 'In this plan', library: 'My equipment', preset: 'Presets' };
  const groups = $derived(
    Object.entries(HOMES).map(([home, label]) => ({
      label,
      own: entries.filter((entry) => entry.home === home),
    })),
  );
  /** The library has no undo, so a deletion from it is asked for twice. */
  let doomed = $state('');

  function remove(entry: ShelfEntry<Radio | Antenna>): void {
    if (entry.home === 'library' && doomed !== entry.key) doomed = entry.key;
    else void attempt(() => removeItem(kind, entry));
  }
</script>

<div class="row wrap">
  {#if chosen}
    <select class="grow" aria-label="{noun} to edit" bind:value={() => chosen.key, onchoose}>
      {#each groups.filter(({ own }) => own.length > 0) as { label, own } (label)}
        <optgroup {label}>
          {#each own as { key, item } (key)}<option value={key}>
              {item.name ?? item.id}
            </option>{/each}
        </optgroup>
      {/each}
    </select>
  {/if}
  <button onclick={() => attempt(async () => onchoose(await oncreate()))}>
    New {noun.toLowerCase()}
  </button>
  {#if chosen?.home === 'plan' && !isKept(kind, chosen.item)}
    <button onclick={() => attempt(() => keepItem(kind, chosen.item))}>Keep in My equipment</button>
  {/if}
  {#if chosen && chosen.home !== 'preset' && !isInUse(kind, chosen)}
    <button onclick={() => remove(chosen)} onblur={() => (doomed = '')}>
      {doomed === chosen.key ? 'Delete for good?' : 'Delete'}
    </button>
  {/if}
</div>
{#if chosen?.home === 'library'}
  <p class="quiet">
    This is in My equipment. A plan that uses it has a copy of its own, which changes here do not
    touch.
  </p>
{/if}

<style>
  select.grow {
    flex: 1 1 240px;
  }
</style>
