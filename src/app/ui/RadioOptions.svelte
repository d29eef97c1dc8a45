<script lang="ts">
  import { find } from '../../plan/lookup.ts';
  import { PRESET_RADIOS, STUDY_RADIOS, TYPICAL_RADIOS, radioChoices } from '../../plan/presets.ts';
  import { doc } from '../state/document.svelte.ts';
  import { workshop } from '../state/workshop.svelte.ts';

  const choices = $derived(radioChoices({ ...doc.plan, radios: workshop.available.radios }));
  const groups = $derived({
    'Your own': choices.filter(({ id }) => !find(PRESET_RADIOS, id)),
    'Typical of their band, not any vendor’s': choices.filter(({ id }) => find(TYPICAL_RADIOS, id)),
    'The 2019 study’s': choices.filter(({ id }) => find(STUDY_RADIOS, id)),
  });
</script>

{#each Object.entries(groups).filter(([, radios]) => radios.length > 0) as [label, radios] (label)}
  <optgroup {label}>
    {#each radios as { id, name, frequencyGhz } (id)}
      <option value={id}>
        {name}{name.includes(` ${frequencyGhz} GHz`) ? '' : `, ${frequencyGhz} GHz`}
      </option>
    {/each}
  </optgroup>
{/each}
