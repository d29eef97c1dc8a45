import { pointToLineDistance } from '@turf/turf';
import { Survey } from '../../src/analysis/path/survey.ts';
import { tidy } from '../../src/base/geo.ts';
import { planeAlong } from '../../src/base/plane.ts';
import { findRelays } from '../../src/design/relays/find.ts';
import { seeded } from '../support/outside.ts';
import { link, planOf, site, surfaceOf } from '../support/plans.ts';
import { SRTM, median, randomEnds, report, shown, timesMs } from './support.ts';

const GRID_M = 250;

const planWith = ([from, to], places, radio, antennaHeightM = 30) =>
  planOf(
    [
      site('a', from),
      site('b', to),
      ...places.map((at, i) => site(`c${i}`, tidy(at), { kind: 'candidate', antennaHeightM })),
    ],
    [link('a', 'b', { radio })],
    { storm: 'v600' },
  );

const search = (surface, plan, request) =>
  findRelays(new Survey(surface), plan, { link: 'a-b', ...request });

async function speed(surface, work, targetMs, planOfRun, request) {
  const relays = [];
  const plans = Array.from({ length: 10 }, (_, run) =>
    planOfRun(seeded(run), ['t18', 't38'][run % 2]),
  );
  const times = await timesMs(plans.length, async (run) =>
    relays.push((await search(surface, plans[run], request)).routes[0]?.relays.length ?? 'none'),
  );
  const worstMs = Math.max(...times);
  report(
    work,
    `median ${shown(median(times))} ms, worst of 10 ${shown(worstMs)} ms; relays ${relays.join(' ')}`,
    `${targetMs / 1000} s`,
    worstMs <= targetMs,
  );
}

/** Every place of a grid over the default corridor, on land. */
async function denseGrid(surface, ends) {
  const plane = planeAlong(...ends);
  const halfM = plane.toPlane(ends[1])[0] + 5000;
  const places = [];
  for (let x = -halfM; x <= halfM; x += GRID_M)
    for (let y = -5000; y <= 5000; y += GRID_M) places.push(plane.toLonLat(x, y));
  const heightsM = await surface.heightsM(places);
  return places.filter(
    (at, i) =>
      heightsM[i] > 0 &&
      pointToLineDistance([...at], { type: 'LineString', coordinates: ends }) <= 5,
  );
}

async function quality(surface) {
  const counts = { anywhere: [], grid: [] };
  for (let seed = 0; seed < 20; seed++) {
    const random = seeded(100 + seed);
    const ends = randomEnds(random, 20 + 50 * random());
    const radio = ['t18', 't38', 't80'][seed % 3];
    const fewest = async (plan, anywhere) =>
      (await search(surface, plan, { anywhere, mostRoutes: 1 })).routes[0]?.relays.length ??
      Infinity;
    counts.anywhere.push(await fewest(planWith(ends, [], radio), true));
    counts.grid.push(
      await fewest(planWith(ends, await denseGrid(surface, ends), radio, 50), false),
    );
  }
  const [fewer, same, more] = [-1, 0, 1].map(
    (sign) =>
      counts.anywhere.filter((relays, i) => (Math.sign(relays - counts.grid[i]) || 0) === sign)
        .length,
  );
  report(
    `"anywhere" against the exact search over a ${GRID_M} m grid, 20 links`,
    `fewer relays on ${fewer}, as many on ${same}, more on ${more}`,
    'none more',
    more === 0,
  );
  for (const [name, list] of Object.entries(counts))
    console.log(`         ${name.padEnd(8)} ${list.join(' ').replaceAll('Infinity', '-')}`);
}

export async function relays() {
  const surface = await surfaceOf(...SRTM);
  const scattered = (random, radio) =>
    planWith(
      randomEnds(random, 100),
      Array.from({ length: 2000 }, () => [1 + random(), 41.3 + 1.7 * random()]),
      radio,
    );
  await speed(surface, 'three routes among 2,000 candidates, 100 km', 2000, scattered, {});
  await speed(
    surface,
    'three routes anywhere, 100 km',
    3000,
    (random, radio) => planWith(randomEnds(random, 100), [], radio),
    { anywhere: true },
  );
  await quality(surface);
}
