import type { ClimateMap } from '../../analysis/outage/climate-maps.ts';
import { lonelyMapText } from '../../formats/climate/names.ts';
import { chooseFiles } from './download.ts';
import { engine } from './engine.svelte.ts';
import { attempt, notices } from './notices.svelte.ts';
import { climateStore } from './store.ts';
import { terrainFiles } from './terrain-files.svelte.ts';

interface ClimateFile {
  readonly name: string;
  readonly maps: readonly Pick<ClimateMap, 'kind' | 'fileName'>[];
}

/** The user's copies of ITU's maps. They serve every plan. */
class ClimateFiles {
  all = $state.raw<readonly ClimateFile[]>([]);
  readonly lonely = $derived(
    lonelyMapText(
      Object.fromEntries(this.all.flatMap(({ maps }) => maps.map((map) => [map.kind, map]))),
    ),
  );

  async restore(): Promise<void> {
    const stored = await climateStore.all().catch(() => []);
    for (const [name, { file }] of stored.sort((a, b) => a[1].addedAt - b[1].addedAt)) {
      const used = file && (await this.#use(file).catch(() => undefined));
      if (used) continue;
      notices.warn(
        `Drop ${name} on the map again. The browser could not keep it, so that climate map is not in use.`,
      );
      await climateStore.remove(name).catch(() => undefined);
    }
  }

  async add(file: File): Promise<void> {
    const { maps } = await this.#use(file);
    const addedAt = Date.now();
    await climateStore
      .save(file.name, { file, addedAt })
      .catch(() => climateStore.save(file.name, { addedAt }))
      .catch(() => undefined);
    const names = maps.map((map) => map.fileName).join(', ');
    const { lonely } = this;
    if (lonely)
      notices.warn(lonely, {
        label: 'Open it',
        run: () => chooseFiles(([other]) => attempt(() => this.add(other))),
        holds: () => this.lonely === lonely,
      });
    else
      notices.tell(
        `Climate now comes from ${names}, in every plan, unless the plan has its own values.`,
      );
  }

  async remove(name: string): Promise<void> {
    this.all = this.all.filter((entry) => entry.name !== name);
    await engine.api.removeClimate(name);
    terrainFiles.revision++;
    await climateStore.remove(name).catch(() => undefined);
  }

  async #use(file: File): Promise<ClimateFile> {
    const entry = { name: file.name, maps: await engine.api.addClimate(file) };
    this.all = [...this.all.filter(({ name }) => name !== file.name), entry];
    terrainFiles.revision++;
    return entry;
  }
}

export const climateFiles = new ClimateFiles();
