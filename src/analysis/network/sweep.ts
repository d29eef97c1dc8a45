import { pacer, stage } from '../../base/job.ts';
import type { Job } from '../../base/job.ts';
import { sum } from '../../base/math.ts';
import { ownLinks } from '../../plan/lock-edits.ts';
import { stopIds } from '../../plan/lookup.ts';
import { movingStorm } from '../../plan/motion.ts';
import type { Motion, Plan } from '../../plan/types.ts';
import { areasOf } from '../../plan/storm-edits.ts';
import { settingOf } from '../budget/budget.ts';
import type { Analysis } from '../link/evaluator.ts';
import { isBlocked, rigOf } from '../link/hop.ts';
import type { LinkAnalysis } from '../link/link.ts';
import { cutOffSpans } from './sweep-cuts.ts';
import type { Carrier } from './sweep-cuts.ts';
import { hopStates } from './sweep-hop.ts';
import type { HopState } from './sweep-hop.ts';
import { clearedAtKm, passageOf } from './sweep-passage.ts';
import { combined, minutesIn, spansOf } from './sweep-spans.ts';
import type { Span, Step } from './sweep-spans.ts';
import { timelineOf, worstOf } from './sweep-timeline.ts';
import type { Moment } from './sweep-timeline.ts';
import { trackOf } from './sweep-track.ts';
import { wallsOf } from './sweep-walls.ts';

/** Why a link or a site has no minutes. */
export type Unswept = 'always-down' | 'no-hub' | 'unlinked' | 'unreachable';

/** When a link is down, or a site cut off. */
export interface Swept {
  readonly id: string;
  /** Null just when `unswept` gives the reason. */
  readonly minutes: number | null;
  readonly unswept: Unswept | null;
  readonly spans: readonly Span[];
}

export interface SweptLink extends Swept {
  /** Its minutes are still its budget's, but it carries nothing at any time. */
  readonly blocked: boolean;
  /** The part of its minutes in which it still carries some traffic, in a slower mode. */
  readonly slowedMinutes: number;
  /** Against clear air. Null if a radio of its has no modes. */
  readonly lostMbps: readonly Step<number>[] | null;
}

export interface Sweep extends Motion {
  /** Until the last dust has left the last link. 0 if the storm meets none. */
  readonly durationMinutes: number;
  /** In the order of the plan's links and sites. */
  readonly links: readonly SweptLink[];
  readonly sites: readonly Swept[];
  /** Null if no link has minutes. */
  readonly linkMinutes: number | null;
  /** Null if no site but the hub has. */
  readonly siteMinutes: number | null;
  /** From 0 minutes, with a moment for each change. */
  readonly timeline: readonly Moment[];
  /** The middle of the worst stretch. Null if the storm costs nothing. */
  readonly worst: Moment | null;
}

const unswept = (id: string, why: Unswept): Swept => ({
  id,
  minutes: null,
  unswept: why,
  spans: [],
});
const swept = (id: string, spans: readonly Span[]): Swept => ({
  id,
  minutes: minutesIn(spans),
  unswept: null,
  spans,
});

type History = readonly Step<HopState>[];
const inClearAir = (history: History): HopState => history[history.length - 1].value;
const whenAny = (hops: readonly History[], is: (state: HopState) => boolean): Span[] =>
  spansOf(combined(hops, (states) => states.some(is)));

/** Relays regenerate the signal, so a link is as good as its weakest hop. */
function sweptLink({ id, hops }: LinkAnalysis, histories: readonly History[]): SweptLink {
  const blocked = hops.some(isBlocked);
  const clear = histories.map(inClearAir);
  const capacityMbps = (states: HopState[]): number =>
    Math.min(...states.map((state) => state.capacityMbps ?? NaN));
  const clearMbps = capacityMbps(clear);
  const lostMbps = Number.isNaN(clearMbps)
    ? null
    : combined(histories, (states) => (blocked ? 0 : clearMbps - capacityMbps(states)));
  if (clear.some((state) => state.down))
    return { ...unswept(id, 'always-down'), blocked, slowedMinutes: 0, lostMbps };
  const slowed = combined(
    histories,
    (states) => states.some(({ down }) => down) && states.every(({ carries }) => carries),
  );
  return {
    ...swept(
      id,
      whenAny(histories, (state) => state.down),
    ),
    blocked,
    slowedMinutes: blocked ? 0 : minutesIn(spansOf(slowed)),
    lostMbps,
  };
}

async function sweptSites(plan: Plan, carriers: readonly Carrier[], job: Job): Promise<Swept[]> {
  if (plan.hub === undefined) return plan.sites.map(({ id }) => unswept(id, 'no-hub'));
  const spansById = await cutOffSpans(plan.hub, carriers, job);
  const linked = new Set(ownLinks(plan).flatMap(stopIds));
  return plan.sites.map(({ id }) => {
    const spans = spansById.get(id);
    if (!linked.has(id)) return unswept(id, 'unlinked');
    return spans ? swept(id, spans) : unswept(id, 'unreachable');
  });
}

/** Moves the chosen storm's areas, from where they are, past every link of an evaluated plan. */
export async function sweepOver(
  { plan, links: results }: Analysis,
  given: Partial<Motion> = {},
  job: Job = {},
): Promise<Sweep> {
  const storm = movingStorm(plan, given);
  const { headingDeg, speedKmh } = storm.motion;
  const minutesPerKm = 60 / speedKmh;
  const track = trackOf(results[0]?.hops[0].path.ends[0].position ?? [0, 0], headingDeg);
  const walls = await wallsOf(track, storm, areasOf(plan, storm), stage(job, 0, 0.1));

  const pace = pacer(stage(job, 0.1, 0.9));
  const [links, carriers]: [SweptLink[], Carrier[]] = [[], []];
  let durationMinutes = 0;
  for (const [index, result] of results.entries()) {
    const link = plan.links[index];
    const setting = settingOf(plan, link);
    const histories = result.hops.map((hop): History => {
      const passage = passageOf(track, walls, hop.path);
      durationMinutes = Math.max(durationMinutes, clearedAtKm(passage) * minutesPerKm);
      const history = hopStates(plan, setting, rigOf(plan, link, hop), passage).map((value) => ({
        minutes: value.fromKm * minutesPerKm,
        value,
      }));
      if (!link.locked && !isBlocked(hop) && inClearAir(history).carries)
        carriers.push({
          from: hop.from,
          to: hop.to,
          silent: whenAny([history], (state) => !state.carries),
        });
      return history;
    });
    links.push(sweptLink(result, histories));
    await pace(index / results.length);
  }

  const sites = await sweptSites(plan, carriers, stage(job, 0.9, 1));
  const total = (items: readonly Swept[]): number | null =>
    items.every(({ unswept }) => unswept) ? null : sum(items.map(({ minutes }) => minutes ?? 0));
  const timeline = timelineOf(links, sites);
  return {
    headingDeg,
    speedKmh,
    durationMinutes,
    links,
    sites,
    linkMinutes: total(links),
    siteMinutes: total(sites.filter(({ id }) => id !== plan.hub)),
    timeline,
    worst: worstOf(timeline),
  };
}
