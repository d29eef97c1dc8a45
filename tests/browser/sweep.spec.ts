import { writePlan } from '../../src/index.ts';
import { ofKind } from '../support/command.ts';
import { link, planOf, site } from '../support/plans.ts';
import { placer } from '../support/sweep.ts';
import { expect, test } from './fixtures.ts';

const at = placer([46, 25]);
// Both links lie north to south, so a front from the west takes them down for just its depth.
const plan = planOf(
  [
    site('Hub', at(0, 0)),
    site('North', at(0, 6)),
    site('South', at(0, -6)),
    site('Lone', at(9, 0)),
  ],
  [link('Hub', 'North', { radio: 't38' }), link('Hub', 'South', { radio: 't38' })],
  { hub: 'Hub' },
);

test('a front is drawn, swept across a network and reported, and playing edits nothing', async ({
  app,
  page,
  url,
}) => {
  await app.open(url);
  await app.drop('towers.geojson', writePlan(plan));
  await app.tab('Storm sweep');
  await app.button('Draw a front').click();
  await app.drag(at(-10, -6.5), at(-10, 6.5));
  await app.type('Length', '40');
  await app.type('Faces, from north', '90');
  await app.type('Depth', '10');
  await app.type('Visibility here', '5');
  const total = page.getByRole('status', { name: 'Site-minutes cut off' });
  await expect(total).toHaveText('24.0');
  await expect(page.getByRole('row', { name: 'Lone' })).toContainText('in no link');
  expect(await app.drawn('sweep-storm-arrow')).toHaveLength(1);

  await app.type('Speed', '25');
  await expect(total).toHaveText('48.0');
  const before = await app.export();

  await app.button('Worst moment').click();
  await expect(page.getByRole('status', { name: 'At this moment' })).toContainText(
    '2 links down, 2 sites cut off',
  );
  expect(await app.drawn('sweep-down')).toHaveLength(2);
  expect(await app.drawn('sweep-cut-off')).toHaveLength(2);
  await app.button('Play').click();
  await expect(page.getByRole('slider', { name: 'Time since the start' })).toHaveValue('500');
  expect(await app.drawn('sweep-down', 'sweep-cut-off')).toEqual([]);

  const after = await app.export();
  expect(String(after)).toBe(String(before));
  expect(ofKind(after, 'storm-area')).toHaveLength(1);
  expect(String(await app.export(/^Save the network report/))).toContain('48.0 site-minutes');
});
