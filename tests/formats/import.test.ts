import { strToU8, zipSync } from 'fflate';
import { describe, expect, test } from 'vitest';
import { imported } from '../support/lists.ts';
import { seeded } from '../support/outside.ts';
import { riyadh } from '../support/plans.ts';
import { workbook } from '../support/workbook.ts';

const load = (content, name?, plan?) => imported(content, { name, plan });

const summary = ({ sites }) =>
  sites.map(({ name, position, antennaHeightM }) => [
    name,
    ...position.map((degrees) => Number(degrees.toFixed(6))),
    antennaHeightM,
  ]);
const CLEAN =
  'Name,Latitude,Longitude,Antenna height\nبرج الوشم,24.645,46.696,30.48\nIKKA,24.95,46.7,15.24\n';
const WANTED = [
  ['برج الوشم', 46.696, 24.645, 30.48],
  ['IKKA', 46.7, 24.95, 15.24],
];

function encoded(text, encoding) {
  const alphabet = new TextDecoder(encoding).decode(
    Uint8Array.from({ length: 256 }, (_, byte) => byte),
    { stream: true },
  );
  return Uint8Array.from(text, (char) => alphabet.indexOf(char));
}

const kml = (placemarks) =>
  `<?xml version="1.0"?><kml xmlns="http://www.opengis.net/kml/2.2"><Document><Folder>${placemarks}</Folder></Document></kml>`;
const point = (name, coordinates, mode = 'relativeToGround') =>
  `<Placemark><name>${name}</name><Point><altitudeMode>${mode}</altitudeMode><coordinates>${coordinates}</coordinates></Point></Placemark>`;
const KML = kml(point('برج الوشم', '46.696,24.645,30.48') + point('IKKA', ' 46.7, 24.95, 15.24 '));
const features = WANTED.map(([NAME, lon, lat, mast_m]) => ({
  type: 'Feature',
  properties: { NAME, mast_m },
  geometry: { type: 'Point', coordinates: [lon, lat] },
}));

test.each(
  Object.entries({
    clean: CLEAN,
    'a byte-order mark and CRLF': `\ufeff${CLEAN.replaceAll('\n', '\r\n')}`,
    'CR alone': CLEAN.replaceAll('\n', '\r'),
    'UTF-16 with tabs': Buffer.from(`\ufeff${CLEAN.replaceAll(',', '\t')}`, 'utf16le'),
    'UTF-16, big-endian, unmarked': Buffer.from(CLEAN, 'utf16le').swap16(),
    'Windows-1256': encoded(CLEAN, 'windows-1256'),
    'semicolons and decimal commas': CLEAN.replaceAll(',', ';').replaceAll('.', ','),
    'Excel’s sep line': `sep=|\n${CLEAN.replaceAll(',', '|')}`,
    'Arabic digits and headings':
      'الاسم؛خط العرض؛خط الطول؛ارتفاع الهوائي\nبرج الوشم؛٢٤٫٦٤٥؛٤٦٫٦٩٦؛٣٠٫٤٨\nIKKA؛٢٤٫٩٥؛٤٦٫٧؛١٥٫٢٤',
    'a title and empty rows': `Towers, by latitude and longitude\n\n,,,\n${CLEAN.replaceAll('\n', '\n,,,\n')}`,
    'another order and case, in feet':
      'HEIGHT_FT,LNG,site name,LAT\n100,46.696,برج الوشم,24.645\n50,46.7,IKKA,24.95',
    'units in the cells': 'name,y,x,mast\nبرج الوشم,24.645,46.696,100 ft\nIKKA,24.95,46.7,15.24m',
    LINKPlanner:
      'Name, Latitude, Longitude, Maximum Height, Description\nبرج الوشم, 24.645N, 046.696E, 30.48, "A, b"\nIKKA, 24.950N, 046.700E, 15.24,',
    'degrees, minutes and seconds apart':
      'Name,Lat Deg,Lat Min,Lat Sec,Lat Dir,Lon Deg,Min,Sec,Dir,AGL\nبرج الوشم,24,38,42,N,46,41,45.6,E,30.48\nIKKA,24,57,0,N,46,42,0,E,15.24',
    'one column of coordinates':
      'Site,Coordinates,Tower height (m)\nبرج الوشم,"24.645, 46.696",30.48\nIKKA,"24°57\'N 46°42\'E",15.24',
    xlsx: workbook({
      Notes: [['Checked in May']],
      Sites: [
        ['Towers'],
        [],
        ['Name', 'Lat', 'Lon', 'Antenna height'],
        ...WANTED.map(([name, lon, lat, m]) => [name, lat, lon, m]),
      ],
    }),
    KML,
    KMZ: zipSync({ 'doc.kml': strToU8(KML), 'files/icon.png': new Uint8Array(4) }),
    GeoJSON: JSON.stringify({ type: 'FeatureCollection', features }),
  }),
)('%s gives the same sites', async (_, content) => {
  const result = await load(content);
  expect(summary(result)).toEqual(WANTED);
  expect(result.skipped).toEqual([]);
});

