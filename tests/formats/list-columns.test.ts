import { describe, expect, test } from 'vitest';
import { accountOf } from '../../src/formats/lists/columns/account.ts';
import { hopIn, imported } from '../support/lists.ts';
import { workbook } from '../support/workbook.ts';

const HOP = {
  names: ['Oak', 'Elm'],
  positions: [
    [46.7, 24.6],
    [46.75, 24.65],
  ],
  heightsM: [20, 45],
  frequenciesGhz: [23],
};
const BY_END = 'Oak,24.6,46.7,20,Elm,24.65,46.75,45,23';
const BY_KIND = 'Oak,Elm,24.6,24.65,46.7,46.75,20,45,23';

describe('the far end of a link is found', () => {
  const marked = (pattern, near, far) =>
    `${[near, far].flatMap((mark) => ['Name', 'Lat', 'Lon', 'Antenna height'].map((stem) => pattern.replace('%', stem).replace('@', mark)))},Freq\n${BY_END}`;

  test.each(
    Object.entries({
      'A and Z': marked('@ End %', 'A', 'Z'),
      'Tx and Rx': marked('@_%', 'TX', 'RX'),
      'source and target': marked('@ %', 'Source', 'Target'),
      'local and remote': marked('% (@)', 'Local', 'Remote'),
      '0 and 1': marked('site_@_%', '0', '1'),
      'run together': `NAME1,LAT1,LONG1,AGL1,NAME2,LAT2,LONG2,AGL2,FREQ\n${BY_END}`,
      'in lower case': `sitea,lata,lona,heighta,siteb,latb,lonb,heightb,freq\n${BY_END}`,
      'only the far end marked': `Site,Lat,Lon,Mast,Remote site,Remote lat,Remote lon,Remote mast,Band\n${BY_END}`,
      'repeated headings': `Site,Lat,Lon,Mast,Site,Lat,Lon,Mast,Frequency\n${BY_END}`,
      'repeats that a program numbered': `Site,Lat,Lon,Mast,Site.1,Lat.1,Lon.1,Mast.1,Frequency\n${BY_END}`,
      'marked names and repeated figures': `Site A,Lat,Lon,Mast,Site B,Lat,Lon,Mast,Frequency\n${BY_END}`,
      'ends marked one way and heights another': `From,From lat,From lon,Tx height,To,To lat,To lon,Rx height,GHz\n${BY_END}`,
      'short headings': `Emplazamiento 1,y1,x1,h1,Emplazamiento 2,y2,x2,h2,f_ghz\n${BY_END}`,
      'ends named by what they do': `Transmitter,Tx lat,Tx lon,Tx CL,Receiver,Rx lat,Rx lon,Rx CL,Freq\n${BY_END}`,
      'a site that names its parent':
        'Site,Lat,Lon,Mast,Connected to,Freq\nOak,24.6,46.7,20,Elm,23\nElm,24.65,46.75,45,,',
      'two rows, saved as text': `Hops\nNear end,,,,Far end,,,,\nName,Lat,Lon,Mast,Name,Lat,Lon,Mast,Frequency\n${BY_END}`,
      'ends under each figure': `Site,,Latitude,,Longitude,,Antenna height,,Frequency\nA,B,A,B,A,B,A,B,\n${BY_KIND}`,
      'three rows, the last of units': `Site A,,,,Site B,,,,\nName,Lat,Lon,Mast,Name,Lat,Lon,Mast,Frequency\n,deg,deg,m,,deg,deg,m,GHz\n${BY_END}`,
      'one cell for each place':
        'Site A,Coordinates A,Mast A,Site B,Coordinates B,Mast B,Frequency\nOak,"24.6, 46.7",20,Elm,24°39\'N 46°45\'E,45,23',
      'degrees and minutes apart':
        'Site A,Lat A,Min,Lon A,Min,Mast A,Site B,Lat B,Min,Lon B,Min,Mast B,Freq\nOak,24,36,46,42,20,Elm,24,39,46,45,45,23',
      'a row for each end':
        'Link ID,Site,Lat,Lon,Antenna height,Frequency\nL1,Oak,24.6,46.7,20,23\nL1,Elm,24.65,46.75,45,23',
      'merged cells': workbook(
        {
          Hops: [
            ['Hops of the north'],
            ['Site A', '', '', '', 'Site B', '', '', '', 'Frequency'],
            ['Name', 'Lat', 'Lon', 'Mast', 'Name', 'Lat', 'Lon', 'Mast'],
            ['Oak', 24.6, 46.7, 20, 'Elm', 24.65, 46.75, 45, 23],
          ],
        },
        { merges: ['A1:I1', 'A2:D2', 'E2:H2', 'I2:I3'] },
      ),
    }),
  )('%s', async (_, content) => {
    const { plan, skipped, warnings } = await imported(content);
    expect({ skipped, warnings, sites: plan.sites.length, links: plan.links.length }).toEqual({
      skipped: [],
      warnings: [],
      sites: 2,
      links: 1,
    });
    expect(hopIn(plan)).toMatchObject(HOP);
  });

  test('marks that no one else uses are asked about, and one answer settles every column', async () => {
    const content = marked('@ %', 'Donor', 'Acceptor');
    const columns = [
      'lat=Donor Lat',
      'lon=Donor Lon',
      'farLat=Acceptor Lat',
      'farLon=Acceptor Lon',
    ];
    await expect(imported(content)).rejects.toThrow(
      columns.map((each) => `--column '${each}'`).join(' '),
    );
    expect(hopIn((await imported(content, { columns })).plan)).toMatchObject(HOP);
  });

  test('a second pair is asked about under any heading, or none', async () => {
    await expect(imported('Name,Lat,Lon,P,Q\nOak,24.601,46.701,24.651,46.751')).rejects.toThrow(
      'second pair of coordinates',
    );
    await expect(imported('Oak,24.601,46.701,Elm,24.651,46.751')).rejects.toThrow(
      "--column 'farLat=#5'",
    );
  });

  test('one place written twice, and two names, make no link', async () => {
    const { plan } = await imported(
      'Name,Name 2,Lat,Lon,Lat DMS,Lon DMS\nOak,Old oak,24.6,46.7,24 36 00 N,46 42 00 E',
    );
    expect([plan.sites.length, plan.links.length]).toEqual([1, 0]);
  });
});

