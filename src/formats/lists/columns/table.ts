import type { ColumnChoice, Question } from '../../text/column-choices.ts';
import type { Role } from './roles.ts';

export type Rows = readonly (readonly string[])[];

export interface Table {
  readonly rows: Rows;
  /** Set if the rows are the properties of features, under one row of their names. */
  readonly of?: 'points' | 'lines';
  /** True if merged cells are filled in, so that an empty heading is no part of its neighbour. */
  readonly filled?: boolean;
}

/** What the user has said of a table. */
export interface Choices {
  /** A role may end in a unit, as `antenna-ft` does. */
  readonly columns?: readonly ColumnChoice[];
  /** For heights whose unit the table does not give. */
  readonly heightUnit?: 'm' | 'ft';
}

export interface Column {
  readonly heading: string;
  /** A column with no role is kept as a property of its site or link. */
  readonly role: Role | null;
  readonly unit?: string;
  /** The column that holds this one's unit, row by row. */
  readonly unitColumn?: number;
  /** True if its one value is for both ends of a link. */
  readonly shared?: boolean;
  /** True for a result that Shamal exported, and works out afresh. */
  readonly result?: boolean;
}

/** How a table is to be read. */
export interface Layout {
  /** 0 for a table with no header. */
  readonly firstRow: number;
  readonly columns: readonly Column[];
  /** Each guess that went into it. */
  readonly notes: readonly string[];
  /** What is left unused, or looks wrong, and could change a result. */
  readonly warnings: readonly string[];
  readonly questions: readonly Question[];
}
