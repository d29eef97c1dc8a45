import { describe, expect, test } from 'vitest';
import { analyseLink } from '../../src/analysis/link/link.ts';
import { Survey } from '../../src/analysis/path/survey.ts';
import { pairs } from '../../src/base/math.ts';
import { findRelays } from '../../src/design/relays/find.ts';
import { billOf, billTotal } from '../../src/explain/bill.ts';
import { verdictOf } from '../../src/explain/verdict.ts';
import { evaluatePlan, readPlan, writePlan } from '../../src/index.ts';
import { checkPlan } from '../../src/plan/check.ts';
import { insertRelay, swapEnds, takeOutRelay } from '../../src/plan/link-edits.ts';
import { find } from '../../src/plan/lookup.ts';
import { TYPICAL_RADIOS } from '../../src/plan/presets.ts';
import { editRadio } from '../../src/plan/radio-edits.ts';
import { applyRoute } from '../../src/plan/route-edits.ts';
import { addSites, editSite, removeSite } from '../../src/plan/site-edits.ts';
import { ofKind } from '../support/command.ts';
import { DISHES, LOW, hopsOf } from '../support/equipment.ts';
import { firstHop, firstLink, riyadh, site } from '../support/plans.ts';

const friisDb = (ghz, km) => 92.4478 + 20 * Math.log10(ghz * km);
const VACUUM = { method: 'free-space' };
const K = { antennas: ['k', 'k'] };

describe('a hop’s own equipment', () => {
  test('gives the budget its antennas, its feeders and each mode’s power, under its cap', async () => {
    const own = { antennas: ['k', 'big'], feederDb: [1, 2.5], txPowerDbm: 21 };
    const { modes, marginDb, receivedDbm } = await firstHop(
      hopsOf([10], [own], { ...VACUUM, requiredMbps: 400 }),
    );
    const pathDb = 38.7 + 44.7 - 3.5 - friisDb(18, 10);
    expect(modes.map((each) => (each.marginDb - pathDb).toFixed(2))).toEqual([
      '104.00',
      '85.50',
      '71.50',
    ]);
    expect(marginDb).toBeCloseTo(modes[2].marginDb, 9);
    expect(receivedDbm).toBeCloseTo(20 + pathDb, 3);
  });

  test('with no mode to hold counts the slowest, whatever the radio’s other figures say', async () => {
    expect((await firstHop(hopsOf([10], [K], VACUUM))).marginDb).toBeCloseTo(
      25 + 77.4 - friisDb(18, 10) + 83,
      3,
    );
  });

  test('differs from hop to hop, and the link carries what its slowest does', async () => {
    const { hops, capacityMbps } = await firstLink(
      hopsOf([10, 11], [K, { radio: 'e', antennas: ['w', 'w'] }], VACUUM),
    );
    expect(hops[1].freeSpaceDb).toBeCloseTo(friisDb(80, 1), 3);
    expect([hops[1].capacityMbps, capacityMbps]).toEqual([2990, 534]);
  });

  test('is computed in both directions, and the worse is reported', async () => {
    const at = (...frequenciesMhz) =>
      firstHop(hopsOf([15], [{ ...K, frequenciesMhz }], { storm: 'v600' }));
    const [low, high] = [await at(17_800), await at(19_600)];
    expect(high.marginDb).toBeLessThan(low.marginDb - 0.8);
    for (const both of [await at(17_800, 19_600), await at(19_600, 17_800)])
      expect(both).toMatchObject({
        marginDb: high.marginDb,
        availabilityPct: high.availabilityPct,
        clearanceF1: low.clearanceF1,
      });
  });

  test('is warned of where it overloads a receiver, or an antenna is outside its band', async () => {
    const warnings = async (km, own) => (await firstHop(hopsOf([km], [own]))).warnings.join(' ');
    expect(await warnings(0.5, K)).toMatch(
      /overloaded at full power: it gets −9\.\d dBm.*cap the power at 14 dBm/,
    );
    expect(await warnings(0.5, { ...K, txPowerDbm: 14 })).not.toContain('overloaded');
    expect(await warnings(9, { antennas: ['k', 'w'] })).toContain('w is outside its band');
    expect(await warnings(9, K)).not.toMatch(/outside its band|overloaded/);
  });

  test.each([
    [9, { ...K, frequenciesMhz: [1800] }, /do not hold: 1\.8 GHz is outside the band of its radio/],
    [9, { antennas: ['k', 'w'] }, /do not hold: 18 GHz is outside the band of an antenna/],
    [0.5, K, /needs automatic power control/],
    [9, K, /^Terrain is not checked/],
  ])('is named in the verdict where it is misused: %s km, %o', async (km, own, caveat) => {
    const plan = hopsOf([km], [own]);
    const result = await analyseLink(new Survey(), plan, plan.links[0]);
    expect(verdictOf(plan, result).caveats[0]).toMatch(caveat);
  });
});

