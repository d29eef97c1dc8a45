import TinyQueue from 'tinyqueue';
import { pacer } from '../../base/job.ts';
import type { Job } from '../../base/job.ts';
import { SOURCE, TARGET } from './graph.ts';
import type { Graph } from './graph.ts';
import type { Outlook } from './outlook.ts';
import { relaysBefore } from './search.ts';
import type { RouteLimits } from './search.ts';
import { tollOf } from './year-bound.ts';
import type { Toll } from './year-bound.ts';

/** A way of reaching a stop. Until it is `judged`, its last hop counts as it was hoped to be. */
interface Label extends Toll {
  readonly stop: number;
  readonly before: Label | null;
  readonly hops: number;
  readonly weakestDb: number;
  readonly judged: boolean;
  /** At best, for a whole route through here. */
  readonly leastHops: number;
  readonly hopeDb: number;
  readonly leastPct: number;
}

const better = (a: Label, b: Label): number =>
  a.leastHops - b.leastHops || b.hopeDb - a.hopeDb || b.hops - a.hops || a.leastPct - b.leastPct;

const outdoes = (a: Label, b: Label): boolean =>
  a.addedPct <= b.addedPct &&
  a.dustPct <= b.dustPct &&
  (a.hops < b.hops || (a.hops === b.hops && a.weakestDb >= b.weakestDb));

/**
 * As `bestRoute`, among the routes whose outages add up to no more than the budget. A longer way to
 * a stop may spend less of the year, so each stop keeps every way that no other outdoes.
 */
export async function bestRouteInYear(
  graph: Graph,
  { hopes, onward, budgetPct }: Outlook,
  { mostHops, banned }: RouteLimits,
  accepts: (relays: number[]) => Promise<boolean>,
  job: Job,
): Promise<number[] | null> {
  const pace = pacer(job);
  const kept = hopes.map((): Label[] => []);
  const queue = new TinyQueue<Label>([], better);
  const isOutdone = (label: Label): boolean =>
    kept[label.stop].some((other) => outdoes(other, label));
  const offer = (
    before: Label | null,
    stop: number,
    marginDb: number,
    toll: Toll,
    judged: boolean,
  ): void => {
    const hops = before ? before.hops + 1 : 0;
    const addedPct = (before?.addedPct ?? 0) + toll.addedPct;
    const dustPct = Math.max(before?.dustPct ?? 0, toll.dustPct);
    for (let left = 0; left < onward.length && hops + left <= mostHops; left++) {
      const rest = onward[left];
      const leastPct = addedPct + rest.addedPct[stop] + Math.max(dustPct, rest.dustPct[stop]);
      if (leastPct > budgetPct) continue;
      const weakestDb = Math.min(before?.weakestDb ?? Infinity, marginDb);
      const hopeDb = Math.min(weakestDb, rest.weakestDb[stop]);
      const label = {
        stop,
        before,
        hops,
        addedPct,
        dustPct,
        weakestDb,
        judged,
        leastHops: hops + left,
        hopeDb,
        leastPct,
      };
      if (!isOutdone(label)) queue.push(label);
      return;
    }
  };

  offer(null, SOURCE, Infinity, tollOf(null), true);
  let reached = 0;
  for (let label = queue.pop(); label; label = queue.pop()) {
    if (isOutdone(label)) continue;
    await pace(reached / kept.length);
    const { before, stop } = label;
    if (before && !label.judged) {
      const hop = await graph.hop(before.stop, stop);
      if (hop) offer(before, stop, hop.marginDb, tollOf(hop.clear), true);
    } else if (stop === TARGET) {
      if (await accepts(relaysBefore(label))) return relaysBefore(label);
    } else {
      if (kept[stop].push(label) === 1) reached++;
      const { to, marginDb, addedPct, dustPct } = hopes[stop];
      for (let i = 0; i < to.length; i++) {
        const toll = { addedPct: addedPct[i], dustPct: dustPct[i] };
        if (!banned?.has(to[i])) offer(label, to[i], marginDb[i], toll, false);
      }
    }
  }
  return null;
}
