import { readFileSync, writeFileSync } from 'node:fs';
import { afterAll, afterEach, expect, onTestFinished, test, vi } from 'vitest';
import { Survey } from '../../src/analysis/path/survey.ts';
import { searchPhoton } from '../../src/app/state/photon.ts';
import { OUTPUTS } from '../../src/formats/exports/outputs.ts';
import { openTerrain } from '../../src/index.ts';
import { OnlineTiles } from '../../src/terrain/online-tiles.ts';
import { readProfile } from '../../src/terrain/profile.ts';
import { preloadRelief, reliefOf, tileFrame } from '../../src/terrain/relief.ts';
import { Surface } from '../../src/terrain/surface.ts';
import { decodeTile } from '../../src/terrain/tile-heights.ts';
import { PUBLIC_SERVICES } from '../../src/terrain/tile-service.ts';
import { shamal } from '../support/command.ts';
import { hasProgram, run, scratchFolder } from '../support/outside.ts';
import { evaluate, firstHop, link, planOf, site } from '../support/plans.ts';
import { terrainTile, tileServer, webpTile } from '../support/tiles.ts';

const scratch = scratchFolder(afterAll);
afterEach(() => void vi.unstubAllGlobals());

const [WEST, EAST] = [
  [46.68, 24.7],
  [46.74, 24.7],
];
const plan = planOf([site('a', WEST), site('b', EAST)], [link('a', 'b')]);
/** A wall of 45 m, one pixel of 512 wide. Averaged with its neighbour, masts of 30 m clear it. */
const WALL_COLUMN = Math.floor(((46.71 + 180) / 360) * 512 * 2 ** 12);
const wall = (lon, lat, column) => (column === WALL_COLUMN ? 645 : 600);

async function online(heightAt, options) {
  const server = await tileServer(heightAt, options);
  onTestFinished(server.stop);
  return { server, surface: new Surface([], new OnlineTiles(server)) };
}

test.each([{ side: 512 }, { format: 'webp' }])(
  'tiles of 512 pixels keep a thin wall, and are fetched once: %o',
  async (options) => {
    const { server, surface } = await online(wall, options);
    expect(Math.max(...(await readProfile(surface, WEST, EAST)).groundM)).toBeCloseTo(645, 3);
    expect(server.requests).toEqual([...new Set(server.requests)]);
    const hop = await firstHop(plan, (await online(wall, options)).surface);
    expect([hop.obstructed, hop.terrain, hop.fromAntennaAslM]).toEqual([true, 'checked', 630]);
  },
);

test('shading works from the first tile of 512 pixels', async () => {
  const { surface } = await online((lon) => 600 + 10_000 * (lon - 46.6), { side: 512 });
  const frame = tileFrame(12, 2579, 1757);
  await preloadRelief(surface, frame);
  const alphas = (await reliefOf(surface, frame)).filter((_, at) => at % 4 === 3);
  expect(alphas.every((alpha) => alpha > 20)).toBe(true);
});

test('a server with tiles of both sizes leaves no gap', async () => {
  vi.stubGlobal('fetch', async (url) => {
    const [z, x, y] = new URL(url).pathname.match(/\d+/g).map(Number);
    return new Response(terrainTile(z, x, y, () => 600, 'terrarium', x % 2 ? 256 : 512));
  });
  const tiles = new OnlineTiles({ url: 'http://127.0.0.1/{z}/{x}/{y}', encoding: 'terrarium' });
  const { groundM } = await readProfile(new Surface([], tiles), [46.6, 24.7], [46.85, 24.7]);
  expect(new Set(groundM.map(Math.round))).toEqual(new Set([600]));
});

test.runIf(hasProgram('gdal_translate'))('reads a WebP that GDAL wrote, to the bit', async () => {
  const heightAt = (lon, lat, column, row) => (column % 512) * 3.25 + (row % 512) / 256;
  writeFileSync(scratch('tile.png'), terrainTile(12, 0, 0, heightAt, 'terrarium', 512));
  run('gdal_translate', ['-co', 'LOSSLESS=YES', scratch('tile.png'), scratch('tile.webp')]);
  const { heightsM } = await decodeTile(readFileSync(scratch('tile.webp')), 'terrarium');
  expect(heightsM).toHaveLength(512 * 512);
  expect(heightsM.every((heightM, at) => heightM === heightAt(0, 0, at, at >> 9))).toBe(true);
});

test('a lossy or damaged WebP gives no heights', async () => {
  await expect(decodeTile(await webpTile(12, 0, 0, wall, 0), 'terrarium')).rejects.toThrow('lossy');
  const cut = (await webpTile(12, 0, 0, (lon) => 9 * lon)).subarray(0, 60);
  await expect(decodeTile(cut, 'terrarium')).rejects.toThrow('damaged');
});

test('Mapterhorn is asked at its address, and credited in the library and the report', async () => {
  const asked = [];
  vi.stubGlobal('fetch', async (url) => {
    asked.push(url);
    return new Response(await webpTile(12, 0, 0, () => 612.5));
  });
  const terrain = await openTerrain({ online: 'mapterhorn' });
  expect(await terrain.elevationM([46.7, 24.7])).toBe(612.5);
  expect(asked).toEqual(['https://tiles.mapterhorn.com/12/2579/1757.webp']);
  expect(terrain.credit.text).toMatch(/Mapterhorn.*Copernicus/);

  const surface = new Surface([], new OnlineTiles(PUBLIC_SERVICES.mapterhorn));
  const report = await OUTPUTS.html(await evaluate(plan, surface), new Survey(surface));
  expect(report).toMatch(/© Mapterhorn, Copernicus/);
  expect(report).not.toMatch(/Mapzen/);
  await expect(openTerrain({ online: 'other' })).rejects.toThrow(/no terrain service "other"/);
});

test('the command takes Mapterhorn by name, and credits it', async () => {
  const tile = (await webpTile(12, 0, 0, () => 612.5)).toString('base64');
  writeFileSync(
    scratch('stand-in.cjs'),
    `globalThis.fetch = async (url) => new Response(Buffer.from('${tile}', 'base64'), { status: url.includes('mapterhorn') ? 200 : 404 });`,
  );
  const env = {
    NODE_OPTIONS: `--require ${JSON.stringify(scratch('stand-in.cjs'))}`,
    XDG_CACHE_HOME: scratch(),
  };
  const args = ['elevation', '--online', '--terrain-source', 'mapterhorn'];
  expect(await shamal(args, { input: '46.7,24.7', env })).toEqual({
    code: 0,
    stdout: '612.5\n',
    stderr: expect.stringContaining('© Mapterhorn, Copernicus'),
  });
});

test('the place search shows street addresses, and names a 429', async () => {
  const found = (properties) => ({ geometry: { coordinates: [46.7, 24.7] }, properties });
  const address = { street: 'Olaya Street', housenumber: '12', city: 'Riyadh', state: 'Riyadh' };
  const features = [found(address), found({ ...address, name: 'Tower' })];
  vi.stubGlobal('fetch', async () => Response.json({ features }));
  expect((await searchPhoton('olaya', 5)).map(({ label, detail }) => [label, detail])).toEqual([
    ['12 Olaya Street', 'Riyadh, © OpenStreetMap'],
    ['Tower', '12 Olaya Street, Riyadh, © OpenStreetMap'],
  ]);
  vi.stubGlobal('fetch', async () => new Response('', { status: 429 }));
  await expect(searchPhoton('olaya', 5)).rejects.toThrow('too many requests (429)');
});
