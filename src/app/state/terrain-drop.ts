import { unwrapped } from '../../base/geo.ts';
import { contains, cutPolygons } from '../../base/polygons.ts';
import { count, listed } from '../../base/text.ts';
import {
  READ_RASTER,
  isIdleSidecar,
  isSidecar,
  otherFormatOf,
  sidecarsAmong,
  startsLikeAsciiGrid,
  straySidecarText,
} from '../../terrain/files/names.ts';
import { otherLayerOf } from '../../terrain/files/other-layers.ts';
import { textOf } from '../../terrain/files/text.ts';
import type { GridInfo } from '../worker/sources.ts';
import { doc } from './document.svelte.ts';
import { attempt, notices } from './notices.svelte.ts';
import { selection } from './selection.svelte.ts';
import { terrainFiles } from './terrain-files.svelte.ts';

/** A zip lists its files at its end. */
const RASTER_IN_ZIP = /\.(hgt|tiff?|asc|bil|flt|img|dt[0-2]|adf|dem|vrt|xyz|num|swb)(?![a-z]{2})/i;

/** True for elevation files and their sidecars, and for those that must be refused as such. */
export async function isTerrain(file: File): Promise<boolean> {
  const { name } = file;
  const bytes = new Uint8Array(await file.slice(0, 2000).arrayBuffer());
  const head = String.fromCharCode(...bytes);
  if (isSidecar(name)) return true;
  if (head.startsWith('PK'))
    return !/\.(xlsx|kmz|ods)$/i.test(name) && RASTER_IN_ZIP.test(await file.slice(-20_000).text());
  if (startsLikeAsciiGrid(textOf(bytes)) || /^(II[*+]|MM\0[*+])/.test(head)) return true;
  // Other programs save tables as .asc too.
  if (/\.asc$/i.test(name)) return /^\W*(ncols|nrows|north:)/i.test(head);
  return READ_RASTER.test(name) || /\.(gz|png|jpe?g)$/i.test(name) || !!otherFormatOf(name, head);
}

function announce(name: string, grids: readonly GridInfo[], more: readonly string[]): void {
  const shape = cutPolygons(grids.map(({ outline }) => [unwrapped(outline)]));
  const covered = doc.plan.sites.filter((site) => contains(shape, site.position)).length;
  const show = {
    label: 'Show it',
    run: () => selection.show(grids.flatMap((grid) => grid.outline)),
  };
  const sidecars = grids.length === 1 ? (grids[0].sidecars ?? []) : [];
  const notes = [...new Set(grids.flatMap((grid) => grid.notes)), ...more];
  const text = `${name} is loaded${sidecars.length > 0 ? ` with ${listed(sidecars)}` : ''}, and covers ${covered > 0 ? count(covered, 'site') : 'none of this plan’s sites'}.`;
  if (notes.length > 0) notices.warn([text, ...notes].join(' '), show);
  else notices.tell(text, show);
}

/** Opens elevation files that came together. A sidecar may also be for a file that is loaded. */
export async function openTerrain(
  dropped: readonly File[],
  forLists: readonly File[],
): Promise<void> {
  const sidecars = dropped.filter(({ name }) => isSidecar(name));
  const given = dropped.filter(({ name }) => !isSidecar(name));
  const layerOf = ({ name }: File): string | undefined => {
    const layer = /\.zip$/i.test(name) ? undefined : otherLayerOf(name);
    return layer?.sure ? layer.kind : undefined;
  };
  // With no ground among them, each is refused with its cause.
  const others = given.every(layerOf) ? [] : given.filter(layerOf);
  const loads = given
    .filter((file) => !others.includes(file))
    .map((file) => ({ file, sidecars: sidecarsAmong(file.name, sidecars) }));
  const spoken = new Set([
    ...forLists,
    ...given.flatMap(({ name }) => sidecarsAmong(name, sidecars)),
  ]);
  const late = sidecars.filter((sidecar) => !spoken.has(sidecar));
  for (const { file, sidecars: before = [] } of terrainFiles.all) {
    const added = file ? sidecarsAmong(file.name, late) : [];
    if (!file || added.length === 0) continue;
    const kept = before.filter((old) => !added.some(({ name }) => name === old.name));
    loads.push({ file, sidecars: [...added, ...kept] });
    for (const sidecar of added) spoken.add(sidecar);
  }
  const strays = late.filter((sidecar) => !spoken.has(sidecar));
  let unsaid = [
    ...(others.length > 0
      ? [`Passed over: ${listed(others.map((file) => `${file.name} (${layerOf(file)})`))}.`]
      : []),
    ...strays
      .filter(({ name }) => loads.length === 0 || !isIdleSidecar(name))
      .map(({ name }) => straySidecarText(name)),
  ];
  for (const { file, sidecars: own } of loads) {
    await attempt(async () => {
      announce(file.name, await terrainFiles.add(file, { sidecars: own }), unsaid);
      unsaid = [];
    });
  }
  if (unsaid.length > 0) notices.warn(unsaid.join(' '));
}
