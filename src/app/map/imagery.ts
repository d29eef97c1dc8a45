import type { Map as MapLibre } from 'maplibre-gl';

export const IMAGERY = 'imagery';

export interface ImageryTiles {
  readonly url: string;
  readonly maxzoom: number;
}

/** Pictures of the ground, over the base map's shapes and under its names. */
export class Imagery {
  readonly #map: MapLibre;
  #state: 'waiting' | 'seen' | 'told' = 'waiting';

  constructor(map: MapLibre, onfail: () => void) {
    this.#map = map;
    map.on('sourcedata', ({ sourceId, tile }) => {
      if (sourceId === IMAGERY && tile?.state === 'loaded') this.#state = 'seen';
    });
    // A server may lack some tiles, so only one that gives none has failed.
    map.on('idle', () => {
      if (this.#state !== 'waiting' || !map.getLayer(IMAGERY)) return;
      this.#state = 'told';
      onfail();
    });
  }

  use(tiles: ImageryTiles | null): void {
    const map = this.#map;
    if (map.getLayer(IMAGERY)) map.removeLayer(IMAGERY).removeSource(IMAGERY);
    if (!tiles) return;
    this.#state = 'waiting';
    const { url, maxzoom } = tiles;
    map.addSource(IMAGERY, { type: 'raster', tiles: [url], tileSize: 256, maxzoom });
    map.addLayer({ id: IMAGERY, type: 'raster', source: IMAGERY }, 'relief');
    this.restack();
  }

  /** Call it when the base map's layers have changed. */
  restack(): void {
    const map = this.#map;
    const order = map.getLayersOrder().filter((id) => id !== IMAGERY);
    const lastShape = order
      .slice(0, order.indexOf('relief'))
      .findLastIndex((id) => map.getLayer(id)?.type !== 'symbol');
    if (map.getLayer(IMAGERY)) map.moveLayer(IMAGERY, order[lastShape + 1]);
  }
}
