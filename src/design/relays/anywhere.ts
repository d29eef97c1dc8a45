import { distanceKm, greatCircle, tidy } from '../../base/geo.ts';
import type { LonLat } from '../../base/geo.ts';
import { stage } from '../../base/job.ts';
import type { Job } from '../../base/job.ts';
import { pairs, sum } from '../../base/math.ts';
import { makeSites } from '../../plan/site-edits.ts';
import type { Site } from '../../plan/types.ts';
import { differentRoutes } from './alternatives.ts';
import { floorGuess, readCorridor } from './corridor.ts';
import type { Corridor } from './corridor.ts';
import { MOST_PROPOSED_RELAYS } from './defaults.ts';
import { failureIn, failureOver, reachOf } from './failure.ts';
import type { Failure } from './failure.ts';
import { graphOf } from './graph.ts';
import type { Judge, Stop } from './judge.ts';
import { lowerMasts } from './lower-masts.ts';
import { highSpots, isLevel, shortlist } from './proposals.ts';

/** How far a cell's height may overstate the ground under a beam, as a share of its width. */
const LATTICE_ERROR = 0.12;

export interface Anywhere {
  readonly corridorKm: number;
  readonly maxMastM: number;
  readonly mostRoutes: number;
}

export type SearchNote = 'not-a-proof' | 'too-many' | 'no-terrain' | 'level-ground';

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

async function allUsable(judge: Judge, relays: readonly Stop[]): Promise<boolean> {
  for (const [from, to] of pairs([judge.from, ...relays, judge.to]))
    if (!(await judge.usable(from, to))) return false;
  return true;
}

/** With no terrain to choose by, the fewest evenly spaced relays that work, wherever they fall. */
async function evenRoute(judge: Judge, mastM: number): Promise<Stop[] | undefined> {
  for (let relays = 1; relays <= MOST_PROPOSED_RELAYS; relays++) {
    const stops = evenPlaces(judge, relays).map((position) => proposed(position, mastM));
    if (await allUsable(judge, stops)) return stops;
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

async function built(judge: Judge, route: readonly Stop[]): Promise<Site[]> {
  const lowered = await lowerMasts(judge, route);
  return makeSites(
    judge.plan,
    'Relay',
    lowered.map(({ site, heightM }) => ({ position: site.position, antennaHeightM: heightM })),
  );
}

export async function searchAnywhere(
  judge: Judge,
  { corridorKm, maxMastM, mostRoutes }: Anywhere,
  job: Job,
): Promise<Found> {
  if (await judge.usable(judge.from, judge.to)) return { routes: [[]], notes: [] };
  const notes: SearchNote[] = ['not-a-proof'];
  const { reachKm } = await reachOf(judge, judge.from, judge.to);
  const fewest = Math.floor(distanceKm(judge.from.site.position, judge.to.site.position) / reachKm);
  const drawnStorm = judge.conditions.areas.length > 0;
  if (fewest > MOST_PROPOSED_RELAYS && !drawnStorm) {
    return {
      routes: [],
      failure: await failureOver(judge, judge.from, judge.to),
      notes: ['too-many'],
    };
  }

  const corridor = await readCorridor(judge, corridorKm * 1000, stage(job, 0, 0.2));
  const even = corridor.bare ? await evenRoute(judge, maxMastM) : undefined;
  const evenAllowed = even?.every(({ site }) => corridor.allows(site.position, NaN))
    ? even
    : undefined;
  if (corridor.bare) notes.push('no-terrain');
  if (evenAllowed && !drawnStorm) return { routes: [await built(judge, evenAllowed)], notes };

  const spots = highSpots(corridor, maxMastM);
  const evenly = await evenSpots(
    judge,
    corridor,
    even?.length ?? Math.min(fewest, MOST_PROPOSED_RELAYS),
  );
  // Thin air on the heights, or a way round the storm, can carry a hop farther than the mean.
  const hopefulKm = reachKm * (drawnStorm ? 2 : 1.05);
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
    const routes: Site[][] = [];
    for (const route of await differentRoutes(
      graph,
      mostRoutes,
      MOST_PROPOSED_RELAYS + 1,
      stage(job, 0.55, 1),
    ))
      routes.push(await built(judge, route));
    // All of them reach the target, so among as many relays the least steel comes first.
    const mastsM = (route: Site[]): number => sum(route.map((relay) => relay.antennaHeightM));
    routes.sort((a, b) => a.length - b.length || mastsM(a) - mastsM(b));
    return routes.length > 0
      ? { routes, notes }
      : { routes, notes, failure: await failureIn(judge, graph, job) };
  };
  // Real land is never wholly level, so where most of it is, the model is coarse or made up.
  const levelSpots = spots.filter((spot) => spot.level).length;
  const found = await search(false);
  if (found.routes.length > 0 || levelSpots < spots.length / 2) return found;
  notes.push('level-ground');
  return search(true);
}
