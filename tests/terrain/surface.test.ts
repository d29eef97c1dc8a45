import { gzipSync, zipSync } from 'fflate';
import { describe, expect, onTestFinished, test } from 'vitest';
import { OnlineTiles } from '../../src/terrain/online-tiles.ts';
import { openElevationFiles } from '../../src/terrain/open-file.ts';
import { readProfile } from '../../src/terrain/profile.ts';
import { byteSource } from '../../src/terrain/source.ts';
import { Surface } from '../../src/terrain/surface.ts';
import { highestGround } from '../../src/terrain/surroundings.ts';
import { seeded } from '../support/outside.ts';
import { madeUpFile, madeUpSurface } from '../support/plans.ts';
import { tileServer } from '../support/tiles.ts';

const PLACE = { west: 46, north: 25 };

test('the finest file comes first, and a coarser one fills its voids', async () => {
  const fine = madeUpFile({ ...PLACE, stepDeg: 0.0005 }, (column) => (column < 100 ? 700 : NaN));
  const surface = new Surface([madeUpFile(PLACE, () => 500), fine]);
  expect([
    ...(await surface.heightsM([
      [46.02, 24.9],
      [46.1, 24.9],
      [46.3, 24.9],
      [47, 24.9],
    ])),
  ]).toEqual([700, 500, 500, NaN]);
});

test('a wall one pixel wide is met at its full height from any direction', async () => {
  const surface = madeUpSurface(PLACE, (column) => (column === 200 ? 900 : 100));
  const random = seeded(5);
  for (let i = 0; i < 50; i++) {
    const { groundM } = await readProfile(
      surface,
      [46.01 + 0.18 * random(), 24.99 - 0.38 * random()],
      [46.39 - 0.18 * random(), 24.99 - 0.38 * random()],
    );
    expect(Math.max(...groundM)).toBeCloseTo(900, 3);
  }
});

test('a profile reads only the blocks under it, and leaves a gap beyond the file', async () => {
  const file = madeUpFile(PLACE, () => 100);
  const { distancesKm, groundM } = await readProfile(
    new Surface([file]),
    [46.01, 24.975],
    [46.8, 24.975],
  );
  expect(file.levels[0].reads).toBe(8);
  expect(distancesKm[groundM.findIndex(Number.isNaN)] / distancesKm.at(-1)).toBeCloseTo(
    0.39 / 0.79,
    1,
  );
});

test('a profile crosses the 180th meridian', async () => {
  const surface = madeUpSurface({ west: 179.8, north: -16.8 }, (column) => column);
  const { groundM } = await readProfile(surface, [179.9, -17], [-179.9, -17]);
  expect([groundM[0], groundM.at(-1)].map(Math.round)).toEqual([100, 300]);
  expect(groundM.every((heightM, i) => i === 0 || heightM > groundM[i - 1])).toBe(true);
});

test('the highest ground nearby lies within the radius', async () => {
  const surface = madeUpSurface(
    PLACE,
    (column, row) => ({ '103,100': 150, '120,100': 900 })[`${column},${row}`] ?? 100,
  );
  expect(await highestGround(surface, [46.1, 24.9], 500)).toEqual({
    position: [46.103, 24.9],
    groundM: 150,
  });
  expect(await highestGround(surface, [50, 24.9], 500)).toBeNull();
});

describe('SRTM tiles', () => {
  const tile = Buffer.alloc(2 * 1201 * 1201);
  tile.writeInt16BE(1234, 2 * (1201 * 300 + 600));
  tile.writeInt16BE(-32768, 0);

  test.each([
    ['s29w072.hgt', tile],
    [
      'S29W072.SRTMGL3.hgt.zip',
      zipSync({ 'x/S29W072.hgt': tile, '__MACOSX/._S29W072.hgt': new Uint8Array(9) }),
    ],
    ['S29W072.hgt.gz', gzipSync(tile)],
  ])('%s', async (name, bytes) => {
    const surface = new Surface(await openElevationFiles([byteSource(name, bytes)]));
    expect([
      ...(await surface.heightsM([
        [-71.5, -28.25],
        [-72, -28],
      ])),
    ]).toEqual([1234, NaN]);
  });

  test.each([
    ['hills.hgt', tile, /placed by its name/],
    ['S29W072.hgt', tile.subarray(2), /truncated/],
    ['S29W072.hgt.zip', zipSync({ 'S29W072.hgt': tile }).subarray(0, 900), /damaged or cut short/],
  ])('refuses %s', (name, bytes, cause) =>
    expect(openElevationFiles([byteSource(name, bytes)])).rejects.toThrow(cause),
  );
});

describe('online terrain', () => {
  async function online(heightAt, options?, cache?) {
    const server = await tileServer(heightAt, options);
    onTestFinished(server.stop);
    return { server, surface: new Surface([], new OnlineTiles(server, cache)) };
  }

  test.each(['terrarium', 'terrain-rgb'])('decodes %s', async (encoding) => {
    const { surface } = await online((lon, lat) => 600 + 1000 * (lon - 46) - 500 * (lat - 24), {
      encoding,
    });
    expect((await surface.heightsM([[46.7, 24.6]]))[0]).toBeCloseTo(1000, 0);
  });

  test('sea floor is water at sea level, while a depression stays below it', async () => {
    const { surface } = await online(() => -90);
    const places = {
      gulf: [51.5, 27],
      redSea: [38, 21],
      pacific: [-179.99, 5],
      qattara: [27, 29.5],
      deadSea: [35.5, 31.5],
      caspian: [51, 39],
    };
    expect([...(await surface.heightsM(Object.values(places)))].map(Math.round)).toEqual([
      0, 0, 0, -90, -90, -28,
    ]);
  });

  test('a failed tile is a gap', async () => {
    const { surface } = await online(() => 600, { fails: (z, x) => x === 2579 });
    const { groundM } = await readProfile(surface, [46.6, 24.7], [46.85, 24.7]);
    expect(new Set(groundM.map(Math.round))).toEqual(new Set([600, NaN]));
    expect(surface.online.failedTiles).toBeGreaterThan(0);
  });

  test('it crosses the 180th meridian', async () => {
    const { surface, server } = await online(() => 50);
    const { groundM } = await readProfile(surface, [179.95, -16.8], [-179.95, -16.8]);
    expect(new Set(groundM.map(Math.round))).toEqual(new Set([50]));
    expect(server.requests.length).toBeLessThanOrEqual(4);
  });

  test('a cached tile is not fetched again, and none is fetched where a file covers', async () => {
    const stored = new Map();
    const cache = {
      get: async (url) => stored.get(url),
      put: async (url, png) => void stored.set(url, png),
    };
    const { server, surface } = await online(() => 600, {}, cache);
    await surface.heightsM([[46.7, 24.6]]);
    const again = new Surface([madeUpFile(PLACE, () => 100)], new OnlineTiles(server, cache));
    await readProfile(again, [46.1, 24.9], [46.3, 24.7]);
    expect((await again.heightsM([[46.7, 24.6]]))[0]).toBeCloseTo(600, 3);
    expect(server.requests).toHaveLength(1);
  });
});
