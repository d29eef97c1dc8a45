import { describe, expect, test } from 'vitest';
import { Survey } from '../../src/analysis/path/survey.ts';
import { billOf } from '../../src/explain/bill.ts';
import { OUTPUTS } from '../../src/formats/exports/outputs.ts';
import { writePlan } from '../../src/index.ts';
import { hopIn, imported } from '../support/lists.ts';
import { evaluate } from '../support/plans.ts';

const HEAD = 'Site A,Lat A,Lon A,Site B,Lat B,Lon B,Frequency';
const [OAK_ELM, OAK_FIR] = ['Oak,24.6,46.7,Elm,24.65,46.75', 'Oak,24.6,46.7,Fir,24.55,46.75'];
const MIXED = `${HEAD},Locked\n${OAK_ELM},18765,no\n${OAK_FIR},18820,yes`;
const locks = ({ plan }) => plan.links.map((link) => link.locked);

describe('another operator’s links', () => {
  test.each([
    ['TRUE', true],
    ['1', true],
    ['x', true],
    ['Wahr', true],
    ['No', undefined],
    ['0', undefined],
    ['', undefined],
  ])('a column Locked with "%s"', async (cell, locked) =>
    expect(locks(await imported(`${HEAD},Locked\n${OAK_ELM},18765,${cell}`))).toEqual([locked]),
  );

  test('a line’s property that is true or false, as a GIS writes it', async () => {
    const features = [true, false].map((Locked, at) => ({
      type: 'Feature',
      properties: { Locked },
      geometry: {
        type: 'LineString',
        coordinates: [
          [46.7, 24.6],
          [46.75, 24.65 + at / 10],
        ],
      },
    }));
    expect(locks(await imported(JSON.stringify(features)))).toEqual([true, undefined]);
  });

  test('a lock that cannot be read costs its row, or draws a warning if none can be', async () => {
    expect((await imported(MIXED.replace('no', 'maybe'))).skipped).toEqual([
      { where: 'list.csv, row 2', reason: 'Locked must be yes or no, not "maybe".' },
    ]);
    expect((await imported(`${HEAD},Locked\n${OAK_ELM},18765,maybe`)).warnings).toEqual([
      expect.stringContaining('"Locked" is not used'),
    ]);
  });

  test('the option locks what is new, beside a link of the plan on the same route and band', async () => {
    const { plan } = await imported(`${HEAD}\n${OAK_ELM},18765`);
    const register = `${HEAD}\n${OAK_ELM},18820\n${OAK_FIR},18765`;
    expect(locks(await imported(register, { plan, locked: true }))).toEqual([
      undefined,
      true,
      true,
    ]);
    const withOwn = await imported(`${register}\n${OAK_ELM},18765`, {
      plan,
      locked: true,
      matching: 'update',
    });
    expect(locks(withOwn)).toEqual([undefined, true, true]);
    expect(withOwn.notes).toContain(
      '1 link of the list is the plan’s own already, and not locked.',
    );
  });

  test('an update passes over a locked link and its own site', async () => {
    const { plan } = await imported(MIXED);
    const list = `${HEAD},Ground B\n${OAK_FIR},18875,640`;
    const result = await imported(list, { plan, matching: 'update' });
    expect(writePlan(result.plan)).toBe(writePlan(plan));
    expect(result.notes).toContainEqual(expect.stringContaining('1 site and 1 link, which a lock'));
  });

  test('it keeps its height when a shared mast is updated', async () => {
    const { plan: before } = await imported(MIXED);
    const { plan } = await imported('Name,Lat,Lon,Antenna height\nOak,24.6,46.7,55', {
      plan: before,
      matching: 'update',
    });
    expect(plan.links.map((link) => hopIn(plan, link).heightsM)).toEqual([
      [55, 30],
      [30, 30],
    ]);
  });

  test('the lock comes back from KML and from CSV', async () => {
    const analysis = await evaluate((await imported(MIXED)).plan);
    const write = (format) => OUTPUTS[format](analysis, new Survey());
    expect(locks(await imported(await write('kml'), { name: 'a.kml' }))).toEqual([undefined, true]);
    const { plan } = await imported(await write('sites-csv'));
    expect(locks(await imported(await write('csv'), { plan }))).toEqual([undefined, true]);
  });

  test('the bill orders two radios, for the one link that is the plan’s own', async () => {
    const { plan } = await imported(MIXED);
    expect(billOf(plan, plan.links).filter(({ kind }) => kind === 'radio')).toMatchObject([
      { quantity: 2 },
    ]);
  });
});
