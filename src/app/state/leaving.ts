import { flushSync } from 'svelte';
import { library } from './library.svelte.ts';
import { shelf } from './shelf.svelte.ts';
import { forgetTyping } from './typing.ts';

/** A field takes its text when it loses the focus, which closing a tab does not make it do. */
export function enterTyped(): void {
  document.activeElement?.dispatchEvent(new FocusEvent('blur'));
  // Its field may have gone from the page.
  forgetTyping();
}

/** Has the browser ask first, if leaving now would lose something. */
export function guardLeaving(event: BeforeUnloadEvent): void {
  enterTyped();
  flushSync();
  const refused = document.activeElement?.matches('[aria-invalid=true]');
  if (refused || shelf.atRisk || library.atRisk) event.preventDefault();
}
