import { describe, expect, test } from 'vitest';
import { Survey } from '../../src/analysis/path/survey.ts';
import { designNetwork } from '../../src/design/network/design.ts';
import { unjoinedWords } from '../../src/explain/design.ts';
import { checkPlan } from '../../src/plan/check.ts';
import { stockOf } from '../../src/plan/stock.ts';
import { STOCK, hills, towers } from '../support/networks.ts';
import { evaluate, link, madeUpSurface, planOf, site } from '../support/plans.ts';

const design = (plan, surface, limits = {}) =>
  designNetwork(new Survey(surface), plan, { stock: stockOf(plan), timeLimitS: 3600, ...limits });

/** Each pair that some equipment can join, with its price by traffic, from evaluating every set on it. */
async function pairsOf(plan, surface, ratesMbps = [0]) {
  const sets = STOCK.radios.flatMap(({ id, price }) =>
    [{ polarisation: 'H' }, { polarisation: 'V' }, { dualPolarised: true }].flatMap((use) =>
      ratesMbps.map((requiredMbps) => ({
        radio: id,
        requiredMbps,
        price: price * (use.dualPolarised ? 2 : 1) + 1,
        hopEquipment: [{ ...use, antennas: ['dish', 'dish'] }],
      })),
    ),
  );
  const pairs = plan.sites.flatMap((from, a) =>
    plan.sites.slice(0, a).map((to, b) => ({ a, b, from: from.id, to: to.id })),
  );
  const links = pairs.flatMap(({ from, to }) =>
    sets.map(({ radio, requiredMbps, hopEquipment }, at) =>
      link(from, to, { id: `${from} ${to} ${at}`, radio, requiredMbps, hopEquipment }),
    ),
  );
  const results = (await evaluate({ ...plan, links }, surface)).links;
  return pairs
    .map((pair, index) => {
      const own = results.slice(index * sets.length, (index + 1) * sets.length);
      const priceAt = (mbps) =>
        Math.min(
          ...sets
            .filter((set, at) => set.requiredMbps >= mbps && own[at].meetsTarget)
            .map(({ price }) => price),
        );
      return { ...pair, km: own[0].distanceKm, price: priceAt(0), priceAt };
    })
    .filter(({ price }) => price < Infinity);
}

function hopsFromHub(count, edges) {
  const hops = Array(count).fill(Infinity).with(0, 0);
  for (let round = 0; round < count; round++)
    for (const { a, b } of edges)
      [hops[a], hops[b]] = [Math.min(hops[a], hops[b] + 1), Math.min(hops[b], hops[a] + 1)];
  return hops;
}

const hasTwoRoutes = (count, edges, place) =>
  [null, ...edges].every(
    (lost) =>
      hopsFromHub(
        count,
        edges.filter((edge) => edge !== lost),
      )[place] < Infinity,
  );
const sum = (values) => values.reduce((a, b) => a + b, 0);
const placesPrice = (plan, edges) =>
  sum(
    [...new Set(edges.flatMap(({ a, b }) => [a, b]))].map((place) => plan.sites[place].price ?? 0),
  );
const least = (costs) =>
  costs.reduce(
    (best, cost) =>
      cost[0] < best[0] - 1e-9 || (cost[0] < best[0] + 1e-9 && cost[1] < best[1]) ? cost : best,
    [Infinity, 0],
  );
const sitesWithin = (plan, pairs, most = 99) =>
  [...plan.sites.keys()].filter(
    (place) =>
      plan.sites[place].kind === 'site' && hopsFromHub(plan.sites.length, pairs)[place] <= most,
  );
const edgesOf = ({ plan }) =>
  plan.links.map(({ from, to, requiredMbps = 0 }) => ({
    requiredMbps,
    ...Object.fromEntries(
      [
        ['a', from],
        ['b', to],
      ].map(([end, id]) => [end, plan.sites.findIndex((each) => each.id === id)]),
    ),
  }));

