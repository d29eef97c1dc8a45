import type { Analysis, Evaluator } from '../../analysis/link/evaluator.ts';
import { refit } from '../../plan/channel-edits.ts';
import type { HopRef } from '../../plan/channel-edits.ts';
import { find, linkOf } from '../../plan/lookup.ts';
import { channelsOf } from '../../plan/radio-channels.ts';
import type { Pair } from '../../plan/rasters.ts';
import type { Plan } from '../../plan/types.ts';
import type { Clock } from '../network/clock.ts';
import { Board } from './board.ts';
import { causeOf } from './causes.ts';
import {
  betterClasses,
  higherMasts,
  largerDishes,
  lessPower,
  neighboursOf,
  otherBands,
  otherChannels,
} from './changes.ts';
import type { Change } from './changes.ts';
import { inOrderOfUse } from './greedy.ts';
import { siteLocks } from './halves.ts';
import { problemsOf } from './pose.ts';
import { usable } from './problem.ts';
import type { Cause, WayOut } from './result.ts';
import { isSound } from './rooms.ts';
import { isLocked, isSame, pairsFor, tuned, unitsOf } from './units.ts';
import type { Unit } from './units.ts';
import { spoiled, tuningOf } from './verify.ts';

export interface Workbench {
  readonly evaluator: Evaluator;
  /** The plan with all that could be assigned. */
  readonly analysis: Analysis;
  readonly clock: Clock;
  readonly signal?: AbortSignal;
}

interface Alone {
  readonly board: Board;
  readonly hop: number;
  readonly unit: Unit;
  readonly units: readonly Unit[];
}

function pairsOf(plan: Plan, { band }: Unit): readonly Pair[] {
  const found = channelsOf(plan, band.radio);
  return 'pairs' in found ? pairsFor(band, found.pairs) : [];
}

/** One hop to tune, among others that all stay as they are. */
async function alone(
  { evaluator: { survey }, analysis: before, signal }: Workbench,
  analysis: Analysis,
  ref: HopRef,
  { pairs, step }: Partial<Change> = {},
): Promise<Alone | null> {
  const units = unitsOf(analysis.plan);
  const unit = units.find((each) => isSame(each, ref));
  if (!unit) return null;
  const free = new Map([[unit, pairs ?? pairsOf(analysis.plan, unit)]]);
  const guards = ({ id }: { id: string }): boolean => {
    const was = find(before.links, id);
    return !!was && isSound(was);
  };
  const [problem] = await problemsOf({ survey, analysis, units, free, guards }, { signal });
  const hop = problem.nodes.findIndex((node) => node.free);
  const split =
    step?.kind === 'split' ? problem.nodes[hop].masts[unit.sites.indexOf(step.site)] : -1;
  const board = new Board(problem, siteLocks(problem, split));
  board.settled = true;
  return { board, hop, unit, units };
}

const MOST_CHECKS = 2;

/** Makes a change, tunes the hop, and has the evaluation check the whole. Null if that fails. */
async function attempt(bench: Workbench, ref: HopRef, change: Change): Promise<WayOut | null> {
  const { evaluator, analysis: before, signal } = bench;
  const touched = new Set(change.refit.hops.map(({ link }) => link));
  // A link that misses its requirement already must not come to miss more of it.
  const isWorse = ({ links }: Analysis): boolean =>
    [...touched].some((id) =>
      find(links, id)?.unmet.some((need) => !find(before.links, id)?.unmet.includes(need)),
    );
  const changed =
    touched.size > 0
      ? await evaluator.evaluate(refit(before.plan, change.refit), { signal })
      : before;
  const trial = !isWorse(changed) && (await alone(bench, changed, ref, change));
  if (!trial) return null;
  const { board, hop, unit } = trial;
  const values = inOrderOfUse(board, hop, usable(board.problem.nodes[hop]));
  for (const value of values.filter((each) => board.fits(hop, each)).slice(0, MOST_CHECKS)) {
    const tuning = tuningOf(unit, value);
    const { radio } = unit.band;
    const listed = change.pairs && radio.channelsMhz && [...radio.channelsMhz, value.pair];
    const whole = {
      ...change.refit,
      ...(listed && { radios: [{ ...radio, channelsMhz: listed }] }),
      hops: [...change.refit.hops, ...tuned(unit, tuning)],
    };
    const after = await evaluator.evaluate(refit(before.plan, whole), { signal });
    if (isWorse(after) || (await spoiled(evaluator.survey, before, after)).length > 0) continue;
    const step =
      change.step.kind === 'channel' ? { ...change.step, pair: value.pair } : change.step;
    return { ...step, tuning, refit: whole };
  }
  return null;
}

/** The kinds of change that answer a cause, the cheapest first. Of each kind, the first that works is kept. */
function kindsFor(
  analysis: Analysis,
  { board, hop, unit, units }: Alone,
  cause: Cause,
): Change[][] {
  const { plan } = analysis;
  const bands = otherBands(plan, unit).flat();
  const channels = otherChannels(plan, unit, pairsOf(plan, unit)).map((pairs): Change => ({
    step: { kind: 'channel', pair: pairs[0] },
    refit: { hops: [] },
    pairs,
  }));
  switch (cause.cause) {
    case 'odd-ring':
    case 'halves':
      return [
        bands,
        unit.sites.map((site) => ({ step: { kind: 'split', site }, refit: { hops: [] } })),
      ];
    case 'requirement': {
      const masts = cause.unmet.includes('clearance') ? higherMasts(plan, unit) : [];
      const mates = units.filter(
        (other) =>
          other !== unit &&
          !isLocked(other) &&
          other.copies.some(({ link }) => link === linkOf(plan, unit.link)),
      );
      const dishes = [unit, ...mates].flatMap((each) => largerDishes(plan, each));
      return [masts, dishes, bands, channels];
    }
    case 'interference': {
      const neighbours = neighboursOf(board, hop);
      return [
        lessPower(analysis, board, hop),
        betterClasses(plan, unit, neighbours),
        [unit, ...neighbours.slice(0, 2)].flatMap((each) => largerDishes(plan, each)),
        channels,
        bands,
      ];
    }
  }
}

/** Needs the regulator's word, and so is never taken unasked. */
const needsLeave = ({ step }: Change): boolean => step.kind === 'channel' || step.kind === 'split';

/**
 * The changes that let a hop in, or just the first that needs only equipment. Null if time ran out
 * before any was found.
 */
export async function waysOutFor(
  bench: Workbench,
  ref: HopRef,
  firstOnly = false,
): Promise<WayOut[] | null> {
  if (!(await bench.clock.tick())) return null;
  const start = await alone(bench, bench.analysis, ref);
  if (!start) return [];
  const { board, hop } = start;
  if (usable(board.problem.nodes[hop]).some((value) => board.fits(hop, value))) {
    const way = await attempt(bench, ref, { step: { kind: 'none' }, refit: { hops: [] } });
    return way ? [way] : [];
  }
  const ways: WayOut[] = [];
  for (const changes of kindsFor(bench.analysis, start, causeOf(board, hop))) {
    for (const change of changes.filter((each) => !(firstOnly && needsLeave(each)))) {
      if (!(await bench.clock.tick())) return ways.length > 0 ? ways : null;
      const way = await attempt(bench, ref, change);
      if (!way) continue;
      ways.push(way);
      break;
    }
    if (firstOnly && ways.length > 0) break;
  }
  return ways;
}
