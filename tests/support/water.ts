import { sheetRadio, mode } from './equipment.ts';
import { KM_PER_DEGREE, link, madeUpSurface, planOf, site } from './plans.ts';

const [LON, LAT] = [51.7, 25.1];
const STEP_DEG = 0.001;

/** Ground off Doha that depends only on the distance north. */
export const coast = (heightAtKm) =>
  madeUpSurface({ west: LON - 0.01, north: LAT + 0.6, width: 21, height: 620 }, (_, row) =>
    heightAtKm((0.6 - row * STEP_DEG) * KM_PER_DEGREE),
  );

export const SEVEN = sheetRadio('seven', 7.5, [mode('QPSK', 45, 28, -85)], { price: 3000 });
export const SEVEN_DISHES = [31.2, 37.2, 40.7].map((gainDbi, i) => ({
  id: `d${i}`,
  gainDbi,
  bandGhz: [7, 8.5],
  price: 300 * 3 ** i,
}));

export function crossing(lengthKm, heightsM, own = {}, changes = {}) {
  const sites = [0, lengthKm].map((km, end) =>
    site('AB'[end], [LON, LAT + km / KM_PER_DEGREE], { antennaHeightM: heightsM[end] }),
  );
  const hopEquipment = [{ antennas: ['d1', 'd1'], ...own }];
  return planOf(sites, [link('A', 'B', { radio: 'seven', hopEquipment })], {
    radios: [SEVEN],
    antennas: SEVEN_DISHES,
    ...changes,
  });
}
