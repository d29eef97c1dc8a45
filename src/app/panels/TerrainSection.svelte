<script lang="ts">
  import { count } from '../../base/text.ts';
  import { buildingFiles } from '../state/buildings.svelte.ts';
  import { engine } from '../state/engine.svelte.ts';
  import { preferences } from '../state/preferences.svelte.ts';
  import { terrainFiles } from '../state/terrain-files.svelte.ts';
  import Fold from '../ui/Fold.svelte';
  import Later from '../ui/Later.svelte';

  const gist = $derived.by(() => {
    const loaded =
      terrainFiles.all.filter(({ file }) => file).length +
      buildingFiles.all.filter(({ info }) => info).length;
    const lost = terrainFiles.all.length + buildingFiles.all.length - loaded;
    const online = !preferences.mayUseNetwork
      ? 'offline'
      : engine.failedTiles > 0
        ? 'online tiles failed'
        : 'online tiles';
    return [
      loaded > 0 ? count(loaded, 'file') : 'no files',
      lost > 0 && `${lost} to drop again`,
      online,
    ]
      .filter(Boolean)
      .join(', ');
  });
</script>

<Fold section title="Terrain" {gist}>
  <Later load={() => import('./TerrainSources.svelte')} props={{}} />
</Fold>
