import { InputError } from '../../base/errors.ts';
import { isGzip } from '../../base/signatures.ts';
import { byteSource } from '../source.ts';
import type { ByteSource, ElevationFile, HeightUnit } from '../source.ts';
import { openHgt } from './hgt.ts';
import { baseName, otherFormatOf, startsLikeAsciiGrid } from './names.ts';
import { readSidecars } from './sidecars.ts';
import { textOf } from './text.ts';

const HEAD_BYTES = 1000;
const USE = 'Use a GeoTIFF of heights, an SRTM .hgt tile or an Esri ASCII grid.';
/** Three lines of three numbers, under any heading. */
const XYZ = /^(.*\n)?(([-+\d.e]+[ \t,;]+){2}[-+\d.e]+\s*\n\s*){3}/;

export function notRead({ name, help }: { name: string; help: string }): InputError {
  return new InputError(`it is ${name}, which Shamal does not read. ${help}`);
}

function refusal(file: ByteSource, head: string): InputError {
  if (file.sizeBytes === 0) return new InputError(`it is empty. ${USE}`);
  if (/^(\x89PNG|\xff\xd8\xff|GIF8)/.test(head))
    return new InputError(`it is a picture, not an elevation model. ${USE}`);
  const format = otherFormatOf(file.name, head) ?? (XYZ.test(head) && otherFormatOf('.xyz'));
  return format
    ? notRead(format)
    : new InputError(`it is not an elevation model that Shamal reads. ${USE}`);
}

async function gunzipped(file: ByteSource): Promise<ByteSource> {
  const name = baseName(file.name);
  if (!isGzip(await file.read(0, 2))) return { ...file, name };
  const { decompress } = await import('../../base/archive.ts');
  const bytes = decompress(await file.read(0, file.sizeBytes), 'gzip');
  return byteSource(name.replace(/\.gz$/i, ''), bytes);
}

async function open(
  file: ByteSource,
  beside: readonly ByteSource[],
  unit?: HeightUnit,
): Promise<ElevationFile> {
  const bytes = await file.read(0, HEAD_BYTES);
  const head = String.fromCharCode(...bytes);
  if (/^(II[*+]\0|MM\0[*+])/.test(head)) {
    const { openGeoTiff } = await import('../geotiff/open.ts');
    return openGeoTiff(file, await readSidecars(beside), unit);
  }
  if (/\.hgt$/i.test(file.name)) return openHgt(file, await readSidecars(beside), unit);
  if (!startsLikeAsciiGrid(textOf(bytes))) throw refusal(file, head);
  const { openAsciiGrid } = await import('./ascii-grid.ts');
  return openAsciiGrid(file, await readSidecars(beside), unit);
}

/** One raster, plain or gzipped, with the sidecars that came with it. */
export async function openRaster(
  file: ByteSource,
  beside: readonly ByteSource[],
  unit?: HeightUnit,
): Promise<ElevationFile> {
  const opened = await open(await gunzipped(file), beside, unit);
  const names = beside.map(({ name }) => baseName(name));
  const masks = names.filter((name) => /\.msk$/i.test(name));
  return {
    ...opened,
    sidecars: names.filter((name) => !masks.includes(name)),
    notes: [
      ...opened.notes,
      ...masks.map(
        (name) =>
          `Its mask, ${name}, is not read, so voids may pass for heights. Write them into the file: gdalwarp -dstnodata -32768 in.tif out.tif`,
      ),
    ],
  };
}
