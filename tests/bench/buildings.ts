import { readFileSync, writeFileSync } from 'node:fs';
import { destination } from '@turf/turf';
import { evaluatePlan, openTerrain } from '../../src/index.ts';
import { run, seeded } from '../support/outside.ts';
import { link, planOf, site } from '../support/plans.ts';
import { SRTM, median, network, report, scratch, shown, timesMs } from './support.ts';

const FOOTPRINTS = 200_000;

/** Buildings of 10 to 40 m a side, in square towns on a 55 m grid, among the network's links. */
function towns(count) {
  const random = seeded(11);
  const across = Math.ceil(Math.sqrt(FOOTPRINTS / count));
  const corners = Array.from({ length: count }, () =>
    count === 1 ? [1.35, 42] : [1.1 + 0.7 * random(), 41.4 + 1.4 * random()],
  );
  const features = Array.from({ length: FOOTPRINTS }, (_, i) => {
    const [[west, south], plot] = [corners[i % count], Math.floor(i / count)];
    const [x, y] = [55 * (plot % across), 55 * Math.floor(plot / across)];
    const [wide, deep] = [10 + 30 * random(), 10 + 30 * random()];
    const ring = [
      [0, 0],
      [wide, 0],
      [wide, deep / 2],
      [wide / 2, deep],
      [0, deep],
      [0, 0],
    ].map(([dx, dy]) =>
      [west + (x + dx) / 82_600, south + (y + dy) / 111_200].map((n) => +n.toFixed(7)),
    );
    const properties = { id: i, height: i % 10 ? Math.round(4 + 40 * random() ** 3) : null };
    return { type: 'Feature', properties, geometry: { type: 'Polygon', coordinates: [ring] } };
  });
  const path = scratch(`towns-${count}.geojson`);
  writeFileSync(path, JSON.stringify({ type: 'FeatureCollection', features }));
  return path;
}

function cityLinks(count) {
  const random = seeded(13);
  const sites = Array.from({ length: count }, (_, i) => {
    const from = [1.42 + 0.16 * random(), 42.05 + 0.12 * random()];
    const to = destination(from, 1 + 4 * random(), 360 * random()).geometry.coordinates;
    return [site(`A${i}`, from), site(`B${i}`, to)];
  });
  return planOf(
    sites.flat(),
    sites.map(([a, b]) => link(a.id, b.id, { radio: 't80' })),
    { storm: 'v600' },
  );
}

export async function buildings() {
  const [region, inCity] = [network(1000).plan, cityLinks(1000)];
  const given = (path) => ({ name: path, data: readFileSync(path) });
  const files = SRTM.map(given);
  const [city, scattered, zipped] = [towns(1), towns(20), scratch('city.shp.zip')];
  run('ogr2ogr', ['-t_srs', 'EPSG:32631', zipped, city]);
  for (const [kind, path] of [
    ['GeoJSON', city],
    ['a zipped shapefile in UTM', zipped],
  ]) {
    const ms = median(await timesMs(3, () => openTerrain({ buildings: [given(path)] })));
    report(`Load 200,000 footprints from ${kind}`, `${shown(ms / 1000)} s`, '5 s', ms <= 5000);
  }
  for (const [kind, path, plan] of [
    ['5 to 40 km, among 20 towns', scattered, region],
    ['1 to 5 km, all in one city', city, inCity],
  ]) {
    const [without, among] = [[], []];
    let crossed = 0;
    // Each run opens its own terrain, so that none gains by what another has read.
    for (let turn = 0; turn < 3; turn++) {
      for (const times of [without, among]) {
        const terrain = await openTerrain({
          files,
          buildings: times === among ? [given(path)] : [],
        });
        const work = async () => {
          const { links } = await evaluatePlan(plan, { terrain });
          crossed = links.reduce((all, { hops }) => all + (hops[0].path.crossed?.counted ?? 0), 0);
        };
        times.push(...(await timesMs(1, work)));
      }
    }
    const ratio = median(among) / median(without);
    report(
      `1,000 links of ${kind}, crossing ${shown(crossed)} of 200,000 footprints`,
      `${shown(median(among))} ms, ${shown(ratio)} times the ${shown(median(without))} ms without`,
      'twice',
      ratio <= 2,
    );
  }
}
