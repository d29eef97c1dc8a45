import { untrack } from 'svelte';
import { TILE_SIDE, mercatorAt } from '../../terrain/mercator.ts';
import { FINEST_ONLINE_ZOOM, publicServiceAt } from '../../terrain/tile-service.ts';
import { sight } from '../state/answers.svelte.ts';
import { doc } from '../state/document.svelte.ts';
import { engine } from '../state/engine.svelte.ts';
import { SATELLITE, mapStatus } from '../state/map-status.svelte.ts';
import { notices } from '../state/notices.svelte.ts';
import { overlays } from '../state/overlays.svelte.ts';
import { preferences } from '../state/preferences.svelte.ts';
import { selection } from '../state/selection.svelte.ts';
import { shelf } from '../state/shelf.svelte.ts';
import { terrainFiles } from '../state/terrain-files.svelte.ts';
import { BaseMap } from './base-map.ts';
import { legibleZoom } from './crowding.ts';
import { listen } from './gestures.ts';
import { Imagery } from './imagery.ts';
import { followOverlays } from './live-overlays.svelte.ts';
import { loadLetters, paletteOf } from './palette.ts';
import { networkPathFeatures } from './plan-features.ts';
import { PlannerMap } from './planner-map.ts';
import { REACH_OVERLAY } from './reach-overlay.ts';
import { SCENE } from './scene.ts';

/** Shading finer than the terrain itself would show each cell as a facet. */
function reliefZoom(): number {
  const side = publicServiceAt(preferences.saved.terrainUrl)?.side ?? TILE_SIDE;
  const finestM = Math.min(
    (mercatorAt(FINEST_ONLINE_ZOOM).resolutionM * TILE_SIDE) / side,
    ...terrainFiles.all.flatMap(({ grids }) => grids.map((grid) => grid.resolutionM)),
  );
  return Math.round(Math.log2(mercatorAt(0).resolutionM / finestM));
}

/** Builds the map and ties it to the app's state, for as long as the page lives. */
export async function startMap(container: HTMLElement): Promise<void> {
  await loadLetters(doc.plan.sites.map(({ name }) => name));
  const planner = new PlannerMap(container, preferences.dark, (...tile) =>
    engine.api.tile(...tile),
  );
  const { map } = planner;
  await planner.styled();
  const imagery = new Imagery(map, () =>
    notices.warn(
      'No imagery came for this view. Check the network, and the address in Map settings.',
    ),
  );
  const base = new BaseMap(map, (online) => {
    mapStatus.base = online ? 'online' : 'offline';
    imagery.restack();
  });
  listen(map);
  // For browser tests and the benchmark, which must find places on the canvas.
  Object.assign(container, { map });
  mapStatus.picture = async () => {
    const credits = mapStatus.credits.map(({ text }) => text).join(' · ');
    return (await import('./picture.ts')).mapPicture(
      map,
      doc.plan,
      paletteOf(preferences.dark),
      credits,
      overlays.paths === 'hide'
        ? overlays.all.flatMap((overlay) => overlay.legend?.() ?? [])
        : undefined,
    );
  };

  $effect.root(() => {
    const crowd = $derived(`${shelf.openId} ${doc.plan.sites.length}`);
    // Moving one site hardly changes how crowded a plan is, so only their number is followed.
    const pinsFromZoom = $derived(crowd ? untrack(() => legibleZoom(doc.plan.sites)) : 0);
    const relief = $derived(preferences.saved.relief && !mapStatus.imageryUrl);
    let [viewed, coverages] = [false, 0];
    $effect(() => {
      if (selection.view.length > 0) planner.show(selection.view, viewed);
      viewed = true;
    });
    $effect(() => planner.setLook(preferences.dark, pinsFromZoom, overlays.paths));
    overlays.show(REACH_OVERLAY);
    followOverlays(planner, () => pinsFromZoom);
    $effect(() => {
      const [network, dark] = [preferences.mayUseNetwork, preferences.dark];
      untrack(() => void base.use(network, dark));
    });
    $effect(() => {
      const url = mapStatus.imageryUrl;
      imagery.use(url ? { url, maxzoom: url === SATELLITE.url ? SATELLITE.maxzoom : 18 } : null);
    });
    $effect(() => planner.setTiles('relief', relief ? terrainFiles.revision : null, reliefZoom()));
    $effect(() =>
      planner.setTiles(
        'coverage',
        sight.areaKm2.value === undefined || sight.areaKm2.busy ? null : ++coverages,
      ),
    );
    for (const [name, features] of Object.entries(SCENE))
      $effect(() => planner.draw(name, features()));
    // A whole network's paths are drawn in a task of their own, so that the panels need not wait.
    $effect(() => {
      const [links, focus] = [engine.analysis?.links ?? [], selection.result];
      const planned = engine.analysis?.plan.links;
      const timer = setTimeout(() =>
        planner.draw(
          'paths',
          links.flatMap((link, index) =>
            link === focus ? [] : networkPathFeatures(link, planned?.[index].locked),
          ),
        ),
      );
      return () => clearTimeout(timer);
    });
  });
  mapStatus.state = 'ready';
}
