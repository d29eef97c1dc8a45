import { clearPaths } from '../../analysis/network/sight.ts';
import type { ClearPath, SightRequest } from '../../analysis/network/sight.ts';
import { designNetwork } from '../../design/network/design.ts';
import type { DesignLimits, NetworkDesign } from '../../design/network/design.ts';
import { stockOf } from '../../plan/stock.ts';
import type { Equipment } from '../../plan/types.ts';
import { runJob } from './jobs.ts';
import { session } from './session.ts';

export const sight = (request: SightRequest): Promise<ClearPath[]> =>
  runJob('sight', (job) => clearPaths(session.survey, session.plan, { ...request, ...job }));

export function design(
  limits: DesignLimits,
  library: Equipment,
  withTypical: boolean,
): Promise<NetworkDesign> {
  const { survey, plan } = session;
  return runJob('design', (job) =>
    designNetwork(survey, plan, { ...limits, stock: stockOf(plan, library, withTypical), ...job }),
  );
}
