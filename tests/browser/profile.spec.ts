import { expectNoSeriousFault } from '../support/axe.ts';
import { expect, test, withoutMap } from './fixtures.ts';

test('45 km across water at 7 GHz reflects, misses its year by multipath, and gains from diversity', async ({
  app,
  page,
  url,
}) => {
  await app.open(url);
  await expect(page.getByRole('tab', { name: 'Reflection' })).toHaveCount(0);
  await app.menu('New plan');
  await app.typeLink('25.30, 51.53 (100 m)', '25.70, 51.60 (80 m)');
  await app.button('Edit equipment').click();
  const radio = page.getByRole('combobox', { name: 'Radio of this hop' });
  await radio.selectOption(
    await radio
      .locator('option', { hasText: /\b7 GHz.*28 MHz/ })
      .first()
      .getAttribute('value'),
  );
  await page.keyboard.press('Escape');
  await app.button(/^Needs/).click();
  await app.type(/^Capacity/, '100');
  await page.keyboard.press('Escape');
  await app.tab('Profile');
  await app.button('Reflections and the surface').click();
  await app.choose('Surface', 'water');
  const dock = page.getByRole('tabpanel');
  await expect(dock).toContainText(/Water reflects the beam 2\d\.\d+ km from.*deepest fade/);
  await expect(dock.getByRole('img')).toHaveCount(3);
  await expect.poll(() => app.drawn('reflection-points')).toHaveLength(1);
  await expect(dock).toContainText(/No heights were found|at worst/);
  await expectNoSeriousFault(page);

  await expect(app.verdict).toContainText(/✗\s*Year.*mostly multipath/s);
  await app.tab('Availability');
  const causes = dock.getByRole('row').nth(1).getByRole('cell');
  // 99.99 % allows 53 minutes a year. Multipath takes hours, and rain does not.
  await expect(causes.nth(1)).toHaveText(/\d\sh/);
  await expect(causes.nth(0)).not.toHaveText(/\d\s(h|days)/);
  const year = async () => Number(/Year\s*(\d+\.\d+) %/.exec(await app.verdict.textContent())[1]);
  const before = await year();
  await app.button(/^Apply: .*(second antenna|diversity)/i).click();
  await expect.poll(year).toBeGreaterThan(before);
  await app.tab('Profile');
  await expect(dock.locator('.ray')).toHaveCount(1);
  await expect(dock.locator('.lower')).toHaveCount(2);
  await app.tab('Availability');
  await expect(dock).toContainText('Space diversity is counted');
});

test('the profile drags an antenna, zooms, and follows a previewed route', async ({
  app,
  page,
  context,
  url,
}) => {
  await withoutMap(context);
  await page.goto(url);
  await app.menu(/ridge crossing/);
  await expect(app.verdict).toContainText('Blocked by terrain');
  const dock = page.getByRole('tabpanel');
  const antenna = page.getByRole('slider', { name: /^Antenna at/ }).first();
  const heightM = async () => Number(await antenna.getAttribute('aria-valuenow'));
  const middleOf = async (locator) => {
    const { x, y, width, height } = await locator.boundingBox();
    return [x + width / 2, y + height / 2];
  };
  const [startM, [x, y]] = [await heightM(), await middleOf(antenna)];
  const chart = dock.getByRole('img');
  const tightest = await chart.getAttribute('aria-label');
  await page.mouse.move(x, y);
  await page.mouse.down();
  await page.mouse.move(x, y - 40, { steps: 4 });
  await expect(chart).not.toHaveAttribute('aria-label', tightest);
  expect(Math.abs((await middleOf(antenna))[1] - (y - 40))).toBeLessThan(2);
  await page.mouse.up();
  expect(await heightM()).toBeGreaterThan(startM + 10);
  await app.button('Undo').click();
  await expect.poll(heightM).toBe(startM);
  await antenna.press('PageUp');
  await expect(app.field(/^Antenna height at/).first()).toHaveValue(String(startM + 10));

  const [middleX, middleY] = await middleOf(chart);
  await page.mouse.move(middleX - 40, middleY);
  await page.mouse.down();
  await page.mouse.move(middleX + 40, middleY, { steps: 2 });
  await page.mouse.up();
  await expect(antenna).toHaveCount(0);
  await expect(chart).not.toContainText(/(^|[^\d.])0 km/);
  await expectNoSeriousFault(page);
  await app.button('Whole hop').click();
  await expect(antenna).toBeVisible();

  await page
    .getByRole('region', { name: 'Remedies' })
    .getByRole('listitem')
    .filter({ hasText: /relay/i })
    .first()
    .hover();
  await expect(dock).toContainText('Preview of a route');
  await app.button('Find relays').click();
  const route = page.getByRole('region', { name: 'Routes' }).locator('label').first();
  await expect(route).toContainText(/by Relay 1.*, new, at [\d.]+/);
  await expect(dock.getByRole('img')).toHaveCount(parseInt(await route.textContent()) + 1);
  await app.button('Discard').click();
  await page.mouse.move(x, y);
  await expect(antenna).toBeVisible();
});
