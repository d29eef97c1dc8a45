import { statSync } from 'node:fs';
import { chromium } from '@playwright/test';
import { distanceKm, tidy } from '../../src/base/geo.ts';
import { leastBy } from '../../src/base/math.ts';
import { addArea, circleCorners, editArea } from '../../src/plan/area-edits.ts';
import { addFront } from '../../src/plan/fronts.ts';
import { editStorm } from '../../src/plan/storm-edits.ts';
import { launchOptions } from '../support/browser.ts';
import { served } from '../support/command.ts';
import { seeded } from '../support/outside.ts';
import { Planner } from '../support/planner.ts';
import { link, planOf, site } from '../support/plans.ts';
import {
  DEM_FLAGS,
  SRTM,
  median,
  network,
  report,
  saved,
  scratch,
  shown,
  timedCommand,
} from './support.ts';

/** A front, with a thicker core, that crosses all of the SRTM tiles. */
function underFront(plan, name) {
  const front = { centre: [0.5, 42.4], facingDeg: 110, lengthKm: 260, depthKm: 40 };
  const band = editStorm(addFront(plan, front), { visibilityKm: 0.01 });
  const cored = addArea(band, 'storm-area', circleCorners([0.2, 42.4], 30));
  return saved(name, editArea(cored, cored.areas[1].id, { visibilityKm: 0.003 }));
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

/** From a move of the slider until the page is laid out and the map has its new data. */
async function frames(path) {
  const [{ url, stop }, browser] = [await served(), await chromium.launch(launchOptions)];
  try {
    const app = new Planner(
      await browser.newPage({ viewport: { width: 1440, height: 900 }, serviceWorkers: 'block' }),
    );
    await app.open(url);
    const [chooser] = await Promise.all([
      app.page.waitForEvent('filechooser'),
      app.button('Open').click(),
    ]);
    await chooser.setFiles([...SRTM, path]);
    await app.tab('Storm sweep');
    const slider = app.page.getByRole('slider', { name: 'Time since the start' });
    await slider.waitFor({ timeout: 120_000 });
    await app.settled();
    const [times, readings] = await slider.evaluate(async (input) => {
      const [tookMs, texts] = [[], new Set()];
      for (let step = 10; step <= 500; step += 10) {
        await new Promise(requestAnimationFrame);
        const startMs = performance.now();
        Object.assign(input, { value: step }).dispatchEvent(new Event('input', { bubbles: true }));
        for (let turn = 0; turn < 20; turn++) await Promise.resolve();
        document.body.getBoundingClientRect();
        texts.add(input.ariaValueText);
        tookMs.push(performance.now() - startMs);
      }
      return [tookMs, texts.size];
    });
    if (readings < times.length) throw new Error('The page did not follow the slider in time.');
    const worstMs = Math.max(...times);
    report(
      'a frame of a sweep with 1,000 links, our own work',
      `median ${shown(median(times))} ms, worst of ${times.length} ${shown(worstMs)} ms`,
      '50 ms',
      worstMs <= 50,
    );
  } finally {
    await browser.close();
    stop();
  }
}

export async function sweep() {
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
  const tree1000 = paths['in a tree'];
  const output = scratch('network.html');
  const { ms } = timedCommand([
    'sweep',
    tree1000,
    ...DEM_FLAGS,
    '--format',
    'network-html',
    '-o',
    output,
  ]);
  const kilobytes = statSync(output).size / 1000;
  report(
    'the network report, 1,000 links',
    `${shown(ms)} ms, ${shown(kilobytes)} kB`,
    '5 s, 2 MB',
    ms <= 5000 && kilobytes <= 2000,
  );
  await frames(tree1000);
}
