import { writeFileSync } from 'node:fs';
import { afterAll, expect, test } from 'vitest';
import { libraryText } from '../../src/formats/equipment/library.ts';
import { readPlan, writePlan } from '../../src/index.ts';
import { find } from '../../src/plan/lookup.ts';
import { TYPICAL_RADIOS } from '../../src/plan/presets.ts';
import { shamal } from '../support/command.ts';
import { DISHES, LOW, hopsOf } from '../support/equipment.ts';
import { RIYADH, scratchFolder } from '../support/outside.ts';

const scratch = scratchFolder(afterAll);
const saved = (name, content) => (writeFileSync(scratch(name), content), scratch(name));
const bare = (changes) =>
  writePlan(
    hopsOf([6], undefined, {
      radios: [find(TYPICAL_RADIOS, 't18')],
      antennas: undefined,
      requireAvailability: true,
      ...changes,
    }),
  );

test('equip writes a plan that passes --check, from a library, and its bill', async () => {
  const library = saved(
    'mine.json',
    libraryText({
      radios: [{ ...LOW, price: 4000 }],
      antennas: DISHES.map((dish) => ({ ...dish, price: 10 * dish.gainDbi })),
    }),
  );
  const { code, stdout, stderr } = await shamal(['equip', '-', '--equipment', library, '--check'], {
    input: bare({ requiredMbps: 600 }),
  });
  expect(code).toBe(0);
  expect(stderr).toMatch(
    /chosen: l1: low; .*both polarisations\. 754 Mbit\/s in 256QAM for over 99\.9999 %.*price 8,774/,
  );
  expect(
    (await shamal(['evaluate', '-', '--format', 'bill-csv'], { input: stdout })).stdout,
  ).toContain('radio,"low, 18 GHz",4,,2000,8000');
});

test('equip exits with 1 and still writes the plan when nothing will do', async () => {
  const { code, stdout, stderr } = await shamal(['equip', '-'], {
    input: bare({ requiredMbps: 90_000 }),
  });
  expect([code, readPlan(stdout).links[0].radio]).toEqual([1, 't18']);
  expect(stderr).toContain('nothing will do: l1: The nearest is');
});

test('import adds a datasheet to a plan, and a bad one exits with 2', async () => {
  const sheet =
    'Modulation,Mbit/s,Typical threshold,Guaranteed threshold,Tx power\nQPSK,90,-83,-81,24';
  const thresholdDbm = async (...flags) =>
    readPlan(
      (await shamal(['import', RIYADH, saved('a.csv', sheet), '--frequency-ghz', '18', ...flags]))
        .stdout,
    ).radios[1].modes[0].thresholdDbm;
  expect([await thresholdDbm(), await thresholdDbm('--figures', 'typical')]).toEqual([-81, -83]);
  expect(
    await shamal(['equip', RIYADH, '--equipment', saved('b.csv', sheet.replace('-81', '81'))]),
  ).toMatchObject({
    code: 2,
    stdout: '',
    stderr: expect.stringContaining('b.csv: row 2: Threshold must be'),
  });
});
