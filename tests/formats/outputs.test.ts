import { readFileSync, writeFileSync } from 'node:fs';
import { DOMParser } from '@xmldom/xmldom';
import Papa from 'papaparse';
import { afterAll, describe, expect, test } from 'vitest';
import { Survey } from '../../src/analysis/path/survey.ts';
import { OUTPUTS } from '../../src/formats/exports/outputs.ts';
import { mergeImport } from '../../src/formats/lists/merge/merge.ts';
import { readList } from '../support/lists.ts';
import { dishOf, emptyPlan, typicalRadio } from '../../src/plan/presets.ts';
import { hasProgram, run, scratchFolder } from '../support/outside.ts';
import { evaluate, riyadh } from '../support/plans.ts';
import { HOSTILE, wholePlan } from '../support/whole-plan.ts';

const scratch = scratchFolder(afterAll);
const written = async (format, plan = wholePlan()) =>
  OUTPUTS[format](await evaluate(plan), new Survey());
const rowsOf = (csv) => Papa.parse(csv, { header: true, skipEmptyLines: true }).data;
const elements = (document, name) => Array.from(document.getElementsByTagName(name));

test('CSV is marked as UTF-8, guards text from Excel, and leaves negative numbers as numbers', async () => {
  const [hops, sites] = [await written('csv'), await written('sites-csv')];
  expect([hops[0], sites[0]]).toEqual(['\ufeff', '\ufeff']);
  expect(rowsOf(hops)[0]).toMatchObject({
    fromName: `'${HOSTILE}`,
    receivedDbm: expect.stringMatching(/^-\d/),
    toAntennaAslM: '',
  });
  expect(rowsOf(sites)[3]).toMatchObject({ latitude: '-28.25', groundM: '-12.5' });
  expect(rowsOf(sites)[0].owner).toBe('STC');
});

test('KML has masts and beams at their heights, in the margin colours', async () => {
  const document = new DOMParser().parseFromString(await written('kml', riyadh()), 'text/xml');
  const heights = elements(document, 'coordinates').map((element) =>
    element.textContent.split(' ').map((tuple) => Number(tuple.split(',')[2])),
  );
  expect(heights.slice(0, 2)).toEqual([[653.6], [653.7]]);
  // The middle of the beam is nearer to sea level by the bulge, 17.7 m.
  expect(Math.min(...heights.slice(2, -1).flat())).toBeCloseTo(653.65 - 17.74, 0);
  expect(
    elements(document, 'styleUrl')
      .map((element) => element.textContent)
      .slice(2),
  ).toEqual(['#strong', '#good', '#marginal', '#down']);
  expect(
    elements(document, 'Style').find((style) => style.getAttribute('id') === 'down').textContent,
  ).toContain('ff3c25d1');
});

test('users’ text stays text in KML and in the report', async () => {
  const document = new DOMParser().parseFromString(await written('kml'), 'text/xml');
  expect(elements(document, 'name')[0].textContent).toBe(HOSTILE);
  expect(
    elements(document, 'description')
      .map((element) => element.textContent)
      .join(),
  ).not.toContain('<img');
  const html = await written('html');
  expect(html).toContain('&lt;img src=x');
  expect(html).not.toMatch(/<img|<script|NaN|Infinity|undefined/);
});

test.each(['sites-csv', 'kml'])('%s imports again with the same sites', async (format) => {
  const { sites } = mergeImport(
    emptyPlan(),
    await readList('again', Buffer.from(await written(format))),
  );
  const inputs = ({ id, kind, name, position, antennaHeightM, groundM }) => ({
    id,
    kind,
    name,
    position,
    antennaHeightM,
    groundM,
  });
  expect(sites.map(inputs)).toEqual(wholePlan().sites.map(inputs));
});

