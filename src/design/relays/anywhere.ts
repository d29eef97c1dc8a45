import { budgetOf } from '../../analysis/budget/budget.ts';
import { clearAirAt } from '../../analysis/link/clear-air.ts';
import type { HopPath } from '../../analysis/path/hop-path.ts';
import { greatCircle, tidy } from '../../base/geo.ts';
import type { LonLat } from '../../base/geo.ts';
import { stage } from '../../base/job.ts';
import type { Job } from '../../base/job.ts';
import { sum } from '../../base/math.ts';
import { makeSites } from '../../plan/site-edits.ts';
import type { Site } from '../../plan/types.ts';
import { differentRoutes } from './alternatives.ts';
import { floorGuess, readCorridor } from './corridor.ts';
import type { Corridor } from './corridor.ts';
import { MOST_PROPOSED_RELAYS } from './defaults.ts';
import { failureIn, failureOver, reachOf, yearFailure } from './failure.ts';
import type { Failure } from './failure.ts';
import { graphOf } from './graph.ts';
import type { Judge, Stop } from './judge.ts';
import { lowerMasts } from './lower-masts.ts';
import { highSpots, isLevel, shortlist } from './proposals.ts';
import { tollOf, yearBudgetPct } from './year-bound.ts';

/** How far a cell's height may overstate the ground under a beam, as a share of its width. */
const LATTICE_ERROR = 0.12;

export interface Anywhere {
  readonly corridorKm: number;
  readonly maxMastM: number;
  readonly mostRoutes: number;
}

export type SearchNote =
  'not-a-proof' | 'too-many' | 'no-terrain' | 'level-ground' | 'masts-short' | 'year-decides';

export interface Found {
  readonly routes: readonly (readonly Site[])[];
  readonly failure?: Failure;
  readonly notes: readonly SearchNote[];
}

function evenPlaces({ from, to }: Judge, relays: number): LonLat[] {
  const pointAt = greatCircle(from.site.position, to.site.position);
  return Array.from({ length: relays }, (_, index) => tidy(pointAt((index + 1) / (relays + 1))));
}

function proposed(position: LonLat, heightM: number): Stop {
  const name = `a mast at ${position[1].toFixed(4)}, ${position[0].toFixed(4)}`;
  return {
    site: { kind: 'candidate', id: name, name, position, antennaHeightM: heightM },
    heightM,
  };
}

/** With no terrain to choose by, the fewest evenly spaced relays that work, wherever they fall. */
async function evenRoute(judge: Judge, mastM: number): Promise<Stop[] | undefined> {
  for (let relays = 1; relays <= MOST_PROPOSED_RELAYS; relays++) {
    const stops = evenPlaces(judge, relays).map((position) => proposed(position, mastM));
    if (await judge.through(stops)) return stops;
  }
  return undefined;
}

/** Where range is the limit, one relay fewer may need places that divide the path just so. */
async function evenSpots(
  judge: Judge,
  corridor: Corridor,
  fewest: number,
): Promise<{ position: LonLat; level: boolean }[]> {
  const places = [0, 1, 2].flatMap((more) => evenPlaces(judge, fewest + more));
  const groundsM = await judge.survey.surface.heightsM(places);
  const cellOf = ([x, y]: number[]): number =>
    Math.round((y - corridor.box.top) / corridor.cellM) * corridor.width +
    Math.round((x - corridor.box.left) / corridor.cellM);
  return places
    .filter((position, index) => corridor.allows(position, groundsM[index]))
    .map((position) => ({
      position,
      level: isLevel(corridor, cellOf(corridor.plane.toPlane(position))),
    }));
}

interface Built {
  readonly sites: Site[];
  readonly meetsMastRule: boolean;
}

/** A route's places as new sites, on the lowest masts that serve. */
async function built(judge: Judge, route: readonly Stop[]): Promise<Built> {
  const { relays, meetsMastRule } = await lowerMasts(judge, route);
  const drafts = relays.map(({ site, heightM }) => ({
    position: site.position,
    antennaHeightM: heightM,
  }));
  return { sites: makeSites(judge.plan, 'Relay', drafts), meetsMastRule };
}

/** All of them meet the requirement, so among as many relays the least steel comes first. */
function ranked(routes: readonly Built[], notes: readonly SearchNote[]): Found {
  const mastsM = ({ sites }: Built): number => sum(sites.map((relay) => relay.antennaHeightM));
  const [best, ...others] = routes.toSorted(
    (a, b) =>
      a.sites.length - b.sites.length ||
      Number(b.meetsMastRule) - Number(a.meetsMastRule) ||
      mastsM(a) - mastsM(b),
  );
  return {
    routes: [best, ...others.filter((route) => route.meetsMastRule || !best.meetsMastRule)].map(
      ({ sites }) => sites,
    ),
    notes: best.meetsMastRule ? notes : [...notes, 'masts-short'],
  };
}

