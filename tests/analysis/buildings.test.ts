import { once } from 'node:events';
import { existsSync, readFileSync, writeFileSync } from 'node:fs';
import { createServer } from 'node:http';
import { booleanPointInPolygon } from '@turf/turf';
import { afterAll, describe, expect, test } from 'vitest';
import { Evaluator } from '../../src/analysis/link/evaluator.ts';
import { clearPaths } from '../../src/analysis/network/sight.ts';
import { profileView } from '../../src/analysis/path/profile-view.ts';
import { Survey } from '../../src/analysis/path/survey.ts';
import { greatCircle } from '../../src/base/geo.ts';
import { findRelays } from '../../src/design/relays/find.ts';
import { verdictOf } from '../../src/explain/verdict.ts';
import { linkWarnings } from '../../src/explain/warnings.ts';
import { readFootprints } from '../../src/formats/buildings/read-footprints.ts';
import { Buildings } from '../../src/terrain/buildings/buildings.ts';
import { BuildingTiles } from '../../src/terrain/buildings/tiles.ts';
import { Surface } from '../../src/terrain/surface.ts';
import { hasProgram, run, scratchFolder, seeded } from '../support/outside.ts';
import { link, planOf, site, withLink } from '../support/plans.ts';
import { TOWN, at, building, collection, ring, townGround, townPlan } from '../support/town.ts';

async function surveyOf(features, surface = townGround()) {
  const { footprints } = await readFootprints({
    name: 'town',
    bytes: Buffer.from(collection(features)),
  });
  return new Survey(surface, {}, new Buildings(surface, [footprints]));
}

async function judged(survey, plan = townPlan()) {
  const [result] = (await new Evaluator(survey).evaluate(plan)).links;
  const [hop] = result.hops;
  const view = await profileView(survey, hop.path, plan.minClearanceF1);
  const warnings = linkWarnings(plan, result).join('\n');
  return { result, hop, view, warnings, verdict: verdictOf(plan, result) };
}

test('an 80 GHz hop is blocked by the right building, and cleared by the lowest masts', async () => {
  const survey = await surveyOf(TOWN);
  const { hop, view, verdict, warnings } = await judged(survey);
  expect(verdict.headline).toBe('Blocked by a building');
  expect(verdict.reasons[0]).toMatch(/"Pearl Tower" stands there, 42 m tall/);
  expect(warnings).toMatch(/Pearl Tower/);
  // 17 m, and the earth's bulge of 1.2 × 0.8 / 17 m.
  expect(hop.path.bare.clearanceM).toBeCloseTo(-17.06, 1);
  expect(hop.diffractionDb).toBeGreaterThan(35);
  expect(hop.buildings).toBe('checked');
  expect(view.buildings.map(({ name }) => name)).toEqual([
    'Exchange',
    'Souq',
    'Pearl Tower',
    'Depot',
  ]);
  // A Fresnel radius of 1.34 m over the roof and the bulge, rounded up to half a metre.
  expect(view.masts.both).toEqual([43.5, 43.5]);
  for (const heightsM of Object.values(view.masts)) {
    const raised = await judged(survey, withLink(townPlan(), { hopHeightsM: [heightsM] }));
    expect([raised.hop.obstructed, raised.hop.diffractionDb]).toEqual([false, 0]);
  }
});

test('buildings block without terrain too, by either method', async () => {
  for (const method of ['full', 'free-space']) {
    const { verdict } = await judged(await surveyOf(TOWN, new Surface()), townPlan(25, { method }));
    expect(verdict.headline).toBe('Blocked by a building');
  }
});

test('the spans are those of a point-by-point test of the outlines', async () => {
  const random = seeded(3);
  const star = (x, y, sizeM) => {
    const corners = Array.from({ length: 9 }, (_, i) => {
      const [angle, reachM] = [(i * 2 * Math.PI) / 9, sizeM * (0.4 + 0.6 * random())];
      return at(x + reachM * Math.cos(angle), y + reachM * Math.sin(angle));
    });
    return [...corners, corners[0]];
  };
  const town = Array.from({ length: 100 }, (_, i) => {
    const [x, y] = [200 * (i % 10), 200 * Math.floor(i / 10)];
    return building({ name: `${i}`, height: 10 }, star(x, y, 95), star(x, y, 30));
  });
  const { buildings } = await surveyOf(town);
  let inside = 0;
  for (let trial = 0; trial < 10; trial++) {
    const [from, to] = [0, 1].map(() => at(1800 * random(), 1800 * random()));
    const { crossings } = await buildings.along(from, to, 'none');
    const lengthKm = Math.hypot(to[0] - from[0], to[1] - from[1]) * 111.19508;
    for (let share = 0.005; share < 1; share += 0.005) {
      const point = greatCircle(from, to)(share);
      const expected = town.find((each) => booleanPointInPolygon(point, each))?.properties.name;
      const km = share * lengthKm;
      expect(crossings.find((c) => c.startKm <= km && km <= c.endKm)?.name).toBe(expected);
      if (expected) inside++;
    }
  }
  expect(inside).toBeGreaterThan(300);
});

