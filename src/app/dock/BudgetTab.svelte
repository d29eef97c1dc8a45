<script lang="ts">
  import type { Hop } from '../../analysis/link/hop.ts';
  import { budgetLines } from '../../explain/budget-lines.ts';
  import { linkOf } from '../../plan/lookup.ts';
  import type { Plan } from '../../plan/types.ts';
  import BudgetLines from './BudgetLines.svelte';

  const { plan, linkId, hop }: { plan: Plan; linkId: string; hop: Hop } = $props();
</script>

<BudgetLines lines={budgetLines(plan, linkOf(plan, linkId), hop)} />
