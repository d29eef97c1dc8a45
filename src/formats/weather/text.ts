import { Gunzip } from 'fflate';
import { InputError } from '../../base/errors.ts';
import { isGzip } from '../../base/signatures.ts';
import { checkTextSize, decodeText } from '../text/decode.ts';

const PIECE_BYTES = 65_536;

function gunzipped(bytes: Uint8Array): Uint8Array {
  const pieces: Uint8Array[] = [];
  let size = 0;
  const stream = new Gunzip((piece) => {
    checkTextSize((size += piece.length));
    pieces.push(piece);
  });
  try {
    for (let at = 0; at < bytes.length; at += PIECE_BYTES)
      stream.push(bytes.subarray(at, at + PIECE_BYTES), at + PIECE_BYTES >= bytes.length);
  } catch (error) {
    throw error instanceof InputError ? error : new InputError('it is a damaged gzip file.');
  }
  const whole = new Uint8Array(size);
  for (const piece of pieces.reverse()) whole.set(piece, (size -= piece.length));
  return whole;
}

/** A record's text. NOAA serves its fixed-width files gzipped. */
export function recordFileText(bytes: Uint8Array): string {
  return decodeText(isGzip(bytes) ? gunzipped(bytes) : bytes).text;
}
