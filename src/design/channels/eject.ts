import type { Clock } from '../network/clock.ts';
import type { Board } from './board.ts';
import { freeHops, levelOf, roomOf, usable } from './problem.ts';
import type { Value } from './problem.ts';

/** The hops that must go for one to take a value, or null if they would weigh over `most` or cannot. */
function inTheWay(
  board: Board,
  hop: number,
  value: Value,
  weights: Float64Array,
  most: number,
): { hops: number[]; weight: number } | null {
  const { problem, values } = board;
  const node = problem.nodes[hop];
  const way = { hops: [] as number[], weight: 0 };
  const eject = (other: number): void => {
    if (way.hops.includes(other)) return;
    way.hops.push(other);
    way.weight += weights[other];
  };
  /** Ejects the strongest senders until a receiver has lost `excess`. */
  const relieve = (end: number, heard: Value, excess: number): boolean => {
    const senders = board.sendersInto(end, heard).filter((each) => problem.nodes[each.hop].free);
    for (const sender of senders) if (way.hops.includes(sender.hop)) excess -= sender.level;
    for (const sender of senders) {
      if (excess <= 0) break;
      if (way.hops.includes(sender.hop)) continue;
      eject(sender.hop);
      excess -= sender.level;
    }
    return excess <= 0;
  };
  for (const tie of node.sends) {
    const [victim, heard] = [tie.receiverEnd >> 1, values[tie.receiverEnd >> 1]];
    const level = heard ? levelOf(problem, tie, value, heard) : 0;
    if (!heard || level === 0 || level <= board.slack(tie.receiverEnd)) continue;
    if (problem.nodes[victim].free) eject(victim);
    else if (!relieve(tie.receiverEnd, heard, level - board.slack(tie.receiverEnd))) return null;
    if (way.weight > most) return null;
  }
  const loads = [0, 0];
  for (const tie of node.hears) {
    const sent = values[tie.sender];
    if (sent) loads[tie.receiverEnd & 1] += levelOf(problem, tie, sent, value);
  }
  for (const end of [0, 1]) {
    const excess = loads[end] - roomOf(node, value, end);
    if (excess > 0 && !relieve(2 * hop + end, value, excess)) return null;
  }
  return way.weight > most ? null : way;
}

export interface Effort {
  readonly clock: Clock;
  readonly random: () => number;
  /** How many moves in a row may bring nothing. */
  readonly patience: number;
}

/**
 * Puts waiting hops on the board by ejecting others, which then wait in turn. A hop weighs more
 * each time that it has waited, so the hard ones come to stay. Ends with the most hops that it ever
 * had on the board, and returns true if that is all of them.
 */
export async function squeeze(
  board: Board,
  hops: readonly number[],
  isOpen: (channel: number) => boolean,
  { clock, random, patience }: Effort,
): Promise<boolean> {
  const { nodes } = board.problem;
  const [waiting, weights] = [[...hops], new Float64Array(nodes.length).fill(1)];
  const open: (Value[] | undefined)[] = [];
  let [best, fewest] = [board.values.slice(), waiting.length];
  for (let idle = 0, move = 0; waiting.length > 0 && idle < patience; idle++) {
    if (move++ % 16 === 0 && !(await clock.tick())) break;
    const [hop] = waiting.splice(Math.floor(random() * waiting.length), 1);
    const values = (open[hop] ??= usable(nodes[hop]).filter(({ channel }) => isOpen(channel)));
    weights[hop]++;
    let chosen: { value: Value; hops: number[]; weight: number } | undefined;
    const start = Math.floor(random() * values.length);
    for (let i = 0; i < values.length && chosen?.weight !== 0; i++) {
      const value = values[(start + i) % values.length];
      if (!board.halvesAllow(hop, value)) continue;
      const way = inTheWay(board, hop, value, weights, (chosen?.weight ?? Infinity) - 1);
      if (way && (way.weight > 0 || board.fits(hop, value))) chosen = { value, ...way };
    }
    const ejected = (chosen?.hops ?? []).map((other) => [other, board.values[other]] as const);
    for (const [other] of ejected) board.remove(other);
    if (chosen && board.fits(hop, chosen.value)) {
      board.place(hop, chosen.value);
      waiting.push(...chosen.hops);
    } else {
      // A relay link's year stands in the way, so one of its other hops tries again too.
      for (const [other, value] of ejected) if (value) board.place(other, value);
      const mates = nodes[hop].years.flatMap((year) => year.hops);
      const mate = mates.at(Math.floor(random() * mates.length)) ?? hop;
      if (nodes[mate].free && board.values[mate]) waiting.push(mate);
      if (nodes[mate].free) board.remove(mate);
      waiting.push(hop);
    }
    if (waiting.length < fewest) [best, fewest, idle] = [board.values.slice(), waiting.length, 0];
  }
  board.restore(best);
  return fewest === 0;
}

const MOST_FAILURES = 3;

/** Empties one channel after another, the least used first, for as long as the others can take its hops. */
export async function dropChannels(board: Board, effort: Effort): Promise<void> {
  const { nodes, held } = board.problem;
  const hops = freeHops(board.problem);
  const [tried, failures] = [new Set<number>(), new Map<unknown, number>()];
  while (await effort.clock.tick()) {
    const [channel] = [...board.uses.keys()]
      .filter((each) => board.uses[each] > 0 && !held.has(each) && !tried.has(each))
      .sort((a, b) => board.uses[a] - board.uses[b]) as (number | undefined)[];
    if (channel === undefined) return;
    tried.add(channel);
    const open = board.uses.map((uses, each) => Number(uses > 0 && each !== channel));
    const moved = hops.filter((hop) => board.values[hop]?.channel === channel);
    // Each width has channels of its own, and is given up on by itself.
    const kind = nodes[moved[0]].anchorsMhz.join();
    const hasOther = (hop: number): boolean =>
      usable(nodes[hop]).some((each) => open[each.channel]);
    if ((failures.get(kind) ?? 0) >= MOST_FAILURES || !moved.every(hasOther)) continue;
    const before = board.values.slice();
    for (const hop of moved) board.remove(hop);
    if (await squeeze(board, moved, (each) => open[each] > 0, effort)) continue;
    board.restore(before);
    failures.set(kind, (failures.get(kind) ?? 0) + 1);
  }
}
