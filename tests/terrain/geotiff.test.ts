import { readFileSync, writeFileSync } from 'node:fs';
import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import { Surface } from '../../src/terrain/surface.ts';
import { TENNESSEE, hasProgram, run, scratchFolder, seeded } from '../support/outside.ts';
import { openFile, surfaceOf } from '../support/plans.ts';

const scratch = scratchFolder(afterAll);
let serial = 0;

function gdal(program, options, source = scratch('base.tif')) {
  const path = scratch(`${serial++}.tif`);
  run(program, [
    '-q',
    ...(Array.isArray(options) ? options : options.split(' ').filter(Boolean)),
    source,
    path,
  ]);
  return path;
}

/** Pixel centres on WGS 84, with the values that GDAL reads there. */
function gdalSamples(path, amount = 60) {
  const [width, height] = JSON.parse(run('gdalinfo', ['-json', path])).size;
  const random = seeded(3);
  const pixels = [
    [0, 0],
    [width - 1, height - 1],
    ...Array.from({ length: amount }, () => [
      Math.floor(random() * width),
      Math.floor(random() * height),
    ]),
  ];
  const lines = (offset) => pixels.map(([x, y]) => `${x + offset} ${y + offset}\n`).join('');
  const values = run('gdallocationinfo', ['-valonly', '-b', 1, path], lines(0))
    .trim()
    .split('\n')
    .map(Number);
  const places = run('gdaltransform', ['-t_srs', 'EPSG:4326', path], lines(0.5)).trim().split('\n');
  return {
    pixels,
    values,
    positions: places.map((line) => line.split(' ').slice(0, 2).map(Number)),
  };
}

async function expectHeights(path, expectedOf = (value) => value, truth = path) {
  const { values, positions } = gdalSamples(truth);
  const got = await (await surfaceOf(path)).heightsM(positions);
  values.map(expectedOf).forEach((wantedM, index) => {
    if (Number.isNaN(wantedM)) expect(got[index]).toBeNaN();
    else expect(got[index]).toBeCloseTo(wantedM, 1);
  });
  return values;
}

test('the bundled grid has Cross Mountain, 1,077 m, at its published place', async () => {
  const [heightM] = await (await surfaceOf(TENNESSEE)).heightsM([[-84.23056, 36.19833]]);
  expect(Math.abs(heightM - 1077)).toBeLessThan(5);
});

