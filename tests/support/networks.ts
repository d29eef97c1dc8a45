import { mode, sheetRadio } from './equipment.ts';
import { seeded } from './outside.ts';
import { madeUpSurface, planOf, site } from './plans.ts';

/** Hills of up to 120 m over some 28 km, which hide about half of the places from each other. */
export function hills(seed, heightM = 60) {
  const random = seeded(seed);
  const [a, b, c] = [random(), random(), random()].map((share) => 6.3 * share);
  return madeUpSurface(
    { west: 46.5, north: 24.8, width: 300, height: 300 },
    (x, y) =>
      600 +
      heightM *
        (Math.sin(x / 23 + a) * Math.cos(y / 31 + b) + 0.4 * Math.sin((x + 2 * y) / 17 + c)),
  );
}

/** A cheap radio that reaches some 7 km, and a dear one that is faster and reaches some 14 km. */
export const STOCK = {
  radios: [
    sheetRadio('near', 23, [mode('slow', 100, 10, -62), mode('fast', 300, 10, -56)], { price: 4 }),
    sheetRadio('far', 18, [mode('slow', 200, 10, -66), mode('fast', 700, 10, -61)], { price: 7 }),
  ],
  antennas: [{ id: 'dish', gainDbi: 38, price: 0.5 }],
};

/** Sites and candidates at random on `hills`. The first site is the hub. */
export function towers(seed, sites, candidates, changes = {}, more = () => ({})) {
  const random = seeded(seed + 100);
  const place = () =>
    [46.51 + 0.2 * random(), 24.79 - 0.2 * random()].map((degrees) => Number(degrees.toFixed(5)));
  const all = Array.from({ length: sites + candidates }, (_, i) =>
    i < sites
      ? site(`s${i}`, place(), { antennaHeightM: 45, ...more(random) })
      : site(`c${i}`, place(), {
          kind: 'candidate',
          antennaHeightM: 90,
          price: Math.floor(4 * random()),
        }),
  );
  return planOf(all, [], { ...STOCK, hub: 's0', storm: 'v600', ...changes });
}
