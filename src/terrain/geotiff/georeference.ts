import type { GeoTIFFImage } from 'geotiff';
import { InputError } from '../../base/errors.ts';
import type { Georeference } from '../source.ts';
import { tagNumbers } from './blocks.ts';
import type { FileKeys } from '../placing/file-keys.ts';
import type { Projection } from '../placing/projection.ts';

/** x = a·column + b·row + c and y = d·column + e·row + f, measured from the image's outer corner. */
export type Affine = readonly [a: number, b: number, c: number, d: number, e: number, f: number];

const PIXEL_IS_POINT = 2;

export const notPlaced = (): InputError =>
  new InputError(
    'it has no georeferencing, so its place on earth is unknown. Export it from your GIS as a GeoTIFF with its coordinate system inside.',
  );

/** From the tags themselves: geotiff ignores PixelIsPoint and a tie point's pixel offset. */
export async function affineOf(image: GeoTIFFImage, keys: FileKeys): Promise<Affine> {
  const matrix = await tagNumbers(image, 'ModelTransformation');
  const [column, row, , x, y] = await tagNumbers(image, 'ModelTiepoint');
  const [scaleX, scaleY] = await tagNumbers(image, 'ModelPixelScale');
  // Some writers give a north-up scale as negative. GDAL reads it as north-up too.
  const down = -Math.abs(scaleY);
  const [a, b, c, d, e, f] =
    matrix.length === 16
      ? [matrix[0], matrix[1], matrix[3], matrix[4], matrix[5], matrix[7]]
      : [scaleX, 0, x - column * scaleX, 0, down, y - row * down];
  if (!Number.isFinite(c + f + 1 / (a * e - b * d))) throw notPlaced();
  const half = keys.GTRasterTypeGeoKey === PIXEL_IS_POINT ? 0.5 : 0;
  return [a, b, c - half * (a + b), d, e, f - half * (d + e)];
}

/** `shrink` is how many of the full image's pixels one of this image's spans, each way. */
export function georeference(
  [a0, b0, c, d0, e0, f]: Affine,
  projection: Projection,
  width: number,
  shrink: readonly [number, number],
): Georeference {
  const [a, b, d, e] = [a0 * shrink[0], b0 * shrink[1], d0 * shrink[0], e0 * shrink[1]];
  const determinant = a * e - b * d;
  const { fullCircle } = projection;
  const middleX = c + (a * width) / 2;
  return {
    periodColumns: fullCircle && b === 0 && d === 0 ? fullCircle / Math.abs(a) : undefined,
    toPixel(position) {
      const [anyX, y] = projection.fromLonLat(position);
      const x = fullCircle ? anyX - fullCircle * Math.round((anyX - middleX) / fullCircle) : anyX;
      return [
        (e * (x - c) - b * (y - f)) / determinant - 0.5,
        (a * (y - f) - d * (x - c)) / determinant - 0.5,
      ];
    },
    toLonLat: (column, row) =>
      projection.toLonLat([
        a * (column + 0.5) + b * (row + 0.5) + c,
        d * (column + 0.5) + e * (row + 0.5) + f,
      ]),
  };
}
