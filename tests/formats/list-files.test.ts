import { readFileSync, readdirSync, writeFileSync } from 'node:fs';
import { zipSync } from 'fflate';
import { afterAll, describe, expect, test } from 'vitest';
import { decodeText } from '../../src/formats/text/decode.ts';
import { ofKind, shamal } from '../support/command.ts';
import { hopIn, imported } from '../support/lists.ts';
import { hasProgram, run, scratchFolder } from '../support/outside.ts';

const inScratch = scratchFolder(afterAll);

test.each([
  ['windows-1251', 'Атырау Кульсары Доссор'],
  ['windows-1251', 'Москва'],
  ['koi8-r', 'Атырау Кульсары Доссор'],
  ['windows-1256', 'الرياض'],
  ['windows-1256', 'الدمام الخبر بريدة'],
  ['windows-1253', 'Αθήνα Πάτρα Ηράκλειο'],
  ['windows-1254', 'Şanlıurfa Diyarbakır Iğdır'],
  ['windows-1250', 'Łódź Gdańsk Częstochowa'],
  ['windows-1252', 'Copiapó Ñuñoa Valparaíso'],
  ['windows-1252', 'Béchar Aïn-Séfra'],
])('%s is told from %s', (encoding, names) => {
  const alphabet = new TextDecoder(encoding).decode(
    Uint8Array.from({ length: 256 }, (_, byte) => byte),
    { stream: true },
  );
  const text = `Name,Lat,Lon\n${names.replaceAll(' ', ',24.6,46.7\n')},24.6,46.7`;
  expect(decodeText(Uint8Array.from(text, (char) => alphabet.indexOf(char))).text).toBe(text);
});

describe.runIf(hasProgram('ogr2ogr'))('files that GDAL writes', () => {
  const line = {
    type: 'LineString',
    coordinates: [
      [46.7, 24.6],
      [46.75, 24.65],
    ],
  };
  const properties = {
    site_a: 'Атырау',
    site_b: 'Кульсары',
    agl_a: 12,
    agl_b: 55,
    freq_mhz: 18765,
    gain: null,
  };
  writeFileSync(
    inScratch('in.geojson'),
    JSON.stringify({ type: 'Feature', properties, geometry: line }),
  );
  const written = (stem, ending, ...options) => {
    run('ogr2ogr', [...options, inScratch(`${stem}.${ending}`), inScratch('in.geojson')]);
    const names = readdirSync(inScratch()).filter((name) => name.startsWith(`${stem}.`));
    return Object.fromEntries(names.map((name) => [name, readFileSync(inScratch(name))]));
  };
  const HOP = {
    names: ['Атырау', 'Кульсары'],
    positions: line.coordinates,
    heightsM: [12, 55],
    frequenciesGhz: [18.765],
  };

  test('a zipped shapefile, projected, whether or not it names its code page', async () => {
    const files = written('utm', 'shp', '-t_srs', 'EPSG:32638', '-lco', 'ENCODING=CP1251');
    expect(hopIn((await imported(zipSync(files))).plan)).toMatchObject(HOP);
    delete files['utm.cpg'];
    expect(hopIn((await imported(zipSync(files))).plan)).toMatchObject(HOP);
  });

  test('the command finds a shapefile’s other parts beside it', async () => {
    written('loose', 'shp', '-lco', 'ENCODING=UTF-8');
    const { stdout } = await shamal(['import', inScratch('loose.shp')]);
    expect(ofKind(stdout, 'site').map(({ name }) => name)).toEqual(HOP.names);
  });

  test.each([
    ['old', 'shp', ['-t_srs', 'EPSG:20438'], /Ain_el_Abd.*Save it again in WGS 84/],
    ['layer', 'gpkg', [], /a GeoPackage\. .*GeoJSON/],
    ['sheet', 'ods', [], /OpenDocument sheet.*\.xlsx or CSV/],
  ])('%s.%s is refused by name, with a way out', (stem, ending, options, cause) => {
    const files = written(stem, ending, ...options);
    return expect(
      imported(ending === 'shp' ? zipSync(files) : files[`${stem}.${ending}`]),
    ).rejects.toThrow(cause);
  });
});

describe('shamal import', () => {
  const file = (name, text) => (writeFileSync(inScratch(name), text), inScratch(name));
  const towers = file(
    'towers.csv',
    'Tower,Lat,Lon,Owner,Datum\n101,24.6,46.7,STC,WGS 84\n102,24.7,46.8,STC,WGS 84',
  );

  test('refuses a doubt with the option that settles it, and then accounts for every column', async () => {
    const refused = await shamal(['import', towers]);
    expect(refused).toMatchObject({
      code: 2,
      stdout: '',
      stderr: expect.stringContaining('--column name=Tower'),
    });
    const { stdout, stderr } = await shamal(['import', towers, '--column', 'name=Tower']);
    expect(ofKind(stdout, 'site').map(({ name }) => name)).toEqual(['101', '102']);
    expect(stderr).toMatch(
      /Read "Tower" as name; "Lat" as latitude[^]*kept as properties: "Owner", "Datum"[^]*warning: "Datum" is not used/,
    );
  });

  test.each([
    ['name=Towr', /no list has that heading\. They have "Tower", "Lat"/],
    ['nmae=Tower', /"nmae" is not a column’s role/],
    ['antenna-yd=Tower', /"yd" is not a unit of antenna\. It takes m, ft/],
    ['Tower', /takes role=heading/],
  ])('--column %s is refused', async (option, cause) =>
    expect(await shamal(['import', towers, '--column', option])).toMatchObject({
      code: 2,
      stderr: expect.stringMatching(cause),
    }),
  );

  test('names the options for a list that the plan has, and for a hop listed twice', async () => {
    const hops = (mast) =>
      `Lat A,Lon A,Mast A,Lat B,Lon B,Mast B\n24.6,46.7,${mast},24.7,46.7,20\n24.7,46.7,20,24.6,46.7,${mast}`;
    const first = await shamal([
      'import',
      file('hops.csv', hops(30)),
      '-o',
      inScratch('plan.geojson'),
    ]);
    expect(first.stderr).toContain('--join-directions makes each one link');
    const again = await shamal(['import', inScratch('plan.geojson'), file('hops.csv', hops(40))]);
    expect(ofKind(again.stdout, 'link')).toHaveLength(2);
    expect(again.stderr).toContain('--matching update');
  });
});
