import { describe, expect, test } from 'vitest';
import { analyseLink } from '../../src/analysis/link/link.ts';
import { Survey } from '../../src/analysis/path/survey.ts';
import { chooseEquipment } from '../../src/index.ts';
import { kitsOf } from '../../src/plan/kit.ts';
import { find } from '../../src/plan/lookup.ts';
import { TYPICAL_RADIOS } from '../../src/plan/presets.ts';
import { DISHES, E_BAND, LOW, hopsOf, mode, sheetRadio } from '../support/equipment.ts';
import { seeded } from '../support/outside.ts';
import { firstLink, withLink } from '../support/plans.ts';

function randomStock(random) {
  const price = (most) => Math.round(most * (0.2 + random()));
  const radios = [11, 18, 18, 38, 80, 80].map((ghz, i) => {
    const [mbps, dbm] = [
      (ghz === 80 ? 500 : 70) * (0.6 + random()),
      (ghz === 80 ? -72 : -85) + 6 * random(),
    ];
    const modes = ['QPSK', '64QAM', '1024QAM'].map((name, m) =>
      mode(name, Math.round(mbps * (1 + 2 * m)), 26 - ghz / 8 - 2 * m, dbm + 13 * m),
    );
    return sheetRadio(`r${i}`, ghz, modes, { price: price(3000) });
  });
  const antennas = [11, 18, 38, 80].flatMap((ghz) =>
    [0, 1].map((size) => ({
      id: `a${ghz}-${size}`,
      gainDbi: 33 + ghz / 8 + 6 * size + 2 * random(),
      bandGhz: [ghz - 1, ghz + 1],
      price: price(300 + 500 * size),
      xpdDb: 24 + 10 * random(),
    })),
  );
  return { radios, antennas };
}

/** Every radio with every two antennas of its band, in each polarisation and in both. */
function everyBand({ radios, antennas }) {
  return radios.flatMap((radio) => {
    const fitting = antennas.filter(
      ({ bandGhz }) => Math.abs(bandGhz[0] + 1 - radio.frequencyGhz) < 1,
    );
    return fitting.flatMap((a, i) =>
      fitting.slice(i).map((b) => ({
        radio,
        own: { radio: radio.id, antennas: [a.id, b.id] },
        antennasPrice: a.price + b.price,
      })),
    );
  });
}

function everySet(stock, withSecond) {
  const bands = everyBand(stock);
  return bands.flatMap(({ radio, own, antennasPrice }) =>
    ['H', 'V'].flatMap((polarisation) =>
      [false, true].flatMap((dualPolarised) => {
        const first = {
          own: { ...own, polarisation, dualPolarised },
          price: radio.price * (dualPolarised ? 2 : 1) + antennasPrice,
        };
        const lower =
          withSecond && radio.frequencyGhz === 80
            ? bands.filter((other) => other.radio.frequencyGhz < 80)
            : [];
        return [
          first,
          ...lower.map((other) => ({
            own: { ...first.own, second: other.own },
            price: first.price + other.radio.price + other.antennasPrice,
          })),
        ];
      }),
    ),
  );
}

const tried = (plan, hopEquipment, survey) =>
  analyseLink(survey, plan, { ...plan.links[0], hopEquipment });

test('for one hop, the price is brute force’s', async () => {
  const kinds = new Set();
  for (let seed = 0; seed < 60; seed++) {
    const random = seeded(seed);
    const stock = randomStock(random);
    const plan = hopsOf([1 + 12 * random() ** 2], undefined, {
      ...stock,
      storm: 'v600',
      dustFactor: 1 + 10 * random() ** 3,
      requiredMbps: seed % 6 ? Math.round(100 * 50 ** random()) : undefined,
      requireAvailability: seed % 5 > 0,
      availabilityTargetPct: [99.9, 99.99, 99.999][seed % 3],
      // Some paths graze the ground, where a quick answer that leaves out diffraction is wrong.
      ...(seed % 4 === 3 && {
        minClearanceF1: -1,
        obstacles: [
          { id: 'o', type: 'building', position: [46.7, 24.605], heightM: 79.5, widthM: 50 },
        ],
      }),
    });
    const survey = new Survey();
    let wanted;
    for (const set of everySet(stock, true).sort((a, b) => a.price - b.price))
      if (!wanted && (await tried(plan, [set.own], survey)).meetsTarget) wanted = set;
    const [{ sets, failure }] = (await chooseEquipment(plan, 'l1')).links;
    expect(sets[0]?.price, `seed ${seed}`).toBe(wanted?.price);
    expect(failure === null, `seed ${seed}`).toBe(!!wanted);
    for (const { plan: equipped } of sets) expect((await firstLink(equipped)).unmet).toEqual([]);
    const own = sets[0]?.plan.links[0].hopEquipment[0];
    kinds.add(!own ? 'none' : own.second ? 'two bands' : own.dualPolarised ? 'dual' : 'single');
  }
  expect([...kinds].sort()).toEqual(['dual', 'none', 'single', 'two bands']);
});

