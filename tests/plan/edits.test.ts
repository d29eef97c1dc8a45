import { expect, test } from 'vitest';
import { addArea, circleCorners, extentOf, moveArea } from '../../src/plan/area-edits.ts';
import { checkPlan } from '../../src/plan/check.ts';
import { kitsOf } from '../../src/plan/kit.ts';
import {
  insertRelay,
  setHopHeights,
  setLinkHeights,
  swapEnds,
  takeOutRelay,
} from '../../src/plan/link-edits.ts';
import { hopHeightsM, radioOf, rolesOf } from '../../src/plan/lookup.ts';
import { STUDY_RADIOS } from '../../src/plan/presets.ts';
import { copyRadio, editRadio } from '../../src/plan/radio-edits.ts';
import { moveSite, removeSite, setAntennaHeight } from '../../src/plan/site-edits.ts';
import { editStorm } from '../../src/plan/storm-edits.ts';
import { link, planOf, riyadh, site, withLink } from '../support/plans.ts';

const sites = ['a', 'b', 'c', 'd'].map((id, i) => site(id, [46 + i / 10, 24]));
const chain = planOf(sites, [
  link('a', 'd', {
    via: ['b'],
    hopHeightsM: [
      [10, 20],
      [30, 40],
    ],
  }),
]);

test('moving a site drops its typed ground, and leaving it in place does not', () => {
  expect(moveSite(riyadh(), 'washm', [46.7, 24.6]).sites[0]).not.toHaveProperty('groundM');
  expect(moveSite(riyadh(), 'washm', [46.696, 24.645321]).sites[0].groundM).toBe(603.6);
});

test('each antenna keeps its height when relays come and go, and when ends are swapped', () => {
  const longer = insertRelay(chain, 'a-d', 'c');
  expect(longer.links[0]).toMatchObject({
    via: ['b', 'c'],
    hopHeightsM: [
      [10, 20],
      [30, 30],
      [30, 40],
    ],
  });
  expect(takeOutRelay(longer, 'a-d', 'c')).toEqual(chain);
  expect(swapEnds(longer, 'a-d').links[0]).toMatchObject({
    from: 'd',
    via: ['c', 'b'],
    hopHeightsM: [
      [40, 30],
      [30, 30],
      [20, 10],
    ],
  });
  expect(setAntennaHeight(chain, 'b', 55).links[0].hopHeightsM).toEqual([
    [10, 20],
    [55, 40],
  ]);
});

test('deleting a relay closes its link up, and deleting an end removes the link', () => {
  expect(removeSite(chain, 'b').links[0]).toMatchObject({ via: [], hopHeightsM: [[10, 40]] });
  expect(checkPlan(removeSite({ ...chain, hub: 'a' }, 'a')).links).toEqual([]);
});

test('new heights for one link never change another that shares its tower', () => {
  const star = planOf(sites, [link('a', 'b'), link('a', 'c')]);
  for (const raised of [
    setHopHeights(star, 'a-b', 0, [70, 70]),
    setLinkHeights(star, new Set(['a-b']), 70),
  ]) {
    expect(raised.links.map((each) => hopHeightsM(raised, each))).toEqual([[[70, 70]], [[30, 30]]]);
    expect(raised.sites[1].antennaHeightM).toBe(70);
  }
});

test('roles follow the links', () => {
  const plan = planOf(sites, [link('a', 'c', { via: ['b'] }), link('c', 'd')]);
  expect(Object.fromEntries(rolesOf(plan.links))).toEqual({
    a: 'transmitter',
    b: 'relay',
    c: 'both',
    d: 'receiver',
  });
});

test('a copy of a radio leaves the preset as it is, and a measured storm is copied once', () => {
  const once = copyRadio(riyadh(), STUDY_RADIOS[4], { txPowerDbm: 50 }, 'l1');
  const twice = editRadio(once, 'radio1', { dishDiameterM: 0.3 });
  expect(twice.radios).toHaveLength(riyadh().radios.length + 1);
  expect(twice.radios).toContainEqual(STUDY_RADIOS[4]);
  expect(radioOf(twice, twice.links[0])).toMatchObject({ txPowerDbm: 50, txGainDbi: 47.7 });
  const stormy = editStorm(editStorm(riyadh(), { visibilityKm: 0.3 }), { visibilityKm: 0.2 });
  expect(stormy.storms.map((storm) => storm.visibilityKm)).toEqual([0.6, 1, 2, 4, 0.2]);
});

test('an area can be dragged across the 180th meridian', () => {
  const plan = addArea(riyadh(), 'storm-area', circleCorners([179, 10], 20));
  const { centre, radiusKm } = extentOf(
    checkPlan(moveArea(plan, plan.areas[0], [179, 10], [180.05, 10])).areas[0],
  );
  expect(centre[0]).toBeCloseTo(-179.95, 4);
  expect(radiusKm).toBeCloseTo(20, 1);
});

test.each([
  [() => moveSite(riyadh(), 'ikka', [46.696, 24.645321]), /same spot/],
  [() => moveSite(riyadh(), 'ikka', [46.696, 30]), /at most 500 km/],
  [() => withLink(chain, { via: ['b', 'c', 'b'], hopHeightsM: undefined }), /same site twice/],
  [() => withLink(chain, { via: [] }), /2 pairs for 1 hop/],
  [() => withLink(chain, { modulation: '9QAM' }), /no modulation "9QAM"/],
  [() => ({ ...chain, sites: Array(100_001).fill(sites[0]) }), /at most 100,000 sites/],
  [() => ({ ...chain, links: Array(20_001).fill(chain.links[0]) }), /at most 20,000 links/],
])('an unsound plan is refused: %#', (make, cause) => {
  expect(() => checkPlan(make())).toThrow(cause);
});

test('a hop’s kit outlives the adding of other equipment, but not a change to its own', () => {
  const plan = withLink(riyadh(), { hopEquipment: [{ txPowerDbm: 10 }] });
  const [link] = plan.links;
  const [kit] = kitsOf(plan, link);
  expect(kitsOf({ ...plan, antennas: [{ id: 'other', gainDbi: 40 }] }, link)[0]).toBe(kit);
  const radios = plan.radios.map((radio) => ({ ...radio, txGainDbi: 33 }));
  expect(kitsOf({ ...plan, radios }, link)[0][0].antennas[0].gainDbi).toBe(33);
});

test('a relay comes out even where the far mast has no room for the first hop’s second antenna', () => {
  const stops = sites.slice(0, 3).with(2, { ...sites[2], antennaHeightM: 8 });
  const hopEquipment = [{ diversitySpacingM: 10 }, {}];
  const plan = planOf(stops, [link('a', 'c', { id: 'l1', via: ['b'], hopEquipment })]);
  expect(checkPlan(takeOutRelay(plan, 'l1', 'b')).links[0].hopEquipment).toEqual([{}]);
});
