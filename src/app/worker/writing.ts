import { OUTPUTS } from '../../formats/exports/outputs.ts';
import type { OutputFormat } from '../../formats/exports/outputs.ts';
import { runJob } from './jobs.ts';
import { session } from './session.ts';

/** With a link's id, the output is about that link alone. */
export function write(format: OutputFormat, linkId?: string): Promise<Blob> {
  return runJob('export', async (job) => {
    const analysis = await session.evaluate(job);
    const links = analysis.links.filter((link) => linkId === undefined || link.id === linkId);
    return new Blob([await OUTPUTS[format]({ ...analysis, links }, session.survey, job)]);
  });
}
