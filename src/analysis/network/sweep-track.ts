import { EARTH_RADIUS_M, lonNear } from '../../base/geo.ts';
import type { LonLat } from '../../base/geo.ts';
import { RADIANS_PER_DEGREE, clamp } from '../../base/math.ts';

/** A place in a storm's own frame, where moving the storm only adds to `alongKm`. */
export interface TrackPoint {
  readonly alongKm: number;
  readonly acrossKm: number;
}

export interface Track {
  /** The turn of 360° that brings a longitude nearest to the frame's origin. */
  shiftDeg(lon: number): number;
  pointOf(position: LonLat): TrackPoint;
}

const RADIUS_KM = EARTH_RADIUS_M / 1000;
const MOST_LATITUDE = 89.9;

const mercator = (lat: number): number =>
  Math.asinh(Math.tan(clamp(lat, -MOST_LATITUDE, MOST_LATITUDE) * RADIANS_PER_DEGREE));
const latitudeRad = (y: number): number => Math.atan(Math.sinh(y));

/**
 * Every part of a storm keeps the same heading and speed, so it follows a rhumb line. Those are
 * parallel on Mercator's map, and a length on one is its length there times Δφ/Δy.
 */
export function trackOf(origin: LonLat, headingDeg: number): Track {
  const headingRad = headingDeg * RADIANS_PER_DEGREE;
  const [east, north] = [Math.sin(headingRad), Math.cos(headingRad)];
  const originY = mercator(origin[1]);
  return {
    shiftDeg: (lon) => 360 * Math.round((lonNear(lon, origin[0]) - lon) / 360),
    pointOf([lon, lat]) {
      const x = (lon - origin[0]) * RADIANS_PER_DEGREE;
      const y = mercator(lat);
      const along = x * east + (y - originY) * north;
      const rise = along * north;
      const scale =
        Math.abs(rise) < 1e-5
          ? 1 / Math.cosh(y - rise / 2)
          : (latitudeRad(y) - latitudeRad(y - rise)) / rise;
      return {
        alongKm: RADIUS_KM * along * scale,
        acrossKm: (RADIUS_KM * (x * north - (y - originY) * east)) / Math.cosh(originY),
      };
    },
  };
}

/** A straight piece of a line, with the share of the line that it is. */
export interface Piece {
  readonly from: TrackPoint;
  readonly to: TrackPoint;
  readonly share: number;
}

/** A longer piece could bend both ways, and be true at its middle alone. */
const LONGEST_PIECE_KM = 25;
const LEAST_SHARE = 2 ** -12;

/** A line that is slightly bent in the storm's frame, as pieces that stray from it by `strayKm` at most. */
export function piecesOf(pointAt: (share: number) => TrackPoint, strayKm: number): Piece[] {
  const pieces: Piece[] = [];
  const split = (start: number, share: number, from: TrackPoint, to: TrackPoint): void => {
    const middle = pointAt(start + share / 2);
    const straight =
      Math.abs(middle.alongKm - (from.alongKm + to.alongKm) / 2) < strayKm &&
      Math.abs(middle.acrossKm - (from.acrossKm + to.acrossKm) / 2) < strayKm &&
      Math.hypot(to.alongKm - from.alongKm, to.acrossKm - from.acrossKm) < LONGEST_PIECE_KM;
    if (straight || share <= LEAST_SHARE) return void pieces.push({ from, to, share });
    split(start, share / 2, from, middle);
    split(start + share / 2, share / 2, middle, to);
  };
  split(0, 1, pointAt(0), pointAt(1));
  return pieces;
}
