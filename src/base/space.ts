import type { LonLat, Vector } from './geo.ts';
import { RADIANS_PER_DEGREE } from './math.ts';

/** WGS 84. */
const [EQUATOR_RADIUS_M, ECCENTRICITY_SQUARED] = [6_378_137, 6.694_379_990_14e-3];

/** A place in metres from the earth's centre. */
export function earthCentred([lon, lat]: LonLat, heightM: number): Vector {
  const [lambda, phi] = [lon * RADIANS_PER_DEGREE, lat * RADIANS_PER_DEGREE];
  const normalM = EQUATOR_RADIUS_M / Math.sqrt(1 - ECCENTRICITY_SQUARED * Math.sin(phi) ** 2);
  const outM = (normalM + heightM) * Math.cos(phi);
  return [
    outM * Math.cos(lambda),
    outM * Math.sin(lambda),
    (normalM * (1 - ECCENTRICITY_SQUARED) + heightM) * Math.sin(phi),
  ];
}

export const dot = (a: Vector, b: Vector): number => a[0] * b[0] + a[1] * b[1] + a[2] * b[2];

export const cross = (a: Vector, b: Vector): Vector => [
  a[1] * b[2] - a[2] * b[1],
  a[2] * b[0] - a[0] * b[2],
  a[0] * b[1] - a[1] * b[0],
];

export const towards = (from: Vector, to: Vector): Vector => [
  to[0] - from[0],
  to[1] - from[1],
  to[2] - from[2],
];

export function unit(vector: Vector): Vector {
  const length = Math.sqrt(dot(vector, vector));
  return [vector[0] / length, vector[1] / length, vector[2] / length];
}

/** An antenna's own axes. */
export interface Pose {
  readonly ahead: Vector;
  readonly right: Vector;
  readonly up: Vector;
}

export function poseOf(aim: Vector, zenith: Vector): Pose {
  const ahead = unit(aim);
  const right = unit(cross(ahead, zenith));
  return { ahead, right, up: cross(right, ahead) };
}

/** A direction as an antenna sees it: how far off its axis, and to which side, as parts of a unit. */
export interface Bearing {
  readonly offAxisDeg: number;
  readonly right: number;
  readonly up: number;
}

export function bearingOf(pose: Pose, direction: Vector): Bearing {
  const [right, up] = [dot(pose.right, direction), dot(pose.up, direction)];
  const aside = Math.sqrt(right * right + up * up);
  return {
    offAxisDeg: Math.atan2(aside, dot(pose.ahead, direction)) / RADIANS_PER_DEGREE,
    right: aside > 0 ? right / aside : 1,
    up: aside > 0 ? up / aside : 0,
  };
}