describe('a site is read as it was meant', () => {
  const SITE = { name: 'Oak', lon: 46.696, lat: 24.645, antennaHeightM: 30.48, groundM: 457.2 };
  const read = async (content, options?) => {
    const [{ name, position, antennaHeightM, groundM }] = (await imported(content, options)).sites;
    const [lon, lat] = position.map((degrees) => Number(degrees.toFixed(6)));
    return { name, lon, lat, antennaHeightM, groundM };
  };

  test.each([
    'Site,Lat,Lon,HeightFt,GNDELEVFT\nOak,24.645,46.696,100,1500',
    "Site,Lat,Lon,Mast ('),Ground (')\nOak,24.645,46.696,100,1500",
    'Site,Lat,Lon,Mast,Ground\n,°,°,feet,feet\nOak,24.645,46.696,100,1500',
    'Site,Lat,Lon,Mast (ft),Ground (ft)\n,-,-,ft,ft\nOak,24.645,46.696,100,1500',
    'Site,Lat,Lon,Mast,Ground,Units\nOak,24.645,46.696,100,1500,FT',
    'Site,Lat,Lon,Mast,Unit,Ground,Unit\nOak,24.645,46.696,30.48,m,1500,ft',
    'Site,Lat,Lon,Ground unit,Mast unit,Mast,Ground\nOak,24.645,46.696,m,ft,100,457.2',
    'Site,Lat,Lon,Antenna height ASL,Ground level\nOak,24.645,46.696,487.68,457.2',
    'Site,Lat,Lon,RCAMSL (m),RCAGL (m)\nOak,24.645,46.696,487.68,30.48',
    'Site,Lat,Lon,Tower No,Tower height,Elevation\nOak,24.645,46.696,7,30.48,457.2',
    'Mast,Lat,Lon,AGL,Base elevation\nOak,24.645,46.696,30.48,457.2',
    'Site,Lat,Lon,Antenna,Antenna height,Elevation,Azimuth\nOak,24.645,46.696,VHLP2,30.48,457.2,12',
    'Site,Lat (DDMMSS),Lon (DDDMMSS),Mast,Ground\nOak,243842,0464145.6,30.48,457.2',
    'Site,Lat (DDMM.mmm),Lon (DDDMM.mmm),Mast,Ground\nOak,2438.7,04641.76,30.48,457.2',
    'Site,Latitude,,,,Longitude,,,,Mast,Ground\nOak,24,38,42,N,46,41,45.6,E,30.48,457.2',
    'Site,Latitude,,,Longitude,,,Mast,Ground\n,D,M,S,D,M,S,m,m\nOak,24,38,42,46,41,45.6,30.48,457.2',
    'Site,Lat (D.MMSS),Lon (D.MMSS),Mast,Ground\nOak,24.3842,46.41456,30.48,457.2',
    'Site,Lat (DD.MM.SS),Lon (DD.MM.SS),Mast,Ground\nOak,24.38.42,46.41.45.6,30.48,457.2',
    'Site,Lat (DD.MM),Lon (DD.MM),Mast,Ground\nOak,24.387,46.4176,30.48,457.2',
    'Site,Lat,Lon,Antenna elevation,Ground\nOak,24.645,46.696,30.48,457.2',
    'Standort;Breite;Länge;Mast;Ground\nOak;24,645 N;46,696 O;30,48;457,2',
    'Название,Долгота,Широта,Высота антенны,Ground\nOak,46.696,24.645,30.48,457.2',
  ])('%j', async (content) => expect(await read(content)).toEqual(SITE));

  // Each answer is one that the refusal offers.
  test.each([
    [
      'Naziv,Duzina,Sirina,Mast,Ground\nOak,46.696,24.645,30.48,457.2',
      ['lat=Sirina', 'lon=Duzina'],
    ],
    [
      'Site,Lat_DD_MM_SS,Lon_DD_MM_SS,Mast,Ground\nOak,24.645,46.696,30.48,457.2',
      ['lat-degrees=Lat_DD_MM_SS', 'lon-degrees=Lon_DD_MM_SS'],
    ],
    ['Site,Lat,Lon,Mast,Ground (ft)\nOak,24.645,46.696,100,1500', ['antenna-ft=Mast']],
    ['Site,Lat,Lon,Mast,Ground\nOak,24.645,46.696,487.68,457.2', ['antennaAsl=Mast']],
    [
      'Site,Lat,Lon,HeightAGL,HeightAMSL\nOak,24.645,46.696,30.48,487.68',
      ['antennaAsl=HeightAMSL'],
    ],
    [
      'Site,Lat,Lon,Mast,Ground\nOak,243842,464145.6,30.48,457.2',
      ['lat-ddmmss=Lat', 'lon-ddmmss=Lon'],
    ],
    [
      'Site,LatDMS,LonDMS,Mast,Ground\nOak,24.3842,46.41456,30.48,457.2',
      ['lat-dotted=LatDMS', 'lon-dotted=LonDMS'],
    ],
  ])('two readings fit %j', async (content, columns) => {
    await expect(imported(content)).rejects.toThrow(
      columns.map((each) => `--column ${each}`).join(' '),
    );
    expect(await read(content, { columns })).toEqual(SITE);
  });

  test.each([
    ['Tower,Lat,Lon\n101,24.6,46.7\n102,24.7,46.8', /a height or a tower’s number/],
    ['Site,Lat,Lon,Azimuth,Elevation\nOak,24.6,46.7,12,35', /a height or the antenna’s tilt/],
    ['Site,Lat,Lon,Antenna\nOak,24.6,46.7,0.6', /a height or the size of a dish/],
    [
      `Site,Lat,Lon\n${Array.from({ length: 12 }, (_, i) => `S${i},24.${11 + 4 * i}${13 + 2 * i},46.${59 - 3 * i}${41 - 2 * i}`).join('\n')}`,
      /minutes and seconds run together/,
    ],
    [
      'Site,Oak,Elm\nLatitude,24.6,24.65\nLongitude,46.7,46.75',
      /headings run down the first column/,
    ],
    ['Site,X,Y\nOak,671650,2726680', /no UTM zone/],
  ])('refuses %j', (content, cause) => expect(imported(content)).rejects.toThrow(cause));

  test('a hemisphere is known by its letters', async () => {
    expect(await read('Site,Lat,Lat_H,Lon,Lon_H\nOak,24.6,S,46.7,W')).toMatchObject({
      lat: -24.6,
      lon: -46.7,
    });
  });

  test('an O that the heading does not settle is never a degree sign', async () => {
    const { skipped } = await imported(
      'Name,Latitude,Longitude\nA,33 27 00 S,70 39 36 O\nB,33.4 S,70.6O',
    );
    expect(skipped.map(({ reason }) => /west in some languages/.test(reason))).toEqual([
      true,
      true,
    ]);
  });

  test.each([[[]], [['antenna-m=Mast']]])(
    'a tower’s number is its name beside a mast, with %j',
    async (columns) => {
      const { sites } = await imported('Mast,Tower,Lat,Lon\n30,101,24.6,46.7\n45,102,24.7,46.8', {
        columns,
      });
      expect(sites.map(({ name, antennaHeightM }) => [name, antennaHeightM])).toEqual([
        ['101', 30],
        ['102', 45],
      ]);
    },
  );

  test('one tall mast does not cost a list its heights', async () => {
    const { sites } = await imported(
      'Site,Lat,Lon,Height,Ground\nA,24.1,46.1,30,600\nB,24.2,46.2,280,610\nC,24.3,46.3,45,620',
    );
    expect(sites.map(({ antennaHeightM }) => antennaHeightM)).toEqual([30, 280, 45]);
  });

  test('the unit for all heights gives way to a heading’s', async () => {
    expect(
      await read('Site,Lat,Lon,Mast,Ground (m)\nOak,24.645,46.696,100,457.2', { heightUnit: 'ft' }),
    ).toEqual(SITE);
  });

  test('a hidden sheet is named, and not read', async () => {
    const sheet = (name) => [
      ['Site', 'Lat', 'Lon'],
      [name, 24.6, 46.7],
    ];
    const { sites, notes } = await imported(
      workbook({ Old: sheet('Gone'), New: sheet('Oak') }, { hidden: ['Old'] }),
    );
    expect(sites.map(({ name }) => name)).toEqual(['Oak']);
    expect(notes).toContain('Sheet Old is hidden, and is not read.');
  });
});

