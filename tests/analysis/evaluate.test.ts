import { describe, expect, test } from 'vitest';
import { alignmentOf } from '../../src/analysis/link/alignment.ts';
import { Evaluator } from '../../src/analysis/link/evaluator.ts';
import { climateAt } from '../../src/analysis/outage/climate.ts';
import { Survey } from '../../src/analysis/path/survey.ts';
import { budgetLines } from '../../src/explain/budget-lines.ts';
import { criticalVisibilityText, verdictOf } from '../../src/explain/verdict.ts';
import { gasDbPerKm, rainFadeDb } from '../../src/index.ts';
import { addArea, circleCorners, editArea } from '../../src/plan/area-edits.ts';
import { moveSite } from '../../src/plan/site-edits.ts';
import { rainTimePct } from '../../src/propagation/rain.ts';
import {
  KM_PER_DEGREE,
  evaluate,
  firstHop,
  firstLink,
  link,
  madeUpSurface,
  planOf,
  riyadh,
  site,
  withLink,
} from '../support/plans.ts';

const study = (changes = {}) => riyadh({ method: 'free-space', ...changes });

describe('the study’s link', () => {
  test('has its length, heights and received powers', async () => {
    const hop = await firstHop(study());
    expect(hop.distanceKm).toBeCloseTo(34.725, 3);
    expect([hop.fromAntennaAslM, hop.toAntennaAslM]).toEqual([653.6, 653.7]);
    expect(hop).toMatchObject({
      status: 'down',
      gasDb: null,
      diffractionDb: null,
      clearanceF1: null,
      terrain: 'none',
    });
    for (const [storm, printedDbm] of Object.entries({
      v600: -107.4,
      v1000: -103.4,
      v2000: -101.3,
      v4000: -100.8,
    })) {
      expect(
        Math.abs(
          (await firstHop(withLink(study({ storm }), { radio: 'r60' }))).receivedDbm - printedDbm,
        ),
      ).toBeLessThan(0.15);
    }
  });

  test('runs through the four classes, and fails at the study’s 15.5 km', async () => {
    const { segments, longestHopKm, marginDb } = await firstHop(study());
    expect(segments.map((segment) => segment.status)).toEqual([
      'strong',
      'good',
      'marginal',
      'down',
    ]);
    expect(segments.map((segment) => segment.marginDb.toFixed(3))).toEqual([
      '13.000',
      '3.000',
      '0.000',
      marginDb.toFixed(3),
    ]);
    expect(segments[3].startKm).toBeCloseTo(15.5, 1);
    expect(longestHopKm).toBeCloseTo(segments[3].startKm, 5);
  });

  test('at 60 GHz is hundreds of dB short, for oxygen', async () => {
    const plan = withLink(riyadh(), { radio: 'r60' });
    const result = await firstLink(plan);
    expect(result.marginDb).toBeLessThan(-400);
    expect(verdictOf(plan, result).reasons.join(' ')).toContain('Oxygen is the reason');
  });

  test('has a budget whose lines add up, and the other method’s margin beside it', async () => {
    const plan = riyadh();
    const hop = await firstHop(plan);
    const lines = budgetLines(plan, plan.links[0], hop);
    const terms = lines.slice(
      0,
      lines.findIndex((line) => line.label === 'Received power'),
    );
    expect(terms.reduce((total, line) => total + line.value, 0)).toBeCloseTo(hop.receivedDbm, 9);
    expect(hop.otherMethodMarginDb).toBeCloseTo((await firstHop(study())).marginDb, 9);
    expect(hop.cautiousMarginDb).toBeCloseTo(
      (await firstHop(riyadh({ dustFactor: 4 }))).marginDb,
      9,
    );
    expect(hop.cautiousMarginDb).toBeCloseTo(hop.marginDb - 3 * hop.dustDb, 9);
  });

  test('is aligned on WGS 84, with both dishes dipping for the earth’s curve', async () => {
    const hop = await firstHop(riyadh());
    const [near, far] = alignmentOf(hop, new Date('2026-01-01'));
    // By the ellipsoid's radii of curvature at this latitude: 283 m east for 34,592 m north.
    expect(near.trueAzimuthDeg).toBeCloseTo(0.468, 2);
    expect(far.trueAzimuthDeg).toBeCloseTo(180.469, 2);
    expect(near.tiltDeg).toBeCloseTo(-0.117, 3);
    expect(near.trueAzimuthDeg - near.declinationDeg + 360).toBeCloseTo(near.magneticAzimuthDeg, 9);
    expect(Math.abs(near.declinationDeg - 3.2)).toBeLessThan(0.5);
    expect(alignmentOf(hop, new Date('2040-01-01'))[0].magneticAzimuthDeg).toBeNull();
  });
});

