import { InputError } from '../../base/errors.ts';
import { quoted } from '../../base/text.ts';
import { guessCodePage } from './code-pages.ts';

export const MAX_TEXT_BYTES = 200e6;

export interface Decoded {
  readonly text: string;
  /** Set when the encoding had to be guessed. */
  readonly note?: string;
}

interface Encoding extends Partial<Decoded> {
  readonly label: string;
}

export function checkTextSize(sizeBytes: number): void {
  if (sizeBytes > MAX_TEXT_BYTES) {
    throw new InputError(
      `it is ${Math.ceil(sizeBytes / 1e6)} MB, and a text file may be 200 MB at most. Split it.`,
    );
  }
}

function decodeAs(encoding: string, bytes: Uint8Array, fatal = false): string {
  const decoder = new TextDecoder(encoding, { fatal });
  // Unless told to stream, some versions of Node read Windows-1252 as Latin-1.
  return (decoder.decode(bytes, { stream: true }) + decoder.decode()).replace(/^\ufeff+/, '');
}

function isUtf8(bytes: Uint8Array): boolean {
  try {
    decodeAs('utf-8', bytes, true);
    return true;
  } catch {
    return false;
  }
}

/** By its byte-order mark, or by the zero bytes of its digits and punctuation. */
function utf16Of(bytes: Uint8Array): string | undefined {
  if (bytes[0] === 0xff && bytes[1] === 0xfe) return 'utf-16le';
  if (bytes[0] === 0xfe && bytes[1] === 0xff) return 'utf-16be';
  const head = bytes.subarray(0, 2000);
  const zeros = [0, 0];
  head.forEach((byte, index) => (zeros[index % 2] += byte === 0 ? 1 : 0));
  if (Math.max(...zeros) <= head.length / 8 || Math.min(...zeros) > head.length / 50)
    return undefined;
  return zeros[1] > zeros[0] ? 'utf-16le' : 'utf-16be';
}

function detect(bytes: Uint8Array): Encoding {
  const utf16 = utf16Of(bytes);
  if (utf16) return { label: utf16 };
  const lenient = decodeAs('utf-8', bytes);
  if (!lenient.includes('\ufffd') || isUtf8(bytes)) return { label: 'utf-8', text: lenient };
  const declared = /^\s*<\?xml[^>]*encoding=["'](?!utf)([\w-]+)/i.exec(lenient.slice(0, 200));
  if (declared) return encodingOf(bytes, declared[1]);
  // A legacy file hardly ever forms valid UTF-8 by chance, so this is UTF-8 with some damage.
  const wide = lenient.slice(0, 1e6).replace(/[\0-\x7f]+/g, '');
  if (wide.replaceAll('\ufffd', '').length > 0.6 * wide.length)
    return { label: 'utf-8', note: 'Some bytes are not valid UTF-8, and are shown as \ufffd.' };
  const { label, name } = guessCodePage(bytes);
  return {
    label,
    note: `The file is not UTF-8 and is read as ${name}. If names look wrong, save it as UTF-8.`,
  };
}

/** The encoding that is stated, if it is a known one, or else the likeliest. */
export function encodingOf(bytes: Uint8Array, stated?: string): Encoding {
  try {
    return stated ? { label: new TextDecoder(stated).encoding } : detect(bytes);
  } catch (error) {
    throw error instanceof RangeError
      ? new InputError(`the encoding ${quoted(stated)} is not known.`)
      : error;
  }
}

/** The one place where a user's bytes become text. */
export function decodeText(bytes: Uint8Array, encoding?: string): Decoded {
  checkTextSize(bytes.length);
  const { label, note, text: whole = decodeAs(label, bytes) } = encodingOf(bytes, encoding);
  // DOS ended files with Ctrl-Z, and some programs still pad them with zeros.
  let end = whole.length;
  while (end > 0 && '\0\x1a'.includes(whole[end - 1])) end--;
  const text = whole.slice(0, end);
  if (text.slice(0, 4000).includes('\0'))
    throw new InputError('it is not a text file, nor any other kind that Shamal reads here.');
  if (text.trim() === '') throw new InputError('it is empty.');
  return note ? { text, note } : { text };
}
