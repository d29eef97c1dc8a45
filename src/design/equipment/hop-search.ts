import { unmetOf } from '../../analysis/link/requirement.ts';
import { isMultipathToBlame } from '../../analysis/outage/year.ts';
import { countWhile } from '../../base/math.ts';
import type { Kit } from '../../plan/kit.ts';
import { carries, modesOf, slowestCarrying } from '../../plan/modes.ts';
import type { Mode, Plan } from '../../plan/types.ts';
import { tollOf } from '../relays/year-bound.ts';
import type { Toll } from '../relays/year-bound.ts';
import { addRanks, compareRanks, rankOf } from './options.ts';
import type { AntennaPair, Option, Rank } from './options.ts';
import type { Choice, Outcome, Trial } from './trial.ts';

/** Equipment for one hop. */
export interface HopSet {
  readonly first: Choice;
  readonly second?: Choice;
  readonly rank: Rank;
  readonly toll: Toll;
}

/** E-band takes a lower band beside it: one from below the oxygen lines. */
const [LEAST_E_BAND_GHZ, MOST_LOWER_BAND_GHZ] = [70, 50];

const isBetter = (rank: Rank, best: HopSet | null): boolean =>
  !best || compareRanks(rank, best.rank) < 0;

/** A search of one hop against one availability target, which for a hop of several is its share. */
class HopSearch {
  readonly #trial: Trial;
  readonly #needs: Plan;

  constructor(trial: Trial, needs: Plan) {
    this.#trial = trial;
    this.#needs = needs;
  }

  single(options: readonly Option[]): HopSet | null {
    const { requiredMbps } = this.#trial.setting;
    let best: HopSet | null = null;
    for (const option of options) {
      if (requiredMbps !== null && !carries(option.mostMbps ?? 0, requiredMbps)) continue;
      const worthTrying = countWhile(option.pairs, (pair) =>
        isBetter(this.#rank({ option, pair }), best),
      );
      const first = this.#cheapest(option, requiredMbps, false, worthTrying);
      if (first) best = this.#set(first) ?? best;
    }
    for (const option of this.#needs.requireAvailability ? options : [])
      if (requiredMbps === null || carries(option.mostMbps ?? 0, requiredMbps))
        best = this.#diverse(option, best) ?? best;
    return best;
  }

  /** An option with diversity, if that beats a rival. It is tried only against multipath. */
  #diverse(option: Option, rival: HopSet | null): HopSet | null {
    const trial = this.#trial;
    const { requiredMbps } = trial.setting;
    const pairs = option.pairs.slice(
      0,
      countWhile(option.pairs, (pair) =>
        isBetter(this.#rank({ option, pair, spacingM: 1 }), rival),
      ),
    );
    const isToBlame = (pair: AntennaPair): boolean => {
      const outcome = trial.outcome([trial.band({ option, pair })], requiredMbps, true);
      return (
        unmetOf(this.#needs, requiredMbps, outcome).join() === 'availability' &&
        !!outcome.year &&
        isMultipathToBlame(outcome.year, this.#needs.availabilityTargetPct)
      );
    };
    const largest = pairs.at(-1);
    if (!largest || trial.isObstructed(option) || !isToBlame(largest)) return null;
    const spacingM = trial.spacingM({ option, pair: largest });
    if (spacingM === null) return null;
    for (const pair of pairs) {
      const set = isToBlame(pair) && this.#set({ option, pair, spacingM });
      if (set) return set;
    }
    return null;
  }

  /** The two bands share only the capacity, so each is equipped alone for each share of it. */
  twoBands(
    uppers: readonly Option[],
    lowers: readonly Option[],
    rival: HopSet | null,
  ): HopSet | null {
    const { requiredMbps } = this.#trial.setting;
    if (requiredMbps === null) return rival;
    let best = rival;
    const found = new Map<Mode, Map<Option, Choice | null>>();
    const equipped = (option: Option, mode: Mode, second: boolean): Choice | null => {
      const known = found.get(mode) ?? new Map<Option, Choice | null>();
      const mbps = mode.mbps * (option.polarisation === 'both' ? 2 : 1);
      if (!known.has(option)) known.set(option, this.#cheapest(option, mbps, second));
      found.set(mode, known);
      return known.get(option) ?? null;
    };
    const leanest = (option: Option): Choice => ({ option, pair: option.pairs[0] });
    for (const upper of uppers) {
      const partners = lowers.filter(
        ({ polarisation }) => upper.polarisation === 'both' || polarisation === upper.polarisation,
      );
      if (!partners.some((lower) => isBetter(this.#rank(leanest(upper), leanest(lower)), best)))
        continue;
      for (const mode of modesOf(upper.radio)) {
        const restMbps = requiredMbps - mode.mbps * (upper.polarisation === 'both' ? 2 : 1);
        if (restMbps <= 0) break;
        for (const lower of partners) {
          const rest = slowestCarrying(modesOf(lower.radio), restMbps);
          if (!rest) continue;
          const first = equipped(upper, mode, false);
          if (!first) break;
          const second =
            isBetter(this.#rank(first, leanest(lower)), best) && equipped(lower, rest, true);
          if (second && isBetter(this.#rank(first, second), best))
            best = this.#set(first, second) ?? best;
        }
      }
    }
    return best;
  }

  #rank(first: Choice, second?: Choice): Rank {
    const own = rankOf(first.option, first.pair, false, !!first.spacingM);
    return [
      ...(second ? addRanks(own, rankOf(second.option, second.pair, true)) : own),
      this.#trial.turns(first.option),
    ];
  }

  #meets(kit: Kit, mbps: number | null): Outcome | null {
    const outcome = this.#trial.outcome(kit, mbps, !!this.#needs.requireAvailability);
    return unmetOf(this.#needs, mbps, outcome).length === 0 ? outcome : null;
  }

  #set(first: Choice, second?: Choice): HopSet | null {
    const kit = this.#trial.kit(first, second);
    const outcome = this.#meets(kit, this.#trial.setting.requiredMbps);
    return (
      outcome && { first, second, rank: this.#rank(first, second), toll: tollOf(outcome.year) }
    );
  }

  /** The first of an option's pairs, up to `most` of them, with which it carries a rate. */
  #cheapest(
    option: Option,
    mbps: number | null,
    second: boolean,
    most = option.pairs.length,
  ): Choice | null {
    if (most === 0 || this.#trial.isObstructed(option)) return null;
    const works = (pair: AntennaPair): boolean =>
      this.#meets([this.#trial.band({ option, pair }, second)], mbps) !== null;
    if (option.ordered && !works(option.pairs[most - 1])) return null;
    const pair = option.ordered
      ? option.pairs[countWhile(option.pairs.slice(0, most - 1), (each) => !works(each))]
      : option.pairs.slice(0, most).find(works);
    return pair ? { option, pair } : null;
  }
}

/** The best set whose first band is among `options`. A second band may be any of `all`. */
export function bestSet(
  trial: Trial,
  needs: Plan,
  options: readonly Option[],
  all: readonly Option[],
): HopSet | null {
  const search = new HopSearch(trial, needs);
  const uppers = options.filter(({ radio }) => radio.frequencyGhz >= LEAST_E_BAND_GHZ);
  const lowers = all.filter(
    ({ radio, polarisation }) =>
      radio.frequencyGhz <= MOST_LOWER_BAND_GHZ && polarisation !== 'both',
  );
  return search.twoBands(uppers, lowers, search.single(options));
}
