import type { HeightUnit } from '../../terrain/source.ts';
import type { FootprintInfo } from '../worker/buildings-in.ts';
import { engine } from './engine.svelte.ts';
import { notices } from './notices.svelte.ts';
import { buildingStore } from './store.ts';
import type { StoredBuildings } from './store.ts';
import { terrainFiles } from './terrain-files.svelte.ts';

/** It has no `info` if it must be dropped in again. */
export interface BuildingFile extends StoredBuildings {
  readonly name: string;
  readonly info?: FootprintInfo;
}

/** The user's files of footprints. Like elevation files, they serve every plan. */
class BuildingFiles {
  all = $state.raw<readonly BuildingFile[]>([]);
  /** Set while the user is asked whether a file holds footprints. */
  asking = $state.raw<{ name: string; answer: (isBuildings: boolean | null) => void }>();

  async restore(): Promise<void> {
    const stored: [string, StoredBuildings][] = await buildingStore.all().catch(() => []);
    for (const [name, { files, unit }] of stored) {
      const info = files && (await engine.api.addFootprints(files, unit).catch(() => undefined));
      this.#put({ name, files, unit, info });
      if (!info)
        notices.warn(
          `Drop ${name} on the map again. The browser could not keep it, so its buildings are not in use.`,
        );
    }
  }

  /** A file that comes back keeps the unit that the user gave it. */
  async add(files: readonly File[], given?: HeightUnit | null): Promise<FootprintInfo> {
    const [{ name }] = files;
    const before = this.all.find((entry) => entry.name === name);
    const unit = given === null ? undefined : (given ?? before?.unit);
    const info = await engine.api.addFootprints(files, unit);
    this.#put({ name, files, unit, info });
    await buildingStore
      .save(name, { files, unit })
      .catch(() => buildingStore.save(name, { unit }))
      .catch(() => undefined);
    return info;
  }

  async remove(name: string): Promise<void> {
    this.all = this.all.filter((entry) => entry.name !== name);
    await engine.api.useFootprints(name);
    terrainFiles.revision++;
    await buildingStore.remove(name).catch(() => undefined);
  }

  #put(entry: BuildingFile): void {
    this.all = [...this.all.filter(({ name }) => name !== entry.name), entry].sort((a, b) =>
      a.name.localeCompare(b.name),
    );
    terrainFiles.revision++;
  }
}

export const buildingFiles = new BuildingFiles();
