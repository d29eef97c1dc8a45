import { untrack } from 'svelte';
import { AWS_TERRAIN_TILES } from '../../terrain/tile-service.ts';
import { candidateFits, charts, relayPreview, sight } from './answers.svelte.ts';
import { doc } from './document.svelte.ts';
import { engine } from './engine.svelte.ts';
import { equipPreview } from './equip-preview.svelte.ts';
import { library } from './library.svelte.ts';
import { attempt } from './notices.svelte.ts';
import { preferences } from './preferences.svelte.ts';
import { selection } from './selection.svelte.ts';
import { shelf } from './shelf.svelte.ts';
import { terrainFiles } from './terrain-files.svelte.ts';
import { tools } from './tools.svelte.ts';

/** Starts online terrain afresh, which also gives failed tiles another try. */
export function useTiles(): Promise<void> {
  const { terrainUrl: url, terrainEncoding: encoding } = preferences.saved;
  return attempt(async () => {
    await engine.api.useTiles(
      url ? { url, encoding } : AWS_TERRAIN_TILES,
      preferences.mayUseNetwork,
      preferences.saved.mapBuildings,
    );
    terrainFiles.revision++;
  });
}

/** Calls `react` whenever `key` gives a new value, but not for its first. */
function onChange(key: () => unknown, react: () => void): void {
  const current = $derived.by(key);
  let last = untrack(() => current);
  $effect(() => {
    if (current !== last) untrack(react);
    last = current;
  });
}

/** Keeps the worker and its answers in step with the page. Call it once, from a component. */
export function follow(): void {
  $effect(() => engine.show(doc.plan, selection.site?.id ?? null));
  $effect(
    () => void (document.documentElement.dataset.theme = preferences.dark ? 'dark' : 'light'),
  );

  onChange(
    () =>
      `${preferences.mayUseNetwork} ${preferences.saved.terrainUrl} ${preferences.saved.terrainEncoding} ${preferences.saved.mapBuildings}`,
    useTiles,
  );
  onChange(
    () => `${shelf.openId} ${doc.canUndo}`,
    () => preferences.set({ welcomed: true }),
  );
  onChange(
    () => shelf.openId,
    () => {
      tools.choose('select');
      sight.of = null;
    },
  );
  onChange(
    () => `${shelf.openId} ${selection.link?.id}`,
    () => {
      charts.clear();
      candidateFits.clear();
    },
  );
  // A route holds only for the plan, the link and the ground that it was found for.
  onChange(
    () => [doc.plan, selection.link, terrainFiles.revision],
    () => relayPreview.search.clear(),
  );
  onChange(
    () => [doc.plan, terrainFiles.revision, library.all],
    () => equipPreview.search.clear(),
  );
  onChange(
    () => selection.link?.id,
    () => equipPreview.linkIds.length === 1 && equipPreview.search.clear(),
  );

  $effect(() => {
    const { result } = selection;
    if (!result) charts.clear();
    else if (result.pending) charts.hold();
    else charts.run(() => engine.api.charts(result.id));
  });

  $effect(() => {
    const { result } = selection;
    const wanted =
      result &&
      !result.pending &&
      !selection.link?.locked &&
      doc.plan.sites.some((site) => site.kind === 'candidate');
    if (!wanted || doc.dragging) candidateFits.clear();
    else candidateFits.run(() => engine.api.fits(result.id), 100);
  });

  onChange(
    () => `${JSON.stringify(sight.request)} ${terrainFiles.revision}`,
    () => {
      const { request } = sight;
      if (request) sight.areaKm2.run(() => engine.api.coverage(request), 200);
      else sight.areaKm2.clear();
    },
  );
}
