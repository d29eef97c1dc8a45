<script lang="ts">
  import { defined, maxDegradationDbOf } from '../../plan/lookup.ts';
  import { doc } from '../state/document.svelte.ts';
  import NumberField from '../ui/NumberField.svelte';

  const set = (maxDegradationDb?: number): void =>
    doc.apply((plan) => defined({ ...plan, maxDegradationDb }));
</script>

<NumberField
  name="maxDegradationDb"
  value={maxDegradationDbOf(doc.plan)}
  onenter={set}
  onclear={() => set()}
/>
