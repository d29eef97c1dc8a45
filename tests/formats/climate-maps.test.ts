import { zipSync } from 'fflate';
import { describe, expect, test } from 'vitest';
import { climateAt } from '../../src/analysis/outage/climate.ts';
import { readClimateFiles } from '../../src/formats/climate/itu-maps.ts';
import { evaluatePlan, openTerrain, writePlan } from '../../src/index.ts';
import { ituMap } from '../support/climate-maps.ts';
import { ofKind } from '../support/command.ts';
import { KM_PER_DEGREE, link, planOf, riyadh, site, withLink } from '../support/plans.ts';

// Slopes that differ by axis and sign, so that a flipped or shifted grid cannot pass.
const rain = ituMap('R001.TXT', (lon, lat) =>
  Math.abs(lon + 71) < 3 ? 200 + lat + 2 * (lon + 71) : 9,
);
const gradient = (name) => ituMap(name, (lon, lat) => -600 + 2 * lat + lon);
const [logK, dN75] = [
  ituMap('LogK.csv', (_, lat) => (Math.abs(lat - 25) < 1 ? -5.24 : -9)),
  ituMap('dN75.csv', (lon) => (Math.abs(lon - 121.5) < 1 ? 11.6 : 0)),
];
const SANTIAGO = [-70.67, -33.45];

async function hopWith(files, plan) {
  const terrain = await openTerrain({
    climate: files.map(({ name, bytes }) => ({ name, data: bytes })),
  });
  const result = await evaluatePlan(plan, { terrain });
  return { ...result.links[0].hops[0], exported: ofKind(writePlan(result), 'hop')[0] };
}

describe('ITU’s maps', () => {
  test('are read the right way up, from a zip in a zip too', () => {
    const inner = zipSync(
      { 'maps/r001.txt': rain.bytes, 'LAT_R001.TXT': Buffer.from('1') },
      { level: 1 },
    );
    const maps = readClimateFiles([
      { name: 'R-REC-P.837-7.zip', bytes: zipSync({ 'P.837_R001_Maps.zip': inner }) },
      gradient('DN65m_01d00_v1.txt'),
    ]);
    const climate = climateAt(SANTIAGO, 0, {}, maps);
    expect(climate.rainRateMmH).toBeCloseTo(200 - 33.45 + 2 * 0.33, 4);
    expect(climate.dN1).toBeCloseTo(-600 - 2 * 33.45 - 70.67, 4);
    const older = readClimateFiles([gradient('dndz_01.txt')]);
    expect(climateAt([-0.3, 51], 0, {}, older).dN1).toBeCloseTo(-498.3, 4);
  });

  test('come before a listed city but after the plan’s own values, and are named', async () => {
    const files = [rain, gradient('dndz_01.txt')];
    const plan = withLink(riyadh(), { radio: 't18' });
    expect((await hopWith(files, plan)).exported).toMatchObject({
      rainRateMmH: 9,
      rainSource: 'ITU’s R001.TXT',
      multipathSource: 'ITU’s dndz_01.txt',
    });
    expect(
      (await hopWith(files, { ...plan, climate: { rainRateMmH: 30 } })).exported,
    ).toMatchObject({
      rainRateMmH: 30,
      rainSource: 'the plan’s own value',
    });
  });

  test('LogK and dN75 bring in P.530-18', async () => {
    const ends = [
      site('a', [121.5, 25], { groundM: 15, antennaHeightM: 25 }),
      site('b', [121.5, 25 + 8 / KM_PER_DEGREE], { groundM: 15, antennaHeightM: 30 }),
    ];
    const hop = await hopWith([logK, dN75], planOf(ends, [link('a', 'b', { radio: 't23' })]));
    // A peer program gives this path a p₀ of 0.14855 %. Eq. 24 of P.530 turns that to the year.
    const yearDb =
      10.5 - 5.6 * Math.log10(1.1 + 0.64184 ** 0.7) - 2.7 * Math.log10(8) + 1.7 * Math.log10(1.625);
    expect(
      hop.multipathOutage.mostPct / (0.14855 * 10 ** (-(hop.marginDb + yearDb) / 10)),
    ).toBeCloseTo(1, 3);
    expect(hop.exported.multipathSource).toBe('ITU’s LogK.csv and dN75.csv');
  });

  const spoilt = (spoil) => ({
    name: 'dndz_01.txt',
    bytes: Buffer.from(spoil(String(gradient('dndz_01.txt').bytes))),
  });
  test.each([
    [[{ ...logK, name: 'R001.TXT' }], /^R001\.TXT: it has 721 rows, .* 1,441 rows of 2,881 values/],
    [[spoilt((text) => text.slice(0, -30))], /^dndz_01\.txt: row 121 has 23\d values/],
    [[spoilt((text) => text.replace('-420', '420'))], /row 1, column 1: "420" is not a dN1/],
    [[spoilt((text) => text.replace('-420', 'n/a'))], /"n\/a" is not a dN1/],
    [[{ ...rain, name: 'LAT_R001.TXT' }], /^LAT_R001\.TXT: it is not a climate map/],
    [
      [{ name: 'a.zip', bytes: zipSync({ 'DN50.TXT': Buffer.from('1') }) }],
      /^a\.zip: it holds no climate map/,
    ],
    [[logK], /LogK\.csv cannot be used without dN75\.csv/],
    [[spoilt(String), { ...spoilt(String), name: 'dndz_01 (1).txt' }], /are the same map/],
  ])('bad input is named: %#', (files, cause) => {
    expect(() => readClimateFiles(files)).toThrow(cause);
  });
});
