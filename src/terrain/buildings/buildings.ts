import { floats } from '../../base/floats.ts';
import type { LonLat } from '../../base/geo.ts';
import type { Places, Surface } from '../surface.ts';
import type { Crossing, PathBuildings } from './crossing.ts';
import type { Footprints } from './footprints.ts';
import { tileAt, tilesUnder } from './tiles.ts';
import type { BuildingTiles } from './tiles.ts';
import { inBox, trackOf } from './track.ts';
import type { Track } from './track.ts';

/** Which online tiles count. A search over many pairs fetches none, and takes those that are held. */
export type TileUse = 'fetch' | 'held' | 'none';

type Standing = Pick<Crossing, 'heightM' | 'name' | 'groundM'>;

/** An antenna this near a wall is on that building. */
const WALL_KM = 0.0005;
/** Outlines from two sources are the same building only if they share more than this. */
const OVERLAP_KM = 0.002;
/** Marks among the heights of the ground under footprints. */
const [UNREAD, IN_THE_GROUND] = [-Infinity, Infinity];

const WIDEST_KM = 2;

/** One test of nearness serves them all, where one for each would cost more than reading them. */
function placesWithin(positions: readonly LonLat[], spanKm: number): Places {
  return (raster) => {
    if (!raster.isNear(positions[0], spanKm)) return null;
    const [columns, rows] = [floats(positions.length), floats(positions.length)];
    for (let i = 0; i < positions.length; i++) {
      const pixel = raster.grid.toPixel(positions[i]);
      columns[i] = pixel[0];
      rows[i] = pixel[1];
    }
    return { columns, rows };
  };
}

const byStart = (a: Crossing, b: Crossing): number => a.startKm - b.startKm;

/** A building on the edge of a tile comes in two parts, which overlap or meet. */
function rejoined(tiles: readonly Crossing[][]): Crossing[] {
  const parts = tiles.flatMap((crossings, tile) => crossings.map((part) => ({ part, tile })));
  const whole: typeof parts = [];
  for (const { part, tile } of parts.sort((a, b) => byStart(a.part, b.part))) {
    const other = whole.findLast(
      (each) =>
        each.part.endKm + WALL_KM >= part.startKm &&
        each.tile !== tile &&
        each.part.heightM === part.heightM,
    );
    if (!other) whole.push({ part, tile });
    else
      other.part = {
        ...other.part,
        endKm: Math.max(other.part.endKm, part.endKm),
        groundM: part.groundM > other.part.groundM ? part.groundM : other.part.groundM,
        own: other.part.own || part.own,
      };
  }
  return whole.map(({ part }) => part);
}

const overlap = (a: Crossing, b: Crossing): boolean =>
  Math.min(a.endKm, b.endKm) - Math.max(a.startKm, b.startKm) >
  Math.min(OVERLAP_KM, (a.endKm - a.startKm) / 2);

/** All sources of buildings, standing on one surface: the user's files, then the map's tiles. */
export class Buildings {
  readonly files: readonly Footprints[];
  readonly tiles: BuildingTiles | undefined;
  readonly #surface: Surface;
  readonly #groundsM = new WeakMap<Footprints, Float64Array>();

  constructor(surface: Surface, files: readonly Footprints[], tiles?: BuildingTiles) {
    this.#surface = surface;
    this.files = files;
    this.tiles = tiles;
  }

