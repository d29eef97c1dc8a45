import { strToU8, zipSync } from 'fflate';
import { describe, expect, test } from 'vitest';
import { evaluatePlan, writePlan } from '../../src/index.ts';
import { editLink } from '../../src/plan/link-edits.ts';
import { hopIn, imported } from '../support/lists.ts';

const ENDS = ['Site A,Lat A,Lon A,Site B,Lat B,Lon B', 'Oak,24.6,46.7,Elm,24.65,46.75'];
const list = (headings, ...rows) =>
  [`${ENDS[0]},${headings}`, ...rows.map((row) => `${ENDS[1]},${row}`)].join('\n');
const hop = async (...table) => hopIn((await imported(list(...table))).plan);

describe('a link keeps its own figures', () => {
  test.each([
    ['Frequency', '6665', { frequenciesGhz: [6.665] }],
    ['Frequency', '25', { frequenciesGhz: [25] }],
    ['Frequency (MHz)', '"18,765"', { frequenciesGhz: [18.765] }],
    ['Frequency (GHz)', '"18,765"', { frequenciesGhz: [18.765] }],
    ['Frequency', '18765/19775', { frequenciesGhz: [18.765, 19.775] }],
    ['Freq (kHz)', '2437000', { frequenciesGhz: [2.437] }],
    ['Band', 'E-band', { frequenciesGhz: [80] }],
    ['Band,Tx Freq A,Rx Freq A', '18,18765,19775', { frequenciesGhz: [18.765, 19.775] }],
    ['Tx Freq B,Tx Freq A', '19775,18765', { frequenciesGhz: [18.765, 19.775] }],
    ['Pol', 'Vertical', { polarisation: 'V' }],
    ['Polarization', 'H+V', { polarisation: 'both' }],
    ['Emission', '47M1D7W', { widthMhz: 47.1 }],
    // −174 dBm/Hz, 7 MHz, a noise figure of 6 dB and 8 dB for QPSK.
    ['BW (MHz)', '7', { widthMhz: 7, thresholdDbm: -91.5 }],
    ['Tx power', '12.5', { powerDbm: 12.5 }],
    ['Tx power (W)', '1', { powerDbm: 30 }],
    ['Power A,Power B', '18,15', { powerDbm: 15 }],
    ['Gain A,Gain B (dBd)', '38.5,40', { gainsDbi: [38.5, 42.15] }],
    ['Antenna gain', '44', { gainsDbi: [44, 44] }],
    // ITU-R F.699: 20 log(D/λ) + 7.7, at 18 GHz.
    ['Dish A (ft),Antenna diameter B', '2,1.2', { gainsDbi: [39, 44.9] }],
    ['EIRP (dBW),Gain A,Gain B', '30,42,40', { powerDbm: 18.5, feederDb: [0.5, 0.5] }],
    ['EIRP,Tx power,Gain', '57,20,40', { powerDbm: 20, feederDb: [3, 0.5] }],
    ['Feeder loss A,Feeder loss B', '1.5,2', { feederDb: [1.5, 2] }],
    ['Rx threshold,Tx power', '-68,17', { thresholdDbm: -68, powerDbm: 17 }],
    ['Antenna height', '12', { heightsM: [12, 12] }],
  ])('%s: %s', async (headings, cells, figures) =>
    expect(await hop(headings, cells)).toMatchObject(figures),
  );

  test('the level received is the one that the EIRP implies', async () => {
    const { plan } = await imported(list('Frequency,EIRP,Gain A,Gain B', '6665,71.2,42.4,40'));
    const [{ hops }] = (await evaluatePlan(plan, { method: 'free-space' })).links;
    const lossDb = 92.45 + 20 * Math.log10(6.665 * hops[0].distanceKm);
    expect(hops[0].receivedDbm).toBeCloseTo(71.2 - lossDb + 40 - 0.5, 1);
  });

  test('its capacity and its modulation are held', async () => {
    const { links, plan } = await imported(
      list('Capacity,Modulation', '2xSTM-1,', '0.9 Gbps,', ',256-QAM'),
    );
    expect(links.map((link) => link.requiredMbps ?? link.modulation)).toEqual([
      311.04,
      900,
      '256QAM',
    ]);
    expect(links.map((link) => hopIn(plan, link).widthMhz)).toEqual([56, 112, 56]);
  });

  test.each([
    ['Power', '1', 'power-w=Power'],
    ['Dish', '2', 'dish-ft=Dish'],
    ['EIRP', '28', 'eirp-dbw=EIRP'],
    ['Freq_MHz', '23', 'frequency-ghz=Freq_MHz'],
  ])('a %s of %s is asked about', (heading, cell, option) =>
    expect(imported(list(heading, cell))).rejects.toThrow(`--column ${option}`),
  );

  test('what cannot be kept is said', async () => {
    const { links, warnings, skipped, notes } = await imported(
      list('Pol,Gain,Owner', 'V,40,STC', 'S,40,', 'V,forty,'),
    );
    expect(links.map((link) => [link.polarisation, link.foreign?.properties])).toEqual([
      ['V', { Owner: 'STC' }],
      ['H', undefined],
    ]);
    expect(warnings).toEqual([expect.stringMatching(/neither H nor V.*"S" in row 3/)]);
    expect(skipped[0].reason).toContain('"forty" cannot be read');
    expect(notes.join(' ')).toMatch(
      /leaves out some links’ frequency, channel width, power and thresholds/,
    );
  });

  const FIGURES = { frequenciesGhz: [18.765], polarisation: 'V', powerDbm: 15, heightsM: [12, 55] };
  const line = (inside, mode = 'relativeToGround') =>
    `<kml><Placemark>${inside}<LineString><altitudeMode>${mode}</altitudeMode><coordinates>46.7,24.6,12 46.725,24.625,30 46.75,24.65,55</coordinates></LineString></Placemark></kml>`;
  const fields = Object.entries({ Frequency: '18765 MHz', Polarisation: 'V', 'Tx power': 15 });

  test.each(
    Object.entries({
      'KML data': line(
        `<ExtendedData>${fields.map(([name, value]) => `<Data name="${name}"><value>${value}</value></Data>`).join('')}</ExtendedData>`,
      ),
      'a KML description': line(
        `<description><![CDATA[${fields.map(([name, value]) => `<b>${name}:</b> ${value}`).join('<br>')}]]></description>`,
      ),
      'a table in one': line(
        `<description><![CDATA[<table>${fields.map(([name, value]) => `<tr><td>${name}</td>\n<td>${value}</td></tr>`).join('')}</table>]]></description>`,
      ),
      'a point with both ends among its properties': JSON.stringify({
        type: 'Feature',
        geometry: { type: 'Point', coordinates: [46.7, 24.6] },
        properties: {
          ...Object.fromEntries(fields),
          lat_a: 24.6,
          lon_a: 46.7,
          lat_b: 24.65,
          lon_b: 46.75,
          agl_a: 12,
          agl_b: 55,
        },
      }),
    }),
  )('from %s', async (_, content) =>
    expect(hopIn((await imported(content)).plan)).toMatchObject(FIGURES),
  );

  test('a line’s absolute altitudes are no masts', async () => {
    const { plan, warnings } = await imported(line('', 'absolute'));
    expect(hopIn(plan).heightsM).toEqual([30, 30]);
    expect(warnings).toEqual([expect.stringContaining('The altitude of 1 line is not used')]);
  });

  test('a KML may point at another in its own archive', async () => {
    const pointer =
      '<kml><NetworkLink><Link><href>files/hops.kml</href></Link></NetworkLink></kml>';
    const { links } = await imported(
      zipSync({ 'doc.kml': strToU8(pointer), 'files/hops.kml': strToU8(line('')) }),
    );
    expect(links).toHaveLength(1);
    await expect(imported(pointer)).rejects.toThrow('only points at "files/hops.kml"');
  });
});

