import type { GeoTIFFImage } from 'geotiff';
import { fromCentre, isUsable } from '../placing/affine.ts';
import type { Affine } from '../placing/affine.ts';
import type { FileKeys } from '../placing/file-keys.ts';
import { tagNumbers } from './blocks.ts';

const PIXEL_IS_POINT = 2;

/** From the tags themselves: geotiff ignores PixelIsPoint and a tie point's pixel offset. */
export async function affineOf(image: GeoTIFFImage, keys: FileKeys): Promise<Affine | undefined> {
  const matrix = await tagNumbers(image, 'ModelTransformation');
  const [column, row, , x, y] = await tagNumbers(image, 'ModelTiepoint');
  const [scaleX, scaleY] = await tagNumbers(image, 'ModelPixelScale');
  // Some writers give a north-up scale as negative. GDAL reads it as north-up too.
  const down = -Math.abs(scaleY);
  const affine: Affine =
    matrix.length === 16
      ? [matrix[0], matrix[1], matrix[3], matrix[4], matrix[5], matrix[7]]
      : [scaleX, 0, x - column * scaleX, 0, down, y - row * down];
  if (!isUsable(affine)) return undefined;
  return keys.GTRasterTypeGeoKey === PIXEL_IS_POINT ? fromCentre(affine) : affine;
}
