import { leastBy } from '../../base/math.ts';
import { stopsOf } from '../../plan/lookup.ts';
import type { Link, Plan } from '../../plan/types.ts';
import { conditionsOf } from '../budget/budget.ts';
import type { Mode } from '../budget/modes.ts';
import { statusOf } from '../budget/status.ts';
import { availabilityPct, causesOver, knownOutage } from '../outage/year.ts';
import type { Ground } from '../path/ground.ts';
import { hopPath } from '../path/hop-path.ts';
import type { HopPath } from '../path/hop-path.ts';
import { hopSpecs, sameHop } from '../path/hop-spec.ts';
import type { Survey } from '../path/survey.ts';
import type { LinkFigures } from '../results.ts';
import { outageBelow } from './clear-air.ts';
import { hopOf } from './hop.ts';
import type { Hop, Year } from './hop.ts';
import { missesYear, unmetOf } from './requirement.ts';

export interface LinkAnalysis extends LinkFigures, Year {
  readonly hops: readonly Hop[];
  /** True if it misses the availability target, whether or not the plan requires that. */
  readonly missesYear: boolean;
  readonly requiredMbps: number | null;
  /** The mode that its margin and availability are for. Null: the radio's sensitivity. */
  readonly held: Mode | null;
  /** The ground at its sites, where a typed height and the terrain's disagree. */
  readonly disputes: readonly Ground[];
  /** True while some of its terrain is still being read. */
  readonly pending: boolean;
}

/** The hop to look at first: a blocked one before a merely weak one. */
export function worstHop({ hops, unmet, missesYear }: LinkAnalysis): Hop {
  if (missesYear && !unmet.includes('storm') && !unmet.includes('clearance'))
    return leastBy(hops, (hop) => hop.availabilityPct ?? 100);
  const blocked = hops.filter((hop) => hop.obstructed);
  return leastBy(
    blocked.length > 0 && hops.every((hop) => hop.marginDb >= 0) ? blocked : hops,
    (hop) => hop.marginDb,
  );
}

/** True if it meets the requirement, and the availability target even where that is not required. */
export const meetsAll = (link: LinkAnalysis): boolean => link.meetsTarget && !link.missesYear;

/** Reads a link's terrain. A hop that is among `known`, unchanged, is not read again. */
export async function linkPaths(
  survey: Survey,
  plan: Plan,
  link: Link,
  known: readonly HopPath[] = [],
): Promise<HopPath[]> {
  await Promise.all(stopsOf(plan, link).map((site) => survey.ground(site)));
  const paths: HopPath[] = [];
  for (const spec of hopSpecs(plan, link, (site) => survey.knownGround(site))) {
    paths.push(
      sameHop(known, spec) ??
        hopPath(
          spec,
          await survey.profile(spec.ends[0].position, spec.ends[1].position),
          survey.climateMaps,
        ),
    );
  }
  return paths;
}

/** Relays regenerate the signal, so a link is as good as its weakest hop. */
export function linkOver(
  survey: Survey,
  plan: Plan,
  link: Link,
  paths: readonly HopPath[],
): LinkAnalysis {
  const conditions = conditionsOf(plan, link);
  let distanceKm = 0;
  const hops = paths.map((path): Hop => {
    const hop = hopOf(plan, conditions, path, distanceKm);
    distanceKm += path.lengthKm;
    return hop;
  });
  const least = (of: (hop: Hop) => number): number => Math.min(...hops.map(of));
  const ifKnown = (
    pick: (...values: number[]) => number,
    of: (hop: Hop) => number | null,
  ): number | null => {
    const values = hops.map(of);
    return values.every((value) => value !== null) ? pick(...values) : null;
  };
  const marginDb = least((hop) => hop.marginDb);
  const obstructed = hops.some((hop) => hop.obstructed);
  const clearancesF1 = hops.flatMap((hop) => hop.clearanceF1 ?? []);
  const causes = causesOver(hops);
  const outage = knownOutage(causes);
  const capacityMbps = ifKnown(Math.min, (hop) => hop.capacityMbps);
  const capacityOutage =
    hops.length === 1 ? hops[0].capacityOutage : outageBelow(plan, conditions, paths, capacityMbps);
  const standing = { marginDb, obstructed, capacityMbps, availabilityPct: availabilityPct(outage) };
  const unmet = unmetOf(plan, conditions.requiredMbps, standing);
  return {
    id: link.id,
    distanceKm,
    marginDb,
    status: statusOf(marginDb, plan.targetMarginDb),
    unmet,
    meetsTarget: unmet.length === 0,
    missesYear: missesYear(plan, standing),
    requiredMbps: conditions.requiredMbps,
    held: conditions.held,
    cautiousMarginDb: least((hop) => hop.cautiousMarginDb),
    otherMethodMarginDb: least((hop) => hop.otherMethodMarginDb),
    clearanceF1: clearancesF1.length > 0 ? Math.min(...clearancesF1) : null,
    obstructed,
    terrain: hops.every((hop) => hop.terrain === hops[0].terrain) ? hops[0].terrain : 'partial',
    capacityMbps,
    capacityOutage,
    capacityAvailabilityPct: availabilityPct(capacityOutage),
    outage,
    availabilityPct: standing.availabilityPct,
    alwaysDown: causes.alwaysDown,
    criticalVisibilityKm: ifKnown(Math.max, (hop) => hop.criticalVisibilityKm),
    dustOutageHoursPerYear: causes.dustOutageHoursPerYear,
    rainOutage: causes.rainOutage,
    multipathOutage: causes.multipathOutage,
    disputes: stopsOf(plan, link)
      .map((site) => survey.knownGround(site))
      .filter((ground) => ground.disputed),
    hops,
    pending: hops.some((hop) => hop.path.pending),
  };
}

export async function analyseLink(survey: Survey, plan: Plan, link: Link): Promise<LinkAnalysis> {
  return linkOver(survey, plan, link, await linkPaths(survey, plan, link));
}
