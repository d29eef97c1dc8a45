import { decode } from 'fast-png';
import { ofKind } from '../support/command.ts';
import { terrainTile, tileServer, webpTile } from '../support/tiles.ts';
import { expect, test } from './fixtures.ts';

const JACKSBORO = [-84.18382, 36.33008];

/** How many pixels of the map pass a test of their colour. */
async function pixelsWhere(app, isWanted) {
  await app.settled();
  const { data, channels } = decode(await app.page.locator('.canvas').screenshot({ scale: 'css' }));
  let found = 0;
  for (let at = 0; at < data.length; at += channels)
    if (isWanted(data[at], data[at + 1], data[at + 2])) found++;
  return found;
}

test('the ridge blocks the link, and its profile, masts, obstacles and viewsheds work @pixels', async ({
  app,
  page,
  url,
}) => {
  await app.open(url);
  await app.menu(/ridge crossing/);
  await expect(app.verdict).toContainText('Blocked by terrain');
  expect(await app.drawn('focus-paths-pins')).toContainEqual({ pin: 'obstruction' });
  await expect
    .poll(() => pixelsWhere(app, (r, g, b) => r < 200 && r > 140 && r > b + 8))
    .toBeGreaterThan(10_000);

  await page.getByRole('slider', { name: 'Point along the profile' }).hover();
  await expect.poll(() => app.drawn('hover')).toHaveLength(1);
  await page.mouse.move(...(await app.pixel([-84.2204, 36.3451])));
  await expect(page.getByRole('tabpanel')).toContainText(/3\.[67]\d km, ground \d+\.\d m ASL/);

  await app.button('Apply: Both ends').click();
  await expect(app.verdict).toContainText('Holds');
  await app.button('Add a building').click();
  await app.type(/^Height/, '60');
  await expect(app.verdict).toContainText('Blocked by a building');
  await app.button('Remove the building').click();

  const violet = () => pixelsWhere(app, (r, g, b) => b > g + 50 && r > g + 15);
  await app.button('Where one relay could stand').click();
  await expect(page.getByRole('tabpanel')).toContainText('in sight of both ends');
  await expect.poll(violet).toBeGreaterThan(5000);
  await app.click(JACKSBORO);
  await app.button('Show what this site can see').click();
  await expect(page.getByRole('region', { name: 'Terrain round this site' })).toContainText(
    /km² are in sight\./,
  );
  await app.button('Move to the highest ground nearby').click();
  await expect(page.getByText(/Moved Jacksboro by \d+ m/)).toBeVisible();

  const [metres] = ofKind(await app.export(), 'site');
  await app.unfold(/^\s*Terrain/);
  await app.choose('Unit of jacksboro-tennessee.tif', 'ft');
  await expect(page.getByText('as you chose')).toBeVisible();
  await page.reload();
  expect(ofKind(await app.export(), 'site')[0].groundAslM).toBeCloseTo(
    metres.groundAslM * 0.3048,
    2,
  );
});

test('relays are previewed and accepted in one step, among candidates or anywhere', async ({
  app,
  page,
  url,
}) => {
  await app.open(url);
  await app.button('Candidate').click();
  await app.button('Along a line').click();
  await app.type('Spacing', '12');
  await app.click([46.71, 24.7]);
  await app.click([46.71, 24.94]);
  await app.button('Finish').click();
  await app.button('Find relays').click();
  await expect(page.getByRole('alert', { name: 'No route' })).toContainText('Range is the limit');
  expect(await app.drawn('gap')).toHaveLength(1);
  await app.button('Search anywhere').click();
  await expect(page.getByRole('region', { name: 'Routes' })).toContainText(
    /3 relays.*Terrain was not checked/s,
  );

  await app.menu(/ridge crossing/);
  await expect(app.verdict).toContainText('Blocked');
  await app.button('Find relays').click();
  await expect(page.getByRole('radio')).toHaveCount(3);
  await page.getByRole('radio').last().check();
  await app.button('Use this route').click();
  await expect(app.verdict).toContainText('Holds');
  await app.button('Undo').click();
  await expect(app.verdict).toContainText('Blocked');
  await expect(app.button('Undo')).toBeDisabled();
});

