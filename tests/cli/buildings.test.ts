import { writeFileSync } from 'node:fs';
import { afterAll, expect, test } from 'vitest';
import { writePlan } from '../../src/index.ts';
import { ofKind, shamal } from '../support/command.ts';
import { RIYADH, scratchFolder } from '../support/outside.ts';
import { TOWN, collection, townPlan } from '../support/town.ts';

const scratch = scratchFolder(afterAll);
const [plan, west, east] = ['plan', 'west', 'east'].map((name) => scratch(`${name}.geojson`));
writeFileSync(plan, writePlan(townPlan()));
writeFileSync(west, collection(TOWN.slice(0, 4)));
writeFileSync(east, collection(TOWN.slice(4)));

test('--buildings is repeatable, and the result names the building', async () => {
  const flags = ['--buildings', west, '--buildings', east, '--format', 'geojson', '--check'];
  const { code, stdout, stderr } = await shamal(['evaluate', plan, ...flags]);
  expect(code).toBe(1);
  expect(ofKind(stdout, 'hop')).toMatchObject([{ obstructed: true, buildings: 'checked' }]);
  expect(stderr).toMatch(/west.geojson: 4 buildings[^]*"Pearl Tower" stands there, 42 m tall/);
});

test('footprints far from the plan are warned of, and check nothing', async () => {
  const { stdout, stderr } = await shamal([
    'evaluate',
    RIYADH,
    '--buildings',
    west,
    '--format',
    'geojson',
  ]);
  expect(stderr).toMatch(/warning: west.geojson: Its buildings are far from the plan/);
  expect(ofKind(stdout, 'link')[0].buildings).toBe('none');
});
