<script lang="ts">
  import { tick } from 'svelte';
  import { count } from '../../base/text.ts';
  import { removeLinks, setLinkHeights } from '../../plan/link-edits.ts';
  import { lockLinks } from '../../plan/lock-edits.ts';
  import { find } from '../../plan/lookup.ts';
  import { editAloud } from '../state/commands.ts';
  import { doc } from '../state/document.svelte.ts';
  import { equipPreview } from '../state/equip-preview.svelte.ts';
  import { selection } from '../state/selection.svelte.ts';
  import { workshop } from '../state/workshop.svelte.ts';
  import NumberField from '../ui/NumberField.svelte';
  import RadioOptions from '../ui/RadioOptions.svelte';

  const { ids: ticked, onclear }: { ids: ReadonlySet<string>; onclear: () => void } = $props();
  const ids = $derived(new Set([...ticked].filter((id) => !find(doc.plan.links, id)?.locked)));
  const locked = $derived(ticked.size - ids.size);
  const these = $derived(count(ids.size, 'link'));

  const lock = (on: boolean): void =>
    editAloud(
      (plan) => lockLinks(plan, ticked, on),
      on ? `Locked ${these}.` : `Unlocked ${count(locked, 'link')}.`,
    );

  function chooseFor(linkIds: string[]): void {
    selection.pickLink(linkIds[0]);
    selection.pane = 'plan';
    // After the change of link, which would discard the answer.
    void tick().then(() => equipPreview.find(linkIds));
  }

  function setRadio({ currentTarget: select }: { currentTarget: HTMLSelectElement }): void {
    editAloud(
      (plan) => workshop.withRadio(plan, ids, select.value),
      `Changed the radio of ${these}.`,
    );
    select.value = '';
  }
</script>

<div class="row wrap" role="group" aria-label="Change the ticked links">
  <b>{count(ticked.size, 'link')} ticked</b>
  {#if ids.size > 0}
    <select aria-label="Radio for the ticked links" onchange={setRadio}>
      <option value="" selected hidden>Change radio…</option>
      <RadioOptions />
    </select>
    <div class="height">
      <NumberField
        name="antennaHeightM"
        look="bare"
        label="Antenna height for the ticked links"
        placeholder="All antennas to"
        value={undefined}
        onclear={() => undefined}
        onenter={(m) =>
          editAloud(
            (plan) => setLinkHeights(plan, ids, m),
            `Put the antennas of ${these} at ${m} m above ground.`,
          )}
      />
    </div>
    <button onclick={() => chooseFor([...ids])}>Choose equipment</button>
    <button onclick={() => editAloud((plan) => removeLinks(plan, ids), `Deleted ${these}.`)}>
      Delete
    </button>
    <button onclick={() => lock(true)}>Lock</button>
  {/if}
  {#if locked > 0}<button onclick={() => lock(false)}>Unlock</button>{/if}
  <button class="plain" onclick={onclear}>Untick</button>
  {#if locked > 0}<span class="quiet">
      Other changes pass over {count(locked, 'locked link')}.
    </span>{/if}
</div>

<style>
  .height {
    width: 140px;
  }
  select {
    width: 150px;
  }
</style>
