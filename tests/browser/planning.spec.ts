import { writeFileSync } from 'node:fs';
import { ofKind } from '../support/command.ts';
import { RIYADH, TENNESSEE, hasProgram, run } from '../support/outside.ts';
import { HOSTILE } from '../support/whole-plan.ts';
import { IKKA, PHONE, WASHM, expect, test } from './fixtures.ts';

const colours = async (app) =>
  (await app.drawn('focus-paths-up', 'focus-paths-down')).map(({ status }) => status).sort();
const pins = async (app) =>
  (await app.drawn('sites-pins', 'focus-sites-pins')).map(({ pin }) => pin).sort();

test.beforeEach(({ app, url }) => app.open(url));

test('the study’s link opens on an offline map, and follows storm and radio', async ({
  app,
  page,
}) => {
  await expect(app.verdict).toContainText(
    /Down, .*34\.725 km.*Study’s method\s*−13\.4 dB.*Terrain is not checked/s,
  );
  await expect(page.getByRole('region', { name: 'Route' })).toContainText(
    /653\.6 m ASL.*653\.7 m ASL/s,
  );
  expect(await colours(app)).toEqual(['down', 'good', 'marginal', 'strong']);
  await expect(page.getByRole('group', { name: 'Legend' })).toContainText('0 to 3 dB');
  await expect(page.getByText('Offline map')).toHaveCount(1);
  await expect
    .poll(async () => (await app.drawn('town-dots')).map(({ name }) => name))
    .toContain('Riyadh');
  for (const layer of ['land', 'graticule']) expect(await app.drawn(layer)).not.toEqual([]);

  await app.unfold(/^\s*Method/);
  await page.getByRole('radio', { name: /^Free space/ }).check();
  await expect(app.verdict).toContainText('fails after 15.5 km');
  await app.choose('Storm', 'v4000');
  await expect(app.verdict).toContainText('Down, 2.5 dB short');
  await app.choose('Radio', 'r26');
  await expect(app.verdict).toContainText('Holds, with 19.8 dB');
  expect(await colours(app)).toEqual(['strong']);

  await app.button('Edit equipment').click();
  await app.button('Radios').click();
  await app.type('Transmit power', '0');
  await app.button('Close').click();
  await expect(app.verdict).toContainText('Up, but 1.2 dB under target');
  await expect(page.getByRole('combobox', { name: 'Radio', exact: true })).toHaveValue('radio1');

  const slider = await page.getByRole('slider', { name: 'Visibility slider' }).boundingBox();
  await page.mouse.move(slider.x + slider.width * 0.8, slider.y + slider.height / 2);
  await page.mouse.down();
  await page.mouse.move(slider.x - 10, slider.y + slider.height / 2, { steps: 4 });
  await page.mouse.up();
  await expect(app.field('Visibility')).toHaveValue('10');
  await expect(app.verdict).toContainText('Down');
  await app.button('Storm details').click();
  await app.type('Particle radius', '0.1');
  await expect(app.verdict).toContainText('Up, but');
  await page.keyboard.press('Escape');
  await app.button('Undo').click();
  await app.button('Undo').click();
  await expect(app.field('Visibility')).toHaveValue('4000');
});

test('the budget, the power chart and the storm table agree with the study', async ({
  app,
  page,
}) => {
  await app.unfold(/^\s*Method/);
  await page.getByRole('radio', { name: /^Free space/ }).check();
  const dock = page.getByRole('tabpanel');
  await expect(dock).toContainText(
    /Sensitivity\s+−103\.0 dBm.*Longest hop 15\.5 km.*26\.5 km.*24\.7 km.*20\.1 km/s,
  );
  await app.tab('Budget');
  await expect(dock).toContainText(
    /Feeders\s*−3\.60.*Free space\s*−163\.26.*Oxygen\s*left out.*Received power\s*−116\.43/s,
  );
  await dock.getByRole('button', { name: /^Dust/ }).click();
  await expect(dock).toContainText('a = 21.25 µm');
  await app.tab('Storms');
  await expect(dock.getByRole('row', { name: /60 GHz/ }).first()).toContainText(
    /\+2\.2 dB\s*\+1\.6 dB\s*−0\.4 dB\s*−4\.3 dB/,
  );
});

