import { describe, expect, test } from 'vitest';
import { Survey } from '../../src/analysis/path/survey.ts';
import { channelUseOf, halvesOf } from '../../src/explain/channel-use.ts';
import { spectrumOf } from '../../src/explain/spectrum.ts';
import { readChannelList } from '../../src/formats/equipment/channel-list.ts';
import { OUTPUTS } from '../../src/formats/exports/outputs.ts';
import { readDelimited } from '../../src/formats/text/delimited.ts';
import { editHop, editRadio } from '../../src/plan/radio-edits.ts';
import { editSite } from '../../src/plan/site-edits.ts';
import { crowdedHub } from '../support/hub.ts';
import { evaluate } from '../support/plans.ts';

const written = async (format, plan) => OUTPUTS[format](await evaluate(plan), new Survey());
const tuned = (plan, spoke, frequenciesMhz) =>
  editHop(plan, `Centre-Spoke ${spoke}`, 0, { frequenciesMhz });

async function rowsOf(plan) {
  const [header, ...rows] = readDelimited((await written('interference-csv', plan)).trim());
  return rows.map((row) => Object.fromEntries(header.map((name, at) => [name, row[at]])));
}

describe('the CSV of interference', () => {
  test('has cases whose terms add up to their level, and levels that add up to the loss', async () => {
    const rows = await rowsOf(crowdedHub());
    const cases = rows.filter(({ row }) => row === 'case');
    expect(cases.length).toBeGreaterThanOrEqual(180);
    for (const row of cases) {
      const total = (names) => names.split(' ').reduce((db, name) => db + Number(row[name]), 0);
      expect(
        total('txPowerDbm txGainDbi rxGainDbi') -
          total(
            'txFeederDb rxFeederDb freeSpaceDb gasDb diffractionDb isolationDb polarisationDb rejectionDb',
          ),
      ).toBeCloseTo(Number(row.levelDbm), 2);
    }
    const [{ rxLink, rxSite, noiseDbm, thresholdDegradationDb }] = rows;
    const overNoise = rows
      .filter((row) => row.rxLink === rxLink && row.rxSite === rxSite)
      .reduce((sum, { levelDbm }) => sum + 10 ** ((levelDbm - noiseDbm) / 10), 0);
    expect(10 * Math.log10(1 + overNoise)).toBeCloseTo(Number(thresholdDegradationDb), 2);
  });

  test('says what is unknown, and keeps users’ text as text', async () => {
    const hub = editSite(tuned(crowdedHub(), 1, undefined), 'Centre', { name: '=1+1' });
    const rows = await rowsOf(editRadio(hub, hub.radios[0].id, { bandwidthMhz: undefined }));
    expect(
      new Set(rows.map(({ row, thresholdDegradationDb }) => row + thresholdDegradationDb)),
    ).toEqual(new Set(['unknown: no width', 'unknown: no channel']));
    expect(rows.map(({ rxSite }) => rxSite)).toContain("'=1+1");
  });
});

test('the reports give frequencies, halves and interferers', async () => {
  const plan = editSite(tuned(crowdedHub(), 2, undefined), 'Spoke 3', { name: '<i>' });
  const analysis = await evaluate(plan);
  const link = await OUTPUTS.html({ ...analysis, links: analysis.links.slice(0, 1) }, new Survey());
  const text = link.replace(/<[^>]+>/g, ' ').replace(/\s+/g, ' ');
  expect(text).toMatch(/Sends on 17727.5 MHz , low half[^R]+18737.5 MHz , high half/);
  expect(text).toMatch(/Receives on 18737.5 MHz , high half[^P]+17727.5 MHz , low half/);
  expect(text).toContain('Spoke 10, facing Centre');
  const network = await written('network-html', plan);
  expect(network).toContain('own links use 1 channel');
  for (const html of [link, network]) {
    expect(html).toContain('leaves out 1 hop with no channel');
    expect(html).not.toContain('<i>');
  }
});

test('a site’s halves and spectrum follow its hops’ channels', () => {
  const plan = tuned(tuned(crowdedHub(), 1, [18765, 17755]), 2, [23030]);
  const use = channelUseOf(plan);
  expect(use.channels.map(({ centresMhz, hops, band }) => [centresMhz, hops, band])).toEqual([
    [[17727.5, 18737.5], 8, 0],
    [[17755, 18765], 1, 0],
    [[22022, 23030], 1, 1],
  ]);
  expect([...halvesOf(use.hops).get(plan.sites[0]).values()]).toEqual(['both', 'high']);
  expect(
    spectrumOf(use, 'Centre')[0].parts.map(({ half, signals }) => [
      half,
      ...signals.map(({ sends, frequencyMhz, farSites }) => [sends, frequencyMhz, farSites.length]),
    ]),
  ).toEqual([
    ['low', [true, 17727.5, 8], [false, 17755, 1]],
    ['high', [false, 18737.5, 8], [true, 18765, 1]],
  ]);
});

describe('a radio’s list of channels', () => {
  test.each([
    '17727.5/18737.5; 17755/18765',
    '17727,5\t18737,5 17755\t18765',
    '18737.5, 17727.5 MHz; 17755,18765',
  ])('%s', (text) =>
    expect(readChannelList(text)).toEqual([
      [17727.5, 18737.5],
      [17755, 18765],
    ]),
  );

  test.each([
    ['17755/18765; 17810', 'this has 3 frequencies'],
    ['17,755/18,765', '"17,755" cannot be read'],
    ['17.755/18.765', 'Frequency must be'],
  ])('%s is refused', (text, message) => expect(() => readChannelList(text)).toThrow(message));
});
