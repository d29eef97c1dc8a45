import { zipNames } from '../../base/archive.ts';
import type { Entry } from '../../base/archive.ts';
import { InputError } from '../../base/errors.ts';
import { isZip } from '../../base/signatures.ts';

const AS_SHEET = 'Save it as .xlsx or CSV.';
const AS_LAYER = 'In your GIS, export the layer as GeoJSON or a zipped shapefile.';

const BY_START: readonly (readonly [RegExp, string])[] = [
  [/^\xd0\xcf.\xe0/, `an old or password-protected Excel file. ${AS_SHEET}`],
  [/^SQLite format 3\0[^]{52}GP/, `a GeoPackage. ${AS_LAYER}`],
  [/^SQLite format 3/, `a GeoPackage or another SQLite database. ${AS_LAYER}`],
  [/^[^]{4}Standard (Jet|ACE) DB/, 'an Access database. Export its table as .xlsx or CSV.'],
  [/^fgb.fgb/, `a FlatGeobuf file. ${AS_LAYER}`],
  [/^%PDF/, `a PDF. Copy its table into a spreadsheet. ${AS_SHEET}`],
  [/^(Rar!|7z\xbc\xaf)/, 'a RAR or 7z archive. Unpack it, and open the list in it.'],
  [/^PK[^]*opendocument\.spreadsheet/, `an OpenDocument sheet (ODS). ${AS_SHEET}`],
];

const BY_ENTRY: readonly (readonly [RegExp, string])[] = [
  [/^content\.xml$/, `an OpenDocument sheet (ODS). ${AS_SHEET}`],
  [/^xl\/workbook\.bin$/, `a binary Excel workbook (.xlsb). ${AS_SHEET}`],
  [/\.iwa$/, 'a Numbers sheet. Export it as .xlsx or CSV.'],
  [/^word\/document\.xml$/, `a Word document. Copy its table into a spreadsheet. ${AS_SHEET}`],
  [/\.gdbtable$/, `an Esri geodatabase. ${AS_LAYER}`],
  [/\.gpkg$/i, `an archive of a GeoPackage. ${AS_LAYER}`],
];

/** Names the kinds of file that hold lists but are not read, each with a way out. */
export function refuseOtherKinds({ bytes }: Entry): void {
  const head = String.fromCharCode(...bytes.subarray(0, 100));
  const names = isZip(bytes) ? zipNames(bytes) : [];
  const found =
    BY_START.find(([start]) => start.test(head)) ??
    BY_ENTRY.find(([entry]) => names.some((name) => entry.test(name)));
  if (found) throw new InputError(`it is ${found[1]}`);
}
