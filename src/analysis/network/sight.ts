import { pacer } from '../../base/job.ts';
import type { Job } from '../../base/job.ts';
import { checkField } from '../../plan/fields.ts';
import type { Plan, Site } from '../../plan/types.ts';
import { isCounted } from '../path/building-spans.ts';
import { tightestOf } from '../path/clearance.ts';
import { clearanceOf, isObstructed } from '../path/hop-path.ts';
import { hopSpec } from '../path/hop-spec.ts';
import type { HopEnd, HopSpec } from '../path/hop-spec.ts';
import { sectionOf } from '../path/section.ts';
import type { Survey } from '../path/survey.ts';
import { hopLengthKm, laterNeighbours } from './sight-pairs.ts';
import { blockedTest, lookoutAt } from './sight-probe.ts';

export interface SightRequest extends Job {
  readonly maxKm: number;
  readonly frequencyGhz: number;
  /** Only the pairs that this site is in. */
  readonly around?: string;
  /** Threads that share this count share the work: each takes the next site that none has. */
  readonly taken?: Int32Array;
}

/** Two sites with enough clearance between their own antennas. `from` is the earlier in the plan. */
export interface ClearPath {
  readonly from: string;
  readonly to: string;
  readonly distanceKm: number;
  /** Null where the method leaves it out. */
  readonly clearanceF1: number | null;
  /** False if any of the ground between them is unknown. */
  readonly checked: boolean;
}

/** The hop that a link between two sites would have. Their ground must have been read. */
export function specBetween(
  survey: Survey,
  plan: Plan,
  sites: readonly [Site, Site],
  frequencyGhz: number,
): HopSpec {
  const groundsM = sites.map((site) => survey.knownGround(site).groundAslM);
  const [from, to] = sites.map(({ id, position, antennaHeightM }, end): HopEnd => ({
    id,
    position,
    heightM: antennaHeightM,
    groundAslM: groundsM[end],
    assumedGroundM: groundsM[end] ?? groundsM[1 - end] ?? 0,
  }));
  return hopSpec(plan, { band: { polarisation: 'H' }, frequencyGhz }, from, to);
}

function pairsAround(sites: readonly Site[], id: string, maxKm: number): number[][] {
  const own = sites.findIndex((site) => site.id === id);
  const near = [...sites.keys()].filter(
    (index) => own >= 0 && hopLengthKm(sites[own], sites[index], maxKm),
  );
  const before = new Set(near.filter((index) => index < own));
  return sites.map((_, index) =>
    index === own ? near.filter((other) => other > own) : before.has(index) ? [own] : [],
  );
}

/** Every pair of a plan's sites and candidates that the evaluation would find clear. */
export async function clearPaths(
  survey: Survey,
  plan: Plan,
  request: SightRequest,
): Promise<ClearPath[]> {
  const [{ sites }, { surface }] = [plan, survey];
  const maxKm = checkField('maxKm', request.maxKm);
  const frequencyGhz = checkField('frequencyGhz', request.frequencyGhz);
  const later =
    request.around === undefined
      ? laterNeighbours(sites, maxKm)
      : pairsAround(sites, request.around, maxKm);
  const pace = pacer(request);
  const involved = new Set<number>();
  later.forEach((others, a) => others.forEach((b) => involved.add(a).add(b)));
  for (const index of involved) {
    await survey.ground(sites[index]);
    await pace(0);
  }
  const lookouts = sites.map((site, index) =>
    involved.has(index)
      ? lookoutAt(surface, site.position, survey.knownGround(site).antennaAslM ?? NaN, maxKm)
      : undefined,
  );
  const isBlocked = blockedTest(plan, frequencyGhz);
  const found = sites.map((): ClearPath[] => []);
  const { taken = new Int32Array(1) } = request;
  const next = (): number => Atomics.add(taken, 0, 1);

  const work = async (): Promise<void> => {
    for (let a = next(); a < sites.length; a = next()) {
      for (const b of later[a]) {
        const [from, to, near, far] = [sites[a], sites[b], lookouts[a], lookouts[b]];
        const distanceKm = hopLengthKm(from, to, maxKm);
        if (!distanceKm || (near && far && isBlocked(near, far, distanceKm))) continue;
        const spec = specBetween(survey, plan, [from, to], frequencyGhz);
        const section = sectionOf(spec, await survey.read(from.position, to.position, 'held'));
        const path = {
          obstacles: spec.obstacles,
          terrain: section.terrain,
          crossed: { counted: section.buildings.filter(isCounted).length },
          tightest: tightestOf(spec, section),
        };
        if (!isObstructed(plan, path))
          found[a].push({
            from: from.id,
            to: to.id,
            distanceKm,
            clearanceF1: clearanceOf(plan, path),
            checked: path.terrain === 'checked',
          });
        // A site has only later ones to pair with, so the first take the longest.
        await pace(1 - (1 - a / sites.length) ** 2);
      }
    }
  };
  await surface.withReaders(work);
  return found.flat();
}
