import { describe, expect, test } from 'vitest';
import {
  selectiveLeftPct,
  selectivePct,
  spaceImprovement,
  withDiversityPct,
} from '../../src/propagation/diversity.ts';
import { materialOf } from '../../src/propagation/materials.ts';
import { bounceOf, reflectionCoefficient } from '../../src/propagation/reflection.ts';
import { hasReference, referenceRows } from '../support/outside.ts';

const near = (value, expected, share, row) =>
  expect(Math.abs(value / expected - 1), JSON.stringify(row)).toBeLessThan(share);

describe.skipIf(!hasReference())('reflection and diversity', () => {
  test('the reflected ray meets exact geometry on a sphere', () => {
    for (const row of referenceRows('hop/reflection_geometry.csv')) {
      const bounce = bounceOf(row.d_km, [row.h1_m, row.h2_m], row.k);
      near(bounce.atKm, row.d1_exact_km, 1e-3, row);
      near(bounce.extraM, row.delta_exact_m, 1e-3, row);
      near(bounce.grazingMrad, row.grazing_exact_mrad, 1e-3, row);
      near(bounce.divergence, row.divergence_exact, 1e-3, row);
      near(bounce.anglesMrad[0], row.alpha1_exact_mrad, 1e-3, row);
      near(bounce.anglesMrad[1], row.alpha2_exact_mrad, 1e-3, row);
    }
  });

  test('the size of the reflection coefficient', () => {
    for (const row of referenceRows('hop/reflection_coefficient_peer.csv')) {
      const material = { permittivity: row.eps_r, conductivitySPerM: row.sigma_S_m };
      const { size } = reflectionCoefficient(material, row.f_GHz, row.grazing_mrad, row.pol);
      near(size, row.rho_abs, 1e-6, row);
    }
  });

  test('the ground’s constants, and the sea’s coefficient between the rows of its table', () => {
    const surfaces = { very_dry: 'dry', wet: 'wet', sea_20C_35: 'water' };
    for (const row of referenceRows('hop/ground_constants_port.csv')) {
      if (!surfaces[row.surface]) continue;
      const own = materialOf(surfaces[row.surface], row.f_GHz);
      const exact = { permittivity: row.eps_r, conductivitySPerM: row.sigma_S_m };
      const size = (material) => reflectionCoefficient(material, row.f_GHz, 10, 'V').size;
      near(size(own), size(exact), row.surface === 'sea_20C_35' ? 3e-3 : 1e-6, row);
    }
  });

  test('selective fading, and space diversity', () => {
    for (const row of referenceRows('hop/p530_space_diversity_peer.csv')) {
      const notchPct = selectivePct(row.p0_pct, row.d_km, {
        widthMhz: 1000 * row.W_GHz,
        depthDb: row.B_M_dB,
        nonMinimumDepthDb: row.B_NM_dB,
        delayNs: row.tau_r_ns,
      });
      near(notchPct, 100 * row.P_s, 1e-6, row);
      const flatPct = row.p0_pct * 10 ** (-row.A_dB / 10);
      const times = spaceImprovement(
        { p0Pct: row.p0_pct, marginDb: row.A_dB, lengthKm: row.d_km, frequencyGhz: row.f_GHz },
        { spacingM: row.S_m, weakerDb: row.V_dB },
      );
      const leftPct = selectiveLeftPct(row.p0_pct, flatPct, notchPct, times);
      near(withDiversityPct(flatPct / times, leftPct), 100 * row.P_d, 1e-6, row);
    }
  });
});
