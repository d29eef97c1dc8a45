<script lang="ts">
  import { settingOf } from '../../analysis/budget/budget.ts';
  import { sum } from '../../base/math.ts';
  import { count } from '../../base/text.ts';
  import { equipmentCaveats } from '../../explain/equipment-warnings.ts';
  import {
    deliveryText,
    equippingNotes,
    isPriced,
    kitLines,
    kitsGist,
    priceText,
    shortfallText,
  } from '../../explain/equipment.ts';
  import { find, linkName } from '../../plan/lookup.ts';
  import { ownEquipment } from '../../plan/stock.ts';
  import { doc } from '../state/document.svelte.ts';
  import { engine } from '../state/engine.svelte.ts';
  import { equipPreview as preview } from '../state/equip-preview.svelte.ts';
  import { library } from '../state/library.svelte.ts';
  import Caution from '../ui/Caution.svelte';
  import { present } from '../ui/present.ts';
  import Progress from '../ui/Progress.svelte';

  const MOST_NAMED = 8;
  const { search } = preview;
  const links = $derived(search.value?.links ?? []);
  const best = $derived(links.flatMap(({ proposals }) => proposals[0] ?? []));
  const failing = $derived(links.filter(({ proposals }) => proposals.length === 0));
  const own = $derived(ownEquipment(doc.plan, library.all));
  const hasOwn = $derived(own.radios.length + own.antennas.length > 0);
  const notes = $derived.by(() => {
    const { proposal } = preview;
    const link = proposal && find(doc.plan.links, proposal.result.id);
    return [
      ...(proposal && link
        ? equipmentCaveats(settingOf(doc.plan, link), proposal.kits, proposal.result.hops)
        : []),
      ...(search.value ? equippingNotes(search.value) : []),
    ];
  });
  const missesYear = $derived(
    preview.proposal
      ? preview.proposal.result.missesYear
      : best.some(({ result }) => result.missesYear),
  );
  const nameOf = (id: string): string => {
    const link = find(doc.plan.links, id);
    return link ? linkName(doc.plan, link) : id;
  };
</script>

<section class="inset stack" aria-label="Choice of equipment">
  {#if search.busy}
    <Progress
      label="Choosing"
      fraction={engine.progress.equip ?? 0}
      oncancel={() => preview.close()}
    />
  {:else}
    {#if search.error}<p class="fault" role="alert">{search.error}</p>{/if}
    {#if links.length === 1 && best.length > 0}
      <h3>
        {isPriced(best[0].kits)
          ? 'The cheapest equipment that will do'
          : 'The least equipment that will do'}
      </h3>
      {#each links[0].proposals as { kits, price, result }, index (index)}
        <label class="proposal">
          <input type="radio" name="equipment" value={index} bind:group={preview.shown} />
          <span>
            {#each kitLines(kits) as line (line)}<b>{line}</b>{/each}
            <span class="quiet" class:toned={result.missesYear} class:marginal={result.missesYear}>
              {deliveryText(result)}{isPriced(kits) ? `; price ${priceText(price)}` : ''}
            </span>
          </span>
        </label>
      {/each}
    {:else if links.length > 1}
      <h3>Equipment for {best.length} of {count(links.length, 'link')}</h3>
      {#if best.some(({ kits }) => isPriced(kits))}<p>
          Price in all: <b>{priceText(sum(best.map(({ price }) => price)))}</b>
        </p>{/if}
      {#each best.slice(0, MOST_NAMED) as { kits, result } (result.id)}
        <p><bdi>{nameOf(result.id)}</bdi>: <span class="quiet">{kitsGist(kits)}</span></p>
      {/each}
      {#if best.length > MOST_NAMED}<p class="quiet">And {best.length - MOST_NAMED} more.</p>{/if}
      <p class="quiet">This equips each link afresh. A link’s own panel may list a smaller fix.</p>
    {/if}
    {#each failing.slice(0, MOST_NAMED) as choice (choice.id)}
      <p role="alert">
        <b>Nothing will do{links.length > 1 ? ` for ${nameOf(choice.id)}` : ''}.</b>
        {shortfallText(doc.plan, choice)}
      </p>
    {/each}
    {#if failing.length > MOST_NAMED}<p class="quiet">
        Nor for {failing.length - MOST_NAMED} more. They stay as they are.
      </p>{/if}
    {#if missesYear}<Caution>
        The plan does not require its availability target, so this does not aim for it. Require it
        under Needs.
      </Caution>{/if}
    {#each notes as note (note)}<Caution>{note}</Caution>{/each}
    {#if hasOwn}
      <label class="choice">
        <input type="checkbox" bind:checked={preview.withTypical} onchange={() => preview.find()} />
        <span>Choose from the typical range too</span>
      </label>
    {:else}
      <p class="quiet">
        From the typical range, which has no prices: the fewest radios, then the highest band and
        the smallest dishes.
      </p>
    {/if}
    <div class="row">
      {#if best.length > 0}
        <button class="primary grow" onclick={() => preview.accept()} {@attach present}>
          Use this equipment
        </button>
      {/if}
      <button onclick={() => preview.close()}>{best.length > 0 ? 'Discard' : 'Close'}</button>
    </div>
  {/if}
</section>

<style>
  .proposal {
    display: grid;
    grid-template-columns: 22px minmax(0, 1fr);
    align-items: start;
    line-height: 1.3;
  }
  .proposal input {
    justify-self: start;
    margin: 2px 0 0;
  }
  .proposal > span {
    display: grid;
  }
</style>
