import { KM_PER_DEGREE, link, planOf, site } from './plans.ts';

export const mode = (name, mbps, txPowerDbm, thresholdDbm, more = {}) => ({
  name,
  mbps,
  txPowerDbm,
  thresholdDbm,
  ...more,
});

/** A radio with no gain or feeder of its own. */
export const sheetRadio = (id, frequencyGhz, modes, more = {}) => ({
  id,
  name: id,
  frequencyGhz,
  modes,
  txPowerDbm: 0,
  sensitivityDbm: -1,
  txGainDbi: 0,
  rxGainDbi: 0,
  feederLossDbPerM: 0,
  feederLengthM: 0,
  ...more,
});

export const LOW = sheetRadio('low', 18, [
  mode('4QAM', 88, 25, -83),
  mode('256QAM', 377, 22, -64.5),
  mode('4096QAM', 534, 20, -51.5),
]);
export const E_BAND = sheetRadio('e', 80, [
  mode('4QAM', 747, 18, -68),
  mode('16QAM', 1495, 17, -61),
  mode('256QAM', 2990, 15, -48.5),
]);
export const DISHES = [
  { id: 'k', gainDbi: 38.7, bandGhz: [17.7, 19.7] },
  { id: 'big', gainDbi: 44.7, bandGhz: [17.7, 19.7] },
  { id: 'w', gainDbi: 50.5, bandGhz: [71, 86] },
];

/** A link due north from Riyadh, on tall masts, with a stop at each of these distances. */
export function hopsOf(distancesKm, hopEquipment, changes = {}) {
  const sites = [0, ...distancesKm].map((km, i) =>
    site(`s${i}`, [46.7, 24.6 + km / KM_PER_DEGREE], { antennaHeightM: 80, groundM: 600 }),
  );
  const via = sites.slice(1, -1).map(({ id }) => id);
  const radios = changes.radios ?? [LOW, E_BAND];
  const own = { id: 'l1', radio: radios[0].id, via, ...(hopEquipment && { hopEquipment }) };
  return planOf(sites, [link('s0', sites.at(-1).id, own)], {
    radios,
    antennas: DISHES,
    ...changes,
  });
}