/** Prim's tree over each choice of candidates. */
function cheapestTree(plan, pairs) {
  const sites = sitesWithin(plan, pairs);
  const candidates = [...plan.sites.keys()].filter(
    (place) => plan.sites[place].kind === 'candidate',
  );
  const sorted = pairs.toSorted((p, q) => p.price - q.price || p.km - q.km);
  return least(
    Array.from({ length: 2 ** candidates.length }, (_, choice) => {
      const left = new Set([
        ...sites.slice(1),
        ...candidates.filter((__, bit) => (choice >> bit) & 1),
      ]);
      const [inside, tree] = [new Set([0]), []];
      while (left.size > 0) {
        const edge = sorted.find(
          ({ a, b }) => (inside.has(a) && left.has(b)) || (inside.has(b) && left.has(a)),
        );
        if (!edge) return [Infinity, 0];
        for (const place of [edge.a, edge.b]) if (left.delete(place)) inside.add(place);
        tree.push(edge);
      }
      return [
        sum(tree.map(({ price }) => price)) + placesPrice(plan, tree),
        sum(tree.map(({ km }) => km)),
      ];
    }),
  );
}

function* subsets(items) {
  for (let choice = 0; choice < 2 ** items.length; choice++)
    yield items.filter((_, bit) => (choice >> bit) & 1);
}

/** The traffic on each edge of a tree. */
function loads(plan, tree) {
  return tree.map((edge) => {
    const hops = hopsFromHub(
      plan.sites.length,
      tree.filter((other) => other !== edge),
    );
    const behind = new Set(
      tree.flatMap(({ a, b }) => [a, b]).filter((place) => hops[place] === Infinity),
    );
    return sum([...behind].map((place) => plan.sites[place].demandMbps ?? 0));
  });
}

async function expectSound(found, surface) {
  const { links } = await evaluate(checkPlan(found.plan), surface);
  expect(links.filter(({ meetsTarget }) => !meetsTarget)).toEqual([]);
  expect(found.lowerBound).toBeLessThanOrEqual(found.cost);
}

describe('against brute force', () => {
  test.each([
    [1, 8, 6],
    [2, 12, 8],
    [3, 6, 9],
    [4, 30, 9],
    [5, 5, 10],
  ])('the plain tree, seed %i', async (seed, sites, candidates) => {
    const [plan, surface] = [towers(seed, sites, candidates), hills(seed)];
    const [found, pairs] = [await design(plan, surface), await pairsOf(plan, surface)];
    const [cost, lengthKm] = cheapestTree(plan, pairs);
    expect([found.cost, found.lowerBound, found.joined]).toEqual([
      cost,
      cost,
      sitesWithin(plan, pairs).length - 1,
    ]);
    expect(found.lengthKm).toBeCloseTo(lengthKm, 6);
    await expectSound(found, surface);
  });

  // Each keeps to 14 pairs or fewer, so that every set of them can be tried.
  const small = async (seed, more?, ratesMbps?) => {
    const [plan, surface] = [towers(seed, 5, 2, {}, more), hills(seed, 25)];
    const all = await pairsOf(plan, surface, ratesMbps);
    const maxKm = all.map(({ km }) => km).sort((a, b) => a - b)[13] ?? 500;
    return { plan, surface, maxKm, pairs: all.filter(({ km }) => km <= maxKm) };
  };
  const SEEDS = [1, 2, 3, 4, 5, 6];

  test.each(SEEDS)('traffic and a limit on hops, seed %i', async (seed) => {
    const demand = (random) => ({ demandMbps: 50 * Math.ceil(3 * random()) });
    const { plan, surface, maxKm, pairs } = await small(
      seed,
      demand,
      Array.from({ length: 13 }, (_, step) => 50 * step),
    );
    const maxHops = [1, 2, 3, undefined, 9, 2][seed - 1];
    const sites = sitesWithin(plan, pairs, maxHops);
    const costs = [...subsets(pairs)].flatMap((tree) => {
      if (tree.length > 6) return [];
      const hops = hopsFromHub(plan.sites.length, tree);
      const reached = hops.filter((each) => each < Infinity).length;
      if (
        reached !== tree.length + 1 ||
        tree.some(({ a }) => hops[a] === Infinity) ||
        sites.some((place) => hops[place] > (maxHops ?? 99))
      )
        return [];
      return [
        [
          sum(loads(plan, tree).map((mbps, at) => tree[at].priceAt(mbps))) +
            placesPrice(plan, tree),
          0,
        ],
      ];
    });
    const found = await design(plan, surface, { maxKm, maxHops });
    expect([found.cost, found.lowerBound, found.joined]).toEqual([
      least(costs)[0],
      least(costs)[0],
      sites.length - 1,
    ]);
    expect(edgesOf(found).map(({ requiredMbps }) => requiredMbps)).toEqual(
      loads(plan, edgesOf(found)),
    );
    await expectSound(found, surface);
  });

  test.each(SEEDS)('two routes, seed %i', async (seed) => {
    const { plan, surface, maxKm, pairs } = await small(seed);
    const [count, sites] = [plan.sites.length, sitesWithin(plan, pairs)];
    const twice = sites.filter((place) => hasTwoRoutes(count, pairs, place));
    const serves = (edges) =>
      sites.every((place) => hopsFromHub(count, edges)[place] < Infinity) &&
      twice.every((place) => hasTwoRoutes(count, edges, place));
    const costs = [...subsets(pairs)]
      .filter((edges) => edges.length < 10)
      .map((edges) => [
        sum(edges.map(({ price }) => price)) + placesPrice(plan, edges),
        sum(edges.map(({ km }) => km)),
        edges,
      ]);
    const [cost, lengthKm] = costs
      .sort((p, q) => p[0] - q[0] || p[1] - q[1])
      .find(([, , edges]) => serves(edges));
    const found = await design(plan, surface, { maxKm, protect: true });
    expect([found.cost, found.lowerBound, serves(edgesOf(found))]).toEqual([cost, cost, true]);
    expect(found.lengthKm).toBeCloseTo(lengthKm, 2);
    expect(found.unprotected).toEqual(
      sites.filter((place) => !twice.includes(place)).map((place) => plan.sites[place].id),
    );
  });
});

