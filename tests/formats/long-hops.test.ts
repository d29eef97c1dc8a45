import { describe, expect, test } from 'vitest';
import { profileView } from '../../src/analysis/path/profile-view.ts';
import { Survey } from '../../src/analysis/path/survey.ts';
import { multipathText } from '../../src/explain/multipath.ts';
import { hopsCsv } from '../../src/formats/exports/csv.ts';
import { kmlText } from '../../src/formats/exports/kml.ts';
import { profileChart, profileKey } from '../../src/formats/exports/profile-svg.ts';
import { alignmentTable } from '../../src/formats/exports/report/alignment.ts';
import { imported } from '../support/lists.ts';
import { evaluate, firstHop } from '../support/plans.ts';
import { SEVEN, coast, crossing } from '../support/water.ts';

const sea = coast(() => 0);
const plan = crossing(45, [90, 90], { diversitySpacingM: 9.5, surface: 'water' });
const hop = await firstHop(plan, sea);
const view = await profileView(new Survey(sea), hop.path, 0.6);
const bulgeM = (k) => 22_500 ** 2 / (2 * k * 6_371_000);

/** The corners of a line of the chart, in kilometres and metres. */
function cornersOf({ svg, x, y }, name) {
  return [...svg.text.matchAll(new RegExp(`class="${name}" d="M([^"]*)"`, 'g'))].map(([, path]) =>
    path.split('L').map((pair) => [x, y].map((axis, i) => axis.invert(Number(pair.split(' ')[i])))),
  );
}
const near = (pairs) => pairs.map((pair) => pair.map((value) => expect.closeTo(value, 1)));

describe('the profile of a hop over the sea', () => {
  const chart = profileChart(view, hop, ['A', 'B'], 2000, 2000);

  test('has the reflected ray, the lower antennas’ beams and the worst month’s', () => {
    const k = 157 / (144 + 2670 / 45);
    expect(cornersOf(chart, 'ray')).toEqual([
      near([
        [0, 90],
        [22.5, bulgeM(4 / 3)],
        [45, 90],
      ]),
    ]);
    expect(cornersOf(chart, 'lower')).toEqual([
      near([
        [0, 80.5],
        [45, 90],
      ]),
      near([
        [45, 80.5],
        [0, 90],
      ]),
    ]);
    expect(cornersOf(chart, 'worst-month')[0][30][1]).toBeCloseTo(
      90 - bulgeM(k) + bulgeM(4 / 3),
      1,
    );
    expect(view.worstMonth.clearanceM).toBeCloseTo(90 - bulgeM(k), 1);
  });

  test('has every sample of a stretch, which the whole is too long for', async () => {
    const fine = {
      profile: async () => ({
        distancesKm: Float64Array.from({ length: 4501 }, (_, i) => (hop.distanceKm * i) / 4500),
        groundM: new Float64Array(4501),
        sources: [{}],
      }),
    };
    const within = async (stretchKm) =>
      (await profileView(fine, hop.path, 0.6, stretchKm)).points.filter(
        ({ atKm }) => atKm > 10.005 && atKm < 11.005,
      );
    expect(await within(undefined)).toHaveLength(25);
    expect(await within([10.005, 11.005])).toHaveLength(100);
  });

  test('draws a building to its roof, and one of unknown height with none', () => {
    const buildings = [
      { startKm: 22.4, endKm: 22.6, topM: 20, heightM: 20 },
      { startKm: 23, endKm: 23.1, topM: null, heightM: null },
    ];
    const town = { ...view, buildings };
    const { svg, y } = profileChart(town, hop, ['A', 'B'], 2000, 2000, { stretchKm: [22, 24] });
    const topOf = (name) =>
      y.invert(Number(new RegExp(`class="${name}" d="M\\S+ ([\\d.]+)`).exec(svg.text)[1]));
    expect(topOf('buildings')).toBeCloseTo(20 + bulgeM(4 / 3), 1);
    expect(topOf('unknown-buildings')).toBeGreaterThan(y.domain()[1]);
    expect(profileKey(town, hop)).toContain('unknown height');
    expect(profileKey(view, hop)).not.toContain('building');
  });
});

describe('diversity and the surface', () => {
  test.each([
    ['hops.csv', hopsCsv],
    ['plan.kml', kmlText],
  ])('come back from %s', async (name, write) => {
    const into = { ...plan, links: [], ...(name === 'plan.kml' && { sites: [] }) };
    const back = await imported(write(await evaluate(plan, sea)), { name, plan: into });
    expect(back.plan.links[0].hopEquipment[0]).toMatchObject({
      diversitySpacingM: 9.5,
      surface: 'water',
    });
  });

  test('are read from a list in feet, and left out aloud where they cannot be', async () => {
    const list = (spacing, surface) =>
      imported(
        `From,To,Frequency (GHz),From antenna height (m),To antenna height (m),Diversity spacing (ft),Reflecting surface\nA,B,7,40,40,${spacing},${surface}`,
        { plan: { ...plan, links: [] } },
      );
    expect((await list(30, 'Wet')).plan.links[0].hopEquipment[0]).toMatchObject({
      diversitySpacingM: 9.144,
      surface: 'wet',
    });
    const { plan: refused, ...said } = await list(200, 'ice');
    expect(JSON.stringify(refused.links)).not.toMatch(/diversitySpacingM|"surface"/);
    expect(JSON.stringify(said)).toMatch(/diversity spacing is not used/);
    expect(JSON.stringify(said)).toMatch(/surface that is not dry, wet or water/);
  });

  test('are on the alignment sheet, with the reflection', () => {
    const { text } = alignmentTable(plan, plan.links[0], hop, new Date('2026-01-01'));
    expect(text).toMatch(/Diversity antenna above ground.*80\.50 m, 9\.5 m under the first/);
    expect(text).toMatch(/Reflection.*Water, 22\.50 km away/);
  });

  test('the availability says what multipath counts', async () => {
    expect(multipathText([hop])).toMatch(/leaves out selective.*diversity is counted\./);
    const modes = SEVEN.modes.map((mode) => ({
      ...mode,
      signature: { widthMhz: 28, depthDb: 24 },
    }));
    const signed = await firstHop(
      crossing(45, [90, 90], {}, { radios: [{ ...SEVEN, modes }] }),
      sea,
    );
    expect(multipathText([signed, { ...hop, index: 1 }])).toMatch(
      /selective fading on hop 1.*diversity is counted on hop 2/,
    );
  });
});
