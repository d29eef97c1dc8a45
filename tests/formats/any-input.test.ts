import { readFileSync } from 'node:fs';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { InputError } from '../../src/base/errors.ts';
import { mergeImport } from '../../src/formats/lists/merge/merge.ts';
import { readList } from '../support/lists.ts';
import { readShareFragment, shareFragment } from '../../src/formats/plan/share-link.ts';
import { readPosition } from '../../src/formats/text/coordinates.ts';
import { readWeather } from '../../src/formats/weather/record.ts';
import { evaluatePlan, openTerrain, readPlan, writePlan } from '../../src/index.ts';
import { checkPlan } from '../../src/plan/check.ts';
import { FIELDS } from '../../src/plan/fields.ts';
import { emptyPlan } from '../../src/plan/presets.ts';
import { setWeather } from '../../src/plan/storm-edits.ts';
import { TENNESSEE } from '../support/outside.ts';
import { link, planOf, site } from '../support/plans.ts';
import { wholePlan } from '../support/whole-plan.ts';
import { workbook } from '../support/workbook.ts';

/** Passes if `read` gives a result or an InputError, and throws anything else. */
const givesResultOrClearError = (inputs, read, numRuns = 300) =>
  fc.assert(
    fc.asyncProperty(inputs, async (input) => {
      try {
        await read(input);
      } catch (error) {
        if (!(error instanceof InputError)) throw error;
        expect(error.message.length).toBeGreaterThan(10);
      }
    }),
    { numRuns },
  );

/** A good file with a few bytes changed, and perhaps cut short. */
const damaged = (good, within = good.length) =>
  fc
    .tuple(
      fc.array(
        fc.tuple(
          fc.nat(within - 1),
          fc.oneof(fc.nat(255), fc.constantFrom(...Buffer.from('0-9,;"<>{}.e\n'))),
        ),
        { maxLength: 4 },
      ),
      fc.option(fc.nat(good.length), { freq: 2 }),
    )
    .map(([changes, end]) => {
      const bytes = Buffer.from(good);
      for (const [at, byte] of changes) bytes[at] = byte;
      return changes.length === 0 ? bytes.subarray(0, end ?? undefined) : bytes;
    });

const field = (name) => fc.double({ ...FIELDS[name], noNaN: true }).map((value) => value + 0);
const fields = (...names) => Object.fromEntries(names.map((name) => [name, field(name)]));
const anyText = fc.string({ unit: 'binary', maxLength: 12 });

const anyPlan = fc
  .record({
    settings: fc.record({
      name: anyText,
      method: fc.constantFrom('full', 'free-space'),
      ...fields('targetMarginDb', 'minClearanceF1', 'dustFactor', 'kFactor'),
    }),
    climate: fc.record(
      fields('temperatureC', 'pressureHpa', 'vapourDensityGm3', 'rainRateMmH', 'dN1', 'roughnessM'),
    ),
    storm: fc.record({
      ...fields('visibilityKm', 'particleRadiusUm'),
      permittivity: fc.record(fields('real', 'loss')),
    }),
    radio: fc.record(
      fields(
        'frequencyGhz',
        'txPowerDbm',
        'txGainDbi',
        'rxGainDbi',
        'feederLossDbPerM',
        'sensitivityDbm',
      ),
    ),
    ends: fc.array(fc.record({ name: anyText, ...fields('antennaHeightM', 'groundM') }), {
      minLength: 2,
      maxLength: 2,
    }),
    lon: field('longitude'),
    lat: fc.double({ min: -90, max: 85, noNaN: true }),
    northDeg: fc.double({ min: 1e-5, max: 4.4, noNaN: true }),
  })
  .map(({ settings, climate, storm, radio, ends, lon, lat, northDeg }) =>
    planOf(
      [site('a', [lon, lat + 0], ends[0]), site('b', [lon, lat + northDeg], ends[1])],
      [link('a', 'b', { radio: 'r' })],
      {
        ...settings,
        climate,
        storm: 's',
        storms: [{ id: 's', name: 's', ...storm }],
        radios: [{ id: 'r', name: 'r', feederLengthM: 2, ...radio }],
      },
    ),
  );

