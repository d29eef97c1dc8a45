import type { ClimateMaps } from '../analysis/outage/climate-maps.ts';
import { Survey } from '../analysis/path/survey.ts';
import { InputError } from '../base/errors.ts';
import { count, listed } from '../base/text.ts';
import type { Plan } from '../plan/types.ts';
import { Buildings } from '../terrain/buildings/buildings.ts';
import { BuildingTiles, MAP_BUILDINGS } from '../terrain/buildings/tiles.ts';
import { OnlineTiles } from '../terrain/online-tiles.ts';
import type { ElevationFile, HeightUnit } from '../terrain/source.ts';
import { Surface } from '../terrain/surface.ts';
import { PUBLIC_SERVICES } from '../terrain/tile-service.ts';
import type { ServiceName, TileService } from '../terrain/tile-service.ts';
import { readEntries } from './files.ts';
import { note, noteAll } from './notes.ts';

export interface TerrainFlags {
  readonly dem?: string[];
  readonly climate?: string[];
  readonly demUnit?: HeightUnit;
  readonly demHasBuildings?: boolean;
  readonly buildings?: string[];
  readonly buildingsHeight?: string;
  readonly buildingsUnit?: HeightUnit;
  readonly buildingsUrl?: string;
  readonly onlineBuildings?: boolean;
  readonly online?: boolean;
  readonly terrainSource?: ServiceName;
  readonly terrainUrl?: string;
  readonly terrainEncoding: TileService['encoding'];
}

const some = (names: readonly string[]): string =>
  listed(
    names.length > 4 ? [...names.slice(0, 3), count(names.length - 3, 'more sidecar')] : names,
  );

async function openDems(paths: readonly string[], unit?: HeightUnit): Promise<ElevationFile[]> {
  return paths.length > 0 ? (await import('./dem-files.ts')).openWithSidecars(paths, unit) : [];
}

async function openSurface(flags: TerrainFlags): Promise<Surface> {
  if (flags.terrainUrl && !flags.online) throw new InputError('--terrain-url needs --online.');
  if (flags.terrainSource && !flags.online)
    throw new InputError('--terrain-source needs --online.');
  if (flags.demHasBuildings && !flags.dem) throw new InputError('--dem-has-buildings needs --dem.');
  const files = await openDems(flags.dem ?? [], flags.demUnit);
  const sidecars = files.flatMap((file) => file.sidecars ?? []);
  noteAll('note', [
    ...files.flatMap(({ name, notes }) => notes.map((text) => `${name}: ${text}`)),
    ...(sidecars.length > 0 ? [`elevation is read with ${some(sidecars)}.`] : []),
  ]);
  const service = flags.terrainUrl
    ? { url: flags.terrainUrl, encoding: flags.terrainEncoding }
    : PUBLIC_SERVICES[flags.terrainSource ?? 'aws'];
  if (flags.terrainSource) {
    const { text, url } = PUBLIC_SERVICES[flags.terrainSource].credit;
    note(`${text} (${url})`);
  }
  return new Surface(
    flags.demHasBuildings ? files.map((file) => ({ ...file, holdsBuildings: true })) : files,
    flags.online
      ? new OnlineTiles(service, (await import('./tile-cache.ts')).diskCache())
      : undefined,
  );
}

async function openClimate(paths: readonly string[] = []): Promise<ClimateMaps> {
  if (paths.length === 0) return {};
  const files = await readEntries(paths);
  return (await import('../formats/climate/itu-maps.ts')).readClimateFiles(files);
}

async function openBuildings(
  flags: TerrainFlags,
  surface: Surface,
  plan?: Plan,
): Promise<Buildings | undefined> {
  const { buildings: paths, buildingsHeight: heightProperty, buildingsUnit: unit } = flags;
  if (flags.buildingsUrl && !flags.online) throw new InputError('--buildings-url needs --online.');
  if (!paths && (heightProperty || unit))
    throw new InputError(`--buildings-${unit ? 'unit' : 'height'} needs --buildings.`);
  // Whoever has a terrain server of their own may not want a public one to learn of their links.
  const url = flags.buildingsUrl ?? (flags.terrainUrl ? undefined : MAP_BUILDINGS.url);
  const tiles =
    flags.online && flags.onlineBuildings !== false && url
      ? new BuildingTiles(url, (await import('./tile-cache.ts')).diskCache())
      : undefined;
  const files = paths
    ? await (await import('./buildings.ts')).openFootprints(paths, { heightProperty, unit }, plan)
    : [];
  return tiles || paths ? new Buildings(surface, files, tiles) : undefined;
}

/** Footprints that lie far from `plan` are warned of. */
export async function openSurvey(flags: TerrainFlags, plan?: Plan): Promise<Survey> {
  const surface = await openSurface(flags);
  const maps = await openClimate(flags.climate);
  return new Survey(surface, maps, await openBuildings(flags, surface, plan));
}

/** Says which tiles failed, and credits the buildings that came. */
export function noteTiles({ surface: { online }, buildings }: Survey): void {
  const tiles = buildings?.tiles;
  if (tiles?.url === MAP_BUILDINGS.url && tiles.tilesRead > 0)
    note(`${MAP_BUILDINGS.credit.text} (${MAP_BUILDINGS.credit.url})`);
  if (tiles && tiles.failedTiles > 0)
    note(
      `warning: ${count(tiles.failedTiles, 'tile')} of buildings failed (${tiles.lastFailure}), so buildings are not checked there.`,
    );
  if (online instanceof OnlineTiles && online.failedTiles > 0) {
    note(
      `warning: ${count(online.failedTiles, 'terrain tile')} failed (${online.lastFailure}), leaving gaps.`,
    );
  }
}
