import { METRES_PER_DEGREE } from '../../base/geo.ts';
import { speaksOfBuildings } from './heights.ts';
import { polygonsOf, propertiesOf, propertyNames } from './layers.ts';
import type { Layer } from './layers.ts';

/** `either`: they could be footprints, or as well the outlines of sites or areas. */
export type LayerKind = 'buildings' | 'either' | 'other';

const PLAN_KINDS: readonly unknown[] = ['site', 'candidate', 'link', 'storm-area', 'no-build'];
const WIDEST_BUILDING_M = 400;
/** So many small outlines are a town, whatever their properties. */
const MANY = 50;

function widthM(polygon: unknown): number {
  const ring: unknown = Array.isArray(polygon) && polygon[0];
  if (!Array.isArray(ring)) return 0;
  const ys = ring.slice(0, 1000).map((point) => Number(Array.isArray(point) ? point[1] : NaN));
  return (Math.max(...ys) - Math.min(...ys)) * (Math.abs(ys[0]) > 90 ? 1 : METRES_PER_DEGREE);
}

export function kindOf(layers: readonly Layer[]): LayerKind {
  const all = layers.flatMap((layer) => layer.features);
  if (
    layers.some(({ isPlan }) => isPlan) ||
    all.some((feature) => PLAN_KINDS.includes(propertiesOf(feature).kind))
  )
    return 'other';
  const features = all.filter(({ geometry }) => polygonsOf(geometry).length > 0);
  if (features.length === 0) return 'other';
  const widthsM = features.slice(0, 1000).map(({ geometry }) => widthM(polygonsOf(geometry)[0]));
  const small = !(widthsM.sort((a, b) => a - b)[widthsM.length >> 1] > WIDEST_BUILDING_M);
  const described = propertyNames({ features }).some(speaksOfBuildings);
  const placed = all.filter(({ geometry }) => geometry).length;
  if (features.length < 0.9 * placed) return small && described ? 'either' : 'other';
  if (small && (described || features.length >= MANY)) return 'buildings';
  return small || described ? 'either' : 'other';
}
