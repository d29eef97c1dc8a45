import { readFileSync, readdirSync, rmSync, writeFileSync } from 'node:fs';
import { gzipSync, strToU8, zipSync } from 'fflate';
import { afterAll, describe, expect, test } from 'vitest';
import { openWithSidecars } from '../../src/cli/dem-files.ts';
import { openTerrain } from '../../src/index.ts';
import { otherLayerOf } from '../../src/terrain/files/other-layers.ts';
import { Surface } from '../../src/terrain/surface.ts';
import { TENNESSEE, hasProgram, run, scratchFolder } from '../support/outside.ts';
import { firstHop, link, planOf, site } from '../support/plans.ts';

const scratch = scratchFolder(afterAll);
const bytesOf = (data) => (typeof data === 'string' ? strToU8(data) : data);
const open = (files) =>
  openTerrain({
    files: Object.entries(files).map(([name, data]) => ({ name, data: bytesOf(data) })),
  });
const zip = (files) =>
  zipSync(Object.fromEntries(Object.entries(files).map(([name, data]) => [name, bytesOf(data)])));
const aux = (band, rest = '') =>
  `<PAMDataset>${rest}<PAMRasterBand band="1">${band}</PAMRasterBand></PAMDataset>`;

const WGS84 =
  'GEOGCS["GCS_WGS_1984",DATUM["D_WGS_1984",SPHEROID["WGS_1984",6378137.0,298.257223563]],PRIMEM["Greenwich",0.0],UNIT["Degree",0.0174532925199433]]';
const HEADER = 'ncols 3\nnrows 2\nxllcorner 46.7\nyllcorner 24.6\ncellsize 0.01\n';
const grid = (header = HEADER, rows = '600 610 620\n630 -9999 0\n') => header + rows;
/** The centres of the cells of 610, −9999 and 0. */
const CELLS = [
  [46.715, 24.615],
  [46.715, 24.605],
  [46.725, 24.605],
];
async function cellsOf(files) {
  const terrain = await open(files);
  const heightsM = await Promise.all(CELLS.map((cell) => terrain.elevationM(cell)));
  return heightsM.map((heightM) => heightM && Number(heightM.toFixed(3)));
}

describe('ASCII grids', () => {
  test.each([
    ['plain', grid()],
    ['in capitals, with CRLF and a mark', `\ufeff${grid().toUpperCase().replaceAll('\n', '\r\n')}`],
    ['in UTF-16', Buffer.from(`\ufeff${grid()}`, 'utf16le')],
    ['with decimal commas', grid(HEADER.replaceAll('.', ','), '600 610,0 620 630 -9999 0')],
    ['by centres', grid('nrows 2\nncols 3\nxllcenter 46.705\nyllcenter 24.605\ndx .01\ndy .01\n')],
    ['with its own void', grid(`${HEADER}NODATA_value -1\n`, '600 610 620\n630 -1 0')],
    ['with NaN', grid(`${HEADER}NODATA_value nan\n`, 'nan 6.1e2 620\n630 nan 0')],
    ['gzipped', gzipSync(strToU8(grid()))],
  ])('%s', async (_, data) =>
    expect(await cellsOf({ 'g.asc': data, 'G.PRJ': WGS84 })).toEqual([610, null, 0]),
  );

  test('one of several megabytes is read to its last cell', async () => {
    const rows = Array.from({ length: 700 }, (_, y) =>
      Array.from({ length: 700 }, (_, x) => x + y / 4).join(' '),
    );
    const header = 'ncols 700\nnrows 700\nxllcenter 46\nyllcenter 24\ncellsize 0.001\n';
    const terrain = await open({ 'g.asc': grid(header, rows.join('\n')) });
    expect(await terrain.elevationM([46.699, 24])).toBeCloseTo(699 + 699 / 4, 3);
    expect(terrain.notes).toEqual([expect.stringMatching(/look like degrees.*WGS 84/)]);
  });

  test.each([
    [grid(HEADER, '600 610 620\n630'), /cut short: it has 4 heights.*3 by 2/],
    [grid(HEADER, '1 2 3 4 5 6 7'), /damaged: it has 7 heights/],
    [grid(HEADER, '600 610 620\n630 x 0'), /row 2 .*"x"/],
    [grid(HEADER, '600,610,620\n630,640,650'), /spaces between/],
    [grid(HEADER, '990 1,010 620\n630 640 650'), /"1,010" could mark thousands/],
    [grid(HEADER.replace('cellsize 0.01\n', '')), /no usable cellsize/],
    [grid(HEADER.replace('46.7', '670000').replace('0.01', '30')), /coordinate system.*\.prj/],
    [grid(HEADER.replace('46.7', '0').replace('0.01', '1')), /coordinate system.*\.prj/],
    [grid(HEADER.replace('ncols 3', 'ncols 3000000000')), /too many.*gdal_translate/],
  ])('refuses with a cause: %#', (data, cause) =>
    expect(open({ 'g.asc': data })).rejects.toThrow(cause),
  );

  test('ArcInfo’s older .prj gives the system and the unit of heights', async () => {
    const prj = 'Projection GEOGRAPHIC\nDatum WGS84\nZunits FEET\nUnits DD\nParameters\n';
    expect(await cellsOf({ 'g.asc': grid(), 'g.prj': prj })).toEqual([185.928, null, 0]);
  });
});