describe('beyond it', () => {
  test('with no time at all, the design is still sound and its bound still true', async () => {
    const [plan, surface] = [towers(7, 40, 45), hills(7, 90)];
    const [rushed, whole] = [
      await design(plan, surface, { timeLimitS: 0 }),
      await design(plan, surface),
    ];
    expect([rushed.timedOut, rushed.joined]).toEqual([true, whole.joined]);
    expect(rushed.lowerBound).toBeLessThanOrEqual(whole.cost);
    expect(whole.cost).toBeLessThanOrEqual(1.05 * whole.lowerBound);
    await expectSound(rushed, surface);
  });

  test.each([{ timeLimitS: 0 }, { timeLimitS: 0, maxHops: 3 }])(
    'rings hold with %j',
    async (limits) => {
      const [plan, surface] = [towers(8, 25, 5), hills(8)];
      const [found, pairs] = [
        await design(plan, surface, { protect: true, ...limits }),
        await pairsOf(plan, surface),
      ];
      const [count, edges, sites] = [
        plan.sites.length,
        edgesOf(found),
        sitesWithin(plan, pairs, limits.maxHops),
      ];
      const open = pairs.filter(({ a, b }) =>
        [a, b].every((place) => sites.includes(place) || place >= 25),
      );
      expect(sitesWithin(plan, edges, limits.maxHops)).toEqual(sites);
      expect(sites.filter((place) => hasTwoRoutes(count, edges, place))).toEqual(
        sites.filter((place) => hasTwoRoutes(count, open, place)),
      );
      await expectSound(found, surface);
    },
  );
});

