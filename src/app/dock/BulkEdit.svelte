<script lang="ts">
  import { tick } from 'svelte';
  import { count } from '../../base/text.ts';
  import { removeLinks, setLinkHeights } from '../../plan/link-edits.ts';
  import { editAloud } from '../state/commands.ts';
  import { equipPreview } from '../state/equip-preview.svelte.ts';
  import { selection } from '../state/selection.svelte.ts';
  import { workshop } from '../state/workshop.svelte.ts';
  import NumberField from '../ui/NumberField.svelte';
  import RadioOptions from '../ui/RadioOptions.svelte';

  const { ids, onclear }: { ids: ReadonlySet<string>; onclear: () => void } = $props();
  const these = $derived(count(ids.size, 'link'));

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
  <b>{these} ticked</b>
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
  <button class="plain" onclick={onclear}>Untick</button>
</div>

<style>
  .height {
    width: 140px;
  }
  select {
    width: 150px;
  }
</style>
