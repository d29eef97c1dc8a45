import { readFileSync, writeFileSync } from 'node:fs';
import { afterAll, expect, test } from 'vitest';
import { writePlan } from '../../src/index.ts';
import { ituMap } from '../support/climate-maps.ts';
import { ofKind, shamal } from '../support/command.ts';
import { RIYADH, scratchFolder } from '../support/outside.ts';
import { riyadh, withLink } from '../support/plans.ts';

const scratch = scratchFolder(afterAll);
const saved = (name, content) => (writeFileSync(scratch(name), content), scratch(name));
const rainy = (changes) => writePlan(withLink(riyadh(changes), { radio: 't38' }));

test('--check fails on the year only if the plan requires it, and warns otherwise', async () => {
  expect(await shamal(['evaluate', '-', '--check'], { input: rainy({}) })).toMatchObject({
    code: 0,
    stderr: expect.stringContaining('below the 99.99 % availability target'),
  });
  expect(
    await shamal(['evaluate', '-', '--check'], { input: rainy({ requireAvailability: true }) }),
  ).toMatchObject({
    code: 1,
    stderr: expect.stringContaining('l1 misses availability'),
  });
});

test('the version 1 example keeps its three relays, and stays version 1', async () => {
  const { code, stdout } = await shamal([
    'relays',
    RIYADH,
    '--link',
    'l1',
    '--anywhere',
    '--check',
  ]);
  expect([code, JSON.parse(stdout).shamal.version, ofKind(stdout, 'hop').length]).toEqual([
    0, 1, 4,
  ]);
});

test('--climate is read and named, and bad files exit with 2', async () => {
  const map = ituMap('dndz_01.txt', () => -250);
  const { stdout } = await shamal(['evaluate', '-', '--climate', saved(map.name, map.bytes)], {
    input: rainy({}),
  });
  expect(stdout).toContain('from ITU’s dndz_01.txt');
  const deep = readFileSync(RIYADH, 'utf8').replace(
    '"via": []',
    `"mine": ${'['.repeat(9000)}${']'.repeat(9000)}`,
  );
  for (const [args, cause] of [
    [[RIYADH, '--climate', saved('R001.TXT', map.bytes)], 'R001.TXT: it has 121 rows'],
    [[saved('deep.geojson', deep)], 'deep.geojson: its JSON is nested'],
  ])
    expect(await shamal(['evaluate', ...args])).toMatchObject({
      code: 2,
      stdout: '',
      stderr: expect.stringContaining(cause),
    });
});
