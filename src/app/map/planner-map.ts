import type { Feature } from 'geojson';
import {
  LngLatBounds,
  Map as MapLibre,
  NavigationControl,
  ScaleControl,
  addProtocol,
  setWorkerUrl,
} from 'maplibre-gl';
import type {
  GeoJSONSource,
  LayerSpecification,
  RasterTileSource,
  SourceSpecification,
} from 'maplibre-gl';
import workerUrl from 'maplibre-gl/dist/maplibre-gl-worker.mjs?worker&url';
import type { LonLat } from '../../base/geo.ts';
import { clamp } from '../../base/math.ts';
import type { OverlayLayer, Veil } from '../state/overlays.svelte.ts';
import { collection } from './geojson.ts';
import './map.css';
import { offlineLayers } from './offline-layers.ts';
import { paletteOf } from './palette.ts';
import { pinImage, pinsOf } from './pins.ts';
import { PLAN_SOURCES, planLayers } from './plan-layers.ts';

export type TileLayer = 'relief' | 'coverage';
export type TileMaker = (layer: string, z: number, x: number, y: number) => Promise<ImageBitmap>;

const PIN_PIXEL_RATIO = 2;
const MERCATOR_LIMIT_DEG = 85;
/** Past this many changes, sending a source whole is quicker than sending the difference. */
const MOST_CHANGES = 200;
const FEW_FEATURES = 30;
/** Beside the height of the legend and the credits: a pin, and a row of keys that results may add. */
const UNDER_LEGEND_PX = 56;
const DIM_OPACITY = 0.22;
/** The layer of the plan that each type of an overlay's layers goes under. */
const OVERLAY_UNDER: Partial<Record<OverlayLayer['type'], string>> = {
  fill: 'paths-casing',
  line: 'sites-dots',
  circle: 'selected',
};

const tileUrl = (layer: TileLayer, revision: unknown): string =>
  `shamal://${layer}/{z}/{x}/{y}?${String(revision)}`;

const empty = (): SourceSpecification => ({
  type: 'geojson',
  data: collection([]),
  tolerance: 0.1,
});

function sources(): Record<string, SourceSpecification> {
  const tiles = (layer: TileLayer): SourceSpecification => ({
    type: 'raster',
    tiles: [tileUrl(layer, 0)],
    tileSize: 256,
    maxzoom: 15,
  });
  return {
    world: { type: 'geojson', data: collection([]), maxzoom: 9 },
    view: empty(),
    relief: tiles('relief'),
    coverage: tiles('coverage'),
    ...Object.fromEntries(PLAN_SOURCES.map((name) => [name, empty()])),
  };
}

/** A few features are often made anew just as they were, and that is no reason to repaint. */
function sameFeatures(before: readonly Feature[], after: readonly Feature[]): boolean {
  if (before.length !== after.length) return false;
  return after.length <= FEW_FEATURES
    ? JSON.stringify(before) === JSON.stringify(after)
    : after.every((feature, index) => feature === before[index]);
}

/** The MapLibre map, with the few things that the app asks of it. It throws if there is no WebGL. */
export class PlannerMap {
  readonly map: MapLibre;
  readonly #shown = new Map<string, Map<Feature, number>>();
  readonly #overlays = new Map<string, readonly OverlayLayer[]>();
  #nextId = 0;

  constructor(container: HTMLElement, dark: boolean, makeTile: TileMaker) {
    setWorkerUrl(workerUrl);
    addProtocol('shamal', async ({ url }) => {
      const [layer, z, x, y] = url.slice('shamal://'.length).split(/[/?]/);
      return { data: await makeTile(layer, Number(z), Number(x), Number(y)) };
    });
    const palette = paletteOf(dark);
    const layers = [...offlineLayers(palette), ...planLayers(palette, 0)].map((layer) =>
      layer.type === 'raster' ? { ...layer, layout: { visibility: 'none' as const } } : layer,
    );
    this.map = new MapLibre({
      container,
      style: { version: 8, sources: sources(), layers },
      center: [40, 25],
      zoom: 3,
      maxZoom: 18,
      maxPitch: 0,
      dragRotate: false,
      attributionControl: false,
      fadeDuration: 0,
    });
    this.map.touchZoomRotate.disableRotation();
    this.map.keyboard.disableRotation();
    this.map.addControl(new ScaleControl({ maxWidth: 85 }), 'bottom-left');
    this.map.addControl(new NavigationControl({ showCompass: false }), 'top-right');
    // An online style may name icons that its sprite lacks.
    this.map.setMissingStyleImageResolver(
      (id) => void (this.map.hasImage(id) || this.map.addImage(id, new ImageData(1, 1))),
    );
  }

  /** Resolves when layers can be changed. It does not wait for tiles. */
  async styled(): Promise<void> {
    await this.map.once('style.load');
  }