describe.each([[['kml']], [['sites-csv', 'csv']]])(
  '%j imports again with the same hops',
  (formats) => {
    const again = async (plan, into = emptyPlan()) => {
      const parts = [];
      for (const format of formats)
        parts.push(...(await readList(format, await written(format, plan))));
      return mergeImport(into, parts);
    };
    const figures = async (plan) =>
      (await evaluate({ ...plan, storm: null, method: 'full' })).links.map(({ hops }) =>
        hops.map(({ marginDb, receivedDbm, rainOutage, path }) => [
          ...[marginDb, receivedDbm, Math.log10(rainOutage?.mostPct || 1)].map((value) =>
            value.toFixed(3),
          ),
          path.ends.map(({ heightM }) => heightM),
        ]),
      );
    const study = riyadh();
    const [link] = study.links;
    const relay = {
      kind: 'candidate',
      id: 'r',
      name: 'Relay',
      position: [46.72, 24.8],
      antennaHeightM: 25,
      price: 9,
      demandMbps: 40,
    };
    const own = {
      ...typicalRadio(23),
      id: 'own',
      name: 'Own radio',
      modes: [1, 2].map((step) => ({
        name: `M${step}`,
        mbps: 100 * step,
        thresholdDbm: -80 + 7 * step,
        txPowerDbm: 21 - step,
      })),
    };
    const plan = {
      ...study,
      sites: [...study.sites, relay],
      radios: [study.radios.find(({ id }) => id === link.radio), own, typicalRadio(18)],
      antennas: [dishOf(1.2, 18)],
      links: [
        { ...link, polarisation: 'V', hopHeightsM: [[8, 20]] },
        { ...link, id: 'own', name: 'Own', radio: 'own', requiredMbps: 150 },
        {
          ...link,
          id: 'two',
          radio: 't18',
          via: ['r'],
          modulation: '64QAM',
          hopHeightsM: [
            [40, 25],
            [15, 30],
          ],
          hopEquipment: [
            {
              antennas: ['d18-1.2', null],
              feederDb: [2, 1],
              txPowerDbm: 17,
              frequenciesMhz: [18765, 19775],
              polarisation: 'V',
            },
            { dualPolarised: true },
          ],
        },
      ],
    };

    test('in a new plan', async () => {
      const { plan: read, warnings, skipped } = await again(plan);
      expect([...warnings, ...skipped]).toEqual([]);
      expect(await figures(read)).toEqual(await figures(plan));
      expect(read.links.map(({ name }) => name)).toEqual([undefined, 'Own', undefined]);
      expect(read.sites[2]).toMatchObject({ price: 9, demandMbps: 40 });
    });

    test('and adds nothing to its own', async () => {
      const { sites, links, differing } = await again(plan, plan);
      expect([sites, links, differing]).toEqual([[], [], { sites: 0, links: 0 }]);
    });
  },
);

describe.runIf(hasProgram('ogrinfo'))('GDAL', () => {
  test('reads the GeoJSON with typed columns, and the KML', async () => {
    for (const format of ['geojson', 'kml'])
      writeFileSync(scratch(`plan.${format}`), await written(format, riyadh()));
    expect(run('ogrinfo', ['-al', '-so', scratch('plan.geojson')])).toMatch(
      /Feature Count: 8[^]*marginDb: Real[^]*status: String/,
    );
    expect(run('ogrinfo', ['-al', scratch('plan.kml')])).toContain(
      'POINT Z (46.696 24.645321 653.6)',
    );
  });

  test('saves a plan through a GeoPackage, as QGIS would, and its sites and links survive', async () => {
    writeFileSync(scratch('whole.geojson'), await written('geojson'));
    run('ogr2ogr', [
      '-unsetFid',
      '-nomd',
      '-noNativeData',
      scratch('whole.gpkg'),
      scratch('whole.geojson'),
    ]);
    run('ogr2ogr', [scratch('resaved.geojson'), scratch('whole.gpkg')]);
    const [{ plan, notes }] = await readList(
      'resaved.geojson',
      readFileSync(scratch('resaved.geojson')),
    );
    expect(plan.sites).toMatchObject(wholePlan().sites.map(({ foreign, ...site }) => site));
    expect(plan.links).toMatchObject([
      {
        from: 'a',
        to: 'b',
        via: ['r'],
        hopHeightsM: [
          [45, 30],
          [35, 30],
        ],
      },
    ]);
    expect(notes.join(' ')).toMatch(/radio "own" were lost\. Typical 23 GHz, 56 MHz stands in/);
  });
});
