<script lang="ts">
  import Sliders from '@lucide/svelte/icons/sliders-horizontal';
  import { dustOf } from '../../analysis/budget/dust-rate.ts';
  import { count, significant } from '../../base/text.ts';
  import { chosenStorm, radioOf } from '../../plan/lookup.ts';
  import { areasOf, editStorm, isOwnStorm, removeStorm } from '../../plan/storm-edits.ts';
  import type { Storm } from '../../plan/types.ts';
  import { doc } from '../state/document.svelte.ts';
  import { selection } from '../state/selection.svelte.ts';
  import NumberField from '../ui/NumberField.svelte';
  import Popover from '../ui/Popover.svelte';
  import TextField from '../ui/TextField.svelte';

  const storm = $derived(chosenStorm(doc.plan));
  const frequencyGhz = $derived(
    selection.link ? radioOf(doc.plan, selection.link).frequencyGhz : 38,
  );
  /** A measured storm's copy starts with all of its values. */
  const edit = (changes: Partial<Storm>): void =>
    doc.apply((plan) =>
      editStorm(plan, {
        particleRadiusUm: storm?.particleRadiusUm,
        permittivity: storm?.permittivity,
        ...changes,
      }),
    );
</script>

<Popover label="Storm details">
  {#snippet face()}<Sliders />{/snippet}
  <div class="stack">
    {#if storm}
      {@const usual = dustOf(doc.plan.method, frequencyGhz, { visibilityKm: storm.visibilityKm })}
      {@const areas = areasOf(doc.plan, storm)}
      {#if isOwnStorm(doc.plan, storm)}
        <TextField
          label="Storm name"
          value={storm.name}
          onenter={(name) => name && edit({ name })}
        />
      {:else}
        <p class="quiet">This storm was observed. Changing it makes a storm of your own.</p>
      {/if}
      <NumberField
        name="particleRadiusUm"
        value={storm.particleRadiusUm}
        placeholder="{significant(usual.particleRadiusUm, 4)}, from visibility"
        onenter={(particleRadiusUm) => edit({ particleRadiusUm })}
        onclear={() => edit({ particleRadiusUm: undefined })}
      />
      <div class="pair">
        {#each ['real', 'loss'] as const as part (part)}
          <NumberField
            name={part}
            value={storm.permittivity?.[part]}
            placeholder="{significant(usual.permittivity[part], 3)} at {frequencyGhz} GHz"
            onenter={(value) =>
              edit({
                permittivity: { ...(storm.permittivity ?? usual.permittivity), [part]: value },
              })}
            onclear={() => edit({ permittivity: undefined })}
          />
        {/each}
      </div>
      <p class="quiet">
        {areas.length > 0
          ? `The dust is only inside its ${count(areas.length, 'area')}.`
          : 'The dust is everywhere. Draw an area with the Storm tool to confine it.'}
      </p>
      {#if isOwnStorm(doc.plan, storm)}
        <button onclick={() => doc.edit((plan) => removeStorm(plan, storm.id))}>
          Delete this storm
        </button>
      {/if}
    {:else}
      <p>Clear air has no dust. Choose a storm, or move the slider to make your own.</p>
    {/if}
  </div>
</Popover>
