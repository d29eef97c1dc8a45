import { rhumbDestination } from '@turf/turf';
import { KM_PER_DEGREE, planOf } from './plans.ts';

/** So many km east and north of a place, near enough for laying out a test. */
export const placer =
  ([lon, lat]) =>
  (eastKm, northKm) => [
    lon + eastKm / KM_PER_DEGREE / Math.cos((lat * Math.PI) / 180),
    lat + northKm / KM_PER_DEGREE,
  ];

export const area = (id, corners, more = {}) => ({
  kind: 'storm-area',
  id,
  storm: 'dust',
  shape: [[[...corners, corners[0]]]],
  ...more,
});

export const stormy = (sites, links, areas, changes = {}, storm = {}) =>
  planOf(sites, links, {
    storm: 'dust',
    storms: [{ id: 'dust', name: 'Dust', visibilityKm: 0.01, ...storm }],
    areas,
    ...changes,
  });

/** The plan with every corner of its areas carried on a steady heading, by turf. */
export const moved = (plan, headingDeg, km) => ({
  ...plan,
  areas: plan.areas.map((each) => ({
    ...each,
    shape: each.shape.map((rings) =>
      rings.map((ring) =>
        ring.map((corner) => rhumbDestination(corner, km, headingDeg).geometry.coordinates),
      ),
    ),
  })),
});
