import { describe, expect, test } from 'vitest';
import { analyseLink } from '../../src/analysis/link/link.ts';
import { Survey } from '../../src/analysis/path/survey.ts';
import { greatCircle } from '../../src/base/geo.ts';
import { applyRoute } from '../../src/plan/route-edits.ts';
import { TENNESSEE, seeded } from '../support/outside.ts';
import {
  firstLink,
  link,
  planOf,
  ridge,
  riyadh,
  site,
  surfaceOf,
  withLink,
} from '../support/plans.ts';
import { search } from '../support/relays.ts';

const tennessee = await surfaceOf(TENNESSEE);

/** Evaluates every pair as a link of its own, then walks every route of up to five hops. */
async function bruteForce(plan, surface) {
  const survey = new Survey(surface);
  const ids = plan.sites.map(({ id }) => id);
  const hops = new Map(ids.map((id) => [id, []]));
  for (const from of ids) {
    for (const to of ids.filter((id) => id !== from && id !== 'a' && from !== 'b')) {
      const hop = await analyseLink(survey, plan, { ...plan.links[0], from, to });
      if (hop.marginDb < plan.targetMarginDb || hop.obstructed) continue;
      const addedPct = hop.rainOutage.mostPct + hop.multipathOutage.mostPct;
      hops.get(from).push({
        to,
        marginDb: hop.marginDb,
        addedPct,
        dustPct: hop.dustOutage?.mostPct ?? 0,
      });
    }
  }
  const best = (budgetPct, at, left, addedPct, dustPct) => {
    if (addedPct + dustPct > budgetPct) return -Infinity;
    if (at === 'b' || left === 0) return at === 'b' ? Infinity : -Infinity;
    return Math.max(
      ...hops
        .get(at)
        .map((hop) =>
          Math.min(
            hop.marginDb,
            best(
              budgetPct,
              hop.to,
              left - 1,
              addedPct + hop.addedPct,
              Math.max(dustPct, hop.dustPct),
            ),
          ),
        ),
    );
  };
  return (budgetPct) => {
    for (let relays = 0; relays < 5; relays++) {
      const marginDb = best(budgetPct, 'a', relays + 1, 0, 0);
      if (marginDb > -Infinity) return { relays, marginDb };
    }
    return null;
  };
}

const WEATHER = {
  station: 'X',
  firstTime: '2020-01-01T00:00:00Z',
  lastTime: '2021-01-01T00:00:00Z',
  reports: 9,
  observedHours: 87_660,
  dustHours: [
    [0.01, 1],
    [0.03, 3],
    [0.06, 10],
    [0.1, 30],
    [0.2, 100],
  ],
  dustRanges: [
    { km: 0.1, leastKm: 0.05, mostKm: 0.15, hours: 10 },
    { km: 0.2, leastKm: 0, mostKm: 0.2, hours: 2 },
  ],
  notes: [],
};

test('among candidates, the fewest relays whose outages fit the year are brute force’s', async () => {
  const seen = { moreThanForStorm: 0, none: 0 };
  for (let seed = 0; seed < 12; seed++) {
    const random = seeded(100 + seed);
    // Tennessee has an estimated climate and real ridges; Riyadh has its own, and no terrain.
    const hilly = seed % 2 === 0;
    const [west, south] = hilly ? [-84.4, 36.25] : [46.6, 24.7];
    const at = (x, y) => [west + 0.28 * x, south + 0.1 * y];
    const candidates = Array.from({ length: 16 }, (_, i) =>
      site(`c${i}`, at(random(), random()), {
        kind: 'candidate',
        antennaHeightM: hilly ? 100 + 400 * random() : 15 + 40 * random(),
      }),
    );
    const ends = ['a', 'b'].map((id, x) =>
      site(id, at(x, 0.5), { antennaHeightM: hilly ? 400 : 50 }),
    );
    const radio = (hilly ? ['t18', 't23', 't11'] : ['t38', 't80', 't6'])[seed % 3];
    const base = planOf([...ends, ...candidates], [link('a', 'b', { radio })], {
      storm: 'v600',
      requireAvailability: true,
      clearanceAllowanceM: 3,
      requiredMbps: ['t6', 't11'].includes(radio) ? 200 : undefined,
      weather: seed % 4 === 1 ? WEATHER : undefined,
    });
    const surface = hilly ? tennessee : undefined;
    const within = await bruteForce(base, surface);
    const forStorm = within(100);
    for (const availabilityTargetPct of [
      99.9, 99.95, 99.98, 99.99, 99.995, 99.998, 99.999, 99.9999,
    ]) {
      const wanted = within(100 - availabilityTargetPct);
      const { routes, failure } = await search({ ...base, availabilityTargetPct }, surface);
      const label = `seed ${seed} at ${availabilityTargetPct} %`;
      for (const { result } of routes) expect(result.unmet, label).toEqual([]);
      if (!wanted) {
        expect(routes[0]?.relays.length ?? Infinity, label).toBeGreaterThan(4);
        if (failure && forStorm) expect(failure.limit.kind, label).toBe('year');
        seen.none++;
        continue;
      }
      expect(routes[0].relays.length, label).toBe(wanted.relays);
      expect(routes[0].result.marginDb, label).toBeCloseTo(wanted.marginDb, 6);
      if (wanted.relays > forStorm.relays) seen.moreThanForStorm++;
    }
  }
  expect(seen.moreThanForStorm).toBeGreaterThan(10);
  expect(seen.none).toBeGreaterThan(5);
});

describe('anywhere', () => {
  test('with no terrain, one relay fewer would miss the year', async () => {
    const plan = withLink(riyadh({ requireAvailability: true }), { radio: 't38' });
    const [{ relays, result }] = (await search(plan, undefined, { anywhere: true })).routes;
    expect(result.availabilityPct).toBeGreaterThanOrEqual(99.99);
    const pointAt = greatCircle(...plan.sites.map((end) => end.position));
    const fewer = relays
      .slice(1)
      .map((relay, i) => ({ ...relay, position: pointAt((i + 1) / relays.length) }));
    expect((await firstLink(applyRoute(plan, 'l1', fewer))).unmet).toEqual(['availability']);
  });

  test('over ridges, every route meets the year', async () => {
    const plan = withLink(ridge(), { radio: 't23' });
    const { routes } = await search(plan, tennessee, { anywhere: true, corridorKm: 4 });
    const stormOnly = await search({ ...plan, requireAvailability: false }, tennessee, {
      anywhere: true,
      corridorKm: 4,
    });
    expect(stormOnly.routes[0].result.availabilityPct).toBeLessThan(99.99);
    expect(routes.length).toBeGreaterThan(0);
    for (const { result } of routes) expect(result.availabilityPct).toBeGreaterThanOrEqual(99.99);
  });
});

test('no route is sought for a radio that lacks the capacity', async () => {
  const plan = withLink(riyadh({ requiredMbps: 1000 }), { radio: 't18' });
  expect((await search(plan, undefined, { anywhere: true })).failure.limit.kind).toBe('capacity');
});
