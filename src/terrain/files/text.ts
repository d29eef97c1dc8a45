/** For text that holds only keywords and numbers, where all code pages but UTF-16 agree. */
export function decoderFor([first, second]: Uint8Array): TextDecoder {
  if ((first === 0xff && second === 0xfe) || (first > 0 && second === 0))
    return new TextDecoder('utf-16le');
  if ((first === 0xfe && second === 0xff) || (first === 0 && second > 0))
    return new TextDecoder('utf-16be');
  return new TextDecoder();
}

/** DOS ended files with Ctrl-Z, and some programs still pad them with zeros. */
// eslint-disable-next-line no-control-regex -- those are the characters sought
export const unpadded = (text: string): string => text.replace(/[\0\x1a]/g, ' ');

export const textOf = (bytes: Uint8Array): string =>
  unpadded(decoderFor(bytes).decode(bytes)).trim();

const DECIMAL = /^[-+]?(\d+\.?\d*|\.\d+)(e[-+]?\d+)?$/i;

/** Undefined if it is no number. ArcGIS writes a decimal comma where Windows is set to one. */
export function numberOf(text: string): number | undefined {
  if (DECIMAL.test(text)) return Number(text);
  const pointed = text.replace(/,(?=\d)/, '.').replace('−', '-');
  if (DECIMAL.test(pointed)) return Number(pointed);
  return /^[-+]?(nan|null|inf(inity)?|1\.#(inf|ind|qnan)\d*)$/i.test(text) ? NaN : undefined;
}
