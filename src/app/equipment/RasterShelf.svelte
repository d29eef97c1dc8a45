<script lang="ts">
  import X from '@lucide/svelte/icons/x';
  import { count } from '../../base/text.ts';
  import { pairText, rasterSourceText } from '../../explain/channels.ts';
  import { setRasters } from '../../plan/channel-edits.ts';
  import { usedBy } from '../../plan/hop-equipment.ts';
  import { numbering } from '../../plan/lookup.ts';
  import { channelsOf } from '../../plan/radio-channels.ts';
  import { RASTERS, pairAt } from '../../plan/rasters.ts';
  import type { Raster } from '../../plan/types.ts';
  import { doc } from '../state/document.svelte.ts';
  import { sentence } from '../state/notices.svelte.ts';
  import Fold from '../ui/Fold.svelte';
  import NumberField from '../ui/NumberField.svelte';
  import TextField from '../ui/TextField.svelte';
  import RadioChannelsNote from './RadioChannelsNote.svelte';

  const FIGURES = [
    ['firstMhz', 'firstMhz'],
    ['widthMhz', 'channelWidthMhz'],
    ['count', 'channelCount'],
    ['duplexMhz', 'duplexMhz'],
  ] as const;
  const own = $derived(doc.plan.rasters ?? []);
  const radios = $derived.by(() => {
    const used = usedBy(doc.plan.links.filter((link) => !link.locked)).radios;
    return doc.plan.radios.filter(({ id }) => used.has(id));
  });
  /** Its figures hold only together, so they are checked when all are in. */
  let draft = $state<Raster & { at: number }>();
  let fault = $state('');

  function begin(): void {
    const inUse = radios
      .map((radio) => channelsOf({}, radio))
      .flatMap((each) => ('rasters' in each ? each.rasters : []));
    const { firstMhz, widthMhz, count: channels, duplexMhz } = inUse.at(0) ?? RASTERS[0];
    const name = numbering(
      'Raster ',
      own.map((each) => each.name),
    )();
    draft = { name, firstMhz, widthMhz, count: channels, duplexMhz, at: own.length };
  }

  function save({ at, ...raster }: Raster & { at: number }): void {
    try {
      doc.apply((plan) => setRasters(plan, own.toSpliced(at, 1, raster)));
      [draft, fault] = [undefined, ''];
    } catch (error) {
      fault = sentence(error);
    }
  }

  const rangeText = (raster: Raster): string =>
    `${count(raster.count, 'channel')} of ${raster.widthMhz} MHz, from ${pairText(pairAt(raster, 1))} to ${pairText(pairAt(raster, raster.count))}`;
</script>

<p class="quiet">
  A radio uses its own list of channels, or else your raster for its band, or else Shamal’s. Yours
  are kept in the plan.
</p>
{#if draft}
  {@const now = draft}
  <div class="inset stack" role="group" aria-label="Your raster">
    <div class="fields">
      <div class="wide">
        <TextField
          label="Raster name"
          value={now.name}
          onenter={(name) => name && (draft = { ...now, name })}
        />
      </div>
      {#each FIGURES as [figure, name] (figure)}
        <NumberField
          {name}
          value={now[figure]}
          onenter={(value) => (draft = { ...now, [figure]: value })}
        />
      {/each}
      <NumberField
        name="spacingMhz"
        placeholder="the width"
        value={now.spacingMhz}
        onenter={(spacingMhz) => (draft = { ...now, spacingMhz })}
        onclear={() => (draft = { ...now, spacingMhz: undefined })}
      />
    </div>
    <p class="quiet">{rangeText(now)}.</p>
    {#if fault}<p class="fault" role="alert">{fault}</p>{/if}
    <div class="row">
      <button class="primary" onclick={() => save(now)}>Save the raster</button>
      <button onclick={() => ([draft, fault] = [undefined, ''])}>Cancel</button>
    </div>
  </div>
{:else}
  {#each own as raster, at (at)}
    <div class="row">
      <p class="grow">
        <b><bdi>{raster.name}</bdi></b> <span class="quiet">{rangeText(raster)}</span>
      </p>
      <button
        class="small"
        aria-label="Edit {raster.name}"
        onclick={() => (draft = { ...raster, at })}
      >
        Edit
      </button>
      <button
        class="icon"
        aria-label="Delete {raster.name}"
        onclick={() => doc.edit((plan) => setRasters(plan, own.toSpliced(at, 1)))}
      >
        <X />
      </button>
    </div>
  {/each}
  <div class="row"><button onclick={begin}>Enter your regulator’s raster</button></div>
{/if}
{#each radios as radio (radio.id)}<RadioChannelsNote {radio} />{/each}
<Fold
  title="Shamal’s rasters"
  gist="{RASTERS.filter(({ checked }) => !checked).length} of {RASTERS.length} are unchecked"
>
  <table aria-label="Shamal’s rasters">
    <thead>
      <tr><th scope="col">Raster</th><th scope="col">Channels</th><th scope="col">Source</th></tr>
    </thead>
    <tbody>
      {#each RASTERS as raster, at (at)}
        <tr>
          <th scope="row">{raster.name}</th>
          <td>{raster.count}, from {raster.firstMhz} MHz</td>
          <td class:toned={!raster.checked} class:marginal={!raster.checked}>
            {rasterSourceText(raster)}
          </td>
        </tr>
      {/each}
    </tbody>
  </table>
</Fold>

<style>
  table {
    font-size: var(--text-small);
  }
</style>
