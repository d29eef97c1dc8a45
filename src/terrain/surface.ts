import { floats } from '../base/floats.ts';
import type { LonLat } from '../base/geo.ts';
import { Raster, corners } from './raster.ts';
import type { Pixels } from './raster.ts';
import type { ElevationFile, Grid, OnlineSource } from './source.ts';

/** Places to read, which know how to find themselves on a grid. Null: none is near it. */
export type Places = (raster: Raster) => Pixels | null;

export interface Layer {
  readonly name: string;
  readonly online: boolean;
  readonly ellipsoidal?: boolean;
  readonly holdsBuildings?: boolean;
  readonly raster: Raster;
}

/** Enough readers at once to hide the wait for online tiles. */
const ONLINE_READERS = 6;

const rasters = new WeakMap<Grid, Raster>();

/** A grid keeps its decoded blocks when it joins a new surface. */
export function rasterOf(grid: Grid): Raster {
  const raster = rasters.get(grid) ?? new Raster(grid);
  rasters.set(grid, raster);
  return raster;
}

function onlineLayer(source: OnlineSource): Layer {
  return {
    name: source.name,
    online: true,
    get raster() {
      return rasterOf(source.levels[0]);
    },
  };
}

export function placesAt(positions: readonly LonLat[]): Places {
  return (raster) => {
    const [columns, rows] = [floats(positions.length), floats(positions.length)];
    positions.forEach((position, i) => {
      [columns[i], rows[i]] = raster.isNear(position, 0)
        ? raster.grid.toPixel(position)
        : [NaN, NaN];
    });
    return { columns, rows };
  };
}

/** All sources as one ground: the finest file that has data, else online terrain, else NaN. */
export class Surface {
  readonly files: readonly ElevationFile[];
  readonly online: OnlineSource | undefined;
  /** In order of precedence. */
  readonly layers: readonly Layer[];
  readonly fileLayers: readonly Layer[];

  constructor(files: readonly ElevationFile[] = [], online?: OnlineSource) {
    this.files = files.toSorted((a, b) => a.levels[0].resolutionM - b.levels[0].resolutionM);
    this.online = online;
    this.fileLayers = this.files.map(({ name, levels, ellipsoidal, holdsBuildings }) => ({
      name,
      online: false,
      ellipsoidal,
      holdsBuildings,
      raster: rasterOf(levels[0]),
    }));
    this.layers = online ? [...this.fileLayers, onlineLayer(online)] : this.fileLayers;
  }

  async heightsM(positions: readonly LonLat[], layers = this.layers): Promise<Float64Array> {
    const heightsM = new Float64Array(positions.length).fill(NaN);
    await this.fill(placesAt(positions), heightsM, layers);
    return heightsM;
  }

  /** Runs as many copies of `read` as it pays to. They must share one queue of work. */
  async withReaders(read: () => Promise<void>): Promise<void> {
    await Promise.all(Array.from({ length: this.online ? ONLINE_READERS : 1 }, read));
  }

  /** Fills the NaNs in `heightsM` as far as the layers can, and returns those that helped. */
  async fill(places: Places, heightsM: Float64Array, layers = this.layers): Promise<Layer[]> {
    const used: Layer[] = [];
    let gaps = countGaps(heightsM);
    for (const layer of layers) {
      if (gaps === 0) break;
      const { raster } = layer;
      const pixels = places(raster);
      if (!pixels) continue;
      const atEdge = await raster.fill(pixels, heightsM);
      if (layer.raster !== raster) await this.fill(places, heightsM, [layer]);
      const neighbours = layers.filter((other) => other !== layer && !other.online);
      if (!layer.online && neighbours.length > 0) {
        for (const i of atEdge) {
          heightsM[i] = await acrossSeamM(layer, neighbours, pixels.columns[i], pixels.rows[i]);
        }
      }
      const gapsBefore = gaps;
      gaps = countGaps(heightsM);
      if (gaps < gapsBefore) used.push(layer);
    }
    return used;
  }
}

function countGaps(heightsM: Float64Array): number {
  let gaps = 0;
  for (let i = 0; i < heightsM.length; i++) if (Number.isNaN(heightsM[i])) gaps++;
  return gaps;
}

/** Borrows the missing corners from other files, so that tiles meet as if they were one. */
async function acrossSeamM(
  own: Layer,
  neighbours: readonly Layer[],
  column: number,
  row: number,
): Promise<number> {
  const around = corners(column, row);
  const places = placesAt(around.map(([x, y]) => own.raster.grid.toLonLat(x, y)));
  const heightsM = new Float64Array(around.length).fill(NaN);
  for (const { raster } of [own, ...neighbours]) {
    const pixels = places(raster);
    if (pixels) await raster.fill(pixels, heightsM);
  }
  let [totalM, known] = [0, 0];
  around.forEach(([, , weight], i) => {
    if (Number.isNaN(heightsM[i])) return;
    totalM += weight * heightsM[i];
    known += weight;
  });
  return totalM / known;
}
