import { VectorTile } from '@mapbox/vector-tile';
import { PbfReader } from 'pbf';
import { decompress } from '../../base/archive.ts';
import type { Rings } from '../../base/polygons.ts';
import { isGzip } from '../../base/signatures.ts';
import { Footprints } from './footprints.ts';
import type { Footprint } from './footprints.ts';

/** What OpenMapTiles writes for a building with neither a height nor a number of floors. */
const DEFAULT_HEIGHT_M = 5;

/** The layer `building` of a tile in the OpenMapTiles schema. Null if it has none. */
export function tileFootprints(bytes: Uint8Array, [z, x, y]: readonly number[]): Footprints | null {
  const { layers } = new VectorTile(
    new PbfReader(isGzip(bytes) ? decompress(bytes, 'gzip') : bytes),
  );
  if (bytes.length > 0 && !isGzip(bytes) && bytes[0] !== 0x1a) throw new Error('no layer');
  const all: Footprint[] = [];
  for (let index = 0; 'building' in layers && index < layers.building.length; index++) {
    const feature = layers.building.feature(index);
    const { render_height: given, hide_3d: hidden } = feature.properties;
    // Such an outline has parts, which come with their own heights.
    if (hidden || feature.type !== 3) continue;
    const heightM = Number(given) > 0 && Number(given) !== DEFAULT_HEIGHT_M ? Number(given) : null;
    // Buildings of one height are merged into one feature.
    const { geometry } = feature.toGeoJSON(x, y, z);
    if (geometry.type !== 'Polygon' && geometry.type !== 'MultiPolygon') continue;
    const polygons = geometry.type === 'Polygon' ? [geometry.coordinates] : geometry.coordinates;
    for (const rings of polygons as unknown as Rings[])
      if (rings[0]?.length > 2) all.push({ rings, heightM });
  }
  return all.length > 0 ? new Footprints(all) : null;
}
