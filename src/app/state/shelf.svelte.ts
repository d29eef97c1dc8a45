import { messageOf } from '../../base/errors.ts';
import { nextTask } from '../../base/job.ts';
import { planFromText } from '../../formats/plan/plan-reader.ts';
import { planText } from '../../formats/plan/plan-writer.ts';
import type { Plan } from '../../plan/types.ts';
import { doc } from './document.svelte.ts';
import { download } from './download.ts';
import { engine } from './engine.svelte.ts';
import { journal, newKey } from './journal.ts';
import { notices } from './notices.svelte.ts';
import { recall, remember } from './preferences.svelte.ts';
import { saveDraft } from './saving.ts';
import type { Draft, Saved } from './saving.ts';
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
  readonly writer: string;
  edits: number;
}

const OPEN_KEY = 'shamal.open';
const drafts = journal<Draft>('plan');

function slotOf(entry?: Entry): Slot {
  return { id: entry?.id ?? newKey(), revision: entry?.revision ?? 0, writer: newKey(), edits: 0 };
}

function tellOfCopy(draft: Draft, { name }: Saved, whose: string): void {
  notices.warn(
    `“${draft.name}” was changed in another tab. Both are kept: ${whose} version is now a separate plan in My plans${name === draft.name ? '' : `, “${name}”`}.`,
  );
}

/** A damaged record is given whole. */
export const textOf = (stored: StoredPlan): string =>
  typeof stored.text === 'string' ? stored.text : JSON.stringify(stored);

export function downloadEntry(stored: StoredPlan): void {
  download(String(stored.name), '.geojson', textOf(stored));
}

/** The plans in this browser. The open one is saved after every edit. */
class Shelf {
  openId = $state('');
  /** True while My plans is shown. */
  listing = $state(false);
  /** Rises when plans have been added without being opened. */
  stockings = $state(0);
  /** False if the store could not be read when the plans were last listed. */
  listedAll = true;
  #unsaved = $state.raw<readonly Entry[]>([]);
  #writes = $state(0);
  /** Those of the writes that the journal had no room for. */
  #exposed = 0;
  #slot = slotOf();
  #queue: Promise<void> = Promise.resolve();

  readonly state = $derived(
    this.#unsaved.some(({ id }) => id === this.openId)
      ? 'unsaved'
      : this.#writes > 0
        ? 'saving'
        : 'saved',
  );

  /** True if closing the tab now would lose something. */
  get atRisk(): boolean {
    return this.#exposed > 0 || this.#unsaved.length > 0;
  }

