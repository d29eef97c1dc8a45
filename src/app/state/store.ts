import { createStore, del, entries, get, promisifyRequest, set, update } from 'idb-keyval';
import type { HeightUnit } from '../../terrain/source.ts';

// The browser store, version 1. What a release has written here, every later one must read.

export interface StoredPlan {
  readonly name: string;
  /** The plan file, without results. */
  readonly text: string;
  readonly savedAt: number;
  /** Rises with each save, so that a tab can tell when another has saved since it last looked. */
  readonly revision: number;
  /** Who saved it: one tab, for as long as it had the plan open. Early releases leave this out. */
  readonly writer?: string;
  /** How many edits that writer had made. */
  readonly edit?: number;
}

export interface StoredTerrain {
  /** Absent for a file that was too large to keep. */
  readonly file?: File;
  readonly unit?: HeightUnit;
  /** The .aux.xml, .tfw and .prj that came with it. */
  readonly sidecars?: readonly File[];
  readonly holdsBuildings?: boolean;
}

const plans = createStore('shamal-plans', 'plans');
const terrain = createStore('shamal-terrain', 'files');
const buildings = createStore('shamal-buildings', 'files');
const climate = createStore('shamal-climate', 'files');
const equipment = createStore('shamal-equipment', 'library');

// These are async so that a browser that blocks storage gives a rejection, not a throw.
export const planStore = {
  all: async () => entries<string, StoredPlan>(plans),
  get: async (id: string) => get<StoredPlan>(id, plans),
  remove: async (id: string) => del(id, plans),
  /** Its new revision. Null, with nothing written, if that would undo what another tab saved. */
  save: async (id: string, plan: StoredPlan): Promise<number | null> =>
    plans('readwrite', async (store) => {
      const stored = await promisifyRequest<StoredPlan | undefined>(store.get(id));
      if (stored?.writer !== undefined && stored.writer === plan.writer) {
        if ((stored.edit ?? 0) >= (plan.edit ?? 0)) return stored.revision;
      } else if (stored && stored.revision !== plan.revision - 1)
        return stored.text === plan.text ? stored.revision : null;
      const revision = stored ? stored.revision + 1 : plan.revision;
      store.put({ ...plan, revision }, id);
      await promisifyRequest(store.transaction);
      return revision;
    }),
};

export const terrainStore = {
  all: async () => entries<string, StoredTerrain>(terrain),
  save: async (name: string, entry: StoredTerrain) => set(name, entry, terrain),
  remove: async (name: string) => del(name, terrain),
};

export interface StoredBuildings {
  /** One file, or a .shp and then its other parts. Absent if the browser would not keep them. */
  readonly files?: readonly File[];
  readonly unit?: HeightUnit;
}

export const buildingStore = {
  all: async () => entries<string, StoredBuildings>(buildings),
  save: async (name: string, entry: StoredBuildings) => set(name, entry, buildings),
  remove: async (name: string) => del(name, buildings),
};

export interface StoredClimate {
  /** Absent for a file that the browser would not keep. */
  readonly file?: File;
  readonly addedAt: number;
}

export const climateStore = {
  all: async () => entries<string, StoredClimate>(climate),
  save: async (name: string, entry: StoredClimate) => set(name, entry, climate),
  remove: async (name: string) => del(name, climate),
};

/** "My equipment", as the text of its file. */
export const libraryStore = {
  get: async () => get<string>('text', equipment),
  /** In one transaction, so that two tabs never undo each other's changes. */
  update: async (change: (text?: string) => string) => update<string>('text', change, equipment),
};