test('Windows-1252 keeps its accents and curly quotes', async () => {
  const result = await load(
    encoded('Name;Lat;Lon\nSão João;24°38’42”N;46°41’45,6”E', 'windows-1252'),
  );
  expect(summary(result)).toEqual([['São João', 46.696, 24.645, 30]]);
  expect(result.notes[0]).toContain('Windows-1252');
});

test('one damaged byte does not turn UTF-8 into a code page, and a row of totals is no site', async () => {
  const result = await load(
    Buffer.concat([Buffer.from(`${CLEAN}Total,49.595,93.396,45.72\n`), Uint8Array.of(0xff)]),
  );
  expect(summary(result)).toEqual(WANTED);
  expect(result.skipped[0].reason).toBe('It is a row of totals.');
});

test('UTM in columns', async () => {
  const [{ position }] = (await load('Name,Zone,Easting,Northing\nA,38N,500000,0')).sites;
  expect(position.map((degrees) => Math.abs(degrees).toFixed(6))).toEqual([
    '45.000000',
    '0.000000',
  ]);
});

test('a .qth file counts longitude to the west, and height in feet', async () => {
  expect(summary(await load('Hill\n24 38 42\n313 18 14.4\n100\n', 'a.qth'))).toEqual([
    ['Hill', 46.696, 24.645, 30.48],
  ]);
});

describe('nothing is guessed in silence', () => {
  test('with no header, the order that was taken is stated', async () => {
    const [plain, pacific] = [await load('1,A,24.645,46.696,55'), await load('A,174.3,-35.7')];
    expect([...summary(plain), ...summary(pacific)]).toEqual([
      ['A', 46.696, 24.645, 30],
      ['A', 174.3, -35.7, 30],
    ]);
    expect(plain.notes[0]).toMatch(/Column 3 is read as latitude and column 4 as longitude/);
  });

  test('swapped headings stop the import', async () => {
    await expect(load('name,lat,lon\nA,174.3,-35.7\nB,175,-36\nC,80,-36')).rejects.toThrow(
      /swapped/,
    );
  });

  test.each([
    ['a.csv', 'name,lat,lon,altitude\nA,24,46,65'],
    ['a.csv', 'name,lat,lon,height\nA,24,46,650'],
    ['a.csv', 'name,lat,lon,antenna height ASL\nA,24,46,65'],
    ['a.kml', kml(point('A', '46,24,65', 'absolute'))],
    [
      'a.gpx',
      '<gpx xmlns="http://www.topografix.com/GPX/1/1"><wpt lat="24" lon="46"><ele>65</ele><name>A</name></wpt></gpx>',
    ],
    [
      'a.json',
      '{"type":"Feature","properties":{"name":"A"},"geometry":{"type":"Point","coordinates":[46,24,65]}}',
    ],
  ])('an altitude is no mast: %s %s', async (name, content) => {
    const result = await load(content, name);
    expect(summary(result)).toEqual([['A', 46, 24, 30]]);
    expect(result.sites[0].groundM).toBeUndefined();
    expect(result.notes.join(' ')).toContain('30 m is assumed');
  });

  test('each skipped row has its reason, and rows on one spot stay apart', async () => {
    const result = await load(
      'name,lat,lon,mast,owner\nA,24,46,,STC\nB,24,46,20,\nC,95,100,20,\nD,24,,20,\nE,24,47,-5,\nF,24,5,46,7,20\nG,24,47,"1,234",',
    );
    expect(result.sites.map((each) => each.name)).toEqual(['A', 'B']);
    expect(result.sites[0].foreign.properties).toEqual({ owner: 'STC' });
    expect(result.skipped.map(({ where, reason }) => `${where}: ${reason}`)).toEqual(
      [
        /row 4: Latitude must be/,
        /row 5: The longitude is missing/,
        /row 6: Antenna height must be/,
        /row 7: It has more cells/,
        /row 8: .*"1,234" cannot be read/,
      ].map((pattern) => expect.stringMatching(pattern)),
    );
    expect(result.notes.join(' ')).toMatch(/same spot.*"A" and "B"/);
  });
});

