import type { Feature, Position } from 'geojson';
import type { LngLatBounds } from 'maplibre-gl';
import { REGION_DEG } from '../../base/world.ts';

export type RankedTown = readonly [name: string, lon: number, lat: number, rank: number];

/** As data/offline-map.ts writes it. */
interface RegionFile {
  readonly land: Position[][][];
  readonly borders: Position[][];
  readonly towns: RankedTown[];
}

const URLS: Partial<Record<string, string>> = import.meta.glob<string>('./*.json', {
  base: '../../../data/generated/regions',
  query: '?url&no-inline',
  import: 'default',
  eager: true,
});

/** A ring's edges, but for those where the region's own edge has cut it. */
function coastsOf(ring: readonly Position[]): Position[][] {
  const lines: Position[][] = [[]];
  ring.forEach((place, i) => {
    const isCut = (axis: number): boolean =>
      place[axis] === ring[i - 1][axis] && place[axis] % REGION_DEG === 0;
    if (i > 0 && (isCut(0) || isCut(1))) lines.push([]);
    lines[lines.length - 1].push(place);
  });
  return lines.filter((line) => line.length > 1);
}

function featuresOf({ land, borders }: RegionFile): Feature[] {
  const shapes = {
    land: { type: 'MultiPolygon', coordinates: land },
    coast: { type: 'MultiLineString', coordinates: land.flat().flatMap(coastsOf) },
    border: { type: 'MultiLineString', coordinates: borders },
  } as const;
  return Object.entries(shapes).map(([kind, geometry]) => ({
    type: 'Feature',
    properties: { kind },
    geometry,
  }));
}

/** The parts of the bundled map that have been in view. */
export class Regions {
  features: readonly Feature[] = [];
  /** The largest first. */
  towns: readonly RankedTown[] = [];
  readonly #asked = new Map<string, Promise<void>>();

  /** Fetches what a view and its surroundings lack. One that fails is tried again for the next view. */
  async cover(bounds: LngLatBounds): Promise<void> {
    const [west, south, east, north] = bounds.toArray().flat();
    const corners = (from: number, to: number): number[] => {
      const [first, last] = [from - (to - from) / 2, to + (to - from) / 2].map((degrees) =>
        Math.floor(degrees / REGION_DEG),
      );
      return Array.from({ length: last - first + 1 }, (_, i) => (first + i) * REGION_DEG);
    };
    const urls = corners(west, east).flatMap((lon) =>
      corners(south, north).flatMap(
        (lat) => URLS[`./${lon - 360 * Math.floor((lon + 180) / 360)}_${lat}.json`] ?? [],
      ),
    );
    for (const url of urls) if (!this.#asked.has(url)) this.#asked.set(url, this.#load(url));
    await Promise.all(this.#asked.values());
  }

  async #load(url: string): Promise<void> {
    try {
      const file = (await (await fetch(url)).json()) as RegionFile;
      this.features = [...this.features, ...featuresOf(file)];
      this.towns = [...this.towns, ...file.towns].sort((a, b) => a[3] - b[3]);
    } catch {
      this.#asked.delete(url);
    }
  }
}
