import { expect, onTestFinished, test } from 'vitest';
import { verdictOf } from '../../src/explain/verdict.ts';
import { OnlineTiles } from '../../src/terrain/online-tiles.ts';
import { spikeNear } from '../../src/terrain/spikes.ts';
import { Surface } from '../../src/terrain/surface.ts';
import { TENNESSEE } from '../support/outside.ts';
import { evaluate, firstHop, link, madeUpSurface, planOf } from '../support/plans.ts';
import { site, surfaceOf } from '../support/plans.ts';
import { tileServer } from '../support/tiles.ts';

const PLACE = { west: 46, north: 25, stepDeg: 0.0003 };
const at = (column, row = 120) => [46 + column * 0.0003, 25 - row * 0.0003];
/** 6.06 km along row 120, from column 20 to 220, between masts of 30 m. */
const plan = (from = {}) => planOf([site('A', at(20), from), site('B', at(220))], [link('A', 'B')]);
const pixels = (heightsM, groundAt = () => 600) =>
  madeUpSurface(PLACE, (column, row) => heightsM[`${column},${row}`] ?? groundAt(column, row));
const flags = async (surface, subject = plan()) =>
  (await firstHop(subject, surface)).warnings.filter((text) => text.includes('spike'));

test('a spike that blocks a hop still counts, and the verdict says so', async () => {
  const { links } = await evaluate(plan(), pixels({ '120,120': 700 }));
  const { headline, caveats } = verdictOf(plan(), links[0]);
  expect(headline).toBe('Blocked by terrain');
  expect(caveats[0]).toMatch(/spike.*100 m high, 3\.02 km from A.*path would be clear/);
});

test('so do several, and one that the path only brushes', async () => {
  expect(await flags(pixels({ '70,120': 700, '170,120': 650 }))).toEqual([
    expect.stringMatching(/spikes.*100 m high.*50 m high.*would be clear/),
  ]);
  const beside = planOf([site('A', at(20, 120.8)), site('B', at(220, 120.8))], [link('A', 'B')]);
  expect(await flags(pixels({ '120,120': 900 }), beside)).toHaveLength(1);
});

test('a spike under a site that lifts it over a ridge is flagged, unless its height is pinned', async () => {
  const surface = pixels({ '20,120': 700 }, (column) => (column === 120 ? 650 : 600));
  expect(await flags(surface)).toEqual([
    expect.stringMatching(/100 m high, at A.*would be blocked/),
  ]);
  expect(await flags(surface, plan({ groundM: 710, groundPinned: true }))).toEqual([]);
});

test('so is a pit under a site', async () => {
  expect(await flags(pixels({ '220,120': 400 }))).toEqual([
    expect.stringMatching(/200 m deep, at B.*would be clear/),
  ]);
});

test.each([
  ['a thin wall', {}, (column) => (column === 120 ? 700 : 600)],
  ['a steep cone', {}, (x, y) => Math.max(600, 750 - 25 * Math.hypot(x - 120, y - 120))],
  ['a spike well under the beam', { '120,120': 612 }, undefined],
  ['a spike on a hop that a ridge blocks', { '120,120': 900 }, (x) => (x === 60 ? 700 : 600)],
])('%s is not flagged', async (_, heightsM, groundAt) =>
  expect(await flags(pixels(heightsM, groundAt))).toEqual([]),
);

test('a spike in online tiles is flagged', async () => {
  const [column, row] = [2579 * 256 + 100, 1757 * 256 + 100];
  const server = await tileServer((lon, lat, x, y) => (x === column && y === row ? 900 : 600));
  onTestFinished(server.stop);
  const tiles = new OnlineTiles(server);
  const ends = [-80, 80].map((away) => tiles.levels[0].toLonLat(column + away, row));
  const across = planOf([site('A', ends[0]), site('B', ends[1])], [link('A', 'B')]);
  expect(await flags(new Surface([], tiles), across)).toEqual([
    expect.stringMatching(/300 m high/),
  ]);
});

test('the real mountains of the bundled grid have no spikes', async () => {
  const [{ raster }] = (await surfaceOf(TENNESSEE)).layers;
  const { width, height } = raster.grid;
  await raster.window(0, 0, width, height);
  const found = [];
  for (let y = 0; y < height; y++)
    for (let x = 0; x < width; x++) if (spikeNear(raster, x, y)) found.push([x, y]);
  expect(raster.peek(9, 9)).toBeGreaterThan(200);
  expect(found).toEqual([]);
});
