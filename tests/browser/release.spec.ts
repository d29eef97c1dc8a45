import { cpSync, readFileSync, readdirSync, renameSync, symlinkSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { served } from '../support/command.ts';
import { ROOT, scratchFolder } from '../support/outside.ts';
import { Planner } from '../support/planner.ts';
import { expect, test, withoutMap } from './fixtures.ts';

const scratch = scratchFolder((remove) => test.afterAll(remove));

/** A copy of the built product, served. `release` gives every script a new name, as a build does. */
async function installed(name) {
  const at = (path) => scratch(join(name, path));
  cpSync(join(ROOT, 'dist'), at('dist'), { recursive: true });
  cpSync(join(ROOT, 'package.json'), at('package.json'));
  symlinkSync(join(ROOT, 'node_modules'), at('node_modules'), 'junction');
  const release = () => {
    const scripts = readdirSync(at('dist/app/assets')).filter((file) => file.endsWith('.js'));
    const renamed = (text) =>
      scripts.reduce((all, file) => all.replaceAll(file, file.replace(/js$/, 'next.js')), text);
    for (const file of ['index.html', 'sw.js', ...scripts.map((script) => `assets/${script}`)]) {
      const text = renamed(readFileSync(at(`dist/app/${file}`), 'utf8'));
      writeFileSync(at(`dist/app/${file}`), text.replaceAll('"revision":"', '"revision":"next'));
      renameSync(at(`dist/app/${file}`), at(`dist/app/${renamed(file)}`));
    }
  };
  return { ...(await served(at('dist/node/cli.js'))), release };
}

const script = (page) => page.locator('script[type=module]');

test.beforeEach(({ context }) => withoutMap(context));

test.describe('with the service worker', () => {
  test.use({ serviceWorkers: 'allow' });

  test('a new release is offered, and taking it costs neither tab anything', async ({
    app,
    page,
    context,
  }) => {
    const { url, stop, release } = await installed('offered');
    try {
      await page.goto(url);
      await page.waitForFunction(() => navigator.serviceWorker.controller?.state === 'activated');
      await app.type('Plan name', 'First tab');
      const other = new Planner(await context.newPage());
      await other.page.goto(url);
      await other.menu('New plan');
      await expect(other.field('Plan name')).toHaveValue('Untitled plan');
      await other.type('Plan name', 'Second tab');
      await expect(page.getByText('Update ready')).toBeHidden();

      release();
      await page.evaluate(() => dispatchEvent(new Event('online')));
      await expect(other.page.getByText('Update ready')).toBeVisible();
      await app.field('Plan name').fill('First tab, typed on');
      await app.button('Reload').click();
      await expect(script(page)).toHaveAttribute('src', /next\.js$/);
      await expect(app.field('Plan name')).toHaveValue('First tab, typed on');
      await expect(page.getByText('Update ready')).toBeHidden();

      // The server no longer has the code of this dialog, nor that of the worker's readers.
      await expect(script(other.page)).not.toHaveAttribute('src', /next\.js$/);
      await other.drop('sites.csv', 'name,lat,lon\nHill,24.1,46.2');
      await expect(other.page.getByRole('dialog')).toContainText('Hill');
      await other.button('Close').click();

      await other.page.evaluate(() => {
        IDBObjectStore.prototype.put = () => {
          throw new DOMException('No room', 'QuotaExceededError');
        };
      });
      await other.type('Plan name', 'Not stored');
      await other.menu(/^Update Shamal/);
      await expect(other.page.getByText('reloading would lose it')).toBeVisible();
      await other.page.close();

      await page.reload();
      const oldScripts = () =>
        page.evaluate(async () => {
          const stores = await Promise.all((await caches.keys()).map((name) => caches.open(name)));
          const requests = (await Promise.all(stores.map((cache) => cache.keys()))).flat();
          const scripts = requests.filter((request) => /assets\/.*\.js$/.test(request.url));
          return [...new Set(scripts.map((request) => !request.url.endsWith('next.js')))];
        });
      await expect.poll(oldScripts).toEqual([false]);
    } finally {
      stop();
    }
  });
});

test('without one, a tab whose code has gone says so, and reloads', async ({ page }) => {
  const { url, stop, release } = await installed('gone');
  try {
    const app = new Planner(page);
    await page.goto(url);
    await app.type('Plan name', 'Kept');
    release();
    await app.drop('sites.csv', 'name,lat,lon\nHill,24.1,46.2');
    await expect(app.alert).toContainText('a new release has replaced it');
    await app.button('Dismiss').last().click();
    await app.menu('Help and keys');
    await expect(app.alert).toContainText('a new release has replaced it');
    await app.button('Reload').click();
    await expect(script(page)).toHaveAttribute('src', /next\.js$/);
    await expect(app.field('Plan name')).toHaveValue('Kept');
  } finally {
    stop();
  }
});

test('a page that cannot start says why', async ({ page, url }) => {
  const code = /assets\/index-.*\.js/;
  await page.route(code, (route) => route.abort());
  await page.goto(url);
  await expect(page.getByText('Its code did not load')).toBeVisible();

  await page.unroute(code);
  await page.addInitScript(() => delete HTMLElement.prototype.showPopover);
  await page.reload();
  await expect(page.getByText('This browser is too old')).toBeVisible();
  expect(await page.evaluate(() => indexedDB.databases())).toEqual([]);

  await page.route(code, (route) => route.fulfill({ contentType: 'text/javascript', body: '?!' }));
  await page.reload();
  await expect(page.getByText('This browser is too old')).toBeVisible();
  await expect(page.getByText('Its code did not load')).toBeHidden();
});
