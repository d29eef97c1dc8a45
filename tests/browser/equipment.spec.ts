import { readFileSync } from 'node:fs';
import { ofKind } from '../support/command.ts';
import { expect, test, withoutMap } from './fixtures.ts';

test.beforeEach(async ({ app, context, url }) => {
  await withoutMap(context);
  await app.open(url);
});

test('1 Gbit/s at 99.995 % across Dubai is asked for, equipped and printed in ten actions', async ({
  app,
  page,
}) => {
  await app.menu('New plan');
  const typePlace = (text) => page.keyboard.type(`${text}\n`);
  // Each is one click, or one value typed and entered.
  const actions = [
    () => page.getByRole('group', { name: 'Tools' }).getByRole('button', { name: 'Link' }).click(),
    () => typePlace('25.2048, 55.2708 (60 m)'),
    () => typePlace('25.0657, 55.1713 (40 m)'),
    () => app.button(/^Needs/).click(),
    () => app.type(/^Capacity/, '1000'),
    () => app.type(/^Availability target/, '99.995'),
    () => app.button('Choose equipment').click(),
    () => app.button('Use this equipment').click(),
    () => app.button('Export').click(),
    () => app.button(/^Print the link report/).click(),
  ];
  for (const action of actions) await action();

  const report = page.frameLocator('#report');
  const [, mbps, pct] =
    /met\s*Capacity\s*([\d,]+) Mbit\/s\s*for ([\d.]+) % of the year, in \d+QAM/.exec(
      await report.locator('.verdict').textContent(),
    );
  expect(Number(mbps.replace(',', ''))).toBeGreaterThanOrEqual(1000);
  expect(Number(pct)).toBeGreaterThanOrEqual(99.995);
  await expect(report.getByRole('heading', { level: 2, includeHidden: true })).toContainText([
    'Bill of materials',
    'Capacity',
  ]);
  await expect(report.locator('main')).toContainText(/Antenna above ground\s*60\.0 m\s*40\.0 m/);
  await expect(app.verdict).toContainText('Holds');
  await app.tab('Capacity');
  await expect(
    page
      .getByRole('table', { name: 'Capacity against availability' })
      .locator('[aria-current=true]'),
  ).toContainText(`${pct} %`);
  await app.button('Undo').click();
  await expect(app.verdict).toContainText('cannot carry 1,000 Mbit/s');
});

test('a datasheet is imported, pasted and typed, and serves the next plan too', async ({
  app,
  page,
}) => {
  await app.drop(
    'acme.csv',
    'Band,Modulation,Mbps,Typical threshold,Guaranteed threshold,Tx power\n18,QPSK,90,-83,-81,24',
  );
  await expect(page.getByRole('dialog')).toContainText('−81.0 dBm');
  await app.button('Typical figures').click();
  await expect(page.getByRole('dialog')).toContainText('−83.0 dBm');
  await app.button('Add to My equipment').click();
  await app.drop(
    'dish.msi',
    'NAME Dish\nFREQUENCY 18000\nGAIN 44 dBi\nHORIZONTAL 3\n0 0\n10 30\n350 30',
  );
  await expect(page.getByRole('dialog')).toContainText('dish.msi');
  await app.button('Add to My equipment').click();

  await app.menu('My equipment');
  await app.choose('Radio to edit', { label: 'acme, 18 GHz' });
  const paste = (text) =>
    app.field('Paste a datasheet').evaluate((input, rows) => {
      const clipboardData = new DataTransfer();
      clipboardData.setData('text/plain', rows);
      input.dispatchEvent(
        new ClipboardEvent('paste', { clipboardData, bubbles: true, cancelable: true }),
      );
    }, text);
  await paste('Mode\tMbit/s\tPower\nQPSK\t90\t24');
  await expect(app.alert).toContainText('no threshold column');
  await paste('Mode\tMbit/s\tThreshold\tPower\nQPSK\t90\t-83\t24\n64QAM\t260\t-70\t22');
  await app.type('Threshold of 64QAM', '-71');
  await app.type('Price, both ends', '5000');
  await app.button('Antennas').click();
  await expect(
    page.getByRole('img', { name: 'Gain against angle' }).locator('polyline'),
  ).toHaveCount(1);
  const [download] = await Promise.all([
    page.waitForEvent('download'),
    app.button('Export as one file').click(),
  ]);
  expect(JSON.parse(readFileSync(await download.path(), 'utf8'))).toMatchObject({
    radios: [{ price: 5000, modes: [{ thresholdDbm: -83 }, { thresholdDbm: -71 }] }],
    antennas: [{ gainDbi: 44 }],
  });

  await page.reload();
  await app.menu('New plan');
  await app.typeLink('24.6, 46.7', '24.7, 46.7');
  await app.button('Choose equipment').click();
  await expect(page.getByRole('region', { name: 'Choice of equipment' })).toContainText(
    /acme, 18 GHz; Dish at both ends.*price 5,000/s,
  );
  await app.button('Use this equipment').click();
  await app.button('Edit equipment').click();
  await app.choose('Polarisation', 'both');
  await app.choose('Antenna at Site 2', 'd18-0.3');
  await app.type('Site 1 sends on', '23000');
  await expect(page.getByRole('dialog')).toContainText('Dish is outside its band');
  await app.button('Close').click();
  const exported = await app.export();
  expect(JSON.parse(exported).shamal.antennas.map(({ id }) => id)).toEqual(['dish', 'd18-0.3']);
  expect(ofKind(exported, 'link')[0].hopEquipment).toMatchObject([
    { antennas: ['dish', 'd18-0.3'], dualPolarised: true },
  ]);
  expect(String(await app.export(/^Bill of materials/))).toContain('4,,2500,10000');
});

test('the links that are ticked are equipped together, as one undo step', async ({ app, page }) => {
  await app.menu('New plan');
  await app.drop(
    'two.csv',
    'from_lat,from_lon,to_lat,to_lon\n24.6,46.7,24.62,46.7\n24.62,46.7,24.8,46.7',
  );
  await page
    .getByRole('dialog')
    .getByRole('button', { name: /^(Import|Add)/ })
    .click();
  await app.button(/^Needs/).click();
  await app.type(/^Capacity/, '600');
  await page.keyboard.press('Escape');
  await page.getByRole('checkbox', { name: 'Tick all 2 links' }).check();
  const table = page.getByRole('table', { name: 'Links' });
  await page
    .getByRole('group', { name: 'Change the ticked links' })
    .getByRole('button', { name: 'Choose equipment' })
    .click();
  await expect(page.getByRole('region', { name: 'Choice of equipment' })).toContainText(
    'Equipment for 2 of 2 links',
  );
  await app.button('Use this equipment').click();
  await app.button('Network').click();
  await expect(table).toContainText(/healthy.*healthy/s);
  await app.button('Undo').click();
  await expect(table).toContainText(/slow.*slow/s);
});
