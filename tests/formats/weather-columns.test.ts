import { gzipSync } from 'node:zlib';
import { expect, test } from 'vitest';
import { unusedText, usedText } from '../../src/formats/weather/account.ts';
import { startsLikeWeather } from '../../src/formats/weather/kind.ts';
import { readWeather } from '../../src/formats/weather/record.ts';
import { recordFileText } from '../../src/formats/weather/text.ts';

const read = (text, ...choices) =>
  readWeather(text, {
    name: 'file',
    choices: choices.map(([role, heading]) => ({ role, heading })),
  });
/** One row an hour, with the time in place of each @. */
const table = (header, ...rows) =>
  [header, ...rows.map((row, hour) => row.replace('@', `2024-03-13 ${hour}:00`))].join('\n');

const isd = (hour, metres, added = '', { quality = '1', cavok = 'N', dew = '-0020' } = {}) =>
  `0123404370999992024031${3}0${hour}004+24958+046699FM-15+0625OERK V0203601N00101220001C${cavok}${metres}${quality}N1+03001${dew}1999999${added}`;

// An hour of dust at 800 m, an hour of fog or rain at 300 m, then clear air.
test.each(
  Object.entries({
    'ISD, fixed width, manned': [
      isd(0, '000800', 'ADDMA1101321999999MW1311'),
      isd(1, '000300', 'ADDMW1051MW2451'),
      isd(2, '009900'),
    ].join('\n'),
    'ISD, fixed width, automatic': [
      isd(0, '000800', 'ADDAU105005015', { dew: '+0290' }),
      isd(1, '000300', 'ADDAW1631'),
      isd(2, '016093'),
    ].join('\n'),
    'ISD, by its remarks': table(
      'STATION,DATE,VIS,TMP,DEW,REM',
      '1,@,"000800,1,9,9","+0300,1","+0290,1",MET069OERK 130000Z 00000KT 0800 BLDU 30/29',
      '1,@,"000300,1,9,9","+9999,9","+9999,9",MET069METAR OERK 130100Z 0300 +RA TEMPO DS',
      '1,@,"009999,1,9,9","+0300,1","+0020,1",',
    ),
    'ISD, years with other columns joined': [
      table('STATION,DATE,VIS,MW1', '1,@,"000800,1,9,9","07,1"'),
      'STATION,DATE,AW1,TMP,VIS',
      '1,2024-03-13T01:00:00,"33,1","+0300,1","000300,1,9,9"',
      '1,2024-03-13T02:00:00,,"+0300,1","009999,1,9,9"',
    ].join('\n'),
    'LCD in kilometres, with haze spelt as smoke': table(
      'STATION,DATE,HourlyPresentWeatherType,HourlySkyConditions,HourlyVisibility,DailyWeather',
      'USW00023183,@,HZ:7 |FU |HZ,OVC:08 5,0.8V,RA',
      'USW00023183,@,-RA:02 BR:1 |RA |RA,,0.3,',
      'USW00023183,@,,,10,',
    ),
    'a column of units, and a country that is no sand': table(
      'STATION_COUNTRY,OBSERVATION_DATE,VISIBILITY_DISTANCE,VISIBILITY_DISTANCE_UNITS,AIR_TEMPERATURE,AIR_TEMPERATURE_DEW_POINT',
      'SA,@,800,METERS,30,2',
      'SA,@,0.3,KILOMETERS,12,12',
      'SA,@,10000,METERS,999.9,999.9',
    ),
    'a row of units': 'time,vis,rh\n,(km),%' + table('', '@,0.8,20', '@,0.3,95', '@,10,20'),
    'humidity as a fraction': table('time,vis_m,Rel Hum', '@,800,0.2', '@,300,1', '@,9999,0.2'),
    Fahrenheit: table('time,vis_m,Temp,Dew Point', '@,800,95,40', '@,300,60,56', '@,9999,90,40'),
    'weather under any heading': table(
      'time,vis_m,Wetter',
      '@,800,Blowing Sand',
      '@,300,Light Sleet',
      '@,9999,Clear',
    ),
    'dust that is only nearby': table(
      'time,vis_m,conditions',
      '@,800,Haze',
      '@,300,"Fog, Duststorm Nearby"',
      '@,9999,Fair',
    ),
    'a spreadsheet’s dates, and a station spelt two ways':
      'city,date,time,vis_m,rh\nAbha,45364,00:00,800,20\nABHA.,45364,01:00,300,95\nAbha,45364,02:00,9999,20',
    flags: table('datetime_utc, _fog, _vism', '@,0,0.8', '@,1,0.3', '@,0,10'),
    'a date in parts':
      'Year|Month|Day|Hour|Minute|visibility_m|pres_wx_MW1\n2024|3|13|0|0|800|DU:06\n2024|3|13|1|0|300|FG:45\n2024|3|13|2|0|9999|',
    'a packed clock':
      'date,time,vis_m,ww\n20240313,0,800,6\n20240313,100,300,45\n20240313,200,9999,2',
    'Weather Underground’s daily page': table(
      'TimeAST,VisibilityKm,Conditions,DateUTC<br />',
      '3:00 AM,0.8,Sandstorm,@<br />',
      '4:00 AM,0.3,Mist,@<br />',
      '4:30 AM,-9999.0,Unknown,2024-03-13 01:30<br />',
    ).concat('\n5:00 AM,10.0,Clear,2024-03-13 02:00<br />'),
  }),
)('%s', async (_, text) => {
  expect(startsLikeWeather(text)).toBe(true);
  expect((await read(text)).weather).toMatchObject({
    firstTime: '2024-03-13T00:00:00.000Z',
    observedHours: 2,
    dustHours: [[0.8, 1]],
  });
});

