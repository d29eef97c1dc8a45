import { rhumbBearing, rhumbDestination, rhumbDistance } from '@turf/turf';
import { wrapped } from '../base/geo.ts';
import type { LonLat } from '../base/geo.ts';
import { round } from '../base/math.ts';
import { addArea, editArea, shapeOf } from './area-edits.ts';
import { checkField } from './fields.ts';
import { changed, chosenStorm, find } from './lookup.ts';
import type { Area, Motion, Plan } from './types.ts';

/** A band of dust. A plan holds it as a plain storm area, so any release and any GIS can read it. */
export interface Front {
  /** The middle of its leading edge. */
  readonly centre: LonLat;
  /** Square to its length, away from the dust, clockwise from north. */
  readonly facingDeg: number;
  readonly lengthKm: number;
  readonly depthKm: number;
}

export const compassDeg = (angleDeg: number): number => ((angleDeg % 360) + 360) % 360;

/** From −180 to 180. */
export const turnDeg = (fromDeg: number, toDeg: number): number =>
  compassDeg(toDeg - fromDeg + 180) - 180;

/** Where a point gets to on a steady heading, which is a rhumb line. */
export function travelled(from: LonLat, headingDeg: number, km: number): LonLat {
  const [lon, lat] = rhumbDestination([...from], km, headingDeg).geometry.coordinates;
  return [lon, lat];
}

export const headingTo = (from: LonLat, to: LonLat): number =>
  compassDeg(rhumbBearing([...from], [...to]));

const apartKm = (from: LonLat, to: LonLat): number => rhumbDistance([...from], [...to]);

/** Anticlockwise, with the leading edge first. */
export function frontCorners({ centre, facingDeg, lengthKm, depthKm }: Front): LonLat[] {
  const [right, left] = [90, -90].map((turn) => travelled(centre, facingDeg + turn, lengthKm / 2));
  return [right, left, ...[left, right].map((end) => travelled(end, facingDeg + 180, depthKm))];
}

/** The front whose leading edge runs between two points, and which faces to the right of that line. */
export function frontAlong(right: LonLat, left: LonLat, depthKm: number): Front {
  const [alongDeg, lengthKm] = [headingTo(right, left), apartKm(right, left)];
  const centre = wrapped(travelled(right, alongDeg, lengthKm / 2));
  return { centre, facingDeg: compassDeg(alongDeg + 90), lengthKm, depthKm };
}

/** Dragging a band north or south skews it a little. */
const MOST_SKEW_DEG = 5;

/** The front that an area is, if it is a rectangle. */
export function frontOf({ kind, shape }: Area): Front | null {
  const [[ring, ...holes]] = shape;
  if (kind !== 'storm-area' || shape.length > 1 || holes.length > 0 || ring.length !== 5)
    return null;
  const [right, left, backLeft, backRight] = ring;
  const depthsKm = [apartKm(backLeft, left), apartKm(backRight, right)];
  const front = frontAlong(right, left, (depthsKm[0] + depthsKm[1]) / 2);
  const square = [headingTo(backLeft, left), headingTo(backRight, right)].every(
    (sideDeg) => Math.abs(turnDeg(sideDeg, front.facingDeg)) <= MOST_SKEW_DEG,
  );
  return square && Math.abs(depthsKm[0] - depthsKm[1]) < 0.05 * front.depthKm ? front : null;
}

export function setMotion(plan: Plan, stormId: string, changes: Partial<Motion>): Plan {
  const motion = { ...find(plan.storms, stormId)?.motion, ...changes };
  return { ...plan, storms: changed(plan.storms, stormId, { motion }) };
}

function cornersChecked(front: Front): LonLat[] {
  checkField('frontLengthKm', round(front.lengthKm, 3));
  checkField('frontDepthKm', round(front.depthKm, 3));
  return frontCorners(front);
}

const wholeHeading = ({ facingDeg }: Front): Partial<Motion> => ({
  headingDeg: compassDeg(Math.round(facingDeg)),
});

/** The new area is the plan's last. A storm with no heading yet moves the way its front faces. */
export function addFront(plan: Plan, front: Front): Plan {
  const added = addArea(plan, 'storm-area', cornersChecked(front));
  const storm = chosenStorm(added);
  const alone = !plan.areas.some((area) => area.storm === storm?.id);
  return storm && (alone || storm.motion?.headingDeg === undefined)
    ? setMotion(added, storm.id, wholeHeading(front))
    : added;
}

/** A heading that was square to the front turns with it. */
export function editFront(plan: Plan, area: Area, changes: Partial<Front>): Plan {
  const before = frontOf(area);
  if (!before) return plan;
  const front = { ...before, ...changes };
  const edited = editArea(plan, area.id, { shape: shapeOf(cornersChecked(front)) });
  const storm = find(plan.storms, area.storm);
  const wasSquare = Math.abs(turnDeg(storm?.motion?.headingDeg ?? NaN, before.facingDeg)) <= 1;
  return storm && wasSquare && changes.facingDeg !== undefined
    ? setMotion(edited, storm.id, wholeHeading(front))
    : edited;
}
