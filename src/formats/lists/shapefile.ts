import proj4 from 'proj4';
import { parseShp } from 'shpjs';
import type { Entry } from '../../base/archive.ts';
import { InputError, messageOf } from '../../base/errors.ts';
import { quoted } from '../../base/text.ts';
import { decodeText, encodingOf } from '../text/decode.ts';
import type { JsonObject } from '../text/json.ts';
import { readDbf } from './dbf.ts';

/** Datums within a metre or two of WGS 84. */
const LIKE_WGS84 =
  /WGS.?(19)?84|ETRS|European.Terrestrial|NAD.?(19)?83|North.American.(Datum.)?1983|GDA|Geocentric.Datum|SIRGAS|ITRF|RGF|NZGD.?2000|JGD|CGCS|KSA.?GRF|MTRF|TUREF|Hartebeesthoek/i;

const buffered = (bytes: Uint8Array): ArrayBuffer => new Uint8Array(bytes).buffer;

/** shpjs takes a system that it cannot read for WGS 84, and drops a datum's shift. */
function checkSystem(wkt: string): void {
  const datum = /DATUM\["([^"]*)"/.exec(wkt)?.[1] ?? '';
  const way = 'Save it again in WGS 84 (EPSG:4326).';
  try {
    proj4(wkt).inverse([0, 0]);
  } catch {
    throw new InputError(`its coordinate system cannot be read. ${way}`);
  }
  if (!LIKE_WGS84.test(datum) && !wkt.includes('TOWGS84'))
    throw new InputError(
      `its datum is ${quoted(datum)}, which may lie hundreds of metres from WGS 84, and the file gives no shift. ${way}`,
    );
}

function readAttributes(
  dbf: Uint8Array,
  cpg: string | undefined,
  notes: string[],
  encoding?: string,
): object[] {
  const records = dbf.subarray(dbf[8] + 256 * dbf[9]);
  const declared = cpg
    ?.trim()
    .replace(/^(ANSI |CP)?(125\d|874)$/i, 'windows-$2')
    .replace(/^(8859)-?/, 'iso-$1-')
    .replace(/^65001$/, 'utf-8');
  const { label, note } = encodingOf(records, encoding ?? declared);
  if (note) notes.push(note);
  return readDbf(dbf, label);
}

interface Shapes {
  readonly features: JsonObject[];
  readonly notes: string[];
  readonly wkt?: string;
}

function readShapes(
  shp: Entry,
  beside: readonly Entry[],
  inWgs84: boolean,
  encoding?: string,
): Shapes {
  const [dbf, prj, cpg] = ['dbf', 'prj', 'cpg'].map(
    (ending) =>
      beside.find(
        ({ name }) => name.toLowerCase() === shp.name.toLowerCase().replace(/shp$/, ending),
      )?.bytes,
  );
  const wkt = prj && decodeText(prj).text;
  if (wkt && inWgs84) checkSystem(wkt);
  const notes = [
    ...(prj ? [] : ['It has no .prj file, so its coordinates are taken as WGS 84.']),
    ...(dbf ? [] : ['It has no .dbf file, so it has no names or heights.']),
  ];
  try {
    const geometries = parseShp(buffered(shp.bytes), inWgs84 ? wkt : undefined);
    const records =
      dbf && readAttributes(dbf, cpg && new TextDecoder().decode(cpg), notes, encoding);
    if (records && records.length !== geometries.length)
      throw new Error('its .shp and .dbf differ in length');
    // A record that was deleted stays in the file, marked by an asterisk.
    const kept = (at: number): boolean =>
      dbf?.[dbf[8] + 256 * dbf[9] + at * (dbf[10] + 256 * dbf[11])] !== 0x2a;
    const features = geometries.flatMap((geometry, at) =>
      kept(at) ? { type: 'Feature', geometry, properties: records?.[at] } : [],
    );
    return { features, notes, wkt };
  } catch (error) {
    if (error instanceof InputError) throw error;
    throw new InputError(
      `the shapefile is damaged or cut short (${messageOf(error)}). Save it again.`,
    );
  }
}

/** A shapefile as GeoJSON. `beside` are the other files of its name. */
export function readShapefile(
  shp: Entry,
  beside: readonly Entry[],
  encoding?: string,
): { json: unknown; notes: string[] } {
  const { features, notes } = readShapes(shp, beside, true, encoding);
  return { json: { type: 'FeatureCollection', features }, notes };
}

/** Its features in its own coordinates, with the text of its .prj. */
export const readUnplacedShapefile = (shp: Entry, beside: readonly Entry[]): Shapes =>
  readShapes(shp, beside, false);
