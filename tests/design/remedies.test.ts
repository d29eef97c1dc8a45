import { expect, test } from 'vitest';
import { Survey } from '../../src/analysis/path/survey.ts';
import { remediesOf } from '../../src/design/remedies/equipment.ts';
import { relayRemedies } from '../../src/design/remedies/relays.ts';
import { hindranceText, outcomeText, remedyText } from '../../src/explain/remedies.ts';
import { checkPlan } from '../../src/plan/check.ts';
import { applyFix } from '../../src/plan/route-edits.ts';
import { TENNESSEE } from '../support/outside.ts';
import { firstLink, madeUpSurface, ridge, riyadh, surfaceOf, withLink } from '../support/plans.ts';

const tennessee = await surfaceOf(TENNESSEE);
const low = (plan) => withLink(plan, { radio: 't11', hopHeightsM: [[15, 15]] });
const dusty = (changes = {}) =>
  withLink(riyadh({ dustFactor: 3, ...changes }), { radio: 't38', modulation: '16QAM' });
const hill = madeUpSurface(
  { west: 46.5, north: 25 },
  (column, row) =>
    613 + 77 * Math.exp(-(((row - 200) / 70) ** 2)) + ((column * 7 + row * 13) % 5) / 5,
);

async function offers(plan, surface?) {
  const survey = new Survey(surface);
  return [...(await remediesOf(survey, plan, 'l1')), ...(await relayRemedies(survey, plan, 'l1'))];
}

test.each([
  ['the study’s link', riyadh(), undefined, ['Band'], ['Dishes', 'Relays']],
  ['the study’s link over a rise', riyadh(), hill, ['Band'], ['Dishes', 'Relays']],
  [
    'a fast modulation in dust',
    dusty(),
    undefined,
    ['Band'],
    ['Power', 'Modulation', 'Dishes', 'Relays'],
  ],
  ['low masts', low(riyadh()), undefined, ['Masts', 'Relays'], []],
  [
    'a link that only misses its year',
    withLink(riyadh({ availabilityTargetPct: 99.984 }), { radio: 't18' }),
    undefined,
    ['Power', 'Polarisation', 'Diversity', 'Dishes', 'Band', 'Relays'],
    [],
  ],
  ['a ridge', ridge(), tennessee, ['Band and relays'], ['Relays']],
])('%s is offered fixes that keep their word', async (_, plan, surface, whole, lesser) => {
  const remedies = (await offers(plan, surface)).filter(({ fix }) => fix);
  const kinds = (wanted) =>
    remedies.filter((remedy) => remedy.whole === wanted).map(({ kind }) => kind);
  expect([kinds(true), kinds(false)]).toEqual([whole, lesser]);
  for (const remedy of remedies) {
    const result = await firstLink(checkPlan(applyFix(plan, 'l1', remedy.fix)), surface);
    expect(result).toMatchObject({ obstructed: false, marginDb: remedy.result.marginDb });
    expect(result.marginDb).toBeGreaterThanOrEqual(plan.targetMarginDb);
    expect(result.availabilityPct >= plan.availabilityTargetPct).toBe(remedy.whole);
    expect(outcomeText(remedy)).toMatch(remedy.whole ? /\d %$/ : /^down .* a year$/);
    expect(remedyText(plan, plan.links[0], remedy)).toMatch(/^[A-Z\d]/);
  }
});

test('another band comes with larger dishes where it needs them, and carries what is required', async () => {
  const plan = riyadh({ requiredMbps: 400, availabilityTargetPct: 99.98 });
  const band = (await offers(plan)).find(({ kind }) => kind === 'Band');
  expect(remedyText(plan, plan.links[0], band)).toMatch(
    /^Typical \d+ GHz, .* [1-3][.\d]* m dishes/,
  );
  expect(band.result.held.mbps).toBeGreaterThanOrEqual(400);
  expect(band.whole).toBe(true);
});

test('the power asked for is no more than is needed, and is named even if the radio lacks it', async () => {
  const plan = dusty();
  expect((await offers(plan))[0].result.marginDb - plan.targetMarginDb).toBeLessThan(0.1001);
  const study = riyadh({ method: 'free-space' });
  expect(hindranceText((await offers(study))[0])).toBe(
    'It needs 16.5 dB more transmit power in all weather, and this radio lists no power to spare.',
  );
});

test('a link that meets everything needs no remedy', async () => {
  expect(await offers(withLink(riyadh(), { radio: 't6' }))).toEqual([]);
});