describe('links', () => {
  const ends = ({ plan, links }) =>
    links.map((each) =>
      [each.from, each.to]
        .map((id) => plan.sites.find((at) => at.id === id).name)
        .concat(each.radio),
    );

  test('by name, to sites that the plan has', async () => {
    const result = await load(
      'From,To,Frequency (MHz)\nikka,al-washm,23000\nIKKA,Nowhere,\nIKKA,IKKA,',
      'l.csv',
      riyadh(),
    );
    expect(ends(result)).toEqual([['IKKA', 'Al-Washm', 't23']]);
    expect(result.notes.at(-1)).toMatch(/^1 link joins two sites that another/);
    expect(result.skipped.map(({ reason }) => reason)).toEqual([
      'There is no site "Nowhere".',
      expect.stringContaining('same spot'),
    ]);
  });

  test('with both ends on one row', async () => {
    const result = await load(
      'Site A,Lat A,Lon A,Antenna height A,Site B,Lat B,Lon B,Antenna height B\nHub,24,46,40,X,24.1,46,20\nHub,24,46,55,Y,24.2,46,25',
    );
    expect(ends(result)).toEqual([
      ['Hub', 'X', 't18'],
      ['Hub', 'Y', 't18'],
    ]);
    expect(result.links.map((each) => each.hopHeightsM)).toEqual([undefined, [[55, 25]]]);
  });

  test('as lines between placemarks; a road is no link', async () => {
    const line = (coordinates) =>
      `<Placemark><LineString><coordinates>${coordinates}</coordinates></LineString></Placemark>`;
    const result = await load(
      kml(
        point('A', '46,24') +
          point('B', '46.1,24') +
          line('46.0001,24 46.1,24') +
          line('46,24 46.05,24.05 46.1,24'),
      ),
    );
    expect(ends(result)).toEqual([['A', 'B', 't18']]);
    expect(result.skipped).toHaveLength(1);
  });
});

test('an archive that claims over 1 GB is refused without being unpacked', async () => {
  const random = seeded(1);
  const archive = Buffer.from(
    zipSync({ 'doc.kml': new Uint8Array(2e6).map(() => 256 * random()) }),
  );
  archive.writeUInt32LE(1_500_000_000, archive.lastIndexOf('PK\x01\x02') + 24);
  await expect(load(archive, 'big.kmz')).rejects.toThrow(
    /^big\.kmz: the archive unpacks to over 1 GB/,
  );
});

test.each([
  ['', /empty/],
  ['name,lat,lon\n'.padEnd(3e6, 'A,24,46\n'), /at most 100,000 sites/],
  ['hello\nworld', /no columns of coordinates/],
  ['name,lat,lon\n"A,24,46\nB,25,46\n', /row 2 opens a quotation mark/],
  ['name,easting,northing\nA,671650,2726680', /no UTM zone/],
  [KML.slice(0, -40), /XML is damaged/],
  ['<html></html>', /neither KML nor GPX/],
  [
    '{"type":"FeatureCollection","crs":{"properties":{"name":"EPSG:32638"}},"features":[]}',
    /EPSG:32638.*WGS 84/,
  ],
  [Uint8Array.of(0xd0, 0xcf, 0x11, 0xe0), /Save it as \.xlsx/],
])('refuses with a cause: %#', (content, cause) => expect(load(content)).rejects.toThrow(cause));
