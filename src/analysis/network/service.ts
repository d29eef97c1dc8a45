import { ownLinks, ownSites } from '../../plan/lock-edits.ts';
import { siteOf, stopIds } from '../../plan/lookup.ts';
import { carries } from '../../plan/modes.ts';
import type { Plan, Site } from '../../plan/types.ts';
import type { LinkAnalysis } from '../link/link.ts';
import { missesYear } from '../link/requirement.ts';
import { availabilityPct, causesOver, knownOutage } from '../outage/year.ts';
import type { Causes } from '../outage/year.ts';
import type { Outage } from '../results.ts';
import { bridgesOf } from './bridges.ts';
import type { Reach } from './reach.ts';
import { bestWays, withOnward } from './routes.ts';
import type { Way } from './routes.ts';
import { spansOf } from './spans.ts';
import type { Span } from './spans.ts';

export type SiteState = keyof Reach;
/** From the worst to the best. */
export const SITE_STATES: readonly SiteState[] = ['cutOff', 'unreachable', 'unlinked', 'served'];

export interface HopService extends Span {
  /** The traffic of the served sites whose routes cross it. */
  readonly loadMbps: number;
  /** True if that is more than it carries in the chosen storm. */
  readonly overloaded: boolean;
  /** How many sites its loss alone would cut off, in clear air. */
  readonly cutsOff: number;
}

export interface SiteService {
  readonly site: Site;
  readonly state: SiteState;
  /**
   * Its most available route that works in the chosen storm or, failing that, in clear air. For a
   * site that is never reachable, the one with the fewest dead hops. Null with no chain of links.
   */
  readonly way: Way | null;
  /** In clear air, with no hop in common. 2 is two or more. */
  readonly routes: 0 | 1 | 2;
  /** Along `way` alone: another route can only add to the year. Null if it never has a route. */
  readonly causes: Causes | null;
  readonly outage: Outage | null;
  readonly availabilityPct: number | null;
  readonly missesYear: boolean;
  /** The hop of `way` that limits it most. */
  readonly bottleneck: HopService | null;
  /** True if the terrain is not checked along all of `way`. */
  readonly unchecked: boolean;
}

export interface Service {
  readonly hub: Site;
  /** In the plan's order, without the hub and the candidates that no link uses. */
  readonly sites: readonly SiteService[];
  readonly counts: Readonly<Record<SiteState, number>>;
  /** One for each hop that is built, by the span that a `Way` names. */
  readonly hops: ReadonlyMap<Span, HopService>;
  /** The towers that both routes of other sites pass, with how many their loss cuts off, the most first. */
  readonly sharedTowers: readonly { readonly site: Site; readonly cutsOff: number }[];
}

function loadsMbps(plan: Plan, served: ReadonlyMap<string, Way>): Map<Span, number> {
  const behind = new Map<Way | null, number>();
  for (const [id, way] of served) behind.set(way, siteOf(plan, id).demandMbps ?? 0);
  const loads = new Map<Span, number>();
  for (const way of withOnward(served.values()).reverse()) {
    const mbps = behind.get(way) ?? 0;
    loads.set(way.span, (loads.get(way.span) ?? 0) + mbps);
    behind.set(way.onward, (behind.get(way.onward) ?? 0) + mbps);
  }
  return loads;
}

/** A kind of limit, the worst first, and how much room the hop has within that kind. */
function limitOf({ state, hop, loadMbps, overloaded }: HopService): [kind: number, room: number] {
  if (state !== 'up') return [state === 'dead' ? 0 : 1, hop.marginDb];
  // A hop of unknown capacity may be narrower than any that is known.
  if (hop.capacityMbps === null) return [3, hop.marginDb];
  return overloaded ? [2, hop.capacityMbps / loadMbps] : [4, hop.capacityMbps - loadMbps];
}

/** Negative if `a` limits a route more than `b` does. */
export function tighterFirst(a: HopService, b: HopService): number {
  const [[kindA, roomA], [kindB, roomB]] = [limitOf(a), limitOf(b)];
  return kindA - kindB || roomA - roomB || a.hop.marginDb - b.hop.marginDb;
}

interface Along {
  readonly causes: Causes;
  readonly bottleneck: HopService;
  readonly unchecked: boolean;
}

