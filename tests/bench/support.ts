import { spawnSync } from 'node:child_process';
import { writeFileSync } from 'node:fs';
import { destination } from '@turf/turf';
import { tidy } from '../../src/base/geo.ts';
import { writePlan } from '../../src/index.ts';
import { CLI } from '../support/command.ts';
import { reference, scratchFolder, seeded } from '../support/outside.ts';
import { link, planOf, site } from '../support/plans.ts';

export const scratch = scratchFolder((cleanUp) => process.on('exit', cleanUp));
export const SRTM = ['N41E001.hgt', 'N42E001.hgt'].map((name) => reference(`terrain/${name}`));
export const DEM_FLAGS = SRTM.flatMap((path) => ['--dem', path]);
export const CLIMATE = { rainRateMmH: 42, dN1: -300, roughnessM: 400 };

export const median = (values) => values.toSorted((a, b) => a - b)[values.length >> 1];
export const shown = (value) => Number(value.toPrecision(3)).toLocaleString('en');

export async function timesMs(runs, work) {
  const times = [];
  for (let run = 0; run < runs; run++) {
    const startMs = performance.now();
    await work(run);
    times.push(performance.now() - startMs);
  }
  return times;
}

export function report(work, measured, target, met) {
  console.log(`${met ? 'met   ' : 'MISSED'} ${work}: ${measured} (target: ${target})`);
}

/** Writes a plan to the scratch folder, and returns its path. */
export function saved(name, plan) {
  const path = scratch(`${name}.geojson`);
  writeFileSync(path, writePlan(plan));
  return path;
}

/** Runs the built command as a whole process. */
export function timedCommand(args, input = '', codes = [0]) {
  const probe =
    'data:text/javascript,import fs from "fs";process.on("exit",()=>console.error(fs.readFileSync("/proc/self/status","utf8")))';
  const startMs = performance.now();
  const { status, stderr } = spawnSync(process.execPath, ['--import', probe, CLI, ...args], {
    input,
    encoding: 'utf8',
    maxBuffer: 1e8,
    stdio: ['pipe', 'ignore', 'pipe'],
  });
  if (!codes.includes(status)) throw new Error(stderr);
  return {
    stderr,
    ms: performance.now() - startMs,
    megabytes: Number(/VmHWM:\s*(\d+)/.exec(stderr)[1]) / 1000,
  };
}

const inside = ([lon, lat]) => lon > 1.02 && lon < 1.98 && lat > 41.3 && lat < 42.98;

/** Two places within the SRTM tiles, a given distance apart. */
export function randomEnds(random, lengthKm) {
  for (;;) {
    const from = [1 + random(), 41.3 + 1.7 * random()];
    const to = destination(from, lengthKm, 360 * random()).geometry.coordinates;
    if (inside(from) && inside(to)) return [tidy(from), tidy(to)];
  }
}

/** Links of 5 to 40 km, each with two sites of its own. */
export function network(links) {
  const random = seeded(7);
  const ends = Array.from({ length: links }, () => randomEnds(random, 5 + 35 * random()));
  const plan = planOf(
    ends.flatMap(([from, to], i) => [site(`A${i}`, from), site(`B${i}`, to)]),
    ends.map((_, i) => link(`A${i}`, `B${i}`, { radio: ['t11', 't18', 't23', 't38'][i % 4] })),
    { storm: 'v600', climate: CLIMATE },
  );
  return { plan, path: saved(`network-${links}`, plan) };
}