test('a relay starts the margin afresh, and the weakest hop is the link’s', async () => {
  const base = study();
  const plan = withLink(
    { ...base, sites: [...base.sites, site('r', [46.697, 24.75])] },
    { via: ['r'] },
  );
  const { hops, marginDb } = await firstLink(plan);
  expect(marginDb).toBe(hops[1].marginDb);
  expect(hops[1].segments[0]).toMatchObject({ status: 'strong', startKm: hops[0].distanceKm });
  expect(hops[0].toAntennaAslM).toBeNull();
});

describe('storms drawn as areas', () => {
  const hop = (lon) =>
    planOf(
      [site('a', [lon, 0]), site('b', [((lon + 0.3 + 180) % 360) - 180, 0])],
      [link('a', 'b', { radio: 't80' })],
      { storm: 'v600' },
    );
  const box = (west, east) => [
    [west, -1],
    [east, -1],
    [east, 1],
    [west, 1],
  ];
  const rate = async (visibilityKm) =>
    (await firstHop({ ...hop(10), storm: 'x', storms: [{ id: 'x', name: 'x', visibilityKm }] }))
      .dustDb / 0.3;

  test('lose the integral along the path, the thickest counting where they overlap', async () => {
    const plan = editArea(
      addArea(addArea(hop(10), 'storm-area', box(10.05, 10.2)), 'storm-area', box(10.15, 10.25)),
      'a2',
      { visibilityKm: 0.1 },
    );
    expect((await firstHop(plan)).dustDb).toBeCloseTo(
      0.1 * (await rate(0.6)) + 0.1 * (await rate(0.1)),
      6,
    );
  });

  test('colour the path by the margin that a receiver would have at each point', async () => {
    const plan = editArea(addArea(hop(10), 'storm-area', box(10.05, 10.1)), 'a1', {
      visibilityKm: 0.03,
    });
    const { segments } = await firstHop(plan);
    expect(segments).toHaveLength(4);
    for (const { endKm, marginDb } of segments.slice(0, 3)) {
      expect(
        (await firstHop(moveSite(plan, 'b', [10 + endKm / KM_PER_DEGREE, 0]))).marginDb,
      ).toBeCloseTo(marginDb, 2);
    }
  });

  test('cost nothing where they miss', async () => {
    expect((await firstHop(addArea(hop(10), 'storm-area', box(11, 12)))).dustDb).toBe(0);
  });

  test('work across the 180th meridian', async () => {
    const plan = addArea(hop(179.85), 'storm-area', circleCorners([180, 0], 0.05 * KM_PER_DEGREE));
    expect(plan.areas[0].shape).toHaveLength(2);
    expect((await firstHop(plan)).dustDb).toBeCloseTo(0.1 * (await rate(0.6)), 3);
  });
});

