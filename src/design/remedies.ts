import { sparePowerDb } from '../analysis/budget/budget.ts';
import { analyseLink } from '../analysis/link/link.ts';
import type { LinkAnalysis } from '../analysis/link/link.ts';
import { profileView } from '../analysis/path/profile-view.ts';
import type { Survey } from '../analysis/path/survey.ts';
import type { Job } from '../base/job.ts';
import { round } from '../base/math.ts';
import { count, fixed, significant } from '../base/text.ts';
import { linkOf, radioOf } from '../plan/lookup.ts';
import { DISH_DIAMETERS_M, TYPICAL_RADIOS } from '../plan/presets.ts';
import { applyFix } from '../plan/route-edits.ts';
import type { Fix } from '../plan/route-edits.ts';
import type { HeightPair, Link, Plan, Radio } from '../plan/types.ts';
import { dishGainDbi } from '../propagation/dish.ts';
import { findRelays } from './relays/find.ts';

export interface Remedy {
  readonly kind: 'Masts' | 'Power' | 'Modulation' | 'Dishes' | 'Band' | 'Relays';
  readonly text: string;
  /** Absent when nothing of this kind reaches the target; `text` then says why. */
  readonly fix?: Fix;
  readonly marginDb?: number;
}

/** Past this gain the beam is under a third of a degree wide, and a mast's sway loses it. */
const MOST_GAIN_DBI = 54;
const TALLEST_MAST_M = 150;

interface Case {
  readonly survey: Survey;
  readonly plan: Plan;
  readonly link: Link;
  readonly radio: Radio;
  readonly now: LinkAnalysis;
}

type Offer = Omit<Remedy, 'kind'>;

/** The first fix that reaches the target when the link is evaluated with it. */
async function firstThatWorks(
  { survey, plan, link }: Case,
  tries: readonly (readonly [Fix, (result: LinkAnalysis) => string])[],
  otherwise: string,
): Promise<Offer> {
  for (const [fix, describe] of tries) {
    const fixedPlan = applyFix(plan, link.id, fix);
    const result = await analyseLink(survey, fixedPlan, linkOf(fixedPlan, link.id));
    if (result.meetsTarget) return { text: describe(result), fix, marginDb: result.marginDb };
  }
  return { text: otherwise };
}

const capacityText = ({ capacityMbps }: LinkAnalysis): string =>
  capacityMbps === null ? '' : `, carrying ${significant(capacityMbps, 3)} Mbit/s`;

async function masts(at: Case): Promise<Offer> {
  const heightsM: HeightPair[] = [];
  for (const { path, obstructed } of at.now.hops) {
    const now = [path.ends[0].heightM, path.ends[1].heightM] as const;
    const { from, to, both } = (await profileView(at.survey, path, at.plan.minClearanceF1)).masts;
    const options = [from, to, both]
      .filter((pair) => pair !== null)
      .sort((a, b) => Math.max(...a) - Math.max(...b));
    if (
      obstructed &&
      !(options[0] && Math.max(...options[0]) <= Math.max(TALLEST_MAST_M, ...now))
    ) {
      return { text: `No masts up to ${TALLEST_MAST_M} m clear the path.` };
    }
    heightsM.push(obstructed ? options[0] : now);
  }
  const raised = heightsM
    .filter((_, hop) => at.now.hops[hop].obstructed)
    .map((pair) => `${pair[0]} m and ${pair[1]} m`);
  return firstThatWorks(
    at,
    [[{ heightsM }, () => `Antennas at ${raised.join('; ')} above ground`]],
    'Higher masts clear the path, but the margin still falls short.',
  );
}

function power(at: Case): Promise<Offer> {
  const { plan, radio, now } = at;
  const up = (amountDb: number): number => Math.max(0, Math.ceil(amountDb * 10 + 1e-6) / 10);
  const neededDb = up(
    Math.max(...now.hops.map((hop) => plan.targetMarginDb - hop.marginDb + hop.addedPowerDb)),
  );
  const onlyInDust = now.hops.every((hop) => hop.clearMarginDb >= plan.targetMarginDb);
  const more = `${fixed(neededDb)} dB more transmit power ${onlyInDust ? 'during the storm' : 'in all weather'}`;
  const spareDb = round(sparePowerDb(radio), 6);
  const has =
    radio.maxTxPowerDbm === undefined
      ? 'this radio lists no power to spare'
      : `the radio has ${fixed(spareDb)} dB to spare`;
  const fix = onlyInDust
    ? { link: { stormPowerDb: neededDb } }
    : { radioCopy: { txPowerDbm: round(radio.txPowerDbm + neededDb, 6) } };
  return firstThatWorks(
    at,
    neededDb <= spareDb ? [[fix, () => `${more}; ${has}`]] : [],
    `It needs ${more}, and ${has}.`,
  );
}

