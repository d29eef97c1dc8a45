import { plausibleM } from './source.ts';
import type { TileService } from './tile-service.ts';

export interface Tile {
  readonly side: number;
  readonly heightsM: Float32Array;
}

interface Picture {
  readonly width: number;
  readonly height: number;
  readonly data: ArrayLike<number>;
  readonly channels: number;
  readonly palette?: number[][];
}

const SIDES = [256, 512];

async function pictureOf(bytes: Uint8Array): Promise<Picture> {
  const head = String.fromCharCode(...bytes.subarray(0, 12));
  if (/^RIFF.{4}WEBP/s.test(head)) {
    const { width, height, data } = await (await import('./webp.ts')).decodeWebp(bytes);
    return { width, height, data, channels: 4 };
  }
  if (!head.startsWith('\x89PNG')) throw new Error('neither a PNG nor a WebP');
  const png = (await import('fast-png')).decode(bytes, { checkCrc: true });
  if (png.depth !== 8 || (png.channels < 3 && !png.palette))
    throw new Error('not an 8-bit colour PNG');
  return png;
}

/** Decodes the tile's own bytes: a canvas may add noise, and one step of red is 256 m. */
export async function decodeTile(
  bytes: Uint8Array,
  encoding: TileService['encoding'],
): Promise<Tile> {
  const { width, height, data, channels, palette } = await pictureOf(bytes);
  if (width !== height || !SIDES.includes(width))
    throw new Error(`${width} by ${height} pixels, where 256 or 512 square is needed`);
  const heightsM = new Float32Array(width * height);
  for (let pixel = 0; pixel < heightsM.length; pixel++) {
    const colour = palette ? palette[data[pixel]] : data;
    const at = palette ? 0 : pixel * channels;
    const packed = colour[at] * 65_536 + colour[at + 1] * 256 + colour[at + 2];
    const heightM = encoding === 'terrarium' ? packed / 256 - 32_768 : packed * 0.1 - 10_000;
    const clear = (palette || channels === 4) && colour[at + 3] === 0;
    heightsM[pixel] = clear ? NaN : plausibleM(heightM);
  }
  if (heightsM.every(Number.isNaN)) throw new Error(`no heights in the ${encoding} encoding`);
  return { side: width, heightsM };
}

/** A small tile among large ones. Its pixels are repeated, so that no peak is lowered. */
export function enlarged({ side, heightsM }: Tile, toSide: number): Float32Array {
  if (side === toSide) return heightsM;
  const own = (at: number): number => Math.floor((at * side) / toSide);
  return Float32Array.from(
    { length: toSide * toSide },
    (_, cell) => heightsM[own(Math.floor(cell / toSide)) * side + own(cell % toSide)],
  );
}
