import { describe, expect, test } from 'vitest';
import { shamal } from '../support/command.ts';
import { hasReference, reference } from '../support/outside.ts';

describe.runIf(hasReference())('elevation files as they are downloaded', () => {
  test.each([
    ['dem-with-auxfiles.zip', '600\n', /Passed over: .*_HEM\.tif \(height error\)/],
    ['nodata-in-sidecar.tif', '\n', /read with nodata-in-sidecar\.tif\.aux\.xml/],
    ['grid.asc', '600\n', /read with grid\.prj/],
  ])('%s', async (name, stdout, note) => {
    const input = '46.7105,24.6895\n';
    expect(await shamal(['elevation', '--dem', reference(`lists/${name}`)], { input })).toEqual({
      code: 0,
      stdout,
      stderr: expect.stringMatching(note),
    });
  });
});
