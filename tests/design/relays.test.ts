import { pointToLineDistance } from '@turf/turf';
import { describe, expect, test } from 'vitest';
import { analyseLink } from '../../src/analysis/link/link.ts';
import { profileView } from '../../src/analysis/path/profile-view.ts';
import { Survey } from '../../src/analysis/path/survey.ts';
import { distanceKm } from '../../src/base/geo.ts';
import { candidateFits } from '../../src/design/relays/candidate-fit.ts';
import { addArea, circleCorners } from '../../src/plan/area-edits.ts';
import { checkPlan } from '../../src/plan/check.ts';
import { applyRoute } from '../../src/plan/route-edits.ts';
import { editSite } from '../../src/plan/site-edits.ts';
import { TENNESSEE, seeded } from '../support/outside.ts';
import {
  firstLink,
  link,
  madeUpSurface,
  plainRidge,
  planOf,
  riyadh,
  site,
  surfaceOf,
  withLink,
} from '../support/plans.ts';
import { search } from '../support/relays.ts';

const tennessee = await surfaceOf(TENNESSEE);

/** Evaluates every pair as a link of its own, then relaxes the routes one hop at a time. */
async function bruteForce(plan, surface) {
  const survey = new Survey(surface);
  const ids = plan.sites.map(({ id }) => id);
  let best = new Map([['a', Infinity]]);
  const hops = [];
  for (const from of ids) {
    for (const to of ids.filter((id) => id !== from && id !== 'a' && from !== 'b')) {
      const { marginDb, obstructed } = await analyseLink(survey, plan, {
        ...plan.links[0],
        from,
        to,
      });
      if (marginDb >= plan.targetMarginDb && !(obstructed && plan.method === 'full'))
        hops.push({ from, to, marginDb });
    }
  }
  for (let relays = 0; relays < ids.length; relays++) {
    const next = new Map();
    for (const { from, to, marginDb } of hops)
      if (best.has(from))
        next.set(to, Math.max(next.get(to) ?? -Infinity, Math.min(best.get(from), marginDb)));
    if (next.has('b')) return { relays, marginDb: next.get('b') };
    best = next;
  }
  return null;
}

describe('among the plan’s own sites', () => {
  test('the answer is brute force’s', async () => {
    const counts = new Set();
    for (let seed = 0; seed < 24; seed++) {
      const random = seeded(seed);
      const place = () => [-84.42 + 0.35 * random(), 36.16 + 0.28 * random()];
      // From 40 stops up, the search also rules hops out by its floor under the terrain.
      const candidates = Array.from({ length: seed % 3 ? 44 : 12 }, (_, i) =>
        site(`c${i}`, place(), { kind: 'candidate', antennaHeightM: 5 + 150 * random() ** 2 }),
      );
      const ends = [
        site('a', [-84.39, 36.2 + 0.2 * random()], { antennaHeightM: 120 }),
        site('b', [-84.1, 36.2 + 0.2 * random()]),
      ];
      const settings = {
        storm: 'v600',
        method: seed % 6 === 5 ? 'free-space' : 'full',
        targetMarginDb: 10 + 25 * random(),
        minClearanceF1: [0.6, 0, 1][seed % 3],
      };
      let plan = planOf(
        [...ends, ...candidates],
        [link('a', 'b', { radio: seed % 2 ? 't80' : 't23' })],
        settings,
      );
      if (seed % 4 === 1)
        plan = addArea({ ...plan, dustFactor: 6 }, 'storm-area', circleCorners(place(), 8));
      const surface = seed % 8 === 7 ? undefined : tennessee;
      const [wanted, { routes, failure }] = [
        await bruteForce(plan, surface),
        await search(plan, surface),
      ];
      counts.add(wanted?.relays);
      expect(routes[0]?.relays.length, `seed ${seed}`).toBe(wanted?.relays);
      if (wanted) expect(routes[0].result.marginDb, `seed ${seed}`).toBeCloseTo(wanted.marginDb, 6);
      else expect(failure.between).toHaveLength(2);
    }
    expect(counts.size).toBeGreaterThanOrEqual(4);
  });

  test('a link that works needs no relay, and loses those that it has', async () => {
    const base = riyadh();
    const plan = withLink(
      { ...base, sites: [...base.sites, site('r', [46.7, 24.8])] },
      { radio: 't6', via: ['r'] },
    );
    expect((await search(plan)).routes.map((route) => route.relays)).toEqual([[]]);
  });

  test.each([
    ['range', riyadh(), undefined],
    ['atmosphere', withLink(riyadh(), { radio: 'r60' }), undefined],
    ['terrain', plainRidge(), tennessee],
  ])('with no route it names the cause: %s', async (cause, plan, surface) => {
    expect((await search(plan, surface)).failure).toMatchObject({
      limit: { kind: cause },
      between: plan.sites,
    });
  });

  test('candidates are graded by how many of their hops would work', async () => {
    const base = riyadh({ method: 'free-space', storm: 'v1000', targetMarginDb: 0 });
    const at = { middle: [46.7, 24.8], near: [46.7, 24.66], far: [47.2, 24.8] };
    const plan = {
      ...base,
      sites: [
        ...base.sites,
        ...Object.entries(at).map(([id, position]) => site(id, position, { kind: 'candidate' })),
      ],
    };
    expect(Object.fromEntries(await candidateFits(new Survey(), plan, 'l1'))).toEqual({
      middle: 2,
      near: 1,
      far: 0,
    });
  });
});

