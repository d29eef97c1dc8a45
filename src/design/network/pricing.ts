import { dustRuns } from '../../analysis/budget/dust-runs.ts';
import { settingOf } from '../../analysis/budget/budget.ts';
import type { LinkPaths } from '../../analysis/link/degraded.ts';
import { linkOver } from '../../analysis/link/link.ts';
import { unmetOf } from '../../analysis/link/requirement.ts';
import { specBetween } from '../../analysis/network/sight.ts';
import { hopPath } from '../../analysis/path/hop-path.ts';
import type { Survey } from '../../analysis/path/survey.ts';
import { countWhile } from '../../base/math.ts';
import { kitsOf } from '../../plan/kit.ts';
import type { Kit } from '../../plan/kit.ts';
import { requiredMbpsOf } from '../../plan/lookup.ts';
import { include } from '../../plan/radio-edits.ts';
import type { Link, Plan, Site } from '../../plan/types.ts';
import { bestSet } from '../equipment/hop-search.ts';
import type { Option } from '../equipment/options.ts';
import { Trial } from '../equipment/trial.ts';
import type { Rigour } from '../equipment/trial.ts';

/** A price that holds for all traffic between two rates. */
interface Step {
  readonly fromMbps: number;
  readonly toMbps: number;
  readonly price: number;
}

/** The price of one hop's cheapest equipment, by its traffic. Infinity where nothing will do. */
export type Tariff = (mbps: number) => number;

/** Every rate that a kit can run at, the slowest first. */
function ratesOf(kit: Kit): number[] {
  const [first, second = []] = kit.map((band) => band.modes.map(({ mbps }) => mbps));
  const sums = [0, ...first].flatMap((own) => [0, ...second].map((other) => own + other));
  return [...new Set(sums)].sort((a, b) => a - b);
}

/** The fastest of some rates that holds, if `least` does and no faster one holds after one fails. */
function fastest(
  rates: readonly number[],
  least: number,
  holds: (mbps: number) => boolean,
): number {
  const faster = rates.filter((mbps) => mbps > least);
  return faster[countWhile(faster, holds) - 1] ?? least;
}

/** The most traffic with which a link of the plan still meets the requirement. −1 if it misses it. */
export function spareMbps(survey: Survey, plan: Plan, link: Link, paths: LinkPaths): number {
  const meets = (own: Link): boolean => linkOver(survey, plan, own, paths).meetsTarget;
  if (!meets(link)) return -1;
  const kits = kitsOf(plan, link);
  // With no table of modes its capacity is unknown, which the requirement does not count against it.
  if (kits.some(([band]) => band.modes.length === 0)) return Infinity;
  const rates = [...new Set(kits.flatMap(ratesOf))].sort((a, b) => a - b);
  return fastest(rates, requiredMbpsOf(plan, link) ?? 0, (requiredMbps) =>
    meets({ ...link, requiredMbps }),
  );
}

/** Prices the hops that a design could build, by the search that equips a link. */
export class Pricing {
  /** The plan, with a radio for a bare link to name. */
  readonly plan: Plan;
  /** The least that any hop can cost. */
  readonly floorPrice: number;
  readonly #survey: Survey;
  readonly #options: readonly Option[];

  /** `options` are in the order of `optionsOf`, and there is at least one. */
  constructor(survey: Survey, plan: Plan, options: readonly Option[]) {
    const [{ radio, pairs }] = options;
    this.plan = include(plan, { radios: [radio] });
    this.floorPrice = (radio.price ?? 1) + pairs[0].price;
    this.#survey = survey;
    this.#options = options;
  }

  bareLink(id: string, from: Site, to: Site, mbps = 0): Link {
    const link: Link = {
      id,
      from: from.id,
      to: to.id,
      via: [],
      radio: this.#options[0].radio.id,
      polarisation: 'H',
    };
    return mbps > (this.plan.requiredMbps ?? 0) ? { ...link, requiredMbps: mbps } : link;
  }

  /** `lasting` is for a tariff that is kept, and asked again at other rates. */
  async tariff(from: Site, to: Site, lasting = false): Promise<Tariff> {
    const [survey, plan, options] = [this.#survey, this.plan, this.#options];
    const read = await survey.read(from.position, to.position, 'held');
    // A profile is cut from a slab, which it would keep alive.
    const profile = lasting
      ? {
          sources: read.sources,
          buildings: read.buildings,
          distancesKm: read.distancesKm.slice(),
          groundM: read.groundM.slice(),
        }
      : read;
    const spec = specBetween(survey, plan, [from, to], options[0].radio.frequencyGhz);
    const path = hopPath(spec, profile, survey.climateMaps);
    const { storm, areas } = settingOf(plan, this.bareLink('', from, to));
    const hop = { index: 0, path, dustRuns: dustRuns(storm, areas, path) };

    const stepAt = (mbps: number): Step => {
      const trialOf = (rigour: Rigour): Trial =>
        new Trial(plan, this.bareLink('', from, to, mbps), hop, rigour, {
          profile,
          maps: survey.climateMaps,
        });
      const exact = trialOf('exact');
      const holds = (kit: Kit, rate: number | null): boolean =>
        unmetOf(plan, rate, exact.outcome(kit, rate, !!plan.requireAvailability)).length === 0;
      // Hopeful paths are never too harsh, so an answer by them that holds is the best there is.
      const hoped = bestSet(trialOf('hopeful'), plan, options, options);
      const set =
        !hoped || holds(exact.kit(hoped.first, hoped.second), exact.setting.requiredMbps)
          ? hoped
          : bestSet(exact, plan, options, options);
      if (!set) return { fromMbps: mbps, toMbps: Infinity, price: Infinity };
      const kit = exact.kit(set.first, set.second);
      const toMbps = lasting ? fastest(ratesOf(kit), mbps, (rate) => holds(kit, rate)) : mbps;
      return { fromMbps: mbps, toMbps, price: set.rank[0] };
    };

    const steps: Step[] = [];
    return (wantedMbps) => {
      const mbps = Math.max(wantedMbps, plan.requiredMbps ?? 0);
      const next = countWhile(steps, ({ fromMbps }) => fromMbps <= mbps);
      const [below, above] = [steps[next - 1] as Step | undefined, steps.at(next)];
      if (below && (mbps <= below.toMbps || below.price === above?.price)) return below.price;
      const step = stepAt(mbps);
      steps.splice(next, 0, step);
      return step.price;
    };
  }
}
