import type { ClimateMaps } from '../analysis/outage/climate-maps.ts';
import { Survey } from '../analysis/path/survey.ts';
import { InputError } from '../base/errors.ts';
import type { LonLat } from '../base/geo.ts';
import { quoted } from '../base/text.ts';
import { readFootprints } from '../formats/buildings/read-footprints.ts';
import { readClimateFiles } from '../formats/climate/itu-maps.ts';
import { Buildings } from '../terrain/buildings/buildings.ts';
import { BuildingTiles, MAP_BUILDINGS } from '../terrain/buildings/tiles.ts';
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
    /** True if its heights are those of roofs, so that footprints add nothing there. */
    readonly holdsBuildings?: boolean;
  }[];
  /** Footprints, as GeoJSON or zipped shapefiles. */
  readonly buildings?: readonly {
    readonly name: string;
    readonly data: Blob | Uint8Array | ArrayBuffer;
    /** For heights that state none. */
    readonly unit?: 'm' | 'ft';
    readonly heightProperty?: string;
  }[];
  /**
   * The public map's buildings, or the address of your own vector tiles or their TileJSON. On by
   * default just where `online` names a public service.
   */
  readonly onlineBuildings?: boolean | string;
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
  /** The same for the public map's buildings. */
  readonly buildingsCredit?: { readonly text: string; readonly url: string };
  /** Above sea level. Null where no source has data. */
  elevationM(position: LonLat): Promise<number | null>;
}

const sources = new WeakMap<Terrain, [Surface, ClimateMaps, Buildings | undefined]>();

const bytesOf = async (data: Blob | Uint8Array | ArrayBuffer): Promise<Uint8Array> =>
  data instanceof Uint8Array
    ? data
    : new Uint8Array(data instanceof Blob ? await data.arrayBuffer() : data);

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
  buildings = [],
  onlineBuildings = online === true || typeof online === 'string',
}: TerrainOptions): Promise<Terrain> {
  const opened = await openElevationFiles(
    files.map(({ name, data, unit, holdsBuildings }) => ({
      ...byteSource(name, data),
      unit,
      holdsBuildings,
    })),
  );
  const towns = [];
  for (const { name, data, ...options } of buildings)
    towns.push(await readFootprints({ name, bytes: await bytesOf(data) }, options));
  const url = onlineBuildings === true ? MAP_BUILDINGS.url : onlineBuildings;
  const tiles = url ? new BuildingTiles(url) : undefined;
  const service = online ? serviceOf(online === true ? 'aws' : online) : undefined;
  const surface = new Surface(opened, service && new OnlineTiles(service));
  const credit = service && publicServiceAt(service.url)?.credit;
  const terrain: Terrain = {
    notes: [
      ...opened,
      ...towns.map(({ name, notes, warnings }) => ({ name, notes: [...warnings, ...notes] })),
    ].flatMap(({ name, notes }) => notes.map((note) => `${name}: ${note}`)),
    ...(url === MAP_BUILDINGS.url && { buildingsCredit: { ...MAP_BUILDINGS.credit } }),
    ...(credit && { credit: { ...credit } }),
    async elevationM(position) {
      const [heightM] = await surface.heightsM([position]);
      return Number.isNaN(heightM) ? null : heightM;
    },
  };
  const maps = await Promise.all(
    climate.map(async ({ name, data }) => ({
      name,
      bytes: await bytesOf(data),
    })),
  );
  const footprints = towns.map((town) => town.footprints);
  const built = tiles || towns.length > 0 ? new Buildings(surface, footprints, tiles) : undefined;
  sources.set(terrain, [surface, readClimateFiles(maps), built]);
  return terrain;
}

/** A fresh survey, since a caller may change a site in place. */
export function surveyOf(terrain?: Terrain): Survey {
  if (terrain && !sources.has(terrain))
    throw new TypeError('terrain must come from openTerrain().');
  const [surface, maps, buildings] = (terrain && sources.get(terrain)) ?? [];
  return new Survey(surface, maps, buildings);
}
