import { readFileSync } from 'node:fs';
import { afterAll, expect, test } from 'vitest';
import { coverageOf, sightsIn } from '../../src/analysis/path/coverage.ts';
import { Survey } from '../../src/analysis/path/survey.ts';
import { readSurroundings } from '../../src/terrain/surroundings.ts';
import { Sight, viewshed } from '../../src/terrain/viewshed.ts';
import { TENNESSEE, hasProgram, run, scratchFolder } from '../support/outside.ts';
import { madeUpSurface, site, surfaceOf } from '../support/plans.ts';

const scratch = scratchFolder(afterAll);

async function sightAt(heightAt, viewers, position) {
  const survey = new Survey(madeUpSurface({ west: 46, north: 25 }, heightAt));
  const request = {
    viewers: viewers.map((at) => ({ site: site('s', at), heightM: 20 })),
    targetHeightM: 10,
    radiusKm: 19,
    kFactor: 4 / 3,
  };
  return sightsIn(await coverageOf(survey, request), {
    width: 1,
    height: 1,
    toLonLat: () => position,
  })[0];
}

test('a wall hides what is behind it, and both sides see its top', async () => {
  const wall = (column) => (column === 200 ? 300 : 100);
  const [west, east] = [
    [46.15, 24.8],
    [46.25, 24.8],
  ];
  expect(await sightAt(wall, [west], [46.18, 24.82])).toBe(Sight.visible);
  expect(await sightAt(wall, [west], [46.22, 24.82])).toBe(Sight.hidden);
  expect(await sightAt(wall, [west, east], [46.18, 24.82])).toBe(Sight.hidden);
  expect(await sightAt(wall, [west, east], [46.2, 24.82])).toBe(Sight.visible);
});

test('what lies behind a gap is unknown', async () => {
  expect(
    await sightAt((column) => (column === 200 ? NaN : 100), [[46.15, 24.8]], [46.22, 24.82]),
  ).toBe(Sight.unknown);
});

test('a void beside a summit leaves the view as it was, and a wide one does not', async () => {
  const [summit, plain] = [
    [46.15, 24.8],
    [46.25, 24.8],
  ];
  const hill = (voidCells) => (column, row) => {
    const [east, south] = [column - 150, row - 200];
    const isVoid = east > 0 && east <= voidCells && Math.abs(south) < voidCells;
    return isVoid ? NaN : Math.max(100, 400 - 20 * Math.hypot(east, south));
  };
  expect(await sightAt(hill(0), [summit], plain)).toBe(Sight.visible);
  expect(await sightAt(hill(1), [summit], plain)).toBe(Sight.visible);
  expect(await sightAt(hill(1), [summit], [46.151, 24.8])).toBe(Sight.unknown);
  expect(await sightAt(hill(8), [summit], plain)).toBe(Sight.unknown);
});

test.runIf(hasProgram('gdal_viewshed'))('it agrees with gdal_viewshed on real ridges', async () => {
  run('gdalwarp', [
    '-q',
    ...'-t_srs EPSG:32616 -tr 60 60 -r bilinear -te 735000 4007000 759060 4031060'.split(' '),
    TENNESSEE,
    scratch('utm.tif'),
  ]);
  run('gdal_viewshed', [
    '-q',
    ...'-ox 747030 -oy 4019030 -oz 300 -tz 10 -cc 0.75 -f ENVI'.split(' '),
    scratch('utm.tif'),
    scratch('seen.bin'),
  ]);
  const surface = await surfaceOf(scratch('utm.tif'));
  const centre = surface.files[0].levels[0].toLonLat(200, 200);
  const around = await readSurroundings(surface, centre, 11_000);
  const sights = viewshed(around, {
    antennaAslM: (await surface.heightsM([centre]))[0] + 300,
    targetHeightM: 10,
    radiusM: 11_000,
    earthRadiusM: (6378137 * 4) / 3,
  });
  const theirs = readFileSync(scratch('seen.bin'));
  const cells = [...sights.keys()].filter((cell) => sights[cell] !== Sight.outside);
  const seen = cells.map(
    (cell) =>
      theirs[
        (around.origin[1] + Math.floor(cell / around.width)) * 401 +
          around.origin[0] +
          (cell % around.width)
      ] > 0,
  );
  expect(seen.filter(Boolean).length / cells.length).toBeGreaterThan(0.1);
  expect(
    cells.filter((cell, i) => (sights[cell] === Sight.visible) === seen[i]).length / cells.length,
  ).toBeGreaterThan(0.98);
});
