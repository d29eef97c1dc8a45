import { Evaluator } from '../../analysis/link/evaluator.ts';
import type { Analysis } from '../../analysis/link/evaluator.ts';
import type { Survey } from '../../analysis/path/survey.ts';
import { messageOf } from '../../base/errors.ts';
import type { Job } from '../../base/job.ts';
import { emptyPlan } from '../../plan/presets.ts';
import { OnlineTiles } from '../../terrain/online-tiles.ts';
import { DamagedFileError } from '../../terrain/source.ts';
import { ResultsByStorm } from './deltas.ts';
import { tell } from './events.ts';
import { cancel, runJob } from './jobs.ts';
import { applyPlan, diffList } from './patches.ts';
import type { PlanPatch } from './patches.ts';

/** If terrain takes longer than this, results without it are sent first, and then now and again. */
const FIRST_DRAFT_MS = 120;
const NEXT_DRAFT_MS = 1000;
const IDLE_MS = 600;
/** These are stopped by an edit, which would leave their answers out of date. */
const PLAN_JOBS = ['relays', 'equip', 'remedy', 'fits', 'sweep', 'channels'] as const;

/** The worker's copy of the open plan, kept evaluated. */
class Session {
  plan = emptyPlan();
  #evaluator = new Evaluator();
  #revision = 0;
  #focusSiteId: string | null = null;
  #paused = false;
  #idle = new AbortController();
  readonly #sentLinks = new ResultsByStorm();
  #sentSites: Analysis['sites'] = [];

  get survey(): Survey {
    return this.#evaluator.survey;
  }

  update(patch: PlanPatch, revision: number, focusSiteId: string | null): void {
    if (Object.keys(patch).length > 0) {
      this.plan = applyPlan(this.plan, patch);
      for (const name of PLAN_JOBS) cancel(name);
    }
    this.#revision = revision;
    this.#focusSiteId = focusSiteId;
    void this.#refresh();
  }

  useSurvey(survey: Survey): void {
    for (const name of [...PLAN_JOBS, 'coverage'] as const) cancel(name);
    this.#evaluator = new Evaluator(survey);
    void this.#refresh();
  }

  /** While paused, hops that need new terrain stay marked as unread. */
  pause(paused: boolean): void {
    this.#paused = paused;
    void this.#refresh();
  }

  evaluate(job: Job): Promise<Analysis> {
    return this.#evaluator.evaluate(this.plan, job, (site) => site.id === this.#focusSiteId);
  }

  tellOfTiles(): void {
    const { online } = this.survey.surface;
    if (online instanceof OnlineTiles)
      tell({ type: 'tiles', failed: online.failedTiles, cause: online.lastFailure });
    const tiles = this.survey.buildings?.tiles;
    if (tiles)
      tell({ type: 'building-tiles', failed: tiles.failedTiles, cause: tiles.lastFailure });
  }

  async #refresh(): Promise<void> {
    this.#idle.abort();
    const { signal: idle } = (this.#idle = new AbortController());
    const publishDraft = (): void => this.#publish(this.#evaluator.draft(this.plan));
    if (this.#paused) {
      cancel('terrain');
      return publishDraft();
    }
    let timer = setTimeout(function again() {
      publishDraft();
      timer = setTimeout(again, NEXT_DRAFT_MS);
    }, FIRST_DRAFT_MS);
    try {
      await runJob('terrain', async (job) => {
        const analysis = await this.evaluate(job);
        if (!job.signal.aborted) this.#publish(analysis);
      });
      setTimeout(() => void this.#anticipate(idle), IDLE_MS);
    } catch (error) {
      if (error instanceof DOMException && error.name === 'AbortError') return;
      tell(
        error instanceof DamagedFileError
          ? { type: 'damaged', fileName: error.fileName, message: error.message }
          : { type: 'fault', message: messageOf(error) },
      );
      publishDraft();
    } finally {
      clearTimeout(timer);
    }
  }

  async #anticipate(idle: AbortSignal): Promise<void> {
    for await (const { plan, links } of this.#evaluator.otherStorms(this.plan, idle))
      tell({ type: 'foreseen', storm: plan.storm, links: this.#sentLinks.send(plan.storm, links) });
  }

  #publish({ plan: { storm }, links, sites }: Analysis): void {
    tell({
      type: 'results',
      revision: this.#revision,
      storm,
      links: this.#sentLinks.send(storm, links),
      sites: diffList(this.#sentSites, sites),
    });
    this.#sentSites = sites;
    this.tellOfTiles();
  }
}

export const session = new Session();
