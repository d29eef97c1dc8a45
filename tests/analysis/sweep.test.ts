import { describe, expect, test } from 'vitest';
import { sweepOver } from '../../src/analysis/network/sweep.ts';
import { evaluatePlan, readPlan, sweepStorm, writePlan } from '../../src/index.ts';
import { circleCorners } from '../../src/plan/area-edits.ts';
import { addFront, editFront, frontOf } from '../../src/plan/fronts.ts';
import { DISHES, E_BAND, LOW } from '../support/equipment.ts';
import { seeded } from '../support/outside.ts';
import { evaluate, link, madeUpSurface, planOf, site } from '../support/plans.ts';
import { area, moved, placer, stormy } from '../support/sweep.ts';

const at = placer([46, 0]);
const box = (west, south, east, north, place = at) => [
  place(west, south),
  place(east, south),
  place(east, north),
  place(west, north),
];
const EAST = { headingDeg: 90, speedKmh: 60 };
const T38 = { radio: 't38' };
const oneHop = (from, to, areas, more = {}) =>
  stormy([site('a', from), site('b', to)], [link('a', 'b', T38)], areas, { hub: 'a', ...more });
const downMinutes = async (plan, motion = EAST) =>
  (await sweepStorm(plan, motion)).links[0].sweepDownMinutes;

/** How much of a plan's first hop can be in its storm before it goes down. */
async function bearableKm(plan) {
  const [clear] = (await evaluatePlan(plan, { storm: null })).links;
  const [dusty] = (await evaluatePlan({ ...plan, areas: [] })).links[0].hops;
  return clear.marginDb / (dusty.dustDb / dusty.distanceKm);
}

describe('closed forms, at a kilometre a minute', () => {
  const band = [area('band', box(-30, -50, -10, 50))];

  test('a link across the heading is down for the depth of the band', async () => {
    const swept = await sweepStorm(oneHop(at(0, -4), at(0, 4), band), EAST);
    expect(swept.links[0].sweepDownMinutes).toBeCloseTo(20, 3);
    expect(swept.sites.map((each) => each.sweepCutOffMinutes)).toEqual([0, expect.closeTo(20, 3)]);
    expect(swept.durationMinutes).toBeCloseTo(30, 3);
    expect(swept.worstMinutes).toBeCloseTo(20, 3);
  });

  test('a link along the heading is down while more of it is in dust than it bears', async () => {
    const plan = oneHop(at(0, 0), at(8, 0), band);
    const bearsKm = await bearableKm(plan);
    expect(bearsKm).toBeGreaterThan(0.5);
    expect(await downMinutes(plan)).toBeCloseTo(20 + 8 - 2 * bearsKm, 3);
    expect(await downMinutes(plan, { ...EAST, speedKmh: 15 })).toBeCloseTo(
      4 * (28 - 2 * bearsKm),
      3,
    );
  });

  test('a circle holds a link down while its chord is longer than the link bears', async () => {
    const fine = Array.from({ length: 720 }, (_, i) =>
      at(-20 + 6 * Math.cos((i * Math.PI) / 360), 6 * Math.sin((i * Math.PI) / 360)),
    );
    const plan = oneHop(at(0, -4), at(0, 4), [area('c', fine)]);
    const bearsKm = await bearableKm(plan);
    expect(await downMinutes(plan)).toBeCloseTo(2 * Math.sqrt(36 - (bearsKm / 2) ** 2), 2);
  });

  test('an outage of under a second is found, 300 km from the start', async () => {
    const thin = [area('thin', box(-50, -300.01, 50, -300))];
    const plan = oneHop(at(-4, 0), at(4, 0), thin);
    expect((await downMinutes(plan, { ...EAST, headingDeg: 0 })) / 0.01).toBeCloseTo(1, 3);
  });

  test('a storm on top of a link counts from now, and one that has passed counts nothing', async () => {
    expect(await downMinutes(oneHop(at(-25, -4), at(-25, 4), band))).toBeCloseTo(5, 3);
    const passed = await sweepStorm(oneHop(at(-35, -4), at(-35, 4), band), EAST);
    expect(passed).toMatchObject({ durationMinutes: 0, worstMinutes: null });
    expect(passed.links[0].sweepDownMinutes).toBe(0);
    expect(passed.notes[0]).toMatch(/passes no link.*towards 270° \(west\)/);
  });

  test('a storm crosses the 180th meridian', async () => {
    const near = placer([179.9, 0]);
    const plan = oneHop(
      [-179.9, -0.04],
      [-179.9, 0.04],
      [area('band', box(-30, -50, -10, 50, near))],
    );
    expect(await downMinutes(plan)).toBeCloseTo(20, 3);
  });

  test.each([0, 37, 90, 200, 315])(
    'a front at 60° north, heading %d°, lasts for its depth',
    async (headingDeg) => {
      const north = placer([10, 60]);
      const [x, y] = [
        Math.sin((headingDeg * Math.PI) / 180),
        Math.cos((headingDeg * Math.PI) / 180),
      ];
      const bare = oneHop(north(-4 * y, 4 * x), north(4 * y, -4 * x), []);
      const front = {
        centre: north(-30 * x, -30 * y),
        facingDeg: headingDeg,
        lengthKm: 160,
        depthKm: 40,
      };
      const plan = addFront(bare, front);
      expect(plan.storms[0].motion).toEqual({ headingDeg });
      expect((await downMinutes(plan, {})) / ((40 / 50) * 60)).toBeCloseTo(1, 2);
    },
  );
});

