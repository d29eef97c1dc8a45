import type { Locks } from './halves.ts';
import { levelOf, roomOf } from './problem.ts';
import type { Problem, SharedYear, Value } from './problem.ts';

export type Values = readonly (Value | null)[];

/** Sums that are added to and taken from drift by less than this. */
const DRIFT = 1e-9;

/** Hops on their channels, with what each receiver hears of the others. */
export class Board {
  readonly problem: Problem;
  readonly values: (Value | null)[];
  readonly loads: Float64Array;
  /** For each channel, how many hops have been put on it. One that is held counts as one more. */
  readonly uses: Int32Array;
  /** How many channels are in use, and how many hops have been placed. */
  channels = 0;
  placed = 0;
  /** True once a hop with no value is to stay so, and counts in its link's year as it stands. */
  settled = false;
  readonly #locks: Locks;
  readonly #sides: Int8Array;
  readonly #holders: Int32Array;

  constructor(problem: Problem, locks: Locks, values: Values = []) {
    this.problem = problem;
    this.#locks = locks;
    this.#sides = locks.fixed.slice();
    this.#holders = Int32Array.from(locks.fixed, (side) => Number(side >= 0));
    this.values = problem.nodes.map((node) => (node.free ? null : node.values[0]));
    this.loads = Float64Array.from(problem.nodes.flatMap(({ base }) => base));
    this.uses = new Int32Array(problem.channels);
    for (const channel of problem.held) this.uses[channel] = 1;
    this.channels = problem.held.size;
    this.restore(values);
  }

  restore(values: Values): void {
    const changed = this.problem.nodes.flatMap(({ free }, hop) =>
      free && this.values[hop] !== (values[hop] ?? null) ? hop : [],
    );
    for (const hop of changed) this.remove(hop);
    for (const hop of changed) if (values[hop]) this.place(hop, values[hop]);
  }

  place(hop: number, value: Value): void {
    this.#count(hop, value, 1);
    this.values[hop] = value;
    for (const tie of this.problem.nodes[hop].hears) {
      const sent = this.values[tie.sender];
      if (sent) this.loads[tie.receiverEnd] += levelOf(this.problem, tie, sent, value);
    }
  }

  remove(hop: number): void {
    const value = this.values[hop];
    if (!value) return;
    this.#count(hop, value, -1);
    this.values[hop] = null;
    this.loads.fill(0, 2 * hop, 2 * hop + 2);
  }

  /** True if both its sites can send in the halves that a value gives them. */
  halvesAllow(hop: number, { highEnd }: Value): boolean {
    const { of, flipped } = this.#locks;
    for (let end = 2 * hop; end < 2 * hop + 2; end++) {
      const side = Number((end & 1) === highEnd) ^ flipped[end];
      if (of[end] >= 0 && this.#holders[of[end]] > 0 && this.#sides[of[end]] !== side) return false;
    }
    return true;
  }

  /** What a receiver that is on the board can still take. */
  slack(end: number): number {
    const value = this.values[end >> 1];
    const room = value ? roomOf(this.problem.nodes[end >> 1], value, end & 1) : Infinity;
    return room - this.loads[end] + DRIFT;
  }

  /** True if a hop that is not on the board could take a value, and leave every receiver within its room. */
  fits(hop: number, value: Value): boolean {
    if (!this.halvesAllow(hop, value)) return false;
    const { problem, values } = this;
    const node = problem.nodes[hop];
    let [first, second] = [roomOf(node, value, 0), roomOf(node, value, 1)];
    for (const tie of node.hears) {
      const sent = values[tie.sender];
      if (!sent) continue;
      if (tie.receiverEnd & 1) second -= levelOf(problem, tie, sent, value);
      else first -= levelOf(problem, tie, sent, value);
      if (first < 0 || second < 0) return false;
    }
    if (first < 0 || second < 0) return false;
    let touchesYear = node.years.length > 0;
    for (const tie of node.sends) {
      const heard = values[tie.receiverEnd >> 1];
      const level = heard ? levelOf(problem, tie, value, heard) : 0;
      if (level === 0) continue;
      if (level > this.slack(tie.receiverEnd)) return false;
      touchesYear ||= problem.nodes[tie.receiverEnd >> 1].years.length > 0;
    }
    return !touchesYear || !this.yearLostTo(hop, value);
  }

  /** A relay link that would miss its year if a hop took a value. */
  yearLostTo(hop: number, value: Value): SharedYear | undefined {
    const { problem, values } = this;
    const years = new Set(problem.nodes[hop].years);
    for (const tie of problem.nodes[hop].sends) {
      const [heard, victim] = [values[tie.receiverEnd >> 1], problem.nodes[tie.receiverEnd >> 1]];
      if (heard && victim.years.length > 0 && levelOf(problem, tie, value, heard) > 0)
        for (const year of victim.years) years.add(year);
    }
    this.place(hop, value);
    const lost = [...years].find((year) => !this.holds(year));
    this.remove(hop);
    return lost;
  }

  holds(year: SharedYear): boolean {
    return year.holds(this.values, this.loads, this.settled);
  }

  /** The hops on the board that put anything into a receiver with some value, the strongest first. */
  sendersInto(end: number, heard: Value): { hop: number; level: number }[] {
    const senders = [];
    for (const tie of this.problem.nodes[end >> 1].hears) {
      const sent = tie.receiverEnd === end && this.values[tie.sender];
      const level = sent ? levelOf(this.problem, tie, sent, heard) : 0;
      if (level > 0) senders.push({ hop: tie.sender, level });
    }
    return senders.sort((a, b) => b.level - a.level);
  }

  #count(hop: number, value: Value, step: number): void {
    const { problem, values, uses } = this;
    for (const tie of problem.nodes[hop].sends) {
      const heard = values[tie.receiverEnd >> 1];
      if (heard) this.loads[tie.receiverEnd] += step * levelOf(problem, tie, value, heard);
    }
    const { of, flipped } = this.#locks;
    for (let end = 2 * hop; end < 2 * hop + 2; end++) {
      if (of[end] < 0) continue;
      this.#holders[of[end]] += step;
      if (step > 0) this.#sides[of[end]] = Number((end & 1) === value.highEnd) ^ flipped[end];
    }
    this.channels -= Math.sign(uses[value.channel]);
    uses[value.channel] += step;
    this.channels += Math.sign(uses[value.channel]);
    this.placed += step;
  }
}
