import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { gzipSync } from 'node:zlib';
import { chromium } from '@playwright/test';
import { launchOptions } from '../support/browser.ts';
import { served } from '../support/command.ts';
import { ROOT } from '../support/outside.ts';
import { Planner } from '../support/planner.ts';
import { SRTM, median, network, report, shown } from './support.ts';

/** Counts every file that the page and its workers ask for until the link's remedies are listed. */
async function firstLoad(app, url) {
  const paths = new Set();
  app.page
    .context()
    .on(
      'request',
      (request) => request.url().startsWith(url) && paths.add(new URL(request.url()).pathname),
    );
  await app.open(url);
  await app
    .button(/^Apply: .*relay/)
    .first()
    .waitFor();
  await app.page.waitForLoadState('networkidle');
  const kilobytes = (wanted) =>
    [...paths]
      .filter((path) => wanted.test(path))
      .map((path) => readFileSync(join(ROOT, 'dist/app', path === '/' ? 'index.html' : path)))
      .reduce((total, bytes) => total + gzipSync(bytes).length / 1000, 0);
  report(
    'first load, all that the opening screen fetches, gzipped',
    `${shown(kilobytes(/./))} kB, of which ${shown(kilobytes(/\.js$/))} kB is script`,
    '750 kB',
    kilobytes(/./) <= 750,
  );
}

const selectedPlace = (app) =>
  app.onMap((map) => {
    const [pin] = map.queryRenderedFeatures({ layers: ['selected'] });
    return pin.geometry.coordinates;
  });

/** With `edited`, each storm is chosen a tenth of a second after the selected site has been moved. */
async function anotherStorm(app, edited = false) {
  const times = [];
  for (let run = 0; run < 15; run++) {
    await app.settled();
    await app.page.waitForTimeout(2500);
    await app.page.evaluate(
      ([id, afterDrag]) => {
        window.tookMs = 0;
        const choose = () => {
          const startMs = performance.now();
          new MutationObserver((_, observer) => {
            window.tookMs = performance.now() - startMs;
            observer.disconnect();
          }).observe(document.querySelector('table[aria-label=Links] tbody'), {
            subtree: true,
            characterData: true,
          });
          Object.assign(document.querySelector('#storm'), { value: id }).dispatchEvent(
            new Event('change', { bubbles: true }),
          );
        };
        if (afterDrag) addEventListener('pointerup', () => setTimeout(choose, 100), { once: true });
        else choose();
      },
      [['v4000', 'v1000', 'v600'][run % 3], edited],
    );
    if (edited) {
      const [lon, lat] = await selectedPlace(app);
      await app.drag([lon, lat], [lon + (run % 2 ? -0.1 : 0.1), lat]);
    }
    await app.page.waitForTimeout(500);
    times.push(await (await app.page.waitForFunction(() => window.tookMs)).jsonValue());
  }
  report(
    `another storm with 1,000 links open${edited ? ', straight after an edit' : ''}, until the table has it`,
    `median ${shown(median(times))} ms, worst of 15 ${shown(Math.max(...times))} ms`,
    '50 ms',
    median(times) <= 50,
  );
}

/** From a trace of the main thread. A task that draws a frame is MapLibre's, and the rest are ours. */
async function dragging(app, browser) {
  const from = await selectedPlace(app);
  const [x, y] = await app.pixel(from);
  await app.page.mouse.move(x, y);
  await browser.startTracing(app.page, {
    categories: ['devtools.timeline', 'disabled-by-default-devtools.timeline'],
  });
  await app.page.mouse.down();
  await app.page.mouse.move(x + 60, y + 30, { steps: 40 });
  await app.page.mouse.up();
  await app.settled();
  const { traceEvents } = JSON.parse(String(await browser.stopTracing()));
  if ((await selectedPlace(app))[0] < from[0] + 0.01) throw new Error('Nothing was dragged.');
  const { pid, tid } = traceEvents.find(
    ({ name, args }) => name === 'EventDispatch' && args.data.type === 'pointermove',
  );
  const named = (wanted) =>
    traceEvents.filter(
      (event) => event.pid === pid && event.tid === tid && event.name === wanted && event.dur,
    );
  const frames = named('FireAnimationFrame');
  const tasks = named('RunTask').map(({ ts, dur, tdur }) => {
    const drawing = frames.filter((frame) => frame.ts >= ts && frame.ts < ts + dur);
    const less = (total, key) =>
      (total - drawing.reduce((sum, frame) => sum + (frame[key] ?? 0), 0)) / 1000;
    return { wallMs: less(dur, 'dur'), cpuMs: less(tdur ?? 0, 'tdur') };
  });
  const [wallMs, cpuMs] = ['wallMs', 'cpuMs'].map((key) =>
    Math.max(...tasks.map((task) => task[key])),
  );
  const frameMs = Math.max(...frames.map(({ dur }) => dur)) / 1000;
  report(
    'dragging a pin with 1,000 links open, our longest task',
    `${shown(wallMs)} ms (${shown(cpuMs)} ms of CPU); MapLibre’s longest frame ${shown(frameMs)} ms`,
    '50 ms',
    wallMs <= 50,
  );
}

export async function page() {
  const [{ url, stop }, browser] = [await served(), await chromium.launch(launchOptions)];
  try {
    const app = new Planner(
      await browser.newPage({ viewport: { width: 1440, height: 900 }, serviceWorkers: 'block' }),
    );
    await firstLoad(app, url);
    const { plan, path } = network(1000);
    const [chooser] = await Promise.all([
      app.page.waitForEvent('filechooser'),
      app.button('Open').click(),
    ]);
    await chooser.setFiles([...SRTM, path]);
    await app.page.getByText('of 1,000 links').waitFor();
    await app.page.getByText('Reading terrain').waitFor({ state: 'hidden' });
    await anotherStorm(app);
    // In a crowd, only a selected site can be dragged.
    await app.click(plan.sites[500].position);
    await app.settled();
    await anotherStorm(app, true);
    await dragging(app, browser);
  } finally {
    await browser.close();
    stop();
  }
}