describe('a ring', () => {
  const sites = [
    site('hub', at(0, 0)),
    site('n', at(6, 5)),
    site('s', at(6, -5)),
    site('far', at(12, 0)),
  ];
  const links = [
    ['hub', 'n'],
    ['hub', 's'],
    ['n', 'far'],
    ['s', 'far'],
  ].map(([from, to]) => link(from, to, T38));
  const cutOff = async (corners) => {
    const swept = await sweepStorm(
      stormy(sites, links, [area('a', corners)], { hub: 'hub' }),
      EAST,
    );
    expect(swept.links[0].sweepDownMinutes).toBeGreaterThan(5);
    return swept.sites[3].sweepCutOffMinutes;
  };
  test('survives a storm on one side, and not one on both', async () => {
    expect(await cutOff(box(-30, 0.1, -10, 50))).toBe(0);
    expect(await cutOff(box(-30, -50, -10, 50))).toBeGreaterThan(20);
  });
});

function reached(hops) {
  const ids = new Set(['s0']);
  for (const id of ids)
    for (const { from, to } of hops) if (from === id || to === id) ids.add(from).add(to);
  return ids;
}

test.each([1, 2, 3])(
  'agrees with evaluating the moved storm step by step (seed %d)',
  async (seed) => {
    const random = seeded(seed);
    const place = placer([46, 15 * seed - 25]);
    const spread = (km) => (random() - 0.5) * km;
    const headingDeg = 360 * random();
    const back = (km) => [
      -Math.sin((headingDeg * Math.PI) / 180) * km,
      -Math.cos((headingDeg * Math.PI) / 180) * km,
    ];
    const star = ([x, y], points, km) =>
      Array.from({ length: points }, (_, i) => {
        const [angle, radiusKm] = [(2 * Math.PI * i) / points, km * (0.3 + 0.7 * random())];
        return place(x + radiusKm * Math.cos(angle), y + radiusKm * Math.sin(angle));
      });
    const holed = area('holed', star(back(14), 9, 14), { visibilityKm: 0.02 });
    holed.shape[0].push(area('', star(back(14), 5, 3)).shape[0][0]);
    const plan = stormy(
      Array.from({ length: 6 }, (_, i) => site(`s${i}`, place(spread(12), spread(12)))),
      [
        link('s0', 's1', { radio: 't80', stormPowerDb: 5 }),
        link('s1', 's2', { radio: 't38', stormPowerDb: 3 }),
        link('s2', 's0', { radio: 't38', via: ['s3'] }),
        link('s3', 's4', {
          radio: 'low',
          requiredMbps: 600,
          hopEquipment: [{ antennas: ['k', 'k'], second: { radio: 'e', antennas: ['w', 'w'] } }],
        }),
        link('s4', 's5', {
          radio: 'low',
          requiredMbps: 200,
          hopEquipment: [{ antennas: ['k', 'k'], frequenciesMhz: [17_800, 19_400] }],
        }),
      ],
      [
        area('star', star(back(6), 14, 12), { visibilityKm: 0.004 }),
        area('circle', circleCorners(place(...back(18)), 8)),
        holed,
      ],
      { hub: 's0', radios: [...planOf([], []).radios, LOW, E_BAND], antennas: DISHES },
    );
    const sweep = await sweepOver(await evaluate(plan), { headingDeg, speedKmh: 60 });
    const clear = (await evaluatePlan(plan, { storm: null })).links;

    const [steps, stepKm] = [600, 0.075];
    const [down, cut] = [plan.links.map(() => 0), plan.sites.map(() => 0)];
    let lostMbit = 0;
    for (let step = 0; step < steps; step++) {
      const { links } = await evaluatePlan(moved(plan, headingDeg, (step + 0.5) * stepKm));
      const served = reached(
        links
          .flatMap(({ hops }) => hops)
          .filter((hop) => hop.marginDb >= 0 || hop.capacityMbps > 0),
      );
      links.forEach((each, i) => {
        if (each.status === 'down') down[i] += stepKm;
        lostMbit += (clear[i].capacityMbps - each.capacityMbps) * stepKm;
      });
      plan.sites.forEach(({ id }, i) => (cut[i] += served.has(id) ? 0 : stepKm));
    }
    expect(sweep.durationMinutes).toBeLessThan(steps * stepKm);
    // Stepping is out by up to half a step at each end of an outage.
    for (const [swept, stepped] of [
      [sweep.links, down],
      [sweep.sites, cut],
    ]) {
      swept.forEach(({ minutes, spans }, i) => {
        expect(minutes).not.toBeNull();
        expect(Math.abs(minutes - stepped[i])).toBeLessThanOrEqual(spans.length * stepKm);
      });
    }
    expect(sweep.linkMinutes).toBeGreaterThan(20);
    expect(sweep.siteMinutes).toBeGreaterThan(20);
    const under = (figure) =>
      sweep.timeline
        .slice(1)
        .reduce(
          (total, { minutes }, i) =>
            total + sweep.timeline[i][figure] * (minutes - sweep.timeline[i].minutes),
          0,
        );
    expect(under('lostMbps') / lostMbit).toBeCloseTo(1, 2);
    expect(under('linksDown')).toBeCloseTo(sweep.linkMinutes, 4);
    expect(under('sitesCutOff')).toBeCloseTo(sweep.siteMinutes, 4);
  },
  30_000,
);

