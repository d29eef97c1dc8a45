import { leastBy } from '../../base/math.ts';
import { kitsOf } from '../../plan/kit.ts';
import { stopsOf } from '../../plan/lookup.ts';
import type { Link, Plan } from '../../plan/types.ts';
import { settingOf } from '../budget/budget.ts';
import { statusOf } from '../budget/status.ts';
import { hasChannel } from '../interference/census.ts';
import { availabilityPct, causesOver, knownOutage } from '../outage/year.ts';
import type { Ground } from '../path/ground.ts';
import { hopPath } from '../path/hop-path.ts';
import type { HopPath } from '../path/hop-path.ts';
import { hopSpecs, sameHop } from '../path/hop-spec.ts';
import type { Survey } from '../path/survey.ts';
import type { LinkFigures } from '../results.ts';
import { degraded, worstDegradationDb } from './degraded.ts';
import type { LinkPaths } from './degraded.ts';
import { hopOf } from './hop.ts';
import type { Hop, Year } from './hop.ts';
import { outageBelow } from './ladder.ts';
import { missesYear, unmetOf } from './requirement.ts';

export interface LinkAnalysis extends LinkFigures, Year {
  readonly hops: readonly Hop[];
  /** True if it misses the availability target, whether or not the plan requires that. */
  readonly missesYear: boolean;
  readonly requiredMbps: number | null;
  /** The slowest of the modes that its hops hold. Null if it need only stay up. */
  readonly held: Hop['held'];
  /** The ground at its sites, where a typed height and the terrain's disagree. */
  readonly disputes: readonly Ground[];
  /** True while some of its terrain is still being read. */
  readonly pending: boolean;
}

/** The hop to look at first: a blocked one before a merely weak one. */
export function worstHop({ hops, unmet, missesYear }: LinkAnalysis): Hop {
  if (unmet.length === 1 && unmet[0] === 'interference')
    return leastBy(hops, (hop) => -(hop.thresholdDegradationDb ?? 0));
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

/** Reads a link's terrain. A path that is among `known`, unchanged, is not read again. */
export async function linkPaths(
  survey: Survey,
  plan: Plan,
  link: Link,
  known: LinkPaths = [],
): Promise<LinkPaths> {
  await Promise.all(stopsOf(plan, link).map((site) => survey.ground(site)));
  const [before, hops] = [known.flat(), [] as HopPath[][]];
  for (const specs of hopSpecs(plan, link, (site) => survey.knownGround(site))) {
    const paths: HopPath[] = [];
    for (const spec of specs) {
      const [from, to] = spec.ends;
      paths.push(
        sameHop(before, spec) ??
          hopPath(spec, await survey.profile(from.position, to.position), survey.climateMaps, {
            withMirrors: true,
          }),
      );
    }
    hops.push(paths);
  }
  return hops;
}

/** Relays regenerate the signal, so a link is as good as its weakest hop. */
export function linkOver(survey: Survey, plan: Plan, link: Link, paths: LinkPaths): LinkAnalysis {
  const setting = settingOf(plan, link);
  const rigs = kitsOf(plan, link).map((kit, hop) => ({ kit, paths: paths[hop] }));
  let distanceKm = 0;
  const hops = rigs.map((rig, index): Hop => {
    const hop = hopOf(plan, setting, rig, index, distanceKm);
    distanceKm += hop.distanceKm;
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
    hops.length === 1 ? hops[0].capacityOutage : outageBelow(plan, setting, rigs, capacityMbps);
  const standing = {
    marginDb,
    obstructed,
    capacityMbps,
    availabilityPct: availabilityPct(outage),
    thresholdDegradationDb: worstDegradationDb(paths.length === 1 ? paths[0] : paths.flat()),
  };
  const unmet = unmetOf(plan, setting.requiredMbps, standing);
  return {
    id: link.id,
    distanceKm,
    marginDb,
    status: statusOf(marginDb, plan.targetMarginDb),
    unmet,
    meetsTarget: unmet.length === 0,
    missesYear: missesYear(plan, standing),
    requiredMbps: setting.requiredMbps,
    held: hops.every((hop) => hop.held) ? leastBy(hops, (hop) => hop.held?.mbps ?? 0).held : null,
    cautiousMarginDb: least((hop) => hop.cautiousMarginDb),
    otherMethodMarginDb: least((hop) => hop.otherMethodMarginDb),
    clearanceF1: clearancesF1.length > 0 ? Math.min(...clearancesF1) : null,
    obstructed,
    terrain: hops.every((hop) => hop.terrain === hops[0].terrain) ? hops[0].terrain : 'partial',
    buildings: hops.every((hop) => hop.buildings === hops[0].buildings)
      ? hops[0].buildings
      : 'partial',
    capacityMbps,
    capacityOutage,
    capacityAvailabilityPct: availabilityPct(capacityOutage),
    outage,
    availabilityPct: standing.availabilityPct,
    alwaysDown: causes.alwaysDown,
    criticalVisibilityKm: ifKnown(Math.max, (hop) => hop.criticalVisibilityKm),
    dustOutageHoursPerYear: causes.dustOutageHoursPerYear,
    dustOutage: causes.dustOutage,
    rainOutage: causes.rainOutage,
    multipathOutage: causes.multipathOutage,
    thresholdDegradationDb: standing.thresholdDegradationDb,
    disputes: stopsOf(plan, link)
      .map((site) => survey.knownGround(site))
      .filter((ground) => ground.disputed),
    hops,
    pending: hops.some((hop) => hop.paths.some((path) => path.pending)),
  };
}

/** A link's paths, with the interference of the other links of `among`. */
export async function heardPaths(
  survey: Survey,
  plan: Plan,
  link: Link,
  among = plan,
): Promise<LinkPaths> {
  const paths = await linkPaths(survey, plan, link);
  if (!hasChannel(link)) return paths;
  const { degradationsOf } = await import('../interference/airspace.ts');
  return degraded(paths, await degradationsOf(survey, plan, link, among));
}

export async function analyseLink(
  survey: Survey,
  plan: Plan,
  link: Link,
  among = plan,
): Promise<LinkAnalysis> {
  return linkOver(survey, plan, link, await heardPaths(survey, plan, link, among));
}
