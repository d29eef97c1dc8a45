import { Point } from 'maplibre-gl';
import type { Map as MapLibre, MapMouseEvent, MapTouchEvent } from 'maplibre-gl';
import { distanceKm } from '../../base/geo.ts';
import { tellWithUndo } from '../state/commands.ts';
import { doc } from '../state/document.svelte.ts';
import { notices } from '../state/notices.svelte.ts';
import { selection } from '../state/selection.svelte.ts';
import { tools } from '../state/tools.svelte.ts';
import { dragOf, grabAt } from './drags.ts';
import { PIN_REACH_PX, clickReachPx, hitAt, pixelsTo, placeAt, siteAt } from './hit-test.ts';

const DRAG_FROM_PX = 4;

interface Follower {
  move(to: Point, first: boolean): void;
  end(kept: boolean): void;
}

/** Follows the pointer over the whole window until it lifts, or Escape is pressed. */
function follow(map: MapLibre, from: Point, follower: Follower): void {
  const listening = new AbortController();
  const { signal } = listening;
  let moved = false;
  const end = (kept: boolean): void => {
    listening.abort();
    if (moved) follower.end(kept);
  };
  addEventListener(
    'pointermove',
    ({ clientX, clientY }) => {
      const box = map.getContainer().getBoundingClientRect();
      const to = new Point(clientX - box.left, clientY - box.top);
      if (!moved && to.dist(from) < DRAG_FROM_PX) return;
      follower.move(to, !moved);
      moved = true;
    },
    { signal },
  );
  addEventListener('pointerup', () => end(true), { signal });
  addEventListener('pointercancel', () => end(false), { signal });
  addEventListener('keydown', ({ key }) => key === 'Escape' && end(false), { signal });
}

function press(map: MapLibre, event: MapMouseEvent | MapTouchEvent, byTouch: boolean): void {
  const { point } = event;
  if (tools.drawsByDrag && tools.places.length === 0) {
    event.preventDefault();
    return follow(map, point, {
      move(to, first) {
        if (first) tools.place({ position: placeAt(map, point) });
        tools.cursor = placeAt(map, to);
      },
      end: (kept) => kept && tools.cursor && tools.place({ position: tools.cursor }),
    });
  }
  const hit = grabAt(map, point, PIN_REACH_PX[byTouch ? 'touch' : 'mouse'], byTouch);
  const drag = hit && dragOf(map, hit, point, byTouch);
  if (!drag) return;
  event.preventDefault();
  let refusal: unknown;
  follow(map, point, {
    move(to, first) {
      if (first) drag.begin();
      refusal = doc.drag((plan) => drag.carry(plan, to));
    },
    end(kept) {
      doc.endDrag(kept && !refusal);
      if (kept && refusal) notices.fail(refusal);
      const news = kept && !refusal && drag.news?.(doc.plan);
      if (news) tellWithUndo(news);
    },
  });
}

function click(map: MapLibre, { point }: MapMouseEvent): void {
  const reachPx = clickReachPx();
  if (tools.current !== 'select') {
    const [first, last] = [tools.places[0], tools.places.at(-1)];
    // The second click of a double click lands on the last corner, and so finishes the figure too.
    const closing =
      last &&
      [last, ...(tools.drawsArea ? [first] : [])].some(
        ({ position }) => pixelsTo(map, point, position) < 8,
      );
    if (closing && tools.openEnded) return tools.finish();
    const site = tools.current === 'link' ? siteAt(map, point, reachPx) : undefined;
    return tools.place(
      site ? { position: site.position, siteId: site.id } : { position: placeAt(map, point) },
    );
  }
  const hit = hitAt(map, point, reachPx);
  if (!hit) selection.backToLink();
  else if (hit.kind === 'site') selection.pickSite(hit.site.id);
  else if ('area' in hit) selection.pickArea(hit.area.id);
  else selection.pickLink(hit.linkId, hit.hop);
}

function hover(map: MapLibre, { point }: MapMouseEvent): void {
  if (doc.dragging || map.isMoving()) return;
  if (tools.places.length > 0) tools.cursor = placeAt(map, point);
  const hit = tools.current === 'select' ? hitAt(map, point, PIN_REACH_PX.mouse) : undefined;
  map.getCanvas().style.cursor =
    tools.current !== 'select'
      ? 'crosshair'
      : hit
        ? hit.kind === 'area'
          ? 'move'
          : 'pointer'
        : '';
  const { hop, link, hopIndex } = selection;
  const onHop = hop && hit && 'linkId' in hit && hit.linkId === link?.id && hit.hop === hopIndex;
  selection.hoverKm = onHop
    ? Math.min(hop.distanceKm, distanceKm(hop.path.ends[0].position, placeAt(map, point)))
    : null;
}

export function listen(map: MapLibre): void {
  // Placing things in quick succession must not zoom the map.
  map.doubleClickZoom.disable();
  map.on('mousedown', (event) => event.originalEvent.button === 0 && press(map, event, false));
  map.on('touchstart', (event) => event.points.length === 1 && press(map, event, true));
  map.on('click', (event) => click(map, event));
  map.on('mousemove', (event) => hover(map, event));
  map.on('mouseout', () => (selection.hoverKm = null));
}
