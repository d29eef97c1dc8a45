import { InputError, located } from '../base/errors.ts';
import { isZip } from '../base/signatures.ts';
import { listed } from '../base/text.ts';
import { READ_RASTER, baseName, isIdleSidecar, isSidecar } from './files/names.ts';
import { otherFormatOf, sidecarsAmong, straySidecarText } from './files/names.ts';
import { notRead, openRaster } from './files/open-raster.ts';
import { otherLayerOf } from './files/other-layers.ts';
import { byteSource } from './source.ts';
import type { ByteSource, ElevationFile, HeightUnit } from './source.ts';

/** A file as the user gave it. Its name may have folders, which keep sidecars with their own. */
export interface GivenFile extends ByteSource {
  /** In place of what the file says. */
  readonly unit?: HeightUnit;
  readonly holdsBuildings?: boolean;
}

interface Opened {
  readonly files: ElevationFile[];
  /** What was given or packed, but is not used, and what it is. */
  readonly passedOver: { readonly name: string; readonly kind: string }[];
}

const MOST_NAMED = 8;

function named(passedOver: Opened['passedOver']): string {
  const names = passedOver.slice(0, MOST_NAMED).map(({ name, kind }) => `${name} (${kind})`);
  const more = passedOver.length - names.length;
  return listed(more > 0 ? [...names, `${more} more`] : names);
}

function noGround(passedOver: Opened['passedOver']): InputError {
  const [{ name, kind }] = passedOver;
  const cause =
    passedOver.length === 1
      ? `${name}: by its name it is a layer of another kind (${kind}), not the ground`
      : `by their names, ${named(passedOver)} are not the ground`;
  return new InputError(
    `${cause}. Use the download’s file of heights, whose name usually ends in DEM or DSM. If this is it, rename it so.`,
  );
}

async function openOne(file: GivenFile, sidecars: readonly ByteSource[]): Promise<Opened> {
  const name = baseName(file.name);
  const layer = otherLayerOf(name);
  try {
    if (isZip(await file.read(0, 4))) return await openArchive(file);
    if (layer?.sure) return { files: [], passedOver: [{ name, kind: layer.kind }] };
    const opened = await openRaster(file, sidecars, file.unit);
    const doubts = layer
      ? [`Its name suggests a layer of another kind (${layer.kind}). Check that it holds heights.`]
      : [];
    return { files: [{ ...opened, notes: [...doubts, ...opened.notes] }], passedOver: [] };
  } catch (error) {
    throw located(name, error);
  }
}

async function openArchive(archive: GivenFile): Promise<Opened> {
  const { unzip, zipNames } = await import('../base/archive.ts');
  const bytes = await archive.read(0, archive.sizeBytes);
  const entries = zipNames(bytes).map((name) => ({ name }));
  const unpacked = ({ name }: { name: string }): ByteSource =>
    byteSource(name, unzip(bytes, { test: (path) => path === name })[0].bytes);
  const all: Opened = { files: [], passedOver: [] };
  for (const entry of entries.filter(({ name }) => !isSidecar(name) && !name.endsWith('/'))) {
    const { name } = entry;
    const [layer, readable] = [otherLayerOf(name), READ_RASTER.test(name)];
    // NASADEM's other layers have their kind as their ending.
    const isRaster = readable || /\.(num|swb|err|cor|inc|slope|aspect|planc|profc)$/i.test(name);
    const kind =
      isRaster && layer?.sure
        ? layer.kind
        : /\.zip$/i.test(name)
          ? 'an archive within the archive, to be unpacked first'
          : /\.hdr$/i.test(name)
            ? undefined
            : otherFormatOf(name)?.name;
    if (kind) all.passedOver.push({ name: baseName(name), kind });
    else if (readable) {
      const file = { ...unpacked(entry), unit: archive.unit };
      const sidecars = sidecarsAmong(name, entries).map(unpacked);
      const { files, passedOver } = await openOne(file, sidecars);
      all.files.push(...files);
      all.passedOver.push(...passedOver);
    }
  }
  if (all.files.length > 0) return all;
  const foreign = all.passedOver.find(({ name }) => otherFormatOf(name));
  const format = foreign && otherFormatOf(foreign.name);
  if (format)
    throw located(foreign.name, notRead({ ...format, help: `Unpack it. ${format.help}` }));
  throw new InputError(
    `the archive holds no .hgt tile, GeoTIFF or ASCII grid of heights${all.passedOver.length > 0 ? `, only ${named(all.passedOver)}` : ''}.`,
  );
}

const withNotes = ([first, ...others]: ElevationFile[], notes: string[]): ElevationFile[] => [
  { ...first, notes: [...first.notes, ...notes] },
  ...others,
];

/**
 * Opens rasters and archives of them, each with its sidecars. What is passed over is said in the
 * notes of the first grid, and is an error if that leaves no ground at all.
 */
export async function openElevationFiles(given: readonly GivenFile[]): Promise<ElevationFile[]> {
  const sidecars = given.filter(({ name }) => isSidecar(name));
  const used = new Set<GivenFile>();
  const all: Opened = { files: [], passedOver: [] };
  for (const file of given.filter(({ name }) => !isSidecar(name))) {
    const own = sidecarsAmong(file.name, sidecars);
    for (const sidecar of own) used.add(sidecar);
    const { files, passedOver } = await openOne(file, own);
    const { holdsBuildings } = file;
    all.files.push(...files.map((each) => (holdsBuildings ? { ...each, holdsBuildings } : each)));
    all.passedOver.push(...passedOver);
  }
  const strays = sidecars.filter((sidecar) => !used.has(sidecar)).map(({ name }) => name);
  if (all.files.length === 0) {
    if (all.passedOver.length > 0) throw noGround(all.passedOver);
    if (strays.length > 0) throw new InputError(straySidecarText(strays[0]));
    return [];
  }
  return withNotes(all.files, [
    ...(all.passedOver.length > 0 ? [`Passed over: ${named(all.passedOver)}.`] : []),
    ...strays.filter((name) => !isIdleSidecar(name)).map(straySidecarText),
  ]);
}
