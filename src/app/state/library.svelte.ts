import { InputError, messageOf } from '../../base/errors.ts';
import { NO_EQUIPMENT, merged } from '../../plan/stock.ts';
import type { Equipment } from '../../plan/types.ts';
import { download } from './download.ts';
import { journal, newKey } from './journal.ts';
import { notices } from './notices.svelte.ts';
import { libraryStore } from './store.ts';

type Files = typeof import('../../formats/equipment/library.ts');

let loaded: Files | undefined;
const files = async (): Promise<Files> =>
  (loaded = await import('../../formats/equipment/library.ts'));

/** `before` is the library that the change was made to. */
const changes = journal<{ before: string; text: string }>('equipment');

/** Stores the changes that closed tabs left in the journal, and undoes none made since. */
async function rescue(): Promise<void> {
  for (const [key, { before, text }] of changes.all()) {
    const { libraryText, readLibrary } = await files();
    await libraryStore.update((stored = before) => {
      const own = readLibrary(stored);
      const unchanged = libraryText(own) === libraryText(readLibrary(before));
      return unchanged ? text : libraryText(merged(own, readLibrary(text)));
    });
    changes.drop(key);
  }
}

/** "My equipment": radios and antennas that serve every plan in this browser. */
class Library {
  all = $state.raw(NO_EQUIPMENT);
  /** True once the browser has refused to store it. It then lasts only as long as the page. */
  #unsaved = false;
  onchange: () => void = () => undefined;

  get atRisk(): boolean {
    return this.#unsaved;
  }

  async restore(): Promise<void> {
    await rescue().catch(() => undefined);
    const text = await libraryStore.get().catch(() => undefined);
    if (text === undefined || this.#unsaved) return;
    try {
      this.all = (await files()).readLibrary(text);
    } catch (error) {
      notices.warn(`My equipment cannot be read, and is kept as it is: ${messageOf(error)}`, {
        label: 'Download it',
        run: () => download('My equipment', '.json', text),
      });
    }
  }

  /** Throws if the change would make it unsound, and then nothing has changed. */
  async change(edit: (equipment: Equipment) => Equipment): Promise<void> {
    const { checkEquipment, libraryText, readLibrary } = loaded ?? (await files());
    let next = checkEquipment(edit(this.all));
    const key = newKey();
    changes.put(key, { before: libraryText(this.all), text: libraryText(next) });
    try {
      await libraryStore.update((text) => {
        if (text !== undefined && !this.#unsaved) next = checkEquipment(edit(readLibrary(text)));
        return libraryText(next);
      });
      this.#unsaved = false;
    } catch (error) {
      if (error instanceof InputError) throw error;
      if (!this.#unsaved)
        notices.warn('This browser will not store My equipment.', {
          label: 'Download it',
          run: () => void this.export(),
        });
      this.#unsaved = true;
    } finally {
      changes.drop(key);
    }
    this.all = next;
    this.onchange();
  }

  /** As it is stored, even if it cannot be read. Undefined if there has never been any. */
  async text(): Promise<string | undefined> {
    if (this.#unsaved) return (await files()).libraryText(this.all);
    await rescue().catch(() => undefined);
    return libraryStore.get().catch(() => undefined);
  }

  async export(): Promise<void> {
    download('My equipment', '.json', (await files()).libraryText(this.all));
  }
}

export const library = new Library();
