import { destination } from '@turf/turf';
import { tidy } from '../../src/base/geo.ts';
import { seeded } from '../support/outside.ts';
import { link, site } from '../support/plans.ts';
import { crowd } from './interference.ts';
import { DEM_FLAGS, report, saved, shown, timedCommand } from './support.ts';

/** 100 hubs of ten spokes each, on the same land and with the same radio as the lone links. */
function hubs(lone) {
  const [random, sites, links] = [seeded(15), [], []];
  for (let hub = 0; hub < 100; hub++) {
    const centre = tidy([1.15 + 0.7 * random(), 41.45 + 1.4 * random()]);
    sites.push(site(`H${hub}`, centre, { antennaHeightM: 60 }));
    for (let spoke = 0; spoke < 10; spoke++) {
      const { coordinates } = destination(centre, 2 + 8 * random(), 360 * random()).geometry;
      sites.push(site(`S${hub}-${spoke}`, tidy(coordinates)));
      links.push(link(`H${hub}`, `S${hub}-${spoke}`, { radio: 'r' }));
    }
  }
  return { ...lone, sites, links, requireAvailability: true };
}

export function channels() {
  const lone = crowd(1, false);
  for (const [name, plan] of Object.entries({ 'lone links': lone, 'links at hubs': hubs(lone) })) {
    const path = saved('untuned', plan);
    const { ms, megabytes, stderr } = timedCommand(['channels', path, ...DEM_FLAGS], '', [0, 1]);
    report(
      `channel plan, 1,000 ${name} in one band`,
      `${shown(ms)} ms, ${shown(megabytes)} MB. ${/^Tuned.*/m.exec(stderr)[0]}`,
      '10 s',
      ms <= 10_000,
    );
  }
}