test('a building across the 180th meridian counts', async () => {
  const wall = [179.999, -179.999, -179.999, 179.999].map((lon, i) => [
    lon,
    i < 2 ? -0.001 : 0.001,
  ]);
  const { buildings } = await surveyOf([building({ height: 50 }, wall)], new Surface());
  for (const sign of [1, -1]) {
    const { crossings } = await buildings.along([sign * 179.99, 0], [sign * -179.99, 0], 'none');
    expect(crossings.map(({ startKm }) => startKm)).toEqual([expect.closeTo(1.0008, 3)]);
  }
});

test('a roof is flat, on the highest ground under it', async () => {
  const slope = townGround((eastM) => 100 + eastM / 10);
  const { view } = await judged(
    await surveyOf([building({ height: 10 }, ring(900, -9, 1100, 9))], slope),
  );
  const roof = view.points.filter(({ clutterM }) => clutterM > 0);
  expect(roof.length).toBeGreaterThan(10);
  for (const { groundM, clutterM } of roof) expect(groundM + clutterM).toBeCloseTo(220, 2);
});

test('a site does not block itself, and is warned of below its roof', async () => {
  const survey = await surveyOf([TOWN[0]]);
  const [above, below] = [await judged(survey), await judged(survey, townPlan(10))];
  expect([above.hop.obstructed, below.hop.obstructed]).toEqual([false, false]);
  expect(above.warnings).not.toMatch(/roof/);
  expect(below.warnings).toMatch(/antenna at A is 10 m .* below the roof of "Exchange" at 20.0 m/);
  expect(below.view.masts.both).toEqual([23, 5]);
  expect(below.hop.buildings).toBe('partial');
});

test('an unknown height blocks nothing, and is warned of where it could matter', async () => {
  const survey = await surveyOf([building({ height: 0 }, ring(990, -9, 1010, 9))]);
  const { hop, view, warnings, verdict } = await judged(survey);
  expect([hop.obstructed, view.buildings[0].topM]).toEqual([false, null]);
  // 25 m, less 0.6 of 1.37 m and the bulge.
  expect(warnings).toMatch(/unknown height. It obstructs the path if it is over 24 m tall/);
  expect(verdict.parts[1].state).toBe('unknown');
  expect((await judged(survey, townPlan(200))).warnings).not.toMatch(/unknown height/);
});

test('buildings that an elevation file holds are not counted twice', async () => {
  const surface = new Surface([{ ...townGround().files[0], holdsBuildings: true }]);
  const { hop, view } = await judged(await surveyOf(TOWN, surface));
  expect([hop.obstructed, hop.buildings, view.buildings]).toEqual([false, 'checked', []]);
  expect((await judged(new Survey(townGround()))).result.buildings).toBe('none');
});

test('sight agrees with the evaluation on every pair', async () => {
  const random = seeded(5);
  const town = Array.from({ length: 400 }, (_, i) => {
    const [x, y] = [100 * (i % 20), 100 * Math.floor(i / 20)];
    return building({ height: i % 7 ? 5 + 25 * random() : null }, ring(x, y, x + 50, y + 60));
  });
  const sites = Array.from({ length: 16 }, (_, i) =>
    site(`s${i}`, at(2000 * random(), 2000 * random()), { antennaHeightM: 15 + 25 * random() }),
  );
  const links = sites.flatMap((a, i) =>
    sites.slice(i + 1).map((b) => link(a.id, b.id, { radio: 't80' })),
  );
  const [plan, survey] = [planOf(sites, links), await surveyOf(town)];
  const clear = (await new Evaluator(survey).evaluate(plan)).links.filter((l) => !l.obstructed);
  const { frequencyGhz } = plan.radios.find(({ id }) => id === 't80');
  const seen = await clearPaths(survey, plan, { maxKm: 5, frequencyGhz });
  expect(seen.map(({ from, to }) => `${from}-${to}`).sort()).toEqual(
    clear.map(({ id }) => id).sort(),
  );
  expect([clear.length > 15, clear.length < 105]).toEqual([true, true]);
});

const BLOCK = building({ height: 200, render_height: 200 }, ring(800, -150, 1200, 150));

