import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { readList } from '../support/lists.ts';
import { evaluatePlan, readPlan, writePlan } from '../../src/index.ts';
import { RIYADH } from '../support/outside.ts';

const nested = (depth, open = '[', close = ']', inside = '') =>
  open.repeat(depth) + inside + close.repeat(depth);
const planWith = (member) =>
  readFileSync(RIYADH, 'utf8').replace('"id": "washm",', `"id": "washm", ${member},`);
const point = '<Point><coordinates>46,24</coordinates></Point>';

test.each([
  ['plan.geojson', planWith(`"mine": ${nested(50_000)}`)],
  ['field.geojson', planWith(`"groundPinned": ${nested(50_000, '{"a":', '}', '1')}`)],
  ['text.geojson', readFileSync(RIYADH, 'utf8').replace('"via": []', `"via": "${nested(50_000)}"`)],
  ['list.json', nested(50_000)],
  [
    'list.kml',
    `<kml><Placemark>${nested(5000, '<MultiGeometry>', '</MultiGeometry>', point)}</Placemark></kml>`,
  ],
])('%s, nested too deeply, is refused by name', async (name, text) => {
  await expect(readList(name, Buffer.from(text))).rejects.toMatchObject({
    name: 'InputError',
    message: expect.stringMatching(new RegExp(`^${name}: .*nested more than 500 levels`)),
  });
});

test('what is nested just within the limit is kept', async () => {
  expect(writePlan(await evaluatePlan(readPlan(planWith(`"mine": ${nested(495)}`))))).toContain(
    nested(495),
  );
});