describe('critical visibility', () => {
  test.each([
    ['full', 't80', 1, 24.7],
    ['full', 't38', 4, 24.9],
    ['free-space', 'r100', 1, 24.83],
    ['free-space', 'r100', 1, 24.895],
  ])('gives 0 dB when made the storm: %s, %s', async (method, radio, dustFactor, lat) => {
    const plan = withLink(moveSite(riyadh({ method, dustFactor }), 'ikka', [46.696, lat]), {
      radio,
    });
    const { criticalVisibilityKm: visibilityKm } = await firstHop(plan);
    expect(
      (await firstHop({ ...plan, storm: 'x', storms: [{ id: 'x', name: 'x', visibilityKm }] }))
        .marginDb,
    ).toBeCloseTo(0, 4);
  });

  test('is told on the safe side, and the verdict warns where only theory keeps a link up', async () => {
    expect([0.2049, 0.991, 3.01].map(criticalVisibilityText)).toEqual(['210 m', '1 km', '3.1 km']);
    const plan = withLink(moveSite(riyadh(), 'ikka', [46.696, 24.9]), { radio: 't80' });
    expect(verdictOf(plan, await firstLink(plan))).toMatchObject({
      caveats: expect.arrayContaining([
        expect.stringMatching(/^Down if dust costs four times.*above 40 GHz/),
      ]),
    });
  });

  test('is null for a hop that is down in clear air', async () => {
    expect((await firstHop(riyadh())).criticalVisibilityKm).toBeNull();
  });

  test('sets the hours of dust outage, which are unknown with no record', async () => {
    const plan = withLink(riyadh(), { radio: 't38' });
    const { criticalVisibilityKm: km, dustOutageHoursPerYear } = await firstHop(plan);
    expect(dustOutageHoursPerYear).toBeNull();
    const weather = {
      station: 'X',
      firstTime: '',
      lastTime: '',
      reports: 9,
      observedHours: 2 * 8766,
      dustHours: [
        [km / 2, 30],
        [km * 2, 500],
      ],
      notes: [],
    };
    expect((await firstLink({ ...plan, weather })).dustOutageHoursPerYear).toBeCloseTo(15, 9);
  });
});

describe('climate', () => {
  const paris = (changes = {}) =>
    planOf(
      [site('a', [2.3, 48.8], { groundM: -30 }), site('b', [2.4, 48.9], { groundM: -30 })],
      [link('a', 'b', { radio: 't38' })],
      changes,
    );

  test('far from every listed city is the standard atmosphere', async () => {
    const hop = await firstHop(paris());
    const dryPressureHpa = 1013.25 - (7.5 * 288.15) / 216.7;
    expect(hop.gasDb).toBeCloseTo(
      hop.distanceKm *
        gasDbPerKm({
          frequencyGhz: 38,
          dryPressureHpa,
          temperatureK: 288.15,
          vapourDensityGm3: 7.5,
        }),
      9,
    );
    expect(hop.warnings.join(' ')).toContain('standard atmosphere');
  });

  test('there, rain and multipath are ranges, and are called estimates', async () => {
    const hop = await firstHop(paris());
    const { rainRateMmH } = hop.path.localClimate;
    const given = (climate) => firstHop(paris({ climate }));
    const [mild, harsh] = [
      await given({ rainRateMmH, dN1: -70 }),
      await given({ rainRateMmH: 1.25 * rainRateMmH, dN1: -400 }),
    ];
    for (const cause of ['rainOutage', 'multipathOutage'])
      expect(hop[cause]).toEqual({ leastPct: mild[cause].mostPct, mostPct: harsh[cause].mostPct });
    expect(hop.warnings.join(' ')).toMatch(
      /Rain outage is an estimate.*Multipath outage is an estimate/,
    );
    expect(harsh.warnings.join(' ')).not.toContain('estimate');
  });

  test.each([
    [[101.7, 3.133], 93.9],
    [[-43.23, 22.9], 44],
    [[-80.22, 25.78], 74.8],
    [[-0.14, 51.5], 30.1],
  ])('the world table at %s gives %d mm/h', (position, rateMmH) => {
    expect(Math.abs(climateAt(position, 0).rainRateMmH - rateMmH)).toBeLessThan(0.11);
  });

  test('with a rain rate, rain takes the margin for the stated share of the year', async () => {
    const hop = await firstHop(paris({ climate: { rainRateMmH: 30 } }));
    expect(
      rainFadeDb({
        frequencyGhz: 38,
        distanceKm: hop.distanceKm,
        rainRateMmH: 30,
        tiltDeg: 0,
        timePct: hop.rainOutage.mostPct,
      }),
    ).toBeCloseTo(hop.marginDb, 6);
    expect(
      (await firstHop(withLink(paris({ climate: { rainRateMmH: 30 } }), { polarisation: 'V' })))
        .rainOutage.mostPct,
    ).toBeLessThan(hop.rainOutage.mostPct);
  });

  test('below 0.001 % the rain curve is carried on, and says so', async () => {
    const hop = await firstHop(withLink(riyadh({ storm: null }), { radio: 't11' }));
    expect(hop.path.localClimate).toMatchObject({ city: 'Riyadh', rainRateMmH: 18.47 });
    const path = { frequencyGhz: 11, distanceKm: hop.distanceKm, rainRateMmH: 18.47, tiltDeg: 0 };
    expect(hop.rainOutage.mostPct).toBeLessThan(0.001);
    expect(rainFadeDb({ ...path, timePct: hop.rainOutage.mostPct })).toBeCloseTo(hop.marginDb, 6);
    expect(hop.warnings.join(' ')).toContain('Rain outage is extrapolated');
  });

  test.each([7, 38, 100])(
    'at %d GHz, more margin always means less rain outage, but never none',
    (frequencyGhz) => {
      const path = { frequencyGhz, distanceKm: 1, rainRateMmH: 20, tiltDeg: 0 };
      const pcts = Array.from({ length: 2000 }, (_, step) => rainTimePct(path, 0.05 * (step + 1)));
      expect(pcts.filter((pct, step) => !(pct > 0 && pct < (pcts[step - 1] ?? Infinity)))).toEqual(
        [],
      );
      expect(pcts.at(-1)).toBeLessThan(1e-5);
    },
  );
});

