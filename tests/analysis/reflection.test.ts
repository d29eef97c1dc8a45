import { describe, expect, test } from 'vitest';
import { deepestNull } from '../../src/analysis/link/nulls.ts';
import { reflectionView } from '../../src/analysis/link/reflection-view.ts';
import { Survey } from '../../src/analysis/path/survey.ts';
import { quietHeights } from '../../src/design/remedies/quiet-heights.ts';
import { caseOf } from '../../src/design/remedies/remedy.ts';
import { kitsOf } from '../../src/plan/kit.ts';
import { applyFix } from '../../src/plan/route-edits.ts';
import { NO_EQUIPMENT } from '../../src/plan/stock.ts';
import { seeded } from '../support/outside.ts';
import { firstHop } from '../support/plans.ts';
import { coast, crossing } from '../support/water.ts';

const SEA = coast(() => 0);
const example = (own?, changes?) => crossing(30, [60, 110], own, changes);
const warnsOfNull = (hop) => /A reflection .* can fade/.test(hop.warnings.join());

/** The shortest way by the surface, tried metre by metre: its place, and how much longer it is. */
function shortestBounce(lengthKm, [h1, h2], k, surfaceAt = () => 0) {
  let best = { atKm: 0, extraM: Infinity };
  for (let m = 1; m < 1000 * lengthKm; m++) {
    const y = surfaceAt(m / 1000) + (m * (1000 * lengthKm - m)) / (2 * 6_371_000 * k);
    const extraM =
      Math.hypot(m, h1 - y) +
      Math.hypot(1000 * lengthKm - m, h2 - y) -
      Math.hypot(1000 * lengthKm, h2 - h1);
    if (extraM < best.extraM) best = { atKm: m / 1000, extraM };
  }
  return best;
}

describe('where the ground reflects', () => {
  test('over the sea, with the fade that a sum by hand gives', async () => {
    const hop = await firstHop(example(), SEA);
    expect(hop.reflectionKm).toBeCloseTo(11.149, 2);
    // 0.340° and 0.201° off beams of 2.32°; a divergence of 0.861; the sea reflects 0.999.
    const field = 0.999 * 0.861 * 10 ** ((-12 * (0.34 ** 2 + 0.201 ** 2)) / 2.32 ** 2 / 20);
    expect(hop.reflectionFadeDb).toBeCloseTo(-20 * Math.log10(1 - field), 1);
    expect(hop.reflection.mirror.surface).toBe('water');
    expect(warnsOfNull(hop)).toBe(true);
  });

  test('on a slope, where the way by the ground is shortest', async () => {
    const slope = (km) => 200 + 6 * km;
    const hop = await firstHop(crossing(20, [70, 30]), coast(slope));
    const exact = shortestBounce(20, [270, 350], 4 / 3, slope);
    expect(hop.reflectionKm).toBeCloseTo(exact.atKm, 1);
    expect(hop.reflection.extraM).toBeCloseTo(exact.extraM, 3);
  });

  test('on a lake between hills, from the lake’s own level', async () => {
    const lake = (km) => 400 + 40 * Math.max(0, Math.abs(km - 10) - 7);
    const hop = await firstHop(crossing(20, [30, 30]), coast(lake));
    expect(hop.reflection.extraM).toBeCloseTo(shortestBounce(20, [150, 150], 4 / 3).extraM, 3);
  });

  test('nowhere, if a hill or a building hides the place from one end', async () => {
    const hill = coast(
      (km) => 40 * Math.exp(-(((km - 3) / 0.3) ** 2)) + 8 * Math.exp(-(((km - 3) / 0.2) ** 2)),
    );
    const hidden = await firstHop(example(), hill);
    expect([hidden.obstructed, hidden.reflectionKm, hidden.reflectionFadeDb]).toEqual([
      false,
      null,
      null,
    ]);
    const tower = { id: 'o', type: 'building', position: [51.7, 25.127], heightM: 48, widthM: 40 };
    expect((await firstHop(example({}, { obstacles: [tower] }), SEA)).reflectionKm).toBeNull();
  });

  test('weakly off rough ground, unless it is named as level', async () => {
    const random = seeded(3);
    const bumps = Array.from({ length: 700 }, () => 5 * (random() - 0.5));
    const dunes = coast((km) => 20 + bumps[Math.round(9 * km) + 30]);
    const [dry, sabkha] = [
      await firstHop(example(), dunes),
      await firstHop(example({ surface: 'wet' }), dunes),
    ];
    expect(dry.reflectionFadeDb).toBeLessThan(5);
    expect(sabkha.reflectionFadeDb).toBeGreaterThan(12);
  });

  test('off named water at sea level, over a file’s sea floor', async () => {
    const floor = coast((km) => -30 * Math.min(1, Math.max(0, km - 0.3), Math.max(0, 29.7 - km)));
    expect((await firstHop(example({ surface: 'water' }), floor)).reflection.extraM).toBeCloseTo(
      0.3129,
      3,
    );
  });

  test('less with narrow beams or vertical polarisation, and not under method free-space', async () => {
    const fadeDb = async (own, changes?) =>
      (await firstHop(example(own, changes), SEA)).reflectionFadeDb;
    const usual = await fadeDb({});
    expect(await fadeDb({ antennas: ['d2', 'd2'] })).toBeLessThan(usual - 1);
    expect(await fadeDb({ polarisation: 'V' })).toBeLessThan(usual - 1);
    expect(await fadeDb({}, { method: 'free-space' })).toBeNull();
  });

  test('over unknown ground it is a guess, and warned of only once the surface is named', async () => {
    expect(warnsOfNull(await firstHop(example()))).toBe(false);
    expect(warnsOfNull(await firstHop(example({ surface: 'water' })))).toBe(true);
  });
});

