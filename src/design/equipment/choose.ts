import { analyseLink } from '../../analysis/link/link.ts';
import { hopPath } from '../../analysis/path/hop-path.ts';
import { Survey } from '../../analysis/path/survey.ts';
import { pacer } from '../../base/job.ts';
import type { Job } from '../../base/job.ts';
import { sum } from '../../base/math.ts';
import { kitsOf, priceOf } from '../../plan/kit.ts';
import { antennaName, defined, linkOf, requiredMbpsOf } from '../../plan/lookup.ts';
import { equipLinks, sameBand } from '../../plan/radio-edits.ts';
import type { Outfit } from '../../plan/radio-edits.ts';
import type { Stock } from '../../plan/stock.ts';
import type { Link, Plan } from '../../plan/types.ts';
import type { HopSet } from './hop-search.ts';
import { bestSets, nearestSets } from './link-search.ts';
import { optionsOf } from './options.ts';
import type { Option } from './options.ts';
import type { Equipping, LinkChoice, Proposal } from './proposal.ts';
import { Trial } from './trial.ts';
import type { Rigour } from './trial.ts';

/** Other radios may not have the modulation that a link is held to, so its rate stands for it. */
function rateToHold(plan: Plan, link: Link): number | undefined {
  const held = kitsOf(plan, link).flatMap(([band]) =>
    band.modes.filter(({ name }) => name === link.modulation),
  );
  return held.length > 0
    ? Math.max(Math.min(...held.map(({ mbps }) => mbps)), requiredMbpsOf(plan, link) ?? 0)
    : undefined;
}

/** Chooses among some options for one link. */
export class Chooser {
  readonly #survey: Survey;
  readonly #plan: Plan;
  readonly #link: Link;
  readonly #requiredMbps: number | undefined;
  readonly #trials = new Map<Rigour, Trial[]>();

  constructor(survey: Survey, plan: Plan, link: Link) {
    this.#survey = survey;
    this.#requiredMbps = rateToHold(plan, link);
    this.#link =
      link.modulation === undefined
        ? link
        : defined({ ...link, modulation: undefined, requiredMbps: this.#requiredMbps });
    this.#plan = { ...plan, links: [this.#link] };
  }

  /** The best outfit by paths of some rigour, not yet evaluated. */
  async outfit(rigour: Rigour, options: readonly Option[], all = options): Promise<Outfit | null> {
    const trials = await this.#trialsOf(rigour);
    const sets = bestSets(trials, options, all);
    return sets && this.#outfitOf(trials, sets);
  }

  /** Hopeful paths are never too harsh, so an answer by them that holds is the best there is. */
  async best(options: readonly Option[], all = options): Promise<Proposal | null> {
    for (const rigour of ['hopeful', 'exact'] as const) {
      const outfit = await this.outfit(rigour, options, all);
      if (!outfit) return null;
      const proposal = await this.#evaluated(outfit);
      if (proposal.result.meetsTarget) return proposal;
    }
    return null;
  }

  async nearest(options: readonly Option[]): Promise<Proposal> {
    const trials = await this.#trialsOf('hopeful');
    return this.#evaluated(this.#outfitOf(trials, nearestSets(trials, options)));
  }

  #outfitOf(trials: readonly Trial[], sets: readonly Pick<HopSet, 'first' | 'second'>[]): Outfit {
    const choices = sets.flatMap(({ first, second }) => (second ? [first, second] : first));
    return {
      hops: sets.map(({ first, second }, hop) => trials[hop].equipment(first, second)),
      radios: choices.map(({ option }) => option.radio),
      antennas: choices.flatMap(({ pair }) => pair.antennas),
      requiredMbps: this.#requiredMbps,
    };
  }

  async #evaluated(outfit: Outfit): Promise<Proposal> {
    const plan = equipLinks(this.#plan, new Map([[this.#link.id, outfit]]));
    const kits = kitsOf(plan, plan.links[0]);
    return {
      outfit,
      kits,
      price: sum(kits.map(priceOf)),
      result: await analyseLink(this.#survey, plan, plan.links[0]),
    };
  }

  async #trialsOf(rigour: Rigour): Promise<Trial[]> {
    const known = this.#trials.get(rigour);
    if (known) return known;
    const [survey, trials] = [this.#survey, [] as Trial[]];
    for (const hop of (await analyseLink(survey, this.#plan, this.#link)).hops) {
      const profile = await survey.profile(hop.path.ends[0].position, hop.path.ends[1].position);
      trials.push(
        new Trial(this.#plan, this.#link, hop, rigour, (spec) =>
          hopPath(spec, profile, survey.climateMaps),
        ),
      );
    }
    this.#trials.set(rigour, trials);
    return trials;
  }
}

async function chooseFor(
  chooser: Chooser,
  options: readonly Option[],
  mostProposals: number,
): Promise<Proposal[]> {
  const proposals: Proposal[] = [];
  for (let left = options; proposals.length < mostProposals;) {
    const proposal = await chooser.best(left, options);
    if (!proposal) break;
    proposals.push(proposal);
    const usedGhz = proposal.kits.map(([band]) => band.radio.frequencyGhz);
    left = left.filter(({ radio }) => !usedGhz.some((ghz) => sameBand(ghz, radio.frequencyGhz)));
  }
  return proposals;
}

export interface EquipRequest extends Job {
  readonly linkIds: readonly string[];
  readonly stock: Stock;
}

const hasNoPrice = ({ price }: { readonly price?: number }): boolean => price === undefined;

/** The best and three others. They are sought for one link only, since a list is accepted as a whole. */
const MOST_PROPOSALS = 4;

/** For each hop of some links, the cheapest equipment with which the link meets the plan's requirement. */
export async function chooseEquipment(
  survey: Survey,
  plan: Plan,
  { linkIds, stock, ...job }: EquipRequest,
): Promise<Equipping> {
  const options = optionsOf(stock);
  const pace = pacer(job);
  const links: LinkChoice[] = [];
  for (const id of linkIds) {
    await pace(links.length / linkIds.length);
    const chooser = new Chooser(survey, plan, linkOf(plan, id));
    const proposals = await chooseFor(chooser, options, linkIds.length === 1 ? MOST_PROPOSALS : 1);
    const stuck = proposals.length === 0 && options.length > 0;
    links.push(
      stuck ? { id, proposals, nearest: await chooser.nearest(options) } : { id, proposals },
    );
  }
  const usable = new Set(options.map(({ radio }) => radio));
  const hasPrices = [...usable, ...stock.antennas].some(({ price }) => price !== undefined);
  const chosen = hasPrices ? links.flatMap(({ proposals }) => proposals.at(0)?.outfit ?? []) : [];
  const unpriced = [
    ...chosen.flatMap(({ radios }) => radios.filter(hasNoPrice).map(({ name }) => name)),
    ...chosen.flatMap(({ antennas }) => antennas.filter(hasNoPrice).map(antennaName)),
  ];
  return {
    links,
    unpriced: [...new Set(unpriced)],
    withoutAntenna: stock.radios.filter((radio) => !usable.has(radio)).map(({ name }) => name),
  };
}
