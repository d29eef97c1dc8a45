import { InputError } from '../../base/errors.ts';
import { count, grouped, quoted } from '../../base/text.ts';
import { georeference } from '../placing/affine.ts';
import type { Affine } from '../placing/affine.ts';
import { placementOf } from '../placing/placement.ts';
import { pixelSizeM } from '../source.ts';
import type { ByteSource, ElevationFile, Grid, HeightUnit } from '../source.ts';
import { meaningOf } from './meaning.ts';
import { claimsOf } from './sidecars.ts';
import type { Sidecars } from './sidecars.ts';
import { decoderFor, numberOf, unpadded } from './text.ts';

const KEYS = /^(ncols|nrows|[xy]ll(corner|center|centre)|cellsize|dx|dy|nodata(_value)?)$/;
const CHUNK_BYTES = 1 << 20;
const BAND_ROWS = 32;
/** Text cannot be read by window, so the whole grid is held: this is 400 MB. */
const MOST_CELLS = 100e6;
const SAVE_AGAIN = 'Export it again from your GIS.';

type Header = Partial<Record<string, number>>;

/** A file's words, a chunk at a time. */
async function* wordsOf(file: ByteSource): AsyncGenerator<string[]> {
  const decoder = decoderFor(await file.read(0, 2));
  let rest = '';
  for (let at = 0; at < file.sizeBytes; at += CHUNK_BYTES) {
    const text = rest + decoder.decode(await file.read(at, CHUNK_BYTES), { stream: true });
    const words = unpadded(text).trimStart().split(/\s+/);
    if (at + CHUNK_BYTES < file.sizeBytes || !words.at(-1)) rest = words.pop() ?? '';
    yield words;
  }
}

/** Takes the header off the front of `words`. */
function takeHeader(words: string[]): Header {
  const header: Header = {};
  while (/^\p{L}/u.test(words[0] ?? '') && numberOf(words[0]) === undefined) {
    const [word, text = ''] = words.splice(0, 2);
    const key = word.toLowerCase().replace('centre', 'center');
    if (!KEYS.test(key))
      throw new InputError(`its header has ${quoted(word)}, which is unknown. ${SAVE_AGAIN}`);
    const value = numberOf(text);
    if (value === undefined)
      throw new InputError(`its ${word}, ${quoted(text)}, is no number. ${SAVE_AGAIN}`);
    header[key.replace('_value', '')] = value;
  }
  return header;
}

function layoutOf(header: Header): { width: number; height: number; affine: Affine } {
  const need = (
    name: string,
    value: number | undefined,
    fits: (value: number) => boolean,
  ): number => {
    if (value !== undefined && fits(value)) return value;
    throw new InputError(`its header gives no usable ${name}. ${SAVE_AGAIN}`);
  };
  const [width, height] = ['ncols', 'nrows'].map((key) =>
    need(key, header[key], (value) => Number.isInteger(value) && value > 0),
  );
  const [dx, dy] = ['dx', 'dy'].map((key) =>
    need('cellsize', header[key] ?? header.cellsize, (value) => value > 0),
  );
  const [west, south] = Object.entries({ x: dx, y: dy }).map(([axis, step]) => {
    const corner = header[`${axis}llcorner`] ?? (header[`${axis}llcenter`] ?? NaN) - step / 2;
    return need(`${axis}llcorner`, corner, Number.isFinite);
  });
  if (width * height > MOST_CELLS) {
    throw new InputError(
      `its ${grouped(width * height)} cells are too many to read as text. Convert it to a GeoTIFF: gdal_translate FILE out.tif`,
    );
  }
  return { width, height, affine: [dx, 0, west, 0, -dy, south + height * dy] };
}

/** Reads the values that follow the header, a chunk at a time, and checks them as a whole. */
class Cells {
  readonly #width: number;
  read = 0;
  #decimalComma = false;
  #thousands: string | undefined;

  constructor(width: number) {
    this.#width = width;
  }

  parse(words: readonly string[]): Float32Array {
    const values = new Float32Array(words.length);
    words.forEach((word, i) => {
      values[i] = Number(word);
      if (!Number.isNaN(values[i])) return;
      const value = numberOf(word);
      if (value === undefined) {
        const row = Math.floor((this.read + i) / this.#width) + 1;
        throw new InputError(
          `row ${row} of its heights has ${quoted(word)}, which is no number. Values must have spaces between them.`,
        );
      }
      values[i] = value;
      if (!word.includes(',')) return;
      if (/^-?[1-9]\d?,\d{3}$/.test(word)) this.#thousands ??= word;
      else this.#decimalComma = true;
    });
    this.read += words.length;
    return values;
  }

  check(height: number, commaInHeader: boolean): void {
    if (this.read !== this.#width * height) {
      const cause = this.read < this.#width * height ? 'it is cut short' : 'it is damaged';
      throw new InputError(
        `${cause}: it has ${count(this.read, 'height')}, where its header promises ${this.#width} by ${height}. ${SAVE_AGAIN}`,
      );
    }
    if (this.#thousands && !this.#decimalComma && !commaInHeader) {
      throw new InputError(
        `the comma in ${quoted(this.#thousands)} could mark thousands or decimals. Save it with decimal points and no other marks.`,
      );
    }
  }
}

/** An Esri ASCII grid: a header of keywords, then heights row by row from the north. */
export async function openAsciiGrid(
  file: ByteSource,
  sidecars: Sidecars,
  unit?: HeightUnit,
): Promise<ElevationFile> {
  const chunks = wordsOf(file);
  const first = ((await chunks.next()).value ?? []) as string[];
  const opening = first.slice(0, 20).join(' ');
  const header = takeHeader(first);
  const { width, height, affine } = layoutOf(header);
  const { auxSystem, prjSystem } = claimsOf(sidecars);
  const { projection, notes } = await placementOf(
    { width, height },
    [{ read: () => affine }],
    [...prjSystem, ...auxSystem],
  );
  const meaning = await meaningOf(
    { name: file.name, band: { noData: header.nodata }, float32: true, inFeet: projection.inFeet },
    sidecars,
    unit,
  );

  const heightsM = new Float32Array(width * Math.ceil(height / BAND_ROWS) * BAND_ROWS).fill(NaN);
  const cells = new Cells(width);
  const take = (words: string[]): void => {
    const [start, values] = [cells.read, cells.parse(words)];
    if (cells.read <= width * height) heightsM.set(meaning.toMetres(values), start);
  };
  take(first);
  for await (const words of chunks) take(words);
  cells.check(height, /(corner|center|cellsize) -?\d+,\d/i.test(opening));

  const place = georeference(affine, projection, width);
  const grid: Grid = {
    ...place,
    width,
    height,
    blockWidth: width,
    blockHeight: BAND_ROWS,
    resolutionM: Math.max(...pixelSizeM(place, width / 2, height / 2)),
    readBlock: async (_, band) =>
      heightsM.subarray(band * BAND_ROWS * width, (band + 1) * BAND_ROWS * width),
  };
  return {
    name: file.name,
    levels: [grid],
    unit: meaning.unit,
    unitFrom: meaning.unitFrom,
    ellipsoidal: meaning.ellipsoidal,
    notes: [...notes, ...meaning.notes],
  };
}