describe('every column is accounted for', () => {
  test('as used or as unused, and the unused are kept', async () => {
    const { parts, sites } = await imported(
      'Site,Lat,Lon,Mast (ft),Owner,Owner\nOak,24.6,46.7,100,STC,Zain',
    );
    expect(accountOf(parts[0].layout)).toEqual({
      used: 'Read "Site" as name; "Lat" as latitude; "Lon" as longitude; "Mast (ft)" as antenna height above ground, in ft.',
      unused: 'Not used, and kept as properties: "Owner", "Owner".',
    });
    expect(Object.values(sites[0].foreign.properties)).toEqual(['STC', 'Zain']);
  });

  test.each([
    ['Datum', 'Ain el Abd'],
    ['Frequency', '23'],
    ['Altitude', '640'],
    ['Tower height', '60'],
    ['Roof height', '12'],
    ['Height unit', 'cubits'],
  ])('an unused %s is warned of, until the user sets it aside', async (heading, value) => {
    const content = `Site,Lat,Lon,Antenna height,${heading}\nOak,24.6,46.7,20,${value}`;
    expect((await imported(content)).warnings).toEqual([
      expect.stringContaining(`"${heading}" is not used`),
    ]);
    expect((await imported(content, { columns: [`none=${heading}`] })).warnings).toEqual([]);
  });

  test('a received level is not taken for a transmitter’s power', async () => {
    const { plan, warnings } = await imported(
      'Tx lat,Tx lon,Rx lat,Rx lon,Rx power\n24.6,46.7,24.65,46.75,-48',
    );
    expect(hopIn(plan).powerDbm).toBe(24);
    expect(warnings).toEqual([expect.stringContaining('"Rx power" is not used')]);
  });

  test('a listed length shows up a wrong coordinate, whatever its unit', async () => {
    const { warnings } = await imported(
      'Lat A,Lon A,Lat B,Lon B,Length\n24.6,46.7,24.7,46.7,11120\n24.6,46.7,24.8,46.7,22240\n24.6,46.7,25.9,46.7,33360',
    );
    expect(warnings).toEqual([
      expect.stringMatching(/listed length.*: row 4, 33\.4 km for 145 km\.$/),
    ]);
  });
});
