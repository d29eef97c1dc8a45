import { expect, test } from 'vitest';
import { dustHoursPerYear, hoursBelow } from '../../src/analysis/outage/dust-outage.ts';
import { recordDoubts } from '../../src/explain/weather.ts';
import { readWeather } from '../../src/formats/weather/record.ts';
import { emptyPlan } from '../../src/plan/presets.ts';
import { recordStorm, setWeather, stormLabel } from '../../src/plan/storm-edits.ts';

const time = (hour) => new Date(Date.UTC(2024, 2, 13, hour)).toISOString();
const read = async (header, rows) =>
  (
    await readWeather([header, ...rows.map((row, hour) => `${time(hour)},${row}`)].join('\n'), {
      name: 'file',
    })
  ).weather;
const metars = (...reports) =>
  read(
    'valid,metar',
    reports.map((groups) => `OERK 130000Z ${groups}`),
  );
const range = (weather, km) => [hoursBelow(weather, km, 'least'), hoursBelow(weather, km, 'most')];
const worst = (weather) => recordStorm(setWeather(emptyPlan(), weather));
const CLEAR = '34005KT 9999 NSC 30/05';

test('a floor is not a value', async () => {
  const weather = await metars(...Array(44).fill('27030KT M1/4SM +DS 30/05'), CLEAR);
  expect([0.068, 0.5].map((km) => range(weather, km))).toEqual([
    [0, 44],
    [44, 44],
  ]);
  expect(dustHoursPerYear(weather, 0.068)).toBe(8766);
  expect(recordDoubts(weather, 0.068)[0]).toMatch(/cannot resolve.*under 402 m.*0 to 8,770 h/);
  expect(recordDoubts(weather, 0.5).join()).not.toContain('resolve');
  expect(stormLabel(worst(weather))).toBe('Worst on record (2024-03-13), under 402 m');
});

test.each([
  ['0000', 'valid,metar', ['OERK 130000Z 0000 +DS', 'OERK 130100Z 9999'], 0.03],
  ['a "less than"', 'time,visibility_m', ['<100', '9999'], 0.06],
  ['a quarter mile as the least', 'valid,vsby', ['0.25', '10.00'], 0.3],
  ['that in kilometres', 'time,visibility_km', ['0.4', '16.1'], 0.3],
  ['that in ISD', 'DATE,VIS', ['"000402,5,N,5"', '"016093,5,N,5"'], 0.3],
  ['whole kilometres, below', 'time,visibility_km', ['1', '16'], 0.6],
  ['whole kilometres, above', 'time,visibility_km', ['1', '16'], 1.4],
  ['a made-up 1SM', 'valid,metar', ['OERK 130000Z 1SM DU RMK IEM_GHCNH', 'OERK 130100Z 9999'], 0.9],
  ['a made-up 1/8SM', 'valid,metar', ['OERK 130000Z 1/8SM IEM_DS3505', 'OERK 130100Z 9999'], 0.1],
])('%s gives a range', async (_, header, rows, km) => {
  const weather = await read(header, rows);
  expect([range(weather, km), range(weather, 2)]).toEqual([
    [0, 1],
    [1, 1],
  ]);
});

test('a quarter mile is a value at a station that reports less', async () => {
  expect(range(await read('valid,vsby', ['0.25', '0.12', '10.00']), 0.3)).toEqual([1, 1]);
});

test('a report that the Mesonet made up yields to its column', async () => {
  const weather = await read('valid,vsby,metar', [
    '0.56,OERK 130000Z AUTO 1SM DU RMK IEM_GHCNH',
    '0.06,OERK 130100Z AUTO 1/8SM DU RMK IEM_DS3505',
    '6.21,M',
    '6.21,M',
  ]);
  expect(weather.dustHours).toEqual([
    [0.097, 1],
    [0.901, 1],
  ]);
});

test('one bad report is left out, and named', async () => {
  const weather = await metars(CLEAR, 'AUTO 34005KT 0000 // NCD', CLEAR, '0600 DS 30/05', CLEAR);
  expect(weather).toMatchObject({ observedHours: 4, dustHours: [[0.6, 1]] });
  expect(worst(weather).visibilityKm).toBe(0.6);
  expect(weather.notes.join()).toContain('0 m at 2024-03-13 01:00');
});

test.each([
  ['a code', [CLEAR, '34005KT 0100 HZ', CLEAR]],
  ['a gale', [CLEAR, 'AUTO 34025G40KT 0100 // NCD', CLEAR]],
  ['dust after it', [CLEAR, 'AUTO 34005KT 0100 // NCD', '34005KT 1500 // NCD', CLEAR]],
])('an extreme with %s is believed', async (_, reports) => {
  const weather = await metars(...reports);
  expect([weather.worstKm, weather.notes]).toEqual([0.1, []]);
});

test('a doubtful report that stays counts at the worse end only, and is not the worst storm', async () => {
  const weather = await read('time,vis_m,rh', ['9999,20', '0,20', '9999,20', '700,20', '800,20']);
  expect([range(weather, 0.5), worst(weather).visibilityKm]).toEqual([[0, 1], 0.7]);
});

test.each([
  ['0.00,OERK 130000Z 34005KT CAVOK 30/05', []],
  ['6.21,OERK 130000Z 34005KT 0000 NCD 30/05', []],
  ['M,OERK 130000Z 34005KT 0100 CAVOK 30/05', []],
  ['6.21,OERK 130000Z 34025KT 0300 DS 30/05', [[0.3, 1]]],
])('cross-checks %s', async (row, dustHours) => {
  const weather = await read('valid,vsby,metar', [row, '6.21,M']);
  expect(weather.dustHours).toEqual(dustHours);
  expect(weather.notes.join()).toContain('disagrees');
});

test('fog in dry air is noted, and not counted', async () => {
  const weather = await metars('27035KT 0200 FG 38/00', '00000KT 0200 FG 10/10', CLEAR);
  expect(weather.dustHours).toEqual([]);
  expect(weather.notes).toEqual([expect.stringMatching(/dry air in 1 report.* 9\.2 % humidity/)]);
});

test('a record says when it cannot tell dust from fog', async () => {
  const doubts = async (header, ...rows) => recordDoubts(await read(header, rows), 1).join();
  expect(await doubts('time,vis_m', 600, 9999)).toContain('cannot tell dust from fog: these');
  expect(await doubts('time,vis_m,rh', '600,', '600,20', '9999,20')).toContain('fog: 50 %');
  expect(await doubts('time,vis_m,rh', '600,20', '9999,20')).toContain('only humidity');
  expect(await doubts('time,vis_m,wx', '600,DU', '9999,')).not.toContain('fog');
});

test.each([
  ['HZ', 0],
  ['DS', 2],
])(
  'one report of 0 m in %s, between hazy ones, leaves the worst storm at hour %s',
  async (code, hour) => {
    const hazy = '34005KT 2500 HZ 30/05';
    const weather = await metars(
      '27025KT 0700 BLDU 30/05',
      hazy,
      `34005KT 0000 ${code} 30/05`,
      hazy,
      CLEAR,
    );
    expect(weather.worstTime).toBe(time(hour));
  },
);

test('a bare report between two of fog is not the worst dust', async () => {
  const fog = '34005KT 0100 FG 11/11';
  const weather = await metars('27025KT 0700 BLDU 30/05', fog, '34005KT 0100', fog, CLEAR);
  expect([weather.worstKm, ...range(weather, 0.2)]).toEqual([0.7, 0, 1]);
});