describe('sidecars', () => {
  const BAND = '<NoDataValue>0</NoDataValue><Scale>2</Scale><Offset>-20</Offset>';

  test('in an archive, each goes with the file in its own folder', async () => {
    const elsewhere = grid(HEADER.replace('46.7', '40'));
    const files = { 'a/g.asc': elsewhere, 'a/g.asc.aux.xml': aux('<Scale>9</Scale>') };
    const rows = '600 610 620\n630 0 0';
    const archive = zip({ ...files, 'b/g.asc': grid(HEADER, rows), 'b/g.asc.aux.xml': aux(BAND) });
    expect(await cellsOf({ 'g.zip': archive })).toEqual([1200, null, null]);
  });

  test('an .hgt tile takes its sidecar’s nodata', async () => {
    const tile = { 'N24E046.hgt': new Uint8Array(2 * 1201 * 1201) };
    expect(await cellsOf(tile)).toEqual([0, 0, 0]);
    expect(await cellsOf({ ...tile, 'N24E046.hgt.aux.xml': aux(BAND) })).toEqual([
      null,
      null,
      null,
    ]);
  });

  test.each([
    [{ 'g.asc.aux.xml': aux(BAND).slice(0, 60) }, /g\.asc: g\.asc\.aux\.xml: it is damaged/],
    [{ 'g.asc.aux.xml': aux('<NoDataValue>none</NoDataValue>') }, /"none", is no number/],
    [{ 'g.asc.aux.xml': aux('<UnitType>degrees</UnitType>') }, /not a known unit of height/],
    [{ 'g.prj': WGS84.slice(0, 90) }, /g\.prj: .*cut short/],
    [{ 'g.prj': 'LOCAL_CS["site",UNIT["metre",1]]' }, /g\.prj: .*local/],
  ])('a bad one is named: %#', (sidecar, cause) =>
    expect(open({ 'g.asc': grid(), ...sidecar })).rejects.toThrow(cause),
  );

  test('one with no file of its own is said to be unused', async () => {
    await expect(open({ 'other.tfw': '1' })).rejects.toThrow('other.tfw was not used');
    expect((await open({ 'g.asc': grid(), 'g.prj': WGS84, 'other.tfw': '1' })).notes).toEqual([
      expect.stringContaining('other.tfw was not used'),
    ]);
  });

  test('a world file that disagrees with a GeoTIFF is not used, and is mentioned', async () => {
    const terrain = await open({ 't.tif': readFileSync(TENNESSEE), 't.tfw': '.001 0 0 -.001 9 9' });
    expect(await terrain.elevationM([-84.23056, 36.19833])).toBeGreaterThan(1070);
    expect(terrain.notes).toEqual([expect.stringMatching(/t\.tfw would put it [\d,]+ km away/)]);
  });
});

