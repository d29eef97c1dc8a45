import type { Analysis } from '../../analysis/link/evaluator.ts';
import { distanceKm } from '../../base/geo.ts';
import { leastBy } from '../../base/math.ts';
import { find, siteOf } from '../../plan/lookup.ts';
import type { Board } from './board.ts';
import { POLARISATIONS, freeHops, levelFor } from './problem.ts';
import type { Value } from './problem.ts';
import type { Tuning } from './result.ts';
import { ceilingDb, isSound, lossesDb } from './rooms.ts';
import type { Unit } from './units.ts';

export function tuningOf({ band }: Unit, { pair, highEnd, polarisation }: Value): Tuning {
  return {
    frequenciesMhz: highEnd === 1 ? [pair[0], pair[1]] : [pair[1], pair[0]],
    polarisation: band.dual ? 'both' : POLARISATIONS[polarisation],
  };
}

/** By the evaluation's own figures: a link that lost its requirement, or has a receiver over its limit. */
export function spoiled(before: Analysis, after: Analysis): string[] {
  const links = after.links.filter((link, index) => {
    const was = before.links[index];
    if (link === was) return false;
    if (isSound(was) && !isSound(link)) return true;
    return link.hops.some(({ paths }, hop) =>
      paths.some(({ degradationDb }, beam) => {
        const beforeDb = was.hops[hop].paths.at(beam)?.degradationDb ?? 0;
        return (degradationDb ?? 0) > ceilingDb(before.plan, beforeDb);
      }),
    );
  });
  return links.map(({ id }) => id);
}

/** The evaluation rounds up by as much as this. */
const CAUTION_DB = 0.01;

/**
 * Takes off the board a hop for each fault that the evaluation found, and shrinks the rooms so that
 * the fault does not come back. Returns those hops.
 */
export function retract(
  board: Board,
  before: Analysis,
  after: Analysis,
  links: ReadonlySet<string>,
): number[] {
  const { problem } = board;
  const [values, loads] = [board.values.slice(), board.loads.slice()];
  const taken = new Set<number>();
  const take = (hop: number): void => {
    taken.add(hop);
    board.remove(hop);
  };
  const nearestTo = (site: string): number | undefined => {
    const kmTo = (id: string): number =>
      distanceKm(siteOf(before.plan, site).position, siteOf(before.plan, id).position);
    const placed = freeHops(problem).filter((hop) => board.values[hop]);
    return leastBy(placed, (hop) => Math.min(...problem.nodes[hop].unit.sites.map(kmTo)));
  };
  const forbid = (hop: number): void => {
    const index = values[hop]?.index ?? 0;
    problem.nodes[hop].rooms.fill(-1, 2 * index, 2 * index + 2);
    take(hop);
  };

  problem.nodes.forEach(({ unit, free, rooms }, hop) => {
    const value = values[hop];
    const own = unit.copies.map(({ link }) => link.id).filter((id) => links.has(id));
    if (!value || own.length === 0) return;
    const wasDb = lossesDb(before, unit);
    const nowDb = lossesDb(after, { ...unit, setMhz: unit.setMhz ?? value.pair });
    const isLost = own.some((id) => {
      const [was, now] = [find(before.links, id), find(after.links, id)];
      return was && now && isSound(was) && !isSound(now);
    });
    const over = [0, 1].filter((end) =>
      isLost ? nowDb[end] > wasDb[end] : nowDb[end] > ceilingDb(before.plan, wasDb[end]),
    );
    if (free && over.length === 0 && isLost) return forbid(hop);
    for (const end of over) {
      const mostDb = Math.min(nowDb[end], ceilingDb(before.plan, wasDb[end])) - CAUTION_DB;
      const room = loads[2 * hop + end] - (levelFor(nowDb[end]) - levelFor(mostDb));
      if (free) {
        for (let at = end; at < rooms.length; at += 2) {
          const isSame = problem.nodes[hop].values[at >> 1].channel === value.channel;
          if (isSame) rooms[at] = Math.min(rooms[at], room);
        }
        take(hop);
        continue;
      }
      rooms[end] = Math.max(problem.nodes[hop].base[end], Math.min(rooms[end], room));
      const senders = board.sendersInto(2 * hop + end, value);
      for (const sender of senders) if (board.slack(2 * hop + end) < 0) take(sender.hop);
      // All that troubles it is too faint to have been listed.
      const near =
        senders.length === 0 && taken.size === 0 ? nearestTo(unit.sites[end]) : undefined;
      if (near !== undefined) forbid(near);
    }
  });
  return [...taken];
}
