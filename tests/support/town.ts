import { KM_PER_DEGREE, link, madeUpSurface, planOf, site } from './plans.ts';

/** Metres east and north of a place on the equator, where a degree is as long either way. */
export const at = (eastM, northM = 0) => [
  30 + eastM / 1000 / KM_PER_DEGREE,
  0.01 + northM / 1000 / KM_PER_DEGREE,
];

export const ring = (west, south, east, north) =>
  [
    [west, south],
    [east, south],
    [east, north],
    [west, north],
    [west, south],
  ].map(([x, y]) => at(x, y));

export const building = (properties, ...rings) => ({
  type: 'Feature',
  properties,
  geometry: { type: 'Polygon', coordinates: rings },
});

export const collection = (features, more = {}) =>
  JSON.stringify({ type: 'FeatureCollection', ...more, features });

/** Only Pearl Tower is in the way of a hop 25 m up from 0 to 2,000 m east. */
export const TOWN = [
  building({ name: 'Exchange', height: 20 }, ring(-15, -15, 15, 15)),
  building({ name: 'Souq', 'building:levels': '3' }, ring(400, -40, 480, 40)),
  building({ name: 'Beside', height: 150 }, ring(700, 6, 760, 60)),
  // Its box spans the path, but its outline does not.
  building({ name: 'Crescent', height: 90 }, [
    ...[at(1900, 20), at(2100, 20), at(2100, -80), at(2140, -80), at(2140, 60), at(1900, 60)],
  ]),
  building({ name: 'Pearl Tower', height: '42 m' }, ring(1203, -20, 1207, 20)),
  building({ name: 'Depot', height: 12 }, ring(1600, -30, 1700, 30)),
];

export const townPlan = (heightM = 25, changes = {}) =>
  planOf(
    [
      site('A', at(0), { antennaHeightM: heightM }),
      site('B', at(2000), { antennaHeightM: heightM }),
    ],
    [link('A', 'B', { radio: 't80' })],
    changes,
  );

/** `groundAt` takes metres east. */
export const townGround = (groundAt = () => 100) =>
  madeUpSurface({ west: 29.95, north: 0.06, width: 150, height: 100 }, (column) =>
    groundAt((column - 50) * KM_PER_DEGREE),
  );