test('pins are placed, dragged, edited and deleted; relays go in and out', async ({
  app,
  page,
}) => {
  // With a name of its own, the example takes more links.
  await app.type('Plan name', 'Riyadh');
  await app.button('Link').click();
  await app.click([46.4, 24.7]);
  await app.click([46.5, 24.9]);
  await expect(page.getByRole('heading', { name: 'Site 1 → Site 2' })).toBeVisible();
  await app.button('Swap ends').click();
  await expect(page.getByRole('heading', { name: 'Site 2 → Site 1' })).toBeVisible();

  await app.drag([46.4, 24.7], [46.3, 24.7]);
  await app.click([46.3, 24.7]);
  await expect(app.field('Latitude, longitude')).toHaveValue(/^24\.(69|7)\d*, 46\.(29|3)/);
  await app.type(/^Name/, HOSTILE);
  await app.type('Antenna above ground', '42');
  await app.type('Ground above sea level', '700');
  await expect(page.getByRole('group', { name: 'Heights in use' })).toContainText(
    '742.0 m above sea level',
  );
  await expect(page.getByRole('region', { name: 'Links at this site' })).toContainText(
    '<img src=x',
  );
  await app.type('Latitude, longitude', `24°42'N 46°21'E`);
  await expect(page.getByRole('group', { name: 'Heights in use' })).toContainText('unknown');
  await app.button('Delete the site').click();
  await expect(page.getByRole('heading', { name: 'Al-Washm → IKKA' })).toBeVisible();
  await app.button('Show the link').click();

  await app.button('Candidate').click();
  await app.click([46.73, 24.86]);
  await app.click([46.9, 24.8]);
  await app.button('Done').click();
  await app.drag([46.6968, 24.74], [46.66, 24.75]);
  const route = page.getByRole('region', { name: 'Route' });
  await expect(route).toContainText(/12\.\d\d km.*dB.*Relay 1.*23\.\d\d km/s);
  await expect
    .poll(() => pins(app))
    .toEqual(['fit-0', 'fit-0', 'receiver', 'relay', 'site', 'transmitter']);

  await app.click([46.73, 24.86]);
  await app.button(/^Put into Al-Washm/).click();
  await expect(route).toContainText(/Relay 1.*Candidate 1.*IKKA/s);
  await app.button('Take Relay 1 out').click();
  await expect(route).not.toContainText('Relay 1');
  expect(ofKind(await app.export(), 'link')).toMatchObject([{ via: ['c1'] }]);
});

