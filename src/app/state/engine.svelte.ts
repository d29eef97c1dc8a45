import { wrap } from 'comlink';
import type { Analysis } from '../../analysis/link/evaluator.ts';
import { emptyPlan } from '../../plan/presets.ts';
import type { Plan } from '../../plan/types.ts';
import { ResultsByStorm } from '../worker/deltas.ts';
import type { Api } from '../worker/engine.worker.ts';
import { CHANNEL_MARK } from '../worker/events.ts';
import type { JobName, ResultsEvent, WorkerEvent } from '../worker/events.ts';
import { applyList, diffPlan } from '../worker/patches.ts';
import { notices } from './notices.svelte.ts';

interface Request {
  readonly plan: Plan;
  readonly focusSiteId: string | null;
}

const thread = new Worker(new URL('../worker/engine.worker.ts', import.meta.url), {
  type: 'module',
});

/** The page's side of the worker. Results always name the plan that they were computed from. */
class Engine {
  analysis = $state.raw<Analysis | null>(null);
  progress = $state<Partial<Record<JobName, number | null>>>({});
  paused = $state(false);
  failedTiles = $state(0);
  tileFailure = $state('');
  buildingTiles = $state.raw({ failed: 0, cause: '' });
  ondamage: (fileName: string) => void = () => undefined;
  readonly #api = wrap<Api>(thread);
  #wanted: Request = { plan: emptyPlan(), focusSiteId: null };
  #sent = this.#wanted;
  #revision = 0;
  #answered = true;
  readonly #links = new ResultsByStorm();
  #sites: Analysis['sites'] = [];

  constructor() {
    thread.addEventListener(
      'message',
      ({ data }: MessageEvent<Partial<Record<string, WorkerEvent>>>) => {
        if (data[CHANNEL_MARK]) this.#hear(data[CHANNEL_MARK]);
      },
    );
    thread.addEventListener('error', () =>
      notices.warn(
        'The calculation thread has stopped, so results may be out of date. Reload the page: your plan is saved.',
      ),
    );
  }

  /** For questions about the plan. The worker is first brought up to date, so that it means this one. */
  get api(): ReturnType<typeof wrap<Api>> {
    this.#send();
    return this.#api;
  }

  /** Edits that come faster than results are not queued: only the newest is sent. */
  show(plan: Plan, focusSiteId: string | null): void {
    if (plan === this.#wanted.plan && focusSiteId === this.#wanted.focusSiteId) return;
    this.#wanted = { plan, focusSiteId };
    if (this.#answered) this.#send();
  }

  pause(paused: boolean): void {
    this.paused = paused;
    void this.api.pause(paused);
  }

  #send(): void {
    if (this.#sent === this.#wanted) return;
    void this.#api.update(
      diffPlan(this.#sent.plan, this.#wanted.plan),
      ++this.#revision,
      this.#wanted.focusSiteId,
    );
    this.#sent = this.#wanted;
    this.#answered = false;
  }

  #hear(event: WorkerEvent): void {
    if (event.type === 'results') this.#receive(event);
    else if (event.type === 'foreseen') this.#links.receive(event.storm, event.links);
    else if (event.type === 'progress') this.progress[event.job] = event.fraction;
    else if (event.type === 'tiles')
      [this.failedTiles, this.tileFailure] = [event.failed, event.cause];
    else if (event.type === 'building-tiles') this.buildingTiles = event;
    else if (event.type === 'fault') notices.warn(`Terrain could not be read: ${event.message}`);
    else {
      notices.warn(`${event.message} It is no longer used.`);
      this.ondamage(event.fileName);
    }
  }

  #receive({ revision, storm, links: patch, sites }: ResultsEvent): void {
    const links = this.#links.receive(storm, patch);
    this.#sites = applyList(this.#sites, sites);
    // A late result never replaces a newer one.
    if (revision !== this.#revision) return;
    this.analysis = { plan: this.#sent.plan, links, sites: this.#sites };
    this.#answered = true;
    this.#send();
  }
}

export const engine = new Engine();