describe('what has no minutes', () => {
  const band = [area('band', box(-30, -50, -10, 50))];
  const sites = [
    site('a', at(0, 0)),
    site('b', at(5, 0)),
    site('c', at(400, 0)),
    site('d', at(0, 9)),
  ];
  const links = [link('a', 'b', T38), link('b', 'c', T38)];

  test('is null with its reason, never 0', async () => {
    const swept = await sweepStorm(stormy(sites, links, band, { hub: 'a' }), EAST);
    expect(swept.links[1]).toMatchObject({
      sweepDownMinutes: null,
      sweepNote: 'down even in clear air',
    });
    expect(swept.sites.slice(2)).toMatchObject([
      { sweepCutOffMinutes: null, sweepNote: 'never reachable' },
      { sweepCutOffMinutes: null, sweepNote: 'in no link' },
    ]);
    expect(swept.notes.join('\n')).toMatch(
      /b → c.*clear air[^]*\(c\).*never reachable[^]*\(d\).*in no link/,
    );
    const hubless = await sweepStorm(stormy(sites, links, band), EAST);
    expect(hubless.sites.map((each) => each.sweepCutOffMinutes)).toEqual([null, null, null, null]);
    expect(hubless.notes[0]).toMatch(/no hub.*Name one/);
  });

  test('has no total either, if it is all that there is', async () => {
    const sweep = await sweepOver(await evaluate(oneHop(at(0, 0), at(400, 0), band)), EAST);
    expect([sweep.linkMinutes, sweep.siteMinutes]).toEqual([null, null]);
  });

  test('includes a site behind a blocked link, whatever that link’s margin', async () => {
    const wall = madeUpSurface({ west: 45.9, north: 0.1 }, (x) => (x > 115 && x < 125 ? 300 : 0));
    const plan = oneHop(at(0, 0), at(5, 0), band, { method: 'free-space' });
    const sweep = await sweepOver(await evaluate(plan, wall), EAST);
    expect([sweep.links[0].blocked, sweep.sites[1].unswept]).toEqual([true, 'unreachable']);
  });
});