describe('on level ground', () => {
  const flat = madeUpSurface({ west: 46.5, north: 24.8 }, () => 600);
  const at = (id, eastKm, southKm, more = {}) =>
    site(id, [46.55 + eastKm / 101, 24.75 - southKm / 111.2], { antennaHeightM: 40, ...more });
  const planWith = (sites, links = []) =>
    planOf(sites, links, { ...STOCK, hub: 'hub', storm: 'v600' });
  const own = (from, to, radio) =>
    link(from, to, { radio, hopEquipment: [{ antennas: ['dish', 'dish'] }] });
  const endsOf = ({ links }) => links.map(({ from, to }) => `${from} ${to}`).sort();

  test('a link of the plan is free if it works, and is passed by if it does not', async () => {
    const sites = [at('hub', 0, 0), at('a', 5, 0), at('b', 17, 0)];
    const found = await design(
      planWith(sites, [own('hub', 'a', 'near'), own('hub', 'b', 'near')]),
      flat,
    );
    expect([endsOf(found), found.cost, found.idleLinks]).toEqual([['a b'], 8, ['hub-b']]);
    expect(found.plan.links.slice(0, 2).map(({ id }) => id)).toEqual(['hub-a', 'hub-b']);
  });

  test('and carries no more than it can', async () => {
    const sites = (demandMbps) => [at('hub', 0, 0), at('a', 3, 0, { demandMbps })];
    const costs = [300, 301].map(
      async (mbps) => (await design(planWith(sites(mbps), [own('hub', 'a', 'near')]), flat)).cost,
    );
    expect(await Promise.all(costs)).toEqual([0, 8]);
  });

  test('a ring carries all its traffic when one hop is lost', async () => {
    const sites = [
      at('hub', 0, 0),
      ...[
        [3, 0],
        [3, 3],
        [0, 3],
      ].map(([x, y], i) => at(`s${i}`, x, y, { demandMbps: 90 })),
    ];
    const { links } = await design(planWith(sites), flat, { protect: true, maxKm: 4 });
    expect(links.map(({ from, requiredMbps }) => [from === 'hub', requiredMbps]).sort()).toEqual([
      [false, 180],
      [false, 180],
      [true, 270],
      [true, 270],
    ]);
  });

  test('each site that is left out has its reason', async () => {
    const sites = [
      at('hub', 0, 0),
      at('a', 10, 0),
      at('deep', 21, 0),
      at('busy', 0, 3, { demandMbps: 5000 }),
      at('remote', 0, 34),
    ];
    const found = await design(planWith(sites), flat, { maxHops: 1, maxKm: 25 });
    expect(found.unjoined.map(({ id, cause }) => [id, cause])).toEqual([
      ['deep', 'hops'],
      ['busy', 'traffic'],
      ['remote', 'distance'],
    ]);
    expect(unjoinedWords(found, found.unjoined[0]).help).toBe('A limit of 2 hops would let it in.');
  });

  test.each([
    [70, 'mast'],
    [300, 'relays'],
  ])('behind a ridge of %i m, the advice (%s) joins the site', async (ridgeM, kind) => {
    const ridge = madeUpSurface(
      { west: 46.5, north: 24.8 },
      (x) => 600 + ridgeM * Math.max(0, 1 - Math.abs(x - 70) / 10),
    );
    const plan = planWith([
      at('hub', 0, 0, { antennaHeightM: 100 }),
      at('a', 4, 0, { antennaHeightM: 20 }),
    ]);
    const [{ cause, mast, relays }] = (await design(plan, ridge)).unjoined;
    const joins = async (sites) => (await design({ ...plan, sites }, ridge)).joined === 1;
    const raised = (antennaHeightM) => plan.sites.with(1, { ...plan.sites[1], antennaHeightM });
    expect(cause).toBe('terrain');
    if (kind === 'mast')
      expect([await joins(raised(mast.heightM)), await joins(raised(mast.heightM - 0.5))]).toEqual([
        true,
        false,
      ]);
    else
      expect([mast, relays.length, await joins([...plan.sites, ...relays])]).toEqual([
        undefined,
        1,
        true,
      ]);
  });

  test('it can be cancelled, and needs a hub', async () => {
    const plan = planWith([at('hub', 0, 0), at('a', 5, 0)]);
    await expect(design(plan, flat, { signal: AbortSignal.abort() })).rejects.toMatchObject({
      name: 'AbortError',
    });
    await expect(design({ ...plan, hub: undefined }, flat)).rejects.toThrow('no hub');
  });
});
