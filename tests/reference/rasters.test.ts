import { describe, expect, test } from 'vitest';
import { typicalRadio } from '../../src/plan/presets.ts';
import { channelsOf } from '../../src/plan/radio-channels.ts';
import { hasReference, referenceRows } from '../support/outside.ts';

describe.runIf(hasReference())('rasters', () => {
  test('a radio of each band gets the channels on the Polish regulator’s sheets', () => {
    for (const row of referenceRows('frequency/channels.csv')) {
      const ghz = row.uke_plan.startsWith('75/85') ? 80 : parseInt(row.uke_plan);
      const { pairs, rasters } = channelsOf({}, typicalRadio(ghz, row.width_mhz));
      expect(pairs[row.n - 1], row.uke_plan).toEqual([row.lower_mhz, row.upper_mhz]);
      expect(rasters[0].checked, row.uke_plan).toBe(true);
    }
  });
});
