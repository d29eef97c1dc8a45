import { buildingFiles } from './buildings.svelte.ts';
import { climateFiles } from './climate-files.svelte.ts';
import { doc } from './document.svelte.ts';
import { engine } from './engine.svelte.ts';
import { openStudy } from './examples.ts';
import { useTiles } from './follow.svelte.ts';
import { library } from './library.svelte.ts';
import { opening } from './opening.svelte.ts';
import { release } from './release.svelte.ts';
import { askToPersist } from './safekeeping.ts';
import { selection } from './selection.svelte.ts';
import { shelf } from './shelf.svelte.ts';
import { terrainFiles } from './terrain-files.svelte.ts';
import { tellOfLostTyping } from './typing.ts';

/** Brings back the user's work, or else opens the study's link. */
export async function start(): Promise<void> {
  release.watch();
  doc.onchange = (plan) => {
    // The worker can be busy with it while it is saved.
    engine.show(plan, selection.site?.id ?? null);
    shelf.save(plan);
    void askToPersist();
  };
  library.onchange = () => void askToPersist();
  engine.ondamage = (fileName) => {
    const owner = terrainFiles.all.find(({ grids }) =>
      grids.some((grid) => grid.name === fileName),
    );
    if (owner) void terrainFiles.remove(owner.name);
  };
  // Terrain comes first, so that no result is ever shown that leaves out a file still loading.
  await Promise.all([
    terrainFiles.restore(),
    buildingFiles.restore(),
    climateFiles.restore(),
    library.restore(),
    useTiles(),
  ]);
  if (!(await shelf.restore())) await openStudy();
  await opening.sharedPlan();
  tellOfLostTyping();
}
