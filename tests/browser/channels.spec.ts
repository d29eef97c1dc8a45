import { writePlan } from '../../src/index.ts';
import { expectNoSeriousFault } from '../support/axe.ts';
import { ofKind } from '../support/command.ts';
import { crowdedHub } from '../support/hub.ts';
import { expect, test } from './fixtures.ts';

const REGISTER = `Site A,Lat A,Lon A,Site B,Lat B,Lon B,Frequency,Bandwidth,Pol
Their west,24.68,46.64,Their east,24.69,46.68,17755/18765,28,V`;

test('a hub on one channel is interfered, and is planned afresh round a locked link', async ({
  app,
  page,
  url,
}) => {
  await app.open(url);
  await app.drop('hub.geojson', writePlan(crowdedHub()));
  const counts = page
    .getByRole('complementary')
    .getByRole('group', { name: 'Links in this weather' });
  await expect(counts).toContainText(/10\s+interfered/);
  await app.drop('register.csv', REGISTER);
  await page.getByRole('checkbox', { name: /^Lock the new links/ }).check();
  await app.button('Add to the plan').click();
  await page.getByRole('searchbox', { name: 'Filter links' }).fill('locked');
  await app.button('Their west → Their east').click();
  await expect(page.getByText('no remedy, relay or equipment is searched')).toBeVisible();
  const theirs = async () =>
    ofKind(await app.export(), 'link')
      .filter(({ locked }) => locked)
      .map(({ hopEquipment, polarisation, radio }) => ({ hopEquipment, polarisation, radio }));
  const before = await theirs();
  expect(before).toMatchObject([{ hopEquipment: [{ frequenciesMhz: [17755, 18765] }] }]);

  await app.button('Network').click();
  await app.tab('Channels');
  await app.button('Centre → Spoke 1').click();
  const centre = page.getByRole('region', { name: 'Receiver at Centre' });
  await expect(centre).toContainText('over the 1 dB limit');
  const worst = await centre.getByRole('cell').nth(2).innerText();
  expect((await app.drawn('interferers-senders')).map(({ label }) => label)).toContain(worst);
  await expectNoSeriousFault(page);
  await centre.getByRole('button', { name: 'Spoke 2, facing Centre' }).click();
  await app.button(/^Our antenna/).click();
  await expect(page.getByText(/^36\.\d° off its axis/)).toBeVisible();
  await app.button('Go to the interfering link').click();
  await expect(page.getByRole('heading', { name: 'Centre → Spoke 2' })).toBeVisible();

  await app.button('The network’s channels').click();
  await app.button('Plan afresh').click();
  await expect(page.getByRole('region', { name: 'Channel plan' })).toContainText('11 of 11 links');
  expect(
    new Set((await app.drawn('channels-hops')).map(({ colour }) => colour)).size,
  ).toBeGreaterThan(2);
  await expectNoSeriousFault(page);
  await app.button('Use these channels').click();
  await expect(counts).toContainText(/11\s+healthy/);
  expect(await theirs()).toEqual(before);
  await page.keyboard.press('Control+z');
  await expect(counts).toContainText('interfered');
});

test('a hop takes a channel from the user’s own raster', async ({ app, page, url }) => {
  await app.open(url);
  await app.drop('hub.geojson', writePlan(crowdedHub()));
  await app.button('Centre → Spoke 1').click();
  await app.button('Edit equipment').click();
  await app.button('Rasters').click();
  await app.button('Enter your regulator’s raster').click();
  await app.type('First lower centre', '17800');
  await app.type('Duplex spacing', '500');
  await app.button('Save the raster').click();
  await expect(app.alert).toContainText('halves overlap');
  await app.type('Number of channels', '4');
  await app.button('Save the raster').click();
  await app.button('This link').click();
  await app.choose('Channel', '1: 17800 / 18300 MHz');
  await app.choose('End that sends high', 'Centre');
  await expect(app.field('Centre sends on')).toHaveValue('18300');
  await expect(app.field('Spoke 1 sends on')).toHaveValue('17800');
  await expect(page.getByText('4 channels on your raster')).toBeVisible();
});
