import { addTo } from '../../base/lists.ts';
import { leastBy, sum } from '../../base/math.ts';
import { degradationDb } from '../../propagation/receiver.ts';
import type { Board } from './board.ts';
import { levelOf, roomOf, usable } from './problem.ts';
import type { Value } from './problem.ts';
import type { Cause } from './result.ts';
import { refOf } from './units.ts';

/** A receiver that a hop's value would put over its room. */
export interface Excess {
  readonly end: number;
  readonly load: number;
  readonly room: number;
  /** Those that could be turned down to mend it, the strongest first. */
  readonly senders: readonly { readonly hop: number; readonly level: number }[];
}

function excessesOf(board: Board, hop: number, value: Value): Excess[] {
  const { problem } = board;
  const node = problem.nodes[hop];
  const own = [0, 1].map((end) => {
    const senders = board.sendersInto(2 * hop + end, value);
    const load = sum(senders.map(({ level }) => level));
    return { end: 2 * hop + end, load, room: roomOf(node, value, end), senders };
  });
  const others = node.sends.flatMap((tie) => {
    const [end, heard] = [tie.receiverEnd, board.values[tie.receiverEnd >> 1]];
    const level = heard ? levelOf(problem, tie, value, heard) : 0;
    if (!heard || level === 0) return [];
    const room = roomOf(problem.nodes[end >> 1], heard, end & 1);
    return { end, load: board.loads[end] + level, room, senders: [{ hop, level }] };
  });
  return [...own, ...others].filter(({ load, room }) => load > room);
}

const overDb = ({ load, room }: Excess): number => degradationDb(load) - degradationDb(room);

/** What each value that its sites' halves allow would put over, the mildest first. */
export function mildestFirst(board: Board, hop: number): { value: Value; excesses: Excess[] }[] {
  return usable(board.problem.nodes[hop])
    .filter((value) => board.halvesAllow(hop, value))
    .map((value) => {
      const excesses = excessesOf(board, hop, value).sort((a, b) => overDb(b) - overDb(a));
      return { value, excesses, worstDb: excesses.length > 0 ? overDb(excesses[0]) : 0 };
    })
    .sort((a, b) => a.worstDb - b.worstDb);
}

/** Why both ends of a hop are in one half: the shortest odd ring through it, or else set channels. */
function halvesCause(board: Board, hop: number): Cause {
  const { nodes } = board.problem;
  const [names, next, set] = [
    new Map<number, string>(),
    new Map<number, number[]>(),
    new Set<number>(),
  ];
  nodes.forEach(({ masts, unit, free }, other) =>
    masts.forEach((mast, end) => {
      names.set(mast, unit.sites[end]);
      if ((board.values[other]?.highEnd ?? -1) < 0) return;
      if (!free) set.add(mast);
      addTo(next, mast, masts[1 - end]);
    }),
  );
  const waysFrom = (start: number): Map<number, number[]> => {
    const ways = new Map([[start, [start]]]);
    for (const [mast, way] of ways)
      for (const other of next.get(mast) ?? [])
        if (!ways.has(other)) ways.set(other, [...way, other]);
    return ways;
  };
  const named = (masts: number[]): string[] => masts.flatMap((mast) => names.get(mast) ?? []);
  const ways = nodes[hop].masts.map(waysFrom);
  const ring = ways[0].get(nodes[hop].masts[1]);
  if (ring && ring.length % 2 === 1) return { cause: 'odd-ring', sites: named(ring) };
  const anchors = ways.flatMap((each) => [...each.keys()].find((mast) => set.has(mast)) ?? []);
  return { cause: 'halves', sites: named(anchors) };
}

/** Why a hop that is not on the board fits nowhere. */
export function causeOf(board: Board, hop: number): Cause {
  const { nodes } = board.problem;
  const node = nodes[hop];
  if (usable(node).length === 0) return { cause: 'requirement', unmet: node.missesAlone() };
  const [mildest] = mildestFirst(board, hop) as (ReturnType<typeof mildestFirst>[0] | undefined)[];
  if (!mildest) return halvesCause(board, hop);
  const interference = (end: number, load: number, sender: number, room?: number): Cause => ({
    cause: 'interference',
    victim: refOf(nodes[end >> 1].unit),
    site: nodes[end >> 1].unit.sites[end & 1],
    sender: refOf(nodes[sender].unit),
    degradationDb: degradationDb(load),
    allowedDb: room === undefined ? null : degradationDb(room),
  });
  const { value, excesses } = mildest;
  if (excesses.length > 0) {
    const [{ end, load, room, senders }] = excesses;
    return interference(end, load, senders[0].hop, room);
  }
  // Every receiver has room, so it is a relay link's year that is short.
  const year = board.yearLostTo(hop, value);
  const loadsBefore = board.loads.slice();
  board.place(hop, value);
  const ends = (year?.hops ?? [hop]).flatMap((each) => [2 * each, 2 * each + 1]);
  const end = leastBy(ends, (each) => loadsBefore[each] - board.loads[each]);
  const [load, heard] = [board.loads[end], board.values[end >> 1]];
  const sender = end >> 1 === hop ? heard && board.sendersInto(end, heard).at(0)?.hop : hop;
  const isQuietEnough = year?.holds(board.values, loadsBefore, true);
  board.remove(hop);
  return isQuietEnough && typeof sender === 'number'
    ? interference(end, load, sender)
    : { cause: 'requirement', unmet: year ? ['availability'] : [] };
}