describe('a download’s other layers', () => {
  const COPERNICUS = 'Copernicus_DSM_10_N24_00_E046_00';
  test.each([
    ...['HEM', 'EDM', 'FLM', 'WBM', 'SRC', 'DEM_QL', 'HEM_clip (1)'].map(
      (end) => `${COPERNICUS}_${end}.tif`,
    ),
    ...['HEM', 'AMP', 'AM2', 'WAM', 'COV', 'COM', 'LSM'].map(
      (end) => `TDM1_DEM__30_N24E046_${end}.tif`,
    ),
    'ASTGTMV003_N24E046_num.tif',
    'ASTWBDV001_N24E046_att.tif',
    'ASTGTM_NC.003_ASTER_GDEM_NUM_doy2000061_aid0001.tif',
    'ALPSMLC30_N024E046_MSK.tif',
    'N024E046_AVE_STK.tif',
    'AP_08512_FBD_F0480_RT1.inc_map.tif',
    'NASADEM_NUM_n24e046.tif',
    'n24e046.swb',
    'n24e046.err',
    '41_17_2m_v4.1_mad.tif',
    '10n030e_20101117_gmted_std075.tif',
    'gebco_2023_tid_n25.0_s24.0_w46.0_e47.0.tif',
    'riyadh_dem_slope.asc',
    'slope.tif',
  ])('%s is not ground', (name) => expect(otherLayerOf(name)?.sure).toBe(true));

  test.each([
    `${COPERNICUS}_DEM.tif`,
    'TDM1_DEM__30_N24E046_DEM.tif',
    'ASTGTMV003_N24E046_dem.tif',
    'ALPSMLC30_N024E046_DSM.tif',
    'NASADEM_HGT_n24e046.zip',
    'N24E046.SRTMGL1.hgt',
    '10n030e_20101117_gmted_mea075.tif',
    'north_slope_dem.tif',
    'Hem_DTM_1m.tif',
    'dem_masked.tif',
    'الرياض.tif',
  ])('%s is', (name) => expect(otherLayerOf(name)).toBeUndefined());

  const download = {
    [`AUXFILES/${COPERNICUS}_HEM.asc`]: grid(HEADER, '1 1 1 1 1 1'),
    [`DEM/${COPERNICUS}_DEM.asc`]: grid(),
    [`DEM/${COPERNICUS}_DEM.prj`]: WGS84,
  };
  test.each([[download], [{ 'all.zip': zip(download) }]])(
    'they fill no void, and are named: %#',
    async (files) => {
      expect(await cellsOf(files)).toEqual([610, null, 0]);
      expect((await open(files)).notes).toEqual([
        expect.stringContaining(`Passed over: ${COPERNICUS}_HEM.asc (height error).`),
      ]);
    },
  );

  test('alone they are refused, and a name in doubt draws a note', async () => {
    await expect(open({ 'x_HEM.asc': grid() })).rejects.toThrow(/height error.*not the ground/);
    await expect(open({ 'x.zip': zip({ 'x_num.tif': '1' }) })).rejects.toThrow(/only x_num\.tif/);
    expect((await open({ 'North Slope.asc': grid() })).notes[0]).toMatch(/Check that it holds/);
  });
});

