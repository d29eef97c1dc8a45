import type { Clock } from '../network/clock.ts';
import { channelRandom } from '../random.ts';
import { Board } from './board.ts';
import { dropChannels, squeeze } from './eject.ts';
import type { Effort } from './eject.ts';
import { isBetter, solutionOf, solveExactly } from './exact.ts';
import type { Solution } from './exact.ts';
import { fit, hardestFirst, packDown, turnBack } from './greedy.ts';
import { chooseHalves, shuffled, siteLocks } from './halves.ts';
import { freeHops } from './problem.ts';
import type { Problem } from './problem.ts';

/** Beyond this many hops the exact search would not end. */
const MOST_EXACT_HOPS = 40;
/** Fresh starts help a small group, and a large one has no time for them. */
const startsFor = (hops: number): number => Math.min(12, Math.floor(1500 / hops));

/** Puts on the board whatever else fits. Hops with no channel now count in their links' years. */
export async function settle(board: Board, clock: Clock): Promise<void> {
  const { nodes } = board.problem;
  const free = freeHops(board.problem);
  for (const settled of [false, true]) {
    board.settled = settled;
    for (const hop of free)
      if (nodes[hop].years.some((year) => !board.holds(year))) board.remove(hop);
    for (const hop of free) {
      await clock.tick();
      if (!board.values[hop]) fit(board, hop);
    }
  }
}

async function oneStart(
  problem: Problem,
  start: number,
  effort: Effort,
): Promise<Solution & { leastLeftOut: number }> {
  const { clock, random } = effort;
  const { locks, hops, leastLeftOut } = chooseHalves(problem, random);
  const board = new Board(problem, locks);
  const waiting: number[] = [];
  for (const hop of start % 2 === 0 ? hardestFirst(board, hops) : shuffled(hops, random)) {
    await clock.tick();
    if (!fit(board, hop)) waiting.push(hop);
  }
  await squeeze(board, waiting, () => true, { ...effort, clock: clock.part(0.6) });
  await dropChannels(board, effort);
  const whole = new Board(problem, siteLocks(problem), board.values);
  await settle(whole, clock);
  return { ...solutionOf(whole), leastLeftOut };
}

/** As many hops as can be, on as few channels. `complete` is true if no solution is better. */
export async function search(
  problem: Problem,
  clock: Clock,
): Promise<{ board: Board; complete: boolean }> {
  const size = freeHops(problem).length;
  const isSmall = size <= MOST_EXACT_HOPS;
  const effort = {
    clock: isSmall ? clock.part(0.5) : clock,
    random: channelRandom(),
    patience: Math.min(100 + 15 * size, 2000),
  };
  const first = await oneStart(problem, 0, effort);
  const { leastLeftOut } = first;
  let best: Solution = first;
  const isLeast = (): boolean =>
    best.leftOut === leastLeftOut && best.channels <= Math.max(1, problem.held.size);
  // A quick proof saves the other starts.
  let complete = isLeast();
  if (!complete && isSmall)
    ({ best, complete } = await solveExactly(problem, best, leastLeftOut, clock.part(0.1)));
  for (
    let start = 1;
    start < startsFor(size) && !complete && (await effort.clock.tick());
    start++
  ) {
    const next = await oneStart(problem, start, effort);
    if (isBetter(next, best)) best = next;
    complete = isLeast();
  }
  if (!complete && isSmall)
    ({ best, complete } = await solveExactly(problem, best, leastLeftOut, clock));

  const board = new Board(problem, siteLocks(problem), best.values);
  board.settled = true;
  packDown(board);
  turnBack(board);
  return { board, complete };
}
