import { messageOf } from '../../base/errors.ts';
import { nextTask } from '../../base/job.ts';
import { readPlan } from '../../formats/plan/plan-reader.ts';
import { planText } from '../../formats/plan/plan-writer.ts';
import type { Plan } from '../../plan/types.ts';
import { doc } from './document.svelte.ts';
import { download } from './download.ts';
import { engine } from './engine.svelte.ts';
import { notices } from './notices.svelte.ts';
import { recall, remember } from './preferences.svelte.ts';
import { selection } from './selection.svelte.ts';
import { planStore } from './store.ts';
import type { StoredPlan } from './store.ts';

export interface Entry extends StoredPlan {
  readonly id: string;
  /** True for a plan that the browser would not store, which lasts only as long as the page. */
  readonly unsaved: boolean;
}

/** Where an open plan is stored. A clash with another tab gives it a new id. */
interface Slot {
  id: string;
  revision: number;
}

const OPEN_KEY = 'shamal.open';
const newSlot = (): Slot => ({
  id: `${Date.now().toString(36)}-${Math.random().toString(36).slice(2, 8)}`,
  revision: 0,
});

export function downloadEntry(stored: StoredPlan): void {
  download(
    String(stored.name),
    '.geojson',
    typeof stored.text === 'string' ? stored.text : JSON.stringify(stored),
  );
}

/** The plans in this browser. The open one is saved after every edit. */
class Shelf {
  openId = $state('');
  #unsaved = $state.raw<readonly Entry[]>([]);
  #writes = $state(0);
  #slot = newSlot();
  #queue: Promise<void> = Promise.resolve();

  readonly state = $derived(
    this.#unsaved.some(({ id }) => id === this.openId)
      ? 'unsaved'
      : this.#writes > 0
        ? 'saving'
        : 'saved',
  );
  readonly atRisk = $derived(this.#writes > 0 || this.#unsaved.length > 0);

  async entries(): Promise<Entry[]> {
    await this.#queue;
    const stored = (await planStore.all().catch(() => [])).map(([id, plan]) => ({
      ...plan,
      id,
      unsaved: false,
    }));
    return [
      ...this.#unsaved,
      ...stored.filter(({ id }) => !this.#unsaved.some((entry) => entry.id === id)),
    ].sort((a, b) => b.savedAt - a.savedAt);
  }

  /** Opens what this tab, or else this browser, had open last. False if there is nothing to open. */
  async restore(): Promise<boolean> {
    const id = recall('sessionStorage', OPEN_KEY) ?? recall('localStorage', OPEN_KEY);
    const stored = id === null ? undefined : await planStore.get(id).catch(() => undefined);
    const entry =
      id !== null && stored ? { ...stored, id, unsaved: false } : (await this.entries()).at(0);
    return entry !== undefined && this.open(entry);
  }

  /** A plan that cannot be read stays in the store as it is, and is offered as a file. */
  open(entry: Entry): boolean {
    try {
      this.#show(readPlan(entry.text), { id: entry.id, revision: entry.revision });
      return true;
    } catch (error) {
      notices.warn(
        `The saved plan “${entry.name}” cannot be opened, and is kept as it is: ${messageOf(error)}`,
        { label: 'Download it', run: () => downloadEntry(entry) },
      );
      return false;
    }
  }

  /** Opens a plan beside the others, never in place of one. An exact twin is reused. */
  async add(plan: Plan): Promise<void> {
    const text = planText(plan);
    const twin = (await this.entries()).find((entry) => entry.text === text);
    this.#show(plan, twin ? { id: twin.id, revision: twin.revision } : newSlot());
    if (!twin) this.save(plan);
  }

  async remove(id: string): Promise<void> {
    this.#unsaved = this.#unsaved.filter((entry) => entry.id !== id);
    await planStore.remove(id).catch(() => undefined);
  }

  save(plan: Plan): void {
    const slot = this.#slot;
    this.#writes++;
    this.#queue = this.#queue.then(async () => {
      // A task of its own, after the edit has been shown.
      await nextTask();
      // In a run of quick edits, only the newest is worth writing.
      if (slot !== this.#slot || plan === doc.plan || doc.dragging) await this.#write(slot, plan);
      this.#writes--;
    });
  }

  async #write(slot: Slot, plan: Plan): Promise<void> {
    const stored = {
      name: plan.name,
      text: planText(plan),
      savedAt: Date.now(),
      revision: slot.revision + 1,
    };
    const others = this.#unsaved.filter(({ id }) => id !== slot.id);
    try {
      if (await planStore.save(slot.id, stored)) {
        slot.revision = stored.revision;
        this.#unsaved = others;
        return;
      }
      Object.assign(slot, newSlot());
      if (slot === this.#slot) this.#markOpen();
      notices.warn(
        `“${plan.name}” was changed in another tab. Both are kept: this tab’s version is now a separate plan in My plans.`,
      );
      this.#unsaved = others;
      await this.#write(slot, plan);
    } catch (error) {
      const cause =
        error instanceof Error && error.name === 'QuotaExceededError' ? 'full' : 'blocked';
      if (others.length === this.#unsaved.length) {
        notices.warn(`This browser’s storage is ${cause}, so your plan is not being saved.`, {
          label: 'Download it',
          run: () => download(doc.plan.name, '.geojson', planText(doc.plan)),
        });
      }
      this.#unsaved = [
        ...others,
        { ...stored, revision: slot.revision, id: slot.id, unsaved: true },
      ];
    }
  }

  #show(plan: Plan, slot: Slot): void {
    this.#slot = slot;
    this.#markOpen();
    doc.open(plan);
    engine.analysis = null;
    selection.pickLink(plan.links[0]?.id ?? null);
    selection.showAll();
    if (plan.links.length > 1) selection.tab = 'network';
  }

  #markOpen(): void {
    this.openId = this.#slot.id;
    remember('sessionStorage', OPEN_KEY, this.openId);
    remember('localStorage', OPEN_KEY, this.openId);
  }
}

export const shelf = new Shelf();
