import { basename } from 'node:path';
import type { ClimateMaps } from '../analysis/outage/climate-maps.ts';
import { Survey } from '../analysis/path/survey.ts';
import { InputError } from '../base/errors.ts';
import { count, listed } from '../base/text.ts';
import { OnlineTiles } from '../terrain/online-tiles.ts';
import type { ElevationFile, HeightUnit } from '../terrain/source.ts';
import { Surface } from '../terrain/surface.ts';
import { PUBLIC_SERVICES } from '../terrain/tile-service.ts';
import type { ServiceName, TileService } from '../terrain/tile-service.ts';
import { readInput } from './files.ts';
import { note, noteAll } from './notes.ts';

export interface TerrainFlags {
  readonly dem?: string[];
  readonly climate?: string[];
  readonly demUnit?: HeightUnit;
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
    files,
    flags.online
      ? new OnlineTiles(service, (await import('./tile-cache.ts')).diskCache())
      : undefined,
  );
}

async function openClimate(paths: readonly string[] = []): Promise<ClimateMaps> {
  if (paths.length === 0) return {};
  const files = [];
  for (const path of paths) files.push({ name: basename(path), bytes: await readInput(path) });
  return (await import('../formats/climate/itu-maps.ts')).readClimateFiles(files);
}

export async function openSurvey(flags: TerrainFlags): Promise<Survey> {
  return new Survey(await openSurface(flags), await openClimate(flags.climate));
}

export function noteFailedTiles({ online }: Surface): void {
  if (online instanceof OnlineTiles && online.failedTiles > 0) {
    note(
      `warning: ${count(online.failedTiles, 'terrain tile')} failed (${online.lastFailure}), leaving gaps.`,
    );
  }
}