function modulation(at: Case): Promise<Offer> {
  const fastestFirst = (at.radio.modulations ?? []).toSorted((a, b) => b.bitsPerHz - a.bitsPerHz);
  const slowest = fastestFirst.at(-1)?.name;
  return firstThatWorks(
    at,
    fastestFirst.map(({ name, bitsPerHz }) => [
      { link: { modulation: name } },
      () =>
        `Fall back to ${name}, which leaves ${significant(bitsPerHz * (at.radio.bandwidthMhz ?? 0), 3)} Mbit/s`,
    ]),
    slowest
      ? `Not even ${slowest} reaches the target.`
      : 'This radio lists no modulations to fall back on.',
  );
}

function dishes(at: Case): Promise<Offer> {
  const { frequencyGhz, txGainDbi, rxGainDbi } = at.radio;
  const gainDbi = (diameterM: number): number => dishGainDbi(diameterM, frequencyGhz);
  const sizesM = DISH_DIAMETERS_M.filter(
    (sizeM) => gainDbi(sizeM) <= MOST_GAIN_DBI && 2 * gainDbi(sizeM) > txGainDbi + rxGainDbi + 0.2,
  );
  return firstThatWorks(
    at,
    sizesM.map((sizeM) => [
      { radioCopy: { dishDiameterM: sizeM } },
      () => `${sizeM} m dishes (${fixed(gainDbi(sizeM))} dBi) at both ends`,
    ]),
    sizesM.length > 0
      ? `Not even ${sizesM.at(-1)} m dishes reach the target.`
      : 'A larger dish would be too narrow to keep aligned.',
  );
}

function band(at: Case): Promise<Offer> {
  const others = TYPICAL_RADIOS.filter(
    (radio) => radio.frequencyGhz !== at.radio.frequencyGhz,
  ).reverse();
  return firstThatWorks(
    at,
    others.map((radio) => [
      { radioId: radio.id },
      (result) =>
        `A typical ${radio.frequencyGhz} GHz radio with ${radio.dishDiameterM} m dishes${capacityText(result)}`,
    ]),
    'No typical radio of another band reaches the target.',
  );
}

/** The remedies that need no search. None for a link that meets its target. */
export async function remediesOf(survey: Survey, plan: Plan, linkId: string): Promise<Remedy[]> {
  const link = linkOf(plan, linkId);
  const now = await analyseLink(survey, plan, link);
  if (now.meetsTarget) return [];
  const at = { survey, plan, link, radio: radioOf(plan, link), now };
  const unlessObstructed = async (offer: (at: Case) => Promise<Offer>): Promise<Offer> =>
    now.obstructed ? { text: 'It cannot clear the path.' } : offer(at);
  return [
    ...(now.obstructed ? [{ kind: 'Masts' as const, ...(await masts(at)) }] : []),
    { kind: 'Power', ...(await unlessObstructed(power)) },
    { kind: 'Modulation', ...(await unlessObstructed(modulation)) },
    { kind: 'Dishes', ...(await unlessObstructed(dishes)) },
    { kind: 'Band', ...(await band(at)) },
  ];
}

export async function relayRemedy(
  survey: Survey,
  plan: Plan,
  linkId: string,
  job: Job = {},
): Promise<Remedy> {
  const { routes, failure } = await findRelays(survey, plan, {
    link: linkId,
    anywhere: true,
    mostRoutes: 1,
    ...job,
  });
  const route = routes.find(({ result }) => result.meetsTarget);
  if (!route)
    return {
      kind: 'Relays',
      text: failure
        ? 'No route was found.'
        : 'The route that was found is obstructed. Search with method full.',
    };
  const placed = route.result.terrain === 'none' ? 'evenly spaced' : 'on high ground';
  const text =
    route.relays.length > 0
      ? `${count(route.relays.length, 'relay')}, ${placed}`
      : 'Take the relays out';
  return { kind: 'Relays', text, fix: { relays: route.relays }, marginDb: route.result.marginDb };
}
