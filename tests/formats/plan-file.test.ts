import { readFileSync } from 'node:fs';
import { toJsonSchema } from '@valibot/to-json-schema';
import { format, resolveConfig } from 'prettier';
import { describe, expect, test } from 'vitest';
import { readLibrary } from '../../src/formats/equipment/library.ts';
import { planFileSchema } from '../../src/formats/plan/plan-file-schema.ts';
import { readShareFragment, shareFragment } from '../../src/formats/plan/share-link.ts';
import { evaluatePlan, readPlan, writePlan } from '../../src/index.ts';
import { equipmentIn } from '../../src/plan/stock.ts';
import { ofKind } from '../support/command.ts';
import { RIYADH, fixture, seeded } from '../support/outside.ts';
import { link, planOf, site } from '../support/plans.ts';
import { wholeNetwork, wholePlan, wholePlanOfVersion2 } from '../support/whole-plan.ts';

const exported = async (plan) => writePlan(await evaluatePlan(plan));

test('an export opens unchanged, unknown properties included, and exports the same again', async () => {
  const text = await exported(wholePlan());
  expect(readPlan(text)).toEqual(wholePlan());
  expect(await exported(readPlan(text))).toBe(text);
});

test('the frozen version 1 plan and share link open whole', () => {
  expect(readPlan(readFileSync(fixture('version-1/plan.geojson')))).toEqual(wholePlan());
  expect(
    readShareFragment(readFileSync(fixture('version-1/share-link.txt'), 'utf8').trim()),
  ).toEqual(wholePlan());
});

describe('version 2', () => {
  const versionOf = (plan) => JSON.parse(writePlan(plan)).shamal.version;

  test.each([
    { requireAvailability: true },
    { requiredMbps: 50 },
    { clearanceAllowanceM: 5 },
    { links: [{ ...wholePlan().links[0], requiredMbps: 50 }] },
  ])(
    'is written for a plan that uses one of its inputs, and opens unchanged: %#',
    async (changes) => {
      const plan = { ...wholePlan(), ...changes };
      expect(versionOf(plan)).toBe(2);
      expect(readPlan(await exported(plan))).toEqual(plan);
    },
  );

  test('the frozen plan, share link and library open whole', () => {
    const text = (name) => readFileSync(fixture(`version-2/${name}`), 'utf8').trim();
    expect(readPlan(text('plan.geojson'))).toEqual(wholePlanOfVersion2());
    expect(readShareFragment(text('share-link.txt'))).toEqual(wholePlanOfVersion2());
    expect(readLibrary(text('library.json'))).toEqual(equipmentIn(wholePlanOfVersion2()));
  });

  test('the frozen network, its share link and its library open whole', () => {
    const text = (name) => readFileSync(fixture(`version-2/network${name}`), 'utf8').trim();
    expect(readPlan(text('.geojson'))).toEqual(wholeNetwork());
    expect(readShareFragment(text('-share-link.txt'))).toEqual(wholeNetwork());
    expect(readLibrary(text('-library.json'))).toEqual(equipmentIn(wholeNetwork()));
  });

  test('is not written for a plan that uses none', () => {
    expect(writePlan({ ...wholePlan(), requireAvailability: false, clearanceAllowanceM: 0 })).toBe(
      writePlan(wholePlan()),
    );
  });

  test('names in a version 1 file stay the user’s own, whatever becomes of the plan', async () => {
    const file = JSON.parse(readFileSync(RIYADH, 'utf8'));
    Object.assign(file.shamal, { requireAvailability: true, clearanceAllowanceM: 'ask' });
    Object.assign(file.features[0].properties, { price: 7 });
    Object.assign(file.features[2].properties, { requiredMbps: 900, availabilityPct: 98 });
    const plan = readPlan(JSON.stringify(file));
    expect((await evaluatePlan(plan)).links[0].unmet).toEqual(['storm']);
    expect(versionOf(plan)).toBe(1);
    expect(readPlan(writePlan(plan))).toEqual(plan);

    const upgraded = readPlan(await exported({ ...plan, clearanceAllowanceM: 5 }));
    expect([upgraded.requireAvailability, upgraded.links[0].requiredMbps]).toEqual([
      undefined,
      undefined,
    ]);
    expect(upgraded.foreign.settings).toEqual({
      requireAvailability_own: true,
      clearanceAllowanceM_own: 'ask',
    });
    expect(upgraded.links[0].foreign.properties).toEqual({
      requiredMbps_own: 900,
      availabilityPct_own: 98,
    });
    expect(upgraded.sites[0].foreign.properties).toEqual({ price_own: 7 });
  });
});

