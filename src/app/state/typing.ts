import { quoted } from '../../base/text.ts';
import { journal, newKey } from './journal.ts';
import { notices } from './notices.svelte.ts';

// A closing tab enters what is being typed, but a browser gives a busy one no time to. So the text
// is noted as it is typed, and the next page can at least give it back.

const typed = journal<{ label: string; text: string }>('typing');
const KEY = newKey();

export const noteTyping = (label: string, text: string): void =>
  void typed.put(KEY, { label, text });

export const forgetTyping = (): void => typed.drop(KEY);

export function tellOfLostTyping(): void {
  for (const [key, { label, text }] of typed.all()) {
    notices.warn(
      `A tab closed before it could enter ${quoted(text)} in “${label}”. Type it again if you want it.`,
    );
    typed.drop(key);
  }
}
