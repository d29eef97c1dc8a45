import { arc, distanceKm, unwrapped } from '../../base/geo.ts';
import type { LonLat } from '../../base/geo.ts';

/** A hop's great circle as equal pieces, each straight in longitude and latitude to a millimetre. */
export interface Track {
  /** With no jump at the 180th meridian. */
  readonly knots: readonly LonLat[];
  readonly lengthKm: number;
}

export type Box = readonly [west: number, south: number, east: number, north: number];

const PIECE_KM = 0.25;

export function trackOf(from: LonLat, to: LonLat): Track {
  const knots = arc(from, to, PIECE_KM);
  return {
    knots: Math.abs(from[0] - to[0]) > 180 ? unwrapped(knots) : knots,
    lengthKm: distanceKm(from, to),
  };
}

export function inBox([west, south, east, north]: Box, [lon, lat]: LonLat): boolean {
  return lat >= south && lat <= north && (((lon - west) % 360) + 360) % 360 <= east - west;
}
