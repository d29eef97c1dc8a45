import { readFileSync } from 'node:fs';
import { basename } from 'node:path';
import { describe, expect, test } from 'vitest';
import { isEquipmentFile } from '../../src/formats/equipment/kinds.ts';
import { lossAtDb } from '../../src/formats/equipment/pattern.ts';
import { readEquipmentFile } from '../../src/formats/equipment/read-equipment.ts';
import { crossPolarClearPct, crossPolarRainPct } from '../../src/propagation/cross-polar.ts';
import { referenceGainDbi } from '../../src/propagation/dish.ts';
import { hopsOf, mode, sheetRadio } from '../support/equipment.ts';
import { hasReference, reference, referenceRows } from '../support/outside.ts';
import { firstHop } from '../support/plans.ts';

const open = (path, options?) =>
  readEquipmentFile(basename(path), readFileSync(reference(path)), options);

describe.runIf(hasReference())('equipment against outside values', () => {
  test.each([
    ['ericsson_minilink6352_80GHz.csv', 7],
    ['ericsson_minilink6600_7_18_38GHz.csv', 3],
    ['huawei_rtn380ax_80GHz.csv', 8],
  ])('%s gives %i radios with all of its rows', async (name, amount) => {
    const rows = referenceRows(`radios/${name}`);
    expect(isEquipmentFile(readFileSync(reference(`radios/${name}`)))).toBe(true);
    for (const figures of ['guaranteed', 'typical']) {
      const { radios } = await open(`radios/${name}`, { figures });
      expect(radios).toHaveLength(amount);
      const got = radios.flatMap(({ frequencyGhz, bandwidthMhz, modes }) =>
        modes.map((each) =>
          [
            frequencyGhz,
            bandwidthMhz,
            each.name,
            each.mbps,
            each.thresholdDbm,
            each.txPowerDbm,
          ].join(),
        ),
      );
      const wanted = rows.map((row) => {
        const [thresholdDbm, offsetDb] =
          figures === 'typical'
            ? [row.TYP_RX_THRESHOLD6, 0]
            : [row.GUA_RX_THRESHOLD6, row.POWER_OFFSET];
        return [
          row.BAND_DESIGNATOR,
          row.BANDWIDTH,
          row.MODULATION_TYPE,
          row.THROUGHPUT,
          thresholdDbm,
          row.MAX_TX_POWER - offsetDb,
        ].join();
      });
      expect(got.sort()).toEqual(wanted.sort());
    }
  });

  test.each([
    'ericsson_minilink6352_80GHz.csv',
    'ericsson_minilink6600_7_18_38GHz.csv',
    'huawei_rtn380ax_80GHz.csv',
  ])('%s gives each mode its signature', async (name) => {
    const text = (figures) => figures.map((figure) => figure.toFixed(3)).join();
    const { radios } = await open(`radios/${name}`);
    const got = radios.flatMap(({ modes }) =>
      modes.map(({ mbps, signature: own }) =>
        text([
          mbps,
          own.widthMhz,
          own.depthDb,
          own.nonMinimumWidthMhz,
          own.nonMinimumDepthDb,
          own.delayNs,
        ]),
      ),
    );
    const wanted = referenceRows(`radios/${name}`).map((row) =>
      text([
        row.THROUGHPUT,
        row.MIN_WIDTH_SIGNATURE,
        row.MIN_DEPTH_SIGNATURE_BER6,
        row.MAX_WIDTH_SIGNATURE,
        row.MAX_DEPTH_SIGNATURE_BER6,
        row.NON_MIN_DELAY_BER6,
      ]),
    );
    expect(got.sort()).toEqual(wanted.sort());
  });

  test('pattern files meet their rows, and Radio Mobile’s are refused by name', async () => {
    const rows = referenceRows('antennas/expected.csv');
    for (const file of new Set(rows.map((row) => row.file))) {
      const own = rows.filter((row) => row.file === file);
      expect(isEquipmentFile(readFileSync(reference(`antennas/${file}`))), file).toBe(true);
      if (own[0].format === 'radio-mobile') {
        await expect(open(`antennas/${file}`)).rejects.toThrow('Radio Mobile');
        continue;
      }
      const [{ gainDbi, bandGhz, pattern }] = (await open(`antennas/${file}`)).antennas;
      expect(gainDbi, file).toBeCloseTo(own[0].gain_dbi, 6);
      expect(500 * (bandGhz[0] + bandGhz[1]), file).toBeCloseTo(own[0].frequency_mhz, 2);
      for (const row of own) {
        const cut = pattern.find(
          ({ plane }) => plane === (row.cut === 'horizontal' ? 'azimuth' : 'elevation'),
        );
        const downwards = row.format === 'planet' && row.cut === 'vertical';
        expect(cut.points, file).toHaveLength(row.points);
        expect(
          lossAtDb(cut, downwards ? -row.angle_deg : row.angle_deg),
          JSON.stringify(row),
        ).toBeCloseTo(row.discrimination_db, 4);
      }
    }
  });

  test('F.699’s pattern', () => {
    for (const row of referenceRows('frequency/f699.csv'))
      expect(
        referenceGainDbi(row.freq_ghz, row.gmax_dbi, row.d_over_lambda, row.angle_deg),
        JSON.stringify(row),
      ).toBeCloseTo(row.gain_dbi, 3);
  });

  test('cross-polar outage, in clear air and in rain', () => {
    for (const row of referenceRows('hop/p530_xpd_clear_peer.csv')) {
      const pct = crossPolarClearPct(100 * row.P0, {
        xpdDb: row.XPDg_dB,
        snrDb: row.C0_I_dB,
        xpifDb: row.XPIF_dB,
      });
      expect(Math.abs(pct / 100 / row.P_XP - 1)).toBeLessThan(1e-6);
    }
    for (const row of referenceRows('hop/p530_xpd_rain_peer.csv')) {
      const pct = crossPolarRainPct(row.f_GHz, row.A001_dB, {
        snrDb: row.C0_I_dB,
        xpifDb: row.XPIF_dB,
      });
      expect(Math.abs(pct / 100 / row.P_XPR - 1)).toBeLessThan(1e-6);
    }
  });

  test('the two-band example’s margins and rain outages', async () => {
    for (const row of referenceRows('hop/multiband_example_own.csv')) {
      const radios = [
        sheetRadio('r', row.f_GHz, [
          mode(row.mode, row.capacity_Mbps, row.tx_dBm, row.threshold_dBm),
        ]),
      ];
      const changes = {
        radios,
        antennas: [{ id: 'd', gainDbi: row.dish_dBi }],
        climate: { rainRateMmH: row.R001_mm_h },
      };
      const own = { antennas: ['d', 'd'], polarisation: row.pol };
      // The example has a gas loss of its own. A feeder makes up the difference from ours.
      const { gasDb } = await firstHop(hopsOf([row.d_km], [own], changes));
      const hop = await firstHop(
        hopsOf([row.d_km], [{ ...own, feederDb: [row.gas_dB_km * row.d_km - gasDb, 0] }], changes),
      );
      expect(Math.abs(hop.marginDb - row.margin_dB)).toBeLessThan(0.01);
      if (row.rain_outage_pct === '<0.001') expect(hop.rainOutage.mostPct).toBeLessThan(0.001);
      else expect(hop.rainOutage.mostPct / row.rain_outage_pct).toBeCloseTo(1, 2);
    }
  });
});
