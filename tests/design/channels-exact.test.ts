import { expect, test } from 'vitest';
import { openTerrain, planChannels } from '../../src/index.ts';
import {
  bruteForce,
  channelCount,
  faultsOf,
  smallNetwork,
  splitSites,
} from '../support/channels.ts';
import { TENNESSEE } from '../support/outside.ts';
import { readFileSync } from 'node:fs';

const seeds = (from, count) => Array.from({ length: count }, (_, i) => from + i);
/** More are tried with SHAMAL_SEEDS=200, say. */
const SEEDS = Number(process.env.SHAMAL_SEEDS ?? 8);

async function compare(plan, options) {
  const found = await planChannels(plan, options);
  expect({ leftOut: found.unassigned.length, channels: found.channels }).toEqual(
    await bruteForce(plan, options),
  );
  expect(channelCount(found.plan)).toBe(found.channels);
  expect(await faultsOf(plan, found.plan, options)).toEqual([]);
  expect(splitSites(found.plan)).toEqual([]);
  expect(found.proven).toBe(true);
}

test.each(seeds(5, SEEDS))('a small network equals brute force: seed %d', async (seed) => {
  await compare(await smallNetwork(seed), {});
});

test.each(seeds(1001, SEEDS / 4))('and so does one among mountains: seed %d', async (seed) => {
  const terrain = await openTerrain({
    files: [{ name: 'grid.tif', data: readFileSync(TENNESSEE) }],
  });
  await compare(await smallNetwork(seed, { terrain, heightM: 120 }), { terrain });
});
