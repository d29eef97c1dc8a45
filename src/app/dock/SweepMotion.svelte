<script lang="ts">
  import { compassPoint } from '../../explain/sweep.ts';
  import { setMotion } from '../../plan/fronts.ts';
  import { shownMotion } from '../../plan/motion.ts';
  import type { Motion } from '../../plan/types.ts';
  import { doc } from '../state/document.svelte.ts';
  import NumberField from '../ui/NumberField.svelte';

  const motion = $derived(shownMotion(doc.plan));
  // Both are stored, so that a heading that was only suggested stays as it was shown.
  const edit = (changes: Partial<Motion>): void =>
    doc.apply((plan) =>
      plan.storm ? setMotion(plan, plan.storm, { ...motion, ...changes }) : plan,
    );
</script>

<div class="pair">
  <NumberField
    name="headingDeg"
    label="Heading, towards"
    value={motion.headingDeg}
    onenter={(headingDeg) => edit({ headingDeg })}
  />
  <NumberField name="speedKmh" value={motion.speedKmh} onenter={(speedKmh) => edit({ speedKmh })} />
  <p class="quiet">
    It moves towards the {compassPoint(motion.headingDeg)}. Headings are clockwise from north.
  </p>
</div>

<style>
  div {
    row-gap: 4px;
  }
  p {
    grid-column: span 2;
  }
</style>