test('ISD’s flags: an erroneous value is skipped, a suspect one doubted, and CAVOK believed', async () => {
  const text = [
    isd(0, '000100', 'ADDMW1311', { quality: '3' }),
    isd(1, '000300', 'ADDMW1311', { quality: '2' }),
    isd(2, '000900', 'ADDMW1311'),
    isd(3, '000000', '', { cavok: 'Y' }),
    isd(4, '999999'),
    isd(5, '009900'),
  ].join('\n');
  const { weather } = await read(recordFileText(gzipSync(text)));
  expect(weather).toMatchObject({
    station: '40437099999',
    reports: 4,
    dustHours: [
      [0.3, 1],
      [0.9, 1],
    ],
    worstKm: 0.9,
  });
  expect(weather.notes.join()).toMatch(/erroneous.*suspect.*CAVOK/);
  expect(() => recordFileText(gzipSync(text).subarray(0, 60))).toThrow(/damaged gzip/);
});

test('one stray value does not change the unit', async () => {
  const rows = Array.from({ length: 24 }, (_, hour) => `@,${hour === 5 ? 6436 : 2.2}`);
  const { weather } = await read(table('time,visibility', ...rows));
  expect(weather.dustHours).toEqual([[2.2, 22]]);
  expect(weather.notes.join()).toContain('"6436"');
});

test.each([
  [table('time,visibility', '@,0.5', '@,10'), ['visibility-mi', 'visibility'], 0.805],
  [table('time,vis_km', '@,500', '@,8000'), ['visibility-m', 'vis_km'], 0.5],
  [table('time,vis_m', '@,1.5', ...Array(10).fill('@,10')), ['visibility-km', 'vis_m'], 1.5],
  [table('time,min vis m,max vis m', '@,300,900', '@,9999,9999'), ['visibility', 'max vis m'], 0.9],
  [
    table('time,vis_m,weather', '@,200,31', '@,400,5', '@,9999,0'),
    ['weather-wawa', 'weather'],
    0.4,
  ],
  ['time,vis_m\n01/02/2024 00:00,300\n01/02/2024 01:00,9999', ['time-mdy', 'time'], 0.3],
  [table('time,vis_m,temp_c,dew', '@,300,95,40', '@,9999,90,40'), ['temperature-f', 'temp_c'], 0.3],
  [
    'time,vis_m,where\n2024-01-01 00:00,300,A\n2024-01-01 00:00,700,B\n2024-01-01 01:00,9999,A\n2024-01-01 01:00,9999,B',
    ['station', 'where'],
    0.3,
  ],
])('two readings fit, and an answer settles it: %#', async (text, [role, heading], worstKm) => {
  const refusal = await read(text).catch((error) => error);
  expect(refusal.message).toContain(`${role}=${heading}`);
  expect(refusal.question.answers.map(({ columns }) => columns)).toContainEqual([
    { role, heading },
  ]);
  expect((await read(text, [role, heading])).weather.worstKm).toBe(worstKm);
});

test('every column is accounted for, and those that may matter are warned of', async () => {
  const { columns, warnings } = await read(
    table('time,vis_m,wind,humidity,Precip Type', '@,300,5,1013,rain', '@,9999,5,1012,rain'),
  );
  expect(usedText(columns)).toBe('Columns: time as date and time; vis_m as visibility in metres.');
  expect(unusedText(columns)).toBe('3 columns not used: wind, humidity, Precip Type.');
  expect(warnings).toEqual([
    expect.stringMatching(/"humidity" is not used.*"1013"/),
    expect.stringContaining('"Precip Type" is not used'),
  ]);
});

test('columns under unknown headings, or none, can be named', async () => {
  const text = table('Zeit,Sicht,Feuchte', '@,800,20', '@,300,95', '@,9999,20');
  const roles = ['time', 'visibility-m', 'humidity'];
  await expect(read(text)).rejects.toThrow(/--column time=/);
  for (const [given, headings] of [
    [text, ['Zeit', 'Sicht', 'Feuchte']],
    [text.replace(/.*\n/, ''), ['#1', '#2', '#3']],
  ]) {
    const { weather } = await read(given, ...roles.map((role, at) => [role, headings[at]]));
    expect(weather.dustHours).toEqual([[0.8, 1]]);
  }
  await expect(read(table('time,vis_m', '@,1'), ['humidity', 'RH'])).rejects.toThrow(
    /no column "RH"/,
  );
});

test.each([
  'name,lat,lon,visibility\nA,24,46,good',
  'Site,Latitude,Longitude,Survey date,Visibility\nA,24,46,2024-03-13 09:00,good',
  'Station,Lat,Lon,Mast (m),Date,Visibility (km)\nA,24,46,30,2024-03-13 09:00,12',
  'link,fromName,criticalVisibilityKm,dustOutageHoursPerYear\nl1,A,0.9,12',
  'link,toName,frequencyGhz,criticalVisibilityKm,rainOutageMinutesPerYear\nl1,A,80,0.9,12',
])('a list is not taken for weather: %#', (text) => expect(startsLikeWeather(text)).toBe(false));
