import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { isExample, ownPart } from '../../src/app/state/own-plan.ts';
import { readPlan } from '../../src/index.ts';
import { addLink } from '../../src/plan/link-edits.ts';
import { site } from '../support/plans.ts';

const example = readPlan(readFileSync('data/examples/riyadh.geojson'));
const played = {
  ...example,
  requiredMbps: 1000,
  sites: [...example.sites, site('A', [50, 26]), site('B', [50, 26.1])],
};

test('one’s own link leaves the example’s name, sites and radio, and keeps what was set', () => {
  expect(isExample(played, example)).toBe(true);
  const own = ownPart(addLink(played, 'A', 'B'), example);
  expect(own.name).not.toBe(example.name);
  expect(own).toMatchObject({ requiredMbps: 1000, requireAvailability: true, storm: 'v600' });
  expect([...own.sites, ...own.radios].map(({ id }) => id)).toEqual(['A', 'B', 't18']);
});

test('a link from the example’s own site, or a renamed example, stays where it is', () => {
  expect(ownPart(addLink(played, 'ikka', 'B'), example)).toBeNull();
  expect(isExample({ ...played, name: 'Mine' }, example)).toBe(false);
});