function alongEach(ways: readonly Way[], hops: Service['hops']): Map<Way | null, Along> {
  const along = new Map<Way | null, Along>();
  for (const way of withOnward(ways)) {
    const [own, onward] = [hops.get(way.span), along.get(way.onward)];
    if (!own) continue;
    along.set(way, {
      causes: onward ? causesOver([onward.causes, own.hop]) : own.hop,
      bottleneck: onward && tighterFirst(onward.bottleneck, own) <= 0 ? onward.bottleneck : own,
      unchecked: own.hop.terrain !== 'checked' || !!onward?.unchecked,
    });
  }
  return along;
}

/** `links` are the results of the plan's links, in their order. Null for a plan with no hub. */
export function serviceOf(plan: Plan, links: readonly LinkAnalysis[]): Service | null {
  const { hub } = plan;
  if (hub === undefined) return null;
  const spans = spansOf(plan, links).filter(({ link }) => !link.locked);
  const up = spans.filter(({ state }) => state === 'up');
  const usable = spans.filter(({ state }) => state !== 'dead');
  const served = bestWays(hub, up);
  const joined = usable.length > up.length ? bestWays(hub, usable) : served;
  const chained = spans.length > usable.length ? bestWays(hub, spans) : joined;
  const wayOf = (id: string): Way | null =>
    served.get(id) ?? joined.get(id) ?? chained.get(id) ?? null;

  const [{ cutsOff, twoRoutes, holdsRing }, loads] = [
    bridgesOf(hub, usable),
    loadsMbps(plan, served),
  ];
  const hops = new Map(
    spans.map((span): [Span, HopService] => {
      const [loadMbps, { capacityMbps }] = [loads.get(span) ?? 0, span.hop];
      const overloaded = capacityMbps !== null && !carries(capacityMbps, loadMbps);
      return [span, { ...span, loadMbps, overloaded, cutsOff: cutsOff.get(span) ?? 0 }];
    }),
  );

  const linked = new Set(ownLinks(plan).flatMap(stopIds));
  const listed = ownSites(plan).filter(
    ({ id, kind }) => id !== hub && (kind === 'site' || linked.has(id)),
  );
  const along = alongEach(
    listed.flatMap(({ id }) => wayOf(id) ?? []),
    hops,
  );
  const counts = { cutOff: 0, unreachable: 0, unlinked: 0, served: 0 };
  const sites = listed.map((site): SiteService => {
    const [{ id }, way] = [site, wayOf(site.id)];
    const apart = linked.has(id) ? 'unreachable' : 'unlinked';
    const state = served.has(id) ? 'served' : joined.has(id) ? 'cutOff' : apart;
    const whole = along.get(way);
    const causes = whole && joined.has(id) ? whole.causes : null;
    const outage = causes && knownOutage(causes);
    const year = { availabilityPct: availabilityPct(outage) };
    counts[state]++;
    return {
      site,
      state,
      way,
      routes: twoRoutes.has(id) ? 2 : joined.has(id) ? 1 : 0,
      causes,
      outage,
      availabilityPct: year.availabilityPct,
      missesYear: missesYear(plan, year),
      bottleneck: whole?.bottleneck ?? null,
      unchecked: whole?.unchecked ?? false,
    };
  });
  const sharedTowers = [...holdsRing]
    .flatMap(([id, behind]) =>
      twoRoutes.has(id) ? { site: siteOf(plan, id), cutsOff: behind } : [],
    )
    .sort((a, b) => b.cutsOff - a.cutsOff);
  return { hub: siteOf(plan, hub), sites, counts, hops, sharedTowers };
}

/** The hops whose loss cuts off the most sites, the most first. A tie that does not fit is left out, unless it leads. */
export function criticalHops({ hops }: Service, most = 5): HopService[] {
  const ranked = [...hops.values()]
    .filter(({ cutsOff }) => cutsOff > 0)
    .sort((a, b) => b.cutsOff - a.cutsOff || a.hop.marginDb - b.hop.marginDb);
  const clear = ranked.filter(({ cutsOff }) => cutsOff > (ranked.at(most)?.cutsOff ?? 0));
  return clear.length > 0 ? clear : ranked.slice(0, most);
}

export function worseServedFirst(a: SiteService, b: SiteService): number {
  const overloaded = ({ state, bottleneck }: SiteService): number =>
    Number(state === 'served' && bottleneck?.overloaded);
  return (
    SITE_STATES.indexOf(a.state) - SITE_STATES.indexOf(b.state) ||
    overloaded(b) - overloaded(a) ||
    (a.availabilityPct ?? 0) - (b.availabilityPct ?? 0)
  );
}
