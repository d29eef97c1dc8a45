import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { afterAll, expect, test } from 'vitest';
import { writePlan } from '../../src/index.ts';
import { CHANNELS, hubOf } from '../support/channels.ts';
import { ofKind, shamal } from '../support/command.ts';
import { ROOT, TENNESSEE, scratchFolder } from '../support/outside.ts';

const inScratch = scratchFolder(afterAll);
const saved = (name, plan) => (writeFileSync(inScratch(name), writePlan(plan)), inScratch(name));
const tunedIn = (geojson) =>
  ofKind(geojson, 'link').filter(({ hopEquipment }) => hopEquipment?.[0].frequenciesMhz);

test('the protected example gets channels, and passes the check afterwards', async () => {
  const [dem, rings, tuned] = [['--dem', TENNESSEE], inScratch('rings'), inScratch('tuned')];
  const towers = join(ROOT, 'data/examples/tennessee-towers.geojson');
  await shamal(['design', towers, ...dem, '--protect', '-o', rings]);
  expect((await shamal(['channels', rings, ...dem, '--mend', '-o', tuned])).code).toBe(0);
  const { code, stdout } = await shamal([
    'evaluate',
    tuned,
    ...dem,
    '--check',
    '--format',
    'geojson',
  ]);
  expect(code).toBe(0);
  expect(tunedIn(stdout).length).toBeGreaterThan(29);
  expect(tunedIn(stdout)).toHaveLength(ofKind(stdout, 'link').length);
});

test('a hop that is left out is named, and the rest is still written', async () => {
  const { code, stdout, stderr } = await shamal([
    'channels',
    saved('one', hubOf(2, 10, [CHANNELS[0]])),
  ]);
  expect([code, tunedIn(stdout).length]).toEqual([1, 1]);
  expect(stderr).toMatch(/not assigned: hub → s\d .*Get another channel, 22\d+ \/ 23\d+ MHz/);
});

test('--afresh replaces a channel that is set', async () => {
  const hub = hubOf(1, 0, [CHANNELS[0]]);
  const links = [{ ...hub.links[0], hopEquipment: [{ frequenciesMhz: CHANNELS[3] }] }];
  const path = saved('set', { ...hub, links });
  const lowMhz = async (...flags) =>
    Math.min(
      ...tunedIn((await shamal(['channels', path, ...flags])).stdout)[0].hopEquipment[0]
        .frequenciesMhz,
    );
  expect([await lowMhz(), await lowMhz('--afresh')]).toEqual([22_106, 22_022]);
});

test('an empty list of channels is bad input', async () => {
  const { code, stdout, stderr } = await shamal(['channels', saved('none', hubOf(1, 0, []))]);
  expect([code, stdout]).toEqual([2, '']);
  expect(stderr).toMatch(/hop hub → s0 .* empty list of channels/);
});
