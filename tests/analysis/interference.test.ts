import { describe, expect, test, vi } from 'vitest';
import { airspaceOf } from '../../src/analysis/interference/airspace.ts';
import { censusOf } from '../../src/analysis/interference/census.ts';
import { fillCeilings, packOfOne, strengthMw } from '../../src/analysis/interference/ceiling.ts';
import { couplingOf } from '../../src/analysis/interference/coupling.ts';
import { receptionsOf } from '../../src/analysis/interference/receptions.ts';
import { Shielding } from '../../src/analysis/interference/shielding.ts';
import { directionsOf } from '../../src/analysis/interference/station.ts';
import { Evaluator } from '../../src/analysis/link/evaluator.ts';
import { analyseLink } from '../../src/analysis/link/link.ts';
import { Survey } from '../../src/analysis/path/survey.ts';
import { caseLines } from '../../src/explain/interference.ts';
import { verdictOf } from '../../src/explain/verdict.ts';
import { evaluatePlan, writePlan } from '../../src/index.ts';
import { rejectionDb } from '../../src/propagation/filter.ts';
import { Surface } from '../../src/terrain/surface.ts';
import { ofKind } from '../support/command.ts';
import {
  NOISE_DBM,
  RADIO,
  allPairsDb,
  channel,
  hop,
  radioPlan,
  scatter,
  steppedShare,
} from '../support/interference.ts';
import { TENNESSEE, seeded } from '../support/outside.ts';
import { evaluate, link, site, surfaceOf } from '../support/plans.ts';
import { placer } from '../support/sweep.ts';

const at = placer([46, 0]);
const inTennessee = (random) => [-84.39 + 0.29 * random(), 36.18 + 0.25 * random()];
const costs = ({ links }) => links.map((each) => each.thresholdDegradationDb);
const casesOf = async (plan, linkId = plan.links[0].id) =>
  (await receptionsOf(new Survey(), plan, { linkId }))[0].cases;

/** B hears A from the west, and C sends north from 5 km south of B, straight through it. */
function corner(own = {}, other = {}, changes = {}) {
  const sites = [
    site('A', at(-10, 0)),
    site('B', at(0, 0)),
    site('C', at(0, -5)),
    site('D', at(0, 5)),
  ];
  const links = [hop('A', 'B', channel(1), own), hop('C', 'D', channel(1), other)];
  return radioPlan(sites, links, { method: 'free-space', ...changes });
}

