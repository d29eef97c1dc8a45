import { describe, expect, test } from 'vitest';
import { Survey } from '../../src/analysis/path/survey.ts';
import { remediesOf } from '../../src/design/remedies/equipment.ts';
import { billOf, billTotal } from '../../src/explain/bill.ts';
import { chooseEquipment } from '../../src/index.ts';
import { applyFix } from '../../src/plan/route-edits.ts';
import { spaceImprovement } from '../../src/propagation/diversity.ts';
import { firstHop, firstLink } from '../support/plans.ts';
import { SEVEN, SEVEN_DISHES, coast, crossing } from '../support/water.ts';

const SEA = coast(() => 0);
const GULF = {
  requireAvailability: true,
  availabilityTargetPct: 99.999,
  climate: { dN1: -500, roughnessM: 20 },
};
const long = (own?, changes = {}, heightM = 80) =>
  crossing(45, [heightM, heightM], own, { ...GULF, ...changes });
const multipathPct = async (plan) => (await firstHop(plan, SEA)).multipathOutage.mostPct;
const offerOf = async (plan) =>
  (await remediesOf(new Survey(SEA), plan, 'A-B')).find(({ kind }) => kind === 'Diversity');

test('the improvement meets Pathloss’s published example', () => {
  const fading = { p0Pct: 162.524, marginDb: 34.5, lengthKm: 51.925, frequencyGhz: 5.8825 };
  expect(spaceImprovement(fading, { spacingM: 18, weakerDb: 0 })).toBeCloseTo(37.4, 1);
});

describe('a hop with diversity', () => {
  test('fades less by that improvement, and is no better in rain or dust', async () => {
    const storm = { storm: 'v600' };
    const [single, both] = [
      await firstHop(long({}, storm), SEA),
      await firstHop(long({ diversitySpacingM: 10 }, storm), SEA),
    ];
    const p0 = 10 ** (-4.4 + 1.35) * 30 ** -0.46 * 45 ** 3.4 * 7.5 ** 0.8 * 10 ** (-0.00076 * 80);
    const x = 0.04 * 10 ** 0.87 * 7.5 ** -0.12 * 45 ** 0.48 * p0 ** -1.04;
    const times = (1 - Math.exp(-x)) * 10 ** (single.clearMarginDb / 10);
    expect(times).toBeGreaterThan(10);
    expect(single.multipathOutage.mostPct / both.multipathOutage.mostPct / times).toBeCloseTo(1, 3);
    expect([both.marginDb, both.rainOutage]).toEqual([single.marginDb, single.rainOutage]);
  });

  test('is obstructed if its lower antenna is, and higher masts mend that', async () => {
    const plan = long(
      { diversitySpacingM: 20 },
      { requireAvailability: false, availabilityTargetPct: 99 },
      47,
    );
    expect((await firstHop(long({}, {}, 47), SEA)).obstructed).toBe(false);
    const link = await firstLink(plan, SEA);
    expect(link.unmet).toEqual(['clearance']);
    expect(link.warnings.join()).toMatch(/The lower antenna at [AB] has 0\.\d\d F1/);
    const [{ fix }] = await remediesOf(new Survey(SEA), plan, 'A-B');
    expect((await firstLink(applyFix(plan, 'A-B', fix), SEA)).unmet).toEqual([]);
  });

  test('is billed for twice the antennas, and refused under the ground', () => {
    const plan = long({ diversitySpacingM: 10 });
    expect(billTotal(billOf(plan, plan.links)).total).toBe(3000 + 4 * 900);
    expect(() => long({ diversitySpacingM: 81 })).toThrow(
      /under the ground, since the first is only 80 m/,
    );
  });
});