test('both polarisations double each rate, and lose more of the year to each other', async () => {
  const modesOf = async (own, radio = LOW) =>
    (await firstHop(hopsOf([12], [{ ...K, ...own }], { radios: [radio] }))).modes;
  const [single, dual] = [
    await modesOf({}),
    await modesOf({ dualPolarised: true, polarisation: 'V' }),
  ];
  expect(dual.map(({ mbps, marginDb }) => [mbps, marginDb])).toEqual(
    single.map(({ mbps, marginDb }) => [2 * mbps, marginDb]),
  );
  expect(dual[2].availabilityPct).toBeLessThan(single[2].availabilityPct);
  const uncancelled = await modesOf(
    { dualPolarised: true },
    { ...LOW, modes: LOW.modes.map((each) => ({ ...each, xpifDb: 0 })) },
  );
  expect(uncancelled[1].availabilityPct).toBeLessThan(dual[1].availabilityPct - 0.005);
});

describe('E-band with a lower band', () => {
  const WET = { climate: { rainRateMmH: 42 } };
  const both = {
    radio: 'e',
    antennas: ['w', 'w'],
    polarisation: 'V',
    second: { radio: 'low', ...K },
  };
  const alone = (own) => firstHop(hopsOf([5], [{ ...own, polarisation: 'V' }], WET));

  test('adds their capacities, each pair with the lower of its two availabilities', async () => {
    const { modes, capacityMbps } = await firstHop(hopsOf([5], [both], WET));
    const [low, high] = [await alone(K), await alone({ radio: 'e', antennas: ['w', 'w'] })];
    expect(modes.map(({ mbps }) => mbps)).toEqual([
      88,
      377,
      534,
      534 + 747,
      534 + 1495,
      534 + 2990,
    ]);
    expect(modes.map((each) => each.availabilityPct)).toEqual(
      [...low.modes, ...high.modes].map((each) => each.availabilityPct),
    );
    expect([modes[3].name, capacityMbps]).toEqual(['80 GHz 4QAM + 18 GHz 4096QAM', 3524]);
  });

  test('meets whatever either band would meet alone', async () => {
    const bands = [K, { radio: 'e', antennas: ['w', 'w'] }];
    let met = 0;
    for (const requiredMbps of [undefined, 80, 500, 700, 1400])
      for (const targetMarginDb of [10, 20, 30, 40])
        for (const storm of [null, 'v600']) {
          const needs = { ...WET, requiredMbps, targetMarginDb, storm };
          const hold = (own) => firstLink(hopsOf([5], [{ ...own, polarisation: 'V' }], needs));
          const together = await hold(both);
          for (const own of bands) {
            const { meetsTarget, availabilityPct } = await hold(own);
            if (!meetsTarget) continue;
            met++;
            expect(together.unmet).toEqual([]);
            expect(together.availabilityPct).toBeGreaterThanOrEqual(availabilityPct);
          }
        }
    expect(met).toBeGreaterThan(30);
  });

  test('keeps the lower band through dust that takes the upper down', async () => {
    const storms = [{ id: 'x', name: 'x', visibilityKm: 0.01 }];
    const inDust = (requiredMbps) =>
      firstLink(
        hopsOf([5], [both], { ...WET, storms, storm: 'x', requiredMbps, targetMarginDb: 3 }),
      );
    expect(await inDust(300)).toMatchObject({ capacityMbps: 534, unmet: [] });
    expect((await inDust(1000)).unmet).toEqual(['storm', 'capacity']);
  });
});

describe('edits', () => {
  const three = [
    { antennas: ['k', 'big'], feederDb: [1, 2], frequenciesMhz: [17_800, 18_800] },
    { antennas: ['big', 'k'] },
    { radio: 'e' },
  ];
  const plan = hopsOf([4, 8, 10], three);
  const equipment = (edited) => checkPlan(edited).links[0].hopEquipment;

  test('adding or removing a relay keeps the other hops’ equipment', () => {
    const added = insertRelay(addSites(plan, [site('r', [46.71, 24.65])]), 'l1', 'r');
    expect(equipment(added)).toEqual([three[0], three[1], three[1], three[2]]);
    expect(equipment(takeOutRelay(added, 'l1', 'r'))).toEqual(three);
    expect(equipment(removeSite(plan, 's1'))).toEqual([
      { ...three[0], antennas: ['k', 'k'] },
      three[2],
    ]);
  });

  test('swapping a link’s ends leaves each antenna on its own mast', async () => {
    const swapped = swapEnds(plan, 'l1');
    expect(equipment(swapped)[2]).toEqual({
      antennas: ['big', 'k'],
      feederDb: [2, 1],
      frequenciesMhz: [18_800, 17_800],
    });
    expect((await firstLink(swapped)).marginDb).toBeCloseTo((await firstLink(plan)).marginDb, 6);
  });

  test('a typed sensitivity is not overwritten', () => {
    const edited = editRadio(editRadio(riyadh(), 't18', { sensitivityDbm: -70 }), 't18', {
      bandwidthMhz: 28,
    });
    expect(find(edited.radios, 't18').sensitivityDbm).toBe(-70);
  });

  test('a relay search gives every hop the first one’s equipment but its channel, and keeps its promise', async () => {
    const dual = {
      radio: 'e',
      antennas: ['w', 'w'],
      frequenciesMhz: [73_000, 83_000],
      second: { radio: 'low', ...K },
    };
    const long = hopsOf([14], [dual], { requiredMbps: 1000, requireAvailability: true });
    const [{ relays, result }] = (
      await findRelays(new Survey(), long, { link: 'l1', anywhere: true })
    ).routes;
    expect(relays.length).toBeGreaterThan(1);
    expect(result.unmet).toEqual([]);
    expect(equipment(applyRoute(long, 'l1', relays))).toEqual(
      result.hops.map(() => ({ ...dual, frequenciesMhz: undefined })),
    );
  });
});

