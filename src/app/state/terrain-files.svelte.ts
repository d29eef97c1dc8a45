import type { GridInfo } from '../worker/sources.ts';
import { engine } from './engine.svelte.ts';
import { notices } from './notices.svelte.ts';
import { terrainStore } from './store.ts';
import type { StoredTerrain } from './store.ts';

/** It has no `file` if that must be dropped in again. */
export interface TerrainFile extends StoredTerrain {
  readonly name: string;
  readonly grids: readonly GridInfo[];
}

/** A larger file would use up the storage that plans need. */
const MOST_BYTES_KEPT = 300e6;

/** The user's elevation files. They serve every plan. */
class TerrainFiles {
  all = $state.raw<readonly TerrainFile[]>([]);
  /** Rises whenever the ground, the buildings or the climate maps in use may have changed. */
  revision = $state(0);

  async restore(): Promise<void> {
    const stored: [string, StoredTerrain][] = await terrainStore.all().catch(() => []);
    for (const [name, { file, unit, sidecars, holdsBuildings }] of stored) {
      const grids =
        file &&
        (await engine.api.addFile(file, unit, sidecars, holdsBuildings).catch(() => undefined));
      this.#put({ name, file: grids && file, unit, sidecars, holdsBuildings, grids: grids ?? [] });
    }
    const missing = this.all.filter(({ file }) => !file).map(({ name }) => name);
    if (missing.length > 0)
      notices.warn(
        `Drop ${missing.join(', ')} on the map again. The browser could not keep ${missing.length > 1 ? 'them' : 'it'}, so that terrain is not in use.`,
      );
  }

  /** A file that comes back keeps the unit that the user gave it; a lost one, its sidecars too. */
  async add(
    file: File,
    given: Pick<TerrainFile, 'unit' | 'sidecars' | 'holdsBuildings'> = {},
  ): Promise<readonly GridInfo[]> {
    const { name } = file;
    const before = this.all.find((entry) => entry.name === name);
    const kept: StoredTerrain = {
      unit: given.unit ?? before?.unit,
      holdsBuildings: given.holdsBuildings ?? before?.holdsBuildings,
      sidecars: given.sidecars?.length || before?.file ? given.sidecars : before?.sidecars,
    };
    const grids = await engine.api.addFile(file, kept.unit, kept.sidecars, kept.holdsBuildings);
    this.#put({ ...kept, name, file, grids });
    await terrainStore
      .save(name, file.size <= MOST_BYTES_KEPT ? { ...kept, file } : kept)
      .catch(() => terrainStore.save(name, kept))
      .catch(() => terrainStore.save(name, { ...kept, sidecars: undefined }))
      .catch(() => undefined);
    return grids;
  }

  async remove(name: string): Promise<void> {
    this.all = this.all.filter((entry) => entry.name !== name);
    await engine.api.removeFile(name);
    this.revision++;
    await terrainStore.remove(name).catch(() => undefined);
  }

  #put(entry: TerrainFile): void {
    this.all = [...this.all.filter(({ name }) => name !== entry.name), entry].sort((a, b) =>
      a.name.localeCompare(b.name),
    );
    this.revision++;
  }
}

export const terrainFiles = new TerrainFiles();