test('a dropped GeoTIFF gives heights; work survives export, undo and reload', async ({
  app,
  page,
}, info) => {
  await app.typeLink('36.33, -84.18333333', '36.19833333, -84.23083333');
  await expect(app.field('Plan name')).toHaveValue('Untitled plan');
  await expect(app.verdict).toContainText('needs 10 dB');
  await expect(app.verdict).not.toContainText('Study');
  const route = page.getByRole('region', { name: 'Route' });
  await expect(route).toContainText('Ground height unknown');
  await app.drop(TENNESSEE);
  await expect(route).toContainText(/1106\.0 m ASL; ground from jacksboro/);
  await expect(app.verdict).not.toContainText('Terrain is not checked');

  const exported = await app.export();
  if (hasProgram('ogrinfo')) {
    writeFileSync(info.outputPath('plan.geojson'), exported);
    expect(
      run('ogrinfo', ['-al', '-where', "kind = 'hop'", info.outputPath('plan.geojson')]),
    ).toMatch(/Feature Count: 1[^]*toAntennaAslM \(Real\) = 110[56]/);
  }

  await app.type('Antenna height at Site 2', '44');
  await page.keyboard.press('Control+z');
  await expect(app.field('Antenna height at Site 2')).toHaveValue('30');
  await app.button('Undo').click();
  await expect(page.getByText('No links yet')).toBeVisible();
  await app.button('Redo').click();
  await expect(page.getByText('Saved', { exact: true })).toBeVisible();
  await page.reload();
  expect(String(await app.export())).toBe(String(exported));

  await app.type('Plan name', 'Changed');
  const [chooser] = await Promise.all([
    page.waitForEvent('filechooser'),
    app.button('Open').click(),
  ]);
  await chooser.setFiles({
    name: 'plan.geojson',
    mimeType: 'application/geo+json',
    buffer: exported,
  });
  await expect(app.field('Plan name')).toHaveValue('Untitled plan');
  expect(String(await app.export())).toBe(String(exported));
  await app.menu('My plans');
  await expect(page.getByRole('dialog')).toContainText(/Changed.*Al-Washm to IKKA/s);
});

test('bad input is named, and changes nothing', async ({ app, page }) => {
  const before = String(await app.export());
  const refused = async (name, text, cause) => {
    await app.type(name, text);
    await expect(app.alert).toContainText(cause);
    await app.field(name).press('Escape');
  };
  await refused('Antenna height at IKKA', '-5', 'Antenna height at IKKA must be a number from 0');
  await refused('Visibility', '0', 'Visibility must be a number from 1');
  await app.click(IKKA);
  await refused('Latitude, longitude', '95, 46', 'Latitude must be');
  await refused('Latitude, longitude', '24.645321, 46.696', 'on the same spot');
  for (const [name, content, cause] of [
    ['new.geojson', before.replace('"version":1', '"version":3'), 'newer Shamal'],
    ['gone.geojson', before.replace('"to":"ikka"', '"to":"gone"'), 'no site "gone"'],
    ['dem.tif', 'hello', 'not an elevation model'],
    ['a.bin', Buffer.alloc(99, 0).fill(1, 50), 'not a text file'],
  ]) {
    await app.drop(name, content);
    await expect(app.alert).toContainText(cause);
    await page.getByRole('button', { name: 'Dismiss', exact: true }).click();
  }
  await app.drop(RIYADH, '{"type":');
  await expect(app.alert).toContainText('not valid JSON');
  expect(String(await app.export())).toBe(before);
  await expect(app.button('Undo')).toBeDisabled();
});

test('a link across the 180th meridian is drawn short, and its pins can be dragged', async ({
  app,
}) => {
  await app.typeLink('-16.8, 179.95', '-16.8, -179.95');
  await expect(app.verdict).toContainText('10.645 km');
  expect(await app.onMap((map) => map.getZoom())).toBeGreaterThan(9);
  await app.drag([180.05, -16.8], [180.02, -16.8]);
  await expect(app.verdict).toContainText(/7\.4\d\d km/);
});

test.describe('on a phone', () => {
  test.use(PHONE);

  test('a pin is tapped and dragged by touch, and nothing overflows', async ({ app, page }) => {
    const [from, to] = [await app.pixel(WASHM), await app.pixel([46.696, 24.8])];
    const touch = await page.context().newCDPSession(page);
    for (const [type, points] of [
      ['touchStart', [from]],
      ['touchMove', [[from[0], from[1] - 30]]],
      ['touchMove', [to]],
      ['touchEnd', []],
    ]) {
      await touch.send('Input.dispatchTouchEvent', {
        type,
        touchPoints: points.map(([x, y]) => ({ x, y })),
      });
    }
    await expect(app.verdict).toContainText(/17\.\d{3} km/);
    await page.touchscreen.tap(...(await app.pixel(IKKA)));
    await expect(app.field(/^Name/)).toHaveValue('IKKA');
    expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBe(390);
  });
});
