import { writePlan } from '../../src/index.ts';
import { TOWN, at, building, collection, ring, townPlan } from '../support/town.ts';
import { expect, test } from './fixtures.ts';

test('an 80 GHz hop across a town is blocked by the right building, and cleared by the offered mast', async ({
  app,
  page,
  url,
}) => {
  await app.open(url);
  await app.drop('hop.geojson', writePlan(townPlan(15)));
  await expect(app.verdict).toContainText('2.000 km');
  await app.drop('town.geojson', collection([...TOWN, building({}, ring(850, -9, 900, 9))]));
  await expect(app.verdict).toContainText('Blocked by a building');
  await page.reload();
  await expect(app.verdict).toContainText('"Pearl Tower" stands there, 42 m tall');

  await app.tab('Profile');
  await app.button('Apply: Both ends').click();
  await expect(app.verdict).toContainText('Holds until');
  await app.button('Undo').click();
  await app.unfold('Terrain');
  await app.click(at(0));
  await app.button('Put the antenna on the roof, at 23 m').click();
  await expect(app.field('Antenna above ground')).toHaveValue('23');

  await app.drop('yard.geojson', collection([building({}, ring(0, 100, 50, 150))]));
  await app.button('Use as buildings').click();
  await expect(app.alert.filter({ hasText: 'yard.geojson' })).toContainText('It has no heights');
  await app.click(at(500));
  if (!(await app.button('Add buildings').isVisible())) await app.unfold('Terrain');
  await app.button('Remove town.geojson').click();
  await expect(app.verdict).toContainText('Holds until');
});
