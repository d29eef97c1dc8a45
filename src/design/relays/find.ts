import type { Survey } from '../../analysis/path/survey.ts';
import { stage } from '../../base/job.ts';
import type { Job } from '../../base/job.ts';
import { checkField } from '../../plan/fields.ts';
import { ownSites, unlockedLink } from '../../plan/lock-edits.ts';
import type { Plan, Site } from '../../plan/types.ts';
import { differentRoutes } from './alternatives.ts';
import { searchAnywhere } from './anywhere.ts';
import type { SearchNote } from './anywhere.ts';
import { inNoBuildArea } from './corridor.ts';
import { RELAY_DEFAULTS } from './defaults.ts';
import { withExistingHops } from './existing.ts';
import { capacityFailure, failureIn } from './failure.ts';
import type { Failure } from './failure.ts';
import { graphOf } from './graph.ts';
import type { Graph } from './graph.ts';
import { Judge, stopAt } from './judge.ts';
import type { JudgeOptions, Stop } from './judge.ts';
import { routeOver } from './route.ts';
import type { Route } from './route.ts';

export interface RelayRequest extends Job, Pick<JudgeOptions, 'heedsTerrain'> {
  /** The link's id. */
  readonly link: string;
  /** Propose new places, in place of choosing among the plan's sites and candidates. */
  readonly anywhere?: boolean;
  /** The whole width of the strip that `anywhere` searches. */
  readonly corridorKm?: number;
  readonly maxMastM?: number;
  readonly mostRoutes?: number;
}

export interface RelaySearch {
  /** The best first. Empty if there is none, and then `failure` says why. */
  readonly routes: readonly Route[];
  readonly failure?: Failure;
  readonly notes: readonly SearchNote[];
}

/** A tower that stands already may be used wherever it is. A candidate is yet to be built. */
export function mayRelay(plan: Plan, site: Site): boolean {
  return site.kind === 'site' || !inNoBuildArea(plan, site.position);
}

async function searchAmongSites(judge: Judge, mostRoutes: number, job: Job): Promise<RelaySearch> {
  const { plan, link } = judge;
  const sites = ownSites(plan).filter(
    (site) => site.id !== link.from && site.id !== link.to && mayRelay(plan, site),
  );
  const graph = await graphOf(judge, sites.map(stopAt), stage(job, 0, 0.2));
  const over = (within: Graph, from: number, to: number): Promise<Stop[][]> =>
    differentRoutes(judge, within, mostRoutes, sites.length + 1, stage(job, from, to));
  const built = (route: readonly Stop[], ownHops?: number[]): Promise<Route> =>
    routeOver(
      judge,
      route.map(({ site }) => site),
      ownHops,
    );
  const sharing = withExistingHops(judge, graph);
  const shared = sharing ? await over(sharing, 0.2, 0.6) : [];
  // A hop that stands may take so much of the year that a new one beside it saves relays.
  const own = !sharing || plan.requireAvailability ? await over(graph, sharing ? 0.6 : 0.2, 1) : [];
  if (own.length > 0 && own[0].length < (shared.at(0)?.length ?? Infinity))
    return { routes: await Promise.all(own.map((route) => built(route))), notes: [] };
  if (!sharing || shared.length === 0)
    return { routes: [], notes: [], failure: await failureIn(judge, sharing ?? graph, job) };
  const routes = shared.map(async (route) => built(route, await sharing.ownHops(route)));
  return { routes: await Promise.all(routes), notes: [] };
}

/** The search knows nothing of interference, which a hop that keeps its channel still has. */
function despiteChannels({ from, to }: Judge, found: RelaySearch): RelaySearch {
  const routes = found.routes.filter(
    ({ result }) => result.meetsTarget || result.thresholdDegradationDb === null,
  );
  if (routes.length > 0 || found.routes.length === 0) return { ...found, routes };
  return {
    routes,
    notes: [],
    failure: { between: [from.site, to.site], limit: { kind: 'channel' } },
  };
}

const MOST_ROUNDS = 6;

/**
 * A search fetches no tiles of buildings, but evaluating its routes does. If those spoil the best
 * route, the search is made again with them.
 */
async function despiteTiles(
  { survey: { buildings }, heedsTerrain, from, to }: Judge,
  search: () => Promise<RelaySearch>,
  proposed: boolean,
): Promise<RelaySearch> {
  const tiles = buildings?.tiles;
  if (!tiles || !heedsTerrain) return search();
  const spoilt = ({ result }: Route): boolean =>
    (!result.meetsTarget && result.hops.some(({ path }) => path.crossed?.counted)) ||
    (proposed && result.hops.slice(1).some(({ path }) => buildings.covers(path.ends[0].position)));
  for (let round = 1; ; round++) {
    const before = tiles.tilesRead;
    const found = await search();
    if (found.routes.length === 0 || tiles.tilesRead === before) return found;
    if (spoilt(found.routes[0]) && round < MOST_ROUNDS) continue;
    const routes = found.routes.filter((route) => !spoilt(route));
    if (routes.length > 0) return { ...found, routes };
    const limit = { kind: 'terrain', bareEarth: false, building: true, mastsM: null } as const;
    return { ...found, routes, failure: { between: [from.site, to.site], limit } };
  }
}

/** The fewest relays that make a link meet the plan's requirement. */
export async function findRelays(
  survey: Survey,
  plan: Plan,
  request: RelayRequest,
): Promise<RelaySearch> {
  const judge = new Judge(survey, plan, unlockedLink(plan, request.link), {
    proposesMasts: request.anywhere,
    heedsTerrain: request.heedsTerrain,
  });
  const { mostRoutes = 3, signal, onProgress } = request;
  const corridorKm = checkField('corridorKm', request.corridorKm ?? RELAY_DEFAULTS.corridorKm);
  const maxMastM = checkField('maxMastM', request.maxMastM ?? RELAY_DEFAULTS.maxMastM);
  const failure = capacityFailure(judge);
  if (failure) return { routes: [], notes: [], failure };
  const job = { signal, onProgress };
  const search = async (): Promise<RelaySearch> => {
    if (!request.anywhere) return searchAmongSites(judge, mostRoutes, job);
    const found = await searchAnywhere(judge, { corridorKm, maxMastM, mostRoutes }, job);
    return {
      ...found,
      routes: await Promise.all(found.routes.map((relays) => routeOver(judge, relays))),
    };
  };
  return despiteChannels(judge, await despiteTiles(judge, search, request.anywhere ?? false));
}
