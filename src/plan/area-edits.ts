import { circle } from '@turf/turf';
import { distanceKm, lonNear, tidy, unwrapped, wrapped } from '../base/geo.ts';
import type { LonLat } from '../base/geo.ts';
import { round } from '../base/math.ts';
import { cutPolygons } from '../base/polygons.ts';
import type { Rings } from '../base/polygons.ts';
import { changed, chosenStorm, freshId } from './lookup.ts';
import { addStorm, isOwnStorm } from './storm-edits.ts';
import type { Area, Obstacle, Plan } from './types.ts';

function stored(shape: readonly Rings[]): Rings[] {
  return cutPolygons(shape).map((rings) =>
    rings.map((ring) => ring.map(([lon, lat]): LonLat => [round(lon, 6), round(lat, 6)])),
  );
}

export function circleCorners(centre: LonLat, radiusKm: number): LonLat[] {
  const [ring] = circle([...centre], radiusKm, { steps: 64 }).geometry.coordinates;
  return ring.slice(1).map(([lon, lat]) => [lon, lat]);
}

export function shapeOf(corners: readonly LonLat[]): Rings[] {
  const ring = unwrapped([...corners, corners[0]]);
  const twiceArea = ring
    .slice(1)
    .reduce((total, [x, y], i) => total + ring[i][0] * y - x * ring[i][1], 0);
  // RFC 7946 winds outer rings anticlockwise.
  return stored([[twiceArea < 0 ? ring.reverse() : ring]]);
}

/** The new area is the plan's last. Dust joins the chosen own storm, or starts a new one. */
export function addArea(plan: Plan, kind: Area['kind'], corners: readonly LonLat[]): Plan {
  const area = { kind, id: freshId('a', plan.areas), shape: shapeOf(corners) };
  if (kind === 'no-build') return { ...plan, areas: [...plan.areas, area] };
  const stormy = isOwnStorm(plan, chosenStorm(plan))
    ? plan
    : addStorm(plan, { name: 'Drawn storm' });
  return { ...stormy, areas: [...plan.areas, { ...area, storm: stormy.storm ?? undefined }] };
}

export function editArea(plan: Plan, id: string, changes: Partial<Area>): Plan {
  return { ...plan, areas: changed(plan.areas, id, changes) };
}

/** The middle of an area's bounds, and the distance from there to its farthest corner. */
export function extentOf(area: Area): { centre: LonLat; radiusKm: number } {
  const corners = area.shape.flatMap((rings) => rings[0]);
  const middle = (values: number[]): number =>
    (values.reduce((a, b) => Math.min(a, b)) + values.reduce((a, b) => Math.max(a, b))) / 2;
  const centre = wrapped([
    middle(corners.map(([lon]) => lonNear(lon, corners[0][0]))),
    middle(corners.map(([, lat]) => lat)),
  ]);
  return {
    centre,
    radiusKm: corners.reduce((most, corner) => Math.max(most, distanceKm(centre, corner)), 0),
  };
}

/** Carries an area so that the point `from` lands on `to`, scaled about that point. */
export function moveArea(plan: Plan, area: Area, from: LonLat, to: LonLat, scale = 1): Plan {
  const carry = ([lon, lat]: LonLat): LonLat => [
    to[0] + (lonNear(lon, from[0]) - from[0]) * scale,
    to[1] + (lat - from[1]) * scale,
  ];
  return editArea(plan, area.id, {
    shape: stored(area.shape.map((rings) => rings.map((ring) => ring.map(carry)))),
  });
}

export function removeArea(plan: Plan, id: string): Plan {
  return { ...plan, areas: plan.areas.filter((area) => area.id !== id) };
}

export function addObstacle(plan: Plan, obstacle: Omit<Obstacle, 'id'>): Plan {
  const added = {
    id: freshId('o', plan.obstacles),
    ...obstacle,
    position: tidy(obstacle.position),
  };
  return { ...plan, obstacles: [...plan.obstacles, added] };
}

export function editObstacle(plan: Plan, id: string, changes: Partial<Obstacle>): Plan {
  return { ...plan, obstacles: changed(plan.obstacles, id, changes) };
}

export function removeObstacle(plan: Plan, id: string): Plan {
  return { ...plan, obstacles: plan.obstacles.filter((obstacle) => obstacle.id !== id) };
}
