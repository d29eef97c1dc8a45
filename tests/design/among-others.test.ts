import { describe, expect, test } from 'vitest';
import { serviceOf } from '../../src/analysis/network/service.ts';
import { Survey } from '../../src/analysis/path/survey.ts';
import { remediesOf } from '../../src/design/remedies/equipment.ts';
import { relayRemedies } from '../../src/design/remedies/relays.ts';
import {
  chooseEquipment,
  designNetwork,
  evaluatePlan,
  findRelays,
  planChannels,
} from '../../src/index.ts';
import { insertRelay } from '../../src/plan/link-edits.ts';
import { keepingOwnSites } from '../../src/plan/lock-edits.ts';
import { applyFix } from '../../src/plan/route-edits.ts';
import { RADIO, channel, hop, radioPlan } from '../support/interference.ts';
import { evaluate, link, site } from '../support/plans.ts';
import { placer } from '../support/sweep.ts';

const at = placer([46, 0]);
const antennas = [33, 39, 45, 51].map((gainDbi, i) => ({
  id: `g${gainDbi}`,
  gainDbi,
  bandGhz: [17, 20],
  price: 100 * (i + 1),
}));
const stock = { antennas, radios: [{ ...RADIO, price: 1000 }], method: 'free-space' };
const unmet = async (plan) => (await evaluatePlan(plan)).links.map((each) => each.unmet);

/** Ours runs east to B. Theirs passes `apartKm` to the north of it, the same way. */
function sideBySide(apartKm, theirs = {}) {
  const sites = [
    site('A', at(0, 0)),
    site('B', at(8, 0)),
    site('C', at(0, apartKm)),
    site('D', at(8, apartKm)),
  ];
  const links = [hop('A', 'B', channel(1)), hop('C', 'D', channel(1), theirs, { locked: true })];
  return radioPlan(sites, links, stock);
}

describe('choosing equipment on a channel', () => {
  test.each([
    ['beside an equal', {}],
    ['to spare a quiet neighbour', { txPowerDbm: -5 }],
  ])('takes larger dishes %s, and changes no locked link', async (_, theirs) => {
    const plan = sideBySide(2, theirs);
    const alone = await chooseEquipment({ ...plan, links: [plan.links[0]] }, null);
    expect(alone.plan.links[0].hopEquipment[0].antennas).toEqual(['g33', 'g33']);
    const beside = { ...plan, links: [alone.plan.links[0], plan.links[1]] };
    expect((await unmet(beside)).flat()).toContain('interference');

    const among = await chooseEquipment(plan, null);
    expect(among.links.map(({ id }) => id)).toEqual(['A-B']);
    expect(among.plan.links[1]).toEqual(plan.links[1]);
    const [ours, others] = (await evaluatePlan(among.plan)).links;
    expect(ours.unmet).toEqual([]);
    expect(others.thresholdDegradationDb).toBeLessThanOrEqual(1);
    expect(among.notes.join()).toContain('too much interference');
  });

  test('says that the channel stops it, where no dish is enough', async () => {
    const [{ failure }] = (await chooseEquipment(sideBySide(0.5), 'A-B')).links;
    expect(failure).toMatchObject({
      unmet: ['interference'],
      text: expect.stringContaining('Its channel stops it'),
    });
  });
});

test('a link that only interference holds back is offered a channel, and no relay or other band', async () => {
  const [plan, survey] = [sideBySide(0.5), new Survey()];
  expect(await relayRemedies(survey, plan, 'A-B')).toEqual([]);
  const offers = await remediesOf(survey, plan, 'A-B');
  expect(offers.map(({ kind }) => kind)).not.toContain('Band');
  expect(offers[0]).toMatchObject({ kind: 'Channel', whole: true });
  for (const { fix } of offers.filter((offer) => offer.whole))
    expect(await unmet(applyFix(plan, 'A-B', fix))).toEqual([[], []]);
  expect((await findRelays(plan, 'A-B', { anywhere: true })).failure.unmet).toBe('interference');
});

test('a relay put into a hop does not send on the channel that it receives', async () => {
  const sites = [site('A', at(0, 0)), site('R', at(4, 1)), site('B', at(8, 0))];
  const relayed = insertRelay(radioPlan(sites, [hop('A', 'B', channel(1))]), 'A-B', 'R');
  expect((await evaluatePlan(relayed)).links[0]).toMatchObject({
    unmet: [],
    thresholdDegradationDb: null,
  });
});

describe('another operator’s link', () => {
  const sites = [site('Hub', at(0, 0)), site('Ours', at(9, 0)), site('Theirs', at(5, 3))];
  const locked = [link('Hub', 'Ours'), link('Ours', 'Theirs')].map((each) => ({
    ...each,
    radio: 'r',
    locked: true,
  }));
  const ours = link('Ours', 'End', { radio: 'r' });
  const plan = radioPlan([...sites, site('End', at(15, 0))], [...locked, ours], {
    ...stock,
    hub: 'Hub',
  });

  test('is refused by the searches for one link', async () => {
    await expect(findRelays(plan, 'Hub-Ours')).rejects.toThrow('Hub → Ours is locked');
    await expect(chooseEquipment(plan, 'Hub-Ours')).rejects.toThrow('is locked');
  });

  test('carries none of our traffic, and its sites are not ours to join', async () => {
    const { sites: served } = serviceOf(plan, (await evaluate(plan)).links);
    expect(served.map((each) => [each.site.id, each.state])).toEqual([
      ['Ours', 'unreachable'],
      ['End', 'unreachable'],
    ]);
    const design = await designNetwork(plan);
    expect(design.notes.join()).toContain('1 site that only locked links use is left out: Theirs');
    expect(design.plan.links.slice(0, 3)).toEqual(plan.links);
    expect(design.plan.links.slice(3).map(({ from, to }) => from + to)).toEqual(['HubOurs']);
  });
});

test('our towers stay ours when another operator’s list has a link between them', async () => {
  const towers = radioPlan([site('Hub', at(0, 0)), site('A', at(4, 0)), site('B', at(0, 5))], [], {
    ...stock,
    hub: 'Hub',
  });
  const theirs = link('A', 'B', { radio: 'r', locked: true });
  const { links } = await designNetwork(keepingOwnSites(towers, { ...towers, links: [theirs] }));
  expect(links).toHaveLength(2);
});

test('sites on one spot are one mast, for the flag and for the channel plan', async () => {
  const sites = [
    site('Ours', at(0, 0)),
    site('Theirs', at(0.003, 0)),
    site('A', at(6, 0)),
    site('B', at(0, 6)),
  ];
  for (const frequenciesMhz of [channel(1), channel(1).reverse()]) {
    const theirs = hop('Theirs', 'B', frequenciesMhz, {}, { locked: true });
    const { plan } = await planChannels(
      radioPlan(sites, [link('Ours', 'A', { radio: 'r' }), theirs]),
    );
    const [sendsMhz, hearsMhz] = plan.links[0].hopEquipment[0].frequenciesMhz;
    expect(sendsMhz < hearsMhz).toBe(frequenciesMhz[0] < frequenciesMhz[1]);
    const clash = { ...plan, links: [hop('Ours', 'A', [hearsMhz, sendsMhz]), theirs] };
    expect((await evaluatePlan(clash)).links[0].warnings.join()).toContain(
      'on the same spot, sends in both halves',
    );
  }
});