test('two hops share the year at about brute force’s price', async () => {
  for (let seed = 0; seed < 8; seed++) {
    const stock = randomStock(seeded(200 + seed));
    const plan = hopsOf([9, 15], undefined, {
      ...stock,
      requiredMbps: 200,
      requireAvailability: true,
    });
    const sets = everySet(stock, false);
    const results = await Promise.all(sets.map(({ own }) => tried(plan, [own, own], new Survey())));
    const usable = (hop) =>
      sets
        .map(({ price }, i) => ({ price, ...results[i].hops[hop] }))
        .filter(({ marginDb, capacityMbps }) => marginDb >= 10 && capacityMbps >= 200);
    const prices = usable(0).flatMap((a) =>
      usable(1).flatMap((b) =>
        a.outage.mostPct + b.outage.mostPct <= 0.01 ? a.price + b.price : [],
      ),
    );
    const [best] = (await chooseEquipment(plan, 'l1')).links[0].sets;
    expect(best.result.unmet).toEqual([]);
    // It steps along each hop's choices by a tenth of their outage, and may pass over one.
    expect(best.price / Math.min(...prices), `seed ${seed}`).toBeLessThan(1.05);
  }
});

describe('from the typical range', () => {
  const typical = (km, changes) =>
    hopsOf([km], undefined, {
      radios: [find(TYPICAL_RADIOS, 't18')],
      antennas: undefined,
      requireAvailability: true,
      ...changes,
    });
  const bandOf = ({ plan }) => kitsOf(plan, plan.links[0])[0][0];

  test('it takes the highest band and the smallest dishes, and offers other bands', async () => {
    const { sets } = (await chooseEquipment(typical(0.8), 'l1')).links[0];
    expect(sets.map((set) => bandOf(set).radio.frequencyGhz)).toEqual([80, 60, 38, 32]);
    expect(bandOf(sets[0]).antennas.map(({ diameterM }) => diameterM)).toEqual([0.2, 0.2]);
  });

  test('a library takes its place, and the plan gets copies of what it uses', async () => {
    const { plan, notes } = await chooseEquipment(typical(6), null, {
      equipment: { radios: [LOW, E_BAND], antennas: DISHES.slice(0, 2) },
    });
    expect([plan.radios.map(({ id }) => id), plan.antennas.map(({ id }) => id)]).toEqual([
      ['t18', 'low'],
      ['k'],
    ]);
    expect(notes[0]).toBe('Passed over, since no antenna covers their band: e.');
  });

  test.each([
    [
      [18_100, 19_110],
      [18_100, 19_110],
    ],
    [[1810, 1911], undefined],
  ])(
    'a hop keeps only frequencies that its radio can send on: %o',
    async (frequenciesMhz, kept) => {
      const before = hopsOf([6], [{ frequenciesMhz }], { radios: [LOW] });
      const { plan } = await chooseEquipment(before, 'l1');
      expect(plan.links[0].hopEquipment[0].frequenciesMhz).toEqual(kept);
    },
  );

  test('a library’s antenna that suits no radio leaves the typical dishes on offer', async () => {
    const panel = { id: 'panel', gainDbi: 15, bandGhz: [0.7, 0.9] };
    const setsWith = async (antennas) =>
      (await chooseEquipment(typical(6), 'l1', { equipment: { radios: [LOW], antennas } })).links[0]
        .sets;
    expect(await setsWith([panel])).toHaveLength(1);
    expect(await setsWith([panel])).toEqual(await setsWith([]));
  });

  test('it says so where what has no price beats what has one', async () => {
    const notesWith = async (price) => {
      const radios = [
        { ...LOW, price: 4000 },
        { ...LOW, id: 'other', name: 'other', price },
      ];
      const equipment = { radios, antennas: [{ ...DISHES[0], price: 300 }] };
      return (await chooseEquipment(typical(6), 'l1', { equipment })).notes;
    };
    expect(await notesWith(undefined)).toEqual([
      expect.stringMatching(/may not be the cheapest.*No price: other\.$/),
    ]);
    expect(await notesWith(3000)).toEqual([]);
  });

  test('a modulation that the link held becomes its required rate', async () => {
    const { plan } = await chooseEquipment(withLink(typical(6), { modulation: '256QAM' }), 'l1');
    expect([plan.links[0].modulation, plan.links[0].requiredMbps]).toEqual([undefined, 349]);
  });

  test.each([
    [
      { requiredMbps: 90_000 },
      5,
      'capacity',
      /The nearest is Typical 80 GHz, 2000 MHz.*no mode reaches 90,000 Mbit\/s/,
    ],
    [{ requiredMbps: 4000 }, 25, 'availability', /The nearest is .* of the year, not 99\.99 %/],
    [{}, 120, 'clearance', /^The path stops it: the beam passes/],
  ])('with nothing that will do, it says what stops it: %o', async (changes, km, need, text) => {
    const before = typical(km, changes);
    const { plan, links } = await chooseEquipment(before, 'l1');
    expect(links[0].failure).toMatchObject({
      unmet: expect.arrayContaining([need]),
      text: expect.stringMatching(text),
    });
    expect(plan.links).toEqual(before.links);
  });
});
