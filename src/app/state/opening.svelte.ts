import { InputError, located } from '../../base/errors.ts';
import { isGzip } from '../../base/signatures.ts';
import { mapKindOf } from '../../formats/climate/names.ts';
import { PASTED_NAME } from '../../formats/text/pasted.ts';
import { startsLikeWeather } from '../../formats/weather/kind.ts';
import type { Plan } from '../../plan/types.ts';
import type { TablePreview } from '../worker/files-in.ts';
import { climateFiles } from './climate-files.svelte.ts';
import { chooseFiles } from './download.ts';
import { engine } from './engine.svelte.ts';
import { attempt, notices } from './notices.svelte.ts';
import { preferences } from './preferences.svelte.ts';
import { takeBackups } from './safekeeping.ts';
import { shelf } from './shelf.svelte.ts';
import { weatherRecord } from './weather.svelte.ts';
import { workshop } from './workshop.svelte.ts';

const ITU_ZIP = /R-REC-P\.|P\.837_|(R001|DN65m_\w+|dndz_01)\.txt|(LogK|dN75)\.csv/i;
/** A first line of a hundred numbers is no list of sites. */
const MATRIX = /^\s*(-?\d[\d.]*(e[-+]?\d+)?[ \t,;]+){100}/i;
const SHAPEFILE_PART = /\.(shp|dbf|shx|cpg)$/i;

/** The start of what is in a gzipped file, as NOAA's records are. Empty for any other. */
async function gunzippedHead(file: File): Promise<string> {
  if (!isGzip(new Uint8Array(await file.slice(0, 2).arrayBuffer()))) return '';
  const reader = file.stream().pipeThrough(new DecompressionStream('gzip')).getReader();
  const first = await reader.read().catch(() => undefined);
  reader.cancel().catch(() => undefined);
  return new TextDecoder().decode(first?.value?.subarray(0, 2000));
}

async function kindOf(file: File): Promise<'terrain' | 'climate' | 'weather' | 'list'> {
  if (SHAPEFILE_PART.test(file.name)) return 'list';
  const head = await file.slice(0, 2000).text();
  const climate = head.startsWith('PK')
    ? ITU_ZIP.test(file.name + (await file.slice(-20_000).text()))
    : mapKindOf(file.name) !== undefined || MATRIX.test(head);
  if (climate) return 'climate';
  if (startsLikeWeather(await gunzippedHead(file))) return 'weather';
  if (await (await import('./terrain-drop.ts')).isTerrain(file)) return 'terrain';
  return startsLikeWeather(head) ? 'weather' : 'list';
}

const stemOf = ({ name }: File): string => name.replace(/\.[^.]*$/, '').toLowerCase();

/** A .prj may describe a shapefile as well as a raster. */
const shapefilePrjs = (files: readonly File[]): File[] =>
  files.filter(
    (file) =>
      /\.prj$/i.test(file.name) &&
      files.some((other) => SHAPEFILE_PART.test(other.name) && stemOf(other) === stemOf(file)),
  );

async function openPlan(plan: Plan, notes: readonly string[] = []): Promise<void> {
  await shelf.add(plan);
  preferences.set({ welcomed: true });
  if (notes.length > 0) notices.warn(notes.join(' '));
  else notices.tell(`Opened “${plan.name}”. Your other plans are in My plans.`);
}

/** Takes files, however they arrive, to where each belongs. */
class Opening {
  /** Set while an import is being previewed. */
  tables = $state.raw<readonly TablePreview[] | null>(null);

  async files(files: readonly File[]): Promise<void> {
    const [lists, terrain, weather]: File[][] = [[], [], []];
    for (const file of await takeBackups(files)) {
      await attempt(async () => {
        const kind = await kindOf(file);
        if (kind === 'terrain') terrain.push(file);
        else if (kind === 'climate') await climateFiles.add(file);
        else if (kind === 'weather') weather.push(file);
        else lists.push(file);
      });
    }
    if (weather.length > 0) await attempt(() => weatherRecord.load(weather));
    const prjs = shapefilePrjs(files);
    lists.push(...prjs);
    if (terrain.length > 0)
      await attempt(async () => (await import('./terrain-drop.ts')).openTerrain(terrain, prjs));
    if (lists.length === 0) return;
    await attempt(async () => {
      const rest = await (await import('./buildings-drop.ts')).takeBuildings(lists);
      if (rest.length === 0) return;
      const read = await engine.api.readFiles(rest);
      for (const { plan, notes } of read.plans) await openPlan(plan, notes);
      if (read.equipment.length > 0) workshop.importing = read.equipment;
      if (read.lists > 0) this.tables = read.tables;
    });
  }

  pasted(text: string): Promise<void> {
    return this.files([new File([text], PASTED_NAME)]);
  }

  choose(): void {
    chooseFiles((files) => this.files(files));
  }

  /** Opens the plan in the address, if there is one, and takes it out so that a reload does not. */
  async sharedPlan(): Promise<void> {
    const { hash, pathname, search } = location;
    if (!hash.startsWith('#plan=')) return;
    history.replaceState(null, '', pathname + search);
    await attempt(async () => {
      const { readShareFragment } = await import('../../formats/plan/share-link.ts');
      try {
        await openPlan(readShareFragment(hash));
      } catch (error) {
        throw error instanceof InputError
          ? located('The share link cannot be opened', error)
          : error;
      }
    });
  }
}

export const opening = new Opening();