describe('over the range of k', () => {
  test('nulls fall where the way by the ground is whole wavelengths longer, as deep as is warned of', async () => {
    const plan = example();
    const [hop, [kit]] = [await firstHop(plan, SEA), kitsOf(plan, plan.links[0])];
    const deepest = deepestNull(kit, hop.paths);
    const waves = shortestBounce(30, [60, 110], deepest.kFactor).extraM / 0.039972;
    expect(waves).toBeCloseTo(Math.floor((2 * 60 * 110) / 30_000 / 0.039972), 1);

    const { byCurve, byHeight } = await reflectionView(new Survey(SEA), kit, hop);
    const lowestDb = Math.min(...byCurve.map(([, db]) => db));
    expect(-lowestDb).toBeGreaterThan(deepest.depthDb - 1);
    expect(-lowestDb).toBeLessThan(deepest.depthDb + 0.01);
    const nullsM = (curve) =>
      curve.filter(([, db], i) => db < curve[i - 1]?.[1] && db < curve[i + 1]?.[1]).map(([m]) => m);
    [6.74, 11.38].forEach((pitchM, end) => {
      const above = nullsM(byHeight[end]).findIndex((m) => m > [60, 110][end]);
      const [below, next] = nullsM(byHeight[end]).slice(above - 1);
      expect(Math.abs(next - below - pitchM)).toBeLessThan(0.6);
    });
  });

  test.each([
    ['hidden', crossing(20, [60, 60]), (km) => 22 * Math.exp(-(((km - 2) / 0.3) ** 2))],
    ['avoided', crossing(8, [40, 40]), () => 0],
  ])(
    'the heights that are offered leave it %s, and keep the requirement',
    async (way, plan, groundAt) => {
      const surface = coast(groundAt);
      const at = await caseOf(new Survey(surface), plan, 'A-B', NO_EQUIPMENT);
      expect(warnsOfNull(await firstHop(plan, surface))).toBe(true);
      const offer = (await quietHeights(at, at.now.hops[0])).find((each) => each.way === way);
      const hop = await firstHop(applyFix(plan, 'A-B', offer.fix), surface);
      expect([warnsOfNull(hop), hop.obstructed, hop.reflectionFadeDb < 2]).toEqual([
        false,
        false,
        way === 'hidden',
      ]);
    },
  );
});
