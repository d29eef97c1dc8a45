import fc from 'fast-check';
import { expect, test } from 'vitest';
import { ResultsByStorm } from '../../src/app/worker/deltas.ts';
import { applyPlan, diffPlan } from '../../src/app/worker/patches.ts';
import { moveSite, removeSite } from '../../src/plan/site-edits.ts';
import { wholePlan } from '../support/whole-plan.ts';

test('a plan patch rebuilds the plan, and what did not change keeps its identity', () => {
  const before = wholePlan();
  const theirs = structuredClone(before);
  const after = moveSite(removeSite(before, 'a'), 'r', [46.72, 24.81]);
  const rebuilt = applyPlan(theirs, structuredClone(diffPlan(before, after)));
  expect(rebuilt).toEqual(after);
  expect(rebuilt.sites[0]).toBe(theirs.sites[1]);
  expect(rebuilt.radios).toBe(theirs.radios);
});

test('a patch of results rebuilds any results from any others, in any storms', () => {
  const { value } = fc.letrec((tie) => ({
    value: fc.oneof(
      { maxDepth: 3 },
      fc.constantFrom(0, 1, null, 'x', true),
      fc.array(tie('value'), { maxLength: 2 }),
      fc.dictionary(fc.constantFrom('a', 'b'), tie('value'), { noNullPrototype: true }),
    ),
  }));
  const results = fc.uniqueArray(fc.record({ id: fc.constantFrom('l1', 'l2'), value }), {
    selector: ({ id }) => id,
  });
  fc.assert(
    fc.property(fc.array(fc.tuple(fc.nat(14), results), { size: 'medium' }), (steps) => {
      const [worker, page] = [new ResultsByStorm(), new ResultsByStorm()];
      for (const [storm, links] of steps)
        expect(page.receive(storm, structuredClone(worker.send(storm, links)))).toEqual(links);
    }),
    { numRuns: 40 },
  );
});

test('a storm that has been sent before costs only what has changed', () => {
  const [worker, same] = [new ResultsByStorm(), { id: 'l1', marginDb: 3 }];
  worker.send('a', [same, { id: 'l2', marginDb: 4 }]);
  worker.send('b', [{ id: 'l1', marginDb: 9 }]);
  expect(worker.send('a', [same, { id: 'l2', marginDb: 5 }])).toEqual([0, [1, { marginDb: 5 }]]);
});
