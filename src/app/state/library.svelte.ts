import { InputError, messageOf } from '../../base/errors.ts';
import { NO_EQUIPMENT } from '../../plan/stock.ts';
import type { Equipment } from '../../plan/types.ts';
import { download } from './download.ts';
import { notices } from './notices.svelte.ts';
import { libraryStore } from './store.ts';

const files = (): Promise<typeof import('../../formats/equipment/library.ts')> =>
  import('../../formats/equipment/library.ts');

/** "My equipment": radios and antennas that serve every plan in this browser. */
class Library {
  all = $state.raw(NO_EQUIPMENT);
  /** True once the browser has refused to store it. It then lasts only as long as the page. */
  #unsaved = false;

  async restore(): Promise<void> {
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
    const { checkEquipment, libraryText, readLibrary } = await files();
    let next = checkEquipment(edit(this.all));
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
    }
    this.all = next;
  }

  async export(): Promise<void> {
    download('My equipment', '.json', (await files()).libraryText(this.all));
  }
}

export const library = new Library();
