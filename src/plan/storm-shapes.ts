import { lonNear } from '../base/geo.ts';
import type { LonLat } from '../base/geo.ts';
import type { Rings } from '../base/polygons.ts';
import { extentOf } from './area-edits.ts';
import { frontOf, travelled } from './fronts.ts';
import type { Area } from './types.ts';

/** A shape after so much travel, for drawing. Its longitudes may pass ±180. */
export function carried(shape: readonly Rings[], headingDeg: number, km: number): Rings[] {
  const carry = (corner: LonLat): LonLat => {
    const [lon, lat] = travelled(corner, headingDeg, km);
    return [lonNear(lon, corner[0]), lat];
  };
  return shape.map((rings) => rings.map((ring) => ring.map(carry)));
}

/** An arrow out of an area that has travelled so far, as one line whose second point is the tip. */
export function arrowOf(area: Area, headingDeg: number, km: number): LonLat[] {
  const [front, { centre, radiusKm }] = [frontOf(area), extentOf(area)];
  const lengthKm = front ? 0.14 * front.lengthKm : 0.6 * radiusKm;
  const tail = travelled(front?.centre ?? centre, headingDeg, km + (front ? 0 : 0.7 * radiusKm));
  const tip = travelled(tail, headingDeg, lengthKm);
  const barb = (turnDeg: number): LonLat => travelled(tip, headingDeg + turnDeg, 0.3 * lengthKm);
  return [tail, tip, barb(150), tip, barb(-150)];
}
