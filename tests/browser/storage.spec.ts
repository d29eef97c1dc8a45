import { readFileSync } from 'node:fs';
import { strFromU8, unzipSync } from 'fflate';
import { readPlan } from '../../src/index.ts';
import { fixture } from '../support/outside.ts';
import { Planner } from '../support/planner.ts';
import { wholeNetwork } from '../support/whole-plan.ts';
import { expect, test, withoutMap } from './fixtures.ts';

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

test('the frozen version 2 browser store opens whole', async ({ app, page, context, url }) => {
  const store = JSON.parse(readFileSync(fixture('version-2/browser-store.json'), 'utf8'));
  await withoutMap(context);
  await plant(page, url, store);
  await app.open(url);
  expect(readPlan(await app.export())).toEqual(wholeNetwork());
  await app.button('Map settings').click();
  await expect(app.field(/^Your own imagery/)).toHaveValue(/tiles\.example/);
  await page.keyboard.press('Escape');
  await app.menu('New plan');
  await app.menu('My equipment');
  await expect(page.locator('optgroup[label="My equipment"] option')).toHaveCount(2);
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

test.describe('without the map', () => {
  test.beforeEach(({ context }) => withoutMap(context));

  test('two tabs never overwrite each other, and their plans are told apart', async ({
    app,
    page,
    context,
    url,
  }) => {
    await page.goto(url);
    await app.type('Plan name', 'Coast');
    await expect(page.getByText('Saved', { exact: true })).toBeVisible();
    const other = new Planner(await context.newPage());
    await other.page.goto(url);
    await other.choose('Storm', 'v4000');
    await expect(other.page.getByText('Saved', { exact: true })).toBeVisible();
    await app.choose('Storm', 'v1000');
    await expect(app.alert).toContainText(/changed in another tab.*“Coast \(copy\)”/);
    await app.button('Undo').click();
    await expect(app.field('Plan name')).toHaveValue('Coast (copy)');
    await app.menu('My plans');
    await expect(page.getByRole('dialog').getByRole('listitem')).toHaveText([
      /Coast \(copy\) .*\d:\d\d:\d\d/,
      /Coast [^(]*\d:\d\d:\d\d/,
    ]);
    await app.button(/^Coast [^(]/).click();
    await expect(page.locator('#storm')).toHaveValue('v4000');
  });

  test('closing a tab straight after an edit loses nothing', async ({ context, url }) => {
    let app;
    const open = async () => {
      app = new Planner(await context.newPage());
      await app.page.goto(url);
    };
    /** IndexedDB never answers, as when the tab goes first. */
    const closeAfter = async (edit) => {
      await app.page.evaluate(() => (IDBObjectStore.prototype.get = () => ({})));
      await edit();
      // Closing allows a page half a second, which a busy machine may miss. Leaving has no limit.
      await app.page.goto('about:blank');
      await app.page.close();
      await open();
    };
    await open();
    await expect(app.page.getByText('Saved', { exact: true })).toBeVisible();
    await closeAfter(() => app.type('Plan name', 'Entered'));
    await expect(app.field('Plan name')).toHaveValue('Entered');
    await closeAfter(() => app.field('Plan name').fill('Only typed'));
    await expect(app.field('Plan name')).toHaveValue('Only typed');
    await expect(app.alert).toBeHidden();
    await closeAfter(async () => {
      // A tab that is too busy never hears that it is closing.
      await app.page.evaluate(
        () =>
          (HTMLInputElement.prototype.dispatchEvent = () => {
            throw new Error('Ended');
          }),
      );
      await app.field('Plan name').fill('No time');
    });
    await expect(app.alert).toContainText('could enter "No time" in “Plan name”');

    const pickSite = async () => {
      await app.page.getByRole('combobox', { name: /^Find a site/ }).fill('IKKA');
      await app.page.getByRole('option', { name: /IKKA/ }).first().click();
    };
    await pickSite();
    await app.type('Latitude, longitude', '24.9, 46.7');
    await pickSite();
    await closeAfter(() => app.field('Latitude, longitude').fill('24.8125, 46.75'));
    await pickSite();
    await expect(app.field('Latitude, longitude')).toHaveValue(/24\.8125.*46\.75/);

    await app.menu('My equipment');
    await app.button('New radio').click();
    await expect(app.page.locator('optgroup[label="My equipment"] option')).toBeAttached();
    await closeAfter(() => app.field('Radio name').fill('Typed radio'));
    await app.menu('My equipment');
    await expect(app.page.locator('optgroup[label="My equipment"] option')).toHaveText([
      /Typed radio/,
    ]);
    await app.button('Close').click();
    await app.menu('My plans');
    await expect(app.page.getByRole('dialog').getByRole('listitem')).toHaveCount(1);
  });

  for (const granted of [true, false])
    test(`lasting storage is asked for after an edit, and ${granted ? 'granted' : 'refused'}`, async ({
      app,
      page,
      url,
    }) => {
      await page.addInitScript((answer) => {
        window.asked = 0;
        navigator.storage.persisted = async () => answer && window.asked > 0;
        navigator.storage.persist = async () => (window.asked++, answer);
      }, granted);
      const told = page.locator('.notice', { hasText: 'has not promised' });
      for (const visit of [1, 2]) {
        await page.goto(url);
        await expect(page.getByText('Saved', { exact: true })).toBeVisible();
        expect(await page.evaluate('asked')).toBe(0);
        await app.type('Plan name', `Visit ${visit}`);
        await page.waitForFunction('asked === 1');
        await app.menu('My plans');
        await expect(page.getByRole('dialog')).toContainText(
          granted ? 'has promised' : 'has not promised',
        );
        await expect(told).toHaveCount(!granted && visit === 1 ? 1 : 0);
      }
    });

  test('a backup restores every plan and My equipment, and replaces and doubles none', async ({
    app,
    page,
    browser,
    url,
  }) => {
    const { whole } = FROZEN.indexedDB[0].records;
    const broken = { name: 'Precious', text: '{"type":"FeatureColl', savedAt: 1, revision: 3 };
    const text = readFileSync(fixture('version-2/library.json'), 'utf8');
    await plant(page, url, {
      localStorage: FROZEN.localStorage,
      indexedDB: [
        { ...FROZEN.indexedDB[0], records: { whole, broken } },
        { database: 'shamal-equipment', store: 'library', records: { text } },
      ],
    });
    await page.goto(url);
    const backUp = async (planner) => {
      await planner.menu('My plans');
      const [download] = await Promise.all([
        planner.page.waitForEvent('download'),
        planner.page.getByRole('dialog').getByRole('button', { name: 'Download a backup' }).click(),
      ]);
      return readFileSync(await download.path());
    };
    const textsIn = (zip) => Object.values(unzipSync(zip)).map((bytes) => strFromU8(bytes));
    const backup = await backUp(app);
    expect(textsIn(backup).slice(1)).toEqual([whole.text, broken.text, text]);

    const context = await browser.newContext({ serviceWorkers: 'block' });
    await withoutMap(context);
    const other = new Planner(await context.newPage());
    await other.page.goto(url);
    await other.type('Plan name', 'Already here');
    await other.drop('backup.zip', backup);
    await expect(other.alert).toContainText(/Restored 2 plans.*gained 3 items.*“Precious” cannot/);
    await other.drop('backup.zip', backup);
    await expect(other.page.getByText('Restored 0 plans. 2 plans were here')).toBeVisible();
    const [index, ...texts] = textsIn(await backUp(other));
    expect(JSON.parse(index).plans).toMatchObject([
      { name: 'Already here' },
      { name: whole.name, savedAt: whole.savedAt },
      { name: 'Precious', savedAt: 1 },
    ]);
    expect(texts.slice(1, 3)).toEqual([whole.text, broken.text]);
    expect(JSON.parse(texts[3])).toEqual(JSON.parse(text));
    await context.close();
  });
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
