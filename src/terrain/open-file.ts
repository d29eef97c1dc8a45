import { InputError, located } from '../base/errors.ts';
import { isGzip, isZip } from '../base/signatures.ts';
import { openHgt } from './files/hgt.ts';
import { byteSource } from './source.ts';
import type { ByteSource, ElevationFile, HeightUnit } from './source.ts';

const startsWith = (head: Uint8Array, pattern: RegExp): boolean =>
  pattern.test(String.fromCharCode(...head));

async function openPlain(file: ByteSource, unit?: HeightUnit): Promise<ElevationFile> {
  const head = await file.read(0, 4);
  if (startsWith(head, /^(II[*+]\0|MM\0[*+])/)) {
    const { openGeoTiff } = await import('./geotiff/open.ts');
    return openGeoTiff(file, unit);
  }
  if (/\.hgt$/i.test(file.name)) return openHgt(file, unit);
  const cause =
    file.sizeBytes === 0
      ? 'it is empty'
      : startsWith(head, /^(\x89PNG|\xff\xd8\xff|GIF8)/)
        ? 'it is a picture, not an elevation model'
        : 'it is not an elevation model that Shamal reads';
  throw new InputError(`${cause}. Use a GeoTIFF of heights or an SRTM .hgt tile.`);
}

async function unpacked(file: ByteSource): Promise<ByteSource[]> {
  const head = await file.read(0, 4);
  if (!isZip(head) && !isGzip(head)) return [file];
  const { decompress, unzip } = await import('../base/archive.ts');
  const archive = await file.read(0, file.sizeBytes);
  if (isGzip(head))
    return [byteSource(file.name.replace(/\.gz$/i, ''), decompress(archive, 'gzip'))];
  // ASTER and ALOS archives hold quality rasters beside the heights.
  const entries = unzip(archive, /(?<!_(num|msk|stk))\.(hgt|tiff?)$/i);
  if (entries.length === 0) throw new InputError('the archive holds no .hgt tile and no GeoTIFF.');
  return entries.map(({ name, bytes }) => byteSource(name, bytes));
}

/** Opens a GeoTIFF, an .hgt tile, or an archive of them. `unit` overrides what the file says. */
export async function openElevationFile(
  file: ByteSource,
  unit?: HeightUnit,
): Promise<ElevationFile[]> {
  try {
    return await Promise.all((await unpacked(file)).map((part) => openPlain(part, unit)));
  } catch (error) {
    throw located(file.name, error);
  }
}
