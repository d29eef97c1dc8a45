import type { Reception } from '../../analysis/interference/cases.ts';
import { receptionsOf } from '../../analysis/interference/receptions.ts';
import { runJob } from './jobs.ts';
import { session } from './session.ts';

export const receptions = (linkId: string): Promise<Reception[]> =>
  runJob('receptions', (job) => receptionsOf(session.survey, session.plan, { linkId, ...job }));
