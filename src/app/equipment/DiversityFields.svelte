<script lang="ts">
  import { fixed, lengthText } from '../../base/text.ts';
  import { diversityWarning } from '../../explain/reflection.ts';
  import { equipmentOf } from '../../plan/hop-equipment.ts';
  import { setHopHeights } from '../../plan/link-edits.ts';
  import { hopHeightsM } from '../../plan/lookup.ts';
  import { editHop } from '../../plan/radio-edits.ts';
  import type { HeightPair, Link, Plan } from '../../plan/types.ts';
  import { doc } from '../state/document.svelte.ts';
  import type { Edit } from '../state/document.svelte.ts';
  import { engine } from '../state/engine.svelte.ts';
  import { sentence } from '../state/notices.svelte.ts';
  import { selection } from '../state/selection.svelte.ts';
  import Caution from '../ui/Caution.svelte';
  import NumberField from '../ui/NumberField.svelte';

  interface Props {
    link: Link;
    hop: number;
    names: readonly string[];
    apply: (edit: Edit) => void;
  }
  interface Raised {
    readonly spacingM: number;
    readonly heightsM: HeightPair;
  }

  const { link, hop, names, apply }: Props = $props();
  const result = $derived(selection.result?.hops.at(hop));
  const warning = $derived(result && diversityWarning(result));
  /** What the search for a spacing has to say, of the plan as it was then. */
  let said = $state.raw<{ plan: Plan; text: string; raised?: Raised }>();

  const spaced = (plan: Plan, diversitySpacingM?: number): Plan =>
    editHop(plan, link.id, hop, { diversitySpacingM });

  async function seek(): Promise<void> {
    const { plan } = doc;
    try {
      const found = await engine.api.spacing(link.id, hop);
      if (plan !== doc.plan) return;
      if (!found) said = { plan, text: 'No mast that was tried has room for a lower antenna.' };
      else if (String(found.heightsM) === String(hopHeightsM(plan, link)[hop])) {
        apply((now) => spaced(now, found.spacingM));
        said = { plan: doc.plan, text: `The best spacing on these masts is ${found.spacingM} m.` };
      } else
        said = { plan, text: 'These masts leave a lower antenna no clearance.', raised: found };
    } catch (error) {
      said = { plan, text: sentence(error) };
    }
  }

  const raise = ({ heightsM, spacingM }: Raised): void =>
    apply((plan) => spaced(setHopHeights(plan, link.id, hop, heightsM), spacingM));
</script>

<NumberField
  name="diversitySpacingM"
  placeholder="none: one antenna"
  value={equipmentOf(link)[hop].diversitySpacingM}
  onenter={(m) => apply((plan) => spaced(plan, m))}
  onclear={() => apply((plan) => spaced(plan))}
/>
<button class="best" onclick={seek}>Best spacing</button>
{#if said?.plan === doc.plan}
  {@const { text, raised } = said}
  <p class="wide" role="status">
    {text}
    {#if raised}
      <button class="text" onclick={() => raise(raised)}>
        Raise them to {raised.heightsM.map((m) => fixed(m)).join(' and ')} m, with a spacing of {raised.spacingM}
        m
      </button>
    {/if}
  </p>
{/if}
{#if result?.path.diversity}
  {@const { end, tightest } = result.path.diversity}
  {@const short = tightest.clearanceF1 < doc.plan.minClearanceF1}
  <p class="wide {short ? 'toned obstructed' : 'quiet'}">
    The lower antenna at {names[end]} has {fixed(tightest.clearanceF1, 2)} F1 of clearance ({fixed(
      tightest.clearanceM,
    )} m), {lengthText(tightest.atKm)} from {names[0]}{short
      ? `; it needs ${doc.plan.minClearanceF1}`
      : ''}.{result.terrain === 'checked' ? '' : ' Terrain is not checked along all of the hop.'}
  </p>
  {#if warning}<div class="wide"><Caution>{warning}</Caution></div>{/if}
{/if}

<style>
  .best {
    align-self: start;
    justify-self: start;
    margin-top: 20px;
  }
  .wide {
    grid-column: 1 / -1;
  }
</style>
