import { meetsAll } from '../../analysis/link/link.ts';
import { gasIn } from '../../analysis/path/hop-path.ts';
import type { Survey } from '../../analysis/path/survey.ts';
import { stage } from '../../base/job.ts';
import type { Job } from '../../base/job.ts';
import { leastBy } from '../../base/math.ts';
import { equipmentOf } from '../../plan/hop-equipment.ts';
import { linkOf } from '../../plan/lookup.ts';
import { carries, modesOf, slowestCarrying } from '../../plan/modes.ts';
import { applyFix, applyRoute } from '../../plan/route-edits.ts';
import { NO_EQUIPMENT } from '../../plan/stock.ts';
import type { HopEquipment, Plan, Site } from '../../plan/types.ts';
import { Chooser } from '../equipment/choose.ts';
import type { Option } from '../equipment/options.ts';
import { evenHopsForYear } from '../relays/anywhere.ts';
import { findRelays } from '../relays/find.ts';
import { Judge } from '../relays/judge.ts';
import { bandRemedy, otherRadios } from './equipment.ts';
import { carriesStorm, caseOf, isWhole, tryFix } from './remedy.ts';
import type { Case, Offer, Remedy, RemedyKind } from './remedy.ts';

/** Where another band would do, a chain of many more relays on the link's own is no advice. */
const MOST_MORE_RELAYS = 2;

async function byRelays(
  at: Case,
  kind: RemedyKind,
  from: Plan,
  forYear: boolean,
  job: Job,
): Promise<Offer> {
  const plan = { ...from, requireAvailability: forYear };
  const request = { link: at.link.id, anywhere: true, mostRoutes: 1, heedsTerrain: true, ...job };
  const { routes, failure, notes } = await findRelays(at.survey, plan, request);
  return failure
    ? { kind, hindrance: { kind: 'no-route', failure } }
    : { ...(await tryFix(at, kind, { relays: routes[0].relays })), notes };
}

const relaysOf = (offer: Offer | undefined): readonly Site[] | undefined =>
  offer && 'fix' in offer ? offer.fix.relays : undefined;

/** The best equipment for a route, among those bands for which its masts keep the rule. */
async function equipRoute(
  at: Case,
  relays: readonly Site[],
  leastGhz: number,
): Promise<Remedy | undefined> {
  const plan = { ...applyRoute(at.plan, at.link.id, relays), requireAvailability: true };
  const chooser = new Chooser(at.survey, plan, linkOf(plan, at.link.id));
  for (const options of otherRadios(at)) {
    const proposal = await chooser.best(
      options.filter(({ radio }) => radio.frequencyGhz >= leastGhz),
    );
    if (proposal) return tryFix(at, 'Band and relays', { relays, outfit: proposal.outfit });
  }
  return undefined;
}

/** The link with one option on every hop, and antennas from the upper middle of its range. */
function withOption({ plan, link, now }: Case, option: Option): Plan {
  const { antennas } = option.pairs[Math.floor(0.7 * option.pairs.length)];
  const { feederDb, txPowerDbm } = equipmentOf(link)[0];
  const own: HopEquipment = {
    feederDb,
    txPowerDbm,
    radio: option.radio.id,
    antennas: [antennas[0].id, antennas[1].id],
    ...(option.polarisation === 'both'
      ? { dualPolarised: true }
      : { polarisation: option.polarisation }),
  };
  const outfit = {
    hops: now.hops.map(() => own),
    radios: [option.radio],
    antennas,
    requiredMbps: now.held?.mbps,
  };
  return applyFix(plan, link.id, { outfit });
}

/** The band that the air spares most shows how few relays will do. A higher one may then serve on the same masts. */
async function byBandAndRelays(at: Case, job: Job): Promise<Offer | undefined> {
  if (isWhole(await bandRemedy(at))) return undefined;
  const neededMbps = Math.max(at.now.requiredMbps ?? 0, at.now.held?.mbps ?? 0);
  const able = otherRadios(at)
    .map((options) =>
      options.filter(
        ({ mostMbps, polarisation }) => polarisation !== 'H' && carries(mostMbps ?? 0, neededMbps),
      ),
    )
    .find((options) => options.length > 0);
  const kind = 'Band and relays';
  if (!able) return { kind, hindrance: { kind: 'falls-short' } };
  const sturdiest = leastBy(able, ({ radio, polarisation }) => {
    const gas = gasIn(at.now.hops[0].path.localClimate, radio.frequencyGhz);
    const mode = slowestCarrying(
      modesOf(radio),
      polarisation === 'both' ? neededMbps / 2 : neededMbps,
    );
    // Within a band, the most system gain; and one polarisation where that is enough.
    const gainDb = mode ? mode.txPowerDbm - mode.thresholdDbm : 0;
    return (
      gas.oxygenDbPerKm +
      gas.vapourDbPerKm +
      1e-7 * (polarisation === 'both' && neededMbps === 0 ? 1 : -gainDb)
    );
  });
  const found = await byRelays(at, kind, withOption(at, sturdiest), true, job);
  if (!('fix' in found)) return found;
  const remedy = await equipRoute(at, found.fix.relays ?? [], sturdiest.radio.frequencyGhz);
  return remedy ? { ...remedy, notes: found.notes } : { kind, hindrance: { kind: 'falls-short' } };
}

async function relaysForYear({ survey, plan, link }: Case): Promise<number> {
  const judge = new Judge(survey, { ...plan, requireAvailability: true }, link);
  return evenHopsForYear(judge, (await judge.judge(judge.from, judge.to)).path) - 1;
}

/** The remedies that need a search for places: with the link's own radio, and on another band. */
export async function relayRemedies(
  survey: Survey,
  plan: Plan,
  linkId: string,
  library = NO_EQUIPMENT,
  job: Job = {},
): Promise<Offer[]> {
  const at = await caseOf(survey, plan, linkId, library);
  if (meetsAll(at.now) || at.onlyInterfered) return [];
  const forStorm = carriesStorm(at.now)
    ? undefined
    : await byRelays(at, 'Relays', plan, false, stage(job, 0, 0.3));
  if (forStorm && isWhole(forStorm)) return [forStorm];
  const banded = await byBandAndRelays(at, stage(job, 0.3, 0.6));
  const worthSeeking =
    (!forStorm || (plan.requireAvailability && 'fix' in forStorm)) &&
    ((banded && !isWhole(banded)) ||
      (await relaysForYear(at)) <= (relaysOf(forStorm) ?? at.link.via).length + MOST_MORE_RELAYS);
  const forYear = worthSeeking
    ? await byRelays(at, 'Relays', plan, true, stage(job, 0.6, 1))
    : undefined;
  return [banded, forYear, forStorm].filter((offer) => offer !== undefined);
}