/** About how many equal hops in open air would meet the year. Infinity if too many. */
export function evenHopsForYear(judge: Judge, direct: HopPath): number {
  const { plan, conditions } = judge;
  if (!plan.requireAvailability) return 1;
  for (let hops = 1; hops <= MOST_PROPOSED_RELAYS + 1; hops++) {
    const path = {
      ...direct,
      lengthKm: direct.lengthKm / hops,
      diffractionDb: 0,
      aboveGroundM: Infinity,
    };
    const clear = clearAirAt(plan, conditions, path, budgetOf(conditions, path, []).marginDb);
    const { addedPct, dustPct } = tollOf(clear);
    if (!clear.alwaysDown && hops * addedPct + dustPct <= yearBudgetPct(plan)) return hops;
  }
  return Infinity;
}

export async function searchAnywhere(
  judge: Judge,
  { corridorKm, maxMastM, mostRoutes }: Anywhere,
  job: Job,
): Promise<Found> {
  if (await judge.through([])) return { routes: [[]], notes: [] };
  const notes: SearchNote[] = ['not-a-proof'];
  const { path } = await judge.judge(judge.from, judge.to);
  const { reachKm } = reachOf(judge, path);
  const [forStorm, forYear] = [
    Math.floor(path.lengthKm / reachKm),
    evenHopsForYear(judge, path) - 1,
  ];
  const fewest = Math.max(forStorm, forYear);
  const drawnStorm = judge.conditions.areas.length > 0;
  if (forStorm > MOST_PROPOSED_RELAYS && !drawnStorm)
    return {
      routes: [],
      failure: await failureOver(judge, judge.from, judge.to),
      notes: ['too-many'],
    };
  if (forYear > MOST_PROPOSED_RELAYS)
    return {
      routes: [],
      failure: yearFailure(judge, [judge.from.site, judge.to.site]),
      notes: ['too-many'],
    };

  if (forYear > forStorm + 2) notes.push('year-decides');

  const corridor = await readCorridor(judge, corridorKm * 1000, stage(job, 0, 0.2));
  const even = corridor.bare ? await evenRoute(judge, maxMastM) : undefined;
  const evenAllowed = even?.every(({ site }) => corridor.allows(site.position, NaN))
    ? even
    : undefined;
  if (corridor.bare) notes.push('no-terrain');
  if (evenAllowed && !drawnStorm) return ranked([await built(judge, evenAllowed)], notes);

  const spots = highSpots(corridor, maxMastM);
  const evenly = await evenSpots(
    judge,
    corridor,
    even?.length ?? Math.min(fewest, MOST_PROPOSED_RELAYS),
  );
  // Thin air on the heights, or a way round the storm, can carry a hop farther than the mean.
  // The year is shared out, so one hop may take well over its share.
  const hopefulKm = Math.min(
    reachKm * (drawnStorm ? 2 : 1.05),
    forYear > 0 ? (2 * path.lengthKm) / forYear : Infinity,
  );
  const search = async (withLevel: boolean): Promise<Found> => {
    const dry = (spot: { level: boolean }): boolean => withLevel || !spot.level;
    const chosen = await shortlist(
      judge,
      corridor,
      spots.filter(dry),
      hopefulKm,
      stage(job, 0.2, 0.45),
    );
    const stops = [...chosen, ...evenly.filter(dry)].map(({ position }) =>
      proposed(position, maxMastM),
    );
    const graph = await graphOf(
      judge,
      stops,
      stage(job, 0.45, 0.55),
      floorGuess(corridor, corridor.cellM * LATTICE_ERROR),
    );
    const routes: Built[] = [];
    for (const route of await differentRoutes(
      judge,
      graph,
      mostRoutes,
      MOST_PROPOSED_RELAYS + 1,
      stage(job, 0.55, 1),
    ))
      routes.push(await built(judge, route));
    return routes.length > 0
      ? ranked(routes, notes)
      : { routes: [], notes, failure: await failureIn(judge, graph, job) };
  };
  // Real land is never wholly level, so where most of it is, the model is coarse or made up.
  const levelSpots = spots.filter((spot) => spot.level).length;
  const found = await search(false);
  if (found.routes.length > 0 || levelSpots < spots.length / 2) return found;
  notes.push('level-ground');
  return search(true);
}
