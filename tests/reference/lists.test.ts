import { describe, expect, test } from 'vitest';
import { readPlan } from '../../src/index.ts';
import { ofKind, shamal } from '../support/command.ts';
import { hopIn } from '../support/lists.ts';
import { hasReference, reference, referenceRows } from '../support/outside.ts';

const present = hasReference();
const site = (name, lat, lon, antennaHeightM = 30, groundM?) => [
  name,
  lat,
  lon,
  antennaHeightM,
  groundM,
];
const PAIR = [site('Alder', 24.6, 46.7, 20), site('Birch', 24.65, 46.75, 45)];
const BARE = [site('Alder', 24.6, 46.7), site('Birch', 24.65, 46.75)];
const OWN = [site('Alder', 24.6, 46.6, 12, 620), site('Birch', 24.6, 46.64, 45, 610)];
const FEET = [site('Alder', 36.6, -84.3, 36.576, 457.2)];
const at = (frequencyGhz) => ({ frequenciesGhz: [frequencyGhz] });

/** The sites, the one link's figures if there is one, and what the command must say. */
const RIGHT = {
  'dms-under-merged-header.xlsx': [
    [site('Alder', 24.645, 46.696, 20), site('Birch', 25.7, 47.81, 45)],
  ],
  'dd-mmss-heading.csv': [[site('Alder', 24.645, 46.696111, 20)]],
  'both-ends-ground.csv': [
    [site('Alder', 24.6, 46.7, 20, 620), site('Birch', 24.65, 46.75, 45, 655)],
    at(23),
  ],
  'ends-s1-s2.csv': [[site('Alder', 55.5, -118.6, 45), site('Birch', 55.6, -118.4, 52)], at(11)],
  'ends-ne-fe.csv': [[site('Alder', -6.2, 106.8, 35), site('Birch', -6.25, 106.85, 42)], at(23)],
  'ends-under-merged-header.xlsx': [PAIR, at(23)],
  'ends-site-name.csv': [
    [site('Alder', 55.47, -118.74), site('Birch', 55.53, -118.59)],
    { name: undefined },
  ],
  'link-polarisation.csv': [
    BARE,
    { polarisation: 'V', foreign: { properties: { Owner: 'Acme' } } },
  ],
  'link-tx-frequency.csv': [BARE, { radio: 't38', frequenciesGhz: [38.5, 37.24] }],
  'feet-joined-heading.csv': [FEET],
  'feet-unit-column.csv': [[site('Alder', 36.6, -84.3, 36.576), site('Birch', 36.65, -84.25, 25)]],
  'feet-unit-row.csv': [FEET],
  'top-amsl-as-ground.csv': [[site('Alder', 36.6, -84.3, 90, 450)]],
  'tilt-as-ground.csv': [BARE, undefined, /"Elevation" is not used/],
  'kml-line-with-label-point.kml': [BARE, { names: ['Alder', 'Birch'] }],
  'kml-line-heights.kml': [
    [site('Site 1', 24.6, 46.7, 12), site('Site 2', 24.65, 46.75, 55)],
    { heightsM: [12, 55] },
  ],
  'geojson-line-properties.geojson': [
    [site('Alder', 24.6, 46.7, 12), site('Birch', 24.65, 46.75, 55)],
    { radio: 't38' },
  ],
  'hidden-sheet.xlsx': [PAIR, undefined, /Sheet Old is hidden/],
  'unknown-headings-swapped.csv': [
    [site('Alder', 45.43, 10.98, 21), site('Birch', 45.54, 11.53, 25)],
  ],
  'south-in-heading.csv': [[site('Alder', -25.7, 28.2, 20)]],
  'tower-number-as-mast.csv': [[site('101', 24.6, 46.7, 18), site('102', 24.65, 46.75, 25)]],
  'tower-name-refused.csv': [[site('Alder', 24.6, 46.7)]],
  'own-export.kml': [OWN, at(38), /left hop heights and polarisation out/],
  'own-hops.csv': [OWN, { heightsM: [8, 20], name: undefined }],
  'via-shapefile-points.geojson': [OWN],
  'via-shapefile-lines.geojson': [OWN, { heightsM: [8, 20], polarisation: 'V' }],
  'ends-site-a-merged.xlsx': [BARE, { names: ['Alder', 'Birch'] }],
  'network-link-only.kml': /only points at "more\.kml"\. Open that file/,
  'sites.ods': /OpenDocument sheet.*Save it as \.xlsx/,
  'sites.gpkg': /GeoPackage.*export the layer as GeoJSON/,
  'sites-shapefile.zip': [PAIR],
  'west-as-o.csv': [[site('Alder', -33.45, -70.66)]],
  'mercator-xy-beside-latdec.csv': [[site('Alder', 36.6, -84.25)]],
};

