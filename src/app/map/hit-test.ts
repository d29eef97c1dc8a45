import type { Map as MapLibre, MapGeoJSONFeature, Point } from 'maplibre-gl';
import { lonNear } from '../../base/geo.ts';
import type { LonLat } from '../../base/geo.ts';
import { leastBy } from '../../base/math.ts';
import { contains } from '../../base/polygons.ts';
import type { Area, Site } from '../../plan/types.ts';
import { doc } from '../state/document.svelte.ts';
import { selection } from '../state/selection.svelte.ts';
import { gripOf, handleOf } from './plan-features.ts';
import { PATH_LAYERS } from './plan-layers.ts';
import { visibleAreas } from './scene.ts';

export type Hit =
  | { readonly kind: 'site'; readonly site: Site }
  | { readonly kind: 'path' | 'handle'; readonly linkId: string; readonly hop: number }
  | { readonly kind: 'area' | 'grip'; readonly area: Area };

export const PIN_REACH_PX = { mouse: 13, touch: 22 };
const PATH_REACH_PX = 4;

/** A click does not say what made it, so the screen's kind of pointer decides. */
export const clickReachPx = (): number =>
  PIN_REACH_PX[matchMedia('(pointer: coarse)').matches ? 'touch' : 'mouse'];

export function placeAt(map: MapLibre, point: Point | [number, number]): LonLat {
  const { lng, lat } = map.unproject(point);
  return [lng, lat];
}

export function pixelsTo(map: MapLibre, point: Point, [lon, lat]: LonLat): number {
  return map.project([lonNear(lon, map.unproject(point).lng), lat]).dist(point);
}

/** Found from the plan and not from what is drawn, which may be a frame behind. */
export function siteAt(
  map: MapLibre,
  point: Point,
  reachPx: number,
  sites = doc.plan.sites,
): Site | undefined {
  const [[, north], [, south]] = [-reachPx, reachPx].map((offset) =>
    placeAt(map, [point.x, point.y + offset]),
  );
  const near = sites.filter(
    ({ position }) =>
      position[1] <= north && position[1] >= south && pixelsTo(map, point, position) <= reachPx,
  );
  return near.length > 0
    ? leastBy(
        near,
        (site) => pixelsTo(map, point, site.position) - (site === selection.site ? 2 : 0),
      )
    : undefined;
}

/** The topmost feature of these layers that is at a point, or very near it. */
export function drawnAt(
  map: MapLibre,
  { x, y }: Point,
  layers: string[],
): MapGeoJSONFeature | undefined {
  if (layers.length === 0) return undefined;
  return map.queryRenderedFeatures(
    [
      [x - PATH_REACH_PX, y - PATH_REACH_PX],
      [x + PATH_REACH_PX, y + PATH_REACH_PX],
    ],
    { layers },
  )[0];
}

export function hitAt(
  map: MapLibre,
  point: Point,
  reachPx: number,
  sites?: readonly Site[],
): Hit | undefined {
  const site = siteAt(map, point, reachPx, sites);
  if (site) return { kind: 'site', site };
  if (selection.area && pixelsTo(map, point, gripOf(selection.area)) <= reachPx)
    return { kind: 'grip', area: selection.area };
  const hop =
    selection.result?.hops.findIndex((each) => pixelsTo(map, point, handleOf(each)) <= reachPx) ??
    -1;
  if (selection.link && hop >= 0) return { kind: 'handle', linkId: selection.link.id, hop };
  const path = drawnAt(map, point, PATH_LAYERS);
  if (path)
    return { kind: 'path', linkId: String(path.properties.link), hop: Number(path.properties.hop) };
  const area = visibleAreas(doc.plan).findLast(({ shape }) => contains(shape, placeAt(map, point)));
  return area && { kind: 'area', area };
}
