import { GeoTIFF } from 'geotiff';
import type { GeoTIFFImage } from 'geotiff';
import { InputError, messageOf } from '../../base/errors.ts';
import type { HeightScale } from '../files/height-scale.ts';
import { meaningOf } from '../files/meaning.ts';
import { claimsOf } from '../files/sidecars.ts';
import type { Sidecars } from '../files/sidecars.ts';
import { georeference } from '../placing/affine.ts';
import type { FileKeys } from '../placing/file-keys.ts';
import { placementOf } from '../placing/placement.ts';
import type { Placement } from '../placing/placement.ts';
import { MODEL_GEOGRAPHIC, MODEL_PROJECTED, projectionOf } from '../placing/projection.ts';
import { DamagedFileError, pixelSizeM } from '../source.ts';
import type { ByteSource, ElevationFile, Georeference, Grid, HeightUnit } from '../source.ts';
import { openBlocks, tagNumbers } from './blocks.ts';
import type { Blocks } from './blocks.ts';
import { affineOf } from './georeference.ts';
import { accountOf } from './heights.ts';
import { maskOf } from './mask.ts';
import { refuseColour, refuseShading } from './pictures.ts';

/** TIFF's NewSubfileType. */
const [OVERVIEW, MASK] = [1, 4];
const MOST_IMAGES = 40;

async function readImages(file: ByteSource): Promise<GeoTIFFImage[]> {
  const fetch = (slices: { offset: number; length: number }[]): Promise<ArrayBuffer[]> =>
    Promise.all(slices.map(async ({ offset, length }) => (await file.read(offset, length)).buffer));
  const tiff = await GeoTIFF.fromSource({ fetch } as Parameters<typeof GeoTIFF.fromSource>[0]);
  // Its lazy reading of long tags takes every file to be little-endian.
  tiff.parser.eager = true;
  const images = [await tiff.getImage(0)];
  while (images.length < MOST_IMAGES && images[images.length - 1].fileDirectory.nextIFDByteOffset) {
    images.push(await tiff.getImage(images.length));
  }
  return images;
}

async function openGrid(
  file: ByteSource,
  image: GeoTIFFImage,
  place: Georeference,
  scale: HeightScale,
  maskImage?: GeoTIFFImage,
): Promise<Grid & Pick<Blocks, 'typical'>> {
  const blocks = await openBlocks(file, image);
  const mask = await maskOf(file, image, blocks, maskImage);
  const [width, height] = [image.getWidth(), image.getHeight()];
  const { read, ...layout } = blocks;
  return {
    ...place,
    ...layout,
    width,
    height,
    resolutionM: Math.max(...pixelSizeM(place, width / 2, height / 2)),
    async readBlock(column, row) {
      try {
        const stored = await read(column, row, 0);
        if (!mask && scale.areMetres(stored)) return stored;
        const heightsM = scale.toMetres(stored);
        await mask?.(heightsM, column, row);
        return heightsM;
      } catch (error) {
        throw new DamagedFileError(file.name, messageOf(error));
      }
    },
  };
}

/** As in GDAL, an .aux.xml comes before the file's own tags, and a world file after them. */
async function place(image: GeoTIFFImage, keys: FileKeys, sidecars: Sidecars): Promise<Placement> {
  const { auxTransform, worldTransform, auxSystem, prjSystem } = claimsOf(sidecars);
  const affine = await affineOf(image, keys);
  const onEarth =
    [MODEL_PROJECTED, MODEL_GEOGRAPHIC].includes(keys.GTModelTypeGeoKey ?? 0) ||
    !!(keys.GeographicTypeGeoKey ?? keys.ProjectedCSTypeGeoKey);
  const own = [{ read: () => projectionOf(keys) }];
  const cited = !!(keys.GTCitationGeoKey ?? keys.PCSCitationGeoKey);
  return placementOf(
    { width: image.getWidth(), height: image.getHeight() },
    [...auxTransform, ...(affine ? [{ read: () => affine }] : []), ...worldTransform],
    [...auxSystem, ...(onEarth ? own : []), ...prjSystem, ...(!onEarth && cited ? own : [])],
  );
}

async function open(
  file: ByteSource,
  sidecars: Sidecars,
  userUnit?: HeightUnit,
): Promise<ElevationFile> {
  const [image, ...others] = await readImages(file);
  await refuseColour(image);
  const keys = (image.getGeoKeys() ?? {}) as FileKeys;
  const { affine, projection, notes: placeNotes } = await place(image, keys, sidecars);
  const account = { ...(await accountOf(image, keys)), name: file.name, inFeet: projection.inFeet };
  const scale = await meaningOf(account, sidecars, userUnit);

  const kinds = await Promise.all(
    others.map(async (other) => (await tagNumbers(other, 'NewSubfileType'))[0]),
  );
  const maskImage = others[kinds.indexOf(MASK)] as GeoTIFFImage | undefined;
  const overviews = maskImage ? [] : others.filter((_, index) => kinds[index] === OVERVIEW);
  const levels = await Promise.all(
    [image, ...overviews].map((level) => {
      const shrink = [
        image.getWidth() / level.getWidth(),
        image.getHeight() / level.getHeight(),
      ] as const;
      return openGrid(
        file,
        level,
        georeference(affine, projection, level.getWidth(), shrink),
        scale,
        maskImage,
      );
    }),
  );
  const [grid] = levels;

  // Reading one block now means that an unreadable encoding is refused here and not in mid-plan.
  const typicalM = await grid.readBlock(...grid.typical);
  const bareBytes = image.getBitsPerSample() <= 8 && !scale.scaled && scale.unitFrom !== 'file';
  if (bareBytes) refuseShading(typicalM, grid.blockWidth);
  const bands = image.getSamplesPerPixel();
  const notes = [
    ...placeNotes,
    bareBytes && 'Its values are 8-bit, as in a picture. Check that they are heights.',
    bands > 1 && `It has ${bands} bands. The first is read as heights.`,
    ...scale.notes,
  ].filter((note) => typeof note === 'string');
  const { unit, unitFrom, ellipsoidal } = scale;
  return { name: file.name, levels, unit, unitFrom, ellipsoidal, notes };
}

export async function openGeoTiff(
  file: ByteSource,
  sidecars: Sidecars,
  unit?: HeightUnit,
): Promise<ElevationFile> {
  try {
    return await open(file, sidecars, unit);
  } catch (error) {
    if (error instanceof InputError && !(error instanceof DamagedFileError)) throw error;
    throw new InputError(
      'it is truncated or damaged, and cannot be read as a GeoTIFF. Download or save it again.',
      { cause: error },
    );
  }
}
