import { parentPort, workerData } from 'node:worker_threads';
import { clearPaths } from '../analysis/network/sight.ts';
import type { SightRequest } from '../analysis/network/sight.ts';
import type { Plan } from '../plan/types.ts';
import { openSurvey } from './terrain.ts';
import type { TerrainFlags } from './terrain.ts';

// A second thread's share of `shamal sight`. It opens the terrain for itself.

export interface SightWork {
  readonly flags: TerrainFlags;
  readonly plan: Plan;
  readonly request: SightRequest;
}

const { flags, plan, request } = workerData as SightWork;
parentPort?.postMessage(await clearPaths(await openSurvey(flags), plan, request));
