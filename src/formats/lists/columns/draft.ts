import { quoted } from '../../../base/text.ts';
import { columnName } from '../../text/column-choices.ts';
import type { Question } from '../../text/column-choices.ts';
import { unguarded } from '../../text/delimited.ts';
import { isBlank, readNumber } from '../../text/numbers.ts';
import { splitAmount } from './amounts.ts';
import type { Meaning } from './meaning.ts';
import type { Role } from './roles.ts';
import type { Rows } from './table.ts';
import type { Unit } from './units.ts';
import { wordsOf } from './words.ts';

/** One column, while its meaning is being worked out. */
export interface Slot {
  readonly index: number;
  readonly heading: string;
  words: string;
  /** A sample of its cells, in step with the other columns'. */
  readonly cells: readonly string[];
  /** Those of them that hold something. */
  readonly values: readonly string[];
  role: Role | null;
  meaning?: Meaning;
  unit?: Unit;
  unitColumn?: number;
  shared?: boolean;
  result?: boolean;
  /** True if the user has said what it is, so that it is not doubted. */
  chosen?: boolean;
  /** True once the user has been told why it is unused, or will be asked. */
  explained?: boolean;
}

export type Answer = readonly [label: string, ...roles: (readonly [role: string, slot: Slot])[]];

export const mostly = <T>(items: readonly T[], test: (item: T, at: number) => unknown): boolean =>
  items.filter(test).length > items.length / 2;

export const numberIn = (cell: string): number =>
  readNumber(splitAmount(cell)[0], cell.includes('.') ? '.' : ',');

/** A column's bare numbers, whatever their unit. */
export const numbersIn = ({ values }: Slot): number[] =>
  values.map(numberIn).filter(Number.isFinite);

export const titleOf = ({ heading, index }: Pick<Slot, 'heading' | 'index'>): string =>
  heading ? quoted(heading) : `column ${index + 1}`;

/** A table's layout in the making. */
export class Draft {
  readonly slots: readonly Slot[];
  readonly notes: string[] = [];
  readonly warnings: string[] = [];
  readonly questions: Question[] = [];

  constructor(headings: readonly string[], sample: Rows) {
    const width = sample.reduce((most, row) => Math.max(most, row.length), headings.length);
    this.slots = Array.from({ length: headings.length || width }, (_, index) => {
      const heading = headings[index] ?? '';
      const cells = sample.map((row) => unguarded(row[index] ?? ''));
      // A lone M is a missing value to the weather services, and metres here.
      const values = cells.filter((cell) => /^m$/i.test(cell) || !isBlank(cell));
      return { index, heading, words: wordsOf(heading), cells, values, role: null };
    });
  }

  get roles(): (Role | null)[] {
    return this.slots.map(({ role }) => role);
  }

  slot(role: Role): Slot | undefined {
    return this.slots.find((slot) => slot.role === role);
  }

  /** The column in this role, if that is only a guess. */
  guessed(role: Role): Slot | undefined {
    const slot = this.slot(role);
    return slot?.chosen ? undefined : slot;
  }

  setAside(slot: Slot, reason: string): void {
    slot.role = null;
    slot.explained = true;
    this.warnings.push(`${titleOf(slot)} is not used: ${reason}`);
  }

  ask(text: string, ...answers: Answer[]): void {
    const headings = this.slots.map(({ heading }) => heading);
    for (const [, ...roles] of answers) for (const [, slot] of roles) slot.explained = true;
    this.questions.push({
      text,
      answers: answers.map(([label, ...roles]) => ({
        label,
        columns: roles.map(([role, slot]) => ({ role, heading: columnName(headings, slot.index) })),
      })),
    });
  }
}
