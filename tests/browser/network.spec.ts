import { decode } from 'fast-png';
import { readFileSync, writeFileSync } from 'node:fs';
import { ofKind } from '../support/command.ts';
import { hasProgram, run } from '../support/outside.ts';
import { workbook } from '../support/workbook.ts';
import { expect, test } from './fixtures.ts';

const tower = (i) => [`Tower ${i}`, 24 + 0.05 * Math.floor(i / 20), 46 + 0.05 * (i % 20), 40];
const TOWERS = workbook({
  Sites: [
    ['Name', 'Lat', 'Lon', 'Mast'],
    ...Array.from({ length: 200 }, (_, i) => tower(i)),
    ['Broken', 'north', 46],
  ],
  Links: [
    ['From', 'To', 'Frequency'],
    ...[100, 101, 102, 103].map((i) => [`Tower ${i}`, `Tower ${i + 1}`, 80]),
  ],
});

test.beforeEach(({ app, url }) => app.open(url));

test('towers come from a workbook, a storm is dragged across them, and links are changed at once', async ({
  app,
  page,
}) => {
  await app.menu('New plan');
  await expect(page.getByText('No links yet')).toBeVisible();
  await app.drop('towers.xlsx', TOWERS);
  await expect(page.getByRole('dialog')).toContainText(
    /Found 200 sites and 4 links.*row 202: The latitude "north"/s,
  );
  await app.button('Add to the plan').click();
  const summary = page.getByRole('tabpanel').getByRole('group', { name: 'Links in this weather' });
  await expect(summary).toContainText(/0\s*down.*4\s*healthy/s);
  await page.getByRole('combobox', { name: 'Name a hub' }).fill('Tower 100');
  await page.getByRole('option', { name: /Tower 100/ }).click();

  await app.button('Storm').click();
  await app.drag([46.6, 24.33], [46.62, 24.33]);
  await app.type('Visibility here', '5');
  await expect(summary).toContainText(/0\s*down/);
  await app.drag([46.612, 24.325], [46.137, 24.245]);
  await expect(summary).toContainText(/1\s*down/);
  await expect(page.getByRole('group', { name: 'Sites in this weather' })).toContainText(
    /2\s*cut off by this storm\s*0\s*never reachable\s*195\s*in no link\s*2\s*served/,
  );
  await expect(page.getByRole('group', { name: 'Legend' })).toContainText('Cut off by this storm');
  const rows = page.getByRole('table', { name: 'Links' }).locator('tbody tr');
  await expect(rows.first()).toContainText('Tower 102 → Tower 103');

  await app.tab('Sites');
  const sites = page.getByRole('table', { name: 'Sites' }).locator('tbody tr');
  await page.getByRole('tabpanel').getByRole('button', { name: 'served' }).click();
  await expect(sites).toHaveText([/Tower 102.*2 hops, by Tower 101/s, /Tower 101.*direct/s]);
  expect((await app.drawn('service-labels'))[0].label).toMatch(/sites? needs? it/);
  expect(await app.drawn('service-cutOff')).toHaveLength(2);
  const [saved] = await Promise.all([
    page.waitForEvent('download'),
    app.button('Save CSV').click(),
  ]);
  expect(readFileSync(await saved.path(), 'utf8')).toContain('Tower 102 > Tower 101 > Tower 100');
  await app.click([46.1, 24.25]);
  await app.type('Traffic to the hub', '90000');
  await expect(page.getByRole('region', { name: 'Service at this site' })).toContainText(
    'overloaded: 90,000 Mbit/s',
  );

  // The service's own lines lead to their links, as the paths do.
  await app.click([46.175, 24.25]);
  await expect(page.getByRole('heading', { name: 'Tower 103 → Tower 104' })).toBeVisible();
  await expect(app.verdict).toBeVisible();
  await app.button('Network').click();
  await app.tab('Links');
  await expect(page.locator('tr[aria-current=true]')).toContainText('Tower 103 → Tower 104');
  // Zoomed out among many towers, a drag that starts on one pans the map and moves nothing.
  await app.onMap((map) => void map.jumpTo({ zoom: 8 }));
  await app.drag([46.5, 24.1], [46.6, 24.1]);
  await page.getByRole('searchbox', { name: 'Filter links' }).fill('102');
  await page.getByRole('checkbox', { name: 'Tick all 2 links' }).check();
  await app.choose('Radio for the ticked links', 't11');
  await app.type('Antenna height for the ticked links', '55');
  await expect(summary).toContainText(/0\s*down/);
  const exported = await app.export();
  expect(ofKind(exported, 'link').map(({ radio }) => radio)).toEqual(['t80', 't11', 't11', 't80']);
  expect(JSON.parse(exported).features[50].geometry.coordinates).toEqual([46.5, 24.1]);
  expect(ofKind(exported, 'site')[102].antennaHeightM).toBe(55);
  expect(ofKind(exported, 'storm-area')).toMatchObject([{ visibilityKm: 0.005 }]);
});

