import { distanceKm } from '../base/geo.ts';
import type { LonLat } from '../base/geo.ts';
import { outlineOf } from './source.ts';
import type { Block, Grid } from './source.ts';

/** Places on one grid, as parallel lists. */
export interface Pixels {
  readonly columns: Float64Array;
  readonly rows: Float64Array;
}

const CACHE_BYTES = 160e6;
const BATCH_BLOCKS = 12;
/** A pixel with less weight than this in a height is not worth reading. */
const LEAST_WEIGHT = 1e-6;

/** One budget for all rasters. The oldest block goes first. */
const cached: { blocks: Map<number, Block>; key: number; bytes: number }[] = [];
let cachedBytes = 0;

function remember(blocks: Map<number, Block>, key: number, block: Block): void {
  blocks.set(key, block);
  cached.push({ blocks, key, bytes: block.byteLength });
  cachedBytes += block.byteLength;
  // One height can need four blocks at once, however large they are.
  while (cachedBytes > CACHE_BYTES && cached.length > 4) {
    const [oldest] = cached.splice(0, 1);
    oldest.blocks.delete(oldest.key);
    cachedBytes -= oldest.bytes;
  }
}

/** A grid with its decoded blocks: reads heights, and loads only the blocks that they need. */
export class Raster {
  readonly grid: Grid;
  readonly #blocks = new Map<number, Block>();
  readonly #loading = new Map<number, Promise<Block>>();
  readonly #wanted = new Set<number>();
  readonly #blocksAcross: number;
  readonly #batchBlocks: number;
  readonly #circlesEarth: boolean;
  readonly #centre: LonLat;
  readonly #radiusKm: number;
  /** The next pixel is mostly in the same block. */
  #peeked: Block | undefined;
  #peekedKey = -1;