test('a signature adds selective fading, which no margin lessens and diversity does', async () => {
  const signed = (thresholdDbm) => ({
    radios: [
      {
        ...SEVEN,
        modes: [{ ...SEVEN.modes[0], thresholdDbm, signature: { widthMhz: 28, depthDb: 12 } }],
      },
    ],
  });
  const addedPct = (await multipathPct(long({}, signed(-85)))) - (await multipathPct(long()));
  expect(addedPct).toBeGreaterThan(0.01);
  expect(await multipathPct(long({}, signed(-185)))).toBeCloseTo(addedPct, 8);
  expect(await multipathPct(long({ diversitySpacingM: 10 }, signed(-85)))).toBeLessThan(
    addedPct / 5,
  );
});

describe('as a remedy', () => {
  test('it meets the target, with a spacing that keeps both antennas from one null', async () => {
    const plan = long();
    expect((await firstLink(plan, SEA)).unmet).toEqual(['availability']);
    const offer = await offerOf(plan);
    const mended = await firstLink(applyFix(plan, 'A-B', offer.fix), SEA);
    expect([offer.whole, mended.unmet]).toEqual([true, []]);
    expect(mended.warnings.join()).not.toContain('A reflection');
    // On a flat earth the nulls are 11.2 m apart, and at k = 4/3 they are 17.9 m.
    expect(mended.hops[0].path.diversitySpacingM).toBeGreaterThan(5);
    expect(mended.hops[0].path.diversitySpacingM).toBeLessThan(10);
  });

  test('it brings higher masts where there is no room below', async () => {
    const plan = long({}, {}, 44);
    const { fix } = await offerOf(plan);
    expect(fix.heightsM[0][0]).toBeGreaterThan(44);
    expect((await firstLink(applyFix(plan, 'A-B', fix), SEA)).unmet).toEqual([]);
  });

  test('in Doha’s own climate it is offered though it is not enough', async () => {
    const plan = long(
      { antennas: ['d0', 'd1'] },
      { climate: undefined, availabilityTargetPct: 99.99 },
    );
    const [before, offer] = [await firstLink(plan, SEA), await offerOf(plan)];
    expect(offer.whole).toBe(false);
    expect(offer.result.outage.mostPct).toBeLessThan(before.outage.mostPct / 1.5);
  });

  test('it is never offered against rain or dust', async () => {
    const radios = [{ ...SEVEN, frequencyGhz: 23 }];
    const rainy = long({}, { radios, climate: { dN1: -200, roughnessM: 20, rainRateMmH: 60 } });
    expect((await firstLink(rainy, SEA)).unmet).toEqual(['availability']);
    expect(await offerOf(rainy)).toBeUndefined();
    const storms = [{ id: 'thick', name: 'Thick', visibilityKm: 0.001 }];
    const dusty = long({}, { storms, storm: 'thick', dustFactor: 50 });
    expect((await firstLink(dusty, SEA)).unmet).toContain('storm');
    expect(await offerOf(dusty)).toBeUndefined();
  });
});

test.each([99.9, 99.99, 99.999, 99.9999])(
  'choosing equipment for %f per cent equals trying every set',
  async (availabilityTargetPct) => {
    const plan = long({}, { availabilityTargetPct });
    const { sets } = (await chooseEquipment(plan, 'A-B')).links[0];
    const chosen = sets[0]?.plan.links[0].hopEquipment[0];
    const spacingsM = [
      undefined,
      (await offerOf(long())).fix.link.hopEquipment[0].diversitySpacingM,
    ];
    let leastPrice = Infinity;
    for (const a of SEVEN_DISHES)
      for (const b of SEVEN_DISHES)
        for (const diversitySpacingM of spacingsM) {
          const tried = long(
            { antennas: [a.id, b.id], polarisation: 'V', diversitySpacingM },
            { availabilityTargetPct },
          );
          const price = 3000 + (a.price + b.price) * (diversitySpacingM ? 2 : 1);
          if ((await firstLink(tried)).meetsTarget) leastPrice = Math.min(leastPrice, price);
        }
    expect(sets[0]?.price ?? Infinity).toBe(leastPrice);
    expect(!!chosen?.diversitySpacingM).toBe(
      availabilityTargetPct > 99.99 && leastPrice < Infinity,
    );
  },
);
