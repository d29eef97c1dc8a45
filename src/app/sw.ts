import { PrecacheController, PrecacheRoute } from 'workbox-precaching';
import type { PrecacheEntry } from 'workbox-precaching';
import { NavigationRoute, registerRoute } from 'workbox-routing';

// The service worker. A new one takes over at once, because the pages of early releases never ask
// it to. Open tabs go on running their own release, so its files stay until they have all gone.

// TypeScript's types for workers clash with those of the page, so here is the little that is used.
interface Lasting extends MessageEvent<{ running?: string } | null> {
  waitUntil(work: Promise<unknown>): void;
}

declare const self: {
  readonly __WB_MANIFEST: PrecacheEntry[];
  readonly registration: ServiceWorkerRegistration;
  readonly clients: {
    claim(): Promise<void>;
    matchAll(options: { includeUncontrolled: boolean }): Promise<{ url: string }[]>;
  };
  skipWaiting(): Promise<void>;
  addEventListener(type: 'install' | 'activate' | 'message', hear: (event: Lasting) => void): void;
};

const precache = new PrecacheController();
precache.addToCacheList(self.__WB_MANIFEST);

self.addEventListener('install', (event) => {
  void precache.install(event);
  void self.skipWaiting();
});

self.addEventListener('activate', (event) => event.waitUntil(self.clients.claim()));

/** A page says which script it runs, and is answered if that is another release's. */
async function hear(event: Lasting): Promise<void> {
  const running = event.data?.running;
  if (!running) return;
  if (!precache.getCacheKeyForURL(running)) return event.source?.postMessage('outdated');
  const tabs = await self.clients.matchAll({ includeUncontrolled: true });
  const own = tabs.filter(({ url }) => url.startsWith(self.registration.scope));
  const { installing, waiting } = self.registration;
  // This deletes every file but this release's, so also those of one that is being fetched.
  if (own.length === 1 && !installing && !waiting) await precache.activate(event);
}

self.addEventListener('message', (event) => event.waitUntil(hear(event)));

registerRoute(new PrecacheRoute(precache));
registerRoute(
  new NavigationRoute(precache.createHandlerBoundToURL('index.html'), { denylist: [/\.txt$/] }),
);
registerRoute(
  ({ url }) => url.href.startsWith(`${self.registration.scope}assets/`),
  async ({ request }) => (await caches.match(request, { ignoreVary: true })) ?? fetch(request),
);
