<script lang="ts">
  import { fittingText, kitLines, kitsGist } from '../../explain/equipment.ts';
  import { kitsOf } from '../../plan/kit.ts';
  import type { Link } from '../../plan/types.ts';
  import { doc } from '../state/document.svelte.ts';
  import { workshop } from '../state/workshop.svelte.ts';
  import RadioOptions from '../ui/RadioOptions.svelte';

  const { link }: { link: Link } = $props();
  const kits = $derived(kitsOf(doc.plan, link));
  const [[first]] = $derived(kits);
  const oneRadio = $derived(kits.every((kit) => kit.length === 1 && kit[0].radio === first.radio));
  const gist = $derived(
    oneRadio && kitLines(kits).length === 1
      ? [
          fittingText(first),
          link.modulation,
          link.stormPowerDb && `+${link.stormPowerDb} dB in dust`,
        ]
          .filter(Boolean)
          .join(', ')
      : kitsGist(kits),
  );
</script>

<section aria-label="Equipment">
  <label class="row">
    <b>Radio</b>
    <select
      class="grow"
      bind:value={
        () => (oneRadio ? first.radio.id : ''),
        (id) => doc.edit((plan) => workshop.withRadio(plan, new Set([link.id]), id))
      }
    >
      {#if !oneRadio}<option value="" disabled>Several</option>{/if}
      <RadioOptions />
    </select>
  </label>
  <div class="row">
    <button class="text edit" onclick={() => (workshop.tab = 'hop')}>Edit equipment</button>
    <span class="quiet clip grow gist" title={gist}>{gist}</span>
  </div>
</section>

<style>
  label.row {
    gap: 10px;
    margin-bottom: 2px;
  }
  button.edit {
    flex: none;
  }
  .gist {
    text-align: end;
  }
</style>
