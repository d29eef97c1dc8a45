import { InputError, messageOf } from '../../base/errors.ts';
import type { LonLat } from '../../base/geo.ts';
import { Downloads, throughCache } from '../downloads.ts';
import type { TileCache } from '../downloads.ts';
import { TILE_SIDE, mercatorAt } from '../mercator.ts';
import type { Footprints } from './footprints.ts';
import type { Track } from './track.ts';

/** The base map's TileJSON. The tiles' own addresses carry a date. */
export const MAP_BUILDINGS = {
  url: 'https://tiles.openfreemap.org/planet',
  credit: {
    text: 'Buildings: OpenFreeMap, © OpenMapTiles, © OpenStreetMap contributors',
    url: 'https://www.openstreetmap.org/copyright',
  },
} as const;

/** Only this zoom has heights. */
const ZOOM = 14;
const TILES_ACROSS = 2 ** ZOOM;
const WORLD = mercatorAt(ZOOM);
const MOST_HELD = 600;
/** The service allows no bulk download, which is what a plan of thousands of links would be. */
const MOST_DOWNLOADS = 1000;

function onTiles(position: LonLat): number[] {
  return WORLD.toPixel(position).map((pixel) => (pixel + 0.5) / TILE_SIDE);
}

const keyOf = (x: number, y: number): number =>
  Math.floor(y) * TILES_ACROSS + ((Math.floor(x) + TILES_ACROSS) % TILES_ACROSS);

export const tileAt = (position: LonLat): number =>
  keyOf(...(onTiles(position) as [number, number]));

/** For each piece of a track, the tiles that it crosses. */
export function tilesUnder({ knots }: Track): number[][] {
  const places = knots.map(onTiles);
  return places.slice(1).map(([x1, y1], piece) => {
    const [x0, y0] = places[piece];
    const keys = [keyOf(x0, y0), keyOf(x1, y1)];
    if (Math.floor(x0) === Math.floor(x1) || Math.floor(y0) === Math.floor(y1)) return keys;
    const shareTo = (a: number, b: number): number => (Math.floor(Math.max(a, b)) - a) / (b - a);
    return [...keys, shareTo(x0, x1) < shareTo(y0, y1) ? keyOf(x1, y0) : keyOf(x0, y1)];
  });
}

function templateIn(bytes: Uint8Array, url: string): string {
  let json: { tiles?: unknown[]; maxzoom?: number; vector_layers?: { id?: string }[] } | null;
  try {
    json = JSON.parse(new TextDecoder().decode(bytes)) as typeof json;
  } catch {
    json = null;
  }
  const template = json?.tiles?.[0];
  if (!json || typeof template !== 'string') throw new Error('the server gave no TileJSON');
  if ((json.maxzoom ?? ZOOM) < ZOOM || json.vector_layers?.every(({ id }) => id !== 'building'))
    throw new Error(`its tiles have no buildings at zoom ${ZOOM}`);
  return new URL(template, url).href.replace(/%7B([zxy])%7D/g, '{$1}');
}

/** Buildings from a map's vector tiles. A tile that is lost stays so for as long as this lives. */
export class BuildingTiles {
  readonly url: string;
  lastFailure = '';
  /** Rises with each tile that is read. */
  tilesRead = 0;
  readonly #cache: TileCache | undefined;
  readonly #downloads = new Downloads();
  /** Null for a tile with no buildings. */
  readonly #held = new Map<number, Footprints | null>();
  readonly #coming = new Map<number, Promise<Footprints | null | undefined>>();
  readonly #failed = new Set<number>();
  #template: Promise<string> | undefined;
  #downloaded = 0;

  /** `url` is a TileJSON's, or has {z}, {x} and {y} in it. */
  constructor(url: string, cache?: TileCache) {
    if (!/^https?:\/\/\S+$/.test(url))
      throw new InputError('The address of building tiles must start with http:// or https://.');
    this.url = url;
    this.#cache = cache;
  }

  get failedTiles(): number {
    return this.#failed.size;
  }

  /** Stops all requests. Tiles in the cache can still be read. */
  close(): void {
    this.#downloads.close();
  }

  /** Undefined unless it has been read. */
  held(key: number): Footprints | null | undefined {
    return this.#held.get(key);
  }

  /** Undefined if it is lost. */
  async read(key: number): Promise<Footprints | null | undefined> {
    if (this.#failed.has(key)) return undefined;
    let tile = this.#held.get(key);
    if (tile === undefined) {
      const coming = this.#coming.get(key) ?? this.#load(key);
      this.#coming.set(key, coming);
      tile = await coming;
      this.#coming.delete(key);
    }
    if (tile === undefined) return undefined;
    this.#held.delete(key);
    this.#held.set(key, tile);
    const [oldest] = this.#held.keys();
    if (this.#held.size > MOST_HELD) this.#held.delete(oldest);
    return tile;
  }

  async #readTemplate(): Promise<string> {
    if (this.url.includes('{z}')) return this.url;
    try {
      const bytes = await this.#downloads.get(this.url, 'heights');
      const template = templateIn(bytes, this.url);
      await this.#cache?.put(this.url, bytes).catch(() => undefined);
      return template;
    } catch (error) {
      // The last one that was read still finds the tiles that are in the cache.
      const cached = await this.#cache?.get(this.url).catch(() => undefined);
      if (!cached) throw error;
      return templateIn(cached, this.url);
    }
  }

  async #load(key: number): Promise<Footprints | null | undefined> {
    const place = [ZOOM, key % TILES_ACROSS, Math.floor(key / TILES_ACROSS)];
    const decode = async (bytes: Uint8Array): Promise<Footprints | null> => {
      const { tileFootprints } = await import('./vector-tile.ts');
      try {
        const tile = tileFootprints(bytes, place);
        this.tilesRead++;
        return tile;
      } catch {
        throw new Error('what came is not a vector tile');
      }
    };
    try {
      const template = await (this.#template ??= this.#readTemplate());
      const url = template.replace(/\{([zxy])\}/g, (_, n: string) => `${place['zxy'.indexOf(n)]}`);
      const download = (): Promise<Uint8Array<ArrayBuffer>> => {
        if (++this.#downloaded > MOST_DOWNLOADS)
          throw new Error(`no more than ${MOST_DOWNLOADS} are fetched at a time`);
        return this.#downloads.get(url, 'heights');
      };
      return await throughCache(this.#cache, url, download, decode);
    } catch (error) {
      this.#failed.add(key);
      this.lastFailure = messageOf(error);
      return undefined;
    }
  }
}
