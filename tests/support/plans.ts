import { readFileSync } from 'node:fs';
import { basename, join } from 'node:path';
import { Evaluator } from '../../src/analysis/link/evaluator.ts';
import { Survey } from '../../src/analysis/path/survey.ts';
import { libraryResult } from '../../src/explain/result.ts';
import { readPlan } from '../../src/formats/plan/plan-file.ts';
import { checkPlan } from '../../src/plan/check.ts';
import { MEASURED_STORMS, STUDY_RADIOS, emptyPlan } from '../../src/plan/presets.ts';
import { openElevationFiles } from '../../src/terrain/open-file.ts';
import { byteSource } from '../../src/terrain/source.ts';
import { Surface } from '../../src/terrain/surface.ts';
import { RIDGE, RIYADH, ROOT } from './outside.ts';

export const KM_PER_DEGREE = 111.19508;

/** Stored plans keep the radios that they have, so most tests hold the engine to version 1's. */
const VERSION_1_RADIOS = JSON.parse(
  readFileSync(join(ROOT, 'tests/fixtures/version-1/typical-radios.json'), 'utf8'),
);
const stocked = { storms: MEASURED_STORMS, radios: [...STUDY_RADIOS, ...VERSION_1_RADIOS] };
export const riyadh = (changes = {}) =>
  checkPlan({ ...readPlan(readFileSync(RIYADH)), ...stocked, ...changes });
export const ridge = (changes = {}) =>
  checkPlan({ ...readPlan(readFileSync(RIDGE)), ...stocked, ...changes });

/** The ridge example as version 1 had it, with no availability to reach and no allowance. */
export const plainRidge = (changes = {}) =>
  ridge({ requireAvailability: undefined, clearanceAllowanceM: undefined, ...changes });

export const site = (id, position, more = {}) => ({
  kind: 'site',
  id,
  name: id,
  position,
  antennaHeightM: 30,
  ...more,
});
export const link = (from, to, more = {}) => ({
  id: `${from}-${to}`,
  from,
  to,
  via: [],
  radio: 't18',
  polarisation: 'H',
  ...more,
});
export const planOf = (sites, links, changes = {}) =>
  checkPlan({ ...emptyPlan('Test'), ...stocked, sites, links, ...changes });
export const withLink = (plan, changes) =>
  checkPlan({ ...plan, links: [{ ...plan.links[0], ...changes }] });

export const evaluate = (plan, surface?) => new Evaluator(new Survey(surface)).evaluate(plan);
export const firstLink = async (plan, surface?) =>
  libraryResult(plan, (await evaluate(plan, surface)).links[0]);
export const firstHop = async (plan, surface?) => (await firstLink(plan, surface)).hops[0];

export const openFile = (path, unit?) =>
  openElevationFiles([{ ...byteSource(basename(path), readFileSync(path)), unit }]);
export const surfaceOf = async (...paths) =>
  new Surface((await Promise.all(paths.map((path) => openFile(path)))).flat());

/** Made-up ground on a grid in degrees, whose first pixel centre is at `west`, `north`. */
export function madeUpFile(
  { west, north, stepDeg = 0.001, width = 400, height = 400, name = 'made-up' },
  heightAt,
) {
  const side = 50;
  const grid = {
    width,
    height,
    blockWidth: side,
    blockHeight: side,
    resolutionM: stepDeg * KM_PER_DEGREE * 1000,
    periodColumns: 360 / stepDeg,
    reads: 0,
    toPixel: ([lon, lat]) => [
      (((lon - west + 540) % 360) - 180) / stepDeg,
      (north - lat) / stepDeg,
    ],
    toLonLat: (column, row) => [west + column * stepDeg, north - row * stepDeg],
    async readBlock(x, y) {
      grid.reads++;
      return new Float32Array(side * side).map((_, i) =>
        heightAt(x * side + (i % side), y * side + Math.floor(i / side)),
      );
    },
  };
  return { name, levels: [grid], unit: 'm', unitFrom: 'file', notes: [] };
}

export const madeUpSurface = (place, heightAt) => new Surface([madeUpFile(place, heightAt)]);
