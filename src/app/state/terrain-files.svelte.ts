import type { HeightUnit } from '../../terrain/source.ts';
import type { GridInfo } from '../worker/sources.ts';
import { engine } from './engine.svelte.ts';
import { notices } from './notices.svelte.ts';
import { terrainStore } from './store.ts';

export interface TerrainFile {
  readonly name: string;
  /** Absent for a file that must be dropped in again. */
  readonly file?: File;
  readonly unit?: HeightUnit;
  readonly grids: readonly GridInfo[];
}

/** A larger file would use up the storage that plans need. */
const MOST_BYTES_KEPT = 300e6;

/** The user's elevation files. They serve every plan. */
class TerrainFiles {
  all = $state.raw<readonly TerrainFile[]>([]);
  /** Rises whenever the ground or the climate maps in use may have changed. */
  revision = $state(0);

  async restore(): Promise<void> {
    for (const [name, { file, unit }] of await terrainStore.all().catch(() => [])) {
      const grids = file && (await engine.api.addFile(file, unit).catch(() => undefined));
      this.#put(grids ? { name, file, unit, grids } : { name, unit, grids: [] });
    }
    const missing = this.all.filter(({ file }) => !file).map(({ name }) => name);
    if (missing.length > 0)
      notices.warn(
        `Drop ${missing.join(', ')} on the map again. The browser could not keep ${missing.length > 1 ? 'them' : 'it'}, so that terrain is not in use.`,
      );
  }

  /** A file that comes back keeps the unit that the user gave it. */
  async add(
    file: File,
    unit = this.all.find(({ name }) => name === file.name)?.unit,
  ): Promise<readonly GridInfo[]> {
    const { name } = file;
    const grids = await engine.api.addFile(file, unit);
    this.#put({ name, file, unit, grids });
    await terrainStore
      .save(name, file.size <= MOST_BYTES_KEPT ? { file, unit } : { unit })
      .catch(() => terrainStore.save(name, { unit }))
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
