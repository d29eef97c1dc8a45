import { Point } from 'maplibre-gl';
import { doc } from '../state/document.svelte.ts';
import { overlays } from '../state/overlays.svelte.ts';
import type { Overlay } from '../state/overlays.svelte.ts';
import { preferences } from '../state/preferences.svelte.ts';
import { tools } from '../state/tools.svelte.ts';
import { clickReachPx, drawnAt, siteAt } from './hit-test.ts';
import { paletteOf } from './palette.ts';
import { PATH_LAYERS } from './plan-layers.ts';
import type { PlannerMap } from './planner-map.ts';

/** What a click at a point would do to the topmost overlay there. */
function actionAt(planner: PlannerMap, point: Point): (() => void) | undefined {
  const clickable = overlays.all.filter((overlay) => overlay.onclick !== undefined);
  if (clickable.length === 0 || tools.current !== 'select') return undefined;
  if (siteAt(planner.map, point, clickReachPx())) return undefined;
  const layersOf = (edits: boolean): string[] =>
    clickable.flatMap((each) => (!!each.edits === edits ? planner.clickableLayers(each.id) : []));
  const feature =
    drawnAt(planner.map, point, layersOf(false)) ??
    drawnAt(planner.map, point, PATH_LAYERS) ??
    drawnAt(planner.map, point, layersOf(true));
  const owner = clickable.find(({ id }) => id === feature?.source);
  return feature && owner && (() => owner.onclick?.(feature.properties));
}

function listenAhead(planner: PlannerMap): void {
  const { map } = planner;
  // Caught on its way down, so that the map's own gestures never hear of it.
  map.getContainer().addEventListener(
    'click',
    (event) => {
      if (event.target !== map.getCanvas()) return;
      const action = actionAt(planner, new Point(event.offsetX, event.offsetY));
      if (action) event.stopPropagation();
      action?.();
    },
    { capture: true },
  );
  map.on('mousemove', ({ point }) => {
    if (!doc.dragging && !map.isMoving() && actionAt(planner, point))
      map.getCanvas().style.cursor = 'pointer';
  });
}

/** Keeps the map in step with the overlays. Call it once, within an effect root, after the gestures. */
export function followOverlays(planner: PlannerMap, legibleZoom: () => number): void {
  const running = new WeakMap<Overlay, () => void>();
  let before: readonly Overlay[] = [];
  listenAhead(planner);
  $effect(() => {
    const { all } = overlays;
    for (const overlay of before.filter((each) => !all.includes(each))) {
      running.get(overlay)?.();
      planner.removeOverlay(overlay.id);
    }
    for (const overlay of all.filter((each) => !before.includes(each))) {
      const { id } = overlay;
      planner.addOverlay(id);
      const stop = $effect.root(() => {
        $effect(() =>
          planner.setOverlayLayers(id, overlay.layers(paletteOf(preferences.dark), legibleZoom())),
        );
        $effect(() => planner.draw(id, overlay.features()));
      });
      running.set(overlay, stop);
    }
    before = all;
  });
}