describe('the plan file', () => {
  const plan = hopsOf(
    [5, 9],
    [{ radio: 'e', antennas: ['w', null], dualPolarised: true, second: { radio: 'low' } }, {}],
  );
  const spoilt = (spoil) => {
    const file = JSON.parse(writePlan(plan));
    spoil(file.features.at(-1).properties, file.shamal);
    return JSON.stringify(file);
  };

  test('holds equipment as version 2, and each hop’s modes among its results', async () => {
    const text = writePlan(await evaluatePlan(plan));
    expect(readPlan(text)).toEqual(plan);
    expect(Object.keys(ofKind(text, 'hop')[1].modes[0])).toEqual([
      'name',
      'mbps',
      'marginDb',
      'availabilityPct',
    ]);
  });

  test('of version 1 keeps a radio’s own "modes" and "price" without reading them', async () => {
    const file = JSON.parse(writePlan(riyadh()));
    const own = { modes: 'ACM', price: '12k' };
    Object.assign(
      file.shamal.radios.find(({ id }) => id === 'r100'),
      own,
    );
    const read = readPlan(JSON.stringify(file));
    expect(JSON.parse(writePlan(read))).toEqual(file);
    expect(find(readPlan(writePlan({ ...read, requiredMbps: 1 })).radios, 'r100')).toMatchObject({
      modes_own: 'ACM',
      price_own: '12k',
    });
  });

  test.each([
    [(own) => own.hopEquipment.pop(), /link "l1": hopEquipment has 1 entry for 2 hops/],
    [(own) => (own.hopEquipment[1].radio = 'gone'), /hop 2: the plan has no radio "gone"/],
    [(own) => (own.hopEquipment[0].antennas[1] = 'gone'), /hop 1: the plan has no antenna "gone"/],
    [(own) => (own.hopEquipment[1].antenna = 'k'), /hopEquipment\[1\]\.antenna is not an input/],
    [(own) => (own.hopEquipment[1].feederDb = [1]), /hopEquipment\[1\]\.feederDb/],
    [
      (_, shamal) => (shamal.radios[0].modes[1].thresholdDbm = 64.5),
      /radios\[0\]\.modes\[1\]\.thresholdDbm must be a number from -250 to 0/,
    ],
    [
      (_, shamal) => (shamal.antennas[0].pattern = [{ plane: 'azimuth', points: [] }]),
      /antennas\[0\]\.pattern\[0\]\.points must be/,
    ],
    [(_, shamal) => delete shamal.radios[0].modes, /lists no modes/],
  ])('bad input is named: %#', (spoil, cause) => {
    expect(() => readPlan(spoilt(spoil))).toThrow(cause);
  });
});

test('the typical radios cover every band, and their power falls as the modulation rises', () => {
  expect([...new Set(TYPICAL_RADIOS.map((radio) => radio.frequencyGhz))]).toEqual([
    6, 7, 8, 11, 13, 15, 18, 23, 26, 28, 32, 38, 60, 80,
  ]);
  for (const { modes } of TYPICAL_RADIOS) {
    expect(
      pairs(modes).every(
        ([a, b]) =>
          b.mbps > a.mbps && b.thresholdDbm > a.thresholdDbm && b.txPowerDbm <= a.txPowerDbm,
      ),
    ).toBe(true);
    expect(modes.at(-1).txPowerDbm).toBeLessThan(modes[0].txPowerDbm);
  }
});

test('the bill counts each item, and orders a mast only for a candidate', () => {
  const base = hopsOf([5, 9], [{ ...K, dualPolarised: true }, { antennas: ['k', 'big'] }], {
    radios: [{ ...LOW, price: 3000 }],
    antennas: DISHES.map((dish) => ({ ...dish, price: dish.id === 'k' ? 400 : undefined })),
  });
  const plan = editSite(base, 's1', { kind: 'candidate', price: 20_000 });
  const lines = billOf(plan, plan.links);
  expect(lines.map(({ kind, quantity, unitPrice }) => [kind, quantity, unitPrice])).toEqual([
    ['radio', 6, 1500],
    ['antenna', 2, 400],
    ['antenna', 1, 400],
    ['antenna', 1, null],
    ['mast', 1, 20_000],
  ]);
  expect(billTotal(lines)).toEqual({ total: 9000 + 1200 + 20_000, unpriced: 1 });
});
