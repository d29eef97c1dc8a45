import type { Analysis, Evaluator } from '../../analysis/link/evaluator.ts';
import type { LinkAnalysis } from '../../analysis/link/link.ts';
import { distanceKm } from '../../base/geo.ts';
import type { Job } from '../../base/job.ts';
import { leastBy } from '../../base/math.ts';
import { refit } from '../../plan/channel-edits.ts';
import { find, siteOf } from '../../plan/lookup.ts';
import type { Plan } from '../../plan/types.ts';
import { Clock } from '../network/clock.ts';
import { channelRandom } from '../random.ts';
import type { Board } from './board.ts';
import { squeeze } from './eject.ts';
import { freeHops, levelFor } from './problem.ts';
import { isSound, lossesDb } from './rooms.ts';
import { settle } from './search.ts';
import { tuned } from './units.ts';
import { doubtDbOf, spoiled, toleratedDb, tuningOf } from './verify.ts';

/** After this many repairs, a hop at fault is taken off and not put back. */
const MOST_REPAIRS = 8;
const PATIENCE = 300;

/**
 * Takes off the board a hop for each fault that the evaluation found, and shrinks the rooms so that
 * the fault does not come back. Returns those hops.
 */
function retract(
  board: Board,
  before: Analysis,
  faults: readonly LinkAnalysis[],
  doubtDb: number,
): number[] {
  const [{ problem }, { plan }] = [board, before];
  const [values, loads] = [board.values.slice(), board.loads.slice()];
  const taken = new Set<number>();
  const take = (hop: number): void => {
    taken.add(hop);
    board.remove(hop);
  };
  const forbid = (hop: number): void => {
    const index = values[hop]?.index ?? 0;
    problem.nodes[hop].rooms.fill(-1, 2 * index, 2 * index + 2);
    take(hop);
  };
  const nearestTo = (site: string): number | undefined => {
    const kmTo = (id: string): number =>
      distanceKm(siteOf(plan, site).position, siteOf(plan, id).position);
    const placed = freeHops(problem).filter((hop) => board.values[hop]);
    return leastBy(placed, (hop) => Math.min(...problem.nodes[hop].unit.sites.map(kmTo)));
  };

  problem.nodes.forEach(({ unit, free, rooms, base, values: all }, hop) => {
    const own = unit.copies.flatMap((copy) => {
      const [was, now] = [find(before.links, copy.link.id), find(faults, copy.link.id)];
      return was && now ? { copy, now, isLost: isSound(was) && !isSound(now) } : [];
    });
    const value = values[hop];
    if (!value || own.length === 0) return;
    const [{ copy, now }, isLost] = [own[0], own.some((each) => each.isLost)];
    const wasDb = lossesDb(before, unit);
    const nowDb = lossesDb(
      { links: [now] },
      { link: now.id, hop: copy.hop, setMhz: unit.setMhz ?? value.pair },
    );
    if (copy.backwards && (unit.setMhz ?? value.pair).length === 2) nowDb.reverse();
    const mostDb = wasDb.map((db) => toleratedDb(plan, db, doubtDb));
    const over = [0, 1].filter((end) => nowDb[end] > (isLost ? wasDb : mostDb)[end]);
    if (free && over.length === 0 && isLost) return forbid(hop);
    for (const end of over) {
      const excess = levelFor(nowDb[end]) - levelFor(Math.min(nowDb[end], mostDb[end]) - doubtDb);
      const room = loads[2 * hop + end] - excess;
      if (free) {
        for (const { index, channel } of all)
          if (channel === value.channel)
            rooms[2 * index + end] = Math.min(rooms[2 * index + end], room);
        take(hop);
        continue;
      }
      rooms[end] = Math.max(base[end], Math.min(rooms[end], room));
      const senders = board.sendersInto(2 * hop + end, value);
      for (const sender of senders) if (board.slack(2 * hop + end) < 0) take(sender.hop);
      // All that troubles it was too faint to be listed.
      const isUnseen = senders.length === 0 && nowDb[end] > wasDb[end] + doubtDb;
      const near = isUnseen && taken.size === 0 ? nearestTo(unit.sites[end]) : undefined;
      if (near !== undefined) forbid(near);
    }
  });
  return [...taken];
}

const withBoards = (plan: Plan, boards: readonly Board[]): Plan =>
  refit(plan, {
    hops: boards.flatMap(({ problem: { nodes }, values }) =>
      nodes.flatMap(({ unit, free }, hop) =>
        free && values[hop] ? tuned(unit, tuningOf(unit, values[hop])) : [],
      ),
    ),
  });

/**
 * The searches work on a sketch of the interference, and the evaluation has the last word. Returns
 * the plan that it passes, and any links on a knife's edge that it fails with no hop to blame.
 */
export async function repaired(
  evaluator: Evaluator,
  before: Analysis,
  boards: readonly Board[],
  job: Job,
): Promise<{ analysis: Analysis; tipped: string[] }> {
  const quiet = { signal: job.signal };
  let plan = withBoards(before.plan, boards);
  for (let round = 0; ; round++) {
    const analysis = await evaluator.evaluate(plan, round === 0 ? job : quiet);
    const faults = await spoiled(evaluator.survey, before, analysis);
    const taken = boards.map((board) => retract(board, before, faults, doubtDbOf(plan)));
    if (taken.flat().length === 0) return { analysis, tipped: faults.map(({ id }) => id) };
    for (const [index, board] of boards.entries()) {
      if (round >= MOST_REPAIRS || taken[index].length === 0) continue;
      const [clock, inUse] = [new Clock(Infinity, quiet), board.uses.slice()];
      const effort = { clock, random: channelRandom(), patience: PATIENCE };
      await squeeze(board, taken[index], (channel) => inUse[channel] > 0, effort);
      await settle(board, clock);
    }
    // Links that are as they were keep their identity, so that only the others are evaluated again.
    const next = withBoards(before.plan, boards);
    const links = next.links.map((link, at) =>
      JSON.stringify(link.hopEquipment) === JSON.stringify(plan.links[at].hopEquipment)
        ? plan.links[at]
        : link,
    );
    plan = { ...next, links };
  }
}
