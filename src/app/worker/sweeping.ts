import { sweepOver } from '../../analysis/network/sweep.ts';
import type { Sweep } from '../../analysis/network/sweep.ts';
import { stage } from '../../base/job.ts';
import type { Motion } from '../../plan/types.ts';
import { runJob } from './jobs.ts';
import { session } from './session.ts';

export const sweep = (motion: Motion): Promise<Sweep> =>
  runJob('sweep', async (job) =>
    sweepOver(await session.evaluate(stage(job, 0, 0.5)), motion, stage(job, 0.5, 1)),
  );