describe('the storm’s motion', () => {
  const plan = stormy(
    [site('a', at(0, -4)), site('b', at(0, 4))],
    [link('a', 'b', T38)],
    [area('band', box(-30, -50, -10, 50))],
    { hub: 'a' },
    { motion: { headingDeg: 90, speedKmh: 30 } },
  );

  test('is kept in the plan, the options override it, and results are not read back', async () => {
    expect(await downMinutes(plan, {})).toBeCloseTo(40, 3);
    expect(await downMinutes(plan, { headingDeg: 270 })).toBe(0);
    const text = writePlan(await sweepStorm(plan, { speedKmh: 120 }));
    expect(text).toMatch(/"sweepCutOffMinutes":10[,.][^]*"sweepDownMinutes":10[,.]/);
    const again = readPlan(text);
    expect(again.storms[0].motion).toEqual({ headingDeg: 90, speedKmh: 120 });
    expect(writePlan(again)).not.toMatch(/sweep/);
  });

  test('leaves a member of that name alone if it is the user’s own', () => {
    const text = writePlan(plan).replace(/"motion":\{.*?\}/, '"motion":"NE"');
    expect(readPlan(text).storms[0]).toMatchObject({ motion_own: 'NE' });
  });

  test('must be possible', async () => {
    await expect(sweepStorm(plan, { speedKmh: 0 })).rejects.toThrow(/speed of 0.*Give a speed/);
    await expect(sweepStorm(plan, { headingDeg: NaN })).rejects.toThrow(/Heading must be/);
    await expect(sweepStorm({ ...plan, areas: [] })).rejects.toThrow(/no areas.*Draw a front/);
    await expect(sweepStorm(plan, { storm: null })).rejects.toThrow(/No storm.*such as "Dust"/);
    await expect(sweepStorm(oneHop(at(0, 0), at(1, 0), plan.areas))).rejects.toThrow(/no heading/);
    await expect(sweepStorm(plan, { signal: AbortSignal.abort() })).rejects.toThrow(/abort/);
  });

  test('turns with a front that it is square to', () => {
    const front = { centre: [46, 25], facingDeg: 120, lengthKm: 160, depthKm: 200 };
    const drawn = addFront(planOf([], []), front);
    const turned = editFront(drawn, drawn.areas[0], { facingDeg: 200, depthKm: 15 });
    expect(frontOf(turned.areas[0])).toEqual({
      centre: [expect.closeTo(46, 5), expect.closeTo(25, 5)],
      facingDeg: expect.closeTo(200, 3),
      lengthKm: expect.closeTo(160, 3),
      depthKm: expect.closeTo(15, 3),
    });
    expect(turned.storms.at(-1).motion.headingDeg).toBe(200);
    expect(frontOf(area('kite', [at(0, 0), at(9, 1), at(20, 20), at(1, 9)]))).toBeNull();
  });
});