describe('anywhere', () => {
  test.each(Object.entries({ v600: 2, v1000: 1, v2000: 1, v4000: 1 }))(
    'the study’s link in %s gets %i, evenly spaced',
    async (storm, relays) => {
      const { routes, notes } = await search(
        riyadh({ method: 'free-space', targetMarginDb: 0, storm }),
        undefined,
        { anywhere: true },
      );
      expect(routes[0].result.hops.map((hop) => hop.distanceKm.toFixed(2))).toEqual(
        Array(relays + 1).fill((34.725 / (relays + 1)).toFixed(2)),
      );
      expect(notes).toEqual(['not-a-proof', 'no-terrain']);
    },
  );

  test('routes over real ridges keep their promise and their limits, on masts as low as can be', async () => {
    const plan = plainRidge({ clearanceAllowanceM: 5 });
    const keepsMastRule = async (routed) => {
      for (const { path } of (await firstLink(routed, tennessee)).hops) {
        const { from } = (await profileView(new Survey(tennessee), path, 0.6)).masts;
        if (!from || from[0] > path.ends[0].heightM) return false;
      }
      return true;
    };
    const { routes } = await search(plan, tennessee, {
      anywhere: true,
      corridorKm: 6,
      maxMastM: 40,
    });
    expect(routes.length).toBeGreaterThan(1);
    expect(
      Math.max(
        ...routes[1].relays.map((relay) =>
          Math.min(...routes[0].relays.map((first) => distanceKm(first.position, relay.position))),
        ),
      ),
    ).toBeGreaterThan(0.4);
    for (const { relays, result } of routes) {
      const built = checkPlan(applyRoute(plan, 'l1', relays));
      expect(await firstLink(built, tennessee)).toMatchObject({
        meetsTarget: true,
        marginDb: result.marginDb,
        terrain: 'checked',
      });
      expect(await keepsMastRule(built)).toBe(true);
      for (const { id, position, antennaHeightM } of relays) {
        expect(antennaHeightM).toBeLessThanOrEqual(40);
        expect(
          pointToLineDistance(position, {
            type: 'LineString',
            coordinates: plan.sites.map((end) => end.position),
          }),
        ).toBeLessThan(3.01);
        if (antennaHeightM > 5)
          expect(
            await keepsMastRule(editSite(built, id, { antennaHeightM: antennaHeightM - 1 })),
          ).toBe(false);
      }
    }
  });

  test.each([
    ['terrain', plainRidge(), tennessee],
    ['no terrain', riyadh({ targetMarginDb: 0 }), undefined],
  ])('it keeps out of no-build areas: %s', async (_, plan, surface) => {
    const [{ position }] = (await search(plan, surface, { anywhere: true })).routes[0].relays;
    const { routes } = await search(
      addArea(plan, 'no-build', circleCorners(position, 1.5)),
      surface,
      { anywhere: true },
    );
    expect(routes.length).toBeGreaterThan(0);
    for (const relay of routes.flatMap((route) => route.relays))
      expect(distanceKm(relay.position, position)).toBeGreaterThan(1.49);
  });

  test.each([
    ['the sea', 0],
    ['a lake', 90],
    ['a gap', NaN],
  ])('it builds nothing on %s', async (_, middleM) => {
    const surface = madeUpSurface({ west: 46.5, north: 25 }, (column, row) =>
      row > 150 && row < 260 ? middleM : 100 + ((column * 7 + row * 13) % 5),
    );
    const plan = riyadh({ storm: 'v1000', targetMarginDb: 0 });
    const { routes } = await search(plan, surface, { anywhere: true });
    expect(routes[0].relays).toHaveLength(2);
    for (const { position } of routes[0].relays)
      expect(Math.abs(position[1] - 24.795)).toBeGreaterThan(0.05);
  });

  test('a mast that cannot keep the rule stays at the greatest height, and the search says so', async () => {
    const plan = withLink(riyadh({ storm: null }), { radio: 'r3.9', hopHeightsM: [[16, 16]] });
    const { routes, notes } = await search(plan, undefined, { anywhere: true, maxMastM: 18 });
    expect(routes[0].relays.map((relay) => relay.antennaHeightM)).toEqual([18]);
    expect(notes).toContain('masts-short');
  });

  test('it can be cancelled', async () => {
    const control = new AbortController();
    const running = search(plainRidge(), tennessee, { anywhere: true, signal: control.signal });
    control.abort();
    await expect(running).rejects.toThrow(/abort/);
  });
});