  /** Resolves when every edit so far has been stored, or refused. */
  async settled(): Promise<void> {
    while (this.#writes > 0) await this.#queue;
  }

  async entries(): Promise<Entry[]> {
    await this.settled();
    await this.#rescue();
    const all = await planStore.all().catch(() => null);
    this.listedAll = all !== null;
    const stored = (all ?? []).map(([id, plan]) => ({ ...plan, id, unsaved: false }));
    return [
      ...this.#unsaved,
      ...stored.filter(({ id }) => !this.#unsaved.some((entry) => entry.id === id)),
    ].sort((a, b) => b.savedAt - a.savedAt);
  }

  /** Opens what this tab, or else this browser, had open last. False if there is nothing to open. */
  async restore(): Promise<boolean> {
    const last = recall('sessionStorage', OPEN_KEY) ?? recall('localStorage', OPEN_KEY);
    const copies = await this.#rescue();
    const id = copies.find(({ of }) => of === last)?.id ?? last;
    const stored = id === null ? undefined : await planStore.get(id).catch(() => undefined);
    const entry =
      id !== null && stored ? { ...stored, id, unsaved: false } : (await this.entries()).at(0);
    return entry !== undefined && this.open(entry);
  }

  /** A plan that cannot be read stays in the store as it is, and is offered as a file. */
  open(entry: Entry): boolean {
    try {
      this.#show(planFromText(entry.text), slotOf(entry));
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
    this.#show(plan, slotOf(twin));
    if (!twin) this.save(plan);
  }

  /** Adds plans with the times that they had, and opens none. Counts those that were refused. */
  async stock(plans: readonly Omit<StoredPlan, 'revision'>[]): Promise<number> {
    const refused: Entry[] = [];
    for (const plan of plans) {
      const id = newKey();
      await planStore
        .save(id, { ...plan, revision: 1 })
        .catch(() => refused.push({ ...plan, id, revision: 0, unsaved: true }));
    }
    this.#unsaved = [...this.#unsaved, ...refused];
    this.stockings++;
    return refused.length;
  }

  async remove(id: string): Promise<void> {
    this.#unsaved = this.#unsaved.filter((entry) => entry.id !== id);
    await planStore.remove(id).catch(() => undefined);
  }

  save(plan: Plan): void {
    const slot = this.#slot;
    const { writer } = slot;
    const version = {
      name: plan.name,
      text: planText(plan),
      savedAt: Date.now(),
      writer,
      edit: ++slot.edits,
    };
    // An earlier write may yet move the slot on.
    const draft = (): Draft => ({ ...version, id: slot.id, revision: slot.revision + 1 });
    const exposed = drafts.put(writer, draft()) ? 0 : 1;
    this.#exposed += exposed;
    this.#writes++;
    this.#queue = this.#queue.then(async () => {
      // A task of its own, after the edit has been shown.
      await nextTask();
      // In a run of quick edits, only the newest is worth writing.
      if (version.edit === slot.edits) await this.#write(slot, draft());
      if (version.edit === slot.edits) drafts.drop(writer);
      this.#exposed -= exposed;
      this.#writes--;
    });
  }

  /** Stores the edits that closed tabs left in the journal. Returns any copies that it made. */
  async #rescue(): Promise<{ id: string; of: string }[]> {
    const copies = [];
    for (const [writer, draft] of drafts.all()) {
      if (writer === this.#slot.writer) continue;
      try {
        const saved = await saveDraft(draft);
        // Its tab may be open after all, and have edited again.
        if (drafts.all().some(([key, { edit }]) => key === writer && edit === draft.edit))
          drafts.drop(writer);
        if (saved.id === draft.id) continue;
        copies.push({ id: saved.id, of: draft.id });
        tellOfCopy(draft, saved, 'the later');
      } catch {
        notices.warn(`This browser will not store the last edit of “${draft.name}”.`, {
          label: 'Download it',
          run: () => downloadEntry(draft),
        });
      }
    }
    return copies;
  }

  async #write(slot: Slot, draft: Draft): Promise<void> {
    const others = this.#unsaved.filter(({ id }) => id !== slot.id);
    try {
      const saved = await saveDraft(draft);
      [slot.id, slot.revision] = [saved.id, saved.revision];
      this.#unsaved = others;
      if (saved.id === draft.id) return;
      tellOfCopy(draft, saved, 'this tab’s');
      if (slot !== this.#slot) return;
      this.#markOpen();
      if (saved.name === draft.name) return;
      doc.rename(draft.name, saved.name);
      // Edits that are still waiting bear the old name.
      if (slot.edits > draft.edit && !doc.dragging) this.save(doc.plan);
    } catch (error) {
      const cause =
        error instanceof Error && error.name === 'QuotaExceededError' ? 'full' : 'blocked';
      if (others.length === this.#unsaved.length) {
        notices.warn(`This browser’s storage is ${cause}, so your plan is not being saved.`, {
          label: 'Download it',
          run: () => download(doc.plan.name, '.geojson', planText(doc.plan)),
        });
      }
      this.#unsaved = [...others, { ...draft, revision: slot.revision, unsaved: true }];
    }
  }

  #show(plan: Plan, slot: Slot): void {
    this.#slot = slot;
    this.#markOpen();
    doc.open(plan);
    engine.analysis = null;
    selection.pickLink(plan.links[0]?.id ?? null);
    selection.showAll();
    selection.showWhole();
  }

  #markOpen(): void {
    this.openId = this.#slot.id;
    remember('sessionStorage', OPEN_KEY, this.openId);
    remember('localStorage', OPEN_KEY, this.openId);
  }
}

export const shelf = new Shelf();
