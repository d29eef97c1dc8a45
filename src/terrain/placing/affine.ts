import type { Georeference } from '../source.ts';
import type { Projection } from './projection.ts';

/** x = a·column + b·row + c and y = d·column + e·row + f, measured from the image's outer corner. */
export type Affine = readonly [a: number, b: number, c: number, d: number, e: number, f: number];

export const isUsable = ([a, b, c, d, e, f]: Affine): boolean =>
  Number.isFinite(c + f + 1 / (a * e - b * d));

/** From a transform that is measured from the first pixel's centre. */
export const fromCentre = ([a, b, c, d, e, f]: Affine): Affine => [
  a,
  b,
  c - (a + b) / 2,
  d,
  e,
  f - (d + e) / 2,
];

/** `shrink` is how many of the full image's pixels one of this image's spans, each way. */
export function georeference(
  [a0, b0, c, d0, e0, f]: Affine,
  projection: Projection,
  width: number,
  shrink: readonly [number, number] = [1, 1],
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
