<script lang="ts">
  import { round } from '../../base/math.ts';
  import { significant } from '../../base/text.ts';
  import { positionText } from '../../formats/text/angles.ts';
  import { editArea, extentOf, moveArea } from '../../plan/area-edits.ts';
  import { compassDeg, editFront, frontOf } from '../../plan/fronts.ts';
  import type { Front } from '../../plan/fronts.ts';
  import { find } from '../../plan/lookup.ts';
  import type { Area } from '../../plan/types.ts';
  import { doc } from '../state/document.svelte.ts';
  import { positionTaker } from '../state/typed-position.ts';
  import NetworkSummary from '../dock/NetworkSummary.svelte';
  import NumberField from '../ui/NumberField.svelte';
  import TextField from '../ui/TextField.svelte';
  import StormMotion from './StormMotion.svelte';
  import SubjectHead from './SubjectHead.svelte';

  const { area }: { area: Area } = $props();
  const storm = $derived(
    area.kind === 'storm-area' ? find(doc.plan.storms, area.storm) : undefined,
  );
  const { centre, radiusKm } = $derived(extentOf(area));
  const edit = (changes: Partial<Area>): void =>
    doc.apply((plan) => editArea(plan, area.id, changes));

  const front = $derived(frontOf(area));
  const reshape = (changes: Partial<Front>): void =>
    doc.apply((plan) => editFront(plan, area, changes));

  const takePosition = positionTaker();

  function moveTo(text: string): Promise<void> {
    const [moved, from] = [area, centre];
    return takePosition(text, (to) => doc.apply((plan) => moveArea(plan, moved, from, to)));
  }
</script>

<SubjectHead kind="area">{front ? 'Front' : storm ? 'Storm area' : 'No-build area'}</SubjectHead>
{#if storm}
  <p>
    Drag it across the map, and the colours follow. The handle on its edge resizes it. Outside the
    areas of <b>{storm.name}</b> the air is clear.
  </p>
  <div class="inset"><NetworkSummary /></div>
{:else}
  <p>No relay is proposed here, and candidates inside it are passed over.</p>
{/if}
<div class="pair">
  {#if storm}
    <NumberField
      name="visibilityKm"
      label="Visibility here"
      unit="m"
      scale={1000}
      value={area.visibilityKm}
      placeholder="{significant(storm.visibilityKm * 1000, 4)}, the storm’s"
      onenter={(visibilityKm) => edit({ visibilityKm })}
      onclear={() => edit({ visibilityKm: undefined })}
    />
  {/if}
  {#if front}
    <NumberField
      name="headingDeg"
      label="Faces, from north"
      value={compassDeg(round(front.facingDeg, 1))}
      onenter={(facingDeg) => reshape({ facingDeg })}
    />
    <NumberField
      name="frontLengthKm"
      value={round(front.lengthKm, 2)}
      onenter={(lengthKm) => reshape({ lengthKm })}
    />
    <NumberField
      name="frontDepthKm"
      value={round(front.depthKm, 2)}
      onenter={(depthKm) => reshape({ depthKm })}
    />
  {:else}
    <NumberField
      name="areaRadiusKm"
      value={round(radiusKm, 2)}
      onenter={(km) => doc.apply((plan) => moveArea(plan, area, centre, centre, km / radiusKm))}
    />
  {/if}
</div>
{#if storm && storm.id === doc.plan.storm}<StormMotion />{/if}
<TextField
  label="Centre: latitude, longitude"
  numeric
  value={positionText(centre)}
  onenter={moveTo}
/>
<TextField
  label="Name"
  value={area.name ?? ''}
  placeholder="none"
  onenter={(name) => edit({ name: name || undefined })}
/>
