import { expect, test } from 'vitest';
import { Survey } from '../../src/analysis/path/survey.ts';
import { OUTPUTS } from '../../src/formats/exports/outputs.ts';
import { evaluate, link, planOf, site } from '../support/plans.ts';
import { area, placer, stormy } from '../support/sweep.ts';
import { HOSTILE } from '../support/whole-plan.ts';

const at = placer([46, 0]);
const report = async (plan) => OUTPUTS['network-html'](await evaluate(plan), new Survey());
const headings = (html) => [...html.matchAll(/<h2>(.*?)<\/h2>/g)].map(([, title]) => title);
const row = (html, start) =>
  html
    .split('\n')
    .find((line) => line.replace(/<[^>]*>/g, '').startsWith(start))
    .match(/<td.*?<\/td>/g)
    .map((cell) => cell.replace(/<[^>]*>/g, ''));

test('gives each link and site its minutes, and keeps users’ text as text', async () => {
  const html = await report(
    stormy(
      [site('a', at(0, -4), { name: HOSTILE }), site('Bee', at(0, 4)), site('Lone', at(9, 9))],
      [link('a', 'Bee', { radio: 't38', name: 'Trunk' })],
      [area('band', [at(-30, -50), at(-10, -50), at(-10, 50), at(-30, 50)])],
      { hub: 'a', name: HOSTILE },
      { name: HOSTILE, motion: { headingDeg: 90, speedKmh: 40 } },
    ),
  );
  expect(headings(html).slice(0, 5)).toEqual([
    'Storm sweep',
    'Links',
    'Sites',
    'Bill of materials',
    'Assumptions',
  ]);
  expect(html).toContain('now, but not as the storm passes');
  expect(
    [row(html, 'Trunk'), row(html, 'Bee'), row(html, 'Lone')].map((cells) => cells.at(-1)),
  ).toEqual(['30.0', '30.0', 'in no link']);
  expect(html).not.toMatch(/<img|<script|NaN|Infinity|undefined/);
});

test.each([
  ['nothing', [], [], ['Assumptions']],
  ['one site', [site('a', at(0, 0))], [], ['Sites', 'Assumptions']],
  [
    'no hub and no drawn storm',
    [site('a', at(0, 0)), site('b', at(0, 5))],
    [link('a', 'b')],
    ['Links', 'Sites', 'Bill of materials', 'Assumptions'],
  ],
])('of a plan with %s has only what is known', async (_, sites, links, expected) => {
  const html = await report(planOf(sites, links, { storm: 'v600' }));
  expect(headings(html).filter((title) => title !== 'Warnings')).toEqual(expected);
  expect(html).toContain('There is no hub');
  expect(html).not.toMatch(/Minutes|NaN|Infinity|undefined/);
});