test('online services are on by default, and one switch stops them all', async ({
  app,
  page,
  context,
  url,
}) => {
  let failing = false;
  const server = await tileServer((lon, lat) => (Math.abs(lat - 24.8) < 0.003 ? 900 : 610), {
    fails: (z, x) => failing && x > 2579,
  });
  const asked = [];
  const cors = { 'Access-Control-Allow-Origin': '*' };
  await context.route(/^https:/, async (route) => {
    const { hostname, pathname } = new URL(route.request().url());
    asked.push(hostname);
    if (hostname === 's3.amazonaws.com') {
      const response = await fetch(
        new URL(pathname.replace('/elevation-tiles-prod/terrarium', ''), server.url),
      );
      return route.fulfill({
        status: response.status,
        headers: cors,
        body: Buffer.from(await response.arrayBuffer()),
      });
    }
    const style = {
      version: 8,
      sources: {
        openmaptiles: {
          type: 'vector',
          tiles: ['https://tiles.openfreemap.org/planet/{z}/{x}/{y}.pbf'],
        },
      },
      layers: [
        { id: 'land', type: 'background' },
        { id: 'water', type: 'fill', source: 'openmaptiles', 'source-layer': 'water' },
      ],
    };
    const body = {
      'tiles.openfreemap.org': pathname.startsWith('/styles/') ? JSON.stringify(style) : '',
      'photon.komoot.io': JSON.stringify({
        features: [
          { geometry: { coordinates: [46.57, 24.73] }, properties: { name: 'At-Turaif' } },
        ],
      }),
      'mesonet.agron.iastate.edu':
        'station,valid,vsby\nOERK,2024-01-01 00:00,0.1\nOERK,2024-01-01 01:00,6\nOERK,2024-01-01 02:00,6\n',
    }[hostname];
    return route.fulfill({ headers: cors, body });
  });

  await app.open(url);
  await expect(app.verdict).toContainText('Blocked by terrain');
  await expect(page.getByRole('link', { name: 'OpenFreeMap' })).toBeVisible();
  await app.button('IKKA').click();
  await app.button('Take the terrain’s height').click();
  await expect(page.getByRole('group', { name: 'Heights in use' })).toContainText(
    '610.0 m, from online terrain',
  );
  await page.getByRole('combobox', { name: 'Find a site' }).fill('Turaif quarter');
  await page.getByRole('option', { name: /Search online/ }).click();
  await page.getByRole('option', { name: /At-Turaif/ }).click();
  await app.tab('Availability');
  await app.field('Airport code').fill('OERK');
  await app.button('Fetch').click();
  await expect(page.getByRole('region', { name: 'Weather record' })).toContainText(
    'OERK: 3 reports',
  );

  failing = true;
  await app.typeLink('24.7, 46.7', '24.7, 46.9');
  await expect(app.verdict).toContainText('Terrain is only partly checked');
  await app.tab('Profile');
  await expect(page.getByRole('tabpanel')).toContainText('no terrain data');

  await app.button('Map settings').click();
  await page.getByRole('checkbox', { name: 'Use the network' }).uncheck();
  await expect(page.getByText('Offline map')).toBeVisible();
  await app.settled();
  asked.length = 0;
  await page.reload();
  await expect(app.verdict).toContainText('Terrain is only partly checked');
  await app.typeLink('20, 45', '20.1, 45');
  await expect(app.verdict).toContainText('Terrain is not checked');
  await app.settled();
  expect(asked).toEqual([]);
  server.stop();
});