test('results in a file are ignored, and have four decimals when written', async () => {
  const text = await exported(wholePlan());
  expect(await exported(readPlan(text.replace(/"marginDb":[-\d.]+/g, '"marginDb":99')))).toBe(text);
  const figures = JSON.stringify([...ofKind(text, 'hop'), ...ofKind(text, 'segment')]);
  expect(figures.replace(/vailabilityPct":\d+\.\d{0,6}/g, '')).not.toMatch(/\.\d{5}/);
  expect(ofKind(text, 'hop')[0].toAntennaAslM).toBeNull();
});

test('a link across the 180th meridian is short, and is cut there', async () => {
  const text = await exported(
    planOf([site('a', [179.9, 0]), site('b', [-179.9, 0])], [link('a', 'b')]),
  );
  expect(ofKind(text, 'link')[0].distanceKm).toBeCloseTo(22.239, 3);
  expect(JSON.parse(text).features[2].geometry.coordinates).toEqual([
    [
      [179.9, 0],
      [180, 0],
    ],
    [
      [-180, 0],
      [-179.9, 0],
    ],
  ]);
});

test.each([
  [
    (file) => (file.features[0].properties.antennaHeightM = -5),
    /site "Al-Washm": antennaHeightM must be a number from 0 to 1,000 m, not -5/,
  ],
  [(file) => (file.features[0].properties.groundM = '603'), /groundM must be a number/],
  [(file) => (file.shamal.storms[0].visibilityKm = 0), /storms\[0\]\.visibilityKm must be/],
  [(file) => delete file.shamal.radios[0].txPowerDbm, /txPowerDbm is missing/],
  [
    (file) => (file.features[1].geometry.coordinates[1] = 95),
    /site "IKKA": latitude must be a number from -90 to 90°, not 95/,
  ],
  [(file) => (file.features[1].geometry = file.features[0].geometry), /same spot/],
  [(file) => (file.features[1].geometry = null), /must be a Point/],
  [(file) => (file.features[1].properties.id = 'washm'), /another site has the id "washm"/],
  [(file) => (file.features[2].properties.to = 'gone'), /link "l1": the plan has no site "gone"/],
  [(file) => (file.features[2].properties.radio = 'gone'), /no radio "gone"/],
  [(file) => (file.shamal.storm = 'gone'), /no storm "gone"/],
  [(file) => (file.shamal.method = 'itm'), /method must be "full" or "free-space"/],
  [(file) => (file.shamal.version = 3), /version 3 plan, from a newer Shamal/],
  [
    (file) => Object.assign(file.shamal, { version: 2, requiredMbps: -1 }),
    /requiredMbps must be a number from 0/,
  ],
  [
    (file) => Object.assign(file.shamal, { version: 2, requireAvailability: 'yes' }),
    /requireAvailability must be true or false/,
  ],
  [
    (file) => Object.assign(file.shamal, { version: 2, maxDegradationDb: -1 }),
    /maxDegradationDb must be a number from 0.01 to 100 dB/,
  ],
  [(file) => delete file.shamal, /not a Shamal plan/],
])('bad input is named: %#', (spoil, cause) => {
  const file = JSON.parse(readFileSync(RIYADH, 'utf8'));
  spoil(file);
  expect(() => readPlan(JSON.stringify(file))).toThrow(cause);
});

test('a share link that is cut short, or a plan too large for one, is refused', () => {
  expect(() => readShareFragment(shareFragment(wholePlan()).slice(0, -30))).toThrow(/cut short/);
  const random = seeded(1);
  expect(() =>
    shareFragment(
      planOf(
        Array.from({ length: 900 }, (_, i) => site(`s${i}`, [random(), random()])),
        [],
      ),
    ),
  ).toThrow(/too large for a link/);
});

test('the published JSON Schema is the code’s (update it with vitest -u)', async () => {
  const schema = JSON.stringify(toJsonSchema(planFileSchema, { typeMode: 'input' }));
  await expect(
    await format(schema, { ...(await resolveConfig('package.json')), parser: 'json' }),
  ).toMatchFileSnapshot('../../docs/plan.schema.json');
});
