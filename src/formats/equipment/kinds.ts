import { unzip } from '../../base/archive.ts';
import { InputError } from '../../base/errors.ts';
import { isZip } from '../../base/signatures.ts';
import { decodeText } from '../text/decode.ts';

export type EquipmentKind =
  'library' | 'nsma' | 'old-nsma' | 'planet' | 'radio-mobile' | 'datasheet';

const PLACES =
  /\b(lat|lon|lng|long|latitude|longitude|easting|northing|coordinates?|wkt|mgrs|sites?|from|(link|hop) (id|name)|[nf]e name|(lat|lon|long|site)[ab\d])\b/i;

function isDatasheet(head: string): boolean {
  const words = head.replaceAll('_', ' ');
  return (
    /thresh|sensitiv|modulation/i.test(words) &&
    /throughput|mbit|mbps|capacity|power/i.test(words) &&
    !PLACES.test(words)
  );
}

/** By content, since the formats share their file endings. */
export function kindOfText(text: string): EquipmentKind | undefined {
  const head = text.slice(0, 6000).replaceAll('"', '').replace(/\r\n?/g, '\n');
  if (/^\s*[{[<]/.test(head)) return /\bshamalEquipment\b/.test(text) ? 'library' : undefined;
  if (/^\s*(REVNUM|ANTMAN|MDGAIN):/im.test(head)) return 'nsma';
  if (
    /^\s*(HORIZONTAL|VERTICAL)[\s,;]+\d+[\s,;]*$/im.test(head) ||
    /^NAME[ \t][^]*^GAIN[ \t]+\d/m.test(head)
  )
    return 'planet';
  if (/^\s*[\d.]+\s*-\s*[\d.]+.*\n[^]*^\s*(EL)?[HV]{2}[\s,;]+\d+[\s,;]*$/im.test(head))
    return 'old-nsma';
  const lines = head.split('\n').slice(0, 100);
  if (lines.length === 100 && lines.every((line) => /^\s*-?[\d.]+(e-?\d+)?\s*$/i.test(line)))
    return 'radio-mobile';
  return isDatasheet(head) ? 'datasheet' : undefined;
}

/** Tells equipment from a list of sites, for files that could be either. */
export function isEquipmentFile(bytes: Uint8Array, encoding?: string): boolean {
  try {
    if (!isZip(bytes))
      return kindOfText(decodeText(bytes.subarray(0, 2e6), encoding).text) !== undefined;
    const parts = unzip(bytes, /^xl\/(sharedStrings|worksheets\/sheet1)\.xml$/);
    const texts = parts.flatMap((part) =>
      [...decodeText(part.bytes.subarray(0, 1e5)).text.matchAll(/<t(?: [^>]*)?>([^<]*)/g)].slice(
        0,
        200,
      ),
    );
    return isDatasheet(texts.map(([, text]) => text).join(' '));
  } catch (error) {
    // The reader of lists says what is wrong with it.
    if (error instanceof InputError) return false;
    throw error;
  }
}
