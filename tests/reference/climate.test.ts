import { describe, expect, test } from 'vitest';
import { WORLD_RAIN_FACTOR } from '../../src/analysis/outage/climate-maps.ts';
import { climateAt } from '../../src/analysis/outage/climate.ts';
import { USUAL_DN1 } from '../../src/analysis/outage/outages.ts';
import { fadeTimePct, mappedOccurrencePct } from '../../src/propagation/multipath.ts';
import { rainRateMmH } from '../../src/propagation/rain-climate.ts';
import { hasReference, referenceRows } from '../support/outside.ts';

const monthly = (row, prefix, unit) =>
  Array.from(
    { length: 12 },
    (_, month) => row[`${prefix}${String(month + 1).padStart(2, '0')}_${unit}`],
  );
const rateOf = (row, timePct) =>
  rainRateMmH(monthly(row, 'MT', 'mm'), monthly(row, 't', 'C'), timePct);

describe.runIf(hasReference())('climate against outside values', () => {
  test('P.837-7 Annex 1 meets ITU’s values', () => {
    for (const row of referenceRows('climate/p837_annex1_itu.csv'))
      expect(Math.abs(rateOf(row, row.p_pct) - row.Rp_mm_h)).toBeLessThanOrEqual(
        1e-4 * row.Rp_mm_h,
      );
  });

  test('the world table is what Annex 1 gives (update it with vitest -u)', async () => {
    const cells = referenceRows('climate/world_monthly_2p5deg.csv');
    const rates = cells.map((cell) => Number(rateOf(cell, 0.01).toFixed(1)));
    const rows = Array.from({ length: 72 }, (_, row) =>
      JSON.stringify(rates.slice(144 * row, 144 * (row + 1))),
    );
    const head = JSON.stringify({
      credit:
        'Computed by ITU-R P.837-7 Annex 1 from 1991-2020 means of GPCP 2.3 (Adler et al. 2003) and NCEP-DOE Reanalysis 2, provided by NOAA PSL',
      grid: { rows: 72, columns: 144, firstLatDeg: -88.75, firstLonDeg: 1.25, stepDeg: 2.5 },
    });
    await expect(
      `${head.slice(0, -1)},\n"rainRatesMmH":[\n${rows.join(',\n')}\n]}\n`,
    ).toMatchFileSnapshot('../../data/world-rain.json');
  });

  test('the table is read at the right places', () => {
    const cells = referenceRows('climate/world_monthly_2p5deg.csv');
    const read = cells
      .map((cell) => [
        climateAt([cell.lon_deg > 180 ? cell.lon_deg - 360 : cell.lon_deg, cell.lat_deg], 0),
        cell,
      ])
      .filter(([climate]) => climate.rainFrom === 'estimate');
    expect(read.length).toBeGreaterThan(10_000);
    // The table has one decimal, and the file's monthly inputs are rounded too.
    const off = read.filter(
      ([climate, cell]) => Math.abs(climate.rainRateMmH - cell.R001_mm_h) > 0.15,
    );
    expect(off.map(([climate, cell]) => [climate.rainRateMmH, cell.R001_mm_h])).toEqual([]);
  });

  test('the estimates hold ITU’s values at nine towns in ten', () => {
    const towns = referenceRows('climate/towns.csv');
    const share = (holds) => towns.filter(holds).length / towns.length;
    const rate = ({ lon, lat }) => climateAt([lon, lat], 0).rainRateMmH;
    const shares = [
      share((town) => WORLD_RAIN_FACTOR * rate(town) >= town.R001_mm_h),
      share((town) => town.dN1 >= USUAL_DN1[1]),
    ];
    expect(Math.min(...shares)).toBeGreaterThanOrEqual(0.9);
  });

  test('P.530-18 multipath meets the peer’s values', () => {
    for (const row of referenceRows('hop/p530_18_multipath_peer.csv')) {
      const path = {
        frequencyGhz: row.f_GHz,
        distanceKm: row.d_km,
        heightsAslM: [row.he_m, row.hr_m],
      };
      const p0 = mappedOccurrencePct(path, row, (row.he_m + row.hr_m) / 2 - row.ht_m);
      expect(Math.abs(p0 / row.p0_pct - 1)).toBeLessThan(1e-6);
      expect(Math.abs(fadeTimePct(p0, row.A_dB) / row.pw_pct - 1)).toBeLessThan(1e-6);
    }
  });
});
