import { expectNoSeriousFault } from '../support/axe.ts';
import { ofKind } from '../support/command.ts';
import { PHONE, expect, test } from './fixtures.ts';

for (const [name, options] of Object.entries({
  'a light desktop': {},
  'a dark phone': { ...PHONE, colorScheme: 'dark' },
})) {
  test.describe(name, () => {
    test.use(options);

    test('has no serious fault for axe', async ({ app, page, url }) => {
      await app.open(url);
      await app.menu(/ridge crossing/);
      await expect(app.verdict).toContainText('Blocked');
      for (const title of [/^\s*Terrain/, /^\s*Method/, 'Climate', 'Sites and areas'])
        await app.unfold(title);
      await expectNoSeriousFault(page);
      await app.button('Edit equipment').click();
      for (const tab of ['This link', 'Radios']) {
        await app.button(tab).click();
        await expectNoSeriousFault(page);
      }
      await app.button('Close').click();
      await app.button('Jacksboro').click();
      await expectNoSeriousFault(page);
      for (const tab of ['Profile', 'Power', 'Budget', 'Storms', 'Availability', 'Capacity']) {
        await app.tab(tab);
        await expectNoSeriousFault(page);
      }
      await app.drop('a.csv', 'name,lat,lon\nA,24,46\nB,x,y');
      await expect(page.getByRole('dialog')).toContainText('Found 1 site');
      await expectNoSeriousFault(page);
      await app.button('Add to the plan').click();
      const inputs = app.button('Link and inputs');
      if (await inputs.isVisible()) await inputs.click();
      await app.button('Network').click();
      for (const tab of ['Links', 'Sites']) {
        await app.tab(tab);
        await expect(page.getByRole('table', { name: tab })).toBeVisible();
        await expectNoSeriousFault(page);
      }
      await app.button('Make it the hub: Jacksboro').click();
      await expect(page.getByRole('table', { name: 'Sites' })).toContainText('never reachable');
      await expectNoSeriousFault(page);
    });
  });
}

test('a small window keeps its map, and every control in view', async ({ app, page, url }) => {
  await page.setViewportSize({ width: 900, height: 480 });
  await app.open(url);
  await app.button(/^Apply: 3 relays/).click();
  expect((await page.locator('.canvas').boundingBox()).height).toBeGreaterThan(380);
  await app.tab('Profile');
  const hop = page.getByRole('combobox', { name: 'Hop', exact: true });
  expect((await hop.boundingBox()).width).toBeGreaterThan(80);
  await expect(app.button('Shrink the charts')).toBeInViewport({ ratio: 1 });
  const [notice, map] = await Promise.all(
    ['.notices', '.canvas'].map((part) => page.locator(part).boundingBox()),
  );
  expect(notice.x + notice.width).toBeLessThanOrEqual(map.x);
});

test('a link is made and fixed by keyboard alone', async ({ app, page, url }) => {
  const tabTo = async (target) => {
    for (
      let presses = 0;
      presses < 80 && !(await target.evaluate((element) => element === document.activeElement));
      presses++
    )
      await page.keyboard.press('Tab');
    await expect(target).toBeFocused();
  };
  await app.open(url);
  await page.keyboard.press('l');
  await tabTo(page.getByRole('combobox', { name: 'or type coordinates' }));
  for (const place of ['24.6, 46.5', '25.1, 46.5']) {
    await page.keyboard.type(place);
    await page.keyboard.press('Enter');
    await expect(page.getByRole('listbox')).toHaveCount(0);
  }
  await expect(app.verdict).toContainText(/Blocked by the earth’s curve.*55\.598 km/s);
  await tabTo(app.button('Find relays'));
  await page.keyboard.press('Enter');
  await expect(app.button('Use this route')).toBeFocused();
  await page.keyboard.press('Enter');
  await expect(app.verdict).toContainText('Holds');
});

test('without WebGL there is an explanation, and tables and export still work', async ({
  app,
  page,
  url,
}) => {
  await page.addInitScript(() => (HTMLCanvasElement.prototype.getContext = () => null));
  await page.goto(url);
  await expect(page.getByText('It needs WebGL')).toBeVisible();
  await app.typeLink('24.6, 46.5', '24.7, 46.5');
  await expect(page.getByText('This starts a plan of your own')).toBeVisible();
  await app.typeLink('24.6, 46.6', '24.8, 46.6');
  await app.button('Network').click();
  await expect(page.getByRole('table', { name: 'Links' })).toContainText('11.1 km');
  expect(ofKind(await app.export(), 'link')).toHaveLength(2);
});

test('places typed before the search has loaded are taken in order', async ({ app, page, url }) => {
  let release;
  const held = new Promise((resolve) => (release = resolve));
  await page.route(/assets\/coordinates-/, async (route) => (await held, route.continue()));
  await app.open(url);
  await page.keyboard.press('l');
  const box = page.getByRole('combobox', { name: 'or type coordinates' });
  for (const place of ['24.6, 46.5', '24.7, 46.5']) {
    await box.pressSequentially(place);
    await box.press('Enter');
    await expect(box).toHaveValue('');
  }
  release();
  await expect(app.verdict).toContainText('11.120 km');
  expect(JSON.parse(await app.export()).features[0].geometry.coordinates).toEqual([46.5, 24.6]);
});
