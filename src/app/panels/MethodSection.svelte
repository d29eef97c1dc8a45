<script lang="ts">
  import { signedDb } from '../../base/text.ts';
  import { doc } from '../state/document.svelte.ts';
  import { selection } from '../state/selection.svelte.ts';
  import Fold from '../ui/Fold.svelte';
  import NumberField from '../ui/NumberField.svelte';

  const METHODS = [
    ['full', 'Full', 'Free space, dust, gases and terrain, with rain and multipath outage'],
    ['free-space', 'Free space', 'Free space and dust only, as in the 2019 study'],
  ] as const;
  const NUMBERS = ['kFactor', 'dustFactor'] as const;
</script>

<Fold section title="Method" gist={doc.plan.method}>
  <div role="radiogroup" aria-label="Method" class="stack methods">
    {#each METHODS as [method, name, about] (method)}
      <label class="choice">
        <input
          type="radio"
          name="method"
          checked={doc.plan.method === method}
          onchange={() => doc.edit((plan) => ({ ...plan, method }))}
        />
        <span><b>{name}</b> <span class="quiet">{about}</span></span>
      </label>
    {/each}
  </div>
  {#if selection.scope === 'link' && selection.result}
    <p class="quiet">
      By the other method, this link’s margin is {signedDb(selection.result.otherMethodMarginDb)}.
    </p>
  {/if}
  <div class="pair">
    {#each NUMBERS as name (name)}
      <NumberField
        {name}
        value={doc.plan[name]}
        onenter={(value) => doc.apply((plan) => ({ ...plan, [name]: value }))}
      />
    {/each}
  </div>
  <p class="quiet">
    The dust factor multiplies the dust loss of theory: links in Riyadh lost about 4 times what
    their own study calculated.
  </p>
</Fold>

<style>
  .methods {
    gap: 4px;
  }
</style>
