import type { FeatureCollection } from 'geojson';
import type {
  GeoJSONSource,
  LayerSpecification,
  Map as MapLibre,
  StyleSpecification,
} from 'maplibre-gl';
import { collection } from './geojson.ts';
import { IMAGERY } from './imagery.ts';
import { offlineLayers, viewFeatures } from './offline-layers.ts';
import { FONT, loadLetters, paletteOf } from './palette.ts';
import { Regions } from './regions.ts';

const STYLES = 'https://tiles.openfreemap.org/styles/';
const PREFIX = 'online-';
const TIMEOUT_MS = 10_000;

/** The bundled map, which shows at once, and OpenFreeMap in its place whenever that answers. */
export class BaseMap {
  readonly #map: MapLibre;
  readonly #onchange: (online: boolean) => void;
  readonly #regions = new Regions();
  #featuresDrawn = 0;
  #request = new AbortController();
  #tileSeen = false;

  constructor(map: MapLibre, onchange: (online: boolean) => void) {
    this.#map = map;
    this.#onchange = onchange;
    map.on('moveend', () => void this.#drawView());
    map.on(
      'sourcedata',
      ({ sourceId, tile }) =>
        (this.#tileSeen ||= sourceId.startsWith(PREFIX) && tile !== undefined),
    );
    map.on('error', (event) => {
      const { sourceId } = event as { sourceId?: string };
      if (sourceId === IMAGERY) return;
      if (!sourceId?.startsWith(PREFIX)) return console.warn(event.error);
      // A style whose tiles never come would leave a blank map.
      if (!this.#tileSeen) setTimeout(() => this.#tileSeen || this.#show(undefined));
    });
    // By then the map has gone to the plan, from a view of half the world.
    setTimeout(() => void this.#drawView());
  }

  async use(network: boolean, dark: boolean): Promise<void> {
    this.#request.abort();
    const { signal } = (this.#request = new AbortController());
    const style = network
      ? await fetch(STYLES + (dark ? 'dark' : 'positron'), {
          signal: AbortSignal.any([signal, AbortSignal.timeout(TIMEOUT_MS)]),
        })
          .then((response) => response.json() as Promise<StyleSpecification>)
          .catch(() => undefined)
      : undefined;
    if (!signal.aborted) this.#show(Array.isArray(style?.layers) ? style : undefined);
  }

  #show(style: StyleSpecification | undefined): void {
    const map = this.#map;
    for (const id of map.getLayersOrder()) if (id.startsWith(PREFIX)) map.removeLayer(id);
    for (const id of Object.keys(map.getStyle().sources))
      if (id.startsWith(PREFIX)) map.removeSource(id);
    this.#tileSeen = false;
    for (const [id, source] of Object.entries(style?.sources ?? {}))
      map.addSource(PREFIX + id, source);
    if (typeof style?.sprite === 'string') map.setSprite(style.sprite);
    for (const layer of style?.layers ?? []) {
      const source = 'source' in layer ? { source: PREFIX + layer.source } : {};
      // Labels use the page's own font, so that no glyphs need fetching.
      const layout =
        layer.type === 'symbol' ? { layout: { ...layer.layout, 'text-font': FONT } } : {};
      map.addLayer(
        { ...layer, id: PREFIX + layer.id, ...source, ...layout } as LayerSpecification,
        'relief',
      );
    }
    for (const { id } of offlineLayers(paletteOf(false)))
      map.setLayoutProperty(id, 'visibility', style ? 'none' : 'visible');
    this.#onchange(style !== undefined);
  }

  async #drawView(): Promise<void> {
    const map = this.#map;
    await this.#regions.cover(map.getBounds());
    const { features, towns } = this.#regions;
    if (features.length > this.#featuresDrawn)
      void map.getSource<GeoJSONSource>('world')?.setData(collection([...features]));
    this.#featuresDrawn = features.length;
    const inView = (): FeatureCollection => viewFeatures(map.getBounds(), towns);
    await loadLetters(inView().features.map(({ properties }) => String(properties?.name ?? '')));
    void map.getSource<GeoJSONSource>('view')?.setData(inView());
  }
}
