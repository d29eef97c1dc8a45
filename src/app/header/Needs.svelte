<script lang="ts">
  import ChevronDown from '@lucide/svelte/icons/chevron-down';
  import { hasChannel } from '../../analysis/interference/census.ts';
  import { exactly } from '../../analysis/outage/outages.ts';
  import { downtimeText } from '../../explain/availability.ts';
  import { requirementGist } from '../../explain/parts.ts';
  import { editLink } from '../../plan/link-edits.ts';
  import { defined } from '../../plan/lookup.ts';
  import type { Settings } from '../../plan/types.ts';
  import { doc } from '../state/document.svelte.ts';
  import { selection } from '../state/selection.svelte.ts';
  import NumberField from '../ui/NumberField.svelte';
  import Popover from '../ui/Popover.svelte';
  import InterferenceLimit from './InterferenceLimit.svelte';

  const { plan } = $derived(doc);
  const { link } = $derived(selection);
  const edit = (changes: Partial<Settings>): void =>
    doc.apply((before) => defined({ ...before, ...changes }));
  const setOwn = (id: string, requiredMbps?: number): void =>
    doc.apply((before) => editLink(before, id, { requiredMbps }));
</script>

<div class="row needs">
  <b class="wide-only" aria-hidden="true">Needs</b>
  <Popover label="Needs: {requirementGist(plan)}" look="gist">
    {#snippet face()}<span class="clip">{requirementGist(plan)}</span><ChevronDown />{/snippet}
    <div class="stack">
      <p class="quiet">Every link is judged by this, and every search designs to it.</p>
      <div class="pair">
        <NumberField
          name="requiredMbps"
          placeholder="any"
          value={plan.requiredMbps}
          onenter={(mbps) => edit({ requiredMbps: mbps || undefined })}
          onclear={() => edit({ requiredMbps: undefined })}
        />
        <NumberField
          name="availabilityTargetPct"
          value={plan.availabilityTargetPct}
          onenter={(availabilityTargetPct) => edit({ availabilityTargetPct })}
        />
      </div>
      <label class="choice">
        <input
          type="checkbox"
          bind:checked={
            () => plan.requireAvailability ?? false,
            (on) => edit({ requireAvailability: on || undefined })
          }
        />
        <span>
          Require the availability
          <span class="quiet">
            ({downtimeText(exactly(100 - plan.availabilityTargetPct))} a year)
          </span>
        </span>
      </label>
      <div class="pair">
        <NumberField
          name="targetMarginDb"
          label="Margin in the storm"
          value={plan.targetMarginDb}
          onenter={(targetMarginDb) => edit({ targetMarginDb })}
        />
        <NumberField
          name="minClearanceF1"
          value={plan.minClearanceF1}
          onenter={(minClearanceF1) => edit({ minClearanceF1 })}
        />
        <NumberField
          name="clearanceAllowanceM"
          placeholder="none"
          value={plan.clearanceAllowanceM}
          onenter={(m) => edit({ clearanceAllowanceM: m || undefined })}
          onclear={() => edit({ clearanceAllowanceM: undefined })}
        />
        {#if plan.links.some(hasChannel) || plan.maxDegradationDb !== undefined}<InterferenceLimit
          />{/if}
        {#if link && (plan.links.length > 1 || link.requiredMbps !== undefined)}
          {#key link.id}
            <NumberField
              name="requiredMbps"
              label="This link’s own capacity"
              placeholder="as above"
              value={link.requiredMbps}
              onenter={(mbps) => setOwn(link.id, mbps)}
              onclear={() => setOwn(link.id)}
            />
          {/key}
        {/if}
      </div>
      <p class="quiet">
        F1 is the first Fresnel radius. The allowance is for trees, roofs and the terrain’s own
        error.
      </p>
    </div>
  </Popover>
</div>

<style>
  .needs {
    flex: none;
    gap: 8px;
    min-width: 74px;
    margin-left: 10px;
  }
  .needs > :global(.gist) {
    flex: 0 1 auto;
    gap: 4px;
    min-width: 0;
    padding-right: 5px;
    font-weight: 400;
  }
  @media (max-width: 1200px) {
    b {
      display: none;
    }
  }
  @media (max-width: 1060px) {
    .needs {
      flex: 0 1 auto;
      margin-left: 0;
    }
  }
</style>