  setLook(dark: boolean, legibleZoom: number, paths?: Veil): void {
    const { map } = this;
    const palette = paletteOf(dark);
    for (const layer of [...offlineLayers(palette), ...planLayers(palette, legibleZoom)]) {
      for (const [name, value] of Object.entries(layer.paint ?? {}))
        map.setPaintProperty(layer.id, name as 'line-color', value as string);
      if (layer.type === 'symbol' && layer.layout?.['icon-size'])
        map.setLayoutProperty(layer.id, 'icon-size', layer.layout['icon-size']);
      map.setLayerZoomRange(layer.id, layer.minzoom ?? 0, layer.maxzoom ?? 24);
      if (!('source' in layer && layer.source.endsWith('paths'))) continue;
      const hidden = layer.type === 'line' ? paths === 'hide' : paths !== undefined;
      map.setLayoutProperty(layer.id, 'visibility', hidden ? 'none' : 'visible');
      if (layer.type === 'line' && paths)
        map.setPaintProperty(layer.id, 'line-opacity', DIM_OPACITY);
    }
    for (const [name, pin] of Object.entries(pinsOf(palette))) {
      const image = pinImage(pin, PIN_PIXEL_RATIO);
      if (image && map.hasImage(name)) map.updateImage(name, image);
      else if (image) map.addImage(name, image, { pixelRatio: PIN_PIXEL_RATIO });
    }
  }

  addOverlay(source: string): void {
    this.map.addSource(source, empty());
  }

  setOverlayLayers(source: string, layers: readonly OverlayLayer[]): void {
    for (const { id } of this.#overlays.get(source) ?? []) this.map.removeLayer(id);
    const own = layers.map((layer) => ({ ...layer, id: `${source}-${layer.id}`, source }));
    for (const layer of own)
      this.map.addLayer(layer as LayerSpecification, OVERLAY_UNDER[layer.type] ?? 'hover');
    this.#overlays.set(source, own);
  }

  /** A ring round a site would otherwise swallow a click on a line that runs under it. */
  clickableLayers(source: string): string[] {
    return (this.#overlays.get(source) ?? []).flatMap(({ id, type }) =>
      type === 'fill' || type === 'circle' ? [] : id,
    );
  }

  removeOverlay(source: string): void {
    this.setOverlayLayers(source, []);
    this.map.removeSource(source);
    this.#shown.delete(source);
  }

  /** Features are compared by identity, and only those that came or went are sent. */
  draw(name: string, features: readonly Feature[]): void {
    const before = this.#shown.get(name) ?? new Map<Feature, number>();
    if (sameFeatures([...before.keys()], features)) return;
    const after = new Map(
      features.map((feature) => [feature, before.get(feature) ?? this.#nextId++]),
    );
    const added = features.filter((feature) => !before.has(feature));
    const remove = [...before].flatMap(([feature, id]) => (after.has(feature) ? [] : id));
    this.#shown.set(name, after);
    if (added.length + remove.length === 0) return;
    const numbered = (list: readonly Feature[]): Feature[] =>
      list.map((feature) => ({ ...feature, id: after.get(feature) }));
    const source = this.map.getSource<GeoJSONSource>(name);
    if (features.length > MOST_CHANGES && added.length + remove.length <= MOST_CHANGES)
      void source?.updateData({ remove, add: numbered(added) });
    else void source?.setData(collection(numbered(features)));
  }

  /** Draws a layer's tiles afresh for each new `revision`, and hides it for null. */
  setTiles(layer: TileLayer, revision: number | null, maxzoom = 15): void {
    const source = this.map.getSource<RasterTileSource>(layer);
    if (source && revision !== null) {
      source.setTiles([tileUrl(layer, revision)]);
      // Its options are applied again as it reloads, so the limit goes there.
      source._options.maxzoom = maxzoom;
    }
    this.map.setLayoutProperty(layer, 'visibility', revision === null ? 'none' : 'visible');
  }

  show(places: readonly LonLat[], animate: boolean): void {
    const bounds = new LngLatBounds();
    for (const [lon, lat] of places)
      bounds.extend([lon, clamp(lat, -MERCATOR_LIMIT_DEG, MERCATOR_LIMIT_DEG)]);
    const { clientWidth: width, clientHeight: height } = this.map.getContainer();
    const legend = this.map.getContainer().parentElement?.querySelector('.corner');
    // The tools lie over the map's top edge, and labels need room at the sides.
    const padding = {
      top: Math.min(120, height * 0.26),
      bottom: Math.min((legend?.clientHeight ?? 0) + UNDER_LEGEND_PX, height * 0.33),
      left: Math.max(width * 0.16, 100),
      right: Math.max(width * 0.16, 100),
    };
    this.map.fitBounds(bounds, {
      padding,
      maxZoom: places.length === 1 ? Math.max(11, this.map.getZoom()) : 16,
      duration: animate ? 500 : 0,
      linear: true,
    });
  }
}
