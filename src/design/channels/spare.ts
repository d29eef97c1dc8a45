import { settingOf } from '../../analysis/budget/budget.ts';
import type { Setting } from '../../analysis/budget/budget.ts';
import type { ClearAir } from '../../analysis/link/clear-air.ts';
import type { Hop } from '../../analysis/link/hop.ts';
import { yearOf } from '../../analysis/link/ladder.ts';
import { unmetOf } from '../../analysis/link/requirement.ts';
import { standingOf, widestPath } from '../../analysis/link/standing.ts';
import { availabilityPct } from '../../analysis/outage/year.ts';
import { gasIn, hopPath, isObstructed } from '../../analysis/path/hop-path.ts';
import type { HopPath } from '../../analysis/path/hop-path.ts';
import type { Survey } from '../../analysis/path/survey.ts';
import type { Need } from '../../analysis/results.ts';
import { bisect, mix } from '../../base/math.ts';
import { equipmentOf } from '../../plan/hop-equipment.ts';
import { beamsOf, kitsOf } from '../../plan/kit.ts';
import type { Kit } from '../../plan/kit.ts';
import { maxDegradationDbOf } from '../../plan/lookup.ts';
import type { Link, Plan, Polarisation } from '../../plan/types.ts';
import type { Profile } from '../../terrain/profile.ts';

/** With this much clearance a path loses nothing to the ground anywhere in its band. */
const CLEAR_F1 = 0.75;
const PRECISION_DB = 0.002;

export interface Outcome {
  readonly unmet: readonly Need[];
  /** Null unless the plan requires its availability. */
  readonly year: ClearAir | null;
}

/** How one hop would stand alone on other frequencies, and what interference it could then bear. */
export class Spare {
  readonly #plan: Plan;
  readonly #link: Link;
  readonly #hop: Hop;
  readonly #setting: Setting;
  readonly #exact: ((frequencyGhz: number, polarisation: Polarisation) => HopPath) | null;
  readonly #rigs = new Map<string, { kit: Kit; paths: HopPath[] }>();

  static async of(survey: Survey, plan: Plan, link: Link, hop: Hop): Promise<Spare> {
    const { ends, bare, diffractionDb } = hop.path;
    const grazes = plan.method === 'full' && (diffractionDb > 0 || bare.clearanceF1 < CLEAR_F1);
    const profile = grazes ? await survey.profile(ends[0].position, ends[1].position) : null;
    return new Spare(survey, plan, link, hop, profile);
  }

  private constructor(survey: Survey, plan: Plan, link: Link, hop: Hop, profile: Profile | null) {
    this.#plan = plan;
    this.#link = link;
    this.#hop = hop;
    this.#setting = settingOf(plan, link);
    this.#exact =
      profile &&
      ((frequencyGhz, polarisation) =>
        hopPath({ ...hop.path, frequencyGhz, polarisation }, profile, survey.climateMaps));
  }

  /** With no frequencies, as it stands at its radio's own. */
  outcome(
    frequenciesMhz: readonly number[] | undefined,
    polarisation: Polarisation | undefined,
    degradationsDb: readonly number[] = [],
  ): Outcome {
    const [plan, setting] = [this.#plan, this.#setting];
    const { kit, paths } = this.#rigOn(frequenciesMhz, polarisation);
    const rig = {
      kit,
      paths: paths.map((path, beam) => ({ ...path, degradationDb: degradationsDb[beam] ?? null })),
    };
    const { weakest, levels, capacityMbps } = standingOf(plan, setting, rig, this.#hop.dustRuns);
    const year = plan.requireAvailability ? yearOf(plan, setting, rig, levels) : null;
    const unmet = unmetOf(plan, setting.requiredMbps, {
      marginDb: weakest.budget.marginDb,
      obstructed: isObstructed(plan, widestPath(paths)),
      capacityMbps,
      availabilityPct: year && availabilityPct(year.outage),
    });
    return { unmet, year };
  }

  /**
   * For each of some frequencies of one half, in rising order, the most that its receiver can lose,
   * up to the plan's limit. It is −1 where the hop fails with no interference.
   */
  sparesDb(frequenciesMhz: readonly number[], polarisation: Polarisation | undefined): number[] {
    const limitDb = maxDegradationDbOf(this.#plan);
    const [sparesDb, misses] = [[] as number[], [] as string[]];
    const work = (at: number): void => {
      const missesAt = (db: number): string =>
        this.outcome([frequenciesMhz[at]], polarisation, [db]).unmet.join();
      if (!missesAt(limitDb)) return void (sparesDb[at] = limitDb);
      misses[at] = missesAt(0);
      const steps = Math.ceil(Math.log2(limitDb / PRECISION_DB));
      sparesDb[at] = misses[at] ? -1 : bisect(0, limitDb, (db) => !missesAt(db), steps);
    };
    // Between two that stand alike, the spare follows the frequency smoothly.
    const between = (low: number, high: number): void => {
      if (high - low < 2) return;
      if (misses[low] !== misses[high] || high - low === 2) {
        const middle = (low + high) >> 1;
        work(middle);
        between(low, middle);
        return between(middle, high);
      }
      const spanMhz = frequenciesMhz[high] - frequenciesMhz[low];
      for (let at = low + 1; at < high; at++) {
        const share = spanMhz && (frequenciesMhz[at] - frequenciesMhz[low]) / spanMhz;
        sparesDb[at] = mix(sparesDb[low], sparesDb[high], share);
      }
    };
    for (const at of new Set([0, frequenciesMhz.length - 1])) work(at);
    between(0, frequenciesMhz.length - 1);
    return sparesDb;
  }

  #rigOn(
    frequenciesMhz: readonly number[] | undefined,
    turnedTo: Polarisation | undefined,
  ): { kit: Kit; paths: HopPath[] } {
    const key = `${frequenciesMhz?.join()} ${turnedTo}`;
    const known = this.#rigs.get(key);
    if (known) return known;
    const own = equipmentOf(this.#link)[this.#hop.index];
    const hopEquipment = [{ ...own, frequenciesMhz, polarisation: turnedTo ?? own.polarisation }];
    const [kit] = kitsOf(this.#plan, { ...this.#link, hopEquipment });
    const { path } = this.#hop;
    const paths = beamsOf(kit).map(({ band: { polarisation }, frequencyGhz }) => {
      if (this.#exact) return this.#exact(frequencyGhz, polarisation);
      // The same point is the tightest at every frequency, and the Fresnel radius goes as 1/√f.
      const clearanceF1 = path.tightest.clearanceF1 * Math.sqrt(frequencyGhz / path.frequencyGhz);
      const tightest = { ...path.tightest, clearanceF1 };
      const gas = gasIn(path.localClimate, frequencyGhz);
      return Object.assign({ ...path }, gas, { frequencyGhz, polarisation, tightest });
    });
    this.#rigs.set(key, { kit, paths });
    return { kit, paths };
  }
}
