import { readFileSync, writeFileSync } from 'node:fs';
import { afterAll, expect, test } from 'vitest';
import { farFootprintsText } from '../../src/explain/far-footprints.ts';
import { kindOf } from '../../src/formats/buildings/kind.ts';
import { readLayers } from '../../src/formats/buildings/layers.ts';
import { readFootprints } from '../../src/formats/buildings/read-footprints.ts';
import { evaluatePlan, openTerrain, readPlan, writePlan } from '../../src/index.ts';
import { RIYADH, hasProgram, run, scratchFolder } from '../support/outside.ts';
import { riyadh } from '../support/plans.ts';
import { TOWN, at, building, collection, ring, townPlan } from '../support/town.ts';

const scratch = scratchFolder(afterAll);
const entry = (text) => ({ name: 'town.geojson', bytes: Buffer.from(text) });
const one = (properties, more?) => collection([building(properties, ring(0, 0, 20, 20))], more);

test.each([
  [{ height: 12 }, 12],
  [{ HEIGHT: '12.5' }, 12.5],
  [{ 'building:height': '12,5 m' }, 12.5],
  [{ hgt: '40 ft' }, 12.192],
  [{ height: `12'6"` }, 3.81],
  [{ height: '9;14' }, 14],
  [{ Height_ft: 100 }, 30.48],
  [{ heightroof: 100, groundelev: 20 }, 30.48],
  [{ 'building:levels': '4', 'roof:height': 2, min_height: 5 }, 12],
  [{ height: -1, num_floors: 2 }, 6],
  [{ storeys: 2, height_m: 9 }, 9],
  [{ height: 0 }, null],
  [{ height: null, floors: '0' }, null],
  [{ height: 'tall' }, null],
  [{ height: 9999 }, null],
  [{ elevation: 612 }, null],
])('%j is %s m tall', async (properties, heightM) => {
  const { footprints } = await readFootprints(entry(one(properties)));
  expect(footprints.heightM(0)).toEqual(heightM && expect.closeTo(heightM, 6));
});

test('it says what it took, what it left, and what is missing', async () => {
  const { notes } = await readFootprints(entry(one({ floors: 3, use: 'shop' })));
  expect(notes.join(' ')).toMatch(/"floors" is taken as floors of 3 m.*Not used: "use"/);
  expect((await readFootprints(entry(one({ z: 9 })))).warnings[0]).toMatch(/no heights/);
  const told = await readFootprints(entry(one({ z: 10 })), { heightProperty: 'z', unit: 'ft' });
  expect(told.footprints.heightM(0)).toBeCloseTo(3.048);
  expect(farFootprintsText(told.footprints.box, riyadh())).toMatch(/far from the plan, 3,\d00 km/);
  expect(farFootprintsText(told.footprints.box, townPlan())).toBeUndefined();
});

test('bad files are refused with their cause', async () => {
  const metres = [0, 1, 2].map((i) => [500_000 + i, 2_700_000 + i * i]);
  for (const [text, cause] of [
    [collection([building({}, metres)]), /town.geojson: its projection is unknown/],
    [one({}, { crs: { properties: { name: 'EPSG:999999' } } }), /"EPSG:999999", is unknown/],
    [collection([]), /no outlines/],
    [one({}).slice(0, 90), /cut short/],
    ['lat,lon', /not GeoJSON/],
    [readFileSync(RIYADH), /is a plan/],
  ])
    await expect(readFootprints(entry(text))).rejects.toThrow(cause);
});

test('footprints are told from plans, lists and areas', async () => {
  const point = {
    type: 'Feature',
    properties: { height: 30 },
    geometry: { type: 'Point', coordinates: at(0) },
  };
  for (const [text, kind] of [
    [collection(TOWN), 'buildings'],
    [TOWN.map((each) => JSON.stringify(each)).join('\n'), 'buildings'],
    [one({ name: 'Compound' }), 'either'],
    [collection([TOWN[0], point]), 'either'],
    [collection([point]), 'other'],
    [collection([building({ name: 'Storm' }, ring(0, 0, 9000, 9000))]), 'other'],
    [readFileSync(RIYADH), 'other'],
  ])
    expect(kindOf(await readLayers(entry(text)))).toBe(kind);
});

test.skipIf(!hasProgram('ogr2ogr'))('the library reads what GDAL writes in UTM', async () => {
  writeFileSync(scratch('town.geojson'), collection(TOWN));
  for (const name of ['town.shp.zip', 'utm.geojson']) {
    run('ogr2ogr', ['-t_srs', 'EPSG:32636', scratch(name), scratch('town.geojson')]);
    const terrain = await openTerrain({ buildings: [{ name, data: readFileSync(scratch(name)) }] });
    const [link] = (await evaluatePlan(townPlan(), { terrain })).links;
    expect(link.warnings[0]).toMatch(/blocked 1.2\d* km from A, by 17.1 m.*"Pearl Tower"/);
    expect(terrain.notes.join()).toMatch(/floors of 3 m \(1 building\)/);
  }
});

test('a link’s own property "buildings" is kept beside the result’s', async () => {
  const file = JSON.parse(writePlan(await evaluatePlan(townPlan())));
  const { properties } = file.features.find((each) => each.properties.kind === 'link');
  expect(properties.buildings).toBe('none');
  expect(writePlan(readPlan(JSON.stringify(file)))).not.toMatch(/"buildings/);
  properties.buildings = 'two towers';
  expect(writePlan(await evaluatePlan(readPlan(JSON.stringify(file))))).toMatch(/two towers/);
});
