import { execFileSync } from 'node:child_process';
import { mkdirSync, readFileSync, symlinkSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { afterAll, beforeAll, expect, onTestFinished, test } from 'vitest';
import { served, shamal } from '../support/command.ts';
import { RIDGE, ROOT, TENNESSEE, run, scratchFolder } from '../support/outside.ts';
import { tileServer } from '../support/tiles.ts';

const scratch = scratchFolder(afterAll);
const home = scratch('node_modules/shamal');
const manifest = JSON.parse(readFileSync(join(ROOT, 'package.json'), 'utf8'));
const cli = join(home, manifest.bin.shamal);

// The tarball, with only its declared dependencies beside it. They are linked, to need no network.
beforeAll(() => {
  const [{ filename }] = JSON.parse(
    run('npm', ['pack', '--json', '--ignore-scripts', '--pack-destination', scratch()]),
  );
  mkdirSync(home, { recursive: true });
  run('tar', ['-xzf', scratch(filename), '-C', home, '--strip-components=1']);
  for (const name of Object.keys(manifest.dependencies)) {
    mkdirSync(dirname(scratch(`node_modules/${name}`)), { recursive: true });
    symlinkSync(join(ROOT, 'node_modules', name), scratch(`node_modules/${name}`), 'dir');
  }
});

test('the packed command serves the app, and reports on a plan over terrain', async () => {
  const { url, stop } = await served(cli);
  onTestFinished(stop);
  expect(await (await fetch(url)).text()).toContain('<title>Shamal</title>');
  expect(
    (await shamal(['evaluate', RIDGE, '--dem', TENNESSEE, '--format', 'html'], { cli })).stdout,
  ).toContain('Blocked by terrain');
});

test('the packed command reads WebP tiles', async () => {
  const server = await tileServer(() => 612.5, { format: 'webp' });
  onTestFinished(server.stop);
  const options = { cli, input: '46.7,24.6\n', env: { XDG_CACHE_HOME: scratch('cache') } };
  const { stdout } = await shamal(['elevation', '--online', '--terrain-url', server.url], options);
  expect(stdout).toBe('612.5\n');
});

test('the packed library imports with its types', () => {
  const source = `import * as shamal from 'shamal';
    const plan = shamal.readPlan(${JSON.stringify(readFileSync(RIDGE, 'utf8'))});
    const { links } = await shamal.evaluatePlan(plan, { storm: null });
    const distanceKm: number = links[0].hops[0].distanceKm;
    // @ts-expect-error: were the types lost, this would pass
    const wrong: string = links[0].marginDb;
    console.log(distanceKm.toFixed(3), Object.keys(shamal).sort().join(' '));`;
  writeFileSync(scratch('use.mts'), source);
  execFileSync(
    join(ROOT, 'node_modules/.bin/tsc'),
    ['--strict', '--module', 'nodenext', '--target', 'es2023', 'use.mts'],
    { cwd: scratch() },
  );
  expect(run(process.execPath, [scratch('use.mjs')]).trim()).toBe(
    '14.688 InputError chooseEquipment designNetwork diffractionDb evaluatePlan findClearPaths findRelays gasDbPerKm mieExtinction multipathWorstMonthPct openTerrain planChannels rainFadeDb readEquipment readPlan sweepStorm writePlan',
  );
});
