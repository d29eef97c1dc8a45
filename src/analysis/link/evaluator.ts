import { nextTask, pacer, stage } from '../../base/job.ts';
import type { Job } from '../../base/job.ts';
import { recall } from '../../base/memo.ts';
import type { Memo } from '../../base/memo.ts';
import { kitsOf } from '../../plan/kit.ts';
import { chosenStorm, siteOf, stopsOf } from '../../plan/lookup.ts';
import { stormChoices } from '../../plan/presets.ts';
import { chooseStorm } from '../../plan/storm-edits.ts';
import type { Link, Plan, Site } from '../../plan/types.ts';
import { blankProfile } from '../../terrain/profile.ts';
import type { Degradations } from '../interference/cases.ts';
import { airInputs, hasChannel } from '../interference/census.ts';
import type { Tracker } from '../interference/tracker.ts';
import type { Ground } from '../path/ground.ts';
import { hopPath } from '../path/hop-path.ts';
import { hopSpecs, sameHop } from '../path/hop-spec.ts';
import { Survey } from '../path/survey.ts';
import { degraded } from './degraded.ts';
import type { LinkPaths } from './degraded.ts';
import { linkOver, linkPaths } from './link.ts';
import type { LinkAnalysis } from './link.ts';

export interface Analysis {
  readonly plan: Plan;
  readonly sites: readonly Ground[];
  readonly links: readonly LinkAnalysis[];
}

/** Results are kept for each storm that has been chosen, up to this many in all. */
const MOST_RESULTS_KEPT = 25_000;

function pathInputs(plan: Plan, link: Link): unknown[] {
  return [
    link,
    ...kitsOf(plan, link),
    plan.kFactor,
    plan.clearanceAllowanceM,
    plan.obstacles,
    plan.climate,
    ...stopsOf(plan, link),
  ];
}

const STRIP_DEG = 0.15;

/** In strips from west to east, so that the blocks of a large file are read once and not for each link. */
function neighboursTogether(plan: Plan, links: readonly Link[]): Link[] {
  return links
    .map((link) => {
      const [from, to] = [link.from, link.to].map((id) => siteOf(plan, id).position);
      return { link, strip: Math.floor((from[1] + to[1]) / 2 / STRIP_DEG), lon: from[0] + to[0] };
    })
    .sort((a, b) => a.strip - b.strip || (a.lon - b.lon) * (a.strip % 2 ? -1 : 1))
    .map(({ link }) => link);
}

const interferenceInputs = (plan: Plan): unknown[] => [
  ...airInputs(plan),
  plan.kFactor,
  plan.obstacles,
];

/** Evaluates one plan after another on one surface, redoing only what each edit touched. */
export class Evaluator {
  readonly survey: Survey;
  readonly #paths = new Map<string, Memo<LinkPaths>>();
  readonly #linksByStorm = new Map<string | null, Map<string, Memo<LinkAnalysis>>>();
  #sitesRead: readonly Site[] = [];
  #tracker: Tracker | undefined;
  #heard: Memo<ReadonlyMap<string, Degradations>> | undefined;

  constructor(survey = new Survey()) {
    this.survey = survey;
  }

