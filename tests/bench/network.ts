import { tidy } from '../../src/base/geo.ts';
import { leastBy } from '../../src/base/math.ts';
import { laterNeighbours } from '../../src/analysis/network/sight-pairs.ts';
import { seeded } from '../support/outside.ts';
import { surfaceOf, planOf, site } from '../support/plans.ts';
import { pricedStock } from './equip.ts';
import {
  CLIMATE,
  DEM_FLAGS,
  SRTM,
  median,
  network,
  report,
  saved,
  shown,
  timedCommand,
} from './support.ts';

/** Each on the highest of a few places, as towers are. */
async function towerPlan(sites, candidates, more = () => ({})) {
  const [random, surface] = [seeded(13), await surfaceOf(...SRTM)];
  const all = [];
  for (let i = 0; i < sites + candidates; i++) {
    const [lon, lat] = [1.04 + 0.92 * random(), 41.32 + 1.64 * random()];
    const places = Array.from({ length: i < sites ? 8 : 40 }, () =>
      tidy([lon + 0.03 * (random() - 0.5), lat + 0.03 * (random() - 0.5)]),
    );
    const heightsM = await surface.heightsM(places);
    const position = leastBy(places, (place) => -heightsM[places.indexOf(place)] || 0);
    all.push(
      i < sites
        ? site(`s${i}`, position, more(random))
        : site(`c${i}`, position, {
            kind: 'candidate',
            price: 1000 + 100 * Math.floor(40 * random()),
          }),
    );
  }
  const middle = ({ position: [lon, lat] }) => Math.hypot(lon - 1.5, lat - 41.8);
  const hub = all.slice(0, sites).sort((a, b) => middle(a) - middle(b))[0];
  hub.antennaHeightM = 100;
  const needs = {
    storm: 'v600',
    requiredMbps: 200,
    requireAvailability: true,
    availabilityTargetPct: 99.99,
  };
  return planOf(all, [], {
    ...pricedStock(),
    ...needs,
    hub: hub.id,
    climate: CLIMATE,
  });
}

async function sight() {
  const plan = await towerPlan(1000, 0);
  const path = saved('towers', plan);
  const pairs = laterNeighbours(plan.sites, 30).flat().length;
  const timeMs = (args) => median([0, 1, 2].map(() => timedCommand([...args, ...DEM_FLAGS]).ms));
  const ms = timeMs(['sight', path, '--max-km', '30', '--frequency-ghz', '18']);
  const ratio = timeMs(['evaluate', network(10_000).path]) / 10_000 / (ms / pairs);
  report(
    'sight, 1,000 towers within 30 km',
    `${shown(ms)} ms for ${shown(pairs)} pairs, ${shown(ratio)} times as fast for each as evaluate`,
    '3 s, 5 times',
    ms <= 3000 && ratio >= 5,
  );
}

async function design(work, plan, options, mostMs, mostGap = Infinity) {
  const { ms, megabytes, stderr } = timedCommand(
    ['design', saved('towers', plan), ...DEM_FLAGS, ...options],
    '',
    [0, 1],
  );
  const [joined, cost, bound = cost] = [
    /([\d,]+) sites joined/,
    /Cost ([\d,]+)/,
    /cost under ([\d,]+)/,
  ]
    .map((pattern) => pattern.exec(stderr)?.[1].replaceAll(',', ''))
    .map((text) => text && Number(text));
  const gap = cost / bound - 1;
  report(
    `design, ${work}`,
    `${shown(ms)} ms, ${shown(megabytes)} MB; ${joined} joined, ${shown(100 * gap)} % above its bound`,
    `${mostMs / 1000} s, 1 GB${mostGap < Infinity ? `, ${100 * mostGap} %` : ''}`,
    ms <= mostMs && megabytes <= 1000 && gap <= mostGap,
  );
}

export async function networks() {
  await sight();
  const [plain, work] = [await towerPlan(200, 200), '200 towers and 200 candidates'];
  await design(work, plain, [], 10_000, 0.05);
  await design(`${work}, protected`, plain, ['--protect'], 10_000);
  await design(
    `${work}, with traffic and 6 hops at most`,
    await towerPlan(200, 200, () => ({ demandMbps: 20 })),
    ['--max-hops', '6'],
    10_000,
  );
  await design('2,000 towers', await towerPlan(2000, 0), [], 60_000);
}
