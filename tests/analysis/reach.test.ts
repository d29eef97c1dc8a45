import { expect, test } from 'vitest';
import { reachOf } from '../../src/analysis/network/reach.ts';
import { evaluate, link, madeUpSurface, planOf, site } from '../support/plans.ts';

const sitesAt = (places) => Object.entries(places).map(([id, at]) => site(id, at));
const stormOf = (visibilityKm) => ({ storms: [{ id: 's', name: 's', visibilityKm }], storm: 's' });
const listsOf = (plan, links) =>
  Object.fromEntries(
    Object.entries(reachOf('hub', plan, links)).map(([name, list]) => [
      name,
      list.map(({ id }) => id).join(' '),
    ]),
  );

test('cut off, never reachable and in no link are kept apart', async () => {
  const sites = sitesAt({
    hub: [0, 0],
    a: [0.1, 0],
    b: [0.1, 0.1],
    dead: [0.2, 0.1],
    dusty: [0.1, 0.13],
    x: [1, 1],
    y: [1.1, 1],
    alone: [2, 2],
  });
  const plan = planOf(
    [...sites, site('spare', [3, 3], { kind: 'candidate' })],
    [
      link('a', 'hub', { radio: 't11' }),
      link('hub', 'b', { radio: 't60' }),
      link('a', 'b', { radio: 't11' }),
      link('b', 'dead', { radio: 't60' }),
      link('b', 'dusty', { radio: 't80' }),
      link('x', 'y'),
    ],
    stormOf(0.005),
  );
  expect(listsOf(plan, (await evaluate(plan)).links)).toEqual({
    served: 'a b',
    cutOff: 'dusty',
    unreachable: 'dead x y',
    unlinked: 'alone',
  });
});

test('a hop that terrain blocks carries nothing, and one that it only crowds still does', async () => {
  const plan = planOf(sitesAt({ hub: [0.05, 0], a: [0.1, 0] }), [link('hub', 'a')], {
    method: 'free-space',
  });
  for (const [ridgeM, list] of [
    [29, 'served'],
    [40, 'unreachable'],
  ]) {
    const ground = madeUpSurface({ west: 0, north: 0.2 }, (x) => (x === 75 ? ridgeM : 0));
    const { links } = await evaluate(plan, ground);
    expect(links[0]).toMatchObject({ obstructed: true, status: 'strong' });
    expect(listsOf(plan, links)[list]).toBe('a');
  }
});

test('a hop that cannot hold its mode even in clear air carries at a slower one', async () => {
  const planIn = (changes) =>
    planOf(sitesAt({ hub: [0, 0], a: [0.1, 0] }), [link('hub', 'a', { radio: 'r' })], {
      radios: [
        {
          ...planOf([], []).radios.find(({ id }) => id === 't18'),
          id: 'r',
          modulations: undefined,
          modes: [
            { name: 'slow', mbps: 10, thresholdDbm: -80, txPowerDbm: 20 },
            { name: 'fast', mbps: 100, thresholdDbm: -30, txPowerDbm: 0 },
          ],
        },
      ],
      requiredMbps: 100,
      ...changes,
    });
  for (const [plan, list] of [
    [planIn({}), 'served'],
    [planIn(stormOf(0.001)), 'cutOff'],
  ]) {
    const { links } = await evaluate(plan);
    expect(links[0].alwaysDown).toBe(true);
    expect(listsOf(plan, links)[list]).toBe('a');
  }
});