async function expectWayRound(survey) {
  const plan = townPlan(25);
  const { routes } = await findRelays(survey, plan, { link: 'A-B', anywhere: true, corridorKm: 2 });
  expect(routes[0].result.hops).toHaveLength(2);
  for (const { result } of routes) {
    expect(result.meetsTarget).toBe(true);
    expect(booleanPointInPolygon([...result.hops[1].path.ends[0].position], BLOCK)).toBe(false);
  }
}

test('relays go round a building, and none is proposed inside it', async () => {
  const survey = await surveyOf([BLOCK]);
  await expectWayRound(survey);
  const candidates = [site('behind', at(600, 20)), site('aside', at(1000, 500))];
  const plan = townPlan(25, { sites: [...townPlan().sites, ...candidates] });
  const { routes } = await findRelays(survey, plan, { link: 'A-B' });
  expect(routes[0].result.hops.map(({ to }) => to)).toEqual(['aside', 'B']);
});

describe.skipIf(!hasProgram('ogr2ogr'))('vector tiles', () => {
  const scratch = scratchFolder(afterAll);

  async function served(name, features, fails = () => false) {
    writeFileSync(scratch(`${name}.geojson`), collection(features));
    const options = ['-nln', 'building', '-dsco', 'MINZOOM=14', '-dsco', 'MAXZOOM=14'];
    run('ogr2ogr', ['-f', 'MVT', scratch(name), scratch(`${name}.geojson`), ...options]);
    const requests = [];
    const server = createServer(({ url }, response) => {
      requests.push(url);
      if (url === '/planet') return response.end('{"tiles":["/{z}/{x}/{y}.pbf"],"maxzoom":14}');
      response.writeHead(fails(url) ? 404 : 200);
      response.end(existsSync(scratch(name + url)) ? readFileSync(scratch(name + url)) : '');
    });
    await once(server.listen(0, '127.0.0.1'), 'listening');
    stops.push(() => server.close().closeAllConnections());
    const url = `http://127.0.0.1:${server.address().port}/planet`;
    const open = (cache?, files = []) => {
      const surface = townGround();
      return new Survey(surface, {}, new Buildings(surface, files, new BuildingTiles(url, cache)));
    };
    return { requests, open };
  }
  const stops = [];
  afterAll(() => stops.forEach((stop) => stop()));

  // Tiles 9557 and 9558 meet 1,631 m east of A.
  const MAPPED = [
    building({ render_height: 5 }, ring(500, -20, 540, 20)),
    building({ render_height: 300, hide_3d: true }, ring(800, -20, 840, 20)),
    building({ render_height: 42 }, ring(1200, -20, 1230, 20)),
    building({ render_height: 20 }, ring(1500, -20, 2010, 20)),
  ];

  test('only those under the hop are fetched, and they are cached', async () => {
    const { requests, open } = await served('a', MAPPED);
    const kept = new Map();
    const cache = {
      get: async (url) => kept.get(url),
      put: async (url, b) => void kept.set(url, b),
    };
    const { hop, view, verdict } = await judged(open(cache));
    expect(requests.sort()).toEqual(['/14/9557/8191.pbf', '/14/9558/8191.pbf', '/planet']);
    expect(view.buildings.map(({ heightM, own }) => [heightM, own])).toEqual([
      [null, false],
      [42, false],
      [20, true],
    ]);
    expect(verdict.reasons[0]).toMatch(/building at 0\.01000, 30\.01\d+ stands there, 42 m/);
    expect(hop.buildings).toBe('checked');
    const offline = open(cache);
    offline.buildings.tiles.close();
    expect((await judged(offline)).hop.clearanceF1).toBe(hop.clearanceF1);
    await clearPaths(open(), townPlan(), { maxKm: 5, frequencyGhz: 80 });
    expect(requests).toHaveLength(3);
    const own = await surveyOf([building({ height: 15 }, ring(1200, -20, 1230, 20))]);
    expect((await judged(open(cache, own.buildings.files))).hop.obstructed).toBe(false);
  });

  test('a lost tile is not checked', async () => {
    const { open } = await served('b', MAPPED, (url) => url.includes('9557'));
    const { hop, warnings } = await judged(open());
    expect([hop.buildings, hop.obstructed]).toEqual(['partial', false]);
    expect(warnings).toMatch(/Buildings are checked on only part/);
  });

  test('a relay search learns of the buildings under its routes', async () => {
    const { open, requests } = await served('c', [BLOCK]);
    await expectWayRound(open());
    expect(requests.length).toBeLessThan(10);
  });
});
