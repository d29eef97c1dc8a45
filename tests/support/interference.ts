import geodesic from 'geographiclib-geodesic';
import { distance } from '@turf/turf';
import { diffractionDb, gasDbPerKm } from '../../src/index.ts';
import { referenceGainDbi } from '../../src/propagation/dish.ts';
import { readProfile } from '../../src/terrain/profile.ts';
import { link, planOf, site } from './plans.ts';

export const RADIO = {
  id: 'r',
  name: 'Plain 18',
  frequencyGhz: 18.7,
  txPowerDbm: 20,
  txGainDbi: 39,
  rxGainDbi: 39,
  feederLossDbPerM: 1,
  feederLengthM: 2,
  sensitivityDbm: -85,
  bandwidthMhz: 27.5,
  noiseFigureDb: 5,
};
export const NOISE_DBM = -174 + 10 * Math.log10(27.5e6) + 5;
const AIR = { temperatureC: 15, pressureHpa: 1013, vapourDensityGm3: 7.5 };

export const channel = (n) => [17_700 + 27.5 * n, 18_710 + 27.5 * n];
export const hop = (from, to, frequenciesMhz, own = {}, more = {}) =>
  link(from, to, { radio: 'r', hopEquipment: [{ frequenciesMhz, ...own }], ...more });
export const radioPlan = (sites, links, changes = {}) =>
  planOf(sites, links, { radios: [RADIO], climate: AIR, ...changes });

/** Links with sites of their own, on a few neighbouring channels, either way up. */
export function scatter(random, links, place, channels = 4) {
  const sites = Array.from({ length: 2 * links }, (_, i) =>
    site(`s${i}`, place(random, i), { antennaHeightM: 10 + Math.floor(60 * random()) }),
  );
  const hops = Array.from({ length: links }, (_, i) => {
    const pair = channel(1 + Math.floor(channels * random()));
    return hop(`s${2 * i}`, `s${2 * i + 1}`, random() < 0.5 ? pair : pair.toReversed(), {
      polarisation: random() < 0.5 ? 'H' : 'V',
    });
  });
  return radioPlan(sites, hops);
}

const RADIANS = Math.PI / 180;
const MASK = [
  [0, 0],
  [12, 0],
  [14.5, -12],
  [15.5, -34],
  [17, -38],
  [40, -47],
  [54, -57],
  [70, -57],
];

function mask(offsetMhz, widthMhz) {
  const at = (28 * Math.abs(offsetMhz)) / widthMhz;
  const next = MASK.findIndex(([mhz]) => mhz > at);
  if (next < 0) return 0;
  const [[x0, y0], [x1, y1]] = [MASK[next - 1], MASK[next]];
  return 10 ** ((y0 + ((y1 - y0) * (at - x0)) / (x1 - x0)) / 10);
}

/** The filter's share by small steps. */
export function steppedShare(offsetMhz, txMhz, rxMhz) {
  const integral = (apart, width) => {
    let total = 0;
    for (let at = -2.5 + 1e-4; at < 2.5; at += 2e-4)
      total += mask(at * txMhz, txMhz) * mask(at * txMhz - apart, width);
    return total;
  };
  return Math.min(1, integral(offsetMhz, rxMhz) / integral(0, txMhz));
}

/** Azimuth on the ellipsoid, and elevation with the earth's dip. */
function direction(from, to) {
  const { azi1, s12 } = geodesic.Geodesic.WGS84.Inverse(from.lat, from.lon, to.lat, to.lon);
  return [azi1 * RADIANS, Math.atan((to.aslM - from.aslM) / s12) - s12 / 2 / 6_371_000];
}

function gains(at, aim, other) {
  const [[a1, e1], [a2, e2]] = [direction(at, aim), direction(at, other)];
  const cosine = Math.sin(e1) * Math.sin(e2) + Math.cos(e1) * Math.cos(e2) * Math.cos(a1 - a2);
  const coDbi = referenceGainDbi(
    18,
    39,
    10 ** (31.3 / 20),
    Math.acos(Math.min(1, cosine)) / RADIANS,
  );
  return [coDbi, Math.min(coDbi, 9)].map((dbi) => 10 ** (dbi / 10));
}

/** For a plan made by `scatter`: each link's degradation from every pair, with no short cut. */
export async function allPairsDb(plan, surface) {
  const groundsM = await surface.heightsM(plan.sites.map(({ position }) => position));
  const ends = plan.sites.map(({ position, antennaHeightM }, i) => {
    const { frequenciesMhz, polarisation } = plan.links[i >> 1].hopEquipment[0];
    const [lon, lat] = position;
    const aslM = (groundsM[i] || 0) + antennaHeightM;
    return { position, lon, lat, aslM, antennaHeightM, polarisation, mhz: frequenciesMhz[i & 1] };
  });
  const shares = new Map();
  const gasAt = (mhz) =>
    gasDbPerKm({
      frequencyGhz: mhz / 1000,
      dryPressureHpa: 1013 - (7.5 * 288.15) / 216.7,
      temperatureK: 288.15,
      vapourDensityGm3: 7.5,
    });
  const costsDb = [];
  for (const [r, rx] of ends.entries()) {
    let totalMw = 0;
    for (const [t, tx] of ends.entries()) {
      if (t >> 1 === r >> 1) continue;
      const apart = Math.abs(tx.mhz - ends[r ^ 1].mhz);
      if (!shares.has(apart)) shares.set(apart, steppedShare(apart, 27.5, 27.5));
      if (shares.get(apart) === 0) continue;
      const km = Math.hypot(distance(tx.position, rx.position), (tx.aslM - rx.aslM) / 1000);
      const [[tCo, tCross], [rCo, rCross]] = [
        gains(tx, ends[t ^ 1], rx),
        gains(rx, ends[r ^ 1], tx),
      ];
      const gain =
        tx.polarisation === rx.polarisation
          ? tCo * rCo
          : Math.min(tCo * rCo, tCo * rCross + tCross * rCo);
      const { distancesKm, groundM } = await readProfile(surface, tx.position, rx.position);
      const lossDb =
        92.4478 +
        20 * Math.log10((km * tx.mhz) / 1000) +
        (km * (gasAt(tx.mhz) + gasAt(ends[r ^ 1].mhz))) / 2 +
        diffractionDb({
          distancesKm,
          groundM: groundM.map((heightM) => heightM || 0),
          heightsAglM: [tx.antennaHeightM, rx.antennaHeightM],
          frequencyGhz: tx.mhz / 1000,
          earthRadiusKm: (6371 * 4) / 3,
          polarisation: tx.polarisation,
          seaFraction: 0,
        });
      totalMw += gain * shares.get(apart) * 10 ** ((20 - 2 - lossDb) / 10);
    }
    costsDb.push(10 * Math.log10(1 + totalMw / 10 ** (NOISE_DBM / 10)));
  }
  return plan.links.map((_, i) => Math.max(costsDb[2 * i], costsDb[2 * i + 1]));
}
