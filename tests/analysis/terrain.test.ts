import { describe, expect, onTestFinished, test } from 'vitest';
import { profileView } from '../../src/analysis/path/profile-view.ts';
import { Survey } from '../../src/analysis/path/survey.ts';
import { verdictOf } from '../../src/explain/verdict.ts';
import { addObstacle } from '../../src/plan/area-edits.ts';
import { OnlineTiles } from '../../src/terrain/online-tiles.ts';
import { Surface } from '../../src/terrain/surface.ts';
import { TENNESSEE } from '../support/outside.ts';
import {
  KM_PER_DEGREE,
  evaluate,
  firstHop,
  firstLink,
  link,
  madeUpFile,
  madeUpSurface,
  planOf,
  ridge,
  site,
  surfaceOf,
  withLink,
} from '../support/plans.ts';
import { tileServer } from '../support/tiles.ts';

// A hop due south along one column of the grid, with the wall on row 150: a quarter of the way.
const PLACE = { west: 46, north: 25 };
const LENGTH_KM = 0.2 * KM_PER_DEGREE;
const [D1, D2] = [LENGTH_KM / 4, (3 * LENGTH_KM) / 4];
const bulgeM = (k) => (500 * D1 * D2) / (6371 * k);
const FRESNEL_M = Math.sqrt((299.792458 / 18) * ((D1 * D2) / LENGTH_KM));
const walled = (wallM) => madeUpSurface(PLACE, (_, row) => (row === 150 ? 500 + wallM : 500));
const hop = (ends = {}, changes = {}) =>
  planOf([site('a', [46.2, 24.9], ends), site('b', [46.2, 24.7], ends)], [link('a', 'b')], changes);

describe('a wall across the path', () => {
  test('sets the clearance, and its loss starts at the wall', async () => {
    const result = await firstHop(hop(), walled(200));
    expect(result.clearanceF1).toBeCloseTo((30 - 200 - bulgeM(4 / 3)) / FRESNEL_M, 4);
    expect(result).toMatchObject({ terrain: 'checked', status: 'down', obstructed: true });
    expect(result.segments.map(({ status }) => status)).toEqual(['strong', 'down']);
    expect(result.segments[1].startKm).toBeCloseTo(D1, 4);
  });

  test('that only pinches the Fresnel zone is flagged whatever the margin', async () => {
    const result = await firstLink(hop(), walled(30 - bulgeM(4 / 3) - 0.5 * FRESNEL_M));
    expect(result).toMatchObject({ status: 'strong', obstructed: true, meetsTarget: false });
    expect(verdictOf(hop(), result)).toMatchObject({
      tone: 'marginal',
      headline: 'Too close to terrain',
    });
  });

  test('is flagged by method free-space too, which adds no loss for it', async () => {
    const plan = hop({}, { method: 'free-space' });
    const result = await firstLink(plan, walled(200));
    expect(result.marginDb).toBe((await firstLink(plan)).marginDb);
    expect(verdictOf(plan, result)).toMatchObject({ tone: 'down', headline: 'Blocked by terrain' });
  });

  test('is cleared by the lowest masts, by the P.530 rule', async () => {
    const surface = walled(60);
    const { masts } = await profileView(
      new Survey(surface),
      (await firstHop(hop(), surface)).path,
      0.6,
    );
    const neededM =
      60 +
      Math.max(bulgeM(4 / 3) + FRESNEL_M, bulgeM(157 / (144 + 2670 / LENGTH_KM)) + 0.3 * FRESNEL_M);
    const up = (heightM) => Math.ceil(2 * heightM) / 2;
    expect(masts).toEqual({
      both: [up(neededM), up(neededM)],
      from: [up((neededM - 7.5) / 0.75), 30],
      to: [30, up((neededM - 22.5) / 0.25)],
    });
    expect(
      (await firstHop(withLink(hop(), { hopHeightsM: [masts.from] }), surface)).clearanceF1,
    ).toBeGreaterThanOrEqual(1);
  });
});

test('with no terrain the earth’s curve still counts', async () => {
  const plan = planOf([site('a', [46, 24]), site('b', [46, 24.9])], [link('a', 'b')]);
  const result = await firstLink(plan);
  expect(result.hops[0].path.tightest.clearanceM).toBeCloseTo(
    30 - (500 * (0.45 * KM_PER_DEGREE) ** 2) / ((6371 * 4) / 3),
    3,
  );
  expect(result.hops[0]).toMatchObject({ terrain: 'none', status: 'down', fromAntennaAslM: null });
  expect(verdictOf(plan, result).headline).toBe('Blocked by the earth’s curve');
});