describe('one interferer', () => {
  // 20 dBm, 2 dB of feeders, 39 dBi, F.699's floor of 10 − 15.65 dBi, and 5 km at 17.7275 GHz.
  const LEVEL_DBM = 20 - 2 + 39 - 5.65 - 131.4;

  test('costs what a sum by hand gives, which comes off the margin', async () => {
    const plan = corner();
    const [{ cases, degradationDb }] = await receptionsOf(new Survey(), plan);
    expect(cases[0].levelDbm).toBeCloseTo(LEVEL_DBM, 1);
    expect(degradationDb).toBeCloseTo(10 * Math.log10(1 + 10 ** ((LEVEL_DBM - NOISE_DBM) / 10)), 1);
    const terms = caseLines(cases[0]).filter(({ role }) => role === 'term');
    expect(terms.reduce((total, { value }) => total + value, 0)).toBeCloseTo(cases[0].levelDbm, 9);

    const [among] = (await evaluate(plan)).links;
    const [alone] = (await evaluate({ ...plan, links: [plan.links[0]] })).links;
    expect([alone.thresholdDegradationDb, alone.unmet]).toEqual([0, []]);
    expect([among.thresholdDegradationDb, among.unmet]).toEqual([degradationDb, ['interference']]);
    const lowerBeamDb = alone.marginDb + 20 * Math.log10(18_737.5 / 17_727.5);
    expect(among.marginDb).toBeCloseTo(lowerBeamDb - degradationDb, 6);
    expect(among.hops[0].receivedDbm).toBeCloseTo(lowerBeamDb - 85, 6);
    expect(verdictOf(plan, among).headline).toMatch(/^Up, but interference costs 14\.\d dB/);
    expect((await evaluate({ ...plan, maxDegradationDb: 15 })).links[0].unmet).toEqual([]);
  });

  test('comes off the year too', async () => {
    const climate = { rainRateMmH: 40 };
    const plan = corner({}, {}, { method: 'full', climate });
    const [among] = (await evaluate(plan)).links;
    const deafer = { ...RADIO, sensitivityDbm: -85 + among.thresholdDegradationDb };
    const [same] = (
      await evaluate({ ...plan, radios: [deafer], links: [hop('A', 'B', [channel(1)[0]])] })
    ).links;
    expect(among.availabilityPct).toBe(same.availabilityPct);
  });

  test('is filtered by its distance in frequency, and wholly in the other half', async () => {
    const levelOn = async (frequenciesMhz) => (await casesOf(corner({}, { frequenciesMhz })))[0];
    expect((await levelOn(channel(2))).levelDbm).toBeCloseTo(
      LEVEL_DBM + 10 * Math.log10(steppedShare(27.5, 27.5, 27.5)),
      1,
    );
    // The top of the lower half lies only three channels under the bottom of the upper.
    const edge = corner({ frequenciesMhz: channel(35) }, { frequenciesMhz: [18_737.5] });
    expect((await receptionsOf(new Survey(), edge))[0]).toMatchObject({ cases: [], restDbm: null });
  });

  test('is judged by the antenna’s own pattern, else its class, else F.699', async () => {
    const cut = (polarisation, lossDb) => ({
      plane: 'azimuth',
      polarisation,
      points: [
        [-180, 70],
        [-90, lossDb],
        [0, polarisation === 'HH' ? 0 : 30],
        [90, 20],
        [180, 70],
      ],
    });
    const gainWith = async (antenna, other = {}) => {
      const antennas = [{ id: 'x', gainDbi: 39, ...antenna }];
      return (await casesOf(corner({ antennas: [null, 'x'] }, other, { antennas })))[0];
    };
    // B faces west, so C in the south is on its left. Class 3 runs from −4 dBi at 60° to −27 at 95°.
    expect((await gainWith({ etsiClass: '3' })).rx).toMatchObject({
      pattern: 'etsi',
      gainDbi: expect.closeTo(-4 - (23 * 30) / 35, 2),
    });
    const pattern = [cut('HH', 50), cut('HV', 62)];
    const own = await gainWith({ etsiClass: '3', pattern });
    expect(own.rx).toMatchObject({ pattern: 'own', gainDbi: expect.closeTo(-11, 2) });
    const crossed = await gainWith({ pattern }, { polarisation: 'V' });
    expect(crossed.polarisationDb).toBeCloseTo(-10 * Math.log10(10 ** -1.2 + 10 ** -3), 2);
  });

  test('gains nothing from crossing behind a dish of unknown pattern, and doubles on both', async () => {
    const modes = [{ name: 'QPSK', mbps: 50, thresholdDbm: -85, txPowerDbm: 20 }];
    const radios = [{ ...RADIO, modes }];
    const [crossed] = await casesOf(corner({}, { polarisation: 'V' }));
    const [both] = await casesOf(corner({}, { dualPolarised: true }, { radios }));
    expect(crossed.levelDbm).toBeCloseTo(LEVEL_DBM, 1);
    expect(both.levelDbm).toBeCloseTo(LEVEL_DBM + 3.01, 1);
  });

  test('sends at the top of its power control', async () => {
    const [own] = await casesOf(corner({}, {}, { radios: [{ ...RADIO, maxTxPowerDbm: 26 }] }));
    expect(own.txPowerDbm).toBe(26);
  });
});

test('a filter rejects what small steps over the masks give', () => {
  for (const [offsetMhz, txMhz, rxMhz] of [
    [0, 56, 28],
    [0, 28, 56],
    [14, 28, 28],
    [28, 28, 28],
    [56, 28, 28],
    [42, 56, 28],
    [50, 7, 112],
    [112, 28, 28],
  ])
    expect(rejectionDb(offsetMhz, txMhz, rxMhz)).toBeCloseTo(
      -10 * Math.log10(steppedShare(offsetMhz, txMhz, rxMhz)),
      2,
    );
  expect(rejectionDb(0, 28, 28)).toBe(0);
  expect(rejectionDb(0, 56, 28)).toBeCloseTo(3, 0);
  expect(rejectionDb(140, 28, 28)).toBe(Infinity);
});