  constructor(grid: Grid) {
    this.grid = grid;
    this.#blocksAcross = Math.ceil(grid.width / grid.blockWidth);
    const blockBytes = 4 * grid.blockWidth * grid.blockHeight;
    this.#batchBlocks = Math.min(BATCH_BLOCKS, Math.ceil(CACHE_BYTES / 8 / blockBytes));
    this.#circlesEarth = Math.abs(grid.width - (grid.periodColumns ?? 0)) < 0.01;
    this.#centre = grid.toLonLat(grid.width / 2, grid.height / 2);
    const reachKm = Math.max(...outlineOf(grid).map((edge) => distanceKm(this.#centre, edge)));
    this.#radiusKm = reachKm < 5000 ? reachKm * 1.02 + 0.01 : Infinity;
  }

  /** False if the grid surely lies outside this circle. A projection misleads far from home. */
  isNear(position: LonLat, withinKm: number): boolean {
    return distanceKm(this.#centre, position) <= this.#radiusKm + withinKm;
  }

  /** The copy of a column, 360° away or not, that is nearest to `aroundColumn`. */
  columnNear(column: number, aroundColumn = this.grid.width / 2): number {
    const period = this.grid.periodColumns;
    if (!period || 2 * Math.abs(column - aroundColumn) < period) return column;
    return column - period * Math.round((column - aroundColumn) / period);
  }

  /**
   * Gives each NaN in `heightsM` its bilinear height, where the nearest pixel has data. Returns
   * the indexes at which some of the four pixels had none, and the others were reweighted.
   */
  async fill(pixels: Pixels, heightsM: Float64Array): Promise<number[]> {
    const atEdge: number[] = [];
    let next = 0;
    while ((next = this.#fillLoaded(pixels, heightsM, next, atEdge)) < heightsM.length) {
      const keys = [...this.#wanted];
      await Promise.all(keys.map((key) => this.#load(key)));
    }
    return atEdge;
  }

  /** A rectangle of pixels as they are stored, NaN outside the grid. */
  async window(left: number, top: number, width: number, height: number): Promise<Float32Array> {
    const { grid } = this;
    const { blockWidth, blockHeight } = grid;
    const heightsM = new Float32Array(width * height);
    if (left < 0 || top < 0 || left + width > grid.width || top + height > grid.height)
      heightsM.fill(NaN);
    const [right, bottom] = [left + width, Math.min(top + height, grid.height)];
    const copies: (() => Promise<void>)[] = [];
    const nextBlock = (at: number, size: number): number => (Math.floor(at / size) + 1) * size;
    for (let y = Math.max(top, 0); y < bottom; y = nextBlock(y, blockHeight)) {
      for (let x = left; x < right;) {
        const column = this.#wrap(x);
        if (column >= grid.width) break;
        if (column < 0) {
          x = 0;
          continue;
        }
        const run =
          Math.min(nextBlock(column, blockWidth), grid.width, column + right - x) - column;
        const [fromX, fromY] = [x, y];
        copies.push(async () => {
          const block = await this.#load(this.#keyOf(column, fromY));
          for (let row = fromY; row < Math.min(bottom, nextBlock(fromY, blockHeight)); row++) {
            const start = (row % blockHeight) * blockWidth + (column % blockWidth);
            heightsM.set(block.subarray(start, start + run), (row - top) * width + fromX - left);
          }
        });
        x += run;
      }
    }
    for (let first = 0; first < copies.length; first += this.#batchBlocks) {
      await Promise.all(copies.slice(first, first + this.#batchBlocks).map((copy) => copy()));
    }
    return heightsM;
  }

  /** One pixel as it is stored. NaN if it has no data, or its block is not loaded. */
  peek(x: number, y: number): number {
    const { width, height, blockWidth, blockHeight } = this.grid;
    const column = this.#wrap(x);
    if (!(column >= 0 && column < width && y >= 0 && y < height)) return NaN;
    const [across, down] = [(column / blockWidth) | 0, (y / blockHeight) | 0];
    const key = down * this.#blocksAcross + across;
    if (key !== this.#peekedKey || !this.#peeked) {
      this.#peekedKey = key;
      this.#peeked = this.#blocks.get(key);
    }
    return this.#peeked
      ? this.#peeked[(y - down * blockHeight) * blockWidth + column - across * blockWidth]
      : NaN;
  }

  /** Works on until a batch of blocks is wanted, and returns the first index that wanted one. */
  #fillLoaded(
    { columns, rows }: Pixels,
    out: Float64Array,
    from: number,
    atEdge: number[],
  ): number {
    const { width, height, blockWidth, blockHeight } = this.grid;
    this.#wanted.clear();
    let stalledAt = out.length;
    let block: Block | undefined;
    let [left, top, right, bottom] = [0, 0, 0, 0];
    for (let i = from; i < out.length; i++) {
      if (!Number.isNaN(out[i])) continue;
      const column = this.columnNear(columns[i]);
      const row = rows[i];
      if (!(column >= -0.5 && column <= width - 0.5 && row >= -0.5 && row <= height - 0.5))
        continue;
      const x = Math.floor(column);
      const y = Math.floor(row);
      if (!(x >= left && x < right && y >= top && y < bottom) && x >= 0 && y >= 0) {
        block = this.#blocks.get(this.#keyOf(x, y));
        left = x - (x % blockWidth);
        top = y - (y % blockHeight);
        right = Math.min(left + blockWidth, width) - 1;
        bottom = Math.min(top + blockHeight, height) - 1;
      }
      const within = x >= left && x < right && y >= top && y < bottom;
      if (within && !block) {
        // The first place in this block has asked for it.
        if (this.#wanted.has(this.#keyOf(x, y))) continue;
      } else if (within && block) {
        const at = (y - top) * blockWidth + x - left;
        const upper = block[at] + (block[at + 1] - block[at]) * (column - x);
        const below = at + blockWidth;
        const lower = block[below] + (block[below + 1] - block[below]) * (column - x);
        out[i] = upper + (lower - upper) * (row - y);
        if (!Number.isNaN(out[i])) continue;
      }
      if (this.#fillByCorners(column, row, out, i, atEdge)) continue;
      stalledAt = Math.min(stalledAt, i);
      if (this.#wanted.size >= this.#batchBlocks) break;
    }
    return stalledAt;
  }

  /** The slow way, for a place between blocks or beside a void. False if it wants a block. */
  #fillByCorners(
    column: number,
    row: number,
    out: Float64Array,
    i: number,
    atEdge: number[],
  ): boolean {
    let [totalM, known, nearestKnown, loaded] = [0, 0, 0, true];
    let nearest = 0;
    for (const [x, y, weight] of corners(column, row)) {
      const heightM = this.#pixel(x, y);
      nearest = Math.max(nearest, weight);
      if (heightM === undefined) loaded = false;
      else if (!Number.isNaN(heightM)) {
        totalM += weight * heightM;
        known += weight;
        nearestKnown = Math.max(nearestKnown, weight);
      }
    }
    if (loaded && nearestKnown > nearest - LEAST_WEIGHT) {
      out[i] = totalM / known;
      if (known < 1 - 4 * LEAST_WEIGHT) atEdge.push(i);
    }
    return loaded;
  }

  /** Undefined, with its block noted as wanted, if the pixel is not loaded. */
  #pixel(x: number, y: number): number | undefined {
    const { width, height, blockWidth, blockHeight } = this.grid;
    const column = this.#wrap(x);
    if (column < 0 || column >= width || y < 0 || y >= height) return NaN;
    const key = this.#keyOf(column, y);
    const block = this.#blocks.get(key);
    if (!block) this.#wanted.add(key);
    return block?.[(y % blockHeight) * blockWidth + (column % blockWidth)];
  }

  #wrap(column: number): number {
    const { width } = this.grid;
    return this.#circlesEarth ? ((column % width) + width) % width : column;
  }

  #keyOf(column: number, row: number): number {
    const { blockWidth, blockHeight } = this.grid;
    return Math.floor(row / blockHeight) * this.#blocksAcross + Math.floor(column / blockWidth);
  }

  async #load(key: number): Promise<Block> {
    const known = this.#blocks.get(key) ?? this.#loading.get(key);
    if (known) return known;
    const reading = this.grid.readBlock(
      key % this.#blocksAcross,
      Math.floor(key / this.#blocksAcross),
    );
    this.#loading.set(key, reading);
    try {
      const block = await reading;
      remember(this.#blocks, key, block);
      return block;
    } finally {
      this.#loading.delete(key);
    }
  }
}

/** The pixels round a place, as column, row and bilinear weight. */
export function corners(column: number, row: number): [number, number, number][] {
  const [x, y] = [Math.floor(column), Math.floor(row)];
  const [east, south] = [column - x, row - y];
  const all: [number, number, number][] = [
    [x, y, (1 - east) * (1 - south)],
    [x + 1, y, east * (1 - south)],
    [x, y + 1, (1 - east) * south],
    [x + 1, y + 1, east * south],
  ];
  return all.filter((corner) => corner[2] >= LEAST_WEIGHT);
}
