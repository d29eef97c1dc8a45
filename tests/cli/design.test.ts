import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import Papa from 'papaparse';
import { afterAll, expect, test } from 'vitest';
import { designNetwork, findClearPaths, openTerrain, writePlan } from '../../src/index.ts';
import { ofKind, shamal } from '../support/command.ts';
import { STOCK } from '../support/networks.ts';
import { ROOT, TENNESSEE, scratchFolder, seeded } from '../support/outside.ts';
import { link, planOf, site } from '../support/plans.ts';

const TOWERS = join(ROOT, 'data/examples/tennessee-towers.geojson');
const inScratch = scratchFolder(afterAll);
const saved = (name, plan) => (writeFileSync(inScratch(name), writePlan(plan)), inScratch(name));
const pair = (changes = {}) =>
  planOf([site('a', [46.7, 24.6]), site('b', [46.7, 24.64]), site('far', [46.7, 26])], [], {
    ...STOCK,
    hub: 'a',
    ...changes,
  });

test('the example is designed, protected, passes the check, and is cut off for less', async () => {
  const dem = ['--dem', TENNESSEE];
  const tree = await shamal(['design', TOWERS, ...dem, '--check', '-o', inScratch('tree.geojson')]);
  expect([tree.code, tree.stderr]).toEqual([
    0,
    expect.stringMatching(/29 new links.*29 sites joined.*No design costs less/),
  ]);
  const rings = await shamal([
    'design',
    inScratch('tree.geojson'),
    ...dem,
    '--protect',
    '--check',
    '-o',
    inScratch('rings.geojson'),
  ]);
  expect([rings.code, rings.stderr]).toEqual([
    0,
    expect.stringContaining('can have only one route'),
  ]);
  const minutes = async (name) =>
    ofKind((await shamal(['sweep', inScratch(name), ...dem])).stdout, 'site').reduce(
      (total, each) => total + each.sweepCutOffMinutes,
      0,
    );
  expect(await minutes('rings.geojson')).toBeLessThan(await minutes('tree.geojson'));
});

test('what can be joined is written, and the rest is named with exit 1', async () => {
  const { code, stdout, stderr } = await shamal([
    'design',
    saved('pair.geojson', pair()),
    '--max-km',
    '20',
  ]);
  expect([code, ofKind(stdout, 'link').map(({ from, to }) => from + to)]).toEqual([1, ['ab']]);
  expect(stderr).toMatch(
    /not joined: far \(far\)\. The nearest place with a route is b, 151 km away, and hops are kept to 20 km/,
  );
  expect(stderr).toContain('The ground under 1 new link is not all known');
});

test('sight on two threads lists what the library does on one, in the same order', async () => {
  const random = seeded(3);
  const towers = Array.from({ length: 400 }, (_, i) =>
    site(`t${i}`, [-84.4 + 0.3 * random(), 36.18 + 0.25 * random()]),
  );
  const plan = planOf(towers, []);
  const args = ['--max-km', '25', '--dem', TENNESSEE];
  const { stdout } = await shamal(['sight', saved('many.geojson', plan), ...args]);
  const terrain = await openTerrain({ files: [{ name: 't.tif', data: readFileSync(TENNESSEE) }] });
  const { paths } = await findClearPaths(plan, { maxKm: 25, terrain });
  expect(paths.length).toBeGreaterThan(1000);
  const rows = Papa.parse(stdout, { header: true, skipEmptyLines: true }).data;
  expect(rows.map(({ from, to }) => from + to)).toEqual(paths.map(({ from, to }) => from + to));
});

test('past 200 links, the link report gives way to the network report, and says so', async () => {
  const sites = Array.from({ length: 202 }, (_, i) => site(`s${i}`, [46 + i / 100, 24.6]));
  const links = sites.slice(1).map(({ id }, i) => link(`s${i}`, id));
  const path = saved('chain.geojson', planOf(sites, links));
  const { stdout, stderr } = await shamal(['evaluate', path, '--format', 'html']);
  expect(stdout).toContain('Shamal network report');
  expect(stderr).toContain('200 links at most');
});

test('sight marks a pair over unknown ground', async () => {
  const { stdout } = await shamal([
    'sight',
    saved('pair.geojson', pair()),
    '--max-km',
    '200',
    '--frequency-ghz',
    '18',
  ]);
  // 30 m less 0.29 m of bulge, over a Fresnel radius of 17.32·√(4.4478 / 72) = 4.30 m.
  expect(Papa.parse(stdout, { header: true, skipEmptyLines: true }).data).toEqual([
    {
      from: 'a',
      to: 'b',
      distanceKm: '4.4478',
      clearanceF1: expect.stringMatching(/^6\.90/),
      terrain: 'unchecked',
    },
  ]);
});

test.each([
  [{ hub: undefined }, [], /no hub.*--hub/],
  [{}, ['--hub', 'x'], /no site "x"/],
  [{ radios: [] }, [], /no radio.*--equipment FILE, or use --typical/],
  [{}, ['--max-hops', '1.5'], /whole number/],
  [{}, ['--max-km', '0'], /Longest hop must be/],
])('bad input is named: %j %j', async (changes, options, cause) =>
  expect(await shamal(['design', saved('bad.geojson', pair(changes)), ...options])).toMatchObject({
    code: 2,
    stdout: '',
    stderr: expect.stringMatching(cause),
  }),
);

test('the library gives the same', async () => {
  expect((await findClearPaths(pair(), { maxKm: 200 })).paths).toMatchObject([
    { from: 'a', to: 'b', checked: false },
  ]);
  expect(await designNetwork(pair(), { maxKm: 20 })).toMatchObject({
    links: ['l1'],
    cost: 5,
    lowerBound: 5,
    unjoined: [{ id: 'far', cause: 'distance', mastM: null }],
  });
});

test('a design says that it misses a year which is not required, and --availability requires it', async () => {
  const plan = saved(
    'near.geojson',
    pair({
      requireAvailability: false,
      availabilityTargetPct: 99.9999,
      climate: { rainRateMmH: 90 },
    }),
  );
  const args = ['design', plan, '--max-km', '20', '--typical'];
  expect((await shamal(args)).stderr).toMatch(/1 new link misses the 99.9999 % .* --availability/);
  const [strict] = ofKind((await shamal([...args, '--availability', '99.999'])).stdout, 'link');
  expect(strict.availabilityPct).toBeGreaterThanOrEqual(99.999);
});

test('a width in the wrong unit is refused, and one frequency both ways is warned of', async () => {
  const list = (frequency, width) => {
    const heading = 'Site A,Lat A,Lon A,Site B,Lat B,Lon B,Frequency (MHz),Bandwidth (MHz)';
    writeFileSync(inScratch('l.csv'), `${heading}\nA,24.7,46.7,B,24.75,46.7,${frequency},${width}`);
    return shamal(['import', inScratch('l.csv')]);
  };
  expect((await list('22022/23030', 28_000)).stderr).toContain('cannot be 28000 MHz wide');
  expect((await list('22022/22022', 28)).stderr).toContain('taken to take turns');
});