function numbersIn(value) {
  return typeof value === 'object' && value !== null
    ? Object.values(value).flatMap(numbersIn)
    : typeof value === 'number'
      ? [value]
      : [];
}

test('any sound plan has finite results, and survives a file and a share link', () =>
  fc.assert(
    fc.asyncProperty(anyPlan, async (plan) => {
      const result = await evaluatePlan(plan);
      expect(numbersIn(result.links).filter((value) => !Number.isFinite(value))).toEqual([]);
      expect(readPlan(writePlan(result))).toEqual(plan);
      expect(readShareFragment(shareFragment(plan))).toEqual(plan);
    }),
    { numRuns: 400 },
  ));

test('a plan with any value in any place', () => {
  const text = writePlan(wholePlan());
  const spoiled = fc
    .tuple(fc.nat(260), fc.jsonValue({ maxDepth: 2 }))
    .map(([nth, junk]) =>
      JSON.stringify(JSON.parse(text), (_, value) => (nth-- === 0 ? junk : value)),
    );
  return givesResultOrClearError(
    spoiled,
    async (input) => writePlan(await evaluatePlan(readPlan(input))),
    1000,
  );
});

test('any coordinates', () =>
  givesResultOrClearError(
    fc.array(
      fc.constantFrom(
        '24',
        '46.7',
        '38',
        '500000',
        '2726680',
        'R',
        'PN',
        'N',
        'S',
        'E',
        '°',
        "'",
        '"',
        ' ',
        ',',
        '-',
        '.',
        'geo:',
        '٣',
      ),
      { maxLength: 12 },
    ),
    (tokens) =>
      expect(
        readPosition(tokens.join('')).map((degrees, axis) => Math.abs(degrees) <= [180, 90][axis]),
      ).toEqual([true, true]),
    3000,
  ));

test.each([
  ['a.csv', 'Name,Lat,Lon,Height (ft),To\nA,24.6,46.7,100,B\nB,"24°57\'N",46.7,50,\n'],
  ['a.qth', 'Hill\n24 38 42\n313 18 14.4\n30 m\n'],
  [
    'a.kml',
    '<kml><Placemark><name>A</name><Point><coordinates>46,24,5</coordinates></Point></Placemark><Placemark><LineString><coordinates>46,24 46.1,24</coordinates></LineString></Placemark></kml>',
  ],
  [
    'a.gpx',
    '<gpx><wpt lat="24" lon="46"><name>A</name></wpt><rte><rtept lat="24" lon="46"/><rtept lat="24.1" lon="46"/></rte></gpx>',
  ],
  ['a.geojson', writePlan(wholePlan()).replace('"shamal"', '"lost"')],
  [
    'a.xlsx',
    workbook({
      S: [
        ['Name', 'Lat', 'Lon'],
        ['A', 24, 46],
      ],
    }),
  ],
])('any damage to %s', (name, good) =>
  givesResultOrClearError(damaged(Buffer.from(good)), async (bytes) =>
    readPlan(writePlan(mergeImport(emptyPlan(), await readList(name, bytes)).plan)),
  ),
);

test('any damage to a weather record', () => {
  const good =
    'station,valid,vsby,metar\nOERK,2024-03-13 00:00,0.3,OERK 130000Z 00000KT 0500 DU 30/05\nOERK,2024-03-13 01:00,6.2,M\nOERK,2024-03-13 02:00,1,M\n';
  return givesResultOrClearError(damaged(Buffer.from(good)), async (bytes) =>
    checkPlan(setWeather(wholePlan(), (await readWeather(String(bytes), { name: 'x' })).weather)),
  );
});

test('any damage to a GeoTIFF’s tags', () =>
  givesResultOrClearError(
    damaged(readFileSync(TENNESSEE), 800),
    async (data) =>
      (await openTerrain({ files: [{ name: 'a.tif', data }] })).elevationM([-84.2, 36.3]),
    200,
  ));
