import type { Clock } from '../network/clock.ts';
import { Board } from './board.ts';
import type { Values } from './board.ts';
import { siteLocks } from './halves.ts';
import { freeHops, roomOf, usable } from './problem.ts';
import type { Node, Problem, Tie, Value } from './problem.ts';

/** Fewer hops left out is better, and then fewer channels. */
export interface Solution {
  readonly values: Values;
  readonly leftOut: number;
  readonly channels: number;
}

export const solutionOf = (board: Board): Solution => ({
  values: board.values.slice(),
  leftOut: freeHops(board.problem).length - board.placed,
  channels: board.channels,
});

export const isBetter = (a: Solution, b: Solution): boolean =>
  a.leftOut < b.leftOut || (a.leftOut === b.leftOut && a.channels < b.channels);

interface Open {
  readonly hop: number;
  readonly values: readonly Value[];
}

/**
 * Branch and bound over each hop's values, and over leaving it out. Where channels are `alike`, one
 * unused channel stands for all, and the first better solution ends the search.
 */
async function branch(
  problem: Problem,
  start: Solution,
  leastLeftOut: number,
  clock: Clock,
  alike: boolean,
): Promise<{ best: Solution; complete: boolean }> {
  const board = new Board(problem, siteLocks(problem));
  const years = [...new Set(problem.nodes.flatMap((node) => node.years))];
  // A hop that has often been left with no value is decided early, so that dead ends show soon.
  const failures = new Float64Array(problem.nodes.length).fill(1);
  let [best, complete, visits] = [start, true, 0];

  const finish = (): void => {
    board.settled = true;
    const found = years.every((year) => board.holds(year)) && solutionOf(board);
    board.settled = false;
    if (!found || !isBetter(found, best)) return;
    best = found;
    if (alike) complete = false;
  };

  const visit = async (undecided: readonly Open[], leftOut: number): Promise<void> => {
    if (visits++ % 32 === 0 && !(await clock.tick())) complete = false;
    const open: Open[] = [];
    const tied = (): boolean => Math.max(leftOut, leastLeftOut) >= best.leftOut;
    const isBeaten = (): boolean =>
      !complete || leftOut > best.leftOut || (tied() && board.channels >= best.channels);
    const mayOpen = (): boolean => !tied() || board.channels + 1 < best.channels;
    for (const { hop, values } of undecided) {
      if (isBeaten()) return;
      const left = values.filter(
        (value) => (board.uses[value.channel] > 0 || mayOpen()) && board.fits(hop, value),
      );
      if (left.length > 0) open.push({ hop, values: left });
      else {
        leftOut++;
        failures[hop]++;
      }
    }
    if (isBeaten()) return;
    if (open.length === 0) return finish();

    const inUse = ({ values }: Open): Value[] =>
      values.filter(({ channel }) => board.uses[channel] > 0);
    const [next, ...rest] = open
      .map((each) => ({ ...each, used: inUse(each) }))
      .map((each) => ({ ...each, ease: (each.used.length + 1) / failures[each.hop] }))
      .sort((a, b) => a.ease - b.ease || a.values.length - b.values.length);
    const unused = next.values.filter(({ channel }) => board.uses[channel] === 0);
    const fresh = alike ? unused.filter(({ channel }) => channel === unused[0].channel) : unused;
    for (const value of [...next.used, ...fresh]) {
      if (isBeaten() || (board.uses[value.channel] === 0 && !mayOpen())) break;
      board.place(next.hop, value);
      await visit(rest, leftOut);
      board.remove(next.hop);
    }
    if (complete && leftOut < best.leftOut) await visit(rest, leftOut + 1);
  };

  await visit(
    freeHops(problem).map((hop) => ({ hop, values: usable(problem.nodes[hop]) })),
    0,
  );
  return { best, complete };
}

/**
 * An easier problem, whose channels are all alike: each is as good as the best, and none hears its
 * neighbours or the set hops. Null if two hops' lists of channels overlap but differ.
 */
function eased(problem: Problem): Problem | null {
  const lists = new Map<number, string>();
  for (const { values } of problem.nodes.filter(({ free }) => free)) {
    const list = [...new Set(values.map(({ channel }) => channel))];
    if (list.some((channel) => (lists.get(channel) ?? list.join()) !== list.join())) return null;
    for (const channel of list) lists.set(channel, list.join());
  }
  const weakest = (tie: Tie): Tie[] => {
    if (!problem.nodes[tie.sender].free || !problem.nodes[tie.receiverEnd >> 1].free) return [];
    const terms = tie.terms.map((term, at) => (at & 4 ? Math.min(term, tie.terms[at ^ 1]) : term));
    return [{ ...tie, terms }];
  };
  const nodes = problem.nodes.map((node): Node => {
    const rooms = node.rooms.map((_, at) => {
      const { polarisation, highEnd } = node.values[at >> 1];
      const kin = node.values.filter(
        (value) => value.polarisation === polarisation && value.highEnd === highEnd,
      );
      return Math.max(...kin.map((value) => roomOf(node, value, at & 1)));
    });
    const [sends, hears] = [node.sends.flatMap(weakest), node.hears.flatMap(weakest)];
    return { ...node, rooms, sends, hears, years: [] };
  });
  return { ...problem, nodes, passed: (sent, received) => Number(sent === received) };
}

/** The best solution, if there is time to prove it so, or else the best that was found. */
export async function solveExactly(
  problem: Problem,
  start: Solution,
  leastLeftOut: number,
  clock: Clock,
): Promise<{ best: Solution; complete: boolean }> {
  const easier = eased(problem);
  const bound = easier && (await branch(easier, start, leastLeftOut, clock.part(0.5), true));
  return bound?.complete ? bound : branch(problem, start, leastLeftOut, clock, false);
}
