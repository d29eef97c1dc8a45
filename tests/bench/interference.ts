import { symlinkSync } from 'node:fs';
import { destination } from '@turf/turf';
import { Evaluator } from '../../src/analysis/link/evaluator.ts';
import { Survey } from '../../src/analysis/path/survey.ts';
import { tidy } from '../../src/base/geo.ts';
import { typicalRadio } from '../../src/plan/presets.ts';
import { seeded } from '../support/outside.ts';
import { link, planOf, site, surfaceOf } from '../support/plans.ts';
import {
  CLIMATE,
  SRTM,
  median,
  report,
  saved,
  scratch,
  shown,
  timedCommand,
  timesMs,
} from './support.ts';

const CHANNELS = 8;

/** The two tiles under other names too, side by side, for a larger land of the same kind. */
function land(degreesEast) {
  return Array.from({ length: degreesEast }, (_, east) =>
    SRTM.map((tile, north) => {
      const path = scratch(`N4${1 + north}E${String(1 + east).padStart(3, '0')}.hgt`);
      try {
        symlinkSync(tile, path);
      } catch (error) {
        if (error.code !== 'EEXIST') throw error;
      }
      return path;
    }),
  ).flat();
}

/** 1,000 links for each degree of longitude, all in one band, on channels and halves taken at random. */
export function crowd(degreesEast, withChannels = true) {
  const [random, sites, links] = [seeded(14), [], []];
  const inside = ([lon, lat]) =>
    lon > 1.01 && lon < 0.99 + degreesEast && lat > 41.3 && lat < 42.98;
  while (links.length < 1000 * degreesEast) {
    const from = [1 + degreesEast * random(), 41.3 + 1.7 * random()];
    const to = destination(from, 3 + 12 * random(), 360 * random()).geometry.coordinates;
    const lowMhz = 17_755 + 55 * Math.floor(CHANNELS * random());
    const frequenciesMhz = random() < 0.5 ? [lowMhz, lowMhz + 1010] : [lowMhz + 1010, lowMhz];
    const own = {
      polarisation: random() < 0.5 ? 'H' : 'V',
      ...(withChannels && { frequenciesMhz }),
    };
    if (!inside(from) || !inside(to)) continue;
    const i = links.length;
    sites.push(site(`A${i}`, tidy(from)), site(`B${i}`, tidy(to)));
    links.push(link(`A${i}`, `B${i}`, { radio: 'r', hopEquipment: [own] }));
  }
  return planOf(sites, links, {
    radios: [{ ...typicalRadio(18, 55), id: 'r' }],
    storm: 'v600',
    climate: CLIMATE,
  });
}

function evaluated(degreesEast, withChannels) {
  const path = saved(`crowd-${degreesEast}-${withChannels}`, crowd(degreesEast, withChannels));
  const args = [
    'evaluate',
    path,
    '--format',
    'csv',
    ...land(degreesEast).flatMap((each) => ['--dem', each]),
  ];
  const runs = Array.from({ length: degreesEast > 1 ? 1 : 3 }, () => timedCommand(args));
  return { ms: median(runs.map(({ ms }) => ms)), megabytes: runs[0].megabytes };
}

export async function interference() {
  const [bare, heard] = [evaluated(1, false), evaluated(1, true)];
  const addedMs = heard.ms - bare.ms;
  report(
    'interference, 1,000 links',
    `adds ${shown(addedMs)} ms to ${shown(bare.ms)} ms`,
    '2 s',
    addedMs <= 2000,
  );
  const [manyBare, many] = [evaluated(10, false), evaluated(10, true)];
  const ratio = (many.ms - manyBare.ms) / addedMs;
  report(
    'interference, 10,000 links at the same density',
    `adds ${shown(many.ms - manyBare.ms)} ms, ${shown(ratio)} times as much; the whole takes ${shown(many.ms / heard.ms)} times as long, in ${shown(many.megabytes)} MB`,
    '12 times',
    ratio <= 12,
  );

  const evaluator = new Evaluator(new Survey(await surfaceOf(...SRTM)));
  let plan = crowd(1);
  await evaluator.evaluate(plan);
  const editsMs = await timesMs(30, (run) => {
    const { position, ...moved } = plan.sites[run];
    const sites = plan.sites.with(run, { ...moved, position: [position[0], position[1] - 0.005] });
    return evaluator.evaluate((plan = { ...plan, sites }));
  });
  report(
    'a site moved among 1,000 links with channels',
    `median ${shown(median(editsMs))} ms, worst of 30 ${shown(Math.max(...editsMs))} ms`,
    '100 ms',
    median(editsMs) <= 100,
  );
}
