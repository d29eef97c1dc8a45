import { meetsAll } from '../../analysis/link/link.ts';
import { gasIn } from '../../analysis/path/hop-path.ts';
import { Survey } from '../../analysis/path/survey.ts';
import { stage } from '../../base/job.ts';
import type { Job } from '../../base/job.ts';
import { leastBy } from '../../base/math.ts';
import { linkOf } from '../../plan/lookup.ts';
import { applyFix } from '../../plan/route-edits.ts';
import type { Fix } from '../../plan/route-edits.ts';
import type { Plan, Site } from '../../plan/types.ts';
import { built, evenHopsForYear, proposed } from '../relays/anywhere.ts';
import { RELAY_DEFAULTS } from '../relays/defaults.ts';
import { findRelays } from '../relays/find.ts';
import { Judge } from '../relays/judge.ts';
import { bandFixes, bandRemedy, otherBands } from './equipment.ts';
import { carriesStorm, caseOf, isWhole, tryFix } from './remedy.ts';
import type { Case, Offer, Remedy, RemedyKind } from './remedy.ts';

/** Where another band would do, a chain of many more relays on the link's own is no advice. */
const MOST_MORE_RELAYS = 2;

async function byRelays(
  at: Case,
  kind: RemedyKind,
  base: Fix,
  forYear: boolean,
  job: Job,
): Promise<Offer> {
  const plan = { ...applyFix(at.plan, at.link.id, base), requireAvailability: forYear };
  const request = { link: at.link.id, anywhere: true, mostRoutes: 1, heedsTerrain: true, ...job };
  const { routes, failure } = await findRelays(at.survey, plan, request);
  return failure
    ? { kind, hindrance: { kind: 'no-route', failure } }
    : tryFix(at, kind, { ...base, relays: routes[0].relays });
}

const relaysOf = (offer: Offer | undefined): readonly Site[] | undefined =>
  offer && 'fix' in offer ? offer.fix.relays : undefined;

/** The highest band that meets everything over these places, on masts that keep the rule. */
async function bandOver(at: Case, places: readonly Site[]): Promise<Remedy | undefined> {
  const stops = places.map(({ position }) => proposed(position, RELAY_DEFAULTS.maxMastM));
  for (const fix of bandFixes(at)) {
    const plan = { ...applyFix(at.plan, at.link.id, fix), requireAvailability: true };
    const judge = new Judge(at.survey, plan, linkOf(plan, at.link.id), { proposesMasts: true });
    if ((await judge.through(stops))?.every((hop) => hop.meetsMastRule))
      return tryFix(at, 'Band and relays', { ...fix, relays: (await built(judge, stops)).sites });
  }
  return undefined;
}

/** The band that the air spares most shows how few relays will do. A higher one may then serve on the same places. */
async function byBandAndRelays(
  at: Case,
  known: readonly Site[] | undefined,
  job: Job,
): Promise<Offer | undefined> {
  const radios = otherBands(at);
  if (isWhole(await bandRemedy(at))) return undefined;
  if (radios.length === 0) return { kind: 'Band and relays', hindrance: { kind: 'falls-short' } };
  const lowest = leastBy(radios, ({ frequencyGhz }) => {
    const gas = gasIn(at.now.hops[0].path.localClimate, frequencyGhz);
    return gas.oxygenDbPerKm + gas.vapourDbPerKm;
  });
  const sturdy = await byRelays(
    at,
    'Band and relays',
    { radioId: lowest.id, link: { polarisation: 'V' } },
    true,
    job,
  );
  const routes = [relaysOf(sturdy), known].filter((places) => places !== undefined);
  for (const places of routes.sort((a, b) => a.length - b.length)) {
    const remedy = await bandOver(at, places);
    if (remedy ?? places === relaysOf(sturdy)) return remedy ?? sturdy;
  }
  return sturdy;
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
  job: Job = {},
): Promise<Offer[]> {
  const at = await caseOf(survey, plan, linkId);
  if (meetsAll(at.now)) return [];
  const forStorm = carriesStorm(at.now)
    ? undefined
    : await byRelays(at, 'Relays', {}, false, stage(job, 0, 0.3));
  if (forStorm && isWhole(forStorm)) return [forStorm];
  const banded = await byBandAndRelays(at, relaysOf(forStorm), stage(job, 0.3, 0.6));
  const worthSeeking =
    (!forStorm || (plan.requireAvailability && 'fix' in forStorm)) &&
    ((banded && !isWhole(banded)) ||
      (await relaysForYear(at)) <= (relaysOf(forStorm) ?? at.link.via).length + MOST_MORE_RELAYS);
  const forYear = worthSeeking
    ? await byRelays(at, 'Relays', {}, true, stage(job, 0.6, 1))
    : undefined;
  return [banded, forYear, forStorm].filter((offer) => offer !== undefined);
}
