import Flatbush from 'flatbush';
import type { LonLat } from '../../base/geo.ts';
import { RADIANS_PER_DEGREE } from '../../base/math.ts';
import type { Rings } from '../../base/polygons.ts';
import type { Box, Track } from './track.ts';

export interface Footprint {
  readonly rings: Rings;
  /** Above the ground. Null if unknown. */
  readonly heightM: number | null;
  readonly name?: string;
}

/** Rising pairs of distances along a track's line, between which it is within one footprint. */
export interface Cut {
  readonly index: number;
  readonly edgesKm: readonly number[];
}

/** A file is taken to know what stands this far, about 250 m, beyond its outermost buildings. */
const MARGIN_DEG = 0.00225;
const MOST_CORNERS = 12;

/** The outlines of one file or tile, packed and indexed. */
export class Footprints {
  readonly count: number;
  /** What it is taken to cover. */
  readonly box: Box;
  /** Longitude and latitude in turn. */
  readonly #points: Float64Array;
  /** Where each ring starts among the points, and each footprint among the rings. */
  readonly #ringStarts: Uint32Array;
  readonly #firstRings: Uint32Array;
  readonly #heightsM: (number | null)[];
  readonly #names: (string | undefined)[];
  readonly #index: Flatbush;

  /** There must be at least one. */
  constructor(all: readonly Footprint[]) {
    let [points, rings] = [0, 0];
    for (const footprint of all) {
      rings += footprint.rings.length;
      for (const ring of footprint.rings) points += ring.length;
    }
    this.count = all.length;
    this.#points = new Float64Array(2 * points);
    this.#ringStarts = new Uint32Array(rings + 1);
    this.#firstRings = new Uint32Array(all.length + 1);
    this.#heightsM = all.map(({ heightM }) => heightM);
    this.#names = all.map(({ name }) => name);
    this.#index = new Flatbush(all.length);
    let [at, ringAt] = [0, 0];
    all.forEach((footprint, index) => {
      let [west, south, east, north] = [Infinity, Infinity, -Infinity, -Infinity];
      for (const ring of footprint.rings) {
        for (const point of ring) {
          const lon = (this.#points[at++] = point[0]);
          const lat = (this.#points[at++] = point[1]);
          west = Math.min(west, lon);
          east = Math.max(east, lon);
          south = Math.min(south, lat);
          north = Math.max(north, lat);
        }
        this.#ringStarts[++ringAt] = at;
      }
      this.#firstRings[index + 1] = ringAt;
      this.#index.add(west, south, east, north);
    });
    this.#index.finish();
    const { minX, minY, maxX, maxY } = this.#index;
    const acrossDeg = MARGIN_DEG / Math.max(0.05, Math.cos(minY * RADIANS_PER_DEGREE));
    this.box = [minX - acrossDeg, minY - MARGIN_DEG, maxX + acrossDeg, maxY + MARGIN_DEG];
  }

  heightM(index: number): number | null {
    return this.#heightsM[index];
  }

  name(index: number): string | undefined {
    return this.#names[index];
  }

  /** Adds corners from all round its outer wall to `corners`. */
  addCorners(index: number, corners: LonLat[]): void {
    const points = this.#points;
    const start = this.#ringStarts[this.#firstRings[index]];
    let end = this.#ringStarts[this.#firstRings[index] + 1];
    if (points[start] === points[end - 2] && points[start + 1] === points[end - 1]) end -= 2;
    const step = 2 * Math.ceil((end - start) / 2 / MOST_CORNERS);
    for (let at = start; at < end; at += step) corners.push([points[at], points[at + 1]]);
  }

  /** Those that a place is within. A courtyard is outside. */
  at([lon, lat]: LonLat): number[] {
    return this.#index
      .search(lon, lat, lon, lat)
      .filter((index) => this.#meetings(index, lon, lat, 1, 0).filter((t) => t > 0).length % 2 > 0);
  }

  cuts({ knots, lengthKm }: Track): Cut[] {
    const { minX, minY, maxX, maxY } = this.#index;
    const pieceKm = lengthKm / (knots.length - 1);
    const [cuts, seen] = [[] as Cut[], new Set<number>()];
    let [piece, x, y, dx, dy] = [0, 0, 0, 0, 0];
    const visit = (
      index: number,
      west: number,
      south: number,
      east: number,
      north: number,
    ): boolean => {
      const offset = ((west + east) / 2 - x) * dy - ((south + north) / 2 - y) * dx;
      const reach = ((east - west) * Math.abs(dy) + (north - south) * Math.abs(dx)) / 2;
      if (Math.abs(offset) > reach || seen.has(index)) return false;
      seen.add(index);
      const edgesKm = this.#meetings(index, x, y, dx, dy);
      for (let i = 0; i < edgesKm.length; i++) edgesKm[i] = (piece + edgesKm[i]) * pieceKm;
      if (edgesKm.length > 0) cuts.push({ index, edgesKm });
      return false;
    };
    const last = knots[knots.length - 1][0];
    for (const turn of Math.abs(last) > 180 ? [0, -360 * Math.sign(last)] : [0]) {
      for (piece = 0; piece < knots.length - 1; piece++) {
        x = knots[piece][0] + turn;
        y = knots[piece][1];
        dx = knots[piece + 1][0] + turn - x;
        dy = knots[piece + 1][1] - y;
        const west = Math.min(x, x + dx);
        const east = Math.max(x, x + dx);
        const south = Math.min(y, y + dy);
        const north = Math.max(y, y + dy);
        if (east >= minX && west <= maxX && north >= minY && south <= maxY)
          this.#index.search(west, south, east, north, visit);
      }
    }
    return cuts;
  }

  /** Where the line through x, y meets a footprint's walls, in rising multiples of dx, dy. */
  #meetings(index: number, x: number, y: number, dx: number, dy: number): number[] {
    const points = this.#points;
    const found: number[] = [];
    for (let ring = this.#firstRings[index]; ring < this.#firstRings[index + 1]; ring++) {
      const end = this.#ringStarts[ring + 1];
      let x0 = points[end - 2] - x;
      let y0 = points[end - 1] - y;
      let side0 = x0 * dy - y0 * dx;
      for (let at = this.#ringStarts[ring]; at < end; at += 2) {
        const x1 = points[at] - x;
        const y1 = points[at + 1] - y;
        const side1 = x1 * dy - y1 * dx;
        // A corner on the line counts as lying to one side, so meetings always come in pairs.
        if (side0 > 0 !== side1 > 0) {
          const share = side0 / (side0 - side1);
          const along = (x0 + (x1 - x0) * share) * dx + (y0 + (y1 - y0) * share) * dy;
          const t = along / (dx * dx + dy * dy);
          let place = found.length;
          for (; place > 0 && found[place - 1] > t; place--) found[place] = found[place - 1];
          found[place] = t;
        }
        x0 = x1;
        y0 = y1;
        side0 = side1;
      }
    }
    return found;
  }
}
