import type { Feature } from 'geojson';
import { arc, distanceKm, greatCircle } from '../../base/geo.ts';
import type { LonLat } from '../../base/geo.ts';
import { pairs } from '../../base/math.ts';
import { circleCorners } from '../../plan/area-edits.ts';
import { chosenStorm, find, rolesOf, stopIds } from '../../plan/lookup.ts';
import type { Role } from '../../plan/lookup.ts';
import type { Area, Link, Plan, Site } from '../../plan/types.ts';
import { candidateFits, relayPreview, remedyHint } from '../state/answers.svelte.ts';
import { doc } from '../state/document.svelte.ts';
import { engine } from '../state/engine.svelte.ts';
import { equipPreview } from '../state/equip-preview.svelte.ts';
import { overlays } from '../state/overlays.svelte.ts';
import { selection } from '../state/selection.svelte.ts';
import { terrainFiles } from '../state/terrain-files.svelte.ts';
import { tools } from '../state/tools.svelte.ts';
import { pathFeature, pointFeature } from './geojson.ts';
import type { PinName } from './pins.ts';
import {
  areaFeatures,
  focusSiteFeature,
  gripOf,
  hopLabelFeature,
  networkSiteFeature,
  pathFeatures,
} from './plan-features.ts';
import type { PlanSource } from './plan-layers.ts';

let roles: { links: readonly Link[]; bySite: Map<string, Role> } | undefined;

function roleOf(plan: Plan, site: Site): Role {
  if (roles?.links !== plan.links) roles = { links: plan.links, bySite: rolesOf(plan.links) };
  return roles.bySite.get(site.id) ?? site.kind;
}

function pinOf(site: Site): PinName {
  const role = roleOf(doc.plan, site);
  const fit = role === 'candidate' ? candidateFits.value?.get(site.id) : undefined;
  return fit === undefined ? role : `fit-${fit}`;
}

function focusIds(): Set<string> {
  return new Set([
    ...(selection.link ? stopIds(selection.link) : []),
    ...(selection.site ? [selection.site.id] : []),
  ]);
}

export function visibleAreas(plan: Plan): Area[] {
  return plan.areas.filter((area) => area.kind === 'no-build' || area.storm === plan.storm);
}

const curved = (places: readonly LonLat[]): LonLat[] =>
  pairs(places).flatMap(([from, to]) => arc(from, to, 10));
const shownRoute = ():
  NonNullable<typeof relayPreview.search.value>['routes'][number] | undefined =>
  relayPreview.search.value?.routes[relayPreview.shown];

function drawing(): Feature[] {
  const fixed = tools.places.map((place) => place.position);
  if (fixed.length === 0) return [];
  const all = tools.cursor ? [...fixed, tools.cursor] : fixed;
  const corners =
    tools.drawsCircle && tools.cursor
      ? circleCorners(fixed[0], distanceKm(fixed[0], tools.cursor))
      : all;
  const line = tools.drawsArea ? [...corners, corners[0]] : curved(all);
  return [
    ...(line.length > 1 ? [pathFeature(line, { kind: 'drawing' })] : []),
    ...fixed.map((position) =>
      pointFeature(position, tools.current === 'link' ? { pin: 'transmitter' } : { kind: 'dot' }),
    ),
  ];
}

/** What each of the map's sources shows, from the app's state. Each is redrawn as its inputs change. */
export const SCENE: Record<Exclude<PlanSource, 'paths'>, () => Feature[]> = {
  areas: () => [
    ...terrainFiles.all.flatMap(({ grids }) =>
      grids.map(({ outline }) => pathFeature(outline, { kind: 'file' })),
    ),
    ...visibleAreas(doc.plan).flatMap((area) =>
      areaFeatures(area, chosenStorm(doc.plan), area === selection.area, overlays.storms === 'dim'),
    ),
  ],

  sites() {
    const focus = focusIds();
    return doc.plan.sites.flatMap((site) =>
      focus.has(site.id) ? [] : networkSiteFeature(site, pinOf(site)),
    );
  },

  'focus-paths'() {
    const [result, route] = [equipPreview.proposal?.result ?? selection.result, shownRoute()];
    if (!result) return [];
    const labels = (route?.result ?? result).hops.map((hop) =>
      hopLabelFeature(
        hop,
        !route && !selection.link?.locked && tools.current === 'select' && !doc.dragging,
      ),
    );
    return [
      ...pathFeatures(result, route !== undefined),
      ...(route ? pathFeatures(route.result) : []),
      ...labels,
    ];
  },

  'focus-sites'() {
    const { analysis } = engine;
    const hops = (shownRoute()?.result ?? selection.result)?.hops ?? [];
    const sites = [...focusIds()].flatMap((id) => find(doc.plan.sites, id) ?? []);
    return [
      ...sites.map((site) =>
        focusSiteFeature(
          site,
          pinOf(site),
          hops,
          analysis?.sites.find(({ id }) => id === site.id),
        ),
      ),
      ...(shownRoute()?.relays ?? []).map((relay) => focusSiteFeature(relay, 'relay', hops)),
    ];
  },

  marks() {
    const { site, area } = selection;
    const hub = find(doc.plan.sites, doc.plan.hub);
    return [
      ...(site ? [pointFeature(site.position, { kind: 'selected' })] : []),
      ...(area ? [pointFeature(gripOf(area), { pin: 'grip' })] : []),
      ...(hub ? [pointFeature(hub.position, { label: 'Hub' })] : []),
      ...doc.plan.obstacles.map(({ position }) => pointFeature(position, { pin: 'obstacle' })),
    ];
  },

  sketch() {
    const { hop, hoverKm, view } = selection;
    const search = relayPreview.search.value;
    const others = (search?.routes ?? []).flatMap((route) =>
      route === shownRoute() ? [] : route.result,
    );
    const hinted = remedyHint.route;
    const hovered =
      hop &&
      hoverKm !== null &&
      greatCircle(hop.path.ends[0].position, hop.path.ends[1].position)(hoverKm / hop.distanceKm);
    return [
      ...drawing(),
      ...(hinted?.hops.slice(1) ?? []).map(({ path }) =>
        pointFeature(path.ends[0].position, { pin: 'proposed' }),
      ),
      ...[...others, ...(hinted ? [hinted] : [])].map((result) =>
        pathFeature(
          result.hops.flatMap(({ path }) => curved(path.ends.map((end) => end.position))),
          { kind: 'route' },
        ),
      ),
      ...(search?.failure
        ? [
            pathFeature(curved(search.failure.between.map((site) => site.position)), {
              kind: 'gap',
            }),
          ]
        : []),
      ...(hovered ? [pointFeature(hovered, { kind: 'dot' })] : []),
      // A place that was searched for is marked, unless a site's pin marks it already.
      ...(view.length === 1 && !selection.site && tools.current === 'select'
        ? [pointFeature(view[0], { kind: 'dot' })]
        : []),
    ];
  },
};
