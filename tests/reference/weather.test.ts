import { readFileSync } from 'node:fs';
import Papa from 'papaparse';
import { describe, expect, test } from 'vitest';
import { dustHoursPerYear, hoursUnder } from '../../src/analysis/outage/dust-outage.ts';
import { unusedText } from '../../src/formats/weather/account.ts';
import { startsLikeWeather } from '../../src/formats/weather/kind.ts';
import { readWeather } from '../../src/formats/weather/record.ts';
import { hasReference, reference } from '../support/outside.ts';

const present = hasReference();
const text = (name) => readFileSync(reference(`weather/records/${name}`), 'utf8');
const expected = present
  ? Papa.parse<Record<string, string>>(text('expected.csv').trim(), { header: true }).data
  : [];

describe.runIf(present)('records as people get them', { timeout: 60_000 }, () => {
  test.each(expected)('$file, $station', async (row) => {
    expect(startsLikeWeather(text(row.file).slice(0, 2000))).toBe(true);
    const { weather } = await readWeather(text(row.file), {
      name: row.station,
      station: row.station,
    });
    expect(weather.reports).toBe(Number(row.reports));
    expect(weather.observedHours).toBeCloseTo(Number(row.hours_observed), 2);
    for (const metres of [200, 500, 1000, 2000])
      expect(hoursUnder(weather.dustHours, metres / 1000)).toBeCloseTo(
        Number(row[`dust_h_under_${metres}m`]),
        2,
      );
    expect(dustHoursPerYear(weather, 0.9036)).toBeCloseTo(
      Number(row['dust_h_per_year_under_903.6m']),
      2,
    );
  });

  test('whole kilometres give a range, and fog at 9 % humidity a warning', async () => {
    const { weather, warnings } = await readWeather(text('kaggle_saudi_mecca_2017-2019.csv'), {
      name: 'x',
    });
    // Every hour under 2 km was written as 1 km, which may have been 500 m.
    expect(dustHoursPerYear(weather, 0.9036, 'most')).toBeCloseTo((42.97 / 16288.77) * 8766, 2);
    expect(dustHoursPerYear(weather, 0.9036, 'least')).toBe(0);
    expect(warnings.join()).toMatch(/Fog is named in dry air.* 9 % humidity/);
  });

  test('a sensor that reads 0 m under a clear sky is not the worst storm', async () => {
    const { weather } = await readWeather(text('noaa_isd_00702699999_2017.csv'), { name: 'x' });
    expect(weather.worstKm).toBe(1.2);
    expect(dustHoursPerYear(weather, 0.9036, 'least')).toBe(0);
  });

  test('ISD’s own codes tell fog and rain as its METAR remarks do', async () => {
    const whole = text('noaa_isd_722540-13904-2014.txt');
    const [withRemarks, without] = await Promise.all(
      [[], ['REM', 'TMP', 'DEW']].map(async (unused) => {
        const choices = unused.map((heading) => ({ role: 'none', heading }));
        return (await readWeather(whole, { name: 'x', choices })).weather;
      }),
    );
    expect(hoursUnder(without.dustHours, 2)).toBe(hoursUnder(withRemarks.dustHours, 2));
  });

  test('a hundred unused columns are named in a few lines', async () => {
    const { columns } = await readWeather(text('noaa_lcd_jan_mayen_2025.csv'), { name: 'x' });
    expect(columns.length).toBeGreaterThan(100);
    expect(unusedText(columns)?.length).toBeLessThan(500);
  });
});
