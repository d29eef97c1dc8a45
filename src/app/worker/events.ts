import type { Ground } from '../../analysis/path/ground.ts';
import type { LinksPatch } from './deltas.ts';
import type { ListPatch } from './patches.ts';

/** One job of each name runs at a time: starting another stops it. */
export type JobName =
  | 'terrain'
  | 'file'
  | 'relays'
  | 'equip'
  | 'remedy'
  | 'heights'
  | 'fits'
  | 'coverage'
  | 'weather'
  | 'export'
  | 'sweep'
  | 'sight'
  | 'design'
  | 'receptions'
  | 'channels';

export interface ResultsEvent {
  readonly type: 'results';
  /** The number of the plan that these belong to. */
  readonly revision: number;
  readonly storm: string | null;
  readonly links: LinksPatch;
  readonly sites: ListPatch<Ground>;
}

/** What the worker tells the page unasked. */
export type WorkerEvent =
  | ResultsEvent
  /** Another storm's results, sent ahead while nothing else is going on. */
  | { readonly type: 'foreseen'; readonly storm: string | null; readonly links: LinksPatch }
  | { readonly type: 'progress'; readonly job: JobName; readonly fraction: number | null }
  | { readonly type: 'tiles'; readonly failed: number; readonly cause: string }
  | { readonly type: 'building-tiles'; readonly failed: number; readonly cause: string }
  | { readonly type: 'damaged'; readonly fileName: string; readonly message: string }
  | { readonly type: 'fault'; readonly message: string };

export const CHANNEL_MARK = 'shamal';

export function tell(event: WorkerEvent): void {
  postMessage({ [CHANNEL_MARK]: event });
}
