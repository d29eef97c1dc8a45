import { expect, test } from 'vitest';
import { Survey } from '../../src/analysis/path/survey.ts';
import { relayRemedy, remediesOf } from '../../src/design/remedies.ts';
import { checkPlan } from '../../src/plan/check.ts';
import { applyFix } from '../../src/plan/route-edits.ts';
import { TENNESSEE } from '../support/outside.ts';
import { firstLink, ridge, riyadh, surfaceOf, withLink } from '../support/plans.ts';

const tennessee = await surfaceOf(TENNESSEE);
const low = (plan) => withLink(plan, { radio: 't11', hopHeightsM: [[15, 15]] });

async function offers(plan, surface?) {
  const survey = new Survey(surface);
  return [...(await remediesOf(survey, plan, 'l1')), await relayRemedy(survey, plan, 'l1')];
}

test.each([
  ['the study’s link', riyadh(), undefined, ['Dishes', 'Band', 'Relays']],
  [
    'a fast modulation in dust',
    withLink(riyadh({ dustFactor: 3 }), { radio: 't38', modulation: '16QAM' }),
    undefined,
    ['Power', 'Modulation', 'Dishes', 'Band', 'Relays'],
  ],
  ['60 GHz', withLink(riyadh(), { radio: 'r60' }), undefined, ['Band', 'Relays']],
  ['low masts', low(riyadh()), undefined, ['Masts', 'Relays']],
  ['a ridge', ridge(), tennessee, ['Relays']],
])('%s is offered only what reaches the target', async (_, plan, surface, kinds) => {
  const remedies = await offers(plan, surface);
  expect(remedies.filter(({ fix }) => fix).map(({ kind }) => kind)).toEqual(kinds);
  for (const { fix, marginDb, text } of remedies) {
    expect(text).not.toBe('');
    if (fix)
      expect(await firstLink(checkPlan(applyFix(plan, 'l1', fix)), surface)).toMatchObject({
        meetsTarget: true,
        marginDb,
      });
  }
});

test('the power asked for is no more than is needed, and is named even if the radio lacks it', async () => {
  const plan = withLink(riyadh({ dustFactor: 3 }), { radio: 't38', modulation: '16QAM' });
  expect((await offers(plan))[0].marginDb - plan.targetMarginDb).toBeLessThan(0.1001);
  expect((await offers(riyadh({ method: 'free-space' })))[0].text).toBe(
    'It needs 16.5 dB more transmit power in all weather, and this radio lists no power to spare.',
  );
});

test('a link that meets its target needs no remedy', async () => {
  expect(await remediesOf(new Survey(), withLink(riyadh(), { radio: 't6' }), 'l1')).toEqual([]);
});