describe.runIf(hasProgram('gdal_translate'))('as GDAL saves them', () => {
  let serial = 0;
  function saved(ending, options, source = TENNESSEE) {
    const path = scratch(`${serial++}.${ending}`);
    const flags = Array.isArray(options) ? options : options.split(' ').filter(Boolean);
    run('gdal_translate', ['-q', '-srcwin', 100, 100, 30, 20, ...flags, source, path]);
    return path;
  }
  const PIXELS = ['0 0', '29 0', '29 19', '11 7'];
  const linesOf = (program, args, lines) => run(program, args, lines.join('\n')).trim().split('\n');
  const centresOf = (path) =>
    linesOf(
      'gdaltransform',
      ['-t_srs', 'EPSG:4326', path],
      PIXELS.map((pixel) => pixel.replace(/\d+/g, '$&.5')),
    ).map((line) => line.split(' ').slice(0, 2).map(Number));

  async function expectAsGdal(path, truth = path, metresPerUnit = 1) {
    const [{ scale = 1, offset = 0, noDataValue }] = JSON.parse(
      run('gdalinfo', ['-json', truth]),
    ).bands;
    const wanted = linesOf('gdallocationinfo', ['-valonly', truth], PIXELS).map((value) =>
      +value === noDataValue ? NaN : expect.closeTo((value * scale + offset) * metresPerUnit, 1),
    );
    const files = await openWithSidecars([path]);
    expect([...(await new Surface(files).heightsM(centresOf(truth)))]).toEqual(wanted);
    return { wanted, notes: files[0].notes };
  }

  const UTM = '-a_srs EPSG:32638 -a_ullr 670000 2730000 670900 2729600';
  test.each([
    ['asc', ''],
    ['asc', `${UTM} -ot Float32 -a_scale 0.5 -a_offset 7`],
    ['tif', '-co PROFILE=BASELINE -a_scale 0.5 -a_offset 7'],
    ['tif', `-co PROFILE=BASELINE -co TFW=YES ${UTM}`],
    ['tif', '-co TFW=YES -mo AREA_OR_POINT=Point'],
  ])('%s %s', async (ending, options) =>
    expect((await expectAsGdal(saved(ending, options))).notes).toEqual([]),
  );

  test('a bare TIFF with a rotated .tfw and a .prj', async () => {
    const path = saved('tif', '-co PROFILE=BASELINE');
    rmSync(`${path}.aux.xml`);
    writeFileSync(path.replace('.tif', '.tfw'), '30\r\n4\r\n7\r\n-20\r\n670015\r\n2729985\r\n');
    await expect(openWithSidecars([path])).rejects.toThrow(/together with its \.prj/);
    writeFileSync(
      path.replace('.tif', '.prj'),
      run('gdalsrsinfo', ['-o', 'wkt_esri', 'EPSG:32638']),
    );
    run('gdal_translate', ['-a_srs', 'EPSG:32638', path, scratch('whole.tif')]);
    await expectAsGdal(path, scratch('whole.tif'));
  });

  test('an .aux.xml comes before the file’s nodata, unit and place, but not its scale', async () => {
    const path = saved('tif', '-a_nodata 5 -a_scale 2');
    const [corner] = linesOf('gdallocationinfo', ['-valonly', path], PIXELS);
    const band = `<NoDataValue>${corner}</NoDataValue><Scale>3</Scale><UnitType>ft</UnitType>`;
    const place =
      '<SRS>EPSG:32638</SRS><GeoTransform>670000, 30, 0, 2730000, 0, -30</GeoTransform>';
    writeFileSync(`${path}.aux.xml`, aux(band, place));
    const { wanted, notes } = await expectAsGdal(path, path, 0.3048);
    expect(wanted[0]).toBeNaN();
    expect(notes.join()).toMatch(/placed as.*aux\.xml says.*own 5.*own scale/);
  });

  // Each system with a place in its own region, and how many metres from GDAL is allowed.
  test.each([
    ['EPSG:32719', -70, -28, 0.05],
    ['EPSG:3857', 46.7, 54.6, 0.05],
    ['EPSG:20438', 46.7, 24.6, 2],
    ['EPSG:4204', 46.7, 24.6, 2],
    ['EPSG:2932', 51.3, 25.3, 3],
    ['EPSG:3440', 57, 22, 2],
    ['EPSG:2039', 35, 31.5, 2],
    ['EPSG:2227', -121, 37.5, 2],
    ['EPSG:27700', -2, 53, 3],
    ['EPSG:28992', 5, 52, 2],
    ['EPSG:2056', 8, 47, 2],
    ['EPSG:3031', 100, -75, 0.05],
    ['+proj=tmerc +lat_0=10 +lon_0=46 +x_0=1000 +datum=WGS84 +units=ft', 46.7, 24.6, 0.05],
  ])('a .prj of any dialect places %s where GDAL does', async (crs, lon, lat, toleranceM) => {
    const [place] = linesOf(
      'gdaltransform',
      ['-s_srs', 'EPSG:4326', '-t_srs', crs],
      [`${lon} ${lat}`],
    );
    const [x, y] = place.split(' ');
    const step = Math.abs(x) < 360 ? 0.001 : 30;
    const header = `ncols 1\nnrows 1\nxllcenter ${x}\nyllcenter ${y}\ncellsize ${step}\n`;
    writeFileSync(scratch('placed.asc'), grid(header, '600'));
    for (const dialect of ['wkt_esri', 'wkt1', 'wkt2']) {
      writeFileSync(scratch('placed.prj'), run('gdalsrsinfo', ['-o', dialect, crs]));
      const [{ levels }] = await openWithSidecars([scratch('placed.asc')]);
      const awayM = Math.hypot(...levels[0].toPixel([lon, lat])) * levels[0].resolutionM;
      expect(awayM, dialect).toBeLessThan(toleranceM);
    }
  });

  test.each(['EPSG:3413', 'EPSG:3994'])(
    '%s, which proj4 misplaces in Esri’s words, is refused',
    (crs) =>
      expect(
        open({ 'g.asc': grid(), 'g.prj': run('gdalsrsinfo', ['-o', 'wkt_esri', crs]) }),
      ).rejects.toThrow(/rare.*gdalwarp/),
  );

  test('ArcInfo’s older .prj in UTM', async () => {
    const path = saved('asc', UTM);
    const prj = 'Projection UTM\nZone 38\nDatum WGS84\nUnits METERS\nYshift 10000000\nParameters\n';
    writeFileSync(path.replace('.asc', '.prj'), prj);
    await expectAsGdal(path);
  });

  test.each([
    ['tif', ['-a_srs', 'EPSG:4979'], true],
    ['tif', ['-a_srs', 'EPSG:4937'], true],
    ['tif', ['-a_srs', 'EPSG:4979', '-co', 'PROFILE=BASELINE'], true],
    ['tif', ['-a_srs', 'EPSG:32638+4979', ...UTM.split(' ').slice(2)], true],
    [
      'tif',
      ['-a_srs', '+proj=utm +zone=38 +datum=WGS84 +vunits=m', ...UTM.split(' ').slice(2)],
      true,
    ],
    ['tif', ['-mo', 'VERTICAL_DATUM=WGS84 ellipsoid'], true],
    ['asc', ['-a_srs', 'EPSG:4979'], true],
    ['asc', ['-a_srs', 'EPSG:32638+4979', ...UTM.split(' ').slice(2)], true],
    ['tif', ['-a_srs', 'EPSG:4326+3855'], false],
    ['asc', ['-a_srs', 'EPSG:4326+5773'], false],
    ['tif', ['-mo', 'ELLIPSOID=WGS84'], false],
  ])('%s %j has ellipsoidal heights: %s', async (ending, options, ellipsoidal) => {
    const path = saved(ending, options);
    const files = await openWithSidecars([path]);
    expect(files[0].notes).toEqual(
      ellipsoidal ? [expect.stringMatching(/above the ellipsoid/)] : [],
    );
    const ends = [files[0].levels[0].toLonLat(1, 1), files[0].levels[0].toLonLat(25, 15)];
    const plan = planOf([site('a', ends[0]), site('b', ends[1])], [link('a', 'b')]);
    const { warnings } = await firstHop(plan, new Surface(files));
    expect(warnings.some((text) => text.includes('ellipsoid'))).toBe(ellipsoidal);
  });

  test('a .prj’s vertical system gives the unit of heights', () =>
    expectAsGdal(
      saved(
        'asc',
        '-a_srs EPSG:4326+8228',
        saved('tif', '-srcwin 0 0 200 200 -co PROFILE=GeoTIFF --config GDAL_PAM_ENABLED NO'),
      ),
      undefined,
      0.3048,
    ));

  test.each([
    ['bil', '-of EHdr', /Esri binary grid/],
    ['dt0', '-of DTED -outsize 121 121 -a_ullr 46 25 47 24', /DTED/],
    ['img', '-of HFA', /Erdas Imagine/],
    ['vrt', '', /VRT/],
    ['xyz', '', /XYZ/],
  ])('a .%s is refused by name, alone or zipped, with a way out', async (ending, options, name) => {
    const path = saved(ending, options);
    const cause = new RegExp(`${name.source}.*gdal_translate`);
    await expect(openWithSidecars([path])).rejects.toThrow(cause);
    const parts = readdirSync(scratch()).filter((part) => part.startsWith(`${serial - 1}.`));
    const archive = zip(
      Object.fromEntries(parts.map((part) => [part, readFileSync(scratch(part))])),
    );
    await expect(open({ 'x.zip': archive })).rejects.toThrow(cause);
    if (ending !== 'bil') await expect(open({ bare: readFileSync(path) })).rejects.toThrow(cause);
  });
});
