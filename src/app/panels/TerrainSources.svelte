<script lang="ts">
  import { count, listed, significant } from '../../base/text.ts';
  import type { HeightUnit } from '../../terrain/source.ts';
  import { PUBLIC_SERVICES, checkTileUrl, publicServiceAt } from '../../terrain/tile-service.ts';
  import { engine } from '../state/engine.svelte.ts';
  import { useTiles } from '../state/follow.svelte.ts';
  import { attempt } from '../state/notices.svelte.ts';
  import { opening } from '../state/opening.svelte.ts';
  import { preferences } from '../state/preferences.svelte.ts';
  import { selection } from '../state/selection.svelte.ts';
  import { terrainFiles } from '../state/terrain-files.svelte.ts';
  import Caution from '../ui/Caution.svelte';
  import NetworkSwitch from '../ui/NetworkSwitch.svelte';
  import TextField from '../ui/TextField.svelte';
  import BuildingsFiles from './BuildingsFiles.svelte';
  import FileCard from './FileCard.svelte';

  const UNIT_SOURCES = {
    file: 'as the file says',
    user: 'as you chose',
    assumed: 'assumed: the file does not say',
  };
  const service = $derived(publicServiceAt(preferences.saved.terrainUrl));
  const failing = $derived(preferences.mayUseNetwork && engine.failedTiles > 0);

  function setUrl(terrainUrl: string): void {
    if (terrainUrl) checkTileUrl(terrainUrl);
    preferences.set({ terrainUrl, ...(terrainUrl ? {} : { terrainEncoding: 'terrarium' }) });
  }

  function chooseService(url: string): void {
    const terrainUrl = url === PUBLIC_SERVICES.aws.url ? '' : url;
    preferences.set({ terrainUrl, terrainEncoding: 'terrarium' });
  }
</script>

{#each terrainFiles.all as { name, file, sidecars, grids, holdsBuildings } (name)}
  <FileCard
    {name}
    kept={!!file}
    onshow={() => selection.show(grids.flatMap((grid) => grid.outline))}
    onremove={() => terrainFiles.remove(name)}
  >
    {#if file}
      {@const [grid] = grids}
      <div class="row wrap quiet">
        {grids.length > 1 ? `${grids.length} grids of ` : ''}{significant(grid.resolutionM, 2)} m cells,
        in
        <select
          aria-label="Unit of {name}"
          bind:value={
            () => grid.unit,
            (unit: HeightUnit) => attempt(() => terrainFiles.add(file, { unit, sidecars }))
          }
        >
          <option value="m">metres</option>
          <option value="ft">feet</option>
        </select>
        {UNIT_SOURCES[grid.unitFrom]}
      </div>
      <label class="choice">
        <input
          type="checkbox"
          bind:checked={
            () => holdsBuildings === true,
            (holds) => attempt(() => terrainFiles.add(file, { sidecars, holdsBuildings: holds }))
          }
        />
        Its heights include the buildings
      </label>
      {#if grid.sidecars?.length}
        <p class="quiet">With {listed(grid.sidecars)}</p>
      {/if}
      {#each new Set(grids.flatMap((each) => each.notes)) as note (note)}<Caution>
          {note}
        </Caution>{/each}
    {/if}
  </FileCard>
{/each}
<button onclick={() => opening.choose()}>Add an elevation file</button>
<p class="quiet">
  GeoTIFF, SRTM .hgt or ASCII grid, plain or zipped, together with any .prj, .tfw or .aux.xml;
  dropping them on the map works too. The finest file comes first, then typed heights, then online
  tiles.
</p>
<NetworkSwitch />
{#if failing}
  <Caution>
    {count(engine.failedTiles, 'tile')} failed ({engine.tileFailure}), leaving gaps.
    <button class="text" onclick={useTiles}>Try again</button>
  </Caution>
{/if}
<label class="row">
  Online terrain
  <select
    class="grow"
    aria-label="Online terrain"
    bind:value={() => service?.url ?? preferences.saved.terrainUrl, chooseService}
  >
    {#each Object.values(PUBLIC_SERVICES) as { title, url } (url)}
      <option value={url}>{title}</option>
    {/each}
    {#if !service}<option value={preferences.saved.terrainUrl}>Your own tiles</option>{/if}
  </select>
</label>
<TextField
  label="Your own terrain tiles, with &#123;z&#125;, &#123;x&#125; and &#123;y&#125;"
  placeholder={service?.title}
  value={service ? '' : preferences.saved.terrainUrl}
  onenter={setUrl}
/>
{#if !service}
  <select
    aria-label="Tile encoding"
    bind:value={
      () => preferences.saved.terrainEncoding,
      (terrainEncoding) => preferences.set({ terrainEncoding })
    }
  >
    <option value="terrarium">Terrarium encoding</option>
    <option value="terrain-rgb">Terrain-RGB encoding</option>
  </select>
{/if}
<BuildingsFiles />
