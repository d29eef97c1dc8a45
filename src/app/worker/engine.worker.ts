import { expose } from 'comlink';
import { OUTPUTS } from '../../formats/exports/outputs.ts';
import type { OutputFormat } from '../../formats/exports/outputs.ts';
import { cancel, runJob } from './jobs.ts';
import { charts, storms } from './link-queries.ts';
import { session } from './session.ts';
import { addClimate, addFile, removeClimate, removeFile, useTiles } from './sources.ts';

type Functions = Record<string, (...values: never[]) => unknown>;
type Later<Module extends Functions, Name extends keyof Module> = (
  ...values: Parameters<Module[Name]>
) => Promise<Awaited<ReturnType<Module[Name]>>>;

/** A module's functions, whose code loads when one is first called. */
function onDemand<Module extends Functions, Name extends keyof Module>(
  load: () => Promise<Module>,
  ...names: Name[]
): { [Each in Name]: Later<Module, Each> } {
  const entries = names.map((name) => [
    name,
    async (...values: never[]) => (await load())[name](...values),
  ]);
  return Object.fromEntries(entries) as { [Each in Name]: Later<Module, Each> };
}

/** With a link's id, the output is about that link alone. */
function write(format: OutputFormat, linkId?: string): Promise<Blob> {
  return runJob('export', async (job) => {
    const analysis = await session.evaluate(job);
    const links = analysis.links.filter((link) => linkId === undefined || link.id === linkId);
    return new Blob([await OUTPUTS[format]({ ...analysis, links }, session.survey)]);
  });
}

const api = {
  update: session.update.bind(session),
  pause: session.pause.bind(session),
  cancel,
  addFile,
  removeFile,
  addClimate,
  removeClimate,
  useTiles,
  charts,
  storms,
  write,
  ...onDemand(
    () => import('./searches.ts'),
    'relays',
    'equip',
    'remedies',
    'remedyByRelays',
    'fits',
  ),
  ...onDemand(() => import('./pictures.ts'), 'tile', 'coverage', 'highest'),
  ...onDemand(
    () => import('./files-in.ts'),
    'readFiles',
    'readEquipment',
    'previewImport',
    'takeImport',
  ),
  ...onDemand(() => import('./weather-in.ts'), 'weather'),
};

export type Api = typeof api;

expose(api);
