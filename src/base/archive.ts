import { Gunzip, Inflate, unzipSync } from 'fflate';
import { InputError, messageOf } from './errors.ts';

const MAX_UNPACKED_BYTES = 1e9;

export interface Entry {
  readonly name: string;
  readonly bytes: Uint8Array;
}

const tooLarge = (): InputError =>
  new InputError('the archive unpacks to over 1 GB. Unpack it, and open only the files you need.');

function unpacking<T>(work: () => T): T {
  try {
    return work();
  } catch (error) {
    if (error instanceof InputError) throw error;
    throw new InputError(
      `the archive is damaged or cut short (${messageOf(error)}). Download or save it again.`,
    );
  }
}

/** The names in a zip, read from its directory without unpacking anything. */
export function zipNames(archive: Uint8Array): string[] {
  const names: string[] = [];
  let totalBytes = 0;
  unpacking(() =>
    unzipSync(archive, {
      filter({ name, originalSize }) {
        if ((totalBytes += originalSize) > MAX_UNPACKED_BYTES) throw tooLarge();
        // macOS adds a shadow file of the same name for each real one.
        if (!/(^|\/)(__MACOSX\/|\._)/.test(name)) names.push(name);
        return false;
      },
    }),
  );
  return names;
}

export function unzip(archive: Uint8Array, wanted: Pick<RegExp, 'test'>): Entry[] {
  const names = new Set(zipNames(archive).filter((name) => wanted.test(name)));
  const files = unpacking(() => unzipSync(archive, { filter: ({ name }) => names.has(name) }));
  return Object.entries(files).map(([path, bytes]) => ({ name: path.replace(/.*\//, ''), bytes }));
}

/** These formats do not state their size beforehand, so it is counted as they unpack. */
export function decompress(
  packed: Uint8Array,
  format: 'gzip' | 'deflate',
  maxBytes = MAX_UNPACKED_BYTES,
): Uint8Array {
  const chunks: Uint8Array[] = [];
  let totalBytes = 0;
  const stream = new (format === 'gzip' ? Gunzip : Inflate)((chunk: Uint8Array) => {
    if ((totalBytes += chunk.length) > maxBytes) throw tooLarge();
    chunks.push(chunk);
  });
  const STEP = 1 << 14;
  unpacking(() => {
    for (let at = 0; at < packed.length; at += STEP) {
      stream.push(packed.subarray(at, at + STEP), at + STEP >= packed.length);
    }
  });
  const whole = new Uint8Array(totalBytes);
  chunks.reduce((at, chunk) => (whole.set(chunk, at), at + chunk.length), 0);
  return whole;
}
