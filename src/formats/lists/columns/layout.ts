import { InputError } from '../../../base/errors.ts';
import { leastBy } from '../../../base/math.ts';
import { quoted } from '../../../base/text.ts';
import { defined } from '../../../plan/lookup.ts';
import { columnNamed } from '../../text/column-choices.ts';
import type { ColumnChoice } from '../../text/column-choices.ts';
import { warnOfUnused } from './account.ts';
import { Draft } from './draft.ts';
import type { Slot } from './draft.ts';
import { checkFigures, findUnits } from './figures.ts';
import { guessRoles } from './guess.ts';
import { headersAround, isTurned, isWordy } from './header.ts';
import type { Header } from './header.ts';
import { checkHeights } from './heights.ts';
import { inferName } from './names.ts';
import { checkAngles, checkSecondPlace, inferPlaces } from './places.ts';
import { ROLE_LABELS, locates, placesEnd } from './roles.ts';
import type { Role } from './roles.ts';
import type { Choices, Layout, Table } from './table.ts';
import { unitsOf } from './units.ts';
import type { Unit } from './units.ts';

const ROWS_SAMPLED = 400;
/** A header is sought among so many rows, each tried against a few of those below it. */
const [ROWS_SEARCHED, ROWS_TRIED] = [60, 30];

export function chosenRole({ role: text }: ColumnChoice): { role: Role | null; unit?: Unit } {
  const [name, unitId] = text.toLowerCase().split('-');
  if (name === 'none') return { role: null };
  const roles = Object.keys(ROLE_LABELS) as Role[];
  const role = roles.find((each) => each.toLowerCase() === name);
  if (!role)
    throw new InputError(
      `${quoted(text)} is not a column’s role. A list’s are none, ${roles.join(', ')}.`,
    );
  const unit = unitsOf(role).find(({ id }) => id === unitId);
  if (unitId && !unit)
    throw new InputError(
      `${quoted(unitId)} is not a unit of ${role}. It takes ${
        unitsOf(role)
          .map(({ id }) => id)
          .join(', ') || 'none'
      }.`,
    );
  return { role, unit };
}

function drafted(
  table: Table,
  header: Header,
  choices: readonly ColumnChoice[],
  rows: number,
): Draft {
  const body = table.rows
    .slice(header.firstRow)
    .slice(0, 20 * rows)
    .filter((row) => row.some(Boolean));
  const draft = new Draft(header.headings, body.slice(0, rows));
  const headings = draft.slots.map(({ heading }) => heading);
  for (const choice of choices) {
    const slot = draft.slots[columnNamed(headings, choice.heading)] as Slot | undefined;
    if (!slot) continue;
    const { role, unit } = chosenRole(choice);
    const before = role && role !== 'unit' && draft.slot(role);
    if (before) before.role = null;
    Object.assign(slot, { role, unit, chosen: true, explained: !role });
  }
  guessRoles(draft, table.of);
  return draft;
}

function findHeader(table: Table, choices: readonly ColumnChoice[]): Header {
  const { rows } = table;
  if (table.of) return { headings: rows[0], firstRow: 1 };
  // A column that is chosen by its number would make any row a header.
  const named = choices.filter(({ heading }) => !/^#?\d+$/.test(heading));
  const rolesAt = (header: Header): (Role | null)[] =>
    drafted(table, header, named, ROWS_TRIED).roles;
  const bestOf = (headers: Header[]): Header =>
    leastBy(headers, (header) => {
      const roles = rolesAt(header);
      return -roles.filter(Boolean).length - (locates(roles) ? 1000 : 0);
    });
  const searched = rows.slice(0, ROWS_SEARCHED);
  for (const [row, cells] of searched.entries()) {
    if (!cells.some((cell) => /\p{L}/u.test(cell))) continue;
    const [alone, ...others] = headersAround(table, row);
    if (locates(rolesAt(alone))) return bestOf([alone, ...others]);
  }
  // Headings in an unknown tongue: a row of words as wide as the figures under it.
  const first = searched.findIndex((cells) => cells.filter(Boolean).length > 1 && !isWordy(cells));
  const above = searched.slice(0, Math.max(0, first)).findLastIndex((cells) => cells.some(Boolean));
  const filled = (row: number): number => new Set(rows[row].filter(Boolean)).size;
  return above >= 0 && isWordy(rows[above]) && filled(above) >= Math.max(2, filled(first) / 2)
    ? bestOf(headersAround(table, above))
    : { headings: [], firstRow: 0 };
}

/** Works out what each column holds from its heading, its values and the user's choices. */
export function layoutOf(table: Table, { columns = [], heightUnit }: Choices = {}): Layout {
  const header = findHeader(table, columns);
  const draft = drafted(table, header, columns, ROWS_SAMPLED);
  const headed = header.firstRow > 0;
  if (!table.of && !locates(draft.roles) && !isTurned(table.rows)) inferPlaces(draft, headed);
  if (!table.of && placesEnd(draft.roles, 0)) inferName(draft, headed);
  findUnits(draft, heightUnit);
  checkSecondPlace(draft);
  checkAngles(draft);
  checkHeights(draft);
  checkFigures(draft);
  warnOfUnused(draft, table.of);
  const { notes, warnings, questions } = draft;
  return {
    firstRow: header.firstRow,
    columns: draft.slots.map(({ heading, role, unit, unitColumn, shared, result }) =>
      defined({ heading, role, unit: role ? unit?.id : undefined, unitColumn, shared, result }),
    ),
    notes,
    warnings,
    questions,
  };
}
