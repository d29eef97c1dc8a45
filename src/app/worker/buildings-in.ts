import { ROOF_MAST_M } from '../../analysis/path/masts.ts';
import { InputError, located } from '../../base/errors.ts';
import { farFootprintsText } from '../../explain/far-footprints.ts';
import { kindOf } from '../../formats/buildings/kind.ts';
import type { LayerKind } from '../../formats/buildings/kind.ts';
import { readLayers } from '../../formats/buildings/layers.ts';
import type { Layer } from '../../formats/buildings/layers.ts';
import { footprintsIn } from '../../formats/buildings/read-footprints.ts';
import type { Site } from '../../plan/types.ts';
import type { Box } from '../../terrain/buildings/track.ts';
import type { HeightUnit } from '../../terrain/source.ts';
import { bytesOf } from './bytes.ts';
import { session } from './session.ts';
import { useFootprints } from './sources.ts';

export interface FootprintInfo {
  readonly box: Box;
  readonly notes: readonly string[];
  readonly warnings: readonly string[];
  /** Set if it lies far from the plan that is open. */
  readonly far?: string;
}

export interface Roof {
  readonly name?: string;
  /** Both are above the site's ground. Null if the building's height is unknown. */
  readonly heightsM: { readonly roof: number; readonly antenna: number } | null;
}

const keyOf = ({ name, size, lastModified }: File): string => `${name} ${size} ${lastModified}`;

/** A town takes seconds to read, so one that was just recognised is not read again. */
let recognised: { key: string; layers: Layer[] } | undefined;

async function layersIn(files: readonly File[]): Promise<Layer[]> {
  const [file, ...beside] = await Promise.all(
    files.map(async (each) => ({ name: each.name, bytes: await bytesOf(each) })),
  );
  return readLayers(file, beside).catch((error: unknown) =>
    Promise.reject(located(file.name, error)),
  );
}

/** `files` are one file, or a .shp and then its other parts. */
export async function footprintKind(files: readonly File[]): Promise<LayerKind> {
  try {
    const layers = await layersIn(files);
    const kind = kindOf(layers);
    recognised = kind === 'buildings' ? { key: keyOf(files[0]), layers } : undefined;
    return kind;
  } catch (error) {
    // The reader of lists takes more kinds of file, and words its own refusals.
    if (error instanceof InputError) return 'other';
    throw error;
  }
}

export async function addFootprints(
  files: readonly File[],
  unit?: HeightUnit,
): Promise<FootprintInfo> {
  const [{ name }] = files;
  const layers = recognised?.key === keyOf(files[0]) ? recognised.layers : await layersIn(files);
  recognised = undefined;
  const { footprints, notes, warnings } = await footprintsIn(name, layers, { unit });
  useFootprints(name, footprints);
  const { box } = footprints;
  return { box, notes, warnings, far: farFootprintsText(box, session.plan) };
}

/** The building that a site is on, if any. */
export async function roofAt(site: Site): Promise<Roof | null> {
  const { survey } = session;
  const building = await survey.buildings?.at(site.position);
  if (!building) return null;
  const { name, heightM, groundM } = building;
  if (heightM === null) return { name, heightsM: null };
  const { groundAslM } = await survey.ground(site);
  const roof = heightM + (groundAslM === null || Number.isNaN(groundM) ? 0 : groundM - groundAslM);
  // A typed ground height may be that of the roof already.
  if (roof <= 0) return null;
  return { name, heightsM: { roof, antenna: Math.ceil(2 * (roof + ROOF_MAST_M) - 0.01) / 2 } };
}
