import type { Need } from '../../analysis/results.ts';
import type { Pair } from '../../plan/rasters.ts';
import type { Unit } from './units.ts';

// The searches see only these numbers. Levels are ratios of interference to the receiver's noise.
// An end is numbered 2·hop + 0 or 1, and stands for both its transmitter and its receiver.

export const POLARISATIONS = ['H', 'V'] as const;

/** One way to tune a hop. */
export interface Value {
  /** Its place in its hop's list. */
  readonly index: number;
  /** The same for the same two frequencies. */
  readonly channel: number;
  readonly pair: Pair;
  /** 0 or 1, into `POLARISATIONS`. A hop that cannot turn has only 0. */
  readonly polarisation: number;
  /** The end that sends in the upper half, or −1 if that is unknown. */
  readonly highEnd: number;
  /** What each end sends, or −1 for nothing. */
  readonly carriers: readonly [number, number];
  /** Where that lies among the hop's four anchors: 0 to 1 in the lower half, 2 to 3 in the upper. */
  readonly spots: readonly [number, number];
}

/** What one hop's transmitters can put into one receiver of another. */
export interface Tie {
  readonly sender: number;
  readonly receiverEnd: number;
  /** For each sending end, 8 numbers: a level for each two polarisations, then a factor for each anchor. */
  readonly terms: number[];
}

export interface Node {
  readonly unit: Unit;
  /** False if its channel is set, which is then its one value. */
  readonly free: boolean;
  readonly values: readonly Value[];
  /** The frequencies, in MHz, at the ends of each half of its channels. */
  readonly anchorsMhz: readonly number[];
  /** The polarisation that it has. */
  readonly polarisation: number;
  /** For each value and end, the most that the receiver can bear. Negative if the hop fails anyway. */
  readonly rooms: Float64Array;
  /** For a set hop, what the other set hops put into each end. */
  readonly base: readonly [number, number];
  /** For each end, a number for its site in its band. */
  readonly masts: readonly [number, number];
  readonly sends: Tie[];
  readonly hears: Tie[];
  readonly years: SharedYear[];
  /** What its links would miss, with no interference, on the channel where that is least. */
  missesAlone(): Need[];
}

/** A relay link whose hops could together use up more of the year than it has. */
export interface SharedYear {
  readonly hops: readonly number[];
  /** A hop with no value counts as perfect or, if `settled`, as it stands with no channel. */
  holds(values: readonly (Value | null)[], loads: ArrayLike<number>, settled: boolean): boolean;
}

/** Hops that can affect each other, and no others. */
export interface Problem {
  readonly nodes: readonly Node[];
  readonly channels: number;
  readonly masts: number;
  /** The channels that unlocked hops are set to, which cost nothing more. */
  readonly held: ReadonlySet<number>;
  /** The share of one carrier that a receiver of another lets through. */
  passed(sent: number, received: number): number;
}

export function levelOf(problem: Problem, tie: Tie, sent: Value, heard: Value): number {
  const received = heard.carriers[1 - (tie.receiverEnd & 1)];
  if (received < 0) return 0;
  const { terms } = tie;
  let level = 0;
  for (let end = 0; end < 2; end++) {
    const gain = terms[8 * end + 2 * sent.polarisation + heard.polarisation];
    if (gain === 0 || sent.carriers[end] < 0) continue;
    const passed = problem.passed(sent.carriers[end], received);
    if (passed === 0) continue;
    const spot = sent.spots[end];
    const first = spot < 2 ? 0 : 2;
    const at = 8 * end + 4 + first;
    level += gain * passed * (terms[at] + (spot - first) * (terms[at + 1] - terms[at]));
  }
  return level;
}

export const roomOf = ({ rooms }: Node, { index }: Value, end: number): number =>
  rooms[2 * index + end];

/** The values with which its link keeps its requirement when nothing interferes. */
export const usable = (node: Node): Value[] =>
  node.values.filter((value) => roomOf(node, value, 0) >= 0 && roomOf(node, value, 1) >= 0);

export const freeHops = ({ nodes }: Problem): number[] =>
  nodes.flatMap(({ free }, hop) => (free ? hop : []));

/** From a threshold's degradation to the level that causes it. */
export const levelFor = (degradationDb: number): number => 10 ** (degradationDb / 10) - 1;
