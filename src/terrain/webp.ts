// The decoder travels inside this module, so that page, offline cache and Node all find it alike.
import decoderUrl from '@jsquash/webp/codec/dec/webp_dec.wasm?url&inline';
import decode, { init } from '@jsquash/webp/decode.js';

let ready: Promise<void> | undefined;

async function start(): Promise<void> {
  const base64 = decoderUrl.slice(decoderUrl.indexOf(',') + 1);
  const code = Uint8Array.from(atob(base64), (char) => char.charCodeAt(0));
  // Its types leave out the form that takes a compiled module.
  await (init as (module: WebAssembly.Module) => Promise<void>)(await WebAssembly.compile(code));
}

/** The picture's RIFF chunk is "VP8 " if it is lossy, and "VP8L" if not. */
function isLossy(webp: Uint8Array): boolean {
  const view = new DataView(webp.buffer, webp.byteOffset, webp.byteLength);
  for (let at = 12; at + 8 <= webp.length;) {
    if (String.fromCharCode(...webp.subarray(at, at + 4)) === 'VP8 ') return true;
    const size = view.getUint32(at + 4, true);
    at += 8 + size + (size % 2);
  }
  return false;
}

/** As RGBA. */
export async function decodeWebp(webp: Uint8Array): Promise<ImageData> {
  if (isLossy(webp)) throw new Error('lossy WebP, whose heights can be hundreds of metres out');
  await (ready ??= start());
  return decode(new Uint8Array(webp).buffer).catch(() => {
    throw new Error('a damaged WebP');
  });
}
