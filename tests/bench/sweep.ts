import { writeFileSync } from 'node:fs';
import { distanceKm, tidy } from '../../src/base/geo.ts';
import { leastBy } from '../../src/base/math.ts';
import { writePlan } from '../../src/index.ts';
import { addArea, circleCorners, editArea } from '../../src/plan/area-edits.ts';
import { addFront } from '../../src/plan/fronts.ts';
import { editStorm } from '../../src/plan/storm-edits.ts';
import { seeded } from '../support/outside.ts';
import { link, planOf, site } from '../support/plans.ts';
import { DEM_FLAGS, median, network, report, scratch, shown, timedCommand } from './support.ts';

/** A front, with a thicker core, that crosses all of the SRTM tiles. */
function underFront(plan, name) {
  const front = { centre: [0.5, 42.4], facingDeg: 110, lengthKm: 260, depthKm: 40 };
  const band = editStorm(addFront(plan, front), { visibilityKm: 0.01 });
  const cored = addArea(band, 'storm-area', circleCorners([0.2, 42.4], 30));
  const path = scratch(`${name}.geojson`);
  writeFileSync(path, writePlan(editArea(cored, cored.areas[1].id, { visibilityKm: 0.003 })));
  return path;
}

/** A tree from a hub, on masts that clear the hills, so that most sites have minutes cut off. */
function tree(links) {
  const random = seeded(3);
  const sites = Array.from({ length: links + 1 }, (_, i) =>
    site(`S${i}`, tidy([1.02 + 0.96 * random(), 41.3 + 1.1 * random()]), { antennaHeightM: 300 }),
  );
  const hops = sites.slice(1).map((to, i) => {
    const from = leastBy(sites.slice(0, i + 1), (each) => distanceKm(each.position, to.position));
    return link(from.id, to.id, { radio: ['t18', 't23', 't38', 't80'][i < 60 ? 0 : i % 4] });
  });
  return planOf(sites, hops, { hub: 'S0' });
}

export function sweep() {
  const paths = {
    'of 5 to 40 km': underFront({ ...network(1000).plan, hub: 'A0' }, 'swept-links'),
    'in a tree': underFront(tree(1000), 'swept-tree'),
  };
  for (const [name, path] of Object.entries(paths)) {
    const runs = [0, 1, 2].map(() => timedCommand(['sweep', path, ...DEM_FLAGS]));
    const ms = median(runs.map((run) => run.ms));
    const [, hit] = /It takes down ([\d,]+) links/.exec(runs[0].stderr);
    report(
      `shamal sweep, 1,000 links ${name}`,
      `${shown(ms)} ms; ${hit} go down`,
      '2 s',
      ms <= 2000,
    );
  }
}
