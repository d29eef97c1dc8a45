import { messageOf } from '../base/errors.ts';
import { Downloads, throughCache } from './downloads.ts';
import type { Purpose, TileCache } from './downloads.ts';
import { landMask, seaLevelM } from './land.ts';
import { TILE_SIDE, mercatorAt } from './mercator.ts';
import type { Grid, OnlineSource } from './source.ts';
import { decodeTile, enlarged } from './tile-heights.ts';
import type { Tile } from './tile-heights.ts';
import { FINEST_ONLINE_ZOOM, checkTileUrl, publicServiceAt } from './tile-service.ts';
import type { TileService } from './tile-service.ts';

/** Tiles give the sea floor, and a beam passes over the water. Land below sea level stays. */
async function floodSea(
  heightsM: Float32Array,
  grid: Grid,
  tileX: number,
  tileY: number,
): Promise<void> {
  if (!heightsM.some((heightM) => heightM < 0)) return;
  const side = grid.blockWidth;
  const [left, top] = [tileX * side, tileY * side];
  const [west, east] = [left, left + side - 1].map((x) => grid.toLonLat(x, top)[0]);
  const mask = await landMask(west, east < west ? east + 360 : east);
  const lats = Array.from({ length: side }, (_, y) => grid.toLonLat(left, top + y)[1]);
  for (let x = 0; x < side; x++) {
    const [lon] = grid.toLonLat(left + x, top);
    const isLand = mask(lon);
    lats.forEach((lat, y) => {
      const cell = y * side + x;
      if (heightsM[cell] < 0 && !isLand(lat))
        heightsM[cell] = Math.max(heightsM[cell], seaLevelM(lon, lat));
    });
  }
}

/** Terrain from a tile server. A tile that is lost is a gap for as long as this object lives. */
export class OnlineTiles implements OnlineSource {
  readonly name: string;
  levels: readonly Grid[] = [];
  shadingLevels: readonly Grid[] = [];
  lastFailure = '';
  readonly #service: TileService;
  readonly #cache: TileCache | undefined;
  readonly #downloads = new Downloads();
  readonly #failed = new Set<string>();
  /** Tiles that proved too fine for the grid that asked for them, kept for the one in its place. */
  readonly #early = new Map<string, Tile>();
  #side = 0;
  #gap = new Float32Array();

  constructor(service: TileService, cache?: TileCache) {
    checkTileUrl(service.url);
    this.#service = service;
    this.#cache = cache;
    const known = publicServiceAt(service.url);
    this.name = known?.sourceName ?? 'online terrain';
    this.#useSide(known?.side ?? TILE_SIDE);
  }

  get failedTiles(): number {
    return this.#failed.size;
  }

  /** Stops all requests. Tiles in the cache can still be read. */
  close(): void {
    this.#downloads.close();
  }

  #useSide(side: number): void {
    const levelsFor = (purpose: Purpose): Grid[] =>
      Array.from({ length: FINEST_ONLINE_ZOOM + 1 }, (_, coarser) => {
        const zoom = FINEST_ONLINE_ZOOM - coarser;
        const world = mercatorAt(zoom + Math.log2(side / TILE_SIDE));
        const grid: Grid = {
          ...world,
          width: world.side,
          height: world.side,
          blockWidth: side,
          blockHeight: side,
          readBlock: (x, y) => this.#readBlock(grid, purpose, [zoom, x, y]),
        };
        return grid;
      });
    this.#side = side;
    this.#gap = new Float32Array(side * side).fill(NaN);
    this.levels = levelsFor('heights');
    this.shadingLevels = levelsFor('shading');
  }

  async #readBlock(grid: Grid, purpose: Purpose, [z, x, y]: number[]): Promise<Float32Array> {
    if (grid.blockWidth < this.#side) return this.#gap;
    const url = this.#service.url
      .replaceAll('{z}', `${z}`)
      .replaceAll('{x}', `${x}`)
      .replaceAll('{y}', `${y}`);
    try {
      const tile = this.#early.get(url) ?? (await this.#readTile(url, purpose));
      this.#early.delete(url);
      if (tile.side > this.#side) this.#useSide(tile.side);
      if (grid.blockWidth < this.#side) {
        this.#early.set(url, tile);
        return this.#gap;
      }
      const heightsM = enlarged(tile, this.#side);
      await floodSea(heightsM, grid, x, y);
      return heightsM;
    } catch (error) {
      this.#failed.add(url);
      this.lastFailure = messageOf(error);
      return this.#gap;
    }
  }

  #readTile(url: string, purpose: Purpose): Promise<Tile> {
    return throughCache(
      this.#cache,
      url,
      () => this.#downloads.get(url, purpose),
      (bytes) => decodeTile(bytes, this.#service.encoding),
    );
  }
}
