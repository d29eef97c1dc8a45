import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { readPlan } from '../../src/index.ts';
import { ofKind } from '../support/command.ts';
import { ROOT, TENNESSEE } from '../support/outside.ts';
import { expect, test } from './fixtures.ts';

const EXAMPLE = readPlan(readFileSync(join(ROOT, 'data/examples/tennessee-towers.geojson')));

test.beforeEach(({ app, url }) => app.open(url));

test('40 towers are dropped, joined to a hub, swept by a front and protected', async ({
  app,
  page,
}) => {
  const more = [
    [-84.36, 36.22],
    [-84.3, 36.4],
    [-84.12, 36.2],
    [-84.13, 36.41],
  ].map((position, i) => ({ name: `Extra ${i}`, position }));
  const rows = [...EXAMPLE.sites, ...more].map(
    ({ name, position }) => `${name},${position[1]},${position[0]},55`,
  );
  await app.menu('New plan');
  await app.drop(TENNESSEE);
  await app.drop('towers.csv', ['Name,Latitude,Longitude,Antenna height', ...rows].join('\n'));
  await app.button('Add to the plan').click();
  await expect(page.getByRole('heading', { name: '40 sites and no links' })).toBeVisible();
  await page.getByRole('combobox', { name: /Name a hub/ }).fill('Willow');
  await page.getByRole('option', { name: /Willow/ }).click();

  const design = page.getByRole('region', { name: 'Design' });
  await app.button('Design the network').click();
  await expect(design).toContainText(
    /(\d+) new links.*\1 sites joined to Willow.*No design costs less/s,
    { timeout: 90_000 },
  );
  expect((await app.drawn('design-links')).length).toBeGreaterThan(30);
  await app.button('Use this design').click();
  await app.button('Undo').first().click();
  await expect(page.getByRole('heading', { name: '40 sites and no links' })).toBeVisible();
  await app.button('Redo').click();

  await app.tab('Storm sweep');
  await app.button('Draw a front').click();
  await app.drag([-84.42, 36.2], [-84.42, 36.4]);
  await app.type('Length', '60');
  await app.type('Faces, from north', '90');
  await app.type('Depth', '2');
  await app.type('Visibility here', '5');
  const total = page.getByRole('status', { name: 'Site-minutes cut off' });
  await expect(total).toHaveText(/^[1-9]/);
  await app.settled();
  const minutes = async () => Number((await total.innerText()).replace(',', ''));
  const before = await minutes();

  await page.keyboard.press('Escape');
  await page.getByRole('checkbox', { name: 'Two routes for each site' }).check();
  await app.button('Protect the network').click();
  await app.button('Use this design').click({ timeout: 90_000 });
  await expect.poll(minutes).toBeLessThan(0.9 * before);
  expect(ofKind(await app.export(), 'link').filter(({ meetsTarget }) => !meetsTarget)).toEqual([]);
});

test('the example’s clear paths make a link, and a design’s advice is taken with a click', async ({
  app,
  page,
}) => {
  await app.menu(/thirty towers/);
  const ash = EXAMPLE.sites.find(({ name }) => name === 'Ash');
  await expect(page.getByRole('heading', { name: /30 sites, 6 candidates/ })).toBeVisible();
  await app.click(ash.position);
  await expect(page.getByText(/^1 clear path$/)).toBeVisible();
  const [properties] = await app.drawn('sight-checked');
  const other = EXAMPLE.sites.find(({ id }) => id === properties.other);
  await app.click(
    ash.position.map((degrees, axis) => 0.75 * degrees + 0.25 * other.position[axis]),
  );
  await expect(page.getByText(`Linked Ash to ${other.name}.`)).toBeVisible();
  await page.keyboard.press('Control+z');

  await app.click(EXAMPLE.sites.find(({ name }) => name === 'Aspen').position);
  await app.type(/^Antenna/, '1');
  await page.keyboard.press('Escape');
  await app.button('Design the network').click();
  await expect(page.getByRole('group', { name: 'Aspen' })).toContainText('The ground hides it');
  await app.button(/^Raise it to/).click();
  await expect(page.getByRole('region', { name: 'Design' })).toContainText('29 sites joined');
});
