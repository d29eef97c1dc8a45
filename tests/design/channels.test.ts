import { describe, expect, test } from 'vitest';
import { Survey } from '../../src/analysis/path/survey.ts';
import { planChannels } from '../../src/design/channels/plan-channels.ts';
import { channelNotes, unassignedWords } from '../../src/explain/channels.ts';
import { evaluatePlan } from '../../src/index.ts';
import { refit } from '../../src/plan/channel-edits.ts';
import { checkPlan } from '../../src/plan/check.ts';
import { typicalRadio } from '../../src/plan/presets.ts';
import { sharedHops } from '../../src/plan/shared-hops.ts';
import {
  CHANNELS,
  faultsOf,
  hop,
  hopsOf,
  hubOf,
  networkOf,
  radioOn,
  siteAt,
  splitSites,
} from '../support/channels.ts';
import { seeded } from '../support/outside.ts';

const tune = (plan, request = {}) => planChannels(new Survey(), checkPlan(plan), request);
const ownOf = (plan, id, index = 0) =>
  plan.links.find((link) => link.id === id).hopEquipment[index];
const firstResult = async (plan) => (await evaluatePlan(plan)).links[0];
const setTo = (frequenciesMhz, more = {}) => ({ hopEquipment: [{ frequenciesMhz }], ...more });

/** Takes each way out of the first hop that was left out, and returns their kinds. */
async function checkedWays(plan, found) {
  const [{ link, hop: index, waysOut }] = found.unassigned;
  for (const way of waysOut) {
    const mended = checkPlan(refit(found.plan, way.refit));
    expect(ownOf(mended, link, index).frequenciesMhz, way.kind).toEqual(way.tuning.frequenciesMhz);
    expect(await faultsOf(plan, mended), way.kind).toEqual([]);
  }
  return waysOut.map(({ kind }) => kind);
}

function ringOf(size, more = []) {
  const sites = Array.from({ length: size }, (_, i) =>
    siteAt(`r${i}`, 3 * Math.sin((2 * Math.PI * i) / size), 3 * Math.cos((2 * Math.PI * i) / size)),
  );
  const links = sites.map(({ id }, i) => hop(id, `r${(i + 1) % size}`));
  return networkOf(sites, [...links, ...more]);
}

test('a hub of ten hops gets one half, and every receiver stays within the limit', async () => {
  const plan = hubOf(10, 36, undefined, { radios: [radioOn(undefined)] });
  const found = await tune(plan);
  expect(found.assigned).toHaveLength(10);
  expect(found.channels).toBeGreaterThan(1);
  expect(await faultsOf(plan, found.plan)).toEqual([]);
  expect(splitSites(found.plan)).toEqual([]);
  for (const { frequenciesMhz } of found.assigned)
    expect((Math.min(...frequenciesMhz) - 22_022) % 28).toBe(0);
});

test('a hundred hops in two bands and two widths are tuned, the same way each time', async () => {
  const random = seeded(3);
  const sites = Array.from({ length: 101 }, (_, i) =>
    siteAt(`s${i}`, 40 * random(), 40 * random()),
  );
  const apart = (a, b) => Math.hypot(...a.position.map((deg, axis) => deg - b.position[axis]));
  const radios = [typicalRadio(23, 28), typicalRadio(23, 56), typicalRadio(38, 28)];
  const links = sites.slice(1).map((site, i) => {
    const [nearest] = sites.slice(0, i + 1).sort((a, b) => apart(a, site) - apart(b, site));
    return hop(nearest.id, site.id, { radio: radios[i % 3].id });
  });
  const plan = networkOf(sites, links, [], { radios });
  const [found, again] = [
    await tune(plan, { timeLimitS: 600 }),
    await tune(plan, { timeLimitS: 600 }),
  ];
  expect([found.assigned.length, found.bands.length]).toEqual([100, 2]);
  expect(await faultsOf(plan, found.plan)).toEqual([]);
  expect(again.plan).toEqual(found.plan);
});

test('with no time to search, the plan is still a sound one, and is not called the least', async () => {
  const plan = hubOf(6, 20, undefined, { radios: [radioOn(undefined)] });
  const found = await tune(plan, { timeLimitS: 0 });
  expect([found.assigned.length, found.proven]).toEqual([6, false]);
  expect(await faultsOf(plan, found.plan)).toEqual([]);
});

