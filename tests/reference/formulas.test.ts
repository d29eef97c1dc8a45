import { describe, expect, test } from 'vitest';
import {
  diffractionDb,
  gasDbPerKm,
  mieExtinction,
  multipathWorstMonthPct,
  rainFadeDb,
} from '../../src/index.ts';
import { standardAir } from '../../src/propagation/atmosphere.ts';
import { gasLoss } from '../../src/propagation/gas.ts';
import { fadeTimePct, occurrencePct, yearConversionDb } from '../../src/propagation/multipath.ts';
import { rainCoefficients } from '../../src/propagation/rain-rate.ts';
import { rainTimePct } from '../../src/propagation/rain.ts';
import { hasReference, referenceRows } from '../support/outside.ts';

const within = (got, wanted, tolerance, row) =>
  expect(Math.abs(got - wanted), `${got} for ${JSON.stringify(row)}`).toBeLessThanOrEqual(
    tolerance,
  );
const relative = (got, wanted, tolerance, row) =>
  within(got, wanted, tolerance * Math.abs(wanted), row);

describe.runIf(hasReference())('formulas against outside vectors', () => {
  test('Mie extinction', () => {
    for (const row of referenceRows('mie.csv').filter(({ qext }) => qext !== null)) {
      const [kind, tolerance] = row.tolerance.split(' ');
      const got = mieExtinction({
        sizeParameter: row.x,
        permittivity: { real: row.eps_real, loss: row.eps_loss },
      });
      (kind === 'abs' ? within : relative)(got, row.qext, Number(tolerance), row);
    }
  });

  test('P.676, ITU values', () => {
    for (const row of referenceRows('itu/p676_itu.csv')) {
      const input = {
        frequencyGhz: row.f_GHz,
        dryPressureHpa: row.p_dry_hPa,
        temperatureK: row.T_K,
        vapourDensityGm3: row.rho_g_m3,
      };
      relative(gasDbPerKm(input), row.gamma_dB_km, 1e-9, row);
      relative(gasLoss(input).oxygenDbPerKm, row.gamma_o_dB_km, 1e-9, row);
    }
  });

  test('P.676 in hot, humid and cold air', () => {
    for (const row of referenceRows('itu/p676_p453_peer.csv')) {
      const input = {
        frequencyGhz: row.f_GHz,
        dryPressureHpa: row.P_total_hPa - row.e_hPa,
        temperatureK: row.t_C + 273.15,
        vapourDensityGm3: row.rho_g_m3,
      };
      relative(gasDbPerKm(input), row.gamma_dB_km, 1e-9, row);
    }
  });

  test('P.835', () => {
    for (const row of referenceRows('itu/p835_peer.csv')) {
      const air = standardAir(row.h_km * 1000);
      relative(air.temperatureK, row.T_K, 1e-9, row);
      relative(air.pressureHpa, row.P_total_hPa, 1e-9, row);
      relative(air.vapourDensityGm3, row.rho_g_m3, 1e-9, row);
    }
  });

  test.each(['itu', 'peer'])('P.838, %s values', (kind) => {
    for (const row of referenceRows(`itu/p838_${kind}.csv`)) {
      const { k, alpha } = rainCoefficients(row.f_GHz, row.tau_deg, row.elevation_deg);
      relative(k * row.R_mm_h ** alpha, row.gamma_dB_km, 1e-6, row);
    }
  });

  test('P.530 rain, and its inverse', () => {
    for (const row of referenceRows('itu/p530_17_rain_peer.csv')) {
      const path = {
        frequencyGhz: row.f_GHz,
        distanceKm: row.d_km,
        rainRateMmH: row.R001_mm_h,
        tiltDeg: row.tau_deg,
      };
      within(rainFadeDb({ ...path, timePct: row.p_pct }), row.A_dB, 1e-6, row);
      relative(rainTimePct(path, row.A_dB), row.p_pct, 1e-6, row);
    }
  });

  test('P.530 multipath', () => {
    for (const row of referenceRows('itu/p530_17_multipath_peer.csv')) {
      const input = {
        frequencyGhz: row.f_GHz,
        distanceKm: row.d_km,
        heightsAslM: [row.he_m_amsl, row.hr_m_amsl],
        dN1: row.dN1_N_per_km,
        roughnessM: row.sa_m,
        fadeDb: row.A_dB,
      };
      const p0 = occurrencePct(input, input.dN1, input.roughnessM);
      relative(p0, row.p0_pct, 1e-6, row);
      relative(multipathWorstMonthPct(input), row.p_worst_month_pct, 1e-6, row);
      if (row.p_year_pct !== null)
        relative(
          fadeTimePct(p0, row.A_dB, yearConversionDb(input, row.lat_deg)),
          row.p_year_pct,
          1e-6,
          row,
        );
    }
  });

  test.each(['itu', 'peer'])('delta-Bullington, %s values', (kind) => {
    for (const row of referenceRows(`itu/bullington_${kind}.csv`)) {
      const profile = referenceRows(`itu/profiles/${row.profile}`);
      const got = diffractionDb({
        distancesKm: profile.map((point) => point.d_km),
        groundM: profile.map((point) => point.h_m_amsl),
        heightsAglM: [row.htg_m, row.hrg_m],
        frequencyGhz: row.f_GHz,
        earthRadiusKm: row.ae_km,
        polarisation: row.pol,
        seaFraction: row.sea_fraction,
      });
      within(got, row.Ld_dB, row.source === 'SG3-deltaBullington' ? 0.01 : 1e-5, row);
    }
  });
});
