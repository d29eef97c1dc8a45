import { expect, test } from 'vitest';
import { radioChannelsText } from '../../src/explain/channels.ts';
import { planFromText } from '../../src/formats/plan/plan-reader.ts';
import { writePlan } from '../../src/index.ts';
import { clearChannels, setRasters } from '../../src/plan/channel-edits.ts';
import { checkPlan, checkRaster } from '../../src/plan/check.ts';
import { TYPICAL_RADIOS, typicalRadio } from '../../src/plan/presets.ts';
import { channelsOf } from '../../src/plan/radio-channels.ts';
import { RASTERS, channelAt, rasterPairOf } from '../../src/plan/rasters.ts';
import { link, planOf, riyadh, site } from '../support/plans.ts';

const OWN = { name: 'Mine', widthMhz: 50, firstMhz: 21_225, count: 4, duplexMhz: 1200 };

test('no raster’s halves overlap, and a recalled one is marked', () => {
  RASTERS.forEach(checkRaster);
  expect(channelAt({}, [22_022, 23_030], 28).raster.checked).toBe(true);
  expect(channelAt({}, [22_078, 23_086], 56).raster.checked).toBe(false);
});

test('every typical radio has channels that hold its width, but for 60 GHz, which has no pairs', () => {
  for (const radio of TYPICAL_RADIOS) {
    const found = channelsOf({}, radio);
    if (radio.frequencyGhz === 60) expect(found).toEqual({ lacks: 'raster' });
    else {
      expect(found.pairs.length, radio.name).toBeGreaterThan(1);
      expect(found.slotMhz / radio.bandwidthMhz, radio.name).toBeGreaterThan(0.98);
      expect(found.slotMhz / radio.bandwidthMhz, radio.name).toBeLessThan(1.06);
    }
  }
});

test.each([
  [7, 28, [7442, 7603], 5, /from the plan sheets of UKE/],
  [7, 56, [7456, 7617], 2, /2 neighbours joined/],
  [6.7, 40, [6460, 6800], 8, /unchecked/],
  [18, 28, [17_727.5, 18_737.5], 35, /takes channels of 27.5 MHz/],
  [18, 56, [17_755, 18_765], 17, /takes channels of 55 MHz/],
  [23, 50, [22_078, 23_086], 9, /takes channels of 56 MHz/],
  [23, 60, [22_078, 23_086], 5, /takes channels of 112 MHz/],
  [80, 250, [71_250, 81_250], 19, /E-band/],
])('%d GHz at %d MHz starts on %j', (ghz, widthMhz, first, count, words) => {
  const radio = typicalRadio(ghz, widthMhz);
  const found = channelsOf({}, radio);
  expect([found.pairs[0], found.pairs.length]).toEqual([first, count]);
  expect(radioChannelsText(radio, found)).toMatch(words);
});

test('the radio’s list wins over the plan’s raster, and that over ours in its band alone', () => {
  const [plan, radio] = [{ rasters: [{ ...OWN, spacingMhz: 60 }] }, typicalRadio(23, 28)];
  expect(channelsOf(plan, radio).pairs.map(([low]) => low)).toEqual([21225, 21285, 21345, 21405]);
  expect(channelsOf(plan, typicalRadio(26)).from).toBe('shamal');
  expect(channelsOf(plan, { ...radio, channelsMhz: [[23_030, 22_022]] }).pairs).toEqual([
    [22_022, 23_030],
  ]);
});

test('a lone frequency finds its pair, unless rasters disagree on its half', () => {
  expect(rasterPairOf({}, 28_178)).toEqual([28_178, 29_186]);
  expect(rasterPairOf({}, 38_528)).toEqual([37_268, 38_528]);
  expect(rasterPairOf({}, 14_910)).toBeUndefined();
  expect(rasterPairOf({}, 3900)).toBeUndefined();
  expect(rasterPairOf({}, 22_425)).toEqual([22_425, 23_433]);
  expect(rasterPairOf({ rasters: [OWN] }, 22_425)).toEqual([21_225, 22_425]);
});

test('a channel has its number from either end, and a frequency off centre has none', () => {
  expect(channelAt({}, [23_422, 22_414], 28)).toMatchObject({ number: 15, half: 'high' });
  expect(channelAt({}, [22_415, 23_423], 28)).toBeUndefined();
});

test('a plan’s rasters are saved as version 2, and a wrong one is named', () => {
  const text = writePlan(setRasters(riyadh(), [OWN]));
  expect(JSON.parse(text).shamal.version).toBe(2);
  expect(planFromText(text).rasters).toEqual([OWN]);
  const withOwn = (changes) => () => checkPlan(setRasters(riyadh(), [{ ...OWN, ...changes }]));
  expect(withOwn({ count: 30 })).toThrow(/"Mine": its halves overlap/);
  expect(withOwn({ count: 2.5 })).toThrow(/count must be a whole number/);
  expect(withOwn({ spacing: 25 })).toThrow(/spacing is not an input/);
});

test('clearing channels leaves a locked link’s', () => {
  const hopEquipment = [{ frequenciesMhz: [17_755, 18_765] }];
  const plan = planOf(
    [site('a', [46, 24]), site('b', [46.05, 24]), site('c', [46, 24.05])],
    [link('a', 'b', { hopEquipment }), link('a', 'c', { hopEquipment, locked: true })],
  );
  expect(clearChannels(plan).links.map((each) => each.hopEquipment)).toEqual([
    undefined,
    hopEquipment,
  ]);
});
