import type { ClimateMaps } from '../analysis/outage/climate-maps.ts';
import { Survey } from '../analysis/path/survey.ts';
import { InputError } from '../base/errors.ts';
import type { LonLat } from '../base/geo.ts';
import { quoted } from '../base/text.ts';
import { readClimateFiles } from '../formats/climate/itu-maps.ts';
import { OnlineTiles } from '../terrain/online-tiles.ts';
import { openElevationFiles } from '../terrain/open-file.ts';
import { byteSource } from '../terrain/source.ts';
import { Surface } from '../terrain/surface.ts';
import { PUBLIC_SERVICES, publicServiceAt } from '../terrain/tile-service.ts';
import type { TileService } from '../terrain/tile-service.ts';

export interface TerrainOptions {
  /**
   * GeoTIFFs, .hgt tiles, Esri ASCII grids or archives of them, and any .aux.xml, .tfw and .prj
   * that go with them by name. A GeoTIFF or .hgt in a Blob is read by window, never whole.
   */
  readonly files?: readonly {
    readonly name: string;
    readonly data: Blob | Uint8Array | ArrayBuffer;
    readonly unit?: 'm' | 'ft';
  }[];
  /** A public service (true is 'aws'), or a tile server of your own. Off by default. */
  readonly online?: boolean | 'aws' | 'mapterhorn' | TileService;
  /** ITU's climate maps under their own names, or zips of them. */
  readonly climate?: readonly {
    readonly name: string;
    readonly data: Blob | Uint8Array | ArrayBuffer;
  }[];
}

export interface Terrain {
  /** Doubts about the files, each starting with its file's name. */
  readonly notes: readonly string[];
  /** What to show beside results, if a public service is in use. */
  readonly credit?: { readonly text: string; readonly url: string };
  /** Above sea level. Null where no source has data. */
  elevationM(position: LonLat): Promise<number | null>;
}

const sources = new WeakMap<Terrain, [Surface, ClimateMaps]>();

function serviceOf(online: keyof typeof PUBLIC_SERVICES | TileService): TileService {
  if (typeof online !== 'string') return online;
  if (Object.hasOwn(PUBLIC_SERVICES, online)) return PUBLIC_SERVICES[online];
  throw new InputError(
    `There is no terrain service ${quoted(online)}. Choose 'aws' or 'mapterhorn', or give { url, encoding }.`,
  );
}

export async function openTerrain({
  files = [],
  online,
  climate = [],
}: TerrainOptions): Promise<Terrain> {
  const opened = await openElevationFiles(
    files.map(({ name, data, unit }) => ({ ...byteSource(name, data), unit })),
  );
  const service = online ? serviceOf(online === true ? 'aws' : online) : undefined;
  const surface = new Surface(opened, service && new OnlineTiles(service));
  const credit = service && publicServiceAt(service.url)?.credit;
  const terrain: Terrain = {
    notes: opened.flatMap(({ name, notes }) => notes.map((note) => `${name}: ${note}`)),
    ...(credit && { credit: { ...credit } }),
    async elevationM(position) {
      const [heightM] = await surface.heightsM([position]);
      return Number.isNaN(heightM) ? null : heightM;
    },
  };
  const maps = await Promise.all(
    climate.map(async ({ name, data }) => ({
      name,
      bytes: new Uint8Array(data instanceof Blob ? await data.arrayBuffer() : data),
    })),
  );
  sources.set(terrain, [surface, readClimateFiles(maps)]);
  return terrain;
}

/** A fresh survey, since a caller may change a site in place. */
export function surveyOf(terrain?: Terrain): Survey {
  if (terrain && !sources.has(terrain))
    throw new TypeError('terrain must come from openTerrain().');
  const [surface, maps] = (terrain && sources.get(terrain)) ?? [];
  return new Survey(surface, maps);
}