describe('whole networks', () => {
  test.each([
    ['in hills', 1, inTennessee, () => surfaceOf(TENNESSEE)],
    ['in hills', 2, inTennessee, () => surfaceOf(TENNESSEE)],
    ['on a plain', 3, (random) => at(150 * random(), 150 * random()), () => new Surface()],
    ['in a town', 4, (random) => at(8 * random(), 8 * random()), () => new Surface()],
  ])('%s, seed %i, equal the sum over all pairs', async (_, seed, place, open) => {
    const [plan, surface] = [scatter(seeded(seed), 45, place), await open()];
    const expected = await allPairsDb(plan, surface);
    expect(expected.filter((db) => db > 0.1).length).toBeGreaterThan(3);
    const found = costs(await evaluate(plan, surface));
    const survey = new Survey(surface);
    for (const [i, db] of expected.entries()) {
      const single = await analyseLink(survey, plan, plan.links[i]);
      for (const own of [found[i], single.thresholdDegradationDb]) {
        expect(own).toBeGreaterThan(db - 0.002);
        expect(own).toBeLessThan(db + 0.011);
      }
    }
  });

  test('no bound is ever on the wrong side', async () => {
    const random = seeded(5);
    const spiky = (plane, polarisation) => ({
      plane,
      polarisation,
      points: Array.from({ length: 700 }, (_, i) => [i * 0.51 - 179, 60 * random() ** 0.2]),
    });
    const antennas = [
      { id: 'a', gainDbi: 44, etsiClass: '2' },
      { id: 'b', gainDbi: 5 },
      {
        id: 'c',
        gainDbi: 38,
        pattern: [spiky('azimuth', 'HH'), spiky('azimuth', 'HV'), spiky('elevation', 'VV')],
      },
    ];
    const bare = scatter(random, 30, inTennessee, 1);
    const modes = [{ name: 'QPSK', mbps: 50, thresholdDbm: -85, txPowerDbm: 20 }];
    const links = bare.links.map((each, i) => ({
      ...each,
      hopEquipment: [
        {
          ...each.hopEquipment[0],
          antennas: ['abc'[i % 3], 'cab'[i % 3]],
          dualPolarised: i % 4 === 0,
        },
      ],
    }));
    const plan = { ...bare, links, antennas, radios: [{ ...RADIO, modes }] };
    const survey = new Survey(await surfaceOf(TENNESSEE));
    const [{ senders }, shielding] = [await airspaceOf(survey, plan), new Shielding(survey, plan)];
    let shielded = 0;
    for (const { receiver } of links.flatMap((each) => directionsOf(survey, plan, each)[0])) {
      for (const sender of senders.filter(
        ({ station }) => station.link !== receiver.station.link,
      )) {
        const { levelDbm, distanceKm } = couplingOf(sender, receiver, 0);
        const share = new Float64Array(1);
        fillCeilings(packOfOne(sender), packOfOne(receiver), share);
        const mostMw = share[0] * strengthMw(sender) * 10 ** -0.1;
        expect(mostMw).toBeGreaterThanOrEqual(10 ** (levelDbm / 10));
        const { diffractionDb } = await shielding.between(sender, receiver);
        const leastDb = shielding.leastDb(sender, receiver, distanceKm);
        expect(leastDb).toBeLessThanOrEqual(diffractionDb);
        if (leastDb > 30) shielded++;
      }
    }
    expect(shielded).toBeGreaterThan(1500);
  });

  test('edits give what a fresh start gives, and read only the paths that they touch', async () => {
    const [random, surface] = [seeded(6), await surfaceOf(TENNESSEE)];
    const evaluator = new Evaluator(new Survey(surface));
    let plan = scatter(random, 40, inTennessee, 2);
    const between = vi.spyOn(Shielding.prototype, 'between');
    await evaluator.evaluate(plan);
    const fresh = between.mock.calls.length;
    let again = 0;
    for (let step = 0; step < 24; step++) {
      const [i, { sites, links }] = [Math.floor(30 * random()), plan];
      const { from, to } = links[i];
      plan = [
        () => ({ ...plan, sites: sites.with(i, { ...sites[i], position: inTennessee(random) }) }),
        () => ({ ...plan, links: links.with(i, hop(from, to, channel(1 + (step % 2)))) }),
        () => ({ ...plan, links: links.toSpliced(i, 1) }),
      ][step % 3]();
      expect(evaluator.draft(plan).links.every(({ pending }) => pending)).toBe(true);
      between.mockClear();
      const edited = await evaluator.evaluate(plan);
      again += between.mock.calls.length;
      expect(edited.links.some(({ pending }) => pending)).toBe(false);
      const expected = costs(await evaluate(structuredClone(plan), surface));
      costs(edited).forEach((db, k) => expect(Math.abs(db - expected[k])).toBeLessThan(0.011));
    }
    between.mockRestore();
    expect(again / 24).toBeLessThan(fresh / 5);
  });
});

