import { expect, onTestFinished, test, vi } from 'vitest';
import { dustHoursPerYear } from '../../src/analysis/outage/dust-outage.ts';
import { recordDoubt } from '../../src/explain/weather.ts';
import { fetchMesonet } from '../../src/formats/weather/mesonet.ts';
import { readMetar } from '../../src/formats/weather/metar.ts';
import { readWeather } from '../../src/formats/weather/record.ts';

const read = async (text, station?) => (await readWeather(text, { name: 'file', station })).weather;

test.each([
  ['9999 NSC 30/05', 10, false],
  ['CAVOK 30/05', 10, false],
  ['0000 +DS VV001 30/05', 0, true],
  ['1 1/4SM BLDU 30/05', 2.01168, true],
  ['M1/4SM SS 30/05', 0.402336, true],
  ['R08/2000 0800NE DRSA 30/05', 0.8, true],
  ['6000 VCBLDU 30/05 Q1010 REDS', 6, false],
  ['6000 30/05 TEMPO 0500 DS', 6, false],
  ['8SM 30/05 RMK BLDU ALQDS', 12.874752, false],
  ['//// 30/05 Q1010 BECMG 2500 DU', undefined, false],
])('METAR %s', (groups, visibilityKm, dust) => {
  const seen = readMetar(`METAR OERK 101200Z 36020G35KT 320V020 ${groups}=`);
  expect([seen.visibilityKm?.toFixed(6), seen.dust]).toEqual([visibilityKm?.toFixed(6), dust]);
});

test('time is weighted, holds 3 hours at most, and only dust counts', async () => {
  const reports = [
    ['00:00', '9999 30/05'],
    ['01:00', '0300 DS 30/29'], // a dust code, however humid: 10 minutes
    ['01:10', '0300 HZ 30/05'], // no other cause: 50 minutes
    ['02:00', '0100 FG 10/10'],
    ['03:00', '0200 HZ 20/18'], // humid
    ['04:00', '0200 -RA 30/05'],
    ['05:00', '0800 BLSA 30/05'], // 3 of the 15 hours to the next
    ['20:00', '9999 30/05'],
  ];
  const lines = reports.map(
    ([time, groups]) => `2024-03-10 ${time} OERK 10${time.replace(':', '')}Z 00000KT ${groups}`,
  );
  const weather = await read(lines.reverse().join('\n'));
  expect(weather).toMatchObject({
    station: 'OERK',
    observedHours: 8,
    dustHours: [
      [0.3, 1],
      [0.8, 3],
    ],
    worstTime: '2024-03-10T01:00:00.000Z',
  });
  expect(dustHoursPerYear(weather, 0.8)).toBeCloseTo(8766 / 8, 9);
  expect(recordDoubt(weather, 0.8)).toContain('too short');
});

const METARS = [
  'OERK 130000Z 00000KT 0500 DU 30/05',
  'OERK 130100Z 00000KT 9999 30/05',
  'OERK 130200Z 00000KT 9999 30/05',
];
const TIMES = ['2024-03-13 00:00', '2024-03-13 01:00', '2024-03-13 02:00'];
const lines = (row) => TIMES.map((time, i) => row(time, i)).join('\n');
const mesonet = `#DEBUG: Format Typ -> comma\nstation,valid,vsby,relh,wxcodes,metar\n${lines((time, i) => `OERK,${time},${i ? 6.21 : 0.31},20,${i ? 'M' : 'DU'},${METARS[i]}`)}`;

test.each(
  Object.entries({
    Mesonet: mesonet,
    'Mesonet with tabs': mesonet.replaceAll(',', '\t'),
    'ISO time and a tab': lines((time, i) => `${time.replace(' ', 'T')}:00Z\t${METARS[i]}`),
    'packed time': lines((time, i) => `${time.replace(/\D/g, '')} METAR ${METARS[i]}=`),
    'time on the line above': lines((time, i) => `${time.replaceAll('-', '/')}\n${METARS[i]}\n`),
    kilometres: `time,visibility_km\n${lines((time, i) => `${time},${i ? 10 : 0.5}`)}`,
    'units in the cells': `time,visibility\n${lines((time, i) => `${time},${i ? '10 km' : '500m'}`)}`,
    'metres, unnamed': `Time,Visibility\n${lines((time, i) => `${time},${i ? 9999 : 500}`)}`,
    'day first, decimal commas': `Riyadh\n\nDate;Time;Visibility (km)\n${lines((_, i) => `13/03/2024;0${i}:00;${i ? '10,0' : '0,5'}`)}`,
    'month first, with a zone': `timestamp,vis_m\n${lines((_, i) => `3/13/2024 ${i + 3}:00 AM +03:00,${i ? '"10,000"' : 500}`)}`,
  }),
)('%s gives the same record', async (_, text) => {
  expect(await read(text)).toMatchObject({
    firstTime: '2024-03-13T00:00:00.000Z',
    observedHours: 2,
    dustHours: [[0.5, 1]],
  });
});

test('a unit that had to be assumed is stated', async () => {
  expect(await read(`time,visibility\n${lines((time) => `${time},4.4`)}`)).toMatchObject({
    dustHours: [[4.4, 2]],
    notes: [expect.stringContaining('read as kilometres')],
  });
});

test('what is skipped is counted, and one station can be chosen', async () => {
  const text = `station,valid,vsby\n${lines((time) => `A,${time},1`)}\n${lines((time, i) => `B,${time},${i ? 2 : 'M'}`)}\nB,yesterday,1`;
  expect(await read(text, 'b')).toMatchObject({
    station: 'B',
    dustHours: [[3.219, 1]],
    notes: [
      'Skipped 1 row with no readable time.',
      'Skipped 1 row with no visibility.',
      expect.stringContaining('Only B'),
    ],
  });
});

test.each([
  ['time,visibility_km\n01/02/2024 00:00,1\n01/02/2024 01:00,1', /day or the month first/],
  ['station,valid,vsby\n', /fewer than two/],
  ['name,lat,lon\nA,1,2', /not a weather record/],
])('refuses with a cause: %#', (text, cause) => expect(read(text)).rejects.toThrow(cause));

test('a bare heading row from the Mesonet is an unknown station', async () => {
  const answer = new Response('#DEBUG: Time Period -> 2020-01-01\nstation,valid,vsby\n');
  const fetched = vi.spyOn(globalThis, 'fetch').mockResolvedValue(answer);
  onTestFinished(() => fetched.mockRestore());
  await expect(fetchMesonet('ZZZZ', 5, new Date())).rejects.toThrow(/no reports for that code/);
});

test('the Mesonet is asked for whole years, and again after a 503', async () => {
  const answers = [new Response('', { status: 503 }), new Response(mesonet)];
  const fetched = vi.spyOn(globalThis, 'fetch').mockImplementation(async () => answers.shift());
  onTestFinished(() => fetched.mockRestore());
  expect(await fetchMesonet('oerk', 5, new Date('2025-01-20'))).toBe(mesonet);
  expect(fetched.mock.calls[1][0]).toMatch(
    /station=OERK&.*sts=2020-01-01T00:00:00Z&ets=2025-01-01T00:00:00Z/,
  );
});
