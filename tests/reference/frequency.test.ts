import { describe, expect, test } from 'vitest';
import { Radiator } from '../../src/analysis/interference/radiator.ts';
import { toVector } from '../../src/base/geo.ts';
import { bearingOf, earthCentred, poseOf, towards } from '../../src/base/space.ts';
import { etsiEnvelope } from '../../src/propagation/etsi.ts';
import { hasReference, referenceRows } from '../support/outside.ts';

describe.skipIf(!hasReference())('antennas and angles', () => {
  test('ETSI’s corners, and the gain that an antenna of the class has at them', () => {
    const rows = referenceRows('frequency/etsi-envelopes.csv');
    for (const row of rows) {
      const [etsiClass, ghz] = [String(row.class), (row.from_ghz + row.to_ghz) / 2];
      const polarisation = row.curve === 'co-H' ? 'H' : 'V';
      const curve = row.curve === 'cross' ? 'cross' : 'co';
      const corners = etsiEnvelope(etsiClass, ghz, polarisation)[curve];
      expect(corners).toContainEqual([row.angle_deg, row.gain_dbi]);
      const radiator = new Radiator({ id: 'a', gainDbi: 45, etsiClass }, ghz, polarisation);
      const gains = radiator.towards({ offAxisDeg: row.angle_deg, right: 1, up: 0 });
      // At a step, the higher of its two values counts.
      const [, expected] = corners.find(([angleDeg]) => angleDeg === row.angle_deg);
      expect(gains[`${curve}Dbi`]).toBeCloseTo(expected, 9);
    }
    expect(rows.length).toBeGreaterThan(300);
  });

  test('F.699 from the gain alone', () => {
    const rows = referenceRows('frequency/f699.csv').filter(
      (row) => Math.abs(20 * Math.log10(row.d_over_lambda) + 7.7 - row.gmax_dbi) < 1e-4,
    );
    for (const row of rows) {
      const radiator = new Radiator({ id: 'a', gainDbi: row.gmax_dbi }, row.freq_ghz, 'H');
      const { coDbi } = radiator.towards({ offAxisDeg: row.angle_deg, right: 1, up: 0 });
      expect(coDbi, JSON.stringify(row)).toBeCloseTo(row.gain_dbi, 3);
    }
    expect(rows.length).toBeGreaterThan(50);
  });

  test('the angle off the axis between real sites', () => {
    for (const row of referenceRows('frequency/off-axis-sites.csv')) {
      const [own, aim, other] = ['', 'aim_', 'other_'].map((of) =>
        earthCentred([row[`${of}lon`], row[`${of}lat`]], row[`${of}amsl_m`]),
      );
      const pose = poseOf(towards(own, aim), toVector([row.lon, row.lat]));
      expect(bearingOf(pose, towards(own, other)).offAxisDeg).toBeCloseTo(
        row.off_axis_wgs84_deg,
        4,
      );
    }
  });

  test('the angle between two directions', () => {
    for (const row of referenceRows('frequency/off-axis-directions.csv')) {
      const [aim, other] = [1, 2].map((n) =>
        toVector([row[`azimuth${n}_deg`], row[`elevation${n}_deg`]]),
      );
      expect(bearingOf(poseOf(aim, [0, 0, 1]), other).offAxisDeg).toBeCloseTo(row.off_axis_deg, 6);
    }
  });
});