describe('halves', () => {
  test('an even ring is tuned, and an odd one is named with ways out that work', async () => {
    expect((await tune(ringOf(4))).unassigned).toEqual([]);
    const found = await tune(ringOf(5));
    expect(found.unassigned).toMatchObject([{ cause: 'odd-ring' }]);
    expect(found.unassigned[0].sites.toSorted()).toEqual(['r0', 'r1', 'r2', 'r3', 'r4']);
    expect(splitSites(found.plan)).toEqual([]);
    expect(await checkedWays(ringOf(5), found)).toEqual(['band', 'split']);
  });

  test('two odd rings lose only the hop that they share', async () => {
    const { unassigned } = await tune(ringOf(4, [hop('r0', 'r2')]));
    expect(unassigned.map(({ link }) => link)).toEqual(['r0-r2']);
  });

  test('set channels fix their sites’ halves, even from one direction', async () => {
    const sites = ['a', 'b', 'c', 'd'].map((id, i) => siteAt(id, 3 * i, 2 * (i % 2)));
    const chain = (lastMhz) =>
      networkOf(sites, [
        hop('a', 'b', setTo([22_022])),
        hop('b', 'c'),
        hop('c', 'd', setTo(lastMhz)),
      ]);
    const [fromMhz, toMhz] = (await tune(chain(CHANNELS[5]))).assigned[0].frequenciesMhz;
    expect(fromMhz - toMhz).toBe(1008);
    expect((await tune(chain(CHANNELS[5].toReversed()))).unassigned).toMatchObject([
      { link: 'b-c', cause: 'halves', sites: ['b', 'c'] },
    ]);
  });
});

describe('what is set', () => {
  const withSet = (...changes) => {
    const plan = hubOf(3, 15);
    return { ...plan, links: plan.links.map((link, i) => ({ ...link, ...changes[i] })) };
  };

  test('stays, unless it is planned afresh, and a locked link stays even then', async () => {
    const plan = withSet(setTo(CHANNELS[0], { locked: true }), setTo(CHANNELS[0]));
    expect((await tune(plan)).plan.links.slice(0, 2)).toEqual(plan.links.slice(0, 2));
    const afresh = await tune(plan, { afresh: true });
    expect(afresh.plan.links[0]).toEqual(plan.links[0]);
    expect((await evaluatePlan(afresh.plan)).links.map(({ unmet }) => unmet)).toEqual([[], [], []]);
  });

  test('is named if it is over the limit already, and gets no worse', async () => {
    const plan = withSet(setTo(CHANNELS[0]), setTo(CHANNELS[0]));
    const found = await tune(plan);
    expect([found.assigned.length, found.overAlready.length]).toEqual([1, 4]);
    const [before, after] = [await firstResult(plan), await firstResult(found.plan)];
    expect(after.thresholdDegradationDb - before.thresholdDegradationDb).toBeLessThan(0.021);
  });

  test('a locked link with no channel gets none, and is named as unknown', async () => {
    const found = await tune(withSet({ locked: true }));
    expect(found.plan.links[0].hopEquipment).toBeUndefined();
    expect(channelNotes(found).join()).toMatch(/1 locked hop is unknown.*hub → s0/);
  });
});

test('routes that share a hop, from either end, go on sharing it', async () => {
  const sites = [siteAt('a', 0, 0), siteAt('b', 3, 0), siteAt('c', 5, 2), siteAt('d', 5, -2)];
  const plan = networkOf(sites, [hop('a', 'c', { via: ['b'] }), hop('d', 'a', { via: ['b'] })]);
  const found = await tune(plan);
  expect(found.assigned).toHaveLength(3);
  expect(ownOf(found.plan, 'd-a', 1).frequenciesMhz).toEqual(
    ownOf(found.plan, 'a-c').frequenciesMhz.toReversed(),
  );
  expect(sharedHops(found.plan).size).toBe(1);
  expect(await faultsOf(plan, found.plan)).toEqual([]);
});

