import { ituMap } from '../support/climate-maps.ts';
import { ofKind } from '../support/command.ts';
import { tileServer } from '../support/tiles.ts';
import { expect, test } from './fixtures.ts';

test.beforeEach(({ app, url }) => app.open(url));

const parts = (app) =>
  app.verdict.getByRole('img').evaluateAll((signs) => signs.map((sign) => sign.ariaLabel));
const drawnPins = async (app, layer) => (await app.drawn(layer)).map(({ pin }) => pin);

test('a fix that only carries the storm is never green, and leads on to one that meets everything', async ({
  app,
  page,
}) => {
  const lesser = page.getByRole('group', { name: 'For the storm only' });
  await expect(lesser).toContainText(/3 relays, evenly spaced\s*down 151 h a year/);
  await app.button(/^Apply: 3 relays/).click();
  await expect(app.verdict).toContainText('Up in this storm, but down 151 h a year');
  await expect(app.verdict).toHaveClass(/marginal/);
  expect(await parts(app)).toEqual(['met', 'unknown', 'missed', 'unknown']);
  expect(await drawnPins(app, 'focus-paths-pins')).toContain('shortfall');
  await app.button('Network').click();
  await expect(page.getByRole('table', { name: 'Links' })).toContainText(/unreliable.*98\.2 %/s);
  await app.button('Al-Washm → IKKA').click();

  await app.button(/^Needs/).click();
  await page.getByRole('checkbox', { name: /^Require the availability/ }).check();
  await app.type(/^Capacity/, '200');
  await page.keyboard.press('Escape');
  await app.button(/^Apply: 38 GHz, dishes up to/).click();
  await expect(app.verdict).toContainText(
    /Holds.*Capacity\s*2\d\d Mbit\/s\s*for 99\.99\d* % of the year/s,
  );
  expect(await drawnPins(app, 'focus-paths-pins')).not.toContain('shortfall');
  const exported = await app.export();
  expect(JSON.parse(exported).shamal).toMatchObject({
    version: 2,
    requireAvailability: true,
    requiredMbps: 200,
  });
  expect(ofKind(exported, 'link')).toMatchObject([{ unmet: [] }]);
});

test('over ground that rises to 690 m, the study’s link says what blocks it and what else it faces', async ({
  app,
  page,
}) => {
  const server = await tileServer(
    (_, lat) => 603.6 + 64.3 * (lat - 24.645) + 76.4 * Math.exp(-(((lat - 24.8015) / 0.06) ** 2)),
  );
  await app.unfold(/^\s*Terrain/);
  await app.type('Your own terrain tiles', server.url);
  await expect(app.verdict).toContainText(
    /Blocked by terrain.*dust costs 11\.6 dB.*54\.\d m too low.*still be 22\.1 dB short in this storm/s,
  );
  await expect(app.button(/^Apply: 3 relays on high ground/)).toBeEnabled();
  await expect(page.getByRole('group', { name: 'Legend' })).toContainText('Where a relay would go');
  expect(await drawnPins(app, 'sketch-pins')).toEqual(['proposed', 'proposed', 'proposed']);
  server.stop();
});

test('the ridge example goes from blocked to 99.99 % with the allowance, and its report says so', async ({
  app,
  page,
}) => {
  await app.menu(/ridge crossing/);
  await expect(app.verdict).toContainText('Blocked by terrain');
  await expect(page.locator('path.allowance')).toBeAttached();
  const blocked = ofKind(await app.export(), 'segment');
  expect(blocked.at(-1).status).toBe('down');
  expect(blocked.at(-1).startKm).toBeLessThan(2.5);
  expect(
    (await app.drawn('focus-paths-up', 'focus-paths-down')).map(({ faint }) => faint),
  ).not.toContain(true);

  await app.button(/^Apply: 2 relays on high ground; /).click();
  await expect(app.verdict).toContainText('Holds');
  expect(await parts(app)).toEqual(['met', 'met', 'met', 'met']);
  expect(await app.drawn('focus-paths-down', 'focus-paths-obstructed')).toEqual([]);
  const [built] = ofKind(await app.export(), 'link');
  expect(built.availabilityPct).toBeGreaterThanOrEqual(99.99);
  expect(built.clearanceF1).toBeGreaterThanOrEqual(1);
  expect(String(await app.export(/^Save the (link )?report/))).toMatch(
    /Meets the 99\.99 % availability target.*over an allowance of 5 m/s,
  );
});

test('a new plan requires its year, and ITU’s maps take over from the estimate', async ({
  app,
  page,
}) => {
  await app.menu('New plan');
  await expect(app.button('Needs: 10 dB · 99.99 %')).toBeVisible();
  await app.typeLink('48.8, 2.3', '48.9, 2.3');
  await expect(app.verdict).toContainText('the year is an estimate');
  await app.tab('Availability');
  const outage = page.getByRole('region', { name: 'Outage' });
  await expect(outage).toContainText(/from the world table.*dN1 of −70 to −400/s);

  const map = ituMap('dndz_01.txt', () => -250);
  await app.drop('R001.TXT', map.bytes);
  await expect(app.alert).toContainText('R001.TXT: it has 121 rows');
  await app.drop(map.name, map.bytes);
  await expect(outage).toContainText('from ITU’s dndz_01.txt');
  await expect(page.getByText('Climate now comes from')).toBeVisible();
  await page.reload();
  await app.tab('Availability');
  await expect(outage).toContainText('from ITU’s dndz_01.txt');
  await app.unfold('Climate');
  await expect(page.getByRole('link', { name: 'P.837' })).toBeVisible();
  await app.button('Remove dndz_01.txt').click();
  await expect(outage).toContainText('dN1 of −70 to −400');
});