test('files dropped together are read together, and kept across a reload', async ({
  app,
  page,
  url,
}) => {
  const grid = (rows) => `ncols 2\nnrows 2\nxllcorner 46.5\nyllcorner 24.5\ncellsize 0.3\n${rows}`;
  await app.open(url);
  const dataTransfer = await page.evaluateHandle(
    (files) => {
      const transfer = new DataTransfer();
      for (const [name, text] of files) transfer.items.add(new File([text], name));
      return transfer;
    },
    [
      ['riyadh_HEM.asc', grid('1 1 1 1')],
      ['riyadh_DEM.asc', grid('320 320 320 320')],
      ['riyadh_DEM.prj', 'Projection GEOGRAPHIC\nDatum WGS84\n'],
    ],
  );
  await page.locator('.canvas').dispatchEvent('drop', { dataTransfer });
  await expect(app.alert).toContainText(/loaded with riyadh_DEM\.prj.*Passed over: riyadh_HEM/);
  await app.drop(
    'riyadh_DEM.asc.aux.xml',
    '<PAMDataset><PAMRasterBand band="1"><Scale>2</Scale></PAMRasterBand></PAMDataset>',
  );
  await expect(page.getByText(/loaded with riyadh_DEM\.asc\.aux\.xml and/)).toBeVisible();
  await page.reload();
  expect(ofKind(await app.export(), 'site').map((site) => site.groundAslM)).toEqual([640, 640]);
});

test('Mapterhorn can be chosen, is credited, and outlasts a 503', async ({
  app,
  page,
  context,
  url,
}) => {
  const body = await webpTile(0, 0, 0, () => 700);
  let asked = 0;
  await context.route(/mapterhorn/, (route) =>
    route.fulfill({
      status: asked++ ? 200 : 503,
      headers: { 'Access-Control-Allow-Origin': '*' },
      body,
    }),
  );
  await app.open(url);
  await app.unfold(/^\s*Terrain/);
  await app.choose('Online terrain', { label: 'Mapterhorn' });
  await expect(page.getByRole('link', { name: /Mapterhorn, Copernicus/ })).toBeVisible();
  await expect(app.verdict).toContainText('Blocked by terrain');
  await expect(app.verdict).not.toContainText(/partly checked|not read yet/);
});

test('a result that comes late never replaces a newer one', async ({ app, page, context, url }) => {
  let release;
  const held = new Promise((resolve) => (release = resolve));
  await context.route(/terrarium/, (route) =>
    held.then(() =>
      route.fulfill({ status: 404, headers: { 'Access-Control-Allow-Origin': '*' } }),
    ),
  );
  await page.goto(url);
  await expect(app.verdict).toContainText('Terrain is not read yet');
  await app.choose('Radio', 't6');
  await expect(app.verdict).toContainText('Holds');
  await app.button('Cancel').click();
  await app.button('Resume').click();
  release();
  await expect(app.verdict).toContainText(/Holds.*Terrain is not checked/s);
});

test('imagery comes from the public layer or one’s own server, and only with the network @pixels', async ({
  app,
  page,
  url,
}) => {
  // As a picture, this height is a pure blue.
  const [blue, asked] = [() => 255 / 256 - 32768, []];
  const own = await tileServer(blue, { fails: () => true });
  await page.route('https://tiles.maps.eox.at/**', (route) => {
    asked.push(route.request().url());
    const headers = { 'Access-Control-Allow-Origin': '*' };
    return route.fulfill({ body: terrainTile(0, 0, 0, blue), headers });
  });
  const bluePixels = () => pixelsWhere(app, (r, g, b) => r + g < 20 && b > 240);
  await app.open(url);
  await app.button('Map settings').click();
  await page.getByText('Satellite', { exact: true }).click();
  await expect.poll(bluePixels).toBeGreaterThan(200_000);
  await expect(page.getByRole('link', { name: /EOxCloudless/ })).toBeVisible();
  // The row comes first: Riyadh is 0.43 of the way down the world, and 0.63 of the way across.
  const [z, y, x] = asked[0].match(/(\d+)\/(\d+)\/(\d+)\.jpg/).slice(1);
  expect([y, x].map((at) => (at / 2 ** z).toFixed(2))).toEqual(['0.43', '0.63']);

  await app.type(/^Your own imagery/, own.url);
  await expect(app.alert).toContainText('No imagery came');
  await app.type(/^Your own imagery/, '');
  await page.getByRole('checkbox', { name: 'Use the network' }).first().uncheck();
  await expect.poll(bluePixels).toBe(0);
  own.stop();
});
