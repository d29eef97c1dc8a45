import type { GeoTIFFImage } from 'geotiff';
import { InputError } from '../../base/errors.ts';
import type { ByteSource } from '../source.ts';
import { UNCOMPRESSED, decompressor } from './compression.ts';
import { rowBytes, sampleReader } from './samples.ts';
import type { SampleLayout } from './samples.ts';

/** One TIFF image's stored numbers, a block at a time. */
export interface Blocks {
  readonly blockWidth: number;
  readonly blockHeight: number;
  /** NaN where nothing is stored. */
  read(blockColumn: number, blockRow: number, band: number): Promise<ArrayLike<number>>;
  /** A block near the middle that holds data, as column and row. */
  readonly typical: readonly [number, number];
}

/** Thin strips are read together, and long uncompressed ones in parts, in bands about this high. */
const BAND_ROWS = 16;
const MOST_BLOCK_PIXELS = 60e6;

type Tag = Parameters<GeoTIFFImage['fileDirectory']['loadValue']>[0];

export async function tagNumbers(image: GeoTIFFImage, tag: Tag): Promise<number[]> {
  const value: unknown = await image.fileDirectory.loadValue(tag);
  if (value === undefined) return [];
  return typeof value === 'object'
    ? Array.from(value as ArrayLike<number>, Number)
    : [Number(value)];
}

export async function openBlocks(file: ByteSource, image: GeoTIFFImage): Promise<Blocks> {
  const tag = (name: Tag): Promise<number[]> => tagNumbers(image, name);
  const offsets = await tag(image.isTiled ? 'TileOffsets' : 'StripOffsets');
  const lengths = await tag(image.isTiled ? 'TileByteCounts' : 'StripByteCounts');
  const [height, blockWidth, storedRows] = [
    image.getHeight(),
    image.getTileWidth(),
    image.getTileHeight(),
  ];
  const [across, down] = [Math.ceil(image.getWidth() / blockWidth), Math.ceil(height / storedRows)];
  const neededBytes = offsets.reduce((end, offset, i) => Math.max(end, offset + lengths[i]), 0);
  if (!(neededBytes <= file.sizeBytes && offsets.length >= across * down)) {
    throw new InputError(
      `it is truncated: it ends at byte ${file.sizeBytes}, before its heights do. Download it again.`,
    );
  }

  const planar = image.planarConfiguration === 2;
  const layout: SampleLayout = {
    bits: image.getBitsPerSample(),
    format: image.getSampleFormat(),
    predictor: (await tag('Predictor'))[0] || 1,
    littleEndian: image.littleEndian,
    samplesPerPixel: planar ? 1 : image.getSamplesPerPixel(),
    pixelsPerRow: blockWidth,
  };
  const [compression = UNCOMPRESSED] = await tag('Compression');
  const decompress = await decompressor(compression, (await tag('LercParameters'))[1]);
  const readSamples = sampleReader(layout);
  const seekable = compression === UNCOMPRESSED && !image.isTiled;
  const stripsPerBand = image.isTiled ? 1 : Math.ceil(BAND_ROWS / storedRows);
  const blockHeight = seekable ? BAND_ROWS : storedRows * stripsPerBand;
  if (blockWidth * blockHeight > MOST_BLOCK_PIXELS) {
    throw new InputError(
      'it is compressed as one piece, too large to read. Tile it: gdal_translate -co TILED=YES in.tif out.tif',
    );
  }

  /** `rows` rows of one stored strip or tile, from `firstRow` of it. */
  const readRows = async (
    index: number,
    firstRow: number,
    rows: number,
    sample: number,
  ): Promise<ArrayLike<number>> => {
    if (lengths[index] === 0) return new Float64Array(rows * blockWidth).fill(NaN);
    const wanted = rows * rowBytes(layout);
    const skipped = firstRow * rowBytes(layout);
    const stored = await file.read(
      offsets[index] + skipped,
      seekable ? Math.min(wanted, lengths[index] - skipped) : lengths[index],
    );
    const { bytes, mask } = await decompress(stored.buffer);
    if (bytes.length < wanted) throw new Error('a block holds too few heights');
    const asStored = bytes.buffer === stored.buffer && bytes.length === wanted;
    const samples = readSamples(asStored ? stored : bytes.slice(0, wanted));
    const step = layout.samplesPerPixel;
    if (step === 1 && !mask) return samples;
    const values = new Float64Array(rows * blockWidth);
    for (let i = 0; i < values.length; i++)
      values[i] = !mask || mask[i] ? samples[i * step + sample] : NaN;
    return values;
  };

  const middle = Math.floor(down / 2) * across + Math.floor(across / 2);
  const typical =
    lengths[middle] > 0
      ? middle
      : Math.max(
          0,
          lengths.findIndex((length) => length > 0),
        );
  return {
    blockWidth,
    blockHeight,
    typical: [
      typical % across,
      Math.floor(((Math.floor(typical / across) % down) * storedRows) / blockHeight),
    ],
    async read(blockColumn, blockRow, band) {
      const top = blockRow * blockHeight;
      const bottom = Math.min(top + blockHeight, height);
      const reads: Promise<ArrayLike<number>>[] = [];
      for (let row = top; row < bottom;) {
        const index =
          ((planar ? band * down : 0) + Math.floor(row / storedRows)) * across + blockColumn;
        const rows = Math.min(storedRows - (row % storedRows), bottom - row);
        reads.push(readRows(index, row % storedRows, rows, planar ? 0 : band));
        row += rows;
      }
      const parts = await Promise.all(reads);
      if (parts[0].length === blockWidth * blockHeight) return parts[0];
      const values = new Float64Array(blockWidth * blockHeight).fill(NaN);
      parts.reduce((at, part) => (values.set(part, at), at + part.length), 0);
      return values;
    },
  };
}
