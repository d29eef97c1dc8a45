<script lang="ts">
  import { chosenStorm } from '../../plan/lookup.ts';
  import { stormChoices } from '../../plan/presets.ts';
  import { addStorm, chooseStorm, editStorm, stormLabel } from '../../plan/storm-edits.ts';
  import { doc } from '../state/document.svelte.ts';
  import NumberField from '../ui/NumberField.svelte';
  import Needs from './Needs.svelte';
  import StormDetails from './StormDetails.svelte';

  // No storm can have these ids, since an id is never empty and these start with a control code.
  const [CLEAR, NEW] = ['', '\u0001new'];
  /** The slider runs over logarithms, from 10 m to 10 km. */
  const [THICKEST, CLEAREST] = [-2, 1];
  const storm = $derived(chosenStorm(doc.plan));

  function choose(id: string): void {
    doc.edit((plan) => (id === NEW ? addStorm(plan) : chooseStorm(plan, id === CLEAR ? null : id)));
  }
</script>

<div class="storm row" role="group" aria-label="Storm and needs">
  <label for="storm" class="wide-only"><b>Storm</b></label>
  <select id="storm" aria-label="Storm" bind:value={() => storm?.id ?? CLEAR, choose}>
    <option value={CLEAR}>Clear air</option>
    {#each stormChoices(doc.plan) as choice (choice.id)}
      <option value={choice.id}>
        {stormLabel(choice)}
      </option>
    {/each}
    <option value={NEW}>A storm of your own…</option>
  </select>
  <span class="quiet caption" aria-hidden="true">Visibility</span>
  <input
    type="range"
    aria-label="Visibility slider"
    aria-valuetext={stormLabel(storm)}
    min={THICKEST}
    max={CLEAREST}
    step="0.025"
    value={storm ? Math.log10(storm.visibilityKm) : CLEAREST}
    oninput={({ currentTarget }) =>
      doc.drag((plan) =>
        editStorm(plan, {
          visibilityKm: Number((10 ** currentTarget.valueAsNumber).toPrecision(2)),
        }),
      )}
    onchange={() => doc.endDrag()}
    onpointerup={() => doc.endDrag()}
    onblur={() => doc.endDrag()}
  />
  <div class="metres">
    <NumberField
      name="visibilityKm"
      look="bare"
      unit="m"
      scale={1000}
      placeholder="clear"
      value={storm?.visibilityKm}
      onenter={(visibilityKm) => doc.apply((plan) => editStorm(plan, { visibilityKm }))}
    />
  </div>
  <StormDetails />
  <Needs />
</div>

<style>
  .storm {
    gap: 8px;
  }
  select {
    flex: 0 1 210px;
    width: 130px;
  }
  .caption {
    margin-left: 8px;
  }
  input {
    flex: 0 4 200px;
    width: 60px;
    min-width: 40px;
    margin: 0;
  }
  .metres {
    flex: none;
    width: 78px;
  }
  @media (max-width: 1280px) {
    .caption {
      display: none;
    }
  }
  @media (max-width: 480px), (min-width: 821px) and (max-width: 1000px) {
    label,
    input {
      display: none;
    }
  }
  @media (max-width: 820px) {
    select {
      flex: 1 0 134px;
    }
    input {
      flex: 2 1 40px;
    }
    .storm {
      gap: 5px;
    }
    .metres {
      width: 70px;
    }
  }
</style>
