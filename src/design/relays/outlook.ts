import TinyQueue from 'tinyqueue';
import { pacer } from '../../base/job.ts';
import type { Job } from '../../base/job.ts';
import { SOURCE, TARGET } from './graph.ts';
import type { Graph } from './graph.ts';
import type { Toll } from './year-bound.ts';

/** The hops from one stop that may be usable, each at its best. There can be millions in all. */
type Hopes = Record<'to' | 'marginDb' | 'addedPct' | 'dustPct', number[]>;

/** For each stop, the best that the rest of a route could be in some number of hops or fewer. */
type Onward = Record<'addedPct' | 'dustPct' | 'weakestDb', Float64Array>;

export interface Outlook {
  readonly hopes: readonly Hopes[];
  /** By the number of hops left. The last holds for any greater number. */
  readonly onward: readonly Onward[];
  readonly budgetPct: number;
}

/** Routes longer than the shortest by more than this, or than `MOST_LEVELS`, share one looser bound. */
const SPARE_LEVELS = 2;
const MOST_LEVELS = 64;

/** Every hop that leads to the target and could fit in the year by itself. */
async function hopesOf(graph: Graph, budgetPct: number, job: Job): Promise<Hopes[]> {
  const pace = pacer(job);
  const hopes = graph.stops.map((): Hopes => ({ to: [], marginDb: [], addedPct: [], dustPct: [] }));
  const add = (own: Hopes, to: number, marginDb: number, toll: Toll): void => {
    own.to.push(to);
    own.marginDb.push(marginDb);
    own.addedPct.push(toll.addedPct);
    own.dustPct.push(toll.dustPct);
  };
  const fits = (toll: Toll): boolean => toll.addedPct + toll.dustPct <= budgetPct;
  const reached = new Set([TARGET]);
  const done = new Uint8Array(hopes.length);
  let doneCount = 0;
  for (const from of reached) {
    await pace(doneCount++ / hopes.length);
    done[from] = 1;
    for (let to = 0; to < hopes.length; to++) {
      if (done[to] || !fits(graph.leastToll(from, to, false))) continue;
      const marginDb = graph.hopeDb(from, to);
      const toll = marginDb > -Infinity && graph.leastToll(from, to, true);
      if (!toll || !fits(toll)) continue;
      add(hopes[from], to, marginDb, toll);
      add(hopes[to], from, marginDb, toll);
      reached.add(to);
    }
  }
  return hopes;
}

/** Dijkstra: the least that rain and multipath add from each stop to the target, in any number of hops. */
function leastAddedPct(hopes: readonly Hopes[]): Float64Array {
  const least = new Float64Array(hopes.length).fill(Infinity).with(TARGET, 0);
  const queue = new TinyQueue<[pct: number, stop: number]>([[0, TARGET]], (a, b) => a[0] - b[0]);
  for (let next = queue.pop(); next; next = queue.pop()) {
    const [pct, from] = next;
    if (pct > least[from]) continue;
    const { to, addedPct } = hopes[from];
    for (let i = 0; i < to.length; i++)
      if (pct + addedPct[i] < least[to[i]]) queue.push([(least[to[i]] = pct + addedPct[i]), to[i]]);
  }
  return least;
}

/** One step of Bellman–Ford, on each of the three measures apart. */
function oneHopMore(hopes: readonly Hopes[], last: Onward, budgetPct: number): Onward {
  const next = structuredClone(last);
  hopes.forEach((own, from) => {
    if (last.addedPct[from] > budgetPct) return;
    for (let i = 0; i < own.to.length; i++) {
      const to = own.to[i];
      const addedPct = last.addedPct[from] + own.addedPct[i];
      if (addedPct > budgetPct) continue;
      next.addedPct[to] = Math.min(next.addedPct[to], addedPct);
      next.dustPct[to] = Math.min(next.dustPct[to], Math.max(last.dustPct[from], own.dustPct[i]));
      next.weakestDb[to] = Math.max(
        next.weakestDb[to],
        Math.min(last.weakestDb[from], own.marginDb[i]),
      );
    }
  });
  return next;
}

export async function outlookOf(graph: Graph, budgetPct: number, job: Job): Promise<Outlook> {
  const hopes = await hopesOf(graph, budgetPct, job);
  const pace = pacer({ signal: job.signal });
  const start = (target: number, others: number): Float64Array =>
    new Float64Array(hopes.length).fill(others).with(TARGET, target);
  const anyLength = {
    addedPct: leastAddedPct(hopes),
    dustPct: start(0, 0),
    weakestDb: start(Infinity, Infinity),
  };
  const onward: Onward[] = [
    {
      addedPct: start(0, Infinity),
      dustPct: start(0, Infinity),
      weakestDb: start(Infinity, -Infinity),
    },
  ];
  let spare = anyLength.addedPct[SOURCE] <= budgetPct ? SPARE_LEVELS : 0;
  while (spare > 0 && onward.length < MOST_LEVELS) {
    await pace(1);
    const last = onward[onward.length - 1];
    if (last.addedPct[SOURCE] + last.dustPct[SOURCE] <= budgetPct) spare--;
    onward.push(oneHopMore(hopes, last, budgetPct));
  }
  return { hopes, onward: [...onward, anyLength], budgetPct };
}