test('a building narrower than a step blocks the hop that it stands on, and no other', async () => {
  const building = (lon) =>
    addObstacle(hop(), { type: 'building', position: [lon, 24.8504], heightM: 80, widthM: 10 });
  expect(verdictOf(building(46.2), await firstLink(building(46.2), walled(0))).headline).toBe(
    'Blocked by a building',
  );
  expect((await firstHop(building(46.2002), walled(0))).obstructed).toBe(false);
});

test('a gap is reported, and is never sea level', async () => {
  const surface = madeUpSurface(PLACE, (_, row) => (row > 140 && row < 280 ? 2000 : NaN));
  const result = await firstHop(hop(), surface);
  expect(result).toMatchObject({ terrain: 'partial', fromAntennaAslM: null, obstructed: false });
  expect(result.warnings.join(' ')).toMatch(/Terrain is missing for 6\.\d+ km/);
});

test('ground comes from a file, else as typed, else online; a pinned height beats them all', async () => {
  const server = await tileServer(() => 700);
  onTestFinished(server.stop);
  const surface = new Surface([madeUpFile(PLACE, () => 500)], new OnlineTiles(server));
  const [covered, beyond] = [
    [46.2, 24.9],
    [47, 24.9],
  ];
  const sites = [
    site('a', covered, { groundM: 504 }),
    site('b', covered, { groundM: 510, groundPinned: true }),
    site('c', beyond, { groundM: 600 }),
    site('d', beyond),
  ];
  const result = await evaluate(planOf(sites, []), surface);
  expect(
    result.sites.map((at) => [Math.round(at.groundAslM), at.groundSource, at.disputed]),
  ).toEqual([
    [500, 'file', false],
    [510, 'typed', true],
    [600, 'typed', true],
    [700, 'online', false],
  ]);
});

test('the profile ends at the height in use', async () => {
  const result = await firstHop(hop({ groundM: 400, groundPinned: true }), walled(0));
  expect(result).toMatchObject({ fromAntennaAslM: 430, obstructed: true });
  expect(result.warnings.join(' ')).toContain('typed as 400.0 m ASL, but made-up gives 500.0 m');
});

describe('with a low wall before a high one, the colours', () => {
  const twoWalls = (lowM) =>
    madeUpSurface(PLACE, (_, row) => 500 + (row === 150 ? lowM : row === 250 ? 300 : 0));
  // ITU-R P.452 eq. 13. The walls stand a quarter of the way from each end, so they share F1.
  const edgeDb = (wallM) => {
    const nu = (Math.SQRT2 * (wallM + bulgeM(4 / 3) - 30)) / FRESNEL_M;
    return 6.9 + 20 * Math.log10(Math.hypot(nu - 0.1, 1) + nu - 0.1);
  };

  test('turn to down where the beam first enters the ground', async () => {
    const { segments } = await firstHop(hop(), twoWalls(150));
    expect(segments.map(({ status }) => status)).toEqual(['strong', 'down']);
    expect(segments[1].startKm).toBeCloseTo(D1, 4);
  });

  test('take the low wall’s share of the loss until the high one', async () => {
    const { segments, diffractionDb, freeSpaceDb, gasDb, marginDb } = await firstHop(
      hop({}, { targetMarginDb: 25 }),
      twoWalls(26),
    );
    const openDb = marginDb + diffractionDb + freeSpaceDb + gasDb;
    const share = segments.at(-2).endKm / LENGTH_KM;
    const atHighWallDb = openDb - freeSpaceDb - 20 * Math.log10(share) - share * gasDb;
    // The wall's flank starts one cell before its crest.
    expect(D2 - segments.at(-2).endKm).toBeLessThan(0.001 * KM_PER_DEGREE);
    expect(segments.at(-2).marginDb).toBeCloseTo(
      atHighWallDb - (diffractionDb * edgeDb(26)) / edgeDb(300),
      3,
    );
    expect(segments.at(-1).marginDb).toBe(marginDb);
  });
});

test('the ridge example is down from where its beam enters the first mountain', async () => {
  const { segments } = await firstHop(ridge(), await surfaceOf(TENNESSEE));
  expect(segments.at(-1).status).toBe('down');
  expect(segments.at(-1).startKm).toBeLessThan(2.5);
});