  /**
   * Sites in no link are looked up online only if `askOnline` says so: a long tower list would
   * otherwise fetch a tile for each.
   */
  async evaluate(
    plan: Plan,
    job: Job = {},
    askOnline: (site: Site) => boolean = () => true,
  ): Promise<Analysis> {
    const channels = plan.links.some(hasChannel);
    await this.#readLinks(plan, stage(job, 0, channels ? 0.5 : 1));
    if (channels) await this.#listen(plan, stage(job, 0.5, 1));
    const pace = pacer({ signal: job.signal });
    const read = new Set(plan.sites === this.#sitesRead ? [] : this.#sitesRead);
    for (const site of this.survey.surface.layers.length > 0 ? plan.sites : []) {
      const online = askOnline(site);
      if (!online && (plan.sites === this.#sitesRead || read.has(site))) continue;
      await this.survey.ground(site, online);
      await pace(1);
    }
    job.signal?.throwIfAborted();
    this.#sitesRead = plan.sites;
    return this.draft(plan);
  }

  /** The results so far. A link whose terrain is unread, or its interference out of date, is marked so. */
  draft(plan: Plan): Analysis {
    const { method, targetMarginDb, minClearanceF1, dustFactor, areas, weather } = plan;
    const settings = [
      method,
      targetMarginDb,
      minClearanceF1,
      plan.availabilityTargetPct,
      plan.requireAvailability,
      plan.requiredMbps,
      plan.maxDegradationDb,
      dustFactor,
      areas,
      weather,
      JSON.stringify(chosenStorm(plan)),
    ];
    const before = this.#linksByStorm.get(plan.storm);
    const after = new Map<string, Memo<LinkAnalysis>>();
    const current = !!recall(this.#heard, interferenceInputs(plan));
    const links = plan.links.map((link) => {
      const forPaths = pathInputs(plan, link);
      const bare = recall(this.#paths.get(link.id), forPaths);
      const channel = hasChannel(link);
      const paths = bare && channel ? degraded(bare, this.#heard?.value.get(link.id)) : bare;
      const inputs = [paths, ...forPaths, ...settings];
      const value =
        recall(before?.get(link.id), inputs) ??
        linkOver(this.survey, plan, link, paths ?? this.#unreadPaths(plan, link));
      after.set(link.id, { inputs, value });
      return channel && !current ? { ...value, pending: true } : value;
    });
    for (const id of this.#paths.keys()) if (!after.has(id)) this.#paths.delete(id);
    this.#linksByStorm.delete(plan.storm);
    this.#linksByStorm.set(plan.storm, after);
    const [oldest] = this.#linksByStorm.keys();
    if (this.#linksByStorm.size * after.size > MOST_RESULTS_KEPT && oldest !== plan.storm)
      this.#linksByStorm.delete(oldest);
    return { plan, sites: plan.sites.map((site) => this.survey.knownGround(site)), links };
  }

  /** Works out the plan's other storms ahead of time, so that choosing one is instant. */
  async *otherStorms(plan: Plan, signal: AbortSignal): AsyncGenerator<Analysis> {
    const ids = [null, ...stormChoices(plan).map((storm) => storm.id)];
    if (ids.length * plan.links.length > MOST_RESULTS_KEPT) return;
    for (const id of ids) {
      await nextTask();
      if (signal.aborted) return;
      if (id !== plan.storm) yield this.draft(chooseStorm(plan, id));
    }
  }

  #unreadPaths(plan: Plan, link: Link): LinkPaths {
    const known = this.#paths.get(link.id)?.value.flat() ?? [];
    return hopSpecs(plan, link, (site) => this.survey.knownGround(site)).map((specs) =>
      specs.map(
        (spec) =>
          sameHop(known, spec) ??
          hopPath(spec, blankProfile(spec.lengthKm), this.survey.climateMaps, { pending: true }),
      ),
    );
  }

  async #listen(plan: Plan, job: Job): Promise<void> {
    const inputs = interferenceInputs(plan);
    if (recall(this.#heard, inputs)) return;
    const { Tracker } = await import('../interference/tracker.ts');
    this.#tracker ??= new Tracker(this.survey);
    this.#heard = { inputs, value: await this.#tracker.update(plan, job) };
  }

  async #readLinks(plan: Plan, job: Job): Promise<void> {
    const unread = neighboursTogether(
      plan,
      plan.links.filter((link) => !recall(this.#paths.get(link.id), pathInputs(plan, link))),
    );
    const pace = pacer(job);
    let next = 0;
    const work = async (): Promise<void> => {
      while (next < unread.length) {
        const link = unread[next++];
        const value = await linkPaths(this.survey, plan, link, this.#paths.get(link.id)?.value);
        // A run that was overtaken must not put its paths in place of newer ones.
        job.signal?.throwIfAborted();
        this.#paths.set(link.id, { inputs: pathInputs(plan, link), value });
        await pace(next / unread.length);
      }
    };
    await this.survey.surface.withReaders(work);
  }
}