describe('a link keeps its requirement', () => {
  const rainy = { climate: { rainRateMmH: 90 }, requireAvailability: true };

  test('where turning it horizontal would save a channel', async () => {
    const hub = hubOf(2, 100, CHANNELS, {
      ...rainy,
      antennas: [{ id: 'dish', gainDbi: 41, etsiClass: '4' }],
    });
    const ends = [siteAt('s0', 0, 6), siteAt('s1', 2, 5.657)];
    const own = {
      polarisation: 'V',
      hopEquipment: [{ antennas: ['dish', 'dish'], txPowerDbm: 6 }],
    };
    const plan = {
      ...hub,
      sites: [hub.sites[0], ...ends],
      links: hub.links.map((link) => ({ ...link, ...own })),
      availabilityTargetPct: 99,
    };
    const easy = await tune(plan);
    expect([easy.channels, easy.assigned.filter(({ turned }) => turned).length]).toEqual([1, 1]);
    const outagePct = 100 - (await firstResult(plan)).availabilityPct;
    const strict = { ...plan, availabilityTargetPct: 100 - 1.2 * outagePct };
    const found = await tune(strict);
    expect(found.assigned.map(({ polarisation }) => polarisation)).toEqual(['V', 'V']);
    expect(await faultsOf(strict, found.plan)).toEqual([]);
  });

  test('where its real frequencies would lose it: it is left out, or mended if asked', async () => {
    const loose = hubOf(1, 0, CHANNELS.slice(3));
    const plan = { ...loose, targetMarginDb: (await firstResult(loose)).marginDb - 0.001 };
    const found = await tune(plan);
    expect(found.unassigned).toMatchObject([{ cause: 'requirement', unmet: ['storm'] }]);
    expect(await checkedWays(plan, found)).toContain('dish');
    const mended = await tune(plan, { mend: true });
    expect([mended.unassigned, mended.taken[0].way.kind]).toEqual([[], 'dish']);
    expect(await faultsOf(plan, mended.plan)).toEqual([]);
  });

  test('where the lower half needs more clearance than it has', async () => {
    const loose = networkOf(
      [siteAt('a', 0, 0, { antennaHeightM: 8 }), siteAt('b', 8, 0, { antennaHeightM: 8 })],
      [hop('a', 'b')],
    );
    const plan = { ...loose, minClearanceF1: (await firstResult(loose)).clearanceF1 - 0.001 };
    const found = await tune(plan);
    expect(found.unassigned).toMatchObject([{ cause: 'requirement', unmet: ['clearance'] }]);
    expect(await checkedWays(plan, found)).toContain('mast');
  });
});

test('a hop with no room is named with its interferer, and each way out works', async () => {
  const hub = hubOf(2, 60, CHANNELS.slice(0, 1));
  const links = hub.links.map((link) => ({ ...link, hopEquipment: [{ txPowerDbm: 7 }] }));
  const plan = { ...hub, links };
  const found = await tune(plan);
  expect(found.unassigned).toMatchObject([{ cause: 'interference' }]);
  expect(await checkedWays(plan, found)).toEqual(
    expect.arrayContaining(['power', 'class', 'channel', 'band']),
  );
  expect(unassignedWords(found, found.unassigned[0]).why).toMatch(
    /mostly to hub → s\d, and the limit is 1 dB/,
  );
});

test('no way out changes a locked link', async () => {
  const hub = hubOf(2, 60, CHANNELS.slice(0, 1));
  const plan = {
    ...hub,
    links: hub.links.with(0, { ...hub.links[0], ...setTo(CHANNELS[0], { locked: true }) }),
  };
  const found = await tune(plan);
  expect(await checkedWays(plan, found)).toContain('channel');
  for (const way of found.unassigned[0].waysOut)
    expect(refit(found.plan, way.refit).links[0]).toEqual(plan.links[0]);
  expect(hopsOf((await tune(plan, { mend: true })).plan)[0].link).toEqual(plan.links[0]);
});

test.each([
  [radioOn([]), {}, /has an empty list of channels/],
  [radioOn(CHANNELS, { bandwidthMhz: undefined }), {}, /has no channel width/],
  [radioOn([[37_072, 38_332]]), {}, /37072 \/ 38332 MHz is outside the band/],
  [radioOn([[22_022, 22_030]]), {}, /22022 \/ 22030 MHz overlap/],
  [radioOn(CHANNELS), setTo([7442, 7603]), /7442 MHz is outside the band/],
  [{ ...typicalRadio(60), id: 'r' }, {}, /60 GHz, where Shamal has no raster/],
  [{ ...typicalRadio(7, 500), id: 'r' }, {}, /500 MHz wide, and no raster/],
])('bad input names the hop: %#', async (radio, changes, cause) => {
  const hub = hubOf(1, 0);
  const refusal = tune({ ...hub, radios: [radio], links: [{ ...hub.links[0], ...changes }] });
  await expect(refusal).rejects.toThrow(cause);
  await expect(refusal).rejects.toThrow(/^hop hub → s0 of link "hub-s0"/);
});

test('the search can be cancelled', async () => {
  const controller = new AbortController();
  const plan = hubOf(30, 12, undefined, { radios: [radioOn(undefined)] });
  const work = tune(plan, {
    signal: controller.signal,
    onProgress: (share) => share > 0.4 && controller.abort(),
  });
  await expect(work).rejects.toThrow(/abort/i);
});