describe('the two directions of a hop', () => {
  const both = (back = '19775,V,17,45,20') =>
    `From,From lat,From lon,To,To lat,To lon,Frequency,Pol,Power,From mast,To mast\n${ENDS[1]},18765,V,20,20,45\nElm,24.65,46.75,Oak,24.6,46.7,${back}`;

  test('are offered for joining, and keep both frequencies and the weaker power', async () => {
    const [apart, joined] = [
      await imported(both()),
      await imported(both(), { joinDirections: true }),
    ];
    expect([apart.links.length, apart.twoWayHops, joined.links.length]).toEqual([2, 1, 1]);
    expect(hopIn(joined.plan)).toMatchObject({
      names: ['Oak', 'Elm'],
      frequenciesGhz: [18.765, 19.775],
      powerDbm: 17,
      heightsM: [20, 45],
    });
  });

  test.each(['23100,V,17,45,20', '19775,H,17,45,20', '19775,V,17,30,20'])(
    '%s is another link',
    async (back) =>
      expect((await imported(both(back), { joinDirections: true })).links).toHaveLength(2),
  );
});

describe('a list that the plan has already', () => {
  const first = list('Mast A,Mast B,Ground A,Frequency,Pol', '20,45,620,18765,V', '20,45,620,23,H');
  const second = first
    .replace('20,45,620,18765,V', '25,45,630,18820,H')
    .replace('20,45,620,23', '20,45,630,23');

  test('is not doubled', async () => {
    const { plan } = await imported(first);
    for (const matching of ['skip', 'update']) {
      const again = await imported(first, { plan, matching });
      expect(again).toMatchObject({
        matched: { sites: 2, links: 2 },
        differing: { sites: 0, links: 0 },
      });
      expect(writePlan(again.plan)).toBe(writePlan(plan));
    }
    expect((await imported(first, { plan, matching: 'add' })).plan.links).toHaveLength(4);
  });

  test('changes the plan only if asked to, and then only in what it gives', async () => {
    const plan = editLink((await imported(first)).plan, 'l1', { name: 'Trunk', stormPowerDb: 3 });
    const [skipped, updated] = [
      await imported(second, { plan }),
      await imported(second, { plan, matching: 'update' }),
    ];
    expect(skipped.differing).toEqual({ sites: 1, links: 1 });
    expect(writePlan(skipped.plan)).toBe(writePlan(plan));
    expect(
      updated.plan.links.map(({ id, name, stormPowerDb }) => [id, name, stormPowerDb]),
    ).toEqual([
      ['l1', 'Trunk', 3],
      ['l2', undefined, undefined],
    ]);
    expect(hopIn(updated.plan)).toMatchObject({
      heightsM: [25, 45],
      groundsM: [630, undefined],
      frequenciesGhz: [18.82],
      polarisation: 'H',
    });
  });

  test('a site that has moved is known by its name, if the rest of the list is the plan’s', async () => {
    const { plan } = await imported('Name,Lat,Lon\nOak,24.6,46.7\nElm,24.65,46.75');
    const moved = await imported('Name,Lat,Lon\nOak,24.6,46.7\nElm,24.66,46.75', {
      plan,
      matching: 'update',
    });
    expect(moved.plan.sites.map(({ position }) => position[1])).toEqual([24.6, 24.66]);
    const other = await imported('Name,Lat,Lon\nElm,21.5,39.2', { plan, matching: 'update' });
    expect(other.plan.sites).toHaveLength(3);
    expect(other.warnings).toEqual([expect.stringContaining('same name in another place')]);
  });
});