test('a typical radio’s threshold and capacity follow from its bandwidth', async () => {
  const short = moveSite(
    withLink(riyadh({ storm: null }), { radio: 't18' }),
    'ikka',
    [46.696, 24.66],
  );
  const hop = await firstHop(short);
  expect(hop.thresholdDbm).toBeCloseTo(-174 + 77.48 + 6 + 8, 2);
  expect(hop).toMatchObject({ capacityMbps: 56 * 8.58 });
  expect((await firstHop(withLink(short, { modulation: '2048QAM' }))).marginDb).toBeCloseTo(
    hop.marginDb - 28.5,
    2,
  );
});

test('extra power makes up for dust only, and only as far as the radio has it', async () => {
  const [plain, boosted] = [0, 50].map((stormPowerDb) =>
    withLink(riyadh(), { radio: 't80', stormPowerDb }),
  );
  expect((await firstHop(boosted)).marginDb - (await firstHop(plain)).marginDb).toBeCloseTo(7, 9);
  expect((await firstHop({ ...boosted, storm: null })).marginDb).toBe(
    (await firstHop({ ...plain, storm: null })).marginDb,
  );
});

test('an edit recomputes only its own hops, and a new storm reads no terrain', async () => {
  const survey = new Survey(madeUpSurface({ west: 46, north: 25 }, () => 100));
  const read = [];
  const profile = survey.profile.bind(survey);
  survey.profile = (from, to) => (read.push([from, to]), profile(from, to));
  const evaluator = new Evaluator(survey);
  const sites = ['a', 'b', 'c', 'd'].map((id, i) => site(id, [46.05 + 0.1 * i, 24.9]));
  const plan = planOf(sites, [link('a', 'c', { via: ['b'] }), link('c', 'd')]);
  const before = await evaluator.evaluate(plan);
  expect(read.splice(0)).toHaveLength(3);

  const moved = moveSite(plan, 'a', [46.04, 24.8]);
  expect(evaluator.draft(moved).links[0].hops.map((hop) => hop.path.pending)).toEqual([
    true,
    false,
  ]);
  expect((await evaluator.evaluate(moved)).links[1]).toBe(before.links[1]);
  expect(read.splice(0)).toHaveLength(1);
  const others = evaluator.otherStorms(moved, new AbortController().signal);
  for await (const other of others) expect(other.plan.storm).not.toBe(moved.storm);
  const stormy = await evaluator.evaluate({ ...moved, storm: 'v600' });
  expect(read).toHaveLength(0);
  expect(stormy).toEqual(await evaluate({ ...moved, storm: 'v600' }, survey.surface));
  const thicker = { ...moved, storm: 'v600', storms: [{ ...moved.storms[0], visibilityKm: 0.1 }] };
  expect((await evaluator.evaluate(thicker)).links[0].marginDb).toBeLessThan(
    stormy.links[0].marginDb,
  );
});
