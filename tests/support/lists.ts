import { mergeImport } from '../../src/formats/lists/merge/merge.ts';
import { readImportFiles } from '../../src/formats/lists/read-file.ts';
import { readColumnChoice } from '../../src/formats/text/column-choices.ts';
import { kitsOf } from '../../src/plan/kit.ts';
import { hopHeightsM, stopsOf } from '../../src/plan/lookup.ts';
import { emptyPlan } from '../../src/plan/presets.ts';

export const readList = (name, content, options = {}) =>
  readImportFiles(
    [{ name, bytes: typeof content === 'string' ? Buffer.from(content) : content }],
    options,
  );

/** Imports one file. `columns` are written as the command takes them. */
export async function imported(
  content,
  { name = 'list.csv', plan = emptyPlan(), columns = [], ...options } = {},
) {
  const parts = await readList(name, content, {
    ...options,
    columns: columns.map(readColumnChoice),
  });
  return { ...mergeImport(plan, parts, options), parts };
}

/** A link's first hop, as the budget will see it. */
export function hopIn(plan, link = plan.links[0]) {
  const [{ radio, frequenciesGhz, polarisation, dual, least, antennas, feederDb }] = kitsOf(
    plan,
    link,
  )[0];
  const stops = stopsOf(plan, link);
  return {
    names: stops.map(({ name }) => name),
    positions: stops.map(({ position }) => position.map((degrees) => Number(degrees.toFixed(6)))),
    groundsM: stops.map(({ groundM }) => groundM),
    heightsM: hopHeightsM(plan, link)[0],
    frequenciesGhz,
    polarisation: dual ? 'both' : polarisation,
    widthMhz: radio.bandwidthMhz,
    powerDbm: least.txPowerDbm,
    thresholdDbm: least.thresholdDbm,
    gainsDbi: antennas.map(({ gainDbi }) => gainDbi),
    feederDb,
  };
}