describe.runIf(present)('lists in the layouts that real ones have', () => {
  const cases = present
    ? referenceRows('lists/expected.csv').filter(({ command }) =>
        command.startsWith('shamal import'),
      )
    : [];

  test.each(cases)('$file', async ({ file, command }) => {
    const paths = command
      .split(' ')
      .slice(2)
      .map((name) => reference(`lists/${name}`));
    const { code, stdout, stderr } = await shamal(['import', ...paths]);
    if (RIGHT[file] instanceof RegExp)
      return expect([code, stderr]).toEqual([2, expect.stringMatching(RIGHT[file])]);
    const [[sites, hop, said = / 0 skipped/], plan] = [RIGHT[file], readPlan(stdout)];
    const rounded = (degrees) => Number(degrees.toFixed(6));
    expect(
      plan.sites.map(({ name, position: [lon, lat], antennaHeightM, groundM }) =>
        site(name, rounded(lat), rounded(lon), antennaHeightM, groundM),
      ),
    ).toEqual(sites);
    expect(
      plan.links.map((link) => ({ name: undefined, ...link, ...hopIn(plan, link) })),
    ).toMatchObject(hop ? [hop] : []);
    expect(stderr).toMatch(said);
  });
});

describe.runIf(present)('operators’ networks', () => {
  const load = async (file, ...options) => {
    const { stdout, stderr } = await shamal([
      'import',
      reference(`networks/${file}`),
      '--method',
      'free-space',
      ...options,
    ]);
    return {
      plan: readPlan(stdout),
      hops: ofKind(stdout, 'hop'),
      rows: referenceRows(`networks/${file}`),
      stderr,
    };
  };

  test('each of the FCC’s 4,466 licences keeps its figures, and gets the level that it implies', async () => {
    const { plan, hops, rows, stderr } = await load('fcc-uls-2015-08-paths.csv');
    expect(plan.links).toHaveLength(rows.length);
    const firstGroundM = new Map();
    const groundM = (lat, lon, own) =>
      firstGroundM.get(`${lat} ${lon}`) ??
      firstGroundM.set(`${lat} ${lon}`, own).get(`${lat} ${lon}`);
    rows.forEach((row, index) => {
      const { frequenciesGhz, ...hop } = hopIn(plan, plan.links[index]);
      expect(1000 * frequenciesGhz[0]).toBeCloseTo(row.frequency_mhz, 3);
      expect(hop).toMatchObject({
        positions: [
          [row.tx_lon, row.tx_lat],
          [row.rx_lon, row.rx_lat],
        ],
        groundsM: [
          groundM(row.tx_lat, row.tx_lon, row.tx_ground_m),
          groundM(row.rx_lat, row.rx_lon, row.rx_ground_m),
        ],
        heightsM: [row.tx_height_m, row.rx_height_m],
        polarisation: row.polarization === 'V' ? 'V' : 'H',
        widthMhz: row.bandwidth_mhz,
        gainsDbi: [row.tx_gain_dbi, row.rx_gain_dbi],
      });
      // The typical radio's half decibel of feeder is all that the licence does not give.
      const impliedDbm =
        row.eirp_dbm +
        row.rx_gain_dbi -
        32.45 -
        20 * Math.log10(row.frequency_mhz * row.length_km) -
        0.5;
      if (row.eirp_dbm !== null)
        expect(Math.abs(hops[index].receivedDbm - impliedDbm)).toBeLessThan(0.1);
    });
    expect(stderr).toMatch(/two ground heights/);
  });

  test('Gothenburg has its 359 links, on their own frequencies', async () => {
    const { plan, rows, stderr } = await load('openmrg-gothenburg.csv');
    expect(
      plan.links.map((link) => [link.name, link.polarisation, hopIn(plan, link).frequenciesGhz[0]]),
    ).toEqual(
      rows.map((row) => [String(row.cml_id), row.polarization.toUpperCase(), row.frequency / 1000]),
    );
    expect(stderr).not.toMatch(/listed length/);
  });

  test('Emilia-Romagna’s 302 directions join into its 151 links', async () => {
    const { plan } = await load('openrainer-emilia-romagna.csv', '--join-directions');
    expect(plan.links).toHaveLength(151);
    expect(hopIn(plan)).toMatchObject({
      groundsM: [787.7, 671.6],
      frequenciesGhz: [24.556, 25.564],
      polarisation: 'V',
    });
  });
});
