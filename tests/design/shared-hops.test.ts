import { expect, test } from 'vitest';
import { billOf, billTotal } from '../../src/explain/bill.ts';
import { sharingText } from '../../src/explain/relays.ts';
import { checkPlan } from '../../src/plan/check.ts';
import { applyRoute } from '../../src/plan/route-edits.ts';
import { versionOf } from '../../src/plan/version.ts';
import { evaluate, link, planOf, site } from '../support/plans.ts';
import { search } from '../support/relays.ts';

/** The earth's curve blocks a to b, so it needs the relay r. */
const planWith = (others, own = {}, changes = {}) =>
  planOf(
    [site('a', [46.7, 24.5]), site('r', [46.7, 24.7]), site('b', [46.7, 24.9])],
    [link('a', 'b', own), ...others],
    changes,
  );
const radiosIn = (plan, links = plan.links) =>
  billOf(plan, links).reduce((all, line) => all + (line.kind === 'radio' ? line.quantity : 0), 0);

async function routed(before) {
  const [route] = (await search(before)).routes;
  const plan = checkPlan(applyRoute(before, 'a-b', route.relays, route.ownHops));
  const { links } = await evaluate(plan);
  expect(links[0]).toMatchObject({ meetsTarget: true, marginDb: route.result.marginDb });
  return { route, plan, links };
}

test('a route over a hop like its own builds it once, and the plan stays at version 1', async () => {
  const { route, plan } = await routed(planWith([link('r', 'a')]));
  expect(sharingText(plan, route)).toBe(
    'It builds 1 hop, and shares a → r, which the plan has already.',
  );
  expect([radiosIn(plan), versionOf(plan)]).toEqual([4, 1]);

  const priced = { ...plan, radios: plan.radios.map((radio) => ({ ...radio, price: 1000 })) };
  expect(billTotal(billOf(priced, priced.links)).total).toBe(2000);
  const own = billOf(priced, [priced.links[0]]);
  expect(billTotal(own).total).toBe(1000);
  expect(own.at(-1).item).toBe('The hop a → r, shared with the link r → a');
  expect(billTotal(billOf(plan, [plan.links[0]])).total).toBeNull();
});

test('a route takes an existing hop as it stands, from either end', async () => {
  const existing = link('b', 'r', {
    radio: 't11',
    polarisation: 'V',
    hopHeightsM: [[45, 35]],
    hopEquipment: [{ feederDb: [1, 2] }],
  });
  const { route, plan, links } = await routed(planWith([existing]));
  expect([route.sharedHops, radiosIn(plan)]).toEqual([[1], 4]);
  expect(plan.links[0]).toMatchObject({
    hopHeightsM: [
      [30, 30],
      [35, 45],
    ],
    hopEquipment: [{}, { radio: 't11', polarisation: 'V', feederDb: [2, 1] }],
  });
  expect(links[0].hops[1].marginDb).toBeCloseTo(links[1].marginDb, 6);
});

test('existing hops carry a route that the link’s own radio could not', async () => {
  const others = [link('a', 'r'), link('r', 'b')];
  expect((await search(planWith([], { radio: 't60' }))).routes).toEqual([]);
  const { route, plan } = await routed(planWith(others, { radio: 't60' }));
  expect(sharingText(plan, route)).toMatch(/^It builds nothing/);
  expect(radiosIn(plan)).toBe(4);
});

test('a hop that misses the requirement is not shared, and a new one is built beside it', async () => {
  const { route, plan } = await routed(planWith([link('a', 'r', { radio: 't60' })]));
  expect([route.sharedHops, radiosIn(plan)]).toEqual([[], 6]);
});

test('nor is one that would take the route past its year', async () => {
  const [weak, own] = [[link('a', 'r')], { radio: 't11' }];
  const { links } = await routed(planWith(weak, own));
  const availabilityTargetPct = (links[0].availabilityPct + links[1].availabilityPct) / 2;
  expect(links[0].availabilityPct).toBeLessThan(availabilityTargetPct);
  const { route } = await routed(
    planWith(weak, own, { requireAvailability: true, availabilityTargetPct }),
  );
  expect(route.sharedHops).toEqual([]);
});

test('two relay routes build a hop that they have in common once', () => {
  const plan = planWith([link('b', 'a', { via: ['r'] })], { via: ['r'] });
  expect(radiosIn(plan)).toBe(4);
});
