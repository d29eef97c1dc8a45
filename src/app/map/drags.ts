import type { Map as MapLibre, Point } from 'maplibre-gl';
import { distanceKm, tidy } from '../../base/geo.ts';
import type { LonLat } from '../../base/geo.ts';
import { contains } from '../../base/polygons.ts';
import { lengthText } from '../../base/text.ts';
import { extentOf, moveArea } from '../../plan/area-edits.ts';
import { insertRelay } from '../../plan/link-edits.ts';
import { othersSites } from '../../plan/lock-edits.ts';
import { linkOf, siteOf, stopIds } from '../../plan/lookup.ts';
import { addSites, makeSites, moveSite } from '../../plan/site-edits.ts';
import type { Area, Plan, Site } from '../../plan/types.ts';
import { relayPreview } from '../state/answers.svelte.ts';
import { doc } from '../state/document.svelte.ts';
import { selection } from '../state/selection.svelte.ts';
import { tools } from '../state/tools.svelte.ts';
import { legibleZoom } from './crowding.ts';
import { hitAt, placeAt, siteAt } from './hit-test.ts';
import type { Hit } from './hit-test.ts';
import { gripOf } from './plan-features.ts';

export interface Drag {
  begin(): void;
  /** What to say once it is done, if the change could go unnoticed. */
  news?(plan: Plan): string | undefined;
  /** The plan from the drag's start, with the thing carried to a point. */
  carry(plan: Plan, to: Point): Plan;
}

const SNAP_PX = 14;

function relayDrag(map: MapLibre, linkId: string, hop: number): Drag {
  return {
    begin: () => selection.pickLink(linkId),
    carry(plan, to) {
      const under = siteAt(map, to, SNAP_PX, plan.sites);
      if (under && !stopIds(linkOf(plan, linkId)).includes(under.id))
        return insertRelay(plan, linkId, under.id, hop);
      const [relay] = makeSites(plan, 'Relay', [{ position: tidy(placeAt(map, to)) }]);
      return insertRelay(addSites(plan, [relay]), linkId, relay.id, hop);
    },
  };
}

/** The grip's reach covers most of a small area, which could then be resized but not moved. */
function nearEdge(area: Area, place: LonLat): boolean {
  const { centre } = extentOf(area);
  return distanceKm(centre, place) > 0.85 * distanceKm(centre, gripOf(area));
}

/**
 * What a press takes hold of. Among many pins, a drag meant for the map or for a storm easily
 * starts on one, and would move a real tower. So there only the selected ones can be dragged.
 */
export function grabAt(
  map: MapLibre,
  point: Point,
  reachPx: number,
  byTouch: boolean,
): Hit | undefined {
  const { sites } = doc.plan;
  const { area, link, site } = selection;
  const pinsFromZoom = legibleZoom(sites);
  const careful = pinsFromZoom > 0 && (byTouch || map.getZoom() < pinsFromZoom);
  const chosen = (each: Site): boolean =>
    each === site || (!byTouch && !!link && stopIds(link).includes(each.id));
  const inArea = area !== undefined && contains(area.shape, placeAt(map, point));
  const hit = hitAt(map, point, reachPx, inArea ? [] : careful ? sites.filter(chosen) : sites);
  if (inArea && !(hit?.kind === 'grip' && nearEdge(area, placeAt(map, point))))
    return { kind: 'area', area };
  return careful && byTouch && hit?.kind === 'handle' ? undefined : hit;
}

/** What dragging from a point does. Undefined leaves the drag to the map, which pans. */
export function dragOf(map: MapLibre, hit: Hit, from: Point, byTouch: boolean): Drag | undefined {
  if (hit.kind === 'site') {
    // Another operator's tower is moved only by typing its place.
    if (othersSites(doc.plan).has(hit.site.id)) return undefined;
    // The pin keeps its offset from the pointer, so that it does not jump when picked up.
    const [start, home] = [placeAt(map, from), hit.site.position];
    return {
      begin: () => selection.followSite(hit.site.id),
      news(plan) {
        const moved = `Moved ${hit.site.name} by ${lengthText(distanceKm(home, siteOf(plan, hit.site.id).position))}.`;
        if (hit.site.groundM !== undefined)
          return `${moved} Its typed ground height no longer applies.`;
        return legibleZoom(plan.sites) > 0 ? moved : undefined;
      },
      carry: (plan, to) =>
        moveSite(plan, hit.site.id, [
          home[0] + placeAt(map, to)[0] - start[0],
          home[1] + placeAt(map, to)[1] - start[1],
        ]),
    };
  }
  if (tools.current !== 'select') return undefined;
  if ('linkId' in hit) {
    // Among many links, or under a finger, a drag that starts on a path is more likely a pan.
    const meant = hit.kind === 'handle' || (!byTouch && hit.linkId === selection.link?.id);
    return meant &&
      !linkOf(doc.plan, hit.linkId).locked &&
      !relayPreview.search.value?.routes.length
      ? relayDrag(map, hit.linkId, hit.hop)
      : undefined;
  }
  const { area } = hit;
  if (hit.kind === 'grip') {
    const { centre } = extentOf(area);
    const scaleTo = (to: Point): number =>
      Math.max(0.02, distanceKm(centre, placeAt(map, to)) / distanceKm(centre, gripOf(area)));
    return {
      begin: () => undefined,
      carry: (plan, to) => moveArea(plan, area, centre, centre, scaleTo(to)),
    };
  }
  const [[west, south], [east, north]] = map.getBounds().toArray();
  const fillsView = [west, east].every((lon) =>
    [south, north].every((lat) => contains(area.shape, [lon, lat])),
  );
  if (fillsView || (area.kind === 'no-build' && area !== selection.area)) return undefined;
  const start = placeAt(map, from);
  return {
    begin: () => undefined,
    carry: (plan, to) => moveArea(plan, area, start, placeAt(map, to)),
  };
}
