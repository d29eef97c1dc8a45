import { leastBy } from '../../base/math.ts';
import { carries } from '../../plan/modes.ts';
import { yearBudgetPct } from '../relays/year-bound.ts';
import type { Toll } from '../relays/year-bound.ts';
import { bestSet } from './hop-search.ts';
import type { HopSet } from './hop-search.ts';
import { addRanks, compareRanks } from './options.ts';
import type { Option, Rank } from './options.ts';
import type { Trial } from './trial.ts';

/** Each step along a hop's frontier asks for at least this much less outage. */
const STEP = 0.9;
/** A hop that takes under this share of an even split of the year is as good as it need be. */
const LEAST_SHARE = 0.05;

interface Combination extends Toll {
  readonly sets: readonly HopSet[];
  readonly rank: Rank;
}

/** A hop's best set, then the best for ever less of the year. */
function frontier(
  trial: Trial,
  options: readonly Option[],
  all: readonly Option[],
  hops: number,
): HopSet[] {
  const { plan } = trial;
  const sets: HopSet[] = [];
  for (let needs = plan; ;) {
    const set = bestSet(trial, needs, options, all);
    if (!set) return sets;
    sets.push(set);
    const pct = set.toll.addedPct + set.toll.dustPct;
    if (hops === 1 || pct <= (LEAST_SHARE * yearBudgetPct(plan)) / hops) return sets;
    needs = { ...plan, availabilityTargetPct: 100 - STEP * pct };
  }
}

/** The best sets for a link's hops whose outages, added up, fit in the year. */
export function bestSets(
  trials: readonly Trial[],
  options: readonly Option[],
  all: readonly Option[],
): readonly HopSet[] | null {
  const budgetPct = yearBudgetPct(trials[0].plan);
  let ways: Combination[] = [{ sets: [], rank: [], addedPct: 0, dustPct: 0 }];
  for (const trial of trials) {
    const sets = frontier(trial, options, all, trials.length);
    const longer = ways
      .flatMap((way) =>
        sets.map((set) => ({
          sets: [...way.sets, set],
          rank: way.sets.length > 0 ? addRanks(way.rank, set.rank) : set.rank,
          addedPct: way.addedPct + set.toll.addedPct,
          dustPct: Math.max(way.dustPct, set.toll.dustPct),
        })),
      )
      .filter(({ addedPct, dustPct }) => addedPct + dustPct <= budgetPct)
      .sort((a, b) => compareRanks(a.rank, b.rank));
    ways = [];
    for (const way of longer)
      if (!ways.some((other) => other.addedPct <= way.addedPct && other.dustPct <= way.dustPct))
        ways.push(way);
    if (ways.length === 0) return null;
  }
  return ways[0].sets;
}

/** With nothing that will do: each hop's option that comes nearest, with its largest antennas. */
export function nearestSets(
  trials: readonly Trial[],
  options: readonly Option[],
): Pick<HopSet, 'first' | 'second'>[] {
  return trials.map((trial) => {
    const { plan, setting } = trial;
    const fastest = Math.max(...options.map(({ mostMbps }) => mostMbps ?? 0));
    const fast = options.filter(({ mostMbps }) =>
      carries(mostMbps ?? 0, Math.min(setting.requiredMbps ?? 0, fastest)),
    );
    const clear = fast.filter((option) => !trial.isObstructed(option));
    const tried = (clear.length > 0 ? clear : fast)
      .filter((option) => option.polarisation !== 'H')
      .map((option) => {
        const first = { option, pair: leastBy(option.pairs, (pair) => -pair.gainDb) };
        const { marginDb, availabilityPct } = trial.outcome(
          [trial.band(first)],
          setting.requiredMbps,
          true,
        );
        return {
          first,
          rank: [Math.max(0, plan.targetMarginDb - marginDb), -(availabilityPct ?? 0), -marginDb],
        };
      });
    return tried.sort((a, b) => compareRanks(a.rank, b.rank))[0];
  });
}
