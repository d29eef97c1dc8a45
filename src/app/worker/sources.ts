import { mapsOf } from '../../analysis/outage/climate-maps.ts';
import type { ClimateMap } from '../../analysis/outage/climate-maps.ts';
import { Survey } from '../../analysis/path/survey.ts';
import type { LonLat } from '../../base/geo.ts';
import { Buildings } from '../../terrain/buildings/buildings.ts';
import type { Footprints } from '../../terrain/buildings/footprints.ts';
import { BuildingTiles, MAP_BUILDINGS } from '../../terrain/buildings/tiles.ts';
import { OnlineTiles } from '../../terrain/online-tiles.ts';
import type { TileCache } from '../../terrain/downloads.ts';
import { byteSource, outlineOf } from '../../terrain/source.ts';
import type { ElevationFile, HeightUnit } from '../../terrain/source.ts';
import { Surface } from '../../terrain/surface.ts';
import type { TileService } from '../../terrain/tile-service.ts';
import { runJob } from './jobs.ts';
import { session } from './session.ts';

export interface GridInfo extends Omit<ElevationFile, 'levels'> {
  readonly resolutionM: number;
  readonly outline: readonly LonLat[];
}

const CACHE_NAME = 'shamal-terrain';
/** Some 300 MB of tiles. The oldest go first. */
const MOST_TILES_CACHED = 3000;

const tileCache: TileCache = {
  async get(url) {
    const response = await (await caches.open(CACHE_NAME)).match(url);
    return response && new Uint8Array(await response.arrayBuffer());
  },
  put: async (url, bytes) => (await caches.open(CACHE_NAME)).put(url, new Response(bytes)),
};

async function trimCache(): Promise<void> {
  const cache = await caches.open(CACHE_NAME);
  let room = MOST_TILES_CACHED;
  for (const request of (await cache.keys()).toReversed()) {
    // A WebP tile has four times the pixels, as a rule.
    room -= request.url.includes('.webp') ? 4 : 1;
    if (room < 0) await cache.delete(request);
  }
}

/** By the name of the file that the user gave, which may be an archive of several. */
const files = new Map<string, ElevationFile[]>();
let online: OnlineTiles | undefined;

const climateFiles = new Map<string, ClimateMap[]>();

const footprints = new Map<string, Footprints>();
let buildingTiles: BuildingTiles | undefined;

function rebuild(): void {
  const surface = new Surface([...files.values()].flat(), online);
  const buildings =
    buildingTiles || footprints.size > 0
      ? new Buildings(surface, [...footprints.values()], buildingTiles)
      : undefined;
  session.useSurvey(new Survey(surface, mapsOf([...climateFiles.values()].flat()), buildings));
}

/** With none given, that file's footprints go out of use. */
export function useFootprints(name: string, given?: Footprints): void {
  if (given) footprints.set(name, given);
  else footprints.delete(name);
  rebuild();
}

export async function addClimate(file: File): Promise<Pick<ClimateMap, 'kind' | 'fileName'>[]> {
  const { readClimateFile } = await import('../../formats/climate/itu-maps.ts');
  const maps = readClimateFile(file.name, new Uint8Array(await file.arrayBuffer()));
  climateFiles.delete(file.name);
  climateFiles.set(file.name, maps);
  rebuild();
  return maps.map(({ kind, fileName }) => ({ kind, fileName }));
}

export function removeClimate(name: string): void {
  climateFiles.delete(name);
  rebuild();
}

export async function addFile(
  file: File,
  unit?: HeightUnit,
  sidecars: readonly File[] = [],
  holdsBuildings = false,
): Promise<GridInfo[]> {
  const given = [file, ...sidecars].map((each) => ({
    ...byteSource(each.name, each),
    unit,
    holdsBuildings,
  }));
  const opened = await runJob('file', async () =>
    (await import('../../terrain/open-file.ts')).openElevationFiles(given),
  );
  files.set(file.name, opened);
  rebuild();
  return opened.map(({ levels: [grid], ...info }) => ({
    ...info,
    resolutionM: grid.resolutionM,
    outline: outlineOf(grid),
  }));
}

export function removeFile(name: string): void {
  files.delete(name);
  rebuild();
}

/** With the network not allowed, tiles that were cached earlier still serve. */
export function useTiles(
  service: TileService,
  networkAllowed: boolean,
  withBuildings: boolean,
): void {
  if (!online) trimCache().catch(() => undefined);
  online?.close();
  online = new OnlineTiles(service, tileCache);
  buildingTiles?.close();
  buildingTiles = withBuildings ? new BuildingTiles(MAP_BUILDINGS.url, tileCache) : undefined;
  if (!networkAllowed) for (const tiles of [online, buildingTiles]) tiles?.close();
  rebuild();
}
