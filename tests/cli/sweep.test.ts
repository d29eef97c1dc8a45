import { writeFileSync } from 'node:fs';
import Papa from 'papaparse';
import { afterAll, expect, test } from 'vitest';
import { writePlan } from '../../src/index.ts';
import { ofKind, shamal } from '../support/command.ts';
import { scratchFolder } from '../support/outside.ts';
import { link, site } from '../support/plans.ts';
import { area, placer, stormy } from '../support/sweep.ts';

const scratch = scratchFolder(afterAll);
const at = placer([46, 0]);
const path = scratch('front.geojson');
writeFileSync(
  path,
  writePlan(
    stormy(
      [site('a', at(0, -4)), site('b', at(0, 4)), site('lone', at(9, 9))],
      [link('a', 'b', { radio: 't38' })],
      [area('band', [at(-30, -50), at(-10, -50), at(-10, 50), at(-30, 50)])],
      { hub: 'a' },
    ),
  ),
);
const sweep = (...flags) =>
  shamal(['sweep', path, '--heading', '90', '--speed-kmh', '40', ...flags]);
const rowsOf = (csv) => Papa.parse(csv, { header: true, skipEmptyLines: true }).data;

test('a band 20 km deep at 40 km/h costs 30 minutes, in every format', async () => {
  const { code, stdout, stderr } = await sweep();
  expect(code).toBe(0);
  expect(ofKind(stdout, 'link')[0].sweepDownMinutes).toBeCloseTo(30, 2);
  expect(ofKind(stdout, 'site').map((each) => each.sweepCutOffMinutes)).toEqual([
    0,
    expect.closeTo(30, 2),
    null,
  ]);
  expect(stderr).toMatch(/1 site \(lone\): in no link[^]*30\.0 site-minutes/);
  expect((await sweep('--format', 'table')).stdout).toMatch(
    /Minutes down\n.*a → b.* 30\.0\n[^]*lone.* in no link/,
  );
  expect(Number(rowsOf((await sweep('--format', 'csv')).stdout)[0].sweepDownMinutes)).toBeCloseTo(
    30,
    2,
  );
  expect(rowsOf((await sweep('--format', 'sites-csv')).stdout)[2]).toMatchObject({
    sweepCutOffMinutes: '',
    sweepNote: 'in no link',
  });
}, 30_000);

test('the network report has the sweep of the options, or else that of the plan', async () => {
  const { stdout } = await sweep('--format', 'network-html');
  expect(stdout).toMatch(/1 in no link, 1 served[^]*at 40 km\/h[^]*30\.0 site-minutes/);
  const planned = await shamal(['evaluate', path, '--format', 'network-html']);
  expect(planned.stdout).toMatch(/at 50 km\/h[^]*24\.0 site-minutes[^]*gives the storm no heading/);
}, 30_000);

test('its results are not taken for inputs, from a plan or from a list', async () => {
  const [plan, sites] = [scratch('swept.geojson'), scratch('sites.csv')];
  await sweep('-o', plan);
  await sweep('--format', 'sites-csv', '-o', sites);
  for (const args of [
    ['evaluate', plan, '--format', 'geojson'],
    ['import', sites],
  ]) {
    const { stdout } = await shamal(args);
    expect(ofKind(stdout, 'site')).toHaveLength(3);
    expect(stdout).not.toMatch(/sweep/);
  }
}, 30_000);

test.each([
  [['--speed-kmh', '0'], /speed of 0.*Give a speed above 0/],
  [['--heading', 'east'], /--heading takes the degrees.*moves towards/],
  [['--storm', 'v600'], /no areas.*such as "Dust"/],
])('%s is refused with what to do', async (flags, message) => {
  expect(await sweep(...flags)).toMatchObject({
    code: 2,
    stdout: '',
    stderr: expect.stringMatching(message),
  });
});
