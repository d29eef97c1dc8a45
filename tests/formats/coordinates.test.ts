import { describe, expect, test } from 'vitest';
import { dmsText } from '../../src/formats/text/angles.ts';
import { findPosition, readPosition } from '../../src/formats/text/coordinates.ts';
import { readNumber } from '../../src/formats/text/numbers.ts';
import { hasProgram, run } from '../support/outside.ts';

const expectNear = (text, [lon, lat], digits = 6) => {
  expect(readPosition(text)[0]).toBeCloseTo(lon, digits);
  expect(readPosition(text)[1]).toBeCloseTo(lat, digits);
};

// 24° 38′ 42″ is 24.645, and 46° 41′ 45.6″ is 46.696.
test.each([
  '24.645, 46.696',
  '24.645 46.696',
  '24.645,46.696',
  '(24.645;46.696)',
  '24.645\t46.696',
  '24,645 46,696',
  '24,645; 46,696',
  '24,645, 46,696',
  '24.645N 46.696E',
  '24.645° N, 46.696° E',
  'N24.645 E46.696',
  'n 24.645, e 46.696',
  '46.696E 24.645N',
  'lon: 46.696, lat: 24.645',
  `24°38'42"N 46°41'45.6"E`,
  `24°38'42"N46°41'45.6"E`,
  '24° 38′ 42″ N, 46° 41′ 45.6″ E',
  '24º38’42”N 46º41’45,6”E',
  `N 24°38'42'' E 46°41'45.6''`,
  '24d38m42sN 46d41m45.6sE',
  '24:38:42N 046:41:45.6E',
  '24-38-42N, 46-41-45.6E',
  '24 38 42 46 41 45.6',
  '24 38 42 North 46 41 45.6 East',
  `24°38.7'N 46°41.76'E`,
  '243842N 0464145.6E',
  '2438.7N 04641.76E',
  '٢٤٫٦٤٥، ٤٦٫٦٩٦',
  '۲۴.۶۴۵ شمال ۴۶.۶۹۶ شرق',
  '\u200f24.645,\u00a046.696',
  'POINT (46.696 24.645)',
  'geo:24.645,46.696',
  'https://www.google.com/maps/@24.645,46.696,15z',
  'https://maps.google.com/?q=24.645%2C46.696',
  'https://www.google.com/maps/place/Tower/@24.1,46.1,12z/data=!3m1!4b1!4m6!8m2!3d24.645!4d46.696',
])('reads %s', (text) => expectNear(text, [46.696, 24.645]));

test.each([
  '-0.5, -70.25',
  '−0.5 −70.25',
  `0°30'S 70°15'W`,
  '-0 30 0, -70 15 0',
  'S0.5 W70.25',
  '0.5s 70.25w',
])('keeps the sign of %s', (text) => expectNear(text, [-70.25, -0.5]));

describe.runIf(hasProgram('gdaltransform'))('grid references, against GDAL', () => {
  test.each([
    ['38R 671650 2726680', 32638, '671650 2726680'],
    ['38 R 671650.00 m E, 2726680.00 m N', 32638, '671650 2726680'],
    ['38N 671650 2726680', 32638, '671650 2726680'],
    ['38 north 500000 3700000', 32638, '500000 3700000'],
    ['19J 300000 6850000', 32719, '300000 6850000'],
    ['19S 300000 6850000', 32719, '300000 6850000'],
    ['38RPN7165026680', 32638, '671650.5 2726680.5'],
    ['38r pn 71650 26680', 32638, '671650.5 2726680.5'],
  ])('%s', (text, epsg, metres) => {
    expectNear(
      text,
      run('gdaltransform', ['-s_srs', `EPSG:${epsg}`, '-t_srs', 'EPSG:4326'], metres)
        .split(' ')
        .map(Number),
      5,
    );
  });
});

test.each([
  ['95, 46', /Latitude must be from -90 to 90°, not 95/],
  ['24, 190', /Longitude must be/],
  ['38S 500000 3700000', /ambiguous/],
  ['38 671650 2726680', /no hemisphere/],
  ['38K 671650 2726680', /outside band K/],
  ['https://maps.app.goo.gl/abc', /short link/],
  [`24°61'N 46°E`, /cannot be read/],
  ['24N 46N', /cannot be read/],
  ['-24N 46E', /cannot be read/],
  ['24.6 46.7 600', /cannot be read/],
])('refuses %s', (text, cause) => expect(() => readPosition(text)).toThrow(cause));

test('a name is not a place', () => {
  expect(['Riyadh', 'Site 12', 'North 4', '12', ''].map(findPosition)).toEqual(
    Array(5).fill(undefined),
  );
});

test('seconds never round up to 60', () => {
  expect([dmsText(24.9999999, 'latitude'), dmsText(-46.696, 'longitude')]).toEqual([
    '25°00′00.00″N',
    '46°41′45.60″W',
  ]);
});

test('a number that could be read two ways is read only if the decimal mark is known', () => {
  expect([
    readNumber('1,234'),
    readNumber('1,234', '.'),
    readNumber('1,234', ','),
    readNumber('1.234', ','),
  ]).toEqual([NaN, 1234, 1.234, 1234]);
  expect(
    ['1.234,5', '1,234.5', '1 234,5', '30,5', '0,125', '', '0x10', '1e3'].map((text) =>
      readNumber(text),
    ),
  ).toEqual([1234.5, 1234.5, 1234.5, 30.5, 0.125, NaN, NaN, 1000]);
});
