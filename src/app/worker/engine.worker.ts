import { expose } from 'comlink';
import { cancel } from './jobs.ts';
import { charts, profile, storms } from './link-queries.ts';
import { session } from './session.ts';
import {
  addClimate,
  addFile,
  removeClimate,
  removeFile,
  useFootprints,
  useTiles,
} from './sources.ts';
import { write } from './writing.ts';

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

const api = {
  update: session.update.bind(session),
  pause: session.pause.bind(session),
  cancel,
  addFile,
  removeFile,
  addClimate,
  removeClimate,
  useTiles,
  useFootprints,
  charts,
  profile,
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
  ...onDemand(() => import('./buildings-in.ts'), 'footprintKind', 'addFootprints', 'roofAt'),
  ...onDemand(() => import('./weather-in.ts'), 'weather'),
  ...onDemand(() => import('./network-searches.ts'), 'sight', 'design'),
  ...onDemand(() => import('./reflecting.ts'), 'reflection', 'heights', 'spacing'),
  ...onDemand(() => import('./sweeping.ts'), 'sweep'),
  ...onDemand(() => import('./listening.ts'), 'receptions'),
  ...onDemand(() => import('./channel-planning.ts'), 'channels'),
};

export type Api = typeof api;

expose(api);
