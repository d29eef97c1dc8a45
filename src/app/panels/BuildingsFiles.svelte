<script lang="ts">
  import { count } from '../../base/text.ts';
  import type { HeightUnit } from '../../terrain/source.ts';
  import { showBox } from '../state/buildings-drop.ts';
  import { buildingFiles } from '../state/buildings.svelte.ts';
  import { engine } from '../state/engine.svelte.ts';
  import { useTiles } from '../state/follow.svelte.ts';
  import { attempt } from '../state/notices.svelte.ts';
  import { opening } from '../state/opening.svelte.ts';
  import { preferences } from '../state/preferences.svelte.ts';
  import Caution from '../ui/Caution.svelte';
  import FileCard from './FileCard.svelte';
</script>

<hr />
{#each buildingFiles.all as { name, files, unit, info } (name)}
  <FileCard
    {name}
    kept={!!info}
    onshow={() => info && showBox(info.box)}
    onremove={() => buildingFiles.remove(name)}
  >
    {#if info && files}
      <p class="quiet">{info.notes.join(' ')}</p>
      <div class="row quiet">
        Heights in
        <select
          aria-label="Unit of {name}"
          bind:value={
            () => unit ?? '',
            (chosen: HeightUnit | '') => attempt(() => buildingFiles.add(files, chosen || null))
          }
        >
          <option value="">the file’s unit</option>
          <option value="m">metres</option>
          <option value="ft">feet</option>
        </select>
      </div>
      {#each new Set(info.warnings) as text (text)}<Caution>{text}</Caution>{/each}
    {/if}
  </FileCard>
{/each}
<button onclick={() => opening.choose()}>Add buildings</button>
<p class="quiet">Footprints as GeoJSON or a zipped shapefile, with heights or numbers of floors.</p>
<label class="choice">
  <input
    type="checkbox"
    bind:checked={
      () => preferences.saved.mapBuildings, (mapBuildings) => preferences.set({ mapBuildings })
    }
  />
  Use the online map’s buildings too
</label>
{#if preferences.saved.mapBuildings}
  <p class="quiet">From OpenFreeMap, © OpenMapTiles, © OpenStreetMap contributors.</p>
  {#if preferences.mayUseNetwork && engine.buildingTiles.failed > 0}
    <Caution>
      The map’s buildings are not checked on {count(engine.buildingTiles.failed, 'square')}:
      {engine.buildingTiles.cause}.
      <button class="text" onclick={useTiles}>Fetch them again</button>
    </Caution>
  {/if}
{/if}
