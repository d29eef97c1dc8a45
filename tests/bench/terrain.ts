import { readFileSync, rmSync, statSync } from 'node:fs';
import { analyseLink } from '../../src/analysis/link/link.ts';
import { Survey } from '../../src/analysis/path/survey.ts';
import { readSurroundings } from '../../src/terrain/surroundings.ts';
import { Sight, viewshed } from '../../src/terrain/viewshed.ts';
import { run, seeded } from '../support/outside.ts';
import { link, planOf, site, surfaceOf } from '../support/plans.ts';
import {
  SRTM,
  median,
  network,
  randomEnds,
  report,
  scratch,
  shown,
  timedCommand,
  timesMs,
} from './support.ts';

const GDAL_VIEWSHED = `
import sys, time
from osgeo import gdal
memory = gdal.GetDriverByName('MEM').CreateCopy('', gdal.Open(sys.argv[1]))
for run in range(9):
    start = time.perf_counter()
    gdal.ViewshedGenerate(memory.GetRasterBand(1), 'MEM', '', [], float(sys.argv[2]), float(sys.argv[3]), 30, 10, 255, 0, 0, -1, 0.75, gdal.GVM_Edge, 30000)
    print((time.perf_counter() - start) * 1000)`;

async function oneHop(surface) {
  const random = seeded(1);
  const plans = Array.from({ length: 300 }, () => {
    const [from, to] = randomEnds(random, 35);
    return planOf([site('a', from), site('b', to)], [link('a', 'b')], { storm: 'v600' });
  });
  const hop = (i) => analyseLink(new Survey(surface), plans[i], plans[i].links[0]);
  await timesMs(plans.length, hop);
  const ms = median(await timesMs(plans.length, hop));
  report('a 35 km hop over loaded 30 m terrain', `${shown(ms)} ms`, '1 ms', ms <= 1);
}

async function viewsheds(surface, path) {
  const { size, geoTransform } = JSON.parse(run('gdalinfo', ['-json', path]));
  const [grid] = surface.files[0].levels;
  for (const [name, place] of Object.entries({ summit: [1.3983, 42.6667], plateau: [1.5, 41.7] })) {
    const [column, row] = grid.toPixel(place).map(Math.round);
    const centre = grid.toLonLat(column, row);
    const [x, y] = [geoTransform[0] + 30 * (column + 0.5), geoTransform[3] - 30 * (row + 0.5)];
    const view = {
      antennaAslM: (await surface.heightsM([centre]))[0] + 30,
      targetHeightM: 10,
      radiusM: 30_000,
      earthRadiusM: (6378137 * 4) / 3,
    };
    let around, sights;
    const ours = median(
      await timesMs(
        9,
        async () =>
          (sights = viewshed((around = await readSurroundings(surface, centre, 30_000)), view)),
      ),
    );
    const theirs = median(
      run('/usr/bin/python3', ['-c', GDAL_VIEWSHED, path, x, y]).trim().split('\n').map(Number),
    );
    report(
      `a 30 km viewshed from a ${name}`,
      `${shown(ours)} ms; GDAL ${shown(theirs)} ms; ${shown(ours / theirs)} times as long`,
      '1.2 times',
      ours <= 1.2 * theirs,
    );

    run('gdal_viewshed', [
      '-q',
      '-ox',
      x,
      '-oy',
      y,
      ...'-oz 30 -tz 10 -cc 0.75 -f ENVI'.split(' '),
      path,
      scratch('seen.bin'),
    ]);
    const seen = readFileSync(scratch('seen.bin'));
    let [cells, agreed, visible] = [0, 0, 0];
    sights.forEach((sight, cell) => {
      if (sight === Sight.outside) return;
      const theirSight =
        seen[
          (around.origin[1] + Math.floor(cell / around.width)) * size[0] +
            around.origin[0] +
            (cell % around.width)
        ] > 0;
      cells++;
      visible += theirSight;
      agreed += (sight === Sight.visible) === theirSight;
    });
    report(
      '  agreement with gdal_viewshed',
      `${((100 * agreed) / cells).toFixed(2)} % of cells, ${shown((100 * visible) / cells)} % being visible`,
      '98 %',
      agreed >= 0.98 * cells,
    );
  }
}

function hugeFile(mosaic) {
  const path = scratch('huge.tif');
  run('gdal_translate', [
    '-q',
    ...'-outsize 23200 46400 -co TILED=YES -co BIGTIFF=YES'.split(' '),
    mosaic,
    path,
  ]);
  // The disk would still be writing it, on a core that the command needs.
  run('sync', []);
  const opened = timedCommand(['elevation', '--dem', path], '1.5,42\n');
  report(
    `opening a ${shown(statSync(path).size / 1e9)} GB GeoTIFF, as a whole process`,
    `${shown(opened.ms)} ms, ${shown(opened.megabytes)} MB`,
    '2 s, 500 MB',
    opened.ms < 2000 && opened.megabytes < 500,
  );
  const used = timedCommand(['evaluate', network(1000).path, '--dem', path]);
  report(
    '  1,000 links all over it',
    `${shown(used.ms / 1000)} s, ${shown(used.megabytes)} MB`,
    '8 s, 500 MB',
    used.ms <= 8000 && used.megabytes < 500,
  );
  rmSync(path);
}

export async function terrain() {
  const [mosaic, filled, utm] = ['mosaic.vrt', 'filled.tif', 'utm30.tif'].map(scratch);
  run('gdalbuildvrt', ['-q', mosaic, ...SRTM]);
  // GDAL's viewshed takes a void for a height, so the few that there are get filled first.
  run('gdal_fillnodata.py', ['-q', mosaic, filled]);
  run('gdalwarp', [
    '-q',
    ...'-t_srs EPSG:32631 -tr 30 30 -r cubic -ot Float32 -dstnodata -9999 -co TILED=YES -co COMPRESS=DEFLATE'.split(
      ' ',
    ),
    filled,
    utm,
  ]);
  const surface = await surfaceOf(utm);
  await oneHop(surface);
  await viewsheds(surface, utm);
  hugeFile(mosaic);
}
