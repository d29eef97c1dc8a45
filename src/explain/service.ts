import { isBlocked } from '../analysis/link/hop.ts';
import { stepsOf } from '../analysis/network/routes.ts';
import { SITE_STATES, criticalHops, worseServedFirst } from '../analysis/network/service.ts';
import type { HopService, Service, SiteService, SiteState } from '../analysis/network/service.ts';
import { farEnd } from '../analysis/network/spans.ts';
import { count, grouped, listed, signedDb } from '../base/text.ts';
import { hopName, siteOf } from '../plan/lookup.ts';
import type { Plan } from '../plan/types.ts';
import { availabilityText, capacityText, rateText, unknownCauses } from './availability.ts';

export const STATE_NAMES: Record<SiteState, string> = {
  cutOff: 'cut off by this storm',
  unreachable: 'never reachable',
  unlinked: 'in no link',
  served: 'served',
};

export const STATE_MEANINGS: Record<SiteState, string> = {
  cutOff: 'It has a route to the hub in clear air, and none in this storm',
  unreachable: 'It is in a link, but has no route to the hub in any weather',
  unlinked: 'No link ends at it or passes through it',
  served: 'It has a route to the hub in this weather',
};

/** Such as "2 cut off by this storm, 0 never reachable, 1 in no link, 37 served". */
export function countsText({ counts }: Service): string {
  return SITE_STATES.map((state) => `${grouped(counts[state])} ${STATE_NAMES[state]}`).join(', ');
}

/** The names of a route's stops, from the site to the hub. */
export function routeNames(plan: Plan, { site, way }: SiteService): string[] {
  if (!way) return [];
  return [
    site.name,
    ...stepsOf(way).map((step) => siteOf(plan, farEnd(step.span, step.site)).name),
  ];
}

export function routeText(plan: Plan, { way }: SiteService): string {
  if (!way) return '';
  if (!way.onward) return 'direct';
  return `${count(way.hops, 'hop')}, by ${siteOf(plan, way.onward.site).name}`;
}

export const routesText = ({ routes }: SiteService): string => ['none', '1', '2 or more'][routes];

/** A second route adds to the year by an amount that is not known, since one storm may take both. */
export function siteYearText({ routes, outage }: SiteService): string {
  if (routes === 0) return '';
  const text = availabilityText(outage);
  if (routes === 1) return text;
  if (outage?.mostPct === 100) return 'unknown';
  return /^\d/.test(text) ? `at least ${text}` : text;
}

/** Rounded up, so that a load never seems to fit a hop that it does not. */
export const trafficText = (mbps: number): string =>
  rateText(mbps < 100 ? Math.ceil(mbps * 10 - 1e-6) / 10 : Math.ceil(mbps - 1e-6));

/** What a hop carries, or why it carries nothing. */
export function limitText({ state, hop, loadMbps, overloaded }: HopService): string {
  if (state === 'dead') return isBlocked(hop) ? 'blocked by terrain' : 'down even in clear air';
  if (state === 'down') return `down, ${signedDb(hop.marginDb)}`;
  if (hop.capacityMbps === null)
    return `${loadMbps > 0 ? `${trafficText(loadMbps)} on ` : ''}unknown capacity, ${signedDb(hop.marginDb)}`;
  if (loadMbps === 0) return capacityText(hop);
  const capacity = hop.capacityMbps === 0 ? 'no capacity' : capacityText(hop);
  return `${overloaded ? 'overloaded: ' : ''}${trafficText(loadMbps)} on ${capacity}`;
}

export function bottleneckText(plan: Plan, { state, bottleneck }: SiteService): string {
  if (bottleneck) return `${hopName(plan, bottleneck)}: ${limitText(bottleneck)}`;
  return state === 'unreachable' ? 'no chain of links to the hub' : '';
}

export const SERVICE_HEADINGS = ['Site', 'State', 'Route', 'Routes', 'Year', 'Bottleneck'];

export function serviceCells(plan: Plan, row: SiteService): string[] {
  return [
    row.site.name,
    STATE_NAMES[row.state],
    routeText(plan, row),
    routesText(row),
    siteYearText(row),
    bottleneckText(plan, row),
  ];
}

/** A heading row, then a row for each site, the worst served first. */
export function serviceRows(plan: Plan, { sites }: Service): string[][] {
  return [
    SERVICE_HEADINGS,
    ...sites.toSorted(worseServedFirst).map((row) => serviceCells(plan, row)),
  ];
}

/** What the sites that are served lack all the same. */
export function shortfallLines(plan: Plan, { sites, sharedTowers }: Service): string[] {
  const served = sites.filter(({ state }) => state === 'served');
  const unreliable = served.filter((row) => row.missesYear).length;
  const squeezed = served.filter((row) => row.bottleneck?.overloaded).length;
  return [
    unreliable > 0 &&
      `${count(unreliable, 'served site has a route that misses', 'served sites have routes that miss')} ${plan.availabilityTargetPct} % from end to end.`,
    squeezed > 0 && `${count(squeezed, 'site is', 'sites are')} behind an overloaded hop.`,
    sharedTowers.length > 0 &&
      `Some sites’ two routes pass one tower: losing ${sharedTowers[0].site.name} cuts off ${count(sharedTowers[0].cutsOff, 'site')} or more${sharedTowers.length > 1 ? `, and ${count(sharedTowers.length - 1, 'other tower is', 'other towers are')} shared too` : ''}.`,
  ].filter((line) => line !== false);
}

export function criticalLines(plan: Plan, service: Service): string[] {
  return criticalHops(service).map(
    (hop) => `Losing ${hopName(plan, hop)} cuts off ${count(hop.cutsOff, 'site')}.`,
  );
}

/** What the figures of these sites mean, and what they leave out. */
export function serviceNotes(sites: readonly SiteService[]): string[] {
  const routed = sites.filter(({ routes }) => routes > 0);
  const unknown = [
    ...new Set(routed.flatMap(({ causes }) => (causes ? unknownCauses(causes) : []))),
  ];
  const unchecked = routed.filter((row) => row.unchecked).length;
  return [
    routed.some(({ routes }) => routes > 1) &&
      'With two routes, the year is that of the one shown. The other can only add to it, and one storm may take both.',
    routed.some(({ outage }) => outage) &&
      unknown.length > 0 &&
      `The year does not count ${listed(unknown)} where that is unknown.`,
    routed.some(({ causes }) => causes?.alwaysDown) &&
      'A year of 0 % is that of a route with a hop that never holds the mode that it must.',
    routed.some(({ bottleneck }) => bottleneck?.loadMbps) &&
      'All of a site’s traffic takes the route shown. The year is for the mode that each hop must hold, which may carry less.',
    unchecked > 0 &&
      `Terrain is not checked along all of ${sites.length === 1 ? 'the route' : count(unchecked, 'route')}.`,
  ].filter((note) => note !== false);
}
