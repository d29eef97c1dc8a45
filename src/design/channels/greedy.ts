import { addTo } from '../../base/lists.ts';
import { sum } from '../../base/math.ts';
import type { Board } from './board.ts';
import { freeHops, usable } from './problem.ts';
import type { Value } from './problem.ts';

/** Channels this many widths apart hardly hear each other. */
const APART_WIDTHS = 3;

/** The channels in use first, the fullest first. Then new ones, as far from those as helps. */
export function inOrderOfUse(board: Board, hop: number, values: readonly Value[]): Value[] {
  const { polarisation, unit } = board.problem.nodes[hop];
  const reachMhz = APART_WIDTHS * (unit.band.radio.bandwidthMhz ?? 0);
  const usedMhz = [...new Set(board.values.map((value) => value?.pair[0] ?? Infinity))];
  const rankOf = ({ channel, pair }: Value): number =>
    board.uses[channel] > 0
      ? -reachMhz - board.uses[channel]
      : -Math.min(reachMhz, ...usedMhz.map((mhz) => Math.abs(mhz - pair[0])));
  return values
    .map((value) => ({ value, rank: rankOf(value), turned: value.polarisation ^ polarisation }))
    .sort((a, b) => a.rank - b.rank || a.value.pair[0] - b.value.pair[0] || a.turned - b.turned)
    .map(({ value }) => value);
}

/** Gives a hop the first value that fits. False if none does. */
export function fit(board: Board, hop: number): boolean {
  const values = usable(board.problem.nodes[hop]).filter((value) => board.halvesAllow(hop, value));
  const value = inOrderOfUse(board, hop, values).find((each) => board.fits(hop, each));
  if (value) board.place(hop, value);
  return !!value;
}

/** Those that trouble the most others, and have the fewest values, first. */
export function hardestFirst({ problem }: Board, hops: readonly number[]): number[] {
  const hardness = problem.nodes.map((node) => {
    const strengths = [...node.sends, ...node.hears].map(({ terms }) =>
      Math.min(1, Math.max(terms[0] * terms[4], terms[8] * terms[12])),
    );
    return ((1 + sum(strengths)) * node.values.length) / (usable(node).length || 1);
  });
  return hops.toSorted((a, b) => hardness[b] - hardness[a]);
}

/** Moves all the hops of each channel to the lowest one that is free and does as well. */
export function packDown(board: Board): void {
  const { nodes, held } = board.problem;
  const on = new Map<number, { hop: number; value: Value }[]>();
  for (const hop of freeHops(board.problem)) {
    const value = board.values[hop];
    if (value && !held.has(value.channel)) addTo(on, value.channel, { hop, value });
  }
  for (const hops of [...on.values()].sort((a, b) => a[0].value.pair[0] - b[0].value.pair[0])) {
    const [{ hop: first, value: was }] = hops;
    const lower = nodes[first].values.filter(
      ({ channel, pair }) => pair[0] < was.pair[0] && board.uses[channel] === 0,
    );
    if (lower.length === 0) continue;
    for (const { hop } of hops) board.remove(hop);
    const movesTo = (channel: number): boolean => {
      const all = hops.every(({ hop, value: { polarisation, highEnd } }) => {
        const moved = nodes[hop].values.find(
          (each) =>
            each.channel === channel &&
            each.polarisation === polarisation &&
            each.highEnd === highEnd,
        );
        if (moved && board.fits(hop, moved)) board.place(hop, moved);
        return board.values[hop];
      });
      if (!all) for (const { hop } of hops) board.remove(hop);
      return all;
    };
    if (![...new Set(lower.map(({ channel }) => channel))].some(movesTo))
      for (const { hop, value } of hops) board.place(hop, value);
  }
}

/** Gives each hop its own polarisation back, where a channel in use allows. */
export function turnBack(board: Board): void {
  for (const hop of freeHops(board.problem)) {
    const [node, was] = [board.problem.nodes[hop], board.values[hop]];
    if (!was || was.polarisation === node.polarisation) continue;
    const values = node.values.filter(
      ({ channel, polarisation }) => board.uses[channel] > 0 && polarisation === node.polarisation,
    );
    board.remove(hop);
    board.place(hop, values.find((value) => board.fits(hop, value)) ?? was);
  }
}
