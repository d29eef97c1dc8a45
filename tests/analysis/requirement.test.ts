import { describe, expect, test } from 'vitest';
import { Evaluator } from '../../src/analysis/link/evaluator.ts';
import { healthOf } from '../../src/analysis/network/health.ts';
import { profileView } from '../../src/analysis/path/profile-view.ts';
import { Survey } from '../../src/analysis/path/survey.ts';
import { sum } from '../../src/base/math.ts';
import { availabilityText } from '../../src/explain/availability.ts';
import { hopTone, verdictOf } from '../../src/explain/verdict.ts';
import { kmlText } from '../../src/formats/exports/kml.ts';
import { reportHtml } from '../../src/formats/exports/report/report.ts';
import { tableText } from '../../src/formats/exports/text-table.ts';
import { moveSite } from '../../src/plan/site-edits.ts';
import {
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

const on = (radio, changes = {}, own = {}) => withLink(riyadh(changes), { radio, ...own });
const short = (plan) => moveSite(plan, 'ikka', [46.696, 24.67]);
const stateOf = (plan, result) =>
  Object.fromEntries(verdictOf(plan, result).parts.map((part) => [part.label, part.state]));

describe('a link that holds in the storm but misses its year', () => {
  test.each([false, true])(
    'is never green or healthy (required: %s)',
    async (requireAvailability) => {
      const plan = on('t38', { requireAvailability });
      const result = await firstLink(plan);
      expect(result).toMatchObject({
        status: 'good',
        unmet: requireAvailability ? ['availability'] : [],
        meetsTarget: !requireAvailability,
      });
      expect(verdictOf(plan, result)).toMatchObject({
        tone: 'marginal',
        headline: 'Up in this storm, but down 44 h a year',
      });
      expect(stateOf(plan, result)).toEqual({
        Storm: 'met',
        Path: 'unknown',
        Year: 'missed',
        Capacity: 'met',
      });
      expect([healthOf(result), hopTone(result, result.hops[0])]).toEqual([
        'unreliable',
        'marginal',
      ]);
      const report = await reportHtml(new Survey(), await evaluate(plan), new Date());
      expect(report).toMatch(/class="verdict marginal".*Misses its availability/s);
      expect(report).not.toContain('healthy');
    },
  );

  test('is judged afresh when only the target changes', async () => {
    const evaluator = new Evaluator();
    const plan = on('t38', { requireAvailability: true });
    await evaluator.evaluate(plan);
    expect(
      (await evaluator.evaluate({ ...plan, availabilityTargetPct: 99 })).links[0].unmet,
    ).toEqual([]);
  });
});

describe('availability', () => {
  test('is 100 less the upper estimates of the known causes, rounded down to six decimals', async () => {
    const ends = [site('a', [2.3, 48.8]), site('r', [2.35, 48.85]), site('b', [2.4, 48.9])];
    const result = await firstLink(planOf(ends, [link('a', 'b', { via: ['r'], radio: 't38' })]));
    const mostPct = sum(
      result.hops.map((hop) => hop.rainOutage.mostPct + hop.multipathOutage.mostPct),
    );
    expect(result.availabilityPct).toBe(Math.floor((100 - mostPct) * 1e6) / 1e6);
    expect(result.rainOutage.leastPct).toBeLessThan(result.rainOutage.mostPct);
  });

  test('decides five nines, and never reads 100 % while it can rain', async () => {
    const result = await firstLink(
      short(on('t6', { requireAvailability: true, availabilityTargetPct: 99.999 })),
    );
    expect(result).toMatchObject({ unmet: [], availabilityPct: 99.999999 });
  });

  test('is null and not listed where no cause is known, and 0 for a link that is down in clear air', async () => {
    const plan = on('t18', { method: 'free-space', requireAvailability: true });
    const result = await firstLink(plan);
    expect(result).toMatchObject({ availabilityPct: null, unmet: [] });
    expect(stateOf(plan, result).Year).toBe('unknown');
    expect(await firstLink(riyadh({ requireAvailability: true }))).toMatchObject({
      availabilityPct: 0,
      unmet: ['storm', 'availability'],
    });
  });

  test.each([
    [0.45, 0.45, '99.55 %'],
    [0.001, 0.010_04, '99.989 %'],
    [0.01, 0.01, '99.99 %'],
    [0, 1e-7, 'over 99.9999 %'],
    [1.26, 100, 'at most 98.8 %'],
    [100, 100, '0 %'],
  ])('of an outage of %d to %d reads %s', (leastPct, mostPct, text) => {
    expect(availabilityText({ leastPct, mostPct })).toBe(text);
  });
});

describe('a required capacity', () => {
  test('holds the slowest mode that carries it, and the link’s own value wins', async () => {
    // 56 MHz carries 262 Mbit/s in 64QAM and 306 in 128QAM.
    const named = await firstLink(on('t18', {}, { modulation: '128QAM' }));
    for (const plan of [
      on('t18', { requiredMbps: 300 }),
      on('t18', { requiredMbps: 9000 }, { requiredMbps: 305.76 }),
    ])
      expect(await firstLink(plan)).toMatchObject({
        marginDb: named.marginDb,
        availabilityPct: named.availabilityPct,
        unmet: [],
      });
  });

  test('is missed by a radio that is too slow, and is unknown for one with no modes', async () => {
    const plan = short(on('t18', { requiredMbps: 1000 }));
    const result = await firstLink(plan);
    expect([result.unmet, healthOf(result)]).toEqual([['capacity'], 'slow']);
    expect(verdictOf(plan, result).headline).toBe('Up, but this radio cannot carry 1,000 Mbit/s');
    expect(await firstLink(on('r26', { requiredMbps: 1000 }))).toMatchObject({
      unmet: [],
      capacityMbps: null,
    });
  });
});

test('a capacity comes with the availability of its own mode, not the slowest one’s', async () => {
  const plan = on('t18', { storm: null });
  const result = await firstLink(plan);
  const held = await firstLink({ ...plan, requiredMbps: result.capacityMbps });
  expect(result.capacityAvailabilityPct).toBe(held.availabilityPct);
  expect(result.capacityAvailabilityPct).toBeLessThan(99.9);
  expect(result.availabilityPct).toBeGreaterThan(99.9);
  const analysis = await evaluate(plan);
  for (const text of [
    tableText(analysis),
    kmlText(analysis),
    await reportHtml(new Survey(), analysis, new Date()),
  ]) {
    const rates = text.replace(/<svg[^]*?<\/svg>|<[^>]*>/g, ' ').match(/Mbit\/s.{0,40}/g);
    expect(rates.filter((rate) => !/\d %/.test(rate))).toEqual([]);
  }
});

describe('the allowance', () => {
  const ends = (heightM) =>
    [24.9, 24.7].map((lat, i) => site('ab'[i], [46.2, lat], { antennaHeightM: heightM }));
  const flat = madeUpSurface({ west: 46, north: 25 }, () => 500);
  const hop = (heightM, clearanceAllowanceM?) =>
    planOf(ends(heightM), [link('a', 'b')], { clearanceAllowanceM });

  test('counts in clearance and in the lowest masts, but not in loss', async () => {
    const [bare, allowed] = [await firstHop(hop(14), flat), await firstHop(hop(14, 8), flat)];
    expect(allowed.path.tightest.clearanceM).toBeCloseTo(bare.path.tightest.clearanceM - 8, 1);
    expect(allowed).toMatchObject({
      marginDb: bare.marginDb,
      segments: bare.segments,
      obstructed: true,
    });
    expect(verdictOf(hop(14, 8), await firstLink(hop(14, 8), flat)).headline).toBe(
      'Too close to terrain',
    );
    const masts = async ({ path }) =>
      (await profileView(new Survey(flat), path, 0.6)).masts.both[0];
    expect(await masts(allowed)).toBe((await masts(bare)) + 8);
  });

  test('starts 100 m from each end', async () => {
    const { tightest } = (await firstHop(withLink(hop(2, 8), { hopHeightsM: [[2, 300]] }), flat))
      .path;
    expect(tightest.atKm).toBe(0.1);
    expect(tightest.clearanceM).toBeCloseTo(2 + (298 * 0.1) / 22.239 - 8 - 0.13, 2);
    const near = moveSite(hop(2, 8), 'b', [46.2, 24.8985]);
    expect((await firstHop(near, flat)).obstructed).toBe(false);
  });
});

test('a link that holds at a visibility of 1 m is said to be safe from dust', async () => {
  const hop = (radio) =>
    planOf([site('a', [46.7, 24.6]), site('b', [46.7, 24.63])], [link('a', 'b', { radio })]);
  const reasons = async (plan) => verdictOf(plan, await firstLink(plan)).reasons.join();
  expect(await reasons(hop('t6'))).toBe('Dust cannot take it down.');
  expect(await reasons(hop('t80'))).toMatch(/^Holds until visibility falls below \d/);
});
