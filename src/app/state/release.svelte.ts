import { enterTyped } from './leaving.ts';
import { library } from './library.svelte.ts';
import { attempt, isMissingCode, notices } from './notices.svelte.ts';
import { backUp } from './safekeeping.ts';
import { shelf } from './shelf.svelte.ts';

const CHECK_EVERY_MS = 3600_000;

/** Which release this page runs, and the way to a newer one. `../sw.ts` is the other side. */
class Release {
  /** True once a reload would bring a newer release. */
  outdated = $state(false);

  watch(): void {
    notices.reload = () => void this.reload();
    addEventListener('vite:preloadError', () => notices.missingCode());
    addEventListener('unhandledrejection', ({ reason }) => {
      if (isMissingCode(reason)) notices.missingCode();
    });
    // Absent where the page is served without HTTPS. A reload then asks the server anyway.
    if ('serviceWorker' in navigator) this.#follow(navigator.serviceWorker);
  }

  /** Reloads this tab alone, and only once all its work is stored. */
  async reload(): Promise<void> {
    enterTyped();
    await shelf.settled();
    if (!shelf.atRisk && !library.atRisk) return location.reload();
    notices.warn(
      'Some of your work is not saved in this browser, and reloading would lose it. Download a backup, reload the page yourself, and drop the backup on it.',
      { label: 'Download a backup', run: () => void attempt(backUp) },
    );
  }

  #follow(workers: ServiceWorkerContainer): void {
    const running = document.querySelector<HTMLScriptElement>('script[type=module]')?.src;
    let { controller } = workers;
    controller?.postMessage({ running });
    workers.onmessage = ({ data }) => data === 'outdated' && this.#offer();
    workers.oncontrollerchange = () => {
      if (controller) this.#offer();
      else workers.controller?.postMessage({ running });
      controller = workers.controller;
    };
    // The browser itself looks only when a page loads. With no network, there is nothing to tell.
    const check = (): void => {
      if (document.hidden) return;
      workers
        .getRegistration()
        .then((registration) => registration?.update())
        .catch(() => undefined);
    };
    check();
    setInterval(check, CHECK_EVERY_MS);
    addEventListener('online', check);
    document.addEventListener('visibilitychange', check);
  }

  #offer(): void {
    this.outdated = true;
    notices.offer('Update ready. Your plans stay as they are.', {
      label: 'Reload',
      run: () => void this.reload(),
    });
  }
}

export const release = new Release();
