import { expect, test } from 'vitest';
import { clearPaths } from '../../src/analysis/network/sight.ts';
import { Survey } from '../../src/analysis/path/survey.ts';
import { Surface } from '../../src/terrain/surface.ts';
import { hills, towers } from '../support/networks.ts';
import { TENNESSEE, seeded } from '../support/outside.ts';
import { evaluate, link, madeUpFile, planOf, site, surfaceOf } from '../support/plans.ts';

/** What the evaluation says of a link between each pair. */
async function byEvaluation(plan, surface, maxKm) {
  const links = plan.sites.flatMap((from, at) =>
    plan.sites.slice(at + 1).map((to) => link(from.id, to.id)),
  );
  const results = (
    await evaluate(
      planOf(plan.sites, links, { ...plan, links, radios: planOf([], []).radios }),
      surface,
    )
  ).links;
  const clear = results.filter(({ obstructed, distanceKm }) => !obstructed && distanceKm <= maxKm);
  // A case in which all or none are clear would show nothing.
  expect(clear.length / results.length).toSatisfy((share) => share > 0.03 && share < 0.9);
  return clear.map(({ hops: [{ from, to }], distanceKm, clearanceF1, terrain }) => ({
    from,
    to,
    distanceKm,
    clearanceF1,
    checked: terrain === 'checked',
  }));
}

const seen = (plan, surface, maxKm, more = {}) =>
  clearPaths(new Survey(surface), plan, { maxKm, frequencyGhz: 18, ...more });

test.each([
  {},
  { clearanceAllowanceM: 15, kFactor: 0.5 },
  { minClearanceF1: -2, method: 'free-space' },
  { minClearanceF1: 3 },
])('agrees with the evaluation on every pair in the Tennessee hills: %j', async (changes) => {
  const [surface, random] = [await surfaceOf(TENNESSEE), seeded(3)];
  const [grid] = surface.files[0].levels;
  // Some stand off the grid, and some on ground that was typed.
  const sites = Array.from({ length: 45 }, (_, i) =>
    site(`s${i}`, grid.toLonLat(grid.width * (1.04 * random() - 0.02), grid.height * random()), {
      antennaHeightM: 5 + 300 * random() ** 2,
      ...(i % 9 === 0 && { groundM: 700, groundPinned: true }),
    }),
  );
  const plan = planOf(sites, [], changes);
  expect(await seen(plan, surface, 25)).toEqual(await byEvaluation(plan, surface, 25));
});

test('and over a fine grid with voids and a trench, on a coarse one with a wall', async () => {
  const fine = madeUpFile(
    { west: 46.55, north: 24.75, stepDeg: 0.0005, width: 200, height: 200 },
    (x, y) => (y % 70 < 4 && x < 90 ? NaN : 590),
  );
  const coarse = madeUpFile(
    { west: 46.5, north: 24.8, stepDeg: 0.002, width: 150, height: 150, name: 'coarse' },
    (x) => (Math.abs(x - 50) < 3 ? 900 : 600),
  );
  const [surface, plan] = [new Surface([coarse, fine]), towers(1, 30, 10)];
  expect(await seen(plan, surface, 500)).toEqual(await byEvaluation(plan, surface, 500));
});

test('a pair over a gap is marked, and one site’s pairs can be asked for alone', async () => {
  const base = towers(2, 12, 0);
  const plan = {
    ...base,
    sites: [...base.sites, site('off', [46.49, 24.7], { antennaHeightM: 400 })],
  };
  const all = await seen(plan, hills(2), 30);
  expect(all.filter(({ checked }) => !checked).map(({ to }) => to)).toSatisfy(
    (ends) => ends.length > 0 && ends.every((to) => to === 'off'),
  );
  expect(await seen(plan, hills(2), 30, { around: 's5' })).toEqual(
    all.filter(({ from, to }) => from === 's5' || to === 's5'),
  );
});

test('too many pairs are refused, with what to do', async () => {
  const sites = Array.from({ length: 2100 }, (_, i) => site(`s${i}`, [46 + i / 1e4, 24]));
  await expect(seen(planOf(sites, []), undefined, 30)).rejects.toThrow(
    /more than 2,000,000 pairs.*shorter longest hop/,
  );
});
