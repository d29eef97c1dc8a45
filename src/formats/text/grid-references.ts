import { toPoint } from 'mgrs';
import proj4 from 'proj4';
import { InputError } from '../../base/errors.ts';
import type { LonLat } from '../../base/geo.ts';
import { quoted } from '../../base/text.ts';

const BANDS = 'CDEFGHJKLMNPQRSTUVWX';
const UTM =
  /^(?:UTM\s*)?(?:ZONE\s*)?(\d{1,2})\s*(NORTH|SOUTH|[C-HJ-NP-X])?[\s,;]+(?:E\s*)?(\d{6}(?:[.,]\d+)?)\s*M?\s*E?[\s,;]+(?:N\s*)?(\d{1,8}(?:[.,]\d+)?)\s*M?\s*([NS])?$/;
const MGRS = /^\d{1,2}[C-HJ-NP-X][A-HJ-NP-Z][A-HJ-NP-V](\d\d){3,5}$/;

const converters = new Map<string, proj4.Converter>();

function fromUtm(zone: number, south: boolean, eastingM: number, northingM: number): LonLat {
  const definition = `+proj=utm +zone=${zone} +datum=WGS84${south ? ' +south' : ''}`;
  const converter = converters.get(definition) ?? proj4(definition, 'WGS84');
  converters.set(definition, converter);
  const [lon, lat] = converter.forward([eastingM, northingM]);
  return [lon, lat];
}

function inBand(band: string, lat: number): boolean {
  const southDeg = -80 + 8 * BANDS.indexOf(band);
  return lat > southDeg - 0.1 && lat < southDeg + (band === 'X' ? 12.1 : 8.1);
}

function readUtm(text: string, match: RegExpExecArray): LonLat {
  const [zone, eastingM, northingM] = [match[1], match[3], match[4]].map((part) =>
    Number(part.replace(',', '.')),
  );
  const letter = match[5] === 'S' ? 'SOUTH' : match[2];
  const fault = (cause: string): InputError =>
    new InputError(`The UTM reference ${quoted(text)} ${cause}`);
  if (zone < 1 || zone > 60 || northingM > 1e7) throw fault('is out of range.');
  if (!letter) throw fault(`has no hemisphere. Write "${zone} north" or "${zone} south".`);
  const [north, south] = [false, true].map((southern) =>
    fromUtm(zone, southern, eastingM, northingM),
  );
  if (letter === 'NORTH' || letter === 'N') return north;
  if (letter === 'SOUTH') return south;
  if (letter === 'S') {
    // Google Earth ends a northing with its hemisphere, which settles the matter.
    if (!inBand('S', north[1])) return south;
    if (match[5] === 'N') return north;
    throw fault(
      `is ambiguous: S may be the band from 32° to 40° north, or south. Write "${zone} north" or "${zone} south".`,
    );
  }
  const position = letter < 'N' ? south : north;
  if (!inBand(letter, position[1])) throw fault(`has a northing outside band ${letter}.`);
  return position;
}

/** A UTM or MGRS reference on WGS 84. Undefined if the text has neither form. */
export function readGridReference(plain: string): LonLat | undefined {
  const text = plain.toUpperCase();
  const utm = UTM.exec(text);
  if (utm) return readUtm(plain, utm);
  const packed = text.replace(/^MGRS:?|\s/g, '');
  if (!MGRS.test(packed)) return undefined;
  try {
    const [lon, lat] = toPoint(packed);
    if (parseInt(packed) <= 60 && inBand(packed.replace(/^\d+/, '')[0], lat)) return [lon, lat];
  } catch {
    // Reported below, as is a square that lies outside its band.
  }
  throw new InputError(`The MGRS reference ${quoted(plain)} names no real square.`);
}