describe.runIf(hasProgram('gdal_translate'))('GeoTIFFs as GDAL saves them', () => {
  beforeAll(() =>
    run('gdal_translate', ['-q', '-srcwin', 100, 100, 150, 130, TENNESSEE, scratch('base.tif')]),
  );

  const types = ['Int16', 'UInt16', 'Int32', 'UInt32', 'Int64', 'Float32', 'Float64'];
  test.each([
    ...types.flatMap((type) => [
      `-ot ${type} -co COMPRESS=LZW -co PREDICTOR=2 -co ENDIANNESS=BIG -co BLOCKYSIZE=1`,
      `-ot ${type} -co COMPRESS=ZSTD -co PREDICTOR=2 -co TILED=YES -co BLOCKXSIZE=64 -co BLOCKYSIZE=48`,
    ]),
    '-ot Float32 -co COMPRESS=DEFLATE -co PREDICTOR=3 -co BLOCKYSIZE=7',
    '-ot Float64 -co COMPRESS=LZW -co PREDICTOR=3 -co BIGTIFF=YES',
    '-ot Float32 -co NBITS=16',
    '-ot UInt16 -co NBITS=11',
    '-co COMPRESS=PACKBITS -co BIGTIFF=YES -co ENDIANNESS=BIG',
    '-co BLOCKYSIZE=130',
    '-co BLOCKYSIZE=23',
    '-co COMPRESS=LERC',
    '-co COMPRESS=LERC_DEFLATE -ot Float64 -co TILED=YES',
    '-co COMPRESS=LERC_ZSTD -ot Float32',
    '-of COG -co BLOCKSIZE=64',
    '-mo AREA_OR_POINT=Point',
    '-b 1 -b 1 -co INTERLEAVE=PIXEL -co COMPRESS=LZW -co PREDICTOR=2',
    '-b 1 -b 1 -co INTERLEAVE=BAND',
    '-a_ullr -84.3 36.2 -84.2 36.3',
    '-a_ullr 179.95 -17 180.05 -17.1',
    '-a_ullr 275.7 36.3 275.8 36.2',
    '-co GEOTIFF_VERSION=1.1',
  ])('%s', (options) => expectHeights(gdal('gdal_translate', options)));

  test('scale and offset', () =>
    expectHeights(
      gdal('gdal_translate', '-a_scale 0.5 -a_offset -100'),
      (value) => value * 0.5 - 100,
    ));

  test.each([
    ['EPSG:4326+8228', 0.3048],
    ['EPSG:4326+6360', 1200 / 3937],
    ['EPSG:4326+5773', 1],
  ])('the unit of %s', async (crs, metres) => {
    // The bundled grid says "m" on its band, which must not travel with it.
    const bare = gdal(
      'gdal_translate',
      ['-a_srs', crs],
      gdal('gdal_translate', '-co PROFILE=GeoTIFF --config GDAL_PAM_ENABLED NO'),
    );
    await expectHeights(bare, (value) => value * metres, scratch('base.tif'));
  });

  test('the user’s unit overrides the file’s', async () => {
    const { values, positions } = gdalSamples(scratch('base.tif'), 0);
    const [heightM] = await new Surface(await openFile(scratch('base.tif'), 'ft')).heightsM(
      positions,
    );
    expect(heightM).toBeCloseTo(values[0] * 0.3048, 3);
  });

  const wider = '-te -84.36 36.22 -84.18 36.39 -tr 0.001 0.001';
  test.each([
    ['-dstnodata -9999', -9999],
    ['-ot Float32 -dstnodata -3.4028235e+38', -1e38],
    ['-ot Float32 -dstnodata nan -co COMPRESS=LERC', NaN],
    ['-ot Float32 -dstnodata nan -co COMPRESS=LERC_ZSTD -co TILED=YES', NaN],
    ['-ot UInt16 -dstnodata 0', 0],
    ['-dstalpha', 0],
    ['-wo INIT_DEST=-32768', -32768],
  ])('voids are gaps, never heights: %s', async (options, marker) => {
    const values = await expectHeights(gdal('gdalwarp', `${wider} ${options}`), (value) =>
      value <= marker ? NaN : value,
    );
    expect(values.some((value) => !(value > marker))).toBe(true);
  });

  test('voids under a mask image', async () => {
    const masked = gdal(
      'gdal_translate',
      '-b 1 -mask 2 --config GDAL_TIFF_INTERNAL_MASK YES',
      gdal('gdalwarp', `${wider} -dstalpha`),
    );
    await expectHeights(masked, (value) => value || NaN);
  });

  test('blocks that were never written are gaps', async () => {
    const path = scratch('sparse.tif');
    run('gdal_create', [
      ...'-outsize 600 600 -ot Int16 -a_srs EPSG:4326 -a_ullr 10 11 11 10 -co TILED=YES -co SPARSE_OK=YES'.split(
        ' ',
      ),
      path,
    ]);
    expect((await (await surfaceOf(path)).heightsM([[10.5, 10.5]]))[0]).toBeNaN();
  });

  // Each system with a place in its own region, and how many metres from GDAL is allowed.
  test.each([
    ['EPSG:32638', 46.7, 24.6, 0.05],
    ['EPSG:32719', -70, -28, 0.05],
    ['EPSG:32760', 179.99, -17, 0.05],
    ['EPSG:3857', 46.7, 54.6, 0.05],
    ['EPSG:3395', 46.7, 54.6, 0.05],
    ['EPSG:2227', -121, 37.5, 2],
    ['EPSG:5070', -112, 33, 2],
    ['EPSG:3035', 2, 42, 0.05],
    ['EPSG:3577', 134, -24, 0.05],
    ['EPSG:2193', 173, -42, 0.05],
    ['EPSG:3413', -45, 75, 0.05],
    ['EPSG:3031', 100, -75, 0.05],
    ['EPSG:3997', 55.3, 25.2, 0.05],
    ['EPSG:20438', 46.7, 24.6, 2],
    ['EPSG:4204', 46.7, 24.6, 2],
    ['EPSG:2932', 51.3, 25.3, 3],
    ['EPSG:3440', 57, 22, 2],
    ['EPSG:2039', 35, 31.5, 2],
    ['EPSG:26191', -7, 33, 2],
    ['EPSG:22992', 31, 29, 20],
    ['EPSG:27700', -2, 53, 3],
    ['EPSG:28992', 5, 52, 2],
    ['EPSG:2056', 8, 47, 2],
    ['EPSG:31467', 9, 50, 3],
    ['EPSG:27572', 2, 47, 3],
    ['EPSG:26712', -111, 33, 15],
    ['+proj=tmerc +lat_0=10 +lon_0=46 +k=0.9999 +x_0=1000 +y_0=-50 +datum=WGS84', 46.7, 24.6, 0.05],
    ['+proj=tmerc +lon_0=46 +x_0=150000 +datum=WGS84 +units=ft', 46.7, 24.6, 0.05],
    [
      '+proj=lcc +lat_0=24 +lon_0=45 +lat_1=21 +lat_2=27 +x_0=5e5 +y_0=3e5 +datum=WGS84',
      46.7,
      24.6,
      0.05,
    ],
    ['+proj=lcc +lat_0=24 +lat_1=24 +lon_0=45 +k_0=0.999 +datum=WGS84', 46.7, 24.6, 0.05],
    ['+proj=aea +lat_0=20 +lon_0=45 +lat_1=21 +lat_2=27 +x_0=100 +ellps=GRS80', 46.7, 24.6, 0.05],
    ['+proj=laea +lat_0=20 +lon_0=45 +x_0=7000 +datum=WGS84', 46.7, 24.6, 0.05],
    ['+proj=aeqd +lat_0=24 +lon_0=46 +datum=WGS84', 46.7, 24.6, 0.05],
    ['+proj=merc +lat_ts=20 +lon_0=40 +datum=WGS84', 46.7, 24.6, 0.05],
    ['+proj=merc +k=0.99 +lon_0=40 +datum=WGS84', 46.7, 24.6, 0.05],
    ['+proj=stere +lat_0=90 +lat_ts=71 +lon_0=-30 +datum=WGS84', -45, 75, 0.05],
    ['+proj=sterea +lat_0=24 +lon_0=46 +k=0.9995 +datum=WGS84', 46.7, 24.6, 0.05],
    ['+proj=stere +lat_0=-90 +k=0.994 +lon_0=30 +datum=WGS84', 100, -75, 0.05],
    ['+proj=cea +lat_ts=30 +datum=WGS84', 46.7, 24.6, 0.05],
    [
      '+proj=omerc +lat_0=4 +lonc=102 +alpha=323 +gamma=323.1 +k=0.9998 +x_0=8000 +no_uoff +datum=WGS84',
      103,
      3,
      0.05,
    ],
    ['EPSG:2051', 25, -29, 0.05],
    ['+proj=sinu +lon_0=10 +datum=WGS84', 46.7, 24.6, 0.05],

    ['+proj=cass +lat_0=24 +lon_0=46 +datum=WGS84', 46.7, 24.6, 0.05],
    ['+proj=utm +zone=38 +ellps=intl +towgs84=-143,-236,7', 46.7, 24.6, 0.05],
    ['+proj=utm +zone=38 +ellps=intl +towgs84=-143,-236,7,0.5,-1,2,3', 46.7, 24.6, 0.05],
  ])('places %s where GDAL does', async (crs, lon, lat, toleranceM) => {
    const moved = gdal('gdal_translate', [
      '-a_ullr',
      lon - 0.05,
      lat + 0.05,
      lon + 0.05,
      lat - 0.05,
    ]);
    const path = gdal('gdalwarp', ['-t_srs', crs, '-ts', 50, 50, '-dstnodata', -9999], moved);
    const [
      {
        levels: [grid],
        notes,
      },
    ] = await openFile(path);
    const { pixels, positions } = gdalSamples(path, 4);
    positions.forEach((position, index) => {
      const [column, row] = grid.toPixel(position);
      expect(
        Math.hypot(column - pixels[index][0], row - pixels[index][1]) * grid.resolutionM,
      ).toBeLessThan(toleranceM);
    });
    expect(notes.filter((note) => !note.includes('map units are feet'))).toEqual([]);
  });

  test('a GeoTIFF 1.1 in feet, which leaves its unit to its code', () =>
    expectHeights(
      gdal(
        'gdal_translate',
        '-a_srs EPSG:2223 -a_ullr 700000 900000 745000 861000 -co GEOTIFF_VERSION=1.1',
      ),
    ));

  test('warns of a datum that it cannot shift', async () => {
    const [file] = await openFile(gdal('gdal_translate', '-a_srs EPSG:4301'));
    expect(file.notes[0]).toMatch(/Tokyo.*no known shift/);
  });

  test('an 8-bit model is read', async () => {
    const path = gdal('gdal_translate', '-ot Byte -scale 0 1100 0 255');
    await expectHeights(path);
  });

  test.each([
    [() => gdal('gdal_translate', '-co COMPRESS=LZMA'), /LZMA.*gdal_translate/],
    [() => gdal('gdal_translate', '-ot CInt16'), /sample type.*gdal_translate/],
    [() => gdal('gdal_translate', '-ot Byte -b 1 -b 1 -b 1'), /picture/],
    [
      () => (
        run('gdaldem', ['hillshade', '-q', '-s', 111120, TENNESSEE, scratch('grey.tif')]),
        scratch('grey.tif')
      ),
      /hillshade/,
    ],
    [() => gdal('gdal_translate', '-co PROFILE=BASELINE'), /no georeferencing/],
    [() => gdal('gdal_translate', '-a_ullr 500000 2700000 510000 2690000'), /outside the earth/],
    [
      () => gdal('gdal_translate', ['-a_srs', 'LOCAL_CS["site grid",UNIT["metre",1]]']),
      /coordinate system/,
    ],
    [
      () => gdal('gdal_translate', '-a_srs EPSG:3375 -a_ullr 400000 400000 410000 390000'),
      /rare.*gdalwarp/,
    ],
    [() => gdal('gdalwarp', ['-t_srs', '+proj=eqc +lat_ts=25 +datum=WGS84']), /rare.*gdalwarp/],
    [() => gdal('gdal_translate', '-of PNG -ot Byte'), /picture/],
  ])('refuses with a cause: %#', (make, cause) => expect(openFile(make())).rejects.toThrow(cause));

  test('four tiles meet as if they were one file', async () => {
    const tiles = ['0 0 70 60', '70 0 80 60', '0 60 70 70', '70 60 80 70'].map((window) =>
      gdal('gdal_translate', `-srcwin ${window}`),
    );
    const whole = await surfaceOf(scratch('base.tif'));
    const random = seeded(1);
    const positions = Array.from({ length: 200 }, () =>
      whole.files[0].levels[0].toLonLat(68 + 3 * random(), 58 + 3 * random()),
    );
    const [wanted, got] = [
      await whole.heightsM(positions),
      await (await surfaceOf(...tiles)).heightsM(positions),
    ];
    got.forEach((heightM, index) => expect(heightM).toBeCloseTo(wanted[index], 3));
  });
});

test('a file cut short anywhere is refused', async () => {
  const bytes = readFileSync(TENNESSEE);
  for (const length of [0, 3, 8, 100, 500, 5000, bytes.length - 1]) {
    writeFileSync(scratch('cut.tif'), bytes.subarray(0, length));
    await expect(openFile(scratch('cut.tif'))).rejects.toThrow(
      /^cut\.tif: .*(truncated|empty|not an elevation model)/,
    );
  }
});

test('damage inside a file is an error, not a height', async () => {
  writeFileSync(scratch('bad.tif'), readFileSync(TENNESSEE).fill(7, 2000, 6000));
  const surface = await surfaceOf(scratch('bad.tif'));
  await expect(surface.heightsM([[-84.41, 36.44]])).rejects.toThrow(
    /bad\.tif: part of it cannot be read/,
  );
});
