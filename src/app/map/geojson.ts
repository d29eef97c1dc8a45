import type { Feature, FeatureCollection, Position } from 'geojson';
import { unwrapped } from '../../base/geo.ts';
import type { LonLat } from '../../base/geo.ts';
import type { Rings } from '../../base/polygons.ts';

type Properties = Record<string, string | number | boolean>;

export const collection = (features: readonly Feature[]): FeatureCollection => ({
  type: 'FeatureCollection',
  features: [...features],
});

export function pointFeature([lon, lat]: LonLat, properties: Properties): Feature {
  return { type: 'Feature', properties, geometry: { type: 'Point', coordinates: [lon, lat] } };
}

export function lineFeature(line: readonly LonLat[], properties: Properties): Feature {
  return {
    type: 'Feature',
    properties,
    geometry: { type: 'LineString', coordinates: line as unknown as Position[] },
  };
}

/** A line that takes the short way across the 180th meridian. */
export const pathFeature = (line: readonly LonLat[], properties: Properties): Feature =>
  lineFeature(unwrapped(line), properties);

export function shapeFeature(shape: readonly Rings[], properties: Properties): Feature {
  return {
    type: 'Feature',
    properties,
    geometry: { type: 'MultiPolygon', coordinates: shape as unknown as Position[][][] },
  };
}

/** The map redraws only features that are new objects, so each is made once for what it shows. */
export function featureCache(): (subject: object, look: string, make: () => Feature) => Feature {
  const made = new WeakMap<object, Map<string, Feature>>();
  return (subject, look, make) => {
    const own = made.get(subject);
    const known = own?.get(look);
    if (known) return known;
    const feature = make();
    made.set(subject, (own ?? new Map<string, Feature>()).set(look, feature));
    return feature;
  };
}