test('pasted rows are previewed, their columns can be changed, and they are one undo step', async ({
  app,
  page,
  context,
}) => {
  await context.grantPermissions(['clipboard-read', 'clipboard-write']);
  await page.evaluate(() => navigator.clipboard.writeText('A\t46.7\t24.7\nB\t46.8\t24.8'));
  await page.keyboard.press('Control+v');
  await expect(page.getByRole('dialog')).toContainText('Column 2 is read as latitude');
  await page.getByRole('combobox', { name: 'Column 2', exact: true }).selectOption('lon');
  await expect(page.getByRole('dialog')).toContainText('A at 24.7, 46.7');
  await app.button('Add to the plan').click();
  await expect(page.getByText('2 sites', { exact: true })).toBeVisible();
  await expect(app.field('Plan name')).toHaveValue('Untitled plan');
  await page.keyboard.press('Control+z');
  await expect(page.getByText('0 sites', { exact: true })).toBeVisible();
});

test('an import asks where two readings fit, joins directions, and updates what it has', async ({
  app,
  page,
}) => {
  const list = (mast) =>
    `Site A,Lat A,Lon A,Mast A,Site B,Lat B,Lon B,Mast B,Frequency,Dish,Datum\nOak,24.6,46.7,${mast},Elm,24.7,46.8,20,18765,2,WGS 84\nElm,24.7,46.8,20,Oak,24.6,46.7,${mast},19775,2,WGS 84`;
  const dialog = page.getByRole('dialog');
  await app.drop('hops.csv', list(30));
  await expect(dialog).toContainText('"Dish" has no unit');
  await expect(app.button('Add to the plan')).toBeDisabled();
  await app.button(/^ft$/).click();
  await expect(dialog).toContainText(
    /Found 2 sites and 1 link.*18\.765 and 19\.775 GHz, H, 24\.0 dBm, 39\.4 and 39\.4 dBi.*"Datum" is not used/s,
  );
  await app.button('Add to the plan').click();
  await expect(dialog).toBeHidden();

  await app.drop('hops.csv', list(42));
  await app.button(/^ft$/).click();
  await expect(dialog).toContainText('The plan has 2 sites and 1 link of these already');
  await app.choose('What the plan has already', 'update');
  await app.button('Update the plan').click();
  await expect(page.getByText('Updated 1 link.')).toBeVisible();
  const links = ofKind(await app.export(), 'link');
  expect(links.map(({ hopHeightsM }) => hopHeightsM)).toEqual([[[42, 20]]]);
});

test('a remedy is applied with a click, and a weather record gives hours of outage', async ({
  app,
  page,
}) => {
  await app.button(/^Apply: 0.2 m dishes/).click();
  await expect(app.verdict).toContainText(/Up in this storm.*until visibility falls below/s);
  await app.tab('Availability');
  await expect(page.getByRole('region', { name: 'Outage' })).toContainText(
    'not counting dust (unknown)',
  );
  await app.drop(
    'oerk.csv',
    'time,visibility_m\n2024-01-01 00:00,20\n2024-01-01 01:00,9999\n2024-01-01 04:00,9999',
  );
  await expect(page.getByRole('region', { name: 'Outage' })).toContainText(/2,190 h.*too short/s);
  await app.button('Choose its worst storm, 20 m').click();
  await expect(app.verdict).toContainText('Down');
});

test('a no-build polygon is drawn by its corners', async ({ app }) => {
  await app.button('No-build').click();
  await app.button('Polygon').click();
  for (const corner of [
    [46.6, 24.7],
    [46.8, 24.7],
    [46.8, 24.8],
    [46.6, 24.7],
  ])
    await app.click(corner);
  expect(
    JSON.parse(await app.export()).features.find(({ properties }) => properties.kind === 'no-build')
      .geometry.coordinates[0],
  ).toHaveLength(4);
});

test('every export downloads, and the report prints on A4 @pixels', async ({
  app,
  page,
  context,
}, info) => {
  expect(String(await app.export(/^KML/))).toContain('<kml');
  expect(String(await app.export(/^CSV of hops/))).toContain('marginDb');
  expect(String(await app.export(/^CSV of sites/))).toContain('Al-Washm');
  const picture = decode(await app.export(/^Picture/));
  const isDown = (at) =>
    picture.data[at] === 0xd1 && picture.data[at + 1] === 0x25 && picture.data[at + 2] === 0x3c;
  expect([...picture.data.keys()].slice(0, picture.data.length / 2).some(isDown)).toBe(true);

  const report = await context.newPage();
  await report.setContent(String(await app.export(/^Save the link report/)));
  await expect(report.getByRole('heading', { level: 2 })).toHaveText([
    'Route and equipment',
    'Availability',
    'Bill of materials',
    'Storms',
    'Warnings',
    'Assumptions',
    /Profile/,
    /Budget/,
    /Alignment/,
  ]);
  if (hasProgram('pdfinfo')) {
    writeFileSync(info.outputPath('report.pdf'), await report.pdf({ preferCSSPageSize: true }));
    expect(run('pdfinfo', [info.outputPath('report.pdf')])).toMatch(/Pages: +[34]\n[^]*\(A4\)/);
    expect(run('pdftotext', ['-l', '1', info.outputPath('report.pdf'), '-'])).toMatch(
      /22\.1 dB short[^]*Route and equipment[^]*Availability[^]*Bill of materials/,
    );
  }
  await app.button('Export').click();
  await app.button(/^Print the link report/).click();
  await expect(page.frameLocator('#report').locator('h1')).toHaveText('Al-Washm → IKKA');
});
