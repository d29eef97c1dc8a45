import { hasChannel } from '../../analysis/interference/census.ts';
import { harmsOthers } from '../../analysis/link/harm.ts';
import { analyseLink, linkOver, linkPaths } from '../../analysis/link/link.ts';
import type { Survey } from '../../analysis/path/survey.ts';
import { pacer } from '../../base/job.ts';
import type { Job } from '../../base/job.ts';
import { sum } from '../../base/math.ts';
import { withoutDiversity } from '../../plan/hop-equipment.ts';
import { kitsOf, priceOf } from '../../plan/kit.ts';
import { unlockedLink } from '../../plan/lock-edits.ts';
import { antennaName, defined, requiredMbpsOf } from '../../plan/lookup.ts';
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

/** So much more gain is worth another look at a hop's interference. */
const STEP_DB = 3;

/** The options, with only larger antennas left to those that some sets used. */
function withNarrowerBeams(options: readonly Option[], sets: readonly HopSet[]): Option[] {
  return options.flatMap((option) => {
    const tried = sets.filter(({ first }) => first.option === option);
    if (tried.length === 0) return option;
    const triedDb = Math.min(...tried.map(({ first }) => first.pair.gainDb));
    const leastDb = Math.min(
      triedDb + STEP_DB,
      Math.max(...option.pairs.map((pair) => pair.gainDb)),
    );
    const pairs = option.pairs.filter(({ gainDb }) => gainDb > triedDb && gainDb >= leastDb);
    return pairs.length > 0 ? { ...option, pairs } : [];
  });
}

/** Chooses among some options for one link. */
export class Chooser {
  readonly #survey: Survey;
  /** With this link alone, and as it was given. */
  readonly #plan: Plan;
  readonly #whole: Plan;
  readonly #link: Link;
  readonly #requiredMbps: number | undefined;
  readonly #trials = new Map<Rigour, Trial[]>();
  /** True once a set has been passed over for what it would hear, or put into other links. */
  heldBackByChannel = false;

  constructor(survey: Survey, plan: Plan, link: Link) {
    this.#survey = survey;
    this.#whole = plan;
    this.#requiredMbps = rateToHold(plan, link);
    const single = withoutDiversity(link);
    this.#link =
      link.modulation === undefined
        ? single
        : defined({ ...single, modulation: undefined, requiredMbps: this.#requiredMbps });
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
      const trials = await this.#trialsOf(rigour);
      const sets = bestSets(trials, options, all);
      if (!sets) return null;
      const proposal = await this.#evaluated(this.#outfitOf(trials, sets));
      const { meetsTarget, thresholdDegradationDb } = proposal.result;
      if (meetsTarget && !(await this.#harms(proposal.outfit))) return proposal;
      // The trials know nothing of interference, so what it rules out is taken from the options.
      const tuned = sets.filter((_, hop) => proposal.outfit.hops[hop].frequenciesMhz);
      if (meetsTarget || (rigour === 'exact' && thresholdDegradationDb)) {
        this.heldBackByChannel = true;
        return this.best(withNarrowerBeams(options, tuned), all);
      }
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
      result: await analyseLink(this.#survey, plan, plan.links[0], this.#whole),
    };
  }

  async #harms(outfit: Outfit): Promise<boolean> {
    const { id } = this.#link;
    return (
      outfit.hops.some(({ frequenciesMhz }) => frequenciesMhz) &&
      harmsOthers(this.#survey, this.#whole, equipLinks(this.#whole, new Map([[id, outfit]])), id)
    );
  }

  async #trialsOf(rigour: Rigour): Promise<Trial[]> {
    const known = this.#trials.get(rigour);
    if (known) return known;
    const [survey, trials] = [this.#survey, [] as Trial[]];
    const paths = await linkPaths(survey, this.#plan, this.#link);
    for (const hop of linkOver(survey, this.#plan, this.#link, paths).hops) {
      const profile = await survey.profile(hop.path.ends[0].position, hop.path.ends[1].position);
      trials.push(
        new Trial(this.#plan, this.#link, hop, rigour, { profile, maps: survey.climateMaps }),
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
  let current = plan;
  for (const id of linkIds) {
    await pace(links.length / linkIds.length);
    const chooser = new Chooser(survey, current, unlockedLink(plan, id));
    const proposals = await chooseFor(chooser, options, linkIds.length === 1 ? MOST_PROPOSALS : 1);
    const stuck = proposals.length === 0 && options.length > 0;
    const { heldBackByChannel } = chooser;
    const nearest = stuck ? await chooser.nearest(options) : undefined;
    links.push(defined({ id, proposals, nearest, heldBackByChannel }));
    // The next link is to fit among those before it as they will be.
    if (proposals.length > 0 && hasChannel(unlockedLink(plan, id)))
      current = equipLinks(current, new Map([[id, proposals[0].outfit]]));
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
    channelsLost: links.filter(({ id, proposals }) =>
      proposals[0]?.outfit.hops.some(
        (own, hop) =>
          !own.frequenciesMhz && unlockedLink(plan, id).hopEquipment?.[hop].frequenciesMhz,
      ),
    ).length,
    withoutAntenna: stock.radios.filter((radio) => !usable.has(radio)).map(({ name }) => name),
  };
}
