import { InputError } from '../../../base/errors.ts';
import { quoted } from '../../../base/text.ts';
import type { HeightUnit } from '../../../terrain/source.ts';
import { plainAngles, readAngle } from '../../text/angles.ts';
import type { Angle } from '../../text/angles.ts';
import { findPosition } from '../../text/coordinates.ts';
import { readNumber } from '../../text/numbers.ts';
import { ALTITUDE, isBareHeight, rolesOfHeaders, wordsOf } from './roles.ts';
import type { Role, Roles } from './roles.ts';

export type Rows = readonly (readonly string[])[];

/** How a table is to be read. The import preview lets the user change it. */
export interface Layout {
  /** −1 for a table with no header. */
  readonly headerRow: number;
  readonly roles: Roles;
  /** In place of the unit that each heading gives or implies. */
  readonly heightUnit?: HeightUnit;
  /** Each guess that went into it. */
  readonly notes: readonly string[];
}

const ROWS_SAMPLED = 500;
/** Few masts are taller than this, and much ground is higher. */
const TALLEST_LIKELY_MAST_M = 200;

function holdsPlace(cell: string): boolean {
  try {
    return findPosition(cell) !== undefined;
  } catch {
    return false;
  }
}

export function locates(roles: Roles): boolean {
  const has = (...needed: Role[]): boolean => needed.every((role) => roles.includes(role));
  return has('lat', 'lon') || has('place') || has('easting', 'northing') || has('from', 'to');
}

const cellsOf = (rows: Rows, column: number): string[] => rows.flatMap((row) => row[column] || []);
const mostly = <T>(items: readonly T[], test: (item: T) => unknown): boolean =>
  items.filter(test).length > items.length / 2;

/** Some headings promise more than their cells keep. */
export function checkedAgainst(
  body: Rows,
  headers: readonly string[],
): Pick<Layout, 'roles' | 'notes'> {
  const guessed = rolesOfHeaders(headers);
  const notes: string[] = [];
  const roles = guessed.map((role, column): Role | null => {
    const [header, cells] = [headers[column], cellsOf(body, column)];
    if (role === 'place')
      return (guessed.includes('lat') && guessed.includes('lon')) || !mostly(cells, holdsPlace)
        ? null
        : role;
    if (role === 'kind')
      return cells.some((cell) => /^(site|candidate)$/i.test(cell)) ? role : null;
    if (role === 'zone' || role === 'band')
      return guessed.includes('easting') || guessed.includes('lon') ? role : null;
    if (
      (role === 'lat' || role === 'lon') &&
      guessed.includes('zone') &&
      mostly(cells, (cell) => readNumber(cell, '.') > 1000)
    ) {
      return role === 'lat' ? 'northing' : 'easting';
    }
    if (role === 'frequency')
      return guessed.includes('to') || guessed.includes('farLat') ? role : null;
    if (role === 'antenna' && isBareHeight(header)) {
      const tall = cells.some(
        (cell) =>
          parseFloat(cell) > TALLEST_LIKELY_MAST_M * (/f(ee)?t/i.test(header + cell) ? 3.3 : 1),
      );
      notes.push(
        tall
          ? `${quoted(header)} is not used: its values look like heights above sea level, not masts.`
          : `${quoted(header)} is read as the antenna’s height above ground.`,
      );
      return tall ? null : role;
    }
    if (!role && ALTITUDE.test(wordsOf(header)) && cells.length > 0)
      notes.push(
        `${quoted(header)} is not used: an altitude may be the ground’s or the antenna’s.`,
      );
    return role;
  });
  const utm = roles.includes('easting') && !roles.includes('lat');
  const location = headers.findIndex(
    (header, column) => wordsOf(header) === 'location' && !roles[column],
  );
  return {
    notes,
    roles: roles.map((role, column) =>
      !utm && (role === 'zone' || role === 'band')
        ? null
        : column === location && !roles.includes('name')
          ? 'name'
          : role,
    ),
  };
}

/** With no header, the columns are told by what they hold. */
function inferred(body: Rows): Layout {
  const width = Math.max(0, ...body.map((row) => row.length));
  const columns = Array.from({ length: width }, (_, column) => {
    const cells = cellsOf(body, column);
    const angles = cells
      .map((cell) => readAngle(plainAngles(cell)))
      .filter((angle): angle is Angle => !!angle && Math.abs(angle.degrees) <= 180);
    const isAngle = angles.length > 0 && angles.length >= cells.length / 2;
    const precision = isAngle
      ? Math.max(
          ...angles.map((angle) =>
            angle.axis ? 9 : Math.min(3, String(angle.degrees).split('.')[1]?.length ?? 0),
          ),
        )
      : 0;
    return { column, cells, angles, precision };
  });
  const roles: (Role | null)[] = columns.map(() => null);
  const notes: string[] = [];
  const [first, second] = columns
    .filter(({ precision }) => precision > 0)
    .sort((a, b) => b.precision - a.precision)
    .slice(0, 2)
    .sort((a, b) => a.column - b.column);
  if (second) {
    const lonFirst =
      first.angles.some(({ axis, degrees }) => axis === 'longitude' || Math.abs(degrees) > 90) &&
      !second.angles.some(({ axis, degrees }) => axis === 'longitude' || Math.abs(degrees) > 90);
    const [lat, lon] = lonFirst ? [second, first] : [first, second];
    [roles[lat.column], roles[lon.column]] = ['lat', 'lon'];
    notes.push(
      `There is no header. Column ${lat.column + 1} is read as latitude and column ${lon.column + 1} as longitude: check that the sites are where they should be.`,
    );
  } else {
    const place = columns.find(
      ({ cells, precision }) => precision === 0 && mostly(cells, holdsPlace),
    );
    if (place) roles[place.column] = 'place';
  }
  const free = columns.filter(({ column, cells }) => !roles[column] && cells.length > 0);
  const name =
    free.find(({ cells }) => mostly(cells, (cell) => /\p{L}/u.test(cell))) ??
    free.find(({ column }) => column === 0);
  if (name) roles[name.column] = 'name';
  if (free.some((other) => other !== name))
    notes.push('Without a header, no column is taken for a height.');
  return { headerRow: -1, roles, notes };
}

export function layoutOf(rows: Rows): Layout {
  for (const [headerRow, headers] of rows.slice(0, 60).entries()) {
    if (!locates(rolesOfHeaders(headers))) continue;
    const layout = {
      headerRow,
      ...checkedAgainst(rows.slice(headerRow + 1, headerRow + ROWS_SAMPLED), headers),
    };
    if (locates(layout.roles)) return layout;
  }
  return inferred(rows.slice(0, ROWS_SAMPLED));
}

export function checkLayout({ roles }: Layout): void {
  if (!locates(roles))
    throw new InputError('no columns of coordinates were found. Head them Latitude and Longitude.');
  if (roles.includes('easting') && !roles.includes('lat') && !roles.includes('zone')) {
    throw new InputError(
      'its eastings and northings have no UTM zone. Add a column Zone, such as 38N.',
    );
  }
}
