import type { Plan } from '../../plan/types.ts';
import { layoutOf } from './columns/layout.ts';
import type { Choices, Layout, Table } from './columns/table.ts';
import type { Shape } from './features.ts';
import type { Imported } from './imported.ts';

/** A table is kept as rows, so that the user can change how it is read. */
export interface TablePart {
  readonly kind: 'table';
  readonly name: string;
  readonly notes: readonly string[];
  readonly table: Table;
  readonly layout: Layout;
  /** The geometry of each row, if they are features. */
  readonly shapes?: readonly Shape[];
}

/** One file, or one sheet or layer of it. */
export type Part =
  | TablePart
  | ({ readonly name: string; readonly notes: readonly string[] } & (
      | { readonly kind: 'found'; readonly found: Imported }
      | { readonly kind: 'plan'; readonly plan: Plan }
    ));

export function tablePart(
  name: string,
  table: Table,
  notes: readonly string[],
  choices: Choices,
): TablePart {
  return { kind: 'table', name, notes, table, layout: layoutOf(table, choices) };
}

export const withChoices = (part: TablePart, choices: Choices): TablePart => ({
  ...part,
  layout: layoutOf(part.table, choices),
});
