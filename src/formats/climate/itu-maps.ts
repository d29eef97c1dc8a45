import { mapsOf } from '../../analysis/outage/climate-maps.ts';
import type {
  ClimateMap,
  ClimateMaps,
  MapKind,
  WorldGrid,
} from '../../analysis/outage/climate-maps.ts';
import { unzip } from '../../base/archive.ts';
import type { Entry } from '../../base/archive.ts';
import { InputError, within } from '../../base/errors.ts';
import type { LonLat } from '../../base/geo.ts';
import { isZip } from '../../base/signatures.ts';
import { count, grouped, quoted } from '../../base/text.ts';
import { decodeText } from '../text/decode.ts';
import { MAP_NAMES, lonelyMapText, mapKindOf } from './names.ts';

interface Layout extends Omit<WorldGrid, 'values'> {
  readonly holds: string;
  readonly range: readonly [number, number];
}

const layout = (
  holds: string,
  stepDeg: number,
  [firstLonDeg, firstLatDeg]: LonLat,
  range: readonly [number, number],
): Layout => ({
  holds,
  range,
  stepDeg,
  firstLonDeg,
  firstLatDeg,
  // Both poles and both edge meridians are present.
  rows: 180 / stepDeg + 1,
  columns: 360 / stepDeg + 1,
});

const LAYOUTS: Record<MapKind, Layout> = {
  rain: layout('a rain rate in mm/h', 0.125, [-180, -90], [0, 500]),
  dN1: layout('a dN1', 0.75, [0, 90], [-3000, 0]),
  olderDN1: layout('a dN1', 1.5, [0, 90], [-3000, 0]),
  logK: layout('a log K', 0.25, [-180, 90], [-30, 5]),
  dN75: layout('a dN75', 0.25, [-180, 90], [0, 1000]),
};

const WANTED = 'R001.TXT, DN65m_01d00_v1.txt, dndz_01.txt, LogK.csv or dN75.csv';
/** ITU's download for P.837 holds the map in a zip in a zip. */
const MOST_NESTED_ZIPS = 3;

/** Beside a semicolon, or in a line that blanks divide, a comma can only be the decimal mark. */
function cellsOf(line: string): string[] {
  const bare = line.replaceAll('"', '').replace(/^\s+|[\s,;]+$/g, '');
  if (bare.includes(';')) return bare.replaceAll(',', '.').split(';');
  return /[^\s,]\s+[^\s,]/.test(bare) ? bare.replaceAll(',', '.').split(/\s+/) : bare.split(',');
}

function readMatrix(text: string, { rows, columns, holds, range }: Layout): Float32Array {
  const lines = text.split(/\r\n?|\n/).filter((line) => /[^\s,;"]/.test(line));
  const wrongSize = (found: string): InputError =>
    new InputError(
      `${found}, and ITU’s map of this name has ${grouped(rows)} rows of ${grouped(columns)} values. Give the file as ITU publishes it.`,
    );
  if (lines.length !== rows) throw wrongSize(`it has ${count(lines.length, 'row')}`);
  const values = new Float32Array(rows * columns);
  lines.forEach((line, row) => {
    const cells = cellsOf(line);
    if (cells.length !== columns)
      throw wrongSize(`row ${row + 1} has ${count(cells.length, 'value')}`);
    for (let column = 0; column < columns; column++) {
      const cell = cells[column].trim();
      const value = cell === '' ? NaN : Number(cell);
      if (!(value >= range[0] && value <= range[1]) && !/^nan$/i.test(cell)) {
        throw new InputError(
          `row ${row + 1}, column ${column + 1}: ${quoted(cell)} is not ${holds}, which runs from ${grouped(range[0])} to ${grouped(range[1])}.`,
        );
      }
      values[row * columns + column] = value;
    }
  });
  if (values.every(Number.isNaN)) throw new InputError('it holds no values.');
  return values;
}

function mapsIn({ name, bytes }: Entry, depth: number): ClimateMap[] {
  return within(name, () => {
    if (isZip(bytes)) {
      const patterns = [
        ...Object.values(MAP_NAMES),
        ...(depth < MOST_NESTED_ZIPS ? [/\.zip$/i] : []),
      ];
      const wanted = {
        test: (path: string) => patterns.some((pattern) => pattern.test(path.replace(/.*\//, ''))),
      };
      return unzip(bytes, wanted).flatMap((entry) => mapsIn(entry, depth + 1));
    }
    const kind = mapKindOf(name);
    if (!kind) return [];
    const { holds, range, ...grid } = LAYOUTS[kind];
    return [
      { ...grid, kind, fileName: name, values: readMatrix(decodeText(bytes).text, LAYOUTS[kind]) },
    ];
  });
}

/** Reads one of ITU's digital maps, or all that a zip holds. */
export function readClimateFile(name: string, bytes: Uint8Array): ClimateMap[] {
  const maps = mapsIn({ name, bytes }, 1);
  if (maps.length > 0) return maps;
  throw new InputError(
    `${name}: ${isZip(bytes) ? 'it holds no' : 'it is not a'} climate map that Shamal reads. Give ${WANTED}, under ITU’s name for it.`,
  );
}

/** The maps in some files, all of which must be of use. */
export function readClimateFiles(files: readonly Entry[]): ClimateMaps {
  const all = files.flatMap(({ name, bytes }) => readClimateFile(name, bytes));
  const maps = mapsOf(all);
  const twice = all.find((map) => maps[map.kind] !== map);
  const fault = twice
    ? `${twice.fileName} and ${maps[twice.kind]?.fileName} are the same map. Give one of them.`
    : lonelyMapText(maps);
  if (fault) throw new InputError(fault);
  return maps;
}
