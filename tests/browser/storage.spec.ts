import { readFileSync } from 'node:fs';
import { fixture } from '../support/outside.ts';
import { Planner } from '../support/planner.ts';
import { expect, test } from './fixtures.ts';

const FROZEN = JSON.parse(readFileSync(fixture('version-1/browser-store.json'), 'utf8'));
const inputsOf = (text) => {
  const { shamal, features } = JSON.parse(text);
  return {
    shamal,
    features: features.filter(({ properties }) => !['hop', 'segment'].includes(properties.kind)),
  };
};

/** Writes a browser store by hand, on a page that runs none of the app. */
async function plant(page, url, store) {
  await page.goto(`${url}icon.svg`);
  await page.evaluate(async ({ localStorage: items, indexedDB: databases }) => {
    Object.entries(items).forEach(([key, value]) => localStorage.setItem(key, value));
    for (const { database, store, records } of databases) {
      const request = indexedDB.open(database);
      request.onupgradeneeded = () => {
        const table = request.result.createObjectStore(store);
        for (const [key, value] of Object.entries(records)) table.put(value, key);
      };
      await new Promise((done) => (request.onsuccess = done));
      request.result.close();
    }
  }, store);
}

test('the frozen version 1 browser store opens whole', async ({ app, page, url }) => {
  await plant(page, url, FROZEN);
  await app.open(url);
  const { whole } = FROZEN.indexedDB[0].records;
  expect(inputsOf(await app.export())).toMatchObject(inputsOf(whole.text));
  await expect(page.locator('html')).toHaveAttribute('data-theme', 'dark');
  await expect(app.alert).toContainText('Drop country.tif on the map again');
  await app.menu('My plans');
  await page
    .getByRole('dialog')
    .getByRole('button', { name: /^Al-Washm to IKKA/ })
    .click();
  await expect(app.verdict).toContainText('34.725 km');
});

test('a stored plan that cannot be read is kept, and offered as a file', async ({
  app,
  page,
  url,
}) => {
  const records = {
    whole: { name: 'Precious', text: '{"type":"FeatureColl', savedAt: 1, revision: 3 },
  };
  await plant(page, url, { ...FROZEN, indexedDB: [{ ...FROZEN.indexedDB[0], records }] });
  await app.open(url);
  await app.type('Plan name', 'Other work');
  const [download] = await Promise.all([
    page.waitForEvent('download'),
    app.button('Download it').click(),
  ]);
  expect(readFileSync(await download.path(), 'utf8')).toBe(records.whole.text);
  await page.reload();
  await app.menu('My plans');
  await expect(page.getByRole('dialog')).toContainText(/Other work.*Precious/s);
});

test('two tabs never overwrite each other', async ({ app, page, context, url }) => {
  await app.open(url);
  const other = new Planner(await context.newPage());
  await other.open(url);
  await other.type('Plan name', 'From the second tab');
  await expect(other.page.getByText('Saved', { exact: true })).toBeVisible();
  await app.type('Plan name', 'From the first tab');
  await expect(app.alert).toContainText('changed in another tab');
  await app.menu('My plans');
  await expect(page.getByRole('dialog')).toContainText(/From the first tab.*From the second tab/s);
});

const BREAKAGES = {
  full: () => {
    IDBObjectStore.prototype.put = () => {
      throw new DOMException('No room', 'QuotaExceededError');
    };
  },
  blocked: () => {
    for (const name of ['indexedDB', 'localStorage', 'sessionStorage']) {
      Object.defineProperty(window, name, {
        get() {
          throw new DOMException('Denied', 'SecurityError');
        },
      });
    }
  },
};

for (const [cause, breakStorage] of Object.entries(BREAKAGES)) {
  test(`storage that is ${cause} is announced, and opening another plan still loses nothing`, async ({
    app,
    page,
    url,
  }) => {
    await page.addInitScript(breakStorage);
    await app.open(url);
    await app.type('Plan name', 'Unsaved work');
    await expect(app.alert).toContainText(`storage is ${cause}`);
    const [download] = await Promise.all([
      page.waitForEvent('download'),
      app.button('Download it').click(),
    ]);
    expect(readFileSync(await download.path(), 'utf8')).toContain('Unsaved work');
    await app.menu('New plan');
    await app.menu('My plans');
    await expect(page.getByRole('dialog')).toContainText(/Unsaved work\s*Not saved/);
  });
}

test('a share link opens beside the current plan', async ({ app, page, url }) => {
  await app.open(url);
  await app.type('Plan name', 'Shared');
  await app.button('Export').click();
  await app.button(/^Share link/).click();
  const address = await app.field('Address').inputValue();
  await app.button('Close').click();
  await app.type('Plan name', 'Mine');
  await page.goto(address.slice(0, -20));
  await expect(app.alert).toContainText('cut short');
  await page.goto(address);
  await expect(app.field('Plan name')).toHaveValue('Shared');
  await app.menu('My plans');
  await expect(page.getByRole('dialog')).toContainText('Mine');

  // As it reaches someone else: in a page that has yet to start.
  await page.goto('about:blank');
  await page.goto(address);
  await expect(app.field('Plan name')).toHaveValue(/^Shared/);
});

test.describe('after one visit', () => {
  test.use({ serviceWorkers: 'allow' });

  test('the app works with no server', async ({ app, page, context, url }) => {
    await app.open(url);
    const manifest = await (await page.request.get(`${url}manifest.webmanifest`)).json();
    expect(manifest.display).toBe('standalone');
    for (const { src } of manifest.icons)
      expect((await page.request.get(url + src)).ok()).toBe(true);
    await page.evaluate(async () => void (await navigator.serviceWorker.ready));
    await page.waitForFunction(() => navigator.serviceWorker.controller?.state === 'activated');
    await context.setOffline(true);
    await page.reload();
    await app.menu(/ridge crossing/);
    await expect(app.verdict).toContainText('Blocked by terrain');
    expect(await app.drawn('land')).not.toEqual([]);
  });
});