describe('what is not known, or is counted once', () => {
  const sites = [
    site('A', at(0, 0)),
    site('B', at(9, 0)),
    site('C', at(9, 7)),
    site('D', at(0, 7)),
  ];

  test('a hop with no channel is null, and the others say that it is left out', async () => {
    const plan = radioPlan(sites, [hop('A', 'B', channel(1)), link('C', 'D', { radio: 'r' })]);
    const result = await evaluatePlan(plan);
    const hops = ofKind(writePlan(result), 'hop');
    expect(hops.map((each) => each.thresholdDegradationDb)).toEqual([0, null]);
    expect(hops[0].warnings).toContain('Interference leaves out 1 hop with no channel.');
    expect(result.links.map((each) => verdictOf(plan, each).parts[4].state)).toEqual([
      'unknown',
      'unknown',
    ]);
  });

  test('a radio with no width is named, and still interferes', async () => {
    const radios = [RADIO, { ...RADIO, id: 'w', name: 'Widthless', bandwidthMhz: undefined }];
    const { links } = await evaluatePlan(corner({}, { radio: 'w' }, { radios }));
    expect(costs({ links })).toEqual([costs(await evaluate(corner()))[0], null]);
    expect(links[1].warnings.join()).toContain(
      'Interference on C → D is unknown: Widthless has no',
    );
  });

  test('a site that sends in both halves is flagged, and deafens itself', async () => {
    const plan = radioPlan(sites, [hop('A', 'B', channel(1)), hop('B', 'C', channel(1))]);
    expect([...censusOf(plan).splitSites.keys()]).toEqual(['B']);
    expect((await casesOf(plan))[0]).toMatchObject({ tx: null, levelDbm: 20 - 2 - 70 });
    expect((await evaluatePlan(plan)).links[0].warnings.join()).toContain('B sends in both halves');
    const right = { ...plan, links: [plan.links[0], hop('C', 'B', channel(9))] };
    expect([censusOf(right).splitSites.size, costs(await evaluate(right))]).toEqual([0, [0, 0]]);
  });

  test('a shared hop does not hear its own copy, and two builds do', async () => {
    const hopEquipment = [{ frequenciesMhz: channel(1) }, { frequenciesMhz: channel(9).reverse() }];
    const relayed = link('A', 'C', { radio: 'r', via: ['B'], hopEquipment });
    const plan = radioPlan(sites, [hop('A', 'B', channel(1)), relayed]);
    expect(costs(await evaluate(plan))).toEqual([0, 0]);
    for (const each of plan.links)
      expect((await analyseLink(new Survey(), plan, each)).thresholdDegradationDb).toBe(0);
    const twice = { ...plan, links: [plan.links[0], { ...plan.links[0], id: 'twin' }] };
    expect(Math.min(...costs(await evaluate(twice)))).toBeGreaterThan(40);
  });
});
