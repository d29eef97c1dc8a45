import { GeoTIFF } from 'geotiff';
import type { GeoTIFFImage } from 'geotiff';
import { InputError, messageOf } from '../../base/errors.ts';
import { distanceKm } from '../../base/geo.ts';
import { DamagedFileError, outlineOf, pixelSizeM } from '../source.ts';
import type { ByteSource, ElevationFile, Georeference, Grid, HeightUnit } from '../source.ts';
import { openBlocks, tagNumbers } from './blocks.ts';
import type { Blocks } from './blocks.ts';
import type { FileKeys } from '../placing/file-keys.ts';
import { affineOf, georeference, notPlaced } from './georeference.ts';
import { heightScaleOf } from './heights.ts';
import type { HeightScale } from './heights.ts';
import { maskOf } from './mask.ts';
import { refuseColour, refuseShading } from './pictures.ts';
import { projectionOf, unreadableProjection } from '../placing/projection.ts';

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
        const heightsM = scale.toMetres(await read(column, row, 0));
        await mask?.(heightsM, column, row);
        return heightsM;
      } catch (error) {
        throw new DamagedFileError(file.name, messageOf(error));
      }
    },
  };
}

function checkPlacement(grid: Grid): void {
  const onEarth = outlineOf(grid).every(
    ([lon, lat]) => Math.abs(lon) <= 361 && Math.abs(lat) <= 91,
  );
  const centre = grid.toLonLat(grid.width / 2, grid.height / 2);
  if (
    !onEarth ||
    !(distanceKm(centre, grid.toLonLat(...grid.toPixel(centre))) < 0.001 && grid.resolutionM > 0)
  ) {
    throw unreadableProjection('it puts the file outside the earth');
  }
}

async function open(file: ByteSource, unit?: HeightUnit): Promise<ElevationFile> {
  const [image, ...others] = await readImages(file);
  await refuseColour(image);
  const keys = image.getGeoKeys() as FileKeys | null;
  if (!keys) throw notPlaced();
  const affine = await affineOf(image, keys);
  const projection = await projectionOf(keys);
  const scale = await heightScaleOf(image, keys, unit);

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
  checkPlacement(grid);

  // Reading one block now means that an unreadable encoding is refused here and not in mid-plan.
  const typicalM = await grid.readBlock(...grid.typical);
  const bareBytes = image.getBitsPerSample() <= 8 && !scale.scaled && scale.unitFrom !== 'file';
  if (bareBytes) refuseShading(typicalM, grid.blockWidth);
  const bands = image.getSamplesPerPixel();
  const notes = [
    projection.note,
    bareBytes && 'Its values are 8-bit, as in a picture. Check that they are heights.',
    bands > 1 && `It has ${bands} bands. The first is read as heights.`,
    projection.inFeet &&
      scale.unitFrom === 'assumed' &&
      'Its map units are feet, and it does not state the unit of its heights. They are read as metres: choose feet if they are.',
  ].filter((note) => typeof note === 'string');
  return { name: file.name, levels, unit: scale.unit, unitFrom: scale.unitFrom, notes };
}

export async function openGeoTiff(file: ByteSource, unit?: HeightUnit): Promise<ElevationFile> {
  try {
    return await open(file, unit);
  } catch (error) {
    if (error instanceof InputError && !(error instanceof DamagedFileError)) throw error;
    throw new InputError(
      'it is truncated or damaged, and cannot be read as a GeoTIFF. Download or save it again.',
      { cause: error },
    );
  }
}
