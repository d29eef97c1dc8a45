import { readFileSync, writeFileSync } from 'node:fs';
import { pathToFileURL } from 'node:url';
import { afterAll, expect, onTestFinished, test } from 'vitest';
import { ofKind, shamal } from '../support/command.ts';
import { RIDGE, RIYADH, scratchFolder } from '../support/outside.ts';
import { tileServer } from '../support/tiles.ts';

const scratch = scratchFolder(afterAll);
const file = (name, content) => (writeFileSync(scratch(name), content), scratch(name));
const UNITLESS = file(
  'a.csv',
  'time,visibility,wind\n2024-01-01 00:00,0.5,3\n2024-01-01 01:00,10,3',
);

test('a floor gives a range, which is judged by its worse end and kept in the plan', async () => {
  const plan = JSON.parse(readFileSync(RIDGE, 'utf8'));
  Object.assign(plan.shamal, { version: 2, requireAvailability: true, method: 'free-space' });
  // Two files, as NOAA gives one a year: one hour of four is under a quarter of a mile.
  const parts = [
    file('1.txt', '2023-12-31 23:00 KPHX 312300Z 27030KT M1/4SM +DS 30/05'),
    file('2.txt', '2024-01-01 00:00 KPHX 010000Z 10SM\n2024-01-01 03:00 KPHX 010300Z 10SM'),
  ].flatMap((path) => ['--weather', path]);
  const given = file('plan.geojson', JSON.stringify(plan));
  const { stdout, stderr } = await shamal(['evaluate', given, ...parts, '--format', 'geojson']);
  const [link] = ofKind(stdout, 'link');
  expect(link.criticalVisibilityKm).toBeLessThan(0.4);
  for (const figures of [link, ...ofKind(stdout, 'hop')])
    expect(figures).toMatchObject({
      dustOutageHoursPerYear: 8766 / 4,
      dustOutageLeastHoursPerYear: 0,
      dustOutageMostHoursPerYear: 8766 / 4,
      availabilityPct: 75,
    });
  expect(link.unmet).toContain('availability');
  expect(stderr).toContain('cannot resolve');
  const again = await shamal(['evaluate', file('saved.geojson', stdout)]);
  expect(again.stdout).toMatch(/Dust outage, h a year +0\.0 to 2191\.5/);
});

test('two readings are refused with the option that settles them', async () => {
  const run = (...more) => shamal(['evaluate', RIDGE, '--weather', UNITLESS, ...more]);
  expect(await run()).toMatchObject({
    code: 2,
    stderr: expect.stringContaining('--column visibility-mi=visibility'),
  });
  expect((await run('--column', 'visibility-mi=visibility')).stderr).toMatch(
    /visibility as visibility in miles[^]*not used: wind[^]*805 m/,
  );
});

test.each([
  [['--column', 'humidity=rh'], 'no --weather'],
  [['--weather', UNITLESS, '--column', 'lat=wind'], 'no role "lat"'],
  [['--weather', UNITLESS, '--column', 'visibility-km=#2', '--column', 'none=x'], 'no column "x"'],
])('--column is never ignored: %#', async (args, cause) => {
  expect(await shamal(['evaluate', RIDGE, ...args])).toMatchObject({
    code: 2,
    stderr: expect.stringContaining(cause),
  });
});

test('--weather nearest names the airports, and takes the first that has a record', async () => {
  const offline = await shamal(['evaluate', RIYADH, '--weather', 'nearest']);
  expect(offline.code).toBe(2);
  expect(offline.stderr).toMatch(/Riyadh Air Base \(OERY\).*King Khaled.*OurAirports[^]*--online/);

  const server = await tileServer(() => 600);
  onTestFinished(server.stop);
  const standIn = file(
    'stand-in.mjs',
    `const real = fetch;
    globalThis.fetch = async (url, options) =>
      String(url).startsWith('http://127.0.0.1')
        ? real(url, options)
        : new Response('station,valid,vsby' + (String(url).includes('=OERK&') ? '\\nOERK,2024-01-01 00:00,1\\nOERK,2024-01-01 01:00,6.21' : ''));`,
  );
  const { code, stderr } = await shamal(
    ['evaluate', RIYADH, '--weather', 'nearest', '--online', '--terrain-url', server.url],
    { env: { NODE_OPTIONS: `--import=${pathToFileURL(standIn).href}`, XDG_CACHE_HOME: scratch() } },
  );
  expect(code).toBe(0);
  expect(stderr).toMatch(/OERY has no record[^]*OERK: 2 reports/);
});
