import TinyQueue from 'tinyqueue';
import { pacer } from '../../base/job.ts';
import type { Job } from '../../base/job.ts';
import { SOURCE, TARGET } from './graph.ts';
import type { Graph } from './graph.ts';

export interface RouteLimits {
  readonly mostHops: number;
  readonly banned?: ReadonlySet<number>;
}

/** A way of reaching a stop, whose last hop may not have been judged yet. */
interface Step {
  readonly stop: number;
  readonly before: Step | null;
  readonly hops: number;
  readonly weakestDb: number;
  /** The fewest hops of a whole route through here, and the best weakest hop of one that short. */
  readonly leastHops: number;
  readonly hopeDb: number;
  /** `again`: its stop is settled, and the hops on from there that take one more are now due. */
  readonly stage: 'hoped' | 'judged' | 'again';
}

/** For each stop, a number of hops that it surely takes to the target. Infinity: it cannot. */
export async function hopsToTarget(graph: Graph, job: Job): Promise<Float64Array> {
  const pace = pacer(job);
  const hops = new Float64Array(graph.stops.length).fill(Infinity);
  hops[TARGET] = 0;
  let waiting = [...graph.stops.keys()].filter((stop) => stop !== TARGET);
  for (let frontier = [TARGET], level = 1; frontier.length > 0; level++) {
    const reaches = (stop: number): boolean =>
      frontier.some((next) => graph.hopeDb(stop, next) > -Infinity);
    // Once the source is in reach, "at least this many" is all that the others need.
    if (reaches(SOURCE)) return hops.map((known) => Math.min(known, level));
    for (const [index, stop] of waiting.entries()) {
      if (index % 64 === 0) await pace(1 - waiting.length / hops.length);
      if (reaches(stop)) hops[stop] = level;
    }
    frontier = waiting.filter((stop) => hops[stop] === level);
    waiting = waiting.filter((stop) => hops[stop] > level);
  }
  return hops;
}

const better = (a: Step, b: Step): number =>
  a.leastHops - b.leastHops || b.hopeDb - a.hopeDb || b.weakestDb - a.weakestDb || b.hops - a.hops;

/**
 * The relays of the route with the fewest hops and, among those, the best weakest hop. It is A*
 * on that pair of costs, with hops queued at their hoped-for margin and judged only when they come
 * first. Hopes are never too low, so the answer is exact.
 */
export async function bestRoute(
  graph: Graph,
  hopsLeft: Float64Array,
  limits: RouteLimits,
  job: Job,
): Promise<number[] | null> {
  const pace = pacer(job);
  const settled = new Uint8Array(graph.stops.length);
  limits.banned?.forEach((stop) => (settled[stop] = 1));
  const onwardDb = hopsLeft.map((hops, stop) =>
    stop === TARGET ? Infinity : graph.bestDb(graph.lengthKm(stop, TARGET) / hops),
  );
  const queue = new TinyQueue<Step>([], better);
  const offer = (before: Step, stop: number, hopDb: number, stage: Step['stage']): void => {
    if (hopDb === -Infinity) return;
    const [hops, weakestDb] = [before.hops + 1, Math.min(before.weakestDb, hopDb)];
    queue.push({
      stop,
      before,
      hops,
      weakestDb,
      leastHops: hops + hopsLeft[stop],
      hopeDb: Math.min(weakestDb, onwardDb[stop]),
      stage,
    });
  };

  if (hopsLeft[SOURCE] > limits.mostHops) return null;
  let reached = 0;
  let step: Step | undefined = {
    stop: SOURCE,
    before: null,
    hops: 0,
    weakestDb: Infinity,
    leastHops: hopsLeft[SOURCE],
    hopeDb: Infinity,
    stage: 'judged',
  };
  for (; step; step = queue.pop()) {
    if (settled[step.stop] && step.stage !== 'again') continue;
    await pace(reached / settled.length);
    if (step.stage === 'hoped' && step.before) {
      const hop = await graph.hop(step.before.stop, step.stop);
      offer(step.before, step.stop, hop?.marginDb ?? -Infinity, 'judged');
      continue;
    }
    if (step.stop === TARGET) break;
    if (!settled[step.stop]) reached++;
    settled[step.stop] = 1;
    // Hops that make for a longer route wait, since most are never needed.
    const dueHopsLeft = step.leastHops - step.hops - 1;
    let anyLater = false;
    for (let next = 0; next < settled.length; next++) {
      if (settled[next]) continue;
      if (hopsLeft[next] === dueHopsLeft) offer(step, next, graph.hopeDb(step.stop, next), 'hoped');
      else anyLater ||= hopsLeft[next] > dueHopsLeft && hopsLeft[next] < Infinity;
    }
    if (anyLater && step.leastHops < limits.mostHops)
      queue.push({
        ...step,
        leastHops: step.leastHops + 1,
        hopeDb: step.weakestDb,
        stage: 'again',
      });
  }
  return step ? relaysBefore(step) : null;
}

interface Trail {
  readonly stop: number;
  readonly before: Trail | null;
}

export function relaysBefore(step: Trail): number[] {
  const relays: number[] = [];
  for (let back = step.before; back?.before; back = back.before) relays.unshift(back.stop);
  return relays;
}

/** Every stop that some chain of usable hops joins to `start`. */
export async function reachable(graph: Graph, start: number, job: Job): Promise<number[]> {
  const pace = pacer({ signal: job.signal });
  const reached = [start];
  const waiting = new Set([...graph.stops.keys()].filter((stop) => stop > TARGET));
  for (const stop of reached) {
    await pace(0);
    for (const next of waiting) {
      if (graph.hopeDb(stop, next) === -Infinity) continue;
      await pace(0);
      const hop = await (start === SOURCE ? graph.hop(stop, next) : graph.hop(next, stop));
      if (hop && waiting.delete(next)) reached.push(next);
    }
  }
  return reached;
}