  async along(from: LonLat, to: LonLat, use: TileUse): Promise<PathBuildings> {
    const track = trackOf(from, to);
    const { knots } = track;
    let crossings: Crossing[] = [];
    for (const file of this.files) crossings = crossings.concat(await this.#crossings(file, track));
    const filed = knots.map((knot) => this.files.some(({ box }) => inBox(box, knot)));
    let covered = filed.slice(1).map((inside, piece) => inside && filed[piece]);
    const { tiles } = this;
    if (tiles && use !== 'none' && (use === 'fetch' || tiles.tilesRead > 0)) {
      const under = tilesUnder(track);
      const keys = [...new Set(under.flat())];
      const read = await Promise.all(
        keys.map(async (key) => (use === 'fetch' ? tiles.read(key) : tiles.held(key))),
      );
      const lost = new Set(keys.filter((_, at) => read[at] === undefined));
      covered = covered.map((inside, piece) => inside || !under[piece].some((k) => lost.has(k)));
      const parts: Crossing[][] = [];
      for (const tile of read) if (tile) parts.push(await this.#crossings(tile, track));
      // The user's own height for a building comes before the map's.
      const mapped = rejoined(parts).filter(
        (part) =>
          !crossings.some(
            (own) => (own.heightM !== null || part.heightM === null) && overlap(part, own),
          ),
      );
      crossings = crossings.concat(mapped);
    }
    const some = crossings.length > 0 || covered.includes(true);
    return {
      crossings: crossings.sort(byStart),
      check: !covered.includes(false) ? 'checked' : some ? 'partial' : 'none',
    };
  }

  /** True within a footprint of a file, or of a tile that is held. */
  covers(position: LonLat): boolean {
    return this.#setsAt(position).some((set) => set.at(position).length > 0);
  }

  /** The tallest building that a place is in. Null if none, or if it is part of the ground. */
  async at(position: LonLat): Promise<Standing | null> {
    const found: Standing[] = [];
    for (const set of this.#setsAt(position)) {
      if (!this.files.includes(set) && found.some(({ heightM }) => heightM !== null)) break;
      const indices = set.at(position);
      const groundsM = await this.#ground(set, indices, 0);
      for (const index of indices.filter((each) => groundsM[each] !== IN_THE_GROUND))
        found.push({
          heightM: set.heightM(index),
          name: set.name(index),
          groundM: groundsM[index],
        });
    }
    return found.sort((a, b) => (b.heightM ?? 0) - (a.heightM ?? 0)).at(0) ?? null;
  }

  #setsAt(position: LonLat): readonly Footprints[] {
    const tile = this.tiles?.held(tileAt(position));
    return tile ? [...this.files, tile] : this.files;
  }

  async #crossings(set: Footprints, track: Track): Promise<Crossing[]> {
    const { lengthKm } = track;
    const cuts = set.cuts(track);
    if (cuts.length === 0) return [];
    const groundsM = await this.#ground(
      set,
      cuts.map(({ index }) => index),
      lengthKm,
    );
    const crossings: Crossing[] = [];
    for (const { index, edgesKm } of cuts) {
      const groundM = groundsM[index];
      if (groundM === IN_THE_GROUND) continue;
      let own = false;
      for (let i = 0; i < edgesKm.length; i += 2) {
        own ||= edgesKm[i] <= WALL_KM && edgesKm[i + 1] >= 0;
        own ||= edgesKm[i] <= lengthKm && edgesKm[i + 1] >= lengthKm - WALL_KM;
      }
      for (let i = 0; i < edgesKm.length; i += 2) {
        const startKm = edgesKm[i] <= WALL_KM ? 0 : edgesKm[i];
        const endKm = edgesKm[i + 1] >= lengthKm - WALL_KM ? lengthKm : edgesKm[i + 1];
        if (startKm >= endKm) continue;
        const heightM = set.heightM(index);
        crossings.push({ startKm, endKm, heightM, name: set.name(index), groundM, own });
      }
    }
    return crossings;
  }

  /** The ground under each of a set's footprints, with at least these read, which lie within `spanKm`. */
  async #ground(
    set: Footprints,
    indices: readonly number[],
    spanKm: number,
  ): Promise<Float64Array> {
    const groundsM = this.#groundsM.get(set) ?? new Float64Array(set.count).fill(UNREAD);
    this.#groundsM.set(set, groundsM);
    const unread = indices.filter((index) => groundsM[index] === UNREAD);
    if (unread.length === 0) return groundsM;
    const corners: LonLat[] = [];
    const ends = unread.map((index) => (set.addCorners(index, corners), corners.length));
    const places = placesWithin(corners, spanKm + WIDEST_KM);
    const heightsM = floats(corners.length).fill(NaN);
    await this.#surface.fill(places, heightsM);
    const built = await this.#withBuildingsAt(places, corners.length);
    let at = 0;
    unread.forEach((index, which) => {
      let [highestM, allBuilt] = [NaN, built !== null];
      for (; at < ends[which]; at++) {
        if (heightsM[at] > highestM || Number.isNaN(highestM)) highestM = heightsM[at];
        allBuilt &&= built?.[at] === 1;
      }
      groundsM[index] = allBuilt ? IN_THE_GROUND : highestM;
    });
    return groundsM;
  }

  /** 1 where the ground comes from a file that holds the buildings. Null if no file does. */
  async #withBuildingsAt(places: Places, count: number): Promise<Uint8Array | null> {
    const { fileLayers } = this.#surface;
    if (!fileLayers.some((layer) => layer.holdsBuildings)) return null;
    const heightsM = new Float64Array(count).fill(NaN);
    const built = new Uint8Array(count);
    for (const layer of fileLayers) {
      const before = heightsM.slice();
      await this.#surface.fill(places, heightsM, [layer]);
      for (let i = 0; layer.holdsBuildings && i < built.length; i++)
        if (Number.isNaN(before[i]) && !Number.isNaN(heightsM[i])) built[i] = 1;
    }
    return built;
  }
}
